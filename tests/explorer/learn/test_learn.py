import json
from itertools import combinations, pairwise

import numpy as np
import pytest
from pytest import approx

import hypermod
from hypermod import InputError, Phase, detect
from hypermod.support.progress import silent
from hypermod_explorer.learn import sandbox
from hypermod_explorer.learn.content import learn_content
from hypermod_explorer.learn.lesson_data import subject
from hypermod_explorer.learn.step_details import settling, step_details, terms
from hypermod_explorer.learn.stepper import Stepper
from hypermod_explorer.learn.stop_frames import frame_at
from hypermod_explorer.model.sandbox import Sandbox
from hypermod_explorer.model.view_state import ViewState
from tests.support import largest, plain_q, random_part

CASES = ["example", "merge-example", (1, 2, False, 1), (2, 3, True, 2), (3, 4, False, 0.7), (4, 3, False, 9)]


@pytest.fixture(params=CASES, ids=str)
def stepper(request):
    if isinstance(request.param, str):
        return Stepper(detect(largest(hypermod.read(request.param))), silent)
    seed, k, weighted, resolution = request.param
    return Stepper(detect(random_part(seed, 11, 13, k), weighted=weighted, resolution=resolution), silent)


def stops(stepper, detail):
    return [stepper.stop(index, detail) for index in range(len(stepper.points[detail]))]


def q_of(stepper, membership):
    return plain_q(stepper.result.component, membership, stepper.result.resolution, stepper.result.weighted)


@pytest.mark.parametrize("detail", ("phases", "passes", "moves"))
def test_every_stop_shows_the_q_of_what_it_draws(stepper, detail):
    for stop in stops(stepper, detail):
        frame = frame_at(stepper, stop)
        formula = terms(stepper.objective, frame)
        assert frame.q == approx(q_of(stepper, frame.communities), abs=1e-9)
        assert frame.q == approx(
            sum(row["inside"] / formula["m"] - row["expected"] for row in formula["rows"]), abs=1e-9
        )
        assert frame.caption and json.dumps(
            [step_details(stepper, stop), vars(frame), stepper.tree(stop.last)], allow_nan=False
        )


def test_candidates_and_merges_are_those_of_brute_force(stepper):
    for stop in (stop for stop in stops(stepper, "moves") if stop.move):
        step, inside, before = stepper.trace[stop.last], step_details(stepper, stop), stepper.trace.before(stop.last)
        allowed = {*step.sources, *step.targets} if step.phase is Phase.LOCAL else set(before)
        step.apply(before, stop.move - 1)
        assert inside["reason"]["gain"] == approx(step.gains[stop.move - 1], abs=1e-9)
        if step.phase is Phase.MERGE:
            gains = [q_of(stepper, np.where(before == a, b, before)) for a, b in combinations(set(before), 2)]
            shown = [
                inside["gains"][a][b] + q_of(stepper, before) for a, b in combinations(range(len(inside["gains"])), 2)
            ]
            assert max(shown) == approx(max(gains)) and (inside["hidden"] or sorted(shown) == approx(sorted(gains)))
            continue
        assert {one["node"] for one in inside["candidates"]} == set(step.nodes[stop.move - 1 :])
        for one in inside["candidates"]:
            moved = (
                np.where(np.arange(len(before)) == one["node"], to, before) for to in allowed - {before[one["node"]]}
            )
            assert one["gain"] == approx(max(q_of(stepper, after) for after in moved) - q_of(stepper, before), abs=1e-9)


def test_the_run_stops_when_all_are_blocked(stepper):
    assert {row["status"] for row in step_details(stepper, stops(stepper, "phases")[-1])["rows"]} <= {
        "done",
        "too small to split",
    }
    assert sum(branch["died"] is None for branch in stepper.tree(len(stepper.trace))) == min(
        len(stepper.result.communities), 10
    )


def test_less_detail_lands_on_the_end_of_the_same_phase(stepper):
    for point, fine in enumerate(stops(stepper, "moves")):
        coarse = stepper.stop(stepper.index_of(point, "phases"), "phases")
        assert coarse.first <= fine.last <= coarse.last


def test_power_iteration_settles_on_the_vector():
    stepper = Stepper(detect(largest(hypermod.read("example"))), silent)
    course = settling(stepper, stop := stepper.stop(1, "passes"))
    assert course[0]["overlap"] < 0.9
    assert course[-1]["values"] == approx(step_details(stepper, stop)["values"], abs=0.01)


@pytest.fixture
def draft():
    return learn_content(subject("example"), ViewState("learn", "sandbox"), {}).sandbox.draft


def test_moving_refining_and_undoing(draft):
    moved = sandbox.moved(sandbox.together(draft), ["9", "10", "11", "12"], None)
    refined = sandbox.refined(moved, silent)
    assert (moved.q, refined.run.trace.start_q, refined.q) == approx((0.51953125, 0.51953125, 0.63623046875))
    history = Sandbox((draft,)).then(moved).then(refined).stepped(-1)
    assert (history.draft, history.stepped(1).draft, history.stepped(-9).draft) == (moved, refined, draft)
    assert history.then(draft).stepped(1).draft is draft


def test_editing_keeps_places_and_leaves_the_data_alone(draft):
    before = draft.part.groups()
    grown = sandbox.with_newcomer(draft, ["1", "2"], silent)
    assert grown.part.groups() == sorted([*before, ("1", "2", "13")], key=lambda group: list(map(int, group)))
    assert np.array_equal(grown.positions[:12], draft.positions)
    assert np.linalg.norm(grown.positions[:12] - grown.positions[12], axis=1).min() > 2
    shrunk = sandbox.without_group(grown, ["13", "2", "1"], silent)
    assert (shrunk.part.groups(), subject("example").spectral_results[0].component.groups()) == (before, before)
    assert "13 has no group left" in shrunk.words
    typed = sandbox.retyped(draft, '(a, b) (b, c)\n"c" "d e"', silent)
    assert typed.part.groups() == [("a", "b"), ("b", "c"), ("c", "d e")]


@pytest.mark.parametrize(
    ("edit", "given", "sentence"),
    [
        (sandbox.with_group, "1 2", "has 2 people, but every group here needs 3"),
        (sandbox.with_group, "3 2 1", r"\(1, 2, 3\) is a group already"),
        (sandbox.with_group, "1 1 2", "names 1 twice"),
        (sandbox.with_group, "x y z", "separate component"),
        (sandbox.without_group, "1 5 9", "not one of the groups"),
        (sandbox.without_people, "4", "split the hypergraph: no group would link 1, 2 and 3"),
        (sandbox.without_people, "99", "nobody called 99"),
        (sandbox.retyped, "1 2 3\n2 3", "Line 2 has 2 people"),
        (sandbox.retyped, "1 2\n2 1", "Line 2 repeats"),
        (sandbox.retyped, "", "no group at all"),
    ],
)
def test_an_edit_that_cannot_be_made_gets_a_sentence(draft, edit, given, sentence):
    with pytest.raises(InputError, match=sentence):
        edit(draft, given if edit is sandbox.retyped else given.split(), silent)


@pytest.mark.parametrize("detail", ("phases", "passes"))
def test_each_steps_motion_leads_from_the_stop_before_to_its_own(stepper, detail):
    stepper = Stepper(stepper.result, silent, letters_by_appearance=True)
    frames = [frame_at(stepper, stop) for stop in stops(stepper, detail)]
    assert {"bisection", "local"} <= {frame.phase for frame in frames if frame.motion}
    for before, frame in pairwise(frames):
        for clip in frame.motion:
            shown = np.array(frame.communities)
            partitions = []
            for move in (clip["start"], *clip["moves"]):
                shown[move["nodes"]] = move["communities"]
                partitions.append(shown.tolist())
                assert move["q"] == approx(q_of(stepper, shown), abs=1e-9)
            if clip is frame.motion[0]:
                assert partitions[0] == before.communities
            if clip is frame.motion[-1]:
                assert partitions[clip["keyframes"][-1]["made"]] == frame.communities

"""The keyframes are checked against the trace, and every Q against the plain formula."""

import numpy as np
import pytest
from pytest import approx

import hypermod
from hypermod import Phase, detect
from hypermod_explorer.model.letters import letter
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.scene.drawing.colours import ALONE, community_colour
from hypermod_explorer.scene.scene import run_of, scene_of
from hypermod_explorer.scene.steps.arrangements import AXIS_END, along_axis
from hypermod_explorer.scene.steps.frame_style import community_style, style_during
from hypermod_explorer.scene.steps.frames import partition_at
from hypermod_explorer.scene.steps.keyframes import duration_of, last_pose, pose_at
from hypermod_explorer.scene.steps.run_frames import frames_of
from tests.support import largest, plain_q, random_part
from tests.tab import Tab

PARTS = {name: largest(hypermod.read(name)) for name in ("example", "merge-example")}
PARTS |= {f"random {seed}": random_part(seed, 20 + 15 * seed, 25 + 14 * seed, 2 + seed % 3) for seed in range(8)}


def partition_in(frames, index, clip, made):
    membership, _ = partition_at(frames, index)
    for move in (clip["start"], *clip["moves"][:made]):
        membership[move["nodes"]] = move["communities"]
    return membership


def clips_of(frames, phase):
    return [clip for frame in frames for clip in frame.motion if clip["phase"] == phase]


@pytest.mark.parametrize("name", PARTS)
def test_a_motion_leads_from_the_frame_before_to_its_own_and_every_q_is_true(name):
    part = PARTS[name]
    frames = frames_of([detect(part)], None)
    assert any(frame.motion for frame in frames)
    for index, frame in enumerate(frames):
        if not frame.motion:
            continue
        first, last = pose_at(frame.motion, 0), last_pose(frame.motion)
        assert partition_in(frames, index, first.clip, 0).tolist() == partition_at(frames, index - 1)[0].tolist()
        assert partition_in(frames, index, last.clip, last.made).tolist() == partition_at(frames, index)[0].tolist()
        assert (first.keyframe["status"], first.away, last.away, last.veil) == ("trial", 0, 0, 0)
        assert last.keyframe["status"] == ("rejected" if frame.rejected else "kept")
        for ms in np.linspace(0, duration_of(frame.motion), 12):
            pose = pose_at(frame.motion, ms)
            assert pose.q == approx(plain_q(part, partition_in(frames, index, pose.clip, pose.made)))


def test_a_pass_makes_the_traces_moves_in_order_and_takes_back_those_past_the_peak():
    result = detect(PARTS["example"])
    step = next(step for step in result.trace if step.phase is Phase.LOCAL)
    clip = clips_of(frames_of([result], None), "local")[0]
    assert [node for move in clip["moves"] for node in move["nodes"]] == step.nodes.tolist()
    made = [pose_at([clip], ms).made for ms in range(0, duration_of([clip]), 20)]
    counts = [count for place, count in enumerate(made) if not place or count != made[place - 1]]
    assert counts == [*range(len(step.nodes)), *range(len(step.nodes), step.kept - 1, -1)]
    assert np.argmax([y for _, y in clip["curve"]]) == clip["peak"] == step.kept


@pytest.mark.parametrize("name", PARTS)
def test_a_merge_weighs_its_gain_against_its_cost_and_gives_one_colour_only_if_kept(name):
    part = PARTS[name]
    frames = frames_of([detect(part)], None)
    for index, frame in enumerate(frames):
        for clip in clips_of([frame], "merge"):
            if not clip["travellers"]:
                continue
            apart = partition_in(frames, index, clip, 0)
            merged = np.where(np.isin(apart, clip["focus"]), clip["focus"][0], apart)
            gain, cost = (float(bar["text"].split()[1]) for bar in clip["bars"])
            assert gain - cost == approx(plain_q(part, merged) - plain_q(part, apart), abs=1.1e-4)
            assert bool(clip["moves"]) != frame.rejected
            for group in clip["groups"]:
                assert set(apart[np.array(clip["travellers"])[group]]) == set(clip["focus"])


@pytest.mark.parametrize("name", PARTS)
def test_a_bisection_colours_the_two_sides_of_its_cut(name):
    frames = frames_of([detect(PARTS[name])], None)
    for index, frame in enumerate(frames):
        for clip in clips_of([frame], "bisection"):
            is_left = np.array(clip["layouts"][0])[:, 0] < clip["cut"][0][0]
            tried = partition_in(frames, index, clip, 1)[clip["travellers"]]
            assert len(set(zip(is_left, tried, strict=True))) == len(set(tried)) == len(set(is_left))


@pytest.mark.parametrize(("power", "is_linear"), [(1, True), (9, False)])
def test_the_axis_keeps_the_order_of_the_entries_and_says_if_it_is_not_linear(power, is_linear):
    vector = np.random.default_rng(0).normal(size=80) ** power
    axis = along_axis(vector, dot=0.06)
    xs = axis.places[:, 0]
    assert axis.is_linear == is_linear
    assert np.argsort(xs).tolist() == np.argsort(vector).tolist()
    assert (np.sign(vector) * (xs - axis.zero) > 0.03).all()
    assert np.abs(xs).max() <= AXIS_END + 1e-9


@pytest.mark.parametrize("data", ["example", "merge-example", "simulated-school"])
def test_in_every_picture_of_a_film_the_legend_names_and_colours_agree(data):
    scene = run_of(Tab(Settings(data)).analysis)
    for index, frame in enumerate(scene.frames):
        rest = community_style(scene, index)
        for ms in range(0, duration_of(frame.motion), 100):
            pose = pose_at(frame.motion, ms)
            style = style_during(rest, pose.clip, pose.made)
            assert set(style.entries) == set(style.groups.tolist())
            for community, entry in style.entries.items():
                assert entry.name.split()[0] == letter(community)
                assert entry.colour == (community_colour(community) if entry.size > 1 else ALONE)
                assert [style.fills[node] for node in np.flatnonzero(style.groups == community)] == [
                    entry.colour
                ] * entry.size
            written = {label["text"] for label in pose.keyframe["labels"] if label["text"].isupper()}
            assert written <= {entry.name for entry in style.entries.values()}


def test_a_fitted_run_explains_its_first_q_and_the_overview_has_no_motion():
    fitted = run_of(Tab(Settings("simulated-school", resolution="auto")).analysis)
    gamma = float(fitted.setting["resolution"].split("= ")[1])
    assert fitted.frames[0].q == approx(1 - gamma, abs=0.005)
    assert "one community scores 1 − γ" in fitted.frames[0].caption
    assert "cannot be compared" in fitted.frames[-1].caption
    assert any(frame.motion for frame in fitted.frames)

    overview = scene_of(Tab(Settings("example", drawing="overview")).analysis)
    assert "overview" in overview.setting
    assert not any(frame.motion for frame in overview.frames)

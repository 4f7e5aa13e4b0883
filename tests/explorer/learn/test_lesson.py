"""The lesson's scenes: what they claim, and the order in which they bring things in."""

from collections import Counter
from itertools import permutations

import numpy as np
import pytest
from pytest import approx

from hypermod import Phase, detect
from hypermod.partitions.projection import project
from hypermod.support.progress import silent
from hypermod_explorer.learn import sandbox
from hypermod_explorer.learn.content import learn_content
from hypermod_explorer.learn.lesson import LESSONS
from hypermod_explorer.learn.lesson_data import subject
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState
from tests.support import partitions, plain_q

SCENES = range(1, len(LESSONS) + 1)


def scene(number, step=None, sandboxes=None):
    return learn_content(None, ViewState("learn", "lesson", number, step=step), sandboxes or {})


@pytest.mark.parametrize("number", SCENES)
def test_each_question_has_its_answer_among_its_options(number):
    page = scene(number).page
    assert page.task
    assert not page.question or list(page.question.options).count(page.question.right) == 1


def test_the_lessons_claims_hold():
    one, other = (result.component for result in subject("twins").spectral_results)
    assert len(one.edges) != len(other.edges)
    assert np.array_equal(*(project(part.edges, part.weights, 6).links() for part in (one, other)))
    (missed,) = subject("dead-end").spectral_results
    best = max(plain_q(missed.component, membership) for membership in partitions(9))
    assert missed.q < best - 0.01 and best == approx(detect(missed.component, "search").q)
    bisections = [step for step in subject("example").spectral_results[0].trace if step.phase is Phase.BISECTION]
    assert (bisections[1].vector > 0).all()
    merging = subject("merge-example").spectral_results[0].trace
    assert {step.phase for step in merging if step.kept} == {Phase.BISECTION, Phase.LOCAL, Phase.GLOBAL, Phase.MERGE}


@pytest.mark.parametrize(
    ("panel", "word"),
    [("terms", "formula"), ("reason", "ΔQ"), ("schedule", "schedule"), ("tree", "family tree"), ("detail", "switch")],
)
def test_a_panel_comes_in_with_the_scene_that_explains_it(panel, word):
    first = next(page for page in (scene(number).page for number in SCENES) if panel in page.panels)
    assert word in " ".join([*first.text, first.task])


def test_the_worked_cut_is_that_of_the_dense_tensor():
    shown = scene(4)
    part = shown.analysis.results[0].component
    adjacency = np.zeros((12, 12, 12))
    for edge in part.edges.tolist():
        adjacency[tuple(np.transpose(list(permutations(edge))))] = 1
    sums = adjacency.sum(axis=(1, 2))
    table = adjacency - sums[:, None, None] * sums[:, None] * sums / sums.sum() ** 2
    vector = np.linalg.svd(table.reshape(12, -1))[0][:, 0]

    cut = shown.page.worked_cut
    assert np.subtract(cut["seen"], cut["expected"]) == approx(table[:, *np.transpose(cut["pairs"])])
    rounds = np.array(cut["rounds"])
    products = rounds[:-1] @ np.array(cut["likeness"])
    assert rounds[1:] == approx(products / np.linalg.norm(products, axis=1, keepdims=True), abs=1e-5)
    assert rounds[-1] == approx(vector * np.sign(vector @ rounds[-1]), abs=0.005)
    colours = [shown.frame.colours[community] for community in shown.frame.communities]
    assert colours == [cut["above"] if value > 0 else cut["below"] for value in rounds[-1]]


def test_the_first_cut_is_drawn_as_a_and_b_and_its_vector_is_named_last():
    shown = scene(4)
    assert sorted(shown.frame.letters.values()) == ["A", "B"]
    earlier = [*shown.page.lead_ins, *(scene(number).page for number in (1, 2, 3))]
    assert not any("singular" in words for page in earlier for words in (*page.text, page.task))


def test_the_better_partition_is_shown_only_on_request():
    shown = scene(11)
    solved = sandbox.as_solved(shown.sandbox.draft, shown.page.solution)
    assert solved.q == approx(0.2604, abs=1e-4)
    assert len({len(members) for members in shown.page.solution.communities}) == 1  # as the hint says
    assert "{" not in shown.page.question.because


@pytest.mark.parametrize("text", ["9, 10, 11 and 12", "9 10 11, AND 12", "{9–12}", "9-11 & 12"])
def test_the_sandbox_reads_people_as_the_lesson_writes_them(text):
    draft = scene(3).sandbox.draft
    assert sandbox.moved(draft, sandbox.ids_in(text, draft.part.nodes), None).q == approx(0.51953125)


def test_people_whose_ids_look_like_a_range_or_a_conjunction_stay_people():
    people = ["1", "and", "1-2", "2"]
    assert sandbox.ids_in("1 and 1-2 2", people) == people
    assert sandbox.ids_in(sandbox.typed(people)) == people


@pytest.mark.parametrize("tab", ["steps", "sandbox"])
def test_the_other_tabs_stay_on_the_scenes_example(tab):
    school = subject("simulated-school").dataset.hypergraph
    opened = analyse(Dataset("opened", school), Settings(k=3), silent)
    for number in SCENES:
        shown = learn_content(opened, ViewState("learn", tab, number, from_lesson=True), {})
        expected = subject(LESSONS[number - 1].practice or LESSONS[number - 1].subject)
        assert shown.scene.setting["ids"] == list(expected.results[0].component.nodes)
        assert shown.analysis.settings.sandbox_key != expected.settings.sandbox_key
    assert learn_content(opened, ViewState("learn", tab), {}).analysis is opened


def test_the_last_scene_shows_the_years_and_the_classes_inside_them():
    coarse, fine = (scene(len(LESSONS), step) for step in (None, 1))
    part = coarse.analysis.results[0].component
    assert (len(coarse.frame.letters), len(fine.frame.letters), fine.page.question.right) == (4, 8, "8")
    assert len(set(zip(coarse.frame.communities, fine.frame.communities, strict=True))) == 8
    for shown, column, pupils in ((coarse, "year", 40), (fine, "class", 20)):
        pairs = Counter(zip(shown.frame.communities, map(part.labels[column].get, part.nodes), strict=True))
        assert list(pairs.values()).count(pupils) == len(shown.frame.letters)

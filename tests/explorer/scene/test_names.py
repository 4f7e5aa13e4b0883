from collections import Counter
from itertools import pairwise

import numpy as np
import pytest

from hypermod import Hypergraph, InputError, detect
from hypermod.datasets.generators import school
from hypermod.support.progress import silent
from hypermod_explorer.learn.stepper import Stepper
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.scene.drawing.marks import own_names
from hypermod_explorer.scene.names import all_community_names, community_names, made_of
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.scene.steps.frame_style import community_style
from hypermod_explorer.scene.steps.frames import partition_at
from hypermod_explorer.scene.steps.run_frames import frames_of
from tests.support import dataset, random_part

SIMULATED = DatasetStore().open("simulated-school", silent)


@pytest.mark.parametrize(
    ("counts", "words"),
    [
        ({"10B": 20, "9A": 20, "Teachers": 2}, "9A 10B"),
        ({"Year 1": 9, "Year 2": 8}, "Year 1, Year 2"),
        ({"Food, Pets": 9, "Toys": 8}, "Food, Pets; Toys"),
        ({"1A": 5, "unknown": 5}, "with 1A"),
        ({"1A": 50, **{f"other {number}": 5 for number in range(10)}}, "with 1A"),
        (dict.fromkeys("abcdefgh", 5), ""),
        ({"17": 19, "3": 1}, "class 17"),
        ({"4": 9, "5": 9, "10": 9}, "class 4, 5 & 10"),
        ({"K": 9, "1": 9}, "1, K"),
        ({"1B": 7, "Teachers": 1}, "1B"),
        ({"1A": 1, "1B": 1}, "1A 1B"),
    ],
)
def test_a_name_says_only_what_most_of_the_community_is(counts, words):
    assert made_of(counts, counts | {"elsewhere": 50}, "class") == words


@pytest.mark.parametrize(
    ("counts", "totals", "words"),
    [
        ({"F": 28, "M": 22}, {"F": 110, "M": 110}, ""),
        ({"F": 9, "M": 1}, {"F": 110, "M": 110}, "F"),
        ({"F": 110, "M": 107}, {"F": 110, "M": 110}, ""),
        ({"MED": 11, "NUR": 7, "PAT": 9}, {"MED": 11, "NUR": 27, "PAT": 29}, "with MED"),
    ],
)
def test_a_name_gives_only_what_sets_the_community_apart(counts, totals, words):
    assert made_of(counts, totals, "kind") == words


@pytest.mark.parametrize("changes", [{}, {"method": "search"}, {"k": 4, "component": ALL}, {"resolution": "auto"}])
def test_the_last_frame_has_the_names_that_the_reports_have(changes):
    analysis = analyse(SIMULATED, Settings(k=3).changed(**changes), silent)
    scene = scene_of(analysis)
    style = community_style(scene, len(scene.frames) - 1)
    drawn = {node: style.entries[group].name for node, group in zip(scene.setting["ids"], style.groups, strict=True)}
    for result, names in zip(analysis.results, all_community_names(analysis), strict=True):
        assert [{drawn[node] for node in members} for members in result.communities] == [{one.text} for one in names]
    assert len({entry.name for entry in style.entries.values()}) == sum(
        len(one.communities) for one in analysis.results
    )


def test_every_frame_says_what_its_own_communities_are_made_of():
    scene = scene_of(analyse(SIMULATED, Settings(k=3, method="search"), silent))
    classes = np.array([SIMULATED.hypergraph.labels["class"][node] for node in scene.setting["ids"]])
    for index in range(len(scene.frames)):
        style = community_style(scene, index, column="class")
        for group, entry in style.entries.items():
            counts = Counter(classes[style.groups == group].tolist())
            assert entry.name.partition(" · ")[2] == made_of(counts, Counter(classes.tolist()), "class")


@pytest.mark.parametrize("seed", range(6))
def test_letters_hold_still_and_end_in_order_of_size_as_in_learn(seed):
    result = detect(random_part(seed, 30 + 15 * seed, 35 + 15 * seed, 2 + seed % 3))
    frames = frames_of([result], None)
    letters = [partition_at(frames, index)[0] for index in range(len(frames))]
    for before, after in pairwise(letters):
        for number in np.unique(before):
            heir, shared = Counter(after[before == number].tolist()).most_common(1)[0]
            if 2 * shared > max((before == number).sum(), (after == heir).sum()):
                assert heir == number
    stepper = Stepper(result, silent)
    assert (
        letters[-1].tolist() == result.membership.tolist() == stepper.namings[-1].numbers[result.trace.end()].tolist()
    )


def test_letters_carry_over_between_fitted_scales():
    primary = Dataset("x", dataset("primary"))
    fitted = Settings().changed(k="all", resolution="auto")
    best, other = (analyse(primary, fitted.changed(scale=scale), silent) for scale in (1, 2))
    by_letter = dict(zip((name.letter for name in community_names(best)), best.results[0].communities, strict=True))
    assert len(other.results[0].communities) < len(by_letter)
    for name, members in zip(community_names(other), other.results[0].communities, strict=True):
        assert set(members) == {node for child in by_letter if child[0] == name.letter for node in by_letter[child]}
    last = community_style(scene_of(other), len(scene_of(other).frames) - 1)
    assert {entry.name for entry in last.entries.values()} == {name.text for name in community_names(other)}


def test_play_shows_the_first_rejected_step_of_each_kind():
    frames = frames_of([detect(school([12] * 8, seed=1).uniform(3).components()[0])], None)
    rejected = [frame for frame in frames if frame.rejected]
    assert sorted(frame.phase for frame in rejected if not frame.hurried) == sorted({one.phase for one in rejected})
    assert any(frame.hurried for frame in frames)
    assert not any(frame.nodes for frame in frames if frame.hurried)


def test_a_rename_stays_with_exactly_its_people():
    analysis = analyse(SIMULATED, Settings(k=3), silent)
    members = analysis.results[0].communities[1]
    renames = Renames().with_name(SIMULATED, members, "  Lower\nschool ")
    assert [name.short for name in community_names(analysis, renames=renames)][:3] == ["A", "B · Lower school", "C"]
    for changes in ({"k": 2}, {"k": 4}, {"resolution": 3.0}, {"resolution": 0.1}):
        other = analyse(SIMULATED, Settings(k=3).changed(**changes), silent)
        for name, people in zip(community_names(other, renames=renames), other.results[0].communities, strict=True):
            assert bool(name.own) == (set(people) == set(members))
    scene = scene_of(analysis)
    by_frame = own_names(scene.setting["ids"], scene.frames, renames.of(SIMULATED))
    assert (by_frame[0], by_frame[-1]) == ({}, {1: "Lower school"})
    assert not renames.of(Dataset("other", SIMULATED.hypergraph))
    assert not renames.with_name(SIMULATED, members, " ")
    with pytest.raises(InputError, match="60 characters"):
        renames.with_name(SIMULATED, members, "x" * 61)


def test_peoples_names_are_shown_and_never_coloured_by():
    names = {1: "Ada", 2: "Ada", 3: "Maximiliana Featherstonehaugh I", 4: "Maximiliana Featherstonehaugh II"}
    data = Dataset("x", Hypergraph([(1, 2, 3), (2, 3, 4), (3, 4, 5)], labels={"name": names}))
    analysis = analyse(data, Settings(), silent)
    setting = scene_of(analysis).setting
    assert (setting["labels"], setting["people"]) == ([], [*names.values(), "5"])
    assert setting["written"][2] != setting["written"][3]
    assert not any(name.made_of for name in community_names(analysis))

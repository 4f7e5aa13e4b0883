from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hypermod
from hypermod.datasets.generators import school
from hypermod.support.progress import silent
from hypermod_explorer.model import analysis as model
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.reports.report_cache import report_of
from hypermod_explorer.scene.overview.circles import POOL, drawn_count
from hypermod_explorer.scene.overview.mix import LabelColumn, mixes_of
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.scene.steps.frames import partition_at

SCHOOL = hypermod.read("simulated-school")


def analysed(data, **settings):
    return model.analyse(Dataset("data", data), Settings(**settings), silent)


@pytest.fixture
def no_layout(monkeypatch):
    for name in ("place", "default_positions"):
        monkeypatch.setattr(model, name, lambda *_: pytest.fail("Everyone was laid out"))


@pytest.mark.parametrize("k", [3, "all"])
def test_every_frame_counts_people_labels_and_shared_groups_as_brute_force_does(k, no_layout):
    analysis = analysed(SCHOOL, k=k, drawing="overview", method="search", effort=0.1)
    scene = scene_of(analysis)
    assert "ringed" not in scene.frames[-1].caption
    overview = scene.setting["overview"]
    label = scene.setting["labels"][0]
    for frame, number in enumerate(overview["pictureAt"]):
        marks = overview["pictures"][number]["marks"]
        places = {mark["key"]: place for place, mark in enumerate(marks)}
        communities = partition_at(scene.frames, frame)[0].tolist()
        mark_of = {
            node: places.get(key, len(marks) - 1) for node, key in zip(scene.setting["ids"], communities, strict=False)
        }
        for place, mark in enumerate(marks):
            labels = Counter(SCHOOL.labels[label["name"]][node] for node in mark_of if mark_of[node] == place)
            assert {label["values"][value]: people for value, people in mark["mixes"][0]["slices"]} == labels
            assert mark["radius"] ** 2 == pytest.approx(labels.total(), rel=0.01)
        groups = analysis.results[0].component.groups()
        shared = Counter(pair for group in groups for pair in combinations(sorted({*map(mark_of.get, group)}), 2))
        assert {(first, second): count for first, second, count in overview["pictures"][number]["links"]} == shared


def test_hundreds_of_components_open_on_the_overview_with_the_small_ones_counted(no_layout):
    triples = [(f"{number}a", f"{number}b", f"{number}c") for number in range(1_600)]
    analysis = analysed(hypermod.Hypergraph(SCHOOL.uniform(3).groups() + triples), component=ALL)
    picture = scene_of(analysis).setting["overview"]["pictures"][-1]
    *drawn, pool = picture["marks"]
    assert pool["key"] == POOL
    assert len(drawn) + pool["communities"] == sum(len(result.communities) for result in analysis.results)
    assert sum(mark["size"] for mark in picture["marks"]) == 168 + 3 * 1_600
    assert f"+{pool['communities']:,}: communities of up to 3 people" in picture["note"]


def test_a_report_needs_no_layout(no_layout):
    assert report_of(ReportRequest(analysed(SCHOOL), ViewState("compare", "labels"))).charts


def test_communities_of_one_size_are_not_called_small():
    assert drawn_count(np.repeat([26, 25, 24], 200)) == 600
    assert drawn_count(np.array([5_000, *[25] * 300])) == 301
    assert drawn_count(np.array([5_000, 4_000, 30, 20, 1, 1])) == 2


@given(st.lists(st.integers(1, 10_000) | st.integers(1, 5), min_size=1, max_size=60))
def test_a_pool_holds_the_smallest_and_never_just_one(sizes):
    count = drawn_count(np.array(sorted(sizes, reverse=True)))
    assert 1 <= count <= len(sizes)
    assert count != len(sizes) - 1


def test_the_words_for_a_mix():
    def words(*members):
        of = np.concatenate(members)
        sets = np.repeat(np.arange(len(members)), list(map(len, members)))
        mix = mixes_of(LabelColumn("class", [f"c{number}" for number in range(40)], of), sets, len(members))[0]
        return mix["briefs"][0], mix["words"]

    assert words([0] * 5 + [1] * 5, [2] * 5) == ("c0 c1", "")
    assert words([0] * 8 + list(range(1, 13))) == ("40% c0", "")
    assert words(np.repeat(range(20), 5), [30]) == (
        "20 class labels",
        "100% from 20 class labels, such as c0, c1 and c2",
    )
    assert words(np.arange(40), np.arange(40)) == ("mixed", "40 labels, none above 3%")


def test_a_large_school_is_named_without_a_layout(no_layout):
    analysis = analysed(school([25] * 130, groups_per_person=12, noise=0.1), k="all", quick=True, resolution=1.0)
    picture = scene_of(analysis).setting["overview"]["pictures"][-1]
    assert all(mark["mixes"][0]["briefs"] != ["mixed"] for mark in picture["marks"][:10])

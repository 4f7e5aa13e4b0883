from pathlib import Path

import numpy as np
import pytest
from matplotlib.path import Path as Polygon

import hypermod
from hypermod.layout.positions import place
from hypermod.support.progress import silent
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.scene.drawing.outlines import can_be_told_apart, distinct_among, outlines_of
from hypermod_explorer.scene.scene import scene_of
from tests.support import largest, random_part

RIM = np.array([(np.cos(angle), np.sin(angle)) for angle in np.linspace(0, 2 * np.pi, 24)])


def assert_holds_its_members_alone(edges, positions):
    for edge, outline in zip(edges.tolist(), outlines_of(edges, positions), strict=True):
        for node, position in enumerate(positions):
            if node in edge:
                assert Polygon(outline).contains_points(position + 0.5 * RIM).all()
            else:
                assert not Polygon(outline).contains_points([position, *(position + 0.2 * RIM)]).any()


def test_no_outline_of_the_crowded_case_holds_a_non_member():
    part = largest(hypermod.read(Path(__file__).with_name("hull.csv")))
    assert_holds_its_members_alone(part.members, place([part], None, 0)[0])


@pytest.mark.parametrize("seed", range(6))
def test_nor_does_any_of_random_groups(seed):
    part = random_part(seed, 12 + 3 * seed, 14, [3, 4, 2] if seed % 2 else 3)
    assert_holds_its_members_alone(part.members, place([part], None, seed)[0])


def test_an_outline_goes_round_somebody_who_stands_between_two_members():
    in_a_row = np.array([(0, 0), (1.1, 0), (2.2, 0), (3.3, 0)], dtype=float)
    assert_holds_its_members_alone(np.array([[0, 2, 3]]), in_a_row)


@pytest.mark.parametrize(("shift", "is_clear"), [(0.01, False), (2, True), (30, True)])
def test_outlines_that_cross_can_be_told_apart_and_those_that_run_together_cannot(shift, is_clear):
    assert can_be_told_apart([5 * RIM, 5 * RIM + shift], 5 * RIM) == is_clear


def test_a_tangle_is_left_out_and_the_drawing_says_so():
    def setting(hypergraph):
        return scene_of(analyse(Dataset("data", hypergraph), Settings(), silent)).setting

    example = setting(hypermod.read("example"))
    assert (len(example["outlines"]), example["linkNote"]) == (16, "")
    tangle = setting(hypermod.Hypergraph(random_part(0, 20, 45, 4).groups()))
    assert not tangle["outlines"] and "Outlines are left out" in tangle["linkNote"]


def test_an_outline_that_would_run_along_an_earlier_one_is_passed_over():
    rings = [5 * RIM + shift for shift in (0, 0.01, 2, 4)]
    assert distinct_among(rings, 2) == [0, 2]

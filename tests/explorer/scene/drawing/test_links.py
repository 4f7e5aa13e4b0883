"""Links are inked by how often their people met, and the drawing says which it leaves out."""

import base64
import io
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from PIL import Image

from hypermod import Hypergraph
from hypermod.support.progress import silent
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.scene.drawing.density import Viewport, density_pictures
from hypermod_explorer.scene.drawing.links import common_note, links_of
from hypermod_explorer.scene.scene import scene_of
from tests.support import largest, random_part


@pytest.mark.parametrize(("groups", "is_crowded"), [(60, False), (900, True)])
@pytest.mark.parametrize("seed", range(3))
def test_ink_grows_with_meetings_and_only_a_crowd_loses_its_weak_links(seed, groups, is_crowded):
    part = random_part(seed, 60, groups, [2, 3, 4])
    meetings = Counter()
    for edge, weight in zip(part.edges.tolist(), part.weights**3, strict=True):
        meetings.update(dict.fromkeys(combinations(edge, 2), weight))
    setting = links_of(part.members, part.weights**3, len(part.nodes)).as_lines()
    ink = {(first, second): percent for first, second, percent in zip(*setting["links"], strict=True)}
    assert ink.keys() == meetings.keys()

    in_order = sorted(meetings, key=meetings.get)
    drawn = [ink[pair] for pair in in_order if ink[pair]]
    assert drawn == sorted(drawn) and drawn[0] < drawn[-1] == 100
    strongest = {person: meetings[pair] for pair in in_order for person in pair}
    least = meetings[in_order[-10 * len(part.nodes) - 1 :][0]]
    kept = {pair for pair in ink if meetings[pair] >= min(least, *map(strongest.get, pair))}
    assert {pair for pair in ink if ink[pair]} == kept
    assert (f"left out: {len(ink) - len(drawn):,} of {len(ink):,}." in setting["linkNote"]) == is_crowded
    assert (len(drawn) < len(ink)) == is_crowded


@pytest.mark.parametrize("weight", [1, 1e-300, 1e308])
def test_links_that_met_equally_often_are_all_drawn_alike(weight):
    pairs = list(combinations(range(40), 2))
    part = largest(Hypergraph(pairs, weights=[weight] * len(pairs)))
    assert links_of(part.members, part.weights, 40).as_lines() == {
        "links": np.transpose(pairs).tolist(),
        "linkNote": "",
    }


def test_the_density_shows_a_strong_tie_more_than_a_chance_encounter():
    ring = Hypergraph([(one, (one + 1) % 6) for one in range(6)], weights=[50, 1] * 3)
    scene = scene_of(analyse(Dataset("ring", ring), Settings(links="density"), silent))
    low, high = scene.positions.min() - 1, scene.positions.max() + 1
    _, grey = density_pictures(scene, 0, Viewport(low, high, low, high, 200, 200), silent)
    opacity = np.asarray(Image.open(io.BytesIO(base64.b64decode(grey.partition(",")[2]))))[::-1, :, 3]
    middles = (scene.positions + np.roll(scene.positions, -1, axis=0)) / 2
    pixels = (200 * (middles - low) / (high - low)).astype(int)
    ink = [int(opacity[y - 2 : y + 3, x - 2 : x + 3].max()) for x, y in pixels]
    assert min(ink[::2]) > 10 * max(ink[1::2])


def test_a_note_on_several_drawings_gives_no_count_of_just_one():
    plain = "Darker links mean more meetings."
    crowded = f"{plain} Weak ones are left out: 1,200 of 3,400."
    assert common_note([crowded, crowded]) == crowded
    assert common_note([crowded, plain, ""]) == f"{plain} Weak ones are left out of crowded panels."

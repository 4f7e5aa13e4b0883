import numpy as np
import pytest
from pytest import approx

import hypermod
from hypermod import detect
from hypermod.score import ranked
from hypermod.support.progress import silent
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.scene.activity import activity_of
from hypermod_explorer.scene.drawing.label_colours import label_colours
from hypermod_explorer.scene.scene import run_of, scene_of
from hypermod_explorer.scene.steps.frames import partition_at
from hypermod_explorer.scene.steps.run_frames import MOST_FRAMES, frames_of, play_time
from tests.support import dataset, largest, plain_q, random_part


def told(name):
    return frames_of([detect(largest(hypermod.read(name)))], None)


def test_the_worked_example_shows_what_was_tried():
    frames = told("example")
    assert [(frame.phase, frame.rejected) for frame in frames[:6]] == [
        ("start", False),
        ("bisection", False),
        ("local", False),
        ("merge", True),
        ("bisection", True),
        ("local", False),
    ]
    assert frames[2].caption == "5 and 8 change sides. Q 0.3750 → 0.5195"
    assert "would lower Q by 0.5195" in frames[3].caption


def test_every_kind_of_step_appears_in_the_merge_example():
    assert {"bisection", "local", "global", "merge"} <= {frame.phase for frame in told("merge-example") if frame.nodes}


@pytest.mark.parametrize("seed", range(12))
def test_frames_are_true_to_the_run(seed):
    part = random_part(seed, 20 + 20 * seed, 25 + 18 * seed, 2 + seed % 3)
    paper, searched = detect(part), detect(part, "search", effort=0.1)
    frames = frames_of([paper], [searched])
    assert len(frames) <= 1.5 * MOST_FRAMES
    before, old_colours = partition_at(frames, 0)
    for index, frame in enumerate(frames):
        membership, colours = partition_at(frames, index)
        assert frame.q == approx(plain_q(part, membership))
        sizes = np.bincount(membership, minlength=len(membership))
        shown = [colours[community] for community in np.flatnonzero(sizes > 1)]
        assert len(set(shown)) == len(shown)
        if frame.phase in ("bisection", "merge") and frame.nodes and "together" not in frame.caption:
            source, target = before[frame.nodes[0]], frame.communities[0]
            stayed = source if frame.phase == "bisection" else target
            assert ((before == stayed) & (membership == stayed)).sum() >= len(frame.nodes)
            assert sizes[stayed] < 2 or (before == stayed).sum() < 2 or colours[stayed] == old_colours[stayed]
        before, old_colours = membership, colours
    ends = [
        ranked(partition_at(frames, index)[0]).tolist() for index, frame in enumerate(frames) if frame.phase == "result"
    ]
    assert ends == [paper.membership.tolist(), searched.membership.tolist()]


@pytest.mark.parametrize("school", ["primary", "high"])
@pytest.mark.parametrize("k", [2, 3, 4, 5])
def test_a_school_plays_in_under_a_minute(school, k):
    scene = run_of(analyse(Dataset("x", dataset(school)), Settings(k=k, component=ALL), silent))
    assert play_time(scene.frames) < 60_000
    assert scene.pace >= 1500


def test_thousands_of_components_stay_short():
    chains = [(10 * chain + link, 10 * chain + link + 1) for chain in range(3000) for link in range(1 + chain % 5)]
    analysis = analyse(Dataset("x", hypermod.Hypergraph(chains)), Settings(component=ALL), silent)
    assert (len(analysis.results), len(analysis.listed)) == (3000, 20)
    assert len(scene_of(analysis).frames) <= MOST_FRAMES + 3
    membership, _ = partition_at(scene_of(analysis).frames, len(scene_of(analysis).frames))
    assert len(set(membership)) == sum(len(result.communities) for result in analysis.results)


def test_the_time_chart_skips_the_night_and_loses_no_meeting():
    school = hypermod.read("simulated-school")
    chart = activity_of(Dataset("x", school)).chart("12:00", "13:00")
    assert (len(chart["breaks"]), sum(chart["counts"])) == (1, school.meeting_count)
    assert np.dot(chart["counts"], chart["chosen"]) == school.slice("12:00", "13:00").meeting_count


def test_numbered_rooms_do_not_share_a_hue():
    colours = label_colours(dict.fromkeys(["Room 1", "Room 2", "Room 3", "Teachers"], 1))
    assert list(colours.values()) == list(label_colours(dict.fromkeys("abcd", 1)).values())

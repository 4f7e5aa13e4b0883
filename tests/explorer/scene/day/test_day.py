"""Play the day, against the rows of a log, and its exports."""

import re
from collections import Counter

import numpy as np
import pytest
from imageio_ffmpeg import count_frames_and_secs
from PIL import Image, ImageChops

import hypermod
from hypermod import Hypergraph, InputError
from hypermod.data.clock import DAY
from hypermod.layout import positions
from hypermod.support.progress import silent
from hypermod_explorer.export.anonymising.pseudonyms import Pseudonyms
from hypermod_explorer.export.anonymising.views import anonymous_views
from hypermod_explorer.export.slides.slide import slide_of
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.scene.day.day import day_view
from hypermod_explorer.scene.day.instant import instant_at
from hypermod_explorer.theme import THEME
from tests.support import contact_rows, dataset

LABELS = {"team": {f"kid{person}": "ab"[person % 2] for person in range(11)}}


def random_meetings(seed):
    """Distinct groups at ticks of 30 s, from 09:00 to 12:00 on two days."""
    random = np.random.default_rng(seed)
    groups = [frozenset(f"kid{one}" for one in random.choice(12, random.integers(2, 5), False)) for _ in range(15)]
    starts = 9 * 3600 + 30 * random.integers(0, 360, 60) + DAY * random.integers(0, 2, 60)
    runs = [(groups[random.integers(15)], int(start), random.integers(1, 30)) for start in starts]
    return {(group, start + 30 * tick) for group, start, ticks in runs for tick in range(ticks)}


def log_of(meetings):
    groups, times = zip(*meetings, strict=True)
    return Hypergraph(groups, times=times, labels=LABELS)


def view_of(data, settings=None, **view_state):
    analysis = analyse(Dataset("data", data), settings or Settings(), silent)
    return day_view(analysis, ViewState("contacts", "day", **view_state), silent)


def meeting_now(view, time):
    instant = instant_at(view, time)
    ids = view.day.scene.setting["ids"]
    groups = zip(instant.groups, instant.strengths, strict=True)
    return {frozenset(ids[one] for one in group) for group, strength in groups if strength == 1}


@pytest.mark.parametrize("seed", range(3))
def test_every_moment_shows_the_rows_of_its_tick(seed):
    meetings = random_meetings(seed)
    view = view_of(log_of(meetings))
    day = view.day
    ids = day.scene.setting["ids"]
    for time in day.log.times_at(np.arange(7, day.log.busy_time, 211)):
        now = {group for group, start in meetings if start <= time < start + 30}
        about = {one for group, start in meetings if start - 900 <= time < start + 930 for one in group}
        mixed = sum(len({LABELS["team"].get(one) for one in group} - {None}) > 1 for group in now)
        instant = instant_at(view, time)
        assert meeting_now(view, time) == now
        assert {ids[one] for one in np.flatnonzero(instant.shades > THEME.day.absent)} == about
        assert list(map(int, re.findall(r"\d+", instant.words))) == [len(now), mixed, len(ids) - len(about)]
        piece = day.piece(day.index_at(time))["meetings"]
        assert {frozenset(ids[one] for one in group) for start, end, group in piece if start <= time < end} == now
    assert len(day.log.stretches) == 2
    assert day.timeline.counts.sum() == len(meetings)


def test_the_day_follows_the_slice_and_a_typed_moment():
    day = view_of(log_of(random_meetings(0)), Settings(start="10:00", end="11:00")).day
    assert (np.ptp(day.log.stretches, axis=1) <= 3600).all()
    assert day.moment("10:30") == 10.5 * 3600
    assert day.moment("day 1 23:00") == day.log.stretches[1, 0]
    assert day.moment("day 9") == day.log.stretches[1, 1]
    with pytest.raises(InputError, match="is not a time"):
        day.moment("lunch")
    with pytest.raises(InputError, match="no times, so there is no day"):
        view_of(hypermod.read("example"))


def test_without_usual_places_it_says_who_is_left_out(monkeypatch):
    monkeypatch.setattr(positions, "SHARED_UP_TO", (10, 10))
    groups = [*((one, one + 1, one + 2) for one in range(40)), (0, 100), (100, 101)]
    day = view_of(Hypergraph(groups, times=range(0, 20 * len(groups), 20))).day
    assert "Not drawn: 2 people" in day.note
    assert len(day.log.meetings.starts) == 40


def test_the_communities_around_a_moment_are_those_of_that_hour():
    school = hypermod.read("simulated-school")
    view = view_of(school, group_by="community", around="day 2 12:30")
    assert view.colouring.title == "Communities from day 2 12:00 to 13:00, in groups of 3"
    label = view.colouring.label
    ids = np.array(view.day.scene.setting["ids"])
    coloured = {frozenset(ids[np.array(label["of"]) == code]) for code in range(len(label["values"]) - 1)}
    parts = school.slice("day 2 12:00", "day 2 13:00").uniform(3).components()
    assert coloured == {frozenset(members) for part in parts for members in hypermod.detect(part).communities}


def test_the_primary_school_has_lessons_a_break_and_lunch():
    view = view_of(dataset("primary"))
    timeline = view.day.timeline

    def mixed_share(hour):
        index = timeline.bins_of(np.array([hour * 3600]))[0]
        return view.across[index] / timeline.counts[index]

    assert mixed_share(9.5) < mixed_share(10.7) < 0.5 < mixed_share(13)
    assert view.day.log.present(13 * 3600, 242).sum() < 0.6 * view.day.log.present(9.5 * 3600, 242).sum()


def test_an_anonymous_day_differs_only_in_ids_and_their_order():
    data = log_of(random_meetings(1))
    analysis = analyse(Dataset("data", data), Settings(), silent)
    bookmark = Bookmark(analysis, ViewState("contacts", "day", selection=("kid3",)))
    view = slide_of(bookmark, silent).day
    hidden = slide_of(anonymous_views([bookmark], silent, None, [])[0], silent).day
    names = Pseudonyms(data)
    assert "kid" not in repr(hidden.content)
    assert hidden.day.scene.setting["ids"] == [f"p{number}" for number in range(1, 13)]
    for time in view.day.log.meetings.starts[::5]:
        assert meeting_now(hidden, time) == {frozenset(map(names.get, group)) for group in meeting_now(view, time)}
        assert Counter(instant_at(hidden, time).colours) == Counter(instant_at(view, time).colours)


def test_the_exports(run, write, tmp_path):
    rows = [
        ("t", "i", "j"),
        *contact_rows((time, sorted(group)) for group, time in sorted(random_meetings(0), key=str)),
    ]
    data = write(rows)

    def export(name, *flags):
        run("export", data, "--figure", "day", *flags, "-o", tmp_path / name)
        return tmp_path / name

    still = export("day.svg", "--at", "day 2 10:30").read_text("utf-8")
    assert all(text in still for text in (">10:30<", ">day 2<", ">kid3<"))
    assert not any(re.search(r"kid\d", export(name, "--anonymise").read_text("utf-8")) for name in ("a.svg", "a.html"))

    hour = ("--from", "day 1 10:00", "--to", "day 1 11:00", "--speed", 3600)
    assert 10 <= count_frames_and_secs(export("day.mp4", *hour))[0] <= 15
    with Image.open(export("day.gif", *hour)) as gif:
        first = gif.convert("RGB")
        gif.seek(gif.n_frames - 1)
        clock = (0, 0, 200, 55)
        assert ImageChops.difference(first.crop(clock), gif.convert("RGB").crop(clock)).getbbox()
    assert "no times" in run("export", "example", "--figure", "day", "-o", tmp_path / "none.gif", status=2)


def test_a_moment_without_a_meeting_and_a_day_of_one_tick_can_be_drawn(run, write, tmp_path):
    data = write([("t", "i", "j"), (0, 1, 2), (20, 1, 2), (40, 2, 3), (6000, 1, 3)])
    for flags, words in ((("--at", 3000), "Groups meeting: 0."), (("--from", 6000), "Groups meeting: 1.")):
        run("export", data, "--figure", "day", *flags, "-o", tmp_path / "day.svg")
        assert words in (tmp_path / "day.svg").read_text("utf-8")


def test_a_bookmark_of_a_day_without_times_is_a_slide_that_says_so():
    analysis = analyse(Dataset("data", hypermod.read("example")), Settings(), silent)
    slide = slide_of(Bookmark(analysis, ViewState("contacts", "day")), silent)
    assert "has no times" in slide.report.headline

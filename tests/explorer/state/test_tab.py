import threading
from queue import Empty, SimpleQueue
from urllib.parse import parse_qs

import pytest

from hypermod import Hypergraph
from hypermod.formats.files import File
from hypermod_explorer.model.settings import ALL, Settings, settings_from
from hypermod_explorer.model.view_state import ViewState, view_state_from
from hypermod_explorer.state.jobs import Cancelled, Jobs
from hypermod_explorer.ui.base import without_flags
from tests.tab import Tab

LOG = File("log.csv", b"t,i,j\n20,1,2\n20,2,3\n20,1,3\n40,3,4\n")


def positions(tab):
    return dict(zip(tab.analysis.results[0].component.nodes, tab.analysis.scene.positions.tolist(), strict=True))


def test_the_last_choice_wins():
    tab = Tab()
    for k in (2, 5, 3, 4):
        tab.choose(k=k)
    assert tab.settle().analysis.results[0].component.k == 4


def test_people_keep_their_places_until_asked():
    tab = Tab()
    home = positions(tab)
    for change in ({"k": 4}, {"k": 2, "start": "12:00", "end": "13:00"}):
        tab.choose(**change)
        assert positions(tab.settle()).items() <= home.items()
    tab.choose(layout=1)
    assert not positions(tab.settle()).items() <= home.items()


def test_a_failed_or_cancelled_choice_is_taken_back():
    tab = Tab()
    before = tab.analysis
    tab.choose(start="day 9")
    assert (tab.settle().analysis, tab.settings, tab.notice[0]) == (before, before.settings, "error")
    tab.choose(k=2)
    tab.cancel()
    assert (tab.settings, tab.work) == (before.settings, None)


def test_a_bad_file_keeps_what_was_there():
    tab = Tab()
    before = tab.analysis
    tab.drop([File("nothing.csv", b"")])
    assert tab.settle().analysis is before
    assert "nothing.csv is empty" in tab.notice[1]


@pytest.mark.parametrize("name", ["metadata.csv", "4b.csv"])
def test_labels_dropped_later_join_the_data(name):
    tab = Tab()
    tab.drop([LOG])
    tab.settle().drop([File(name, b"1,a\n2,a\n3,b\n")])
    assert tab.settle().analysis.sliced.labels == {"class": {"1": "a", "2": "a", "3": "b"}}
    assert len(tab.own) == 1


def test_an_upload_belongs_to_its_tab_and_survives_a_reload():
    tab = Tab()
    tab.drop([LOG])
    tab.settle()
    assert not Tab(store=tab.store).own
    assert Tab(tab.settings, tab.store).analysis.dataset is tab.analysis.dataset


def test_neither_address_nor_upload_reaches_the_disk(write, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    for name in (write(LOG.data), write(LOG.data, "example").name, "../data.csv"):
        assert Tab(Settings(str(name))).analysis.sliced.about.title in ("Simulated school", "Worked example")
    write("1\n1\n", "node-labels-x.txt")
    tab = Tab()
    tab.drop([File("hyperedges-x.txt", b"1,2\n")])
    assert (tab.settle().analysis.sliced.nodes, tab.analysis.sliced.labels) == (("1", "2"), {})


def test_an_address_holds_every_choice():
    settings = Settings(
        "example", 4, ALL, "day 1 12:00", "14:00", 3, ("class=A&B", "x=é"), True, 2.5, "search", 3, 2.0, "density", 2
    )
    view_state = ViewState("learn", "sandbox", 3, "moves", "a&b", ("1", "é"), 4, 20, 0.5, 0)
    assert settings_from(parse_qs(settings.query()), "other") == (settings, [])
    assert view_state_from(parse_qs(view_state.query())) == (view_state, [])


def test_a_senseless_address_still_gives_a_picture():
    tab = Tab(query=parse_qs("data=example&k=x&resolution=nan&component=99&from=never&view=y"))
    assert "k=x, resolution=nan, view=y" in tab.notice[1]
    assert (tab.settings, tab.notice[0]) == (Settings("example", k=3), "warning")


def test_cancelling_unwinds_the_work_and_drops_its_answer():
    inbox, started, unwound = SimpleQueue(), threading.Event(), threading.Event()

    def work(progress):
        started.set()
        try:
            while True:
                progress("Working", None)
        except Cancelled:
            unwound.set()

    jobs = Jobs(inbox.put, pytest.fail)
    jobs.start(work, pytest.fail, pytest.fail)
    started.wait()
    jobs.cancel()
    assert unwound.wait(30)
    with pytest.raises(Empty):
        while True:
            inbox.get(timeout=0.1)()


@pytest.mark.parametrize(
    "advice",
    [
        "with --format a or --format b",
        "with --decimal comma or point",
        "with --bin-width, such as --bin-width 20",
        "with --columns, as in --columns time,person",
    ],
)
def test_the_page_names_no_flags(advice):
    assert without_flags(f"Say which {advice}.") == "Say which in the preview."


def test_a_look_at_a_sample_does_not_lose_the_slice():
    tab = Tab(Settings(k=2, start="12:00", end="13:00"))
    before = tab.settings
    tab.open_sample(lambda: Hypergraph([(1, 2)]))
    assert tab.settle().analysis.sliced.nodes == ("1", "2")
    tab.choose(data=before.data)
    assert tab.settle().settings == before

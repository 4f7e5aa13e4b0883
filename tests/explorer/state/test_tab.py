import threading
from queue import Empty, SimpleQueue
from urllib.parse import parse_qs

import pytest

from hypermod import Hypergraph
from hypermod.formats.files import File
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.reports.chart import Open
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.state import tab as tab_module
from hypermod_explorer.state.jobs import Cancelled, Jobs
from hypermod_explorer.state.opening import open_sample
from hypermod_explorer.state.shared import Shared
from hypermod_explorer.state.trail import revisit
from hypermod_explorer.ui.base import without_flags
from tests.tab import Tab

LOG = File("log.csv", b"t,i,j\n20,1,2\n20,2,3\n20,1,3\n40,3,4\n")


def positions(tab):
    return dict(zip(tab.analysis.results[0].component.nodes, scene_of(tab.analysis).positions.tolist(), strict=True))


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
    assert len(tab.workspace.datasets) == 1


def test_an_upload_belongs_to_its_tab_and_survives_a_reload():
    tab = Tab()
    tab.drop([LOG])
    tab.settle()
    assert not Tab(shared=tab.shared).workspace.datasets
    assert Tab(tab.settings, tab.shared).analysis.dataset is tab.analysis.dataset


def test_neither_address_nor_upload_reaches_the_disk(write, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    for name in (write(LOG.data), write(LOG.data, "example").name, "../data.csv"):
        assert Tab(Settings(str(name))).analysis.sliced.about.title in ("Simulated school", "Worked example")
    write("1\n1\n", "node-labels-x.txt")
    tab = Tab()
    tab.drop([File("hyperedges-x.txt", b"1,2\n")])
    assert (tab.settle().analysis.sliced.nodes, tab.analysis.sliced.labels) == (("1", "2"), {})


def test_a_second_file_of_the_same_name_joins_the_first():
    tab = Tab()
    for data in (LOG.data, LOG.data + b"60,4,5\n", LOG.data):
        tab.drop([File("data.csv", data)])
        tab.settle()
    assert sorted(len(one.hypergraph.nodes) for one in tab.workspace.datasets.values()) == [4, 5]


@pytest.mark.parametrize("error", [ValueError("no"), MemoryError()])
@pytest.mark.parametrize("query", ["", "weighted=1", "data=file&k=2"])
def test_a_failure_at_the_start_is_not_tried_again(error, query, monkeypatch):
    tried = []

    def fail(dataset, settings, progress):
        tried.append(settings)
        assert len(tried) < 9
        raise error

    monkeypatch.setattr(tab_module, "analyse", fail)
    tab = Tab(shared=Shared(DatasetStore(Dataset("file", Hypergraph([(1, 2)])))), query=parse_qs(query))
    assert (len(tried), tab.notice.kind) == (len(set(tried)), "error")


def test_a_view_that_fails_leaves_the_last_good_analysis(caplog):
    tab = Tab()
    before = tab.analysis
    tab.param.watch(lambda event: event.new is before or 1 / 0, "analysis")
    tab.choose(k=2)
    assert (tab.settle().analysis, tab.settings, len(caplog.records)) == (before, before.settings, 1)
    assert "ZeroDivisionError" in tab.notice.text


def test_no_other_work_ends_a_running_task():
    tab, release, done = Tab(), threading.Event(), []

    def export(progress):
        while not release.wait(0.01):
            progress("Filming", None)
        return "film"

    tab.tasks.start(export, done.append)
    tab.tasks.start(lambda _: "figure", done.append)
    assert "1 more under way" in tab.task.task
    tab.choose(k=2)
    tab.cancel()
    release.set()
    tab.settle()
    assert sorted(done) == ["figure", "film"]


def test_reloads_evict_nobodys_bookmarks():
    tab = Tab(Settings("example"))
    other = Tab(Settings("example"), tab.shared)
    for one in (tab, other):
        one.keep_bookmarks([one.here()])
    other.close()
    for _ in range(40):
        old, tab = tab, Tab(shared=tab.shared, query=parse_qs(tab.address))
        tab.keep_bookmarks([*tab.workspace.bookmarks, tab.here()])
        old.close()
    assert len(tab.workspace.bookmarks) == 41
    assert Tab(shared=tab.shared, query=parse_qs(other.address)).workspace.bookmarks == other.workspace.bookmarks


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
    open_sample(tab, Open(lambda: Hypergraph([(1, 2)]), {}))
    assert tab.settle().analysis.sliced.nodes == ("1", "2")
    tab.choose(data=before.data)
    assert tab.settle().settings == before


def leave_by_picker(tab, _):
    tab.choose(data="example")


def leave_by_upload(tab, _):
    tab.drop([LOG])


def leave_by_bookmark(tab, bookmark):
    tab.recall(bookmark)


def leave_by_back_button(tab, _):
    revisit(tab, {"data": ["example"]})


@pytest.mark.parametrize("has_first_look", [False, True])
@pytest.mark.parametrize("leave", [leave_by_picker, leave_by_upload, leave_by_bookmark, leave_by_back_button])
@pytest.mark.slow
def test_each_data_set_comes_back_as_it_was_left(leave, has_first_look, monkeypatch):
    if has_first_look:
        monkeypatch.setattr(tab_module, "first_look", tab_module.analyse)
    tab = Tab(Settings("example"))
    bookmark = tab.here()
    tab.choose(data="simulated-school", k=4, resolution=2.0, start="12:00")
    tab.settle().go(label="year", tick=60.0, selection=("7",))
    school = (tab.settings, tab.view_state)

    leave(tab, bookmark)
    assert (tab.settle().settings.resolution, tab.settings.start, tab.view_state.tick) == (1, "", None)
    tab.choose(resolution=3.0)
    tab.settle().go(label="", tick=5.0, selection=())
    other = (tab.settings, tab.view_state)

    for settings, view_state in (school, other):
        tab.choose(data=settings.data)
        assert (tab.settle().settings, tab.view_state) == (settings, view_state)
        assert tab.slicing or not settings.start


def test_turning_back_before_the_other_data_has_opened_keeps_the_settings():
    tab = Tab(Settings("example", k=3, resolution=2.0))
    before = tab.settings
    tab.choose(data="merge-example")
    tab.choose(data="example")
    assert tab.settle().settings == before

import os
import subprocess
import sys
from urllib.parse import parse_qs

import pytest

from hypermod import read
from hypermod.formats.files import File
from hypermod_explorer.learn.content import learn_content
from hypermod_explorer.model.store import SampleOrigin
from hypermod_explorer.state import history, history_folder
from hypermod_explorer.state.history import History
from hypermod_explorer.state.restoring import forget, restore
from hypermod_explorer.state.shared import Shared
from tests.support import ROOT, content
from tests.tab import Tab

GROUPS = File("mine.csv", b"node1,node2,node3\nAda,Bo,Cy\nBo,Cy,Di\nDi,Ed,Flo\nEd,Flo,Gus\n")


@pytest.fixture
def root(tmp_path):
    return tmp_path / "history"


def started(root, address="data=example"):
    """A tab of a new server."""
    return Tab(shared=Shared(history=History(root)), query=parse_qs(address))


def bookmark(tab):
    tab.keep_bookmarks([*tab.workspace.bookmarks, tab.here()])
    tab.shared.history.flush()


def worked(root):
    tab = started(root)
    tab.drop([GROUPS])
    bookmark(tab.settle())
    return tab


def restored(root):
    tab = started(root)
    restore(tab, tab.shared.history, tab.shared.history.offer_to(tab.workspace))
    assert not tab.settle().notice
    return tab


def files(root):
    return {path: path.stat().st_ino for path in root.glob("*/*")}


def test_a_restart_offers_uploads_bookmarks_sandboxes_and_the_view(root):
    old = worked(root)
    old.go(view="learn", tab="sandbox")
    sandbox = learn_content(old.analysis, old.view_state, {}, lambda *_: None).sandbox
    old.keep_sandbox(
        old.settings.sandbox_key, sandbox.then(sandbox.draft.with_partition(0 * sandbox.draft.membership, "One."))
    )
    old.go(selection=("Bo",))
    old.shared.history.close()

    assert started(root).shared.history.earlier[0].summary == "mine.csv, 1 bookmark"
    new = restored(root)
    assert content(new.analysis.sliced) == content(old.analysis.sliced)
    assert (new.view_state, len(new.workspace.bookmarks)) == (old.view_state, 1)
    assert new.workspace.sandboxes[new.settings.sandbox_key].draft.words == "One."
    assert not new.shared.history.offer_to(new.workspace)
    new.shared.history.close()
    assert len(History(root).earlier) == 1  # it has taken the old one's place


def test_a_tab_that_outlives_its_server_comes_back_by_itself(root):
    old = worked(root)
    old.shared.history.close()
    new = started(root, old.address)
    assert (new.notice, new.analysis.sliced.nodes, len(new.workspace.bookmarks)) == (None, old.analysis.sliced.nodes, 1)


@pytest.mark.parametrize("is_on", [True, False])
def test_no_history_neither_offers_nor_keeps(run, monkeypatch, root, is_on):
    worked(root).shared.history.close()
    before = files(root)
    served = []
    monkeypatch.setenv("HYPERMOD_STATE", str(root.parent))
    monkeypatch.setattr("hypermod_explorer.server.serving.run_server", lambda shared, *_: served.append(shared))
    monkeypatch.setattr("gc.freeze", lambda: None)
    run("serve", "example", *(() if is_on else ("--no-history",)))
    tab = Tab(shared=served[0], query={})
    tab.keep_bookmarks([tab.here()])
    if tab.shared.history:
        tab.shared.history.flush()
    assert bool(tab.shared.history and tab.shared.history.earlier) == (files(root) != before) == is_on


def test_nothing_is_kept_until_something_is_the_users_own(root):
    tab = started(root)
    tab.choose(data="merge-example")
    sample = tab.shared.datasets.add(read("example"), origin=SampleOrigin("A sample"))
    tab.settle().keep(datasets={sample.key: sample})
    tab.shared.history.flush()
    assert not root.exists()
    bookmark(tab)
    assert tab.shared.history.kept == {tab.token.value}
    tab.keep_bookmarks([])
    tab.shared.history.flush()
    assert not files(root)


def test_a_click_rewrites_no_data_and_leaves_nothing_stale(root):
    tab = worked(root)
    before = files(root)
    bookmark(tab)
    assert {path.name for path, _ in files(root).items() - before.items()} <= {"hypermod.json", "summary.txt"}
    for resolution in (2.0, 3.0, 4.0):
        tab.choose(resolution=resolution)
        tab.settle().shared.history.flush()
    assert len(files(root)) == len(before) + 1


def test_a_look_at_a_long_run_is_not_written_but_a_bookmark_of_it_is(root, monkeypatch):
    monkeypatch.setattr(history, "_MOST_MOVES", 0)
    tab = worked(root)
    before = files(root).keys()
    tab.choose(resolution=2.0)
    tab.settle().shared.history.flush()
    assert files(root).keys() == before
    bookmark(tab)
    tab.shared.history.close()
    assert [one.analysis.settings.resolution for one in restored(root).workspace.bookmarks] == [1, 2]


@pytest.mark.skipif(os.name == "nt", reason="there a profile's folders are private without modes")
def test_only_the_user_can_read_it(root):
    root.mkdir(mode=0o755)
    tab = worked(root)
    assert tab.shared.history.kept
    assert {path.stat().st_mode & 0o077 for path in (root, *root.rglob("*"))} == {0}


def test_two_servers_leave_each_other_alone(root, monkeypatch):
    monkeypatch.setattr(history_folder, "MOST_WORKSPACES", 1)
    first = worked(root)
    before = files(root)
    second = worked(root)
    assert not second.shared.history.earlier
    forget(second, second.shared.history)
    second.settle()
    assert files(root) == before
    assert first.shared.history.kept


def test_a_second_tab_at_the_same_address_does_not_undo_the_first(root):
    first = worked(root)
    second = Tab(shared=first.shared, query=parse_qs(first.address))
    bookmark(first)
    second.go(step=0)
    first.shared.history.close()
    assert len(restored(root).workspace.bookmarks) == 2


def test_forgetting_earlier_work_keeps_new_work_but_forgetting_ones_own_keeps_no_more(root):
    worked(root).shared.history.close()
    tab = started(root)
    forget(tab, tab.shared.history)
    tab.settle()
    assert not list(root.iterdir())
    bookmark(tab)
    assert files(root)
    forget(tab, tab.shared.history)
    bookmark(tab.settle())
    assert (files(root), len(tab.workspace.bookmarks)) == ({}, 2)
    assert "Nothing more is kept" in tab.notice.text


def upload_in_new_tabs(shared, count):
    for _ in range(count):
        tab = Tab(shared=shared, query={"data": ["example"]})
        tab.drop([GROUPS])
        tab.settle().shared.history.flush()
    return tab


@pytest.mark.parametrize("is_short_of_bytes", [False, True])
def test_new_work_never_pushes_out_what_is_on_offer(root, monkeypatch, is_short_of_bytes):
    worked(root).shared.history.close()
    shared = Shared(history=History(root))
    (offered,) = shared.history.earlier
    if is_short_of_bytes:
        monkeypatch.setattr(history_folder, "MOST_BYTES", int(1.5 * offered.size))
    tab = upload_in_new_tabs(shared, history_folder.MOST_WORKSPACES + 1)
    assert len(shared.history.kept) == (1 if is_short_of_bytes else history_folder.MOST_WORKSPACES)
    restore(tab, shared.history, offered)
    assert (tab.settle().notice, len(tab.workspace.bookmarks)) == (None, 1)


def test_one_busy_run_does_not_push_out_the_run_before(root):
    worked(root).shared.history.close()
    upload_in_new_tabs(Shared(history=History(root)), history_folder.MOST_WORKSPACES).shared.history.close()
    assert History(root).earlier[-1].summary == "mine.csv, 1 bookmark"


def test_within_a_run_mere_uploads_go_before_bookmarks(root):
    first = worked(root)
    last = upload_in_new_tabs(first.shared, history_folder.MOST_WORKSPACES)
    assert {first.token.value, last.token.value} <= first.shared.history.kept


def test_it_is_bounded_and_says_what_it_cannot_keep(root, monkeypatch):
    monkeypatch.setattr(history_folder, "MOST_RUNS", 2)
    for _ in range(3):
        worked(root).shared.history.close()
    newest, _ = History(root).earlier
    monkeypatch.setattr(history_folder, "MOST_BYTES", int(1.5 * newest.size))
    tab = worked(root)
    assert (len(tab.shared.history.kept), tab.shared.history.earlier) == (1, [newest])
    tab.choose(data="simulated-school")
    bookmark(tab.settle())
    assert "larger than" in tab.shared.history.problems[tab.token.value]
    assert sum(path.stat().st_size for path in files(root)) <= newest.size + history_folder.MOST_BYTES
    tab.shared.history.close()
    assert len(restored(root).workspace.bookmarks) == 1


def test_a_folder_that_cannot_be_written_is_said_and_harms_nothing(root):
    root.write_text("a file in its way")
    tab = worked(root)
    assert (list(tab.shared.history.problems.values()), tab.notice) == (["file exists"], None)


KILLED = """
import os, pathlib, signal, sys
from hypermod_explorer.state import history
from tests.explorer.state.test_history import bookmark, worked

def die_halfway(descriptor):
    global files_left
    files_left -= 1
    if not files_left:
        os.ftruncate(descriptor, os.fstat(descriptor).st_size // 2)
        os.kill(os.getpid(), signal.SIGKILL)

history._DELAY = 600
os.fsync = die_halfway
files_left = -1
worked(pathlib.Path(sys.argv[1], "warm")).shared.history.close()
for count in range(1, 11):
    if not os.fork():
        files_left = count
        tab = worked(pathlib.Path(sys.argv[1], str(count)))
        tab.choose(data="example")
        bookmark(tab.settle())
        os._exit(0)
    if os.wait()[1] != signal.SIGKILL:
        os._exit(1)
os._exit(0)
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="one process a kill would be slow")
@pytest.mark.slow
def test_a_kill_in_the_middle_of_any_file_leaves_the_last_whole_state(tmp_path):
    """Each of the two writings has two files of data, a result, the manifest and a summary."""
    subprocess.run([sys.executable, "-c", KILLED, tmp_path], cwd=ROOT, check=True, timeout=180)
    for count in range(1, 5):
        assert not History(tmp_path / str(count)).earlier
        assert not list((tmp_path / str(count)).iterdir())
    assert [len(restored(tmp_path / str(count)).workspace.bookmarks) for count in range(5, 11)] == [1, 1, 1, 1, 1, 2]


def test_names_on_a_data_set_that_is_no_longer_on_show_come_back_too(root):
    tab = started(root)
    people = tab.analysis.results[0].communities[0]
    tab.keep(renames=tab.workspace.renames.with_name(tab.analysis.dataset, people, "Infants"))
    tab.choose(data="merge-example")
    tab.settle().shared.history.close()
    new = restored(root)
    new.choose(data="example")
    assert new.workspace.renames.of(new.settle().analysis.dataset) == {frozenset(people): "Infants"}

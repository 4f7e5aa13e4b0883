"""A saved file and a history folder that the release of format version 2 wrote open with all that they held."""

import json
import shutil
from urllib.parse import parse_qs

from hypermod.formats.files import File
from hypermod_explorer.state.history import History
from hypermod_explorer.state.restoring import restore
from hypermod_explorer.state.shared import Shared
from tests.support import ROOT
from tests.tab import Tab

FOLDER = ROOT / "tests" / "released_files"


def bookmarks_of(tab):
    return [
        {
            "title": one.title,
            "note": one.note,
            "view": one.view_state.view,
            "q": [result.q for result in one.analysis.results],
            "communities": [[" ".join(people) for people in result.communities] for result in one.analysis.results],
        }
        for one in tab.workspace.bookmarks
    ]


def assert_holds(tab, record):
    assert tab.notice is None or tab.notice.kind != "error"
    assert bookmarks_of(tab) == json.loads((FOLDER / record).read_text("utf-8"))
    upload = next(one for one in tab.workspace.bookmarks if one.title == "Paper").analysis
    assert tab.workspace.renames.of(upload.dataset) == {frozenset(upload.results[0].communities[0]): "Early birds"}
    assert upload.dataset.hypergraph.labels["team"]["p7"] == "T1"
    assert [sandbox.draft.words for sandbox in tab.workspace.sandboxes.values()] == ["One."]


def test_a_saved_file_of_version_2_opens_whole():
    tab = Tab()
    tab.drop([File("old.hypermod", (FOLDER / "version-2.hypermod").read_bytes())])
    assert_holds(tab.settle(), "version-2.json")


def test_a_history_folder_of_version_2_is_restored_whole(tmp_path):
    history = History(shutil.copytree(FOLDER / "version-2-history", tmp_path / "history"))
    tab = Tab(shared=Shared(history=history), query=parse_qs("data=example"))
    restore(tab, history, history.offer_to(tab.workspace))
    assert_holds(tab.settle(), "version-2-history.json")
    history.close()

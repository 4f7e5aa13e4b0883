import io
import json
import random
import zipfile
from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qs

import hypothesis
import pptx
import pytest
from hypothesis import strategies as st

import hypermod
from hypermod import InputError
from hypermod.formats.files import File
from hypermod.support.progress import silent
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.saved import reading
from hypermod_explorer.export.saved.reading import read_workspace
from hypermod_explorer.export.writing import download_of
from hypermod_explorer.learn import sandbox
from hypermod_explorer.learn.content import learn_content
from hypermod_explorer.model import analysis, communities
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.scene.scene import scene_of
from tests.strategies import records
from tests.support import ROOT, content
from tests.tab import Tab

VERSION_1 = ROOT / "tests" / "released_files" / "version-1.hypermod"


def prepared_tab():
    """Bookmarks in three views, on two data sets, and a sandbox with an edited hypergraph."""
    tab = Tab(
        Settings(k=4, start="12:00", end="14:00", without=("class=Teachers",), method="search", weights="meetings")
    )

    def mark(title, **view_state):
        tab.go(**view_state)
        tab.keep_bookmarks([*tab.workspace.bookmarks, replace(tab.here(), title=title, note=f"On {title}:\nZoë <b>")])

    mark("Lunch", step=2, label="year", selection=tab.analysis.results[0].component.nodes[:2])
    mark("=1+1", view="compare", step=None, selection=())
    tab.choose(data="example")
    tab.settle().go(view="learn", tab="sandbox")
    first = learn_content(tab.analysis, tab.view_state, {}).sandbox
    draft = sandbox.moved(sandbox.with_newcomer(first.draft, ["1", "2"], silent), ["7"], None)
    tab.keep_sandbox(tab.settings.sandbox_key, first.then(draft))
    mark("By hand")
    return tab


def what_it_shows(bookmark):
    view_state, shown = bookmark.view_state, bookmark.analysis
    learn = learn_content(shown, view_state, bookmark.sandboxes) if view_state.view == "learn" else None
    drawn = learn and (learn.scene.json, vars(learn.frame), learn.content["groups"])
    data = content(shown.dataset.hypergraph), shown.dataset.hypergraph.about
    return (
        bookmark.title,
        bookmark.note,
        view_state,
        replace(shown.settings, data=""),
        scene_of(shown).json,
        data,
        drawn,
    )


def test_a_saved_file_reopens_identically_without_running_anything_again(monkeypatch):
    tab, other = prepared_tab(), Tab(Settings("merge-example"))
    file = download_of(ExportRequest(tab.here(), tab.workspace), ".hypermod")
    with monkeypatch.context() as patch:
        for module, name in ((communities, "for_each"), (analysis, "place"), (analysis, "default_positions")):
            patch.setattr(module, name, lambda *_, name=name: 1 / 0)
        other.drop([file])
        assert other.settle().notice is None
    assert list(map(what_it_shows, (other.here(), *other.workspace.bookmarks))) == list(
        map(what_it_shows, (tab.here(), *tab.workspace.bookmarks))
    )
    assert {Path(name).suffix for name in zipfile.ZipFile(io.BytesIO(file.data)).namelist()} == {".json", ".csv"}


def test_a_reload_keeps_bookmarks_and_sandboxes_and_is_a_tab_of_its_own():
    tab = prepared_tab()
    again = Tab(shared=tab.shared, query=parse_qs(tab.address))
    assert (what_it_shows(again.here()), again.workspace.bookmarks) == (
        what_it_shows(tab.here()),
        tab.workspace.bookmarks,
    )
    again.keep_bookmarks([])
    assert len(Tab(shared=tab.shared, query=parse_qs(tab.address)).workspace.bookmarks) == 3
    assert "are not kept here" in Tab(query=parse_qs(tab.address)).notice[1]


def test_going_back_to_a_bookmark_loses_no_edit():
    tab = prepared_tab()
    marked = tab.workspace.sandboxes[tab.settings.sandbox_key]
    tab.keep_sandbox(tab.settings.sandbox_key, later := marked.then(sandbox.together(marked.draft)))
    tab.recall(tab.workspace.bookmarks[2])
    now = tab.workspace.sandboxes[tab.settings.sandbox_key]
    assert (now.draft, now.stepped(-1).draft) == (marked.draft, later.draft)


def test_version_1_opens_whole(run, tmp_path):
    workspace = read_workspace(File("old.hypermod", VERSION_1.read_bytes()), DatasetStore(), silent)
    lunch, _, by_hand = workspace.bookmarks
    assert (lunch.view_state.step, lunch.view_state.label, lunch.analysis.settings.start) == (2, "year", "12:00")
    assert lunch.analysis.settings.weights == lunch.analysis.results[0].weights == "meetings"
    assert (lunch.analysis.results[0].method, len(lunch.analysis.dataset.hypergraph.nodes)) == ("search", 168)
    draft = by_hand.sandboxes[by_hand.analysis.settings.sandbox_key].draft
    assert ("1", "2", "13") in draft.part.groups() and (draft.membership == draft.membership[6]).sum() == 1
    assert run("info", VERSION_1, "--json")["edges"] == {"3": 16}
    run("export", VERSION_1, "--anonymise", "-o", tmp_path / "talk.pptx")
    slides = pptx.Presentation(tmp_path / "talk.pptx").slides
    assert [slide.shapes.title.text for slide in slides] == ["Lunch", "=…+…", "By hand"]  # 1 is an id
    assert slides[0].notes_slide.notes_text_frame.text == "On Lunch:\nZoë <b>"


def changed(change):
    buffer = io.BytesIO()
    with zipfile.ZipFile(VERSION_1) as old, zipfile.ZipFile(buffer, "w") as new:
        parts = {
            name: json.loads(old.read(name)) if name.endswith("json") else old.read(name) for name in old.namelist()
        }
        change(parts)
        for name, part in parts.items():
            new.writestr(name, part if isinstance(part, bytes) else json.dumps(part))
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (
            lambda: changed(lambda parts: parts["hypermod.json"].update(version=3)),
            "format 3, and this one reads up to 2",
        ),
        (lambda: changed(lambda parts: parts.pop("data-1.csv")), "damaged: 'data-1.csv' is missing"),
        (lambda: changed(lambda parts: parts["outcome-1.json"]["papers"][0].update(q=0.9)), "does not fit its data"),
        (
            lambda: changed(lambda parts: parts["outcome-1.json"]["papers"][0]["steps"][0].update(nodes=[99])),
            "out of range",
        ),
        (lambda: VERSION_1.read_bytes()[:5000], "damaged or cut short"),
        (lambda: b"", "not a file that hypermod saved"),
    ],
)
def test_a_damaged_or_newer_file_gets_a_clear_message(data, cause, run, write):
    assert cause in run("serve", write(data(), "talk.hypermod"), status=2)
    tab = Tab(Settings("example"))
    tab.drop([File("talk.hypermod", data())])
    assert cause in tab.settle().notice[1] and tab.settings.data == "example"


@pytest.mark.parametrize("seed", range(int(__import__("os").environ.get("N", 25))))
def test_no_wrong_value_gives_a_traceback(seed):
    def spoil(parts):
        chooser, holder = random.Random(seed), {name: part for name, part in parts.items() if name.endswith("json")}
        while True:
            key = chooser.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
            if not (holder[key] and isinstance(holder[key], dict | list)) or (
                key not in parts and chooser.random() < 0.3
            ):
                holder[key] = chooser.choice([None, -1, 10**12, "x", [], {}, [[1]]])
                return
            holder = holder[key]

    try:
        assert read_workspace(File("talk.hypermod", changed(spoil)), DatasetStore(), silent).opening
    except InputError as error:
        assert "talk.hypermod" in str(error)


SCHOOL = hypermod.read("simulated-school").slice("day 1 12:00", "day 1 12:10")


@hypothesis.settings(max_examples=40)
@hypothesis.given(
    records(
        Settings,
        data=st.just("data"),
        start=st.sampled_from(["", "12:02"]),
        end=st.sampled_from(["", "12:08"]),
        min_meetings=st.integers(0, 2),
        without=st.sampled_from([(), ("Teachers",)]),
        resolution=st.just("auto") | st.floats(0, 1e3, exclude_min=True),
        effort=st.floats(0, 0.2, exclude_min=True),
    ),
    records(ViewState, view=st.sampled_from(["explore", "compare", "chance"])),
)
@pytest.mark.slow
def test_whatever_is_written_opens(settings, view_state):
    try:
        view = Bookmark(analysis.analyse(Dataset("data", SCHOOL), settings, silent), view_state.settled())
    except InputError:
        hypothesis.reject()
    opened = read_workspace(download_of(ExportRequest(view), ".hypermod"), DatasetStore(), silent)
    assert what_it_shows(opened.opening) == what_it_shows(view)


def test_what_the_release_wrote_with_unusual_flags_opens(run):
    """By `export example --min-meetings 0 --resolution 1e-9 --method search --effort 1e-9 --component all`."""
    unusual = VERSION_1.with_name("version-1-unusual.hypermod")
    settings = read_workspace(File("old", unusual.read_bytes()), DatasetStore(), silent).opening.analysis.settings
    assert (settings.min_meetings, settings.resolution, settings.effort) == (0, 1e-9, 1e-9)


def test_a_setting_that_a_file_lacks_takes_its_default():
    def forget(parts):
        del parts["outcome-1.json"]["choices"]["links"], parts["hypermod.json"]["view"]["place"]["noise"]

    opening = read_workspace(File("talk.hypermod", changed(forget)), DatasetStore(), silent).opening
    assert (opening.analysis.settings.links, opening.view_state.noise) == ("lines", 0.3)


def test_a_fault_of_the_reader_is_not_called_damage(monkeypatch):
    monkeypatch.setattr(reading, "pin_results", lambda *_: {}["slip"])
    with pytest.raises(KeyError):
        read_workspace(File("talk.hypermod", VERSION_1.read_bytes()), DatasetStore(), silent)


@pytest.mark.parametrize(
    ("flag", "name", "value"),
    [
        ("--resolution=1", "resolution", 1),
        ("--method=spectral", "method", "spectral"),
        ("--seed=0", "seed", 0),
        ("--min-meetings=1", "min_meetings", 1),
        ("--from=", "start", ""),
        ("--samples=100", "samples", 100),
    ],
)
def test_a_flag_at_its_default_wins_over_the_file(flag, name, value, run, tmp_path):
    first, second = tmp_path / "first.hypermod", tmp_path / "second.hypermod"
    flags = "-k 4 --resolution 2 --method search --effort 0.1 --seed 3 --min-meetings 0 --from 9:00 --samples 7"
    run("export", "simulated-school", *flags.split(), "-o", first)
    run("export", first, flag, "-o", second)
    before, after = (
        {**vars(one.analysis.settings), **vars(one.view_state), "data": ""}
        for path in (first, second)
        for one in [read_workspace(File("saved", path.read_bytes()), DatasetStore(), silent).opening]
    )
    assert {key: after[key] for key in after if after[key] != before[key]}.get(name, "same") == value


def test_a_name_in_a_built_in_data_set_outlives_saving_and_reopening():
    tab = Tab(Settings("example"))
    built_in = tab.analysis.dataset
    first, second = map(frozenset, tab.analysis.results[0].communities[:2])
    workspace = replace(tab.workspace, opening=tab.here())
    expected = {}
    for members, name in ((first, "Choir"), (second, "Chess club")):  # the second is given in the reopened copy
        view = workspace.opening
        workspace = replace(workspace, renames=workspace.renames.with_name(view.analysis.dataset, members, name))
        workspace = read_workspace(download_of(ExportRequest(view, workspace), ".hypermod"), DatasetStore(), silent)
        expected[members] = name
        assert workspace.renames.of(built_in) == workspace.renames.of(workspace.opening.analysis.dataset) == expected

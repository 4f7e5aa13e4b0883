"""Bringing data into a tab: files, labels, saved files and random samples."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from hypermod import InputError
from hypermod.formats.building import with_label_files
from hypermod.formats.bundle import sounds_like_labels
from hypermod.formats.files import File
from hypermod.formats.options import ReadOptions
from hypermod.support.progress import Progress
from hypermod_explorer.export.saved.reading import is_saved, read_workspace
from hypermod_explorer.model.analysis import Analysis, analyse
from hypermod_explorer.model.selection import components_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import SampleOrigin, Source
from hypermod_explorer.model.workspace import Workspace
from hypermod_explorer.reports.chart import Open
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.state.jobs import Status
from hypermod_explorer.state.tab import TabState


def open_files(state: TabState, files: Sequence[File]) -> None:
    """Open dropped files as a saved file, as new data, or as labels for the data on show."""
    saved = next(filter(is_saved, files), None)
    if saved:
        open_workspace(state, partial(read_workspace, saved, state.shared.datasets))
        return
    source = Source(files)
    shown = state.analysis

    def work(progress: Progress) -> Analysis:
        if shown and all(map(sounds_like_labels, files)):
            return _labelled(state, shown, files, progress)
        try:
            return _read(state, source, progress)
        except InputError:
            if shown and shown.dataset.key in state.workspace.datasets:
                with suppress(InputError):
                    return _labelled(state, shown, files, progress)
            raise

    state.start(work, partial(_refuse, state, source))


def open_source(state: TabState, source: Source) -> None:
    """Open files as data, with the reading options that the source carries."""
    state.start(partial(_read, state, source), partial(_refuse, state, source))


def add_labels(state: TabState, files: Sequence[File]) -> None:
    if state.analysis:
        state.start(partial(_labelled, state, state.analysis, files))


def open_sample(state: TabState, sample: Open) -> None:
    """Open a random sample in Explore, with the settings under which its chart scored it."""

    def work(progress: Progress) -> Analysis:
        hypergraph = sample.make()
        dataset = state.shared.datasets.add(hypergraph, origin=SampleOrigin(hypergraph.about.title))
        analysis = analyse(dataset, Settings(**sample.settings), progress)
        pieces = len(components_of(analysis.sliced, analysis.settings))
        if pieces == 1:
            return analysis
        remark = (
            f"This sample has {pieces:,} components. The chart scored them together, and Explore scores each alone."
        )
        return replace(analysis, remark=remark)

    state.go(view="explore", step=None, selection=())
    state.start(work)


def open_workspace(state: TabState, read: Callable[[Progress], Workspace]) -> None:
    """Merge a saved workspace into the tab's, and show its opening view. Its bookmarks are added at the end."""

    def work(progress: Progress) -> Workspace:
        workspace = read(progress)
        for bookmark in filter(None, (workspace.opening, *workspace.bookmarks)):
            progress("Drawing", None)
            scene_of(bookmark.analysis, progress)  # cached now, so that the event loop need not draw it
        return workspace

    def adopt(saved: Workspace) -> None:
        assert saved.opening
        own = state.workspace
        state.keep(
            bookmarks=own.bookmarks + saved.bookmarks,
            sandboxes={**own.sandboxes, **saved.sandboxes},
            datasets=own.datasets | saved.datasets,
            renames=own.renames | saved.renames,
        )
        state.notice = None
        state.recall(saved.opening)

    state.work = Status("Opening", None)
    state.jobs.start(work, adopt, state.take_back)


def _read(state: TabState, source: Source, progress: Progress) -> Analysis:
    dataset = state.shared.datasets.add(source.read(progress), source, source.digest())
    return state.analysed(dataset, Settings(), progress)


def _labelled(state: TabState, shown: Analysis, files: Sequence[File], progress: Progress) -> Analysis:
    """Add the labels in these files to the data on show, and analyse it with the same settings."""
    old = shown.dataset
    hypergraph = with_label_files(old.hypergraph, files, ReadOptions())
    source = old.source and replace(old.source, labels=(*old.source.labels, *files))
    labelled = state.shared.datasets.add(hypergraph, source, old.origin)
    return state.analysed(labelled, shown.settings, progress)


def _refuse(state: TabState, source: Source, message: str) -> None:
    """Show why the files could not be read, and keep them for the preview."""
    state.take_back(message)
    state.refused = source

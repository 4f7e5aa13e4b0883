"""A whole workspace under pseudonyms, for a saved file that opens with the same communities and Q."""

from collections.abc import Iterable
from dataclasses import replace

from hypermod.support.progress import Progress
from hypermod_explorer.export.anonymising.copies import AnonymousCopy
from hypermod_explorer.export.anonymising.redaction import Redactor
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.pinning import pin_of, pinned_in
from hypermod_explorer.model.reference import borrow_reference
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.sandbox import Sandbox, Sandboxes
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.workspace import Bookmark, Workspace

_REDACTED = "Words that match an id or a name were taken out of the titles, notes and names in that file."


def datasets_in(workspace: Workspace, bookmarks: Iterable[Bookmark]) -> dict[str, Dataset]:
    """Return, by key, the workspace's own data sets and those that the bookmarks show."""
    return workspace.datasets | {one.analysis.dataset.key: one.analysis.dataset for one in bookmarks}


def redactor_for(copies: Iterable[AnonymousCopy]) -> Redactor:
    return Redactor(text for copy in copies for text in copy.anonymiser.identifiers())


def warn_of_redaction(redactor: Redactor, warnings: list[str]) -> None:
    if redactor.has_changed_any:
        warnings.append(_REDACTED)


def anonymous_workspace(workspace: Workspace, progress: Progress, warnings: list[str]) -> Workspace:
    """Return a copy of a workspace that has an opening view."""
    assert workspace.opening
    bookmarks = (workspace.opening, *workspace.bookmarks)
    datasets = datasets_in(workspace, bookmarks)
    every_setting = [one for bookmark in bookmarks for one in (bookmark.analysis.settings, *bookmark.sandboxes)]
    pinned = {bookmark: analysis for bookmark in bookmarks if (analysis := pinned_in(bookmark, progress))}
    every_setting += [analysis.settings for analysis in pinned.values()]
    copies = {}
    for key, dataset in datasets.items():
        terms = [term for settings in every_setting if settings.data == key for term in settings.without]
        copies[key] = AnonymousCopy(dataset, terms, progress, reopenable=True)
        copies[key].keep_default_positions()
        borrow_reference(copies[key].dataset, dataset, copies[key].pseudonyms.__getitem__)
    redactor = redactor_for(copies.values())

    renames = Renames()
    for key, copy in copies.items():
        for members, name in workspace.renames.of(datasets[key]).items():
            people = [copy.pseudonyms[node] for node in members]
            renames = renames.with_name(copy.dataset, people, redactor.redacted(name))
        for times, name in workspace.renames.period_names(datasets[key]).items():
            renames = renames.with_period_name(copy.dataset.origin, times, redactor.redacted(name))

    def sandbox_key(old: Settings) -> Settings:
        return copies[old.data].analysis(analyse(datasets[old.data], old, progress)).settings.sandbox_key

    def sandboxes_of(bookmark: Bookmark) -> Sandboxes:
        """Convert the sandboxes whose data is in the file, and leave out the rest."""
        return {
            sandbox_key(settings): Sandbox((copies[settings.data].draft(sandbox.draft),))
            for settings, sandbox in bookmark.sandboxes.items()
            if settings.data in copies
        }

    def anonymous(bookmark: Bookmark) -> Bookmark:
        copy = copies[bookmark.analysis.dataset.key]
        pin = pin_of(copy.analysis(pinned[bookmark]).settings) if bookmark in pinned else ()
        return Bookmark(
            analysis=copy.analysis(bookmark.analysis),
            view_state=replace(copy.view_state(bookmark.view_state), pin=pin),
            sandboxes=sandboxes_of(bookmark),
            title=redactor.redacted(bookmark.title),
            note=redactor.redacted(bookmark.note),
            renames=renames,
        )

    opening, *others = map(anonymous, bookmarks)
    warn_of_redaction(redactor, warnings)
    new_datasets = {key: copy.dataset for key, copy in copies.items()}
    return Workspace(tuple(others), opening.sandboxes, new_datasets, opening, renames)

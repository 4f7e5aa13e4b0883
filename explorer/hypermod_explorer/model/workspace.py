"""What a user has made in a tab, apart from settings: uploads, bookmarks, sandboxes and communities' names."""

from dataclasses import dataclass, field, replace

from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.sandbox import Sandboxes
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState


@dataclass(frozen=True, eq=False)
class Bookmark:
    """A saved state of the page. It keeps its results, so returning to it takes no time."""

    analysis: Analysis
    view_state: ViewState = field(default_factory=ViewState)
    sandboxes: Sandboxes = field(default_factory=dict)
    title: str = ""
    note: str = ""
    renames: Renames = field(default_factory=Renames)  # kept equal to the workspace's


@dataclass(frozen=True, eq=False)
class Workspace:
    bookmarks: tuple[Bookmark, ...] = ()
    sandboxes: Sandboxes = field(default_factory=dict)
    datasets: dict[str, Dataset] = field(default_factory=dict)  # the user's own, by key
    opening: Bookmark | None = None  # the view that a saved file opens on
    renames: Renames = field(default_factory=Renames)

    @property
    def is_empty(self) -> bool:
        has_uploads = any(one.is_upload for one in self.datasets.values())
        return not (self.bookmarks or self.sandboxes or self.renames or has_uploads)

    def with_shared_renames(self) -> "Workspace":
        """Return the workspace with its community names copied into every bookmark."""

        def renamed(bookmark: Bookmark) -> Bookmark:
            return bookmark if bookmark.renames == self.renames else replace(bookmark, renames=self.renames)

        return replace(
            self, bookmarks=tuple(map(renamed, self.bookmarks)), opening=self.opening and renamed(self.opening)
        )

    def datasets_with(self, dataset: Dataset) -> dict[str, Dataset]:
        """Return the user's data sets with this one added. It replaces any earlier reading of the same files."""
        others = {key: old for key, old in self.datasets.items() if old.origin != dataset.origin}
        return others | {dataset.key: dataset}

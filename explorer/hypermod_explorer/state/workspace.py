"""What a user has made in a tab, apart from choices: bookmarks and sandboxes."""

from dataclasses import dataclass, field

from hypermod_explorer.learn.content import Sandboxes
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState


@dataclass(frozen=True, eq=False)
class Bookmark:
    """A state of the page with all that had been worked out for it, so that going back to it takes no time."""

    analysis: Analysis
    view_state: ViewState = field(default_factory=ViewState)
    sandboxes: Sandboxes = field(default_factory=dict)
    title: str = ""
    note: str = ""


@dataclass(frozen=True)
class Workspace:
    bookmarks: tuple[Bookmark, ...] = ()
    sandboxes: Sandboxes = field(default_factory=dict)
    own: dict[str, Dataset] = field(default_factory=dict)
    opening: Bookmark | None = None  # the view that a saved file opens on

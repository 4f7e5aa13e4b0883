"""A partition and a hypergraph that the user has changed by hand, with its history."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from hypermod import Component, InputError, Result
from hypermod.detection import objective_behind
from hypermod.score import score
from hypermod.support.arrays import Floats, Ints
from hypermod.support.text import listed
from hypermod_explorer.model.settings import Settings

_MOST_UNDOS = 200


@dataclass(frozen=True, eq=False)
class Draft:
    """One state of the sandbox: a hypergraph, a partition of it, and where its people are drawn."""

    paper: Result  # the method's result on this hypergraph, whose Q is the one to beat
    membership: Ints
    positions: Floats
    words: str = ""  # describes the edit that made this draft
    run: Result | None = None  # the run of the method that made this draft, if any

    @property
    def part(self) -> Component:
        return self.paper.component

    @property
    def q(self) -> float:
        return score(objective_behind(self.paper), self.membership)

    def places_of(self, people: Sequence[str]) -> list[int]:
        """Return the node index of each id, or refuse if one is unknown or none is given."""
        index = {node: place for place, node in enumerate(self.part.nodes)}
        strangers = [person for person in people if person not in index]
        if strangers:
            raise InputError(f"There is nobody called {listed(strangers)} here.")
        if not people:
            raise InputError("Pick some people first: click them, draw around them, or type their ids.")
        return [index[person] for person in dict.fromkeys(people)]

    def with_partition(self, membership: Ints, words: str, run: Result | None = None) -> "Draft":
        return replace(self, membership=membership, words=words, run=run)


@dataclass(frozen=True)
class Sandbox:
    """A history of drafts, for undo and redo."""

    drafts: tuple[Draft, ...]
    at: int = 0  # the index of the draft on show

    @property
    def draft(self) -> Draft:
        return self.drafts[self.at]

    def then(self, draft: Draft) -> "Sandbox":
        """Add a draft after the one on show, and drop those that were undone."""
        drafts = (*self.drafts[: self.at + 1], draft)[-_MOST_UNDOS:]
        return Sandbox(drafts, len(drafts) - 1)

    def stepped(self, by: int) -> "Sandbox":
        """Redo so many edits, or undo them if `by` is negative."""
        return replace(self, at=min(max(self.at + by, 0), len(self.drafts) - 1))


Sandboxes = Mapping[Settings, Sandbox]  # keyed by Settings.sandbox_key

"""Weighs the links of a drawing by how often their two people met, so that strong ties show and chance ones fade."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from hypermod.data.edges import Edges
from hypermod.data.weights import in_units, unit_of
from hypermod.partitions.projection import project
from hypermod.support.arrays import Floats, Ints

_FULL_INK_FOR = (2, 0.1)  # at most this many links for each person, and this share of them all, are at full strength
_LEAST_CONTRAST = 4  # full strength takes this many times the fewest meetings, if any link has so many
_DRAWN_PER_PERSON = 10  # more lines than this merge into a haze, however faint each is
_FAINT_PER_PERSON = 1.5  # lines at full strength that all the faint ones may add up to, so sparse drawings stay dark
_FAINTEST = (0.08, 0.5)  # bounds on the least strength of a line


class Links(NamedTuple):
    """The clique projection of a drawing's groups."""

    first: Ints
    second: Ints
    strengths: Floats | None  # in proportion to the meetings, up to 1; None if all are drawn alike
    percents: Ints | None  # the strengths of the lines, from 1 to 100, and 0 for a link that is left out

    @property
    def ends(self) -> tuple[Ints, Ints]:
        return self.first, self.second

    def unweighted(self) -> "Links":
        return Links(self.first, self.second, None, None)

    def as_lines(self) -> dict[str, Any]:
        """Return the part of a scene's setting that describes these links, when each is drawn as a line."""
        if self.percents is None:
            return {"links": [self.first.tolist(), self.second.tolist()], "linkNote": ""}
        note = "Darker links mean more meetings."
        left_out = np.count_nonzero(self.percents == 0)
        if left_out:
            note += f" Weak ones are left out: {left_out:,} of {len(self.percents):,}."
        return {"links": [self.first.tolist(), self.second.tolist(), self.percents.tolist()], "linkNote": note}

    def as_density(self) -> dict[str, Any]:
        """Return the same for a density picture, which leaves no link out."""
        return {
            "links": None,
            "linkNote": "" if self.strengths is None else "The shading weighs links by their meetings.",
        }


def links_of(edges: Edges, meetings: Floats, people: int) -> Links:
    """Link every two people who share a group. A link's meetings are those of all the groups that hold both."""
    graph = project(edges, in_units(meetings, unit_of(meetings)), people)
    first, second = graph.links()
    weights = graph.weights[graph.owners() < graph.neighbours]
    if np.isclose(weights.min(), weights.max(), atol=0):
        return Links(first, second, None, None)

    per_person, share = _FULL_INK_FOR
    full = _heaviest(weights, min(per_person * people, int(share * len(weights))))
    full = max(full, min(_LEAST_CONTRAST * weights.min(), weights.max()))
    strengths = np.minimum(weights / full, 1)

    # Everyone keeps their strongest link, so that nobody seems to have met no one.
    strongest = np.zeros(people)
    np.maximum.at(strongest, graph.owners(), graph.weights)
    least = np.minimum(strongest, _heaviest(weights, _DRAWN_PER_PERSON * people))
    is_drawn = weights >= np.minimum(least[first], least[second])
    faintest = np.clip(_FAINT_PER_PERSON * people / len(weights), *_FAINTEST)
    percents = np.where(is_drawn, np.rint(100 * np.maximum(strengths, faintest)), 0).astype(np.int32)
    return Links(first, second, strengths, percents)


def common_note(notes: Sequence[str]) -> str:
    """Return one note on the links of several drawings. If their notes differ, it gives no counts."""
    if len(set(notes)) == 1:
        return notes[0]
    sentences = [sentence.strip() for note in notes for sentence in note.split(".") if sentence]
    return " ".join(dict.fromkeys(re.sub(r": [\d,]+ of [\d,]+", " of crowded panels", f"{one}.") for one in sentences))


def _heaviest(weights: Floats, rank: int) -> float:
    """Return the weight of this rank, counted from 0 for the heaviest, or the lightest if there are too few."""
    place = max(len(weights) - 1 - rank, 0)
    return float(np.partition(weights, place)[place])

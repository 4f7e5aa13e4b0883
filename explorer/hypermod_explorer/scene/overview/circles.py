"""Lays out the overview: a circle for each community, at each frame. A circle of one person has radius 1."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypedDict

import numpy as np
from scipy.sparse import triu

from hypermod.data.edges import Edges
from hypermod.layout.circles import compacted, pack_circles
from hypermod.partitions.projection import graph_of
from hypermod.support.arrays import Floats, Ints
from hypermod.support.text import counted
from hypermod_explorer.model.letters import letter
from hypermod_explorer.scene.drawing.colours import ALONE
from hypermod_explorer.scene.overview.mix import MOSTLY, LabelColumn, Mix, mixes_of
from hypermod_explorer.scene.overview.outside import OuterLinks, incidence
from hypermod_explorer.scene.steps.frames import Frame, partition_at

POOL = -1  # in place of a community's number
_SMALLEST = 1 / 1500  # share of everybody; a smaller community would be a speck, and is pooled
_DWARFED_BELOW = 1 / 40  # share of the largest community; smaller ones are pooled too,
_MOST_DWARFED = 0.08  # as long as they hold at most this share of everybody
_ALWAYS_DRAWN = 8  # communities of two or more
_ALL_LINKS_UP_TO = 28  # all pairs of eight circles
_MOST_LINKS = 120
_SUMMARY_FROM = 12  # circles; so many are summed up in a sentence
_ROOM = 0.2  # around a circle, as a share of a middling one's radius; less where there are many


class Mark(TypedDict):
    """One circle: a community, or the pool of small ones."""

    key: int  # the community's number in the frames, or POOL
    letter: str
    colour: str
    size: int
    communities: int
    x: float
    y: float
    radius: float
    mixes: list[Mix]  # for each label column


class Picture(TypedDict):
    """The overview of one partition."""

    marks: list[Mark]  # largest first, and the pool last
    links: list[tuple[int, int, int]]  # two marks and the groups that they share, strongest last
    ties: list[tuple[int, int, int]]  # a mark, a neighbour outside and their groups
    extent: list[float]  # left, right, bottom, top
    note: str
    summaries: list[str]  # for each label column


class Overview(TypedDict):
    pictures: list[Picture]
    pictureAt: list[int]  # for each frame


class Subject(NamedTuple):
    """The groups and labels that all the pictures of a run share."""

    edges: Edges
    columns: Sequence[LabelColumn]
    outside: OuterLinks | None

    @property
    def aspect(self) -> float:
        """Return the picture's width over its height. Without labels beside it, it has the whole width."""
        return 1.35 if self.columns else 2.2


def overview_of(frames: Sequence[Frame], data: Subject) -> Overview:
    """Lay out the last partition, and start each earlier community from where its people end up."""
    changes = [index for index, frame in enumerate(frames) if frame.nodes]
    last, places = _picture(*partition_at(frames, changes[-1]), data, None)
    earlier = [_picture(*partition_at(frames, index), data, places)[0] for index in changes[:-1]]
    picture_at = np.searchsorted(changes, np.arange(len(frames)), side="right") - 1
    return Overview(pictures=[*earlier, last], pictureAt=picture_at.tolist())


def drawn_count(sizes: Ints) -> int:
    """Return how many of these communities, largest first, get a circle of their own.

    Communities of equal size are all pooled or all shown.
    """
    total = sizes.sum()
    up_to_its_size = np.append(np.cumsum(sizes[::-1])[::-1], 0)[np.searchsorted(-sizes, -sizes)]
    is_dwarfed = (sizes < _DWARFED_BELOW * sizes[0]) & (up_to_its_size <= _MOST_DWARFED * total)
    count = int(np.count_nonzero((sizes >= max(2, _SMALLEST * total)) & ~is_dwarfed))
    count = max(count, min(_ALWAYS_DRAWN, int(np.count_nonzero(sizes >= max(2, _DWARFED_BELOW * sizes[0])))), 1)
    return len(sizes) if count == len(sizes) - 1 else count  # a pool of one would only hide its name


def _picture(
    membership: Ints, colours: Mapping[int, str], data: Subject, places: Floats | None
) -> tuple[Picture, Floats]:
    """Return the picture of a partition, and the centre of each person's circle.

    `places` has a starting point for each person. Without it, the circles are laid out afresh.
    """
    letters, membership, all_sizes = np.unique(membership, return_inverse=True, return_counts=True)
    keys = np.argsort(-all_sizes, kind="stable")
    drawn = drawn_count(all_sizes[keys])
    rank_of = np.zeros(len(all_sizes), dtype=np.int32)
    rank_of[keys] = np.arange(len(keys))
    mark_of = np.minimum(rank_of, drawn)[membership]
    sizes = np.bincount(mark_of)

    first, second, groups = _shared_groups(data.edges, mark_of, len(sizes))
    radii = np.sqrt(sizes)
    room = _ROOM * min(1, (_ALWAYS_DRAWN / len(sizes)) ** 0.25)
    spaced = radii + room * np.sqrt(np.median(sizes[mark_of]) * radii / radii.max())
    if places is None:
        strongest = _strongest(first, second, groups, 3)
        ties = graph_of(first[strongest], second[strongest], groups[strongest].astype(float), len(sizes))
        centres = pack_circles(spaced, ties, data.aspect)
    else:
        means = np.column_stack([np.bincount(mark_of, axis) / sizes for axis in places.T])
        centres = compacted(means, spaced, data.aspect)

    mixes = [mixes_of(column, mark_of, len(sizes)) for column in data.columns]
    marks = []
    for rank, size in enumerate(sizes.tolist()):
        key = POOL if rank == drawn else int(letters[keys[rank]])
        x, y = centres[rank].round(2).tolist()
        marks.append(
            Mark(
                key=key,
                letter="" if key == POOL else letter(key),
                colour=colours.get(key, ALONE) if size > 1 else ALONE,
                size=size,
                communities=len(keys) - drawn if key == POOL else 1,
                x=x,
                y=y,
                radius=round(size**0.5, 2),
                mixes=[column[rank] for column in mixes],
            )
        )
    shown = _shown_links(first, second, groups)
    low = (centres - radii[:, None]).min(axis=0).tolist()
    high = (centres + radii[:, None]).max(axis=0).tolist()
    picture = Picture(
        marks=marks,
        links=list(zip(first[shown].tolist(), second[shown].tolist(), groups[shown].tolist(), strict=True)),
        ties=data.outside.ties(mark_of) if data.outside else [],
        extent=[low[0], high[0], low[1], high[1]],
        note=_note(all_sizes[keys[drawn:]], len(shown), len(groups), bool(data.columns)),
        summaries=[_summary(column[:drawn], sizes[:drawn]) for column in mixes],
    )
    return picture, centres[mark_of]


def _shared_groups(edges: Edges, mark_of: Ints, count: int) -> tuple[Ints, Ints, Ints]:
    """Return each linked pair of circles, and the number of groups with members in both."""
    ends = mark_of[edges.pins]
    spans = np.minimum.reduceat(ends, edges.starts[:-1]) != np.maximum.reduceat(ends, edges.starts[:-1])
    spanning = Edges(edges.starts, ends)[spans]
    table = incidence(spanning.starts, spanning.pins, count)
    pairs = triu(table.T @ table, 1).tocoo()
    return pairs.row, pairs.col, pairs.data


def _strongest(first: Ints, second: Ints, groups: Ints, each: int) -> Ints:
    """Return the indices of the links that are among the `each` strongest at either of their ends."""
    ends = np.concatenate((first, second))
    order = np.lexsort((-np.tile(groups, 2), ends))
    rank = np.arange(len(ends)) - np.searchsorted(ends[order], ends[order])
    return np.unique(order[rank < each] % max(len(groups), 1))


def _shown_links(first: Ints, second: Ints, groups: Ints) -> Ints:
    shown = np.arange(len(groups)) if len(groups) <= _ALL_LINKS_UP_TO else _strongest(first, second, groups, 2)
    return shown[np.argsort(groups[shown], kind="stable")][-_MOST_LINKS:]


def _note(pooled: Ints, shown: int, links: int, has_labels: bool) -> str:
    """Explain what the circles, rings and lines stand for."""
    sentences = ["Area: people. Ring: labels." if has_labels else "Area: people."]
    if links:
        sentences.append("Lines: shared groups." if shown == links else "Lines: most shared groups.")
    if len(pooled):
        sentences.append(f"+{len(pooled):,}: communities of up to {counted(int(pooled[0]), 'person')}.")
    return " ".join(sentences)


def _summary(mixes: Sequence[Mix], sizes: Ints) -> str:
    """Sum up how pure the communities are, if they are too many to list and at least half are mostly one label."""
    if len(mixes) < _SUMMARY_FROM:
        return ""
    pairs = zip(mixes, sizes.tolist(), strict=True)
    alike = sum(bool(mix["slices"]) and mix["slices"][0][1] >= MOSTLY * size for mix, size in pairs)
    if 2 * alike < len(mixes):
        return ""
    span = f"{sizes[0]:,}" if sizes[0] == sizes[-1] else f"{sizes[-1]:,} to {sizes[0]:,}"
    which = "All" if alike == len(mixes) else f"{alike:,} of these"
    return f"{which} {len(mixes):,} are at least two thirds one label. Each has {span} people."

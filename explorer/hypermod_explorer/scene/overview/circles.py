"""The overview: a circle for each community, at each frame of the run. Its unit is the radius of one person's area."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypedDict

import numpy as np
from scipy.sparse import triu

from hypermod.data.edges import Edges
from hypermod.layout.circles import pack_circles, settled
from hypermod.partitions.projection import graph_of
from hypermod.support.arrays import Floats, Ints
from hypermod.support.text import counted
from hypermod_explorer.model.letters import letter
from hypermod_explorer.scene.drawing.colours import ALONE
from hypermod_explorer.scene.overview.mix import MOSTLY, LabelColumn, Mix, mixes_of
from hypermod_explorer.scene.overview.outside import Outside, touched
from hypermod_explorer.scene.steps.frames import Frame, partition_at

POOL = -1  # in place of a community's number
_SMALLEST = 1 / 1500  # of everybody: a smaller community would be a speck
_DWARFED = (1 / 40, 0.08)  # those below this share of the largest are pooled too, up to this share of everybody
_ALWAYS_DRAWN = 8  # communities of two or more
_ALL_LINKS_UP_TO = 28
_MOST_LINKS = 120
_SUMMARY_FROM = 12  # marks
_ROOM = 0.2  # around a circle, as a share of a middling one's radius; less where there are many


class Mark(TypedDict):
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
    """What all the pictures of a run are about."""

    edges: Edges
    columns: Sequence[LabelColumn]
    outside: Outside | None

    @property
    def aspect(self) -> float:
        """Without labels, the overview has the whole width."""
        return 1.35 if self.columns else 2.2


def overview_of(frames: Sequence[Frame], subject: Subject) -> Overview:
    """The last partition is laid out, and each earlier community starts from where its people end."""
    changes = [index for index, frame in enumerate(frames) if frame.nodes]
    last, places = _picture(*partition_at(frames, changes[-1]), subject, None)
    earlier = [_picture(*partition_at(frames, index), subject, places)[0] for index in changes[:-1]]
    picture_at = np.searchsorted(changes, np.arange(len(frames)), side="right") - 1
    return Overview(pictures=[*earlier, last], pictureAt=picture_at.tolist())


def drawn_count(sizes: Ints) -> int:
    """How many of these communities, largest first, have a mark of their own. Those of one size fare alike."""
    total = sizes.sum()
    up_to_its_size = np.append(np.cumsum(sizes[::-1])[::-1], 0)[np.searchsorted(-sizes, -sizes)]
    is_dwarfed = (sizes < _DWARFED[0] * sizes[0]) & (up_to_its_size <= _DWARFED[1] * total)
    count = int(np.count_nonzero((sizes >= max(2, _SMALLEST * total)) & ~is_dwarfed))
    count = max(count, min(_ALWAYS_DRAWN, int(np.count_nonzero(sizes >= max(2, _DWARFED[0] * sizes[0])))), 1)
    return len(sizes) if count == len(sizes) - 1 else count  # a pool of one would only hide its name


def _picture(
    membership: Ints, colours: Mapping[int, str], subject: Subject, places: Floats | None
) -> tuple[Picture, Floats]:
    """And the place of each person's mark."""
    all_sizes = np.bincount(membership)
    keys = np.argsort(-all_sizes, kind="stable")[: np.count_nonzero(all_sizes)]
    drawn = drawn_count(all_sizes[keys])
    rank_of = np.zeros(len(all_sizes), dtype=np.int32)
    rank_of[keys] = np.arange(len(keys))
    mark_of = np.minimum(rank_of, drawn)[membership]
    sizes = np.bincount(mark_of)

    first, second, groups = _shared_groups(subject.edges, mark_of, len(sizes))
    radii = np.sqrt(sizes)
    room = _ROOM * min(1, (_ALWAYS_DRAWN / len(sizes)) ** 0.25)
    spaced = radii + room * np.sqrt(np.median(sizes[mark_of]) * radii / radii.max())
    if places is None:
        strongest = _strongest(first, second, groups, 3)
        ties = graph_of(first[strongest], second[strongest], groups[strongest].astype(float), len(sizes))
        centres = pack_circles(spaced, ties, subject.aspect)
    else:
        means = np.column_stack([np.bincount(mark_of, axis) / sizes for axis in places.T])
        centres = settled(means, spaced, subject.aspect)

    mixes = [mixes_of(column, mark_of, len(sizes)) for column in subject.columns]
    marks = []
    for rank, size in enumerate(sizes.tolist()):
        key = POOL if rank == drawn else int(keys[rank])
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
        ties=subject.outside.ties(mark_of) if subject.outside else [],
        extent=[low[0], high[0], low[1], high[1]],
        note=_note(all_sizes[keys[drawn:]], len(shown), len(groups), bool(subject.columns)),
        summaries=[_summary(column[:drawn], sizes[:drawn]) for column in mixes],
    )
    return picture, centres[mark_of]


def _shared_groups(edges: Edges, mark_of: Ints, count: int) -> tuple[Ints, Ints, Ints]:
    """Each pair of marks, and how many groups have members in both."""
    ends = mark_of[edges.pins]
    spans = np.minimum.reduceat(ends, edges.starts[:-1]) != np.maximum.reduceat(ends, edges.starts[:-1])
    spanning = Edges(edges.starts, ends)[spans]
    table = touched(spanning.starts, spanning.pins, count)
    pairs = triu(table.T @ table, 1).tocoo()
    return pairs.row, pairs.col, pairs.data


def _strongest(first: Ints, second: Ints, groups: Ints, each: int) -> Ints:
    """The links that are among so many strongest of either end."""
    ends = np.concatenate((first, second))
    order = np.lexsort((-np.tile(groups, 2), ends))
    rank = np.arange(len(ends)) - np.searchsorted(ends[order], ends[order])
    return np.unique(order[rank < each] % max(len(groups), 1))


def _shown_links(first: Ints, second: Ints, groups: Ints) -> Ints:
    shown = np.arange(len(groups)) if len(groups) <= _ALL_LINKS_UP_TO else _strongest(first, second, groups, 2)
    return shown[np.argsort(groups[shown], kind="stable")][-_MOST_LINKS:]


def _note(pooled: Ints, shown: int, links: int, has_labels: bool) -> str:
    sentences = ["Area: people. Ring: labels." if has_labels else "Area: people."]
    if links:
        sentences.append("Lines: shared groups." if shown == links else "Lines: most shared groups.")
    if len(pooled):
        sentences.append(f"+{len(pooled):,}: communities of up to {counted(int(pooled[0]), 'person')}.")
    return " ".join(sentences)


def _summary(mixes: Sequence[Mix], sizes: Ints) -> str:
    """For more communities than a list can show."""
    if len(mixes) < _SUMMARY_FROM:
        return ""
    pairs = zip(mixes, sizes.tolist(), strict=True)
    alike = sum(bool(mix["slices"]) and mix["slices"][0][1] >= MOSTLY * size for mix, size in pairs)
    if 2 * alike < len(mixes):
        return ""
    span = f"{sizes[0]:,}" if sizes[0] == sizes[-1] else f"{sizes[-1]:,} to {sizes[0]:,}"
    which = "All" if alike == len(mixes) else f"{alike:,} of these"
    return f"{which} {len(mixes):,} are at least two thirds one label. Each has {span} people."

"""The lesson's own data, apart from whatever the user has open."""

from collections.abc import Callable, Iterable
from functools import cache

from hypermod import Hypergraph, datasets
from hypermod._internal.progress import silent
from hypermod.hypergraph import amended
from hypermod_explorer.model.analysis import Analysis, analyse
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset


def _made_up(title: str, groups: Iterable[Iterable[object]]) -> Callable[[], Hypergraph]:
    return lambda: amended(Hypergraph(groups), title=title)


LESSON_DATA: dict[str, Callable[[], Hypergraph]] = {
    "twins": _made_up("Two hypergraphs", [*map(tuple, "ABD BCE ACF ABC abd bce acf".split())]),
    "strangers": _made_up("Six separate groups", [range(first, first + 3) for first in range(1, 19, 3)]),
    "dead-end": _made_up("A dead end", [*map(tuple, "134 178 189 236 345 347 378 459".split())]),
}


@cache
def subject(name: str) -> Analysis:
    hypergraph = LESSON_DATA[name]() if name in LESSON_DATA else datasets.load(name)
    return analyse(Dataset(f"lesson-{name}", hypergraph), Settings(k=3, component=ALL), silent)

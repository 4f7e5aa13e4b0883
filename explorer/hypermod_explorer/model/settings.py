"""Everything a user has chosen, and its form in the page's address."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from hypermod import Hypergraph
from hypermod.detection import METHODS, MOST_EFFORT
from hypermod_explorer.model.url_query import Query, among, number, parsed, written

ALL = 0  # as a component's number
LINK_STYLES = ("lines", "density")


@dataclass(frozen=True)
class Slice:
    start: str = ""
    end: str = ""
    min_meetings: int = 1
    without: tuple[str, ...] = ()  # each "column=value", or a value alone

    def of(self, hypergraph: Hypergraph) -> Hypergraph:
        if self == Slice():
            return hypergraph
        without: dict[str, list[str]] = {}
        for text in self.without:
            column, value = _label_named(text, hypergraph)
            without.setdefault(column, []).append(value)
        least = self.min_meetings if self.min_meetings != 1 else 0  # a weight below 1 is still a meeting
        return hypergraph.slice(self.start or None, self.end or None, min_meetings=least, without=without)


def _label_named(text: str, hypergraph: Hypergraph) -> tuple[str, str]:
    for column in hypergraph.labels:
        if text.lower().startswith(f"{column.lower()}="):
            return column, text[len(column) + 1 :]
    for column in hypergraph.labels:
        if text in hypergraph.label_counts(column):
            return column, text
    column, equals, value = text.partition("=")
    return (column, value) if equals else (next(iter(hypergraph.labels), "class"), text)


@dataclass(frozen=True)
class Settings:
    data: str = "simulated-school"
    k: int | None = None  # None: whichever suits the data
    component: int = 1
    start: str = ""
    end: str = ""
    min_meetings: int = 1
    without: tuple[str, ...] = ()
    weighted: bool = False
    resolution: float = 1.0
    method: str = "spectral"
    seed: int = 0
    effort: float = 1.0
    links: str = "lines"
    layout: int = 0  # 0: everyone's usual place; otherwise the seed of a fresh layout

    @property
    def slice(self) -> Slice:
        return Slice(self.start, self.end, self.min_meetings, self.without)

    @property
    def subject(self) -> "Settings":
        """Just what decides the component and its score."""
        return replace(self, method="spectral", seed=0, effort=1.0, links="lines", layout=0)

    def query(self) -> str:
        return written(self, data=self.data, component="all" if self.component == ALL else self.component)


def settings_from(query: Query, data: str) -> tuple[Settings, list[str]]:
    """The choices in an address, and the parts that made no sense."""
    values, ignored = parsed(query, PARSERS)
    return replace(Settings(data, without=tuple(query.get("without", ()))), **values), ignored


PARSERS: dict[str, Callable[[str], object]] = {
    "data": str,
    "k": number(int, 2),
    "component": lambda text: ALL if text == "all" else number(int, 1)(text),
    "start": str,
    "end": str,
    "min_meetings": number(int, 1),
    "weighted": lambda text: among(("0", "1", "false", "true"))(text.lower()) in ("1", "true"),
    "resolution": number(float, 1e-6),
    "method": among(METHODS),
    "seed": number(int, 0),
    "effort": number(float, 1e-6, MOST_EFFORT),
    "links": among(LINK_STYLES),
    "layout": number(int, 0),
}

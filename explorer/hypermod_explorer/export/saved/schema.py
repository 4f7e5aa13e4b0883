"""What the file's JSON holds. A field with a default may be missing, so adding one breaks no older file."""

import sys
from typing import Annotated, Literal

from msgspec import Meta, Struct

from hypermod import Phase
from hypermod.data.about import About
from hypermod.data.timetable import Kind
from hypermod_explorer.model.letters import LAST_LETTER
from hypermod_explorer.model.settings import Count, MethodName, Positive, Resolution, Settings, Weights
from hypermod_explorer.model.view_state import ViewState

Finite = Annotated[float, Meta(ge=-sys.float_info.max, le=sys.float_info.max)]
Index = Annotated[int, Meta(ge=0, lt=2**31)]
Letter = Annotated[int, Meta(ge=0, le=LAST_LETTER)]
Points = list[tuple[Finite, Finite]]


class SavedStep(Struct):
    phase: Phase
    community: Annotated[int, Meta(ge=-1)]
    q: Finite
    nodes: list[Index]
    sources: list[Index]
    targets: list[Index]
    gains: list[Finite]
    kept: Count
    vector: list[Finite] | None = None
    singular_value: float | Literal["inf"] | None = None
    origin: str = ""


class SavedResult(Struct):
    q: Finite
    membership: list[Index]
    start: list[Index]
    start_q: Finite
    steps: list[SavedStep]
    method: MethodName = "spectral"
    resolution: Resolution = 1.0
    weights: Weights = "once"
    seed: Count = 0
    effort: Positive = 1.0
    note: str = ""
    fit: dict[int, dict[str, Finite]] | None = None
    evidence: Finite | None = None
    scales: tuple["SavedResult", ...] = ()
    pending: bool = False  # a level whose trace was never worked out; `start` is then its partition, with no steps


class SavedAnalysis(Struct, rename={"settings": "choices", "base_results": "papers"}):
    settings: Settings
    positions: list[Points] | None  # None for the overview of data that is too large to draw
    base_results: list[SavedResult]
    searched: list[SavedResult] | None = None
    listed: dict[int, SavedResult] = {}
    outer: str | None = None  # the analysis that found the community which this one is inside


class SavedDraft(Struct):
    groups: list[list[str]]
    weights: list[Positive]
    membership: list[Index]
    positions: Points
    paper: SavedResult
    words: str = ""
    run: SavedResult | None = None


class SavedSandbox(Struct, rename={"settings": "choices"}):
    settings: Settings
    draft: str


class SavedBookmark(Struct, rename={"analysis": "outcome", "view_state": "place"}):
    analysis: str
    view_state: ViewState = ViewState()
    sandboxes: tuple[SavedSandbox, ...] = ()
    title: str = ""
    note: str = ""
    pinned: str | None = None  # the analysis that the view state's pin names


class SavedDataset(Struct):
    about: About
    people: list[str]
    labels: dict[str, dict[str, str]]
    meetings: str
    from_contacts: bool = False
    home: Points | None = None
    origin: str | None = None  # the built-in data set that this is a copy of, or ""; older files do not say
    letters: dict[str, list[list[Letter | None]]] = {}  # the reference's, for each person


class SavedRename(Struct):
    data: str  # a key of the manifest's `data`
    members: list[str]
    name: str


class SavedPeriod(Struct):
    start: Finite
    end: Finite
    kind: Kind
    ticks: Annotated[int, Meta(ge=1)]
    crossing_ticks: Count


class SavedPeriodName(Struct):
    data: str  # a key of the manifest's `data`, or the name of a built-in data set
    start: Finite
    end: Finite
    name: str


class Header(Struct):
    """What every version of the manifest has."""

    version: Annotated[int, Meta(ge=1)]
    written_by: str = ""
    format: Literal["hypermod"] = "hypermod"


class Manifest(Header, kw_only=True):
    data: dict[str, str]
    view: SavedBookmark
    bookmarks: tuple[SavedBookmark, ...] = ()
    renames: tuple[SavedRename, ...] = ()
    periods: dict[str, list[SavedPeriod]] = {}  # by data set, where they had been found
    period_names: tuple[SavedPeriodName, ...] = ()

"""Options that several commands share."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, fields, is_dataclass
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from hypermod import Hypergraph, InputError, Result, detect
from hypermod.detection import check_settings, for_each
from hypermod.formats.options import FORMATS, ROLES, ReadOptions
from hypermod.reading import read_with
from hypermod.score import check_resolution
from hypermod_explorer.cli.terminal import progress_bar, remark
from hypermod_explorer.model.settings import Slice
from hypermod_explorer.scene.summary import reading_sentences

Data = Annotated[str, Argument(help="A file, a folder, or a name that `hypermod datasets` lists.", show_default=False)]
AsJson = Annotated[bool, Option("--json", help="Print JSON.")]


def _option(panel: str, *names: str, help: str, metavar: str | None = None) -> Any:
    return Option(*names, help=help, metavar=metavar, rich_help_panel=panel, show_default=False)


@dataclass(frozen=True)
class Reading:
    labels: Annotated[Path | None, _option("Reading", help="A table of ids and their labels.", metavar="FILE")] = None
    format: Annotated[str | None, _option("Reading", help=f"One of: {', '.join(FORMATS)}.", metavar="NAME")] = None
    columns: Annotated[
        str | None, _option("Reading", help=f"Each column's role, with commas: {', '.join(ROLES)}.", metavar="ROLES")
    ] = None
    header: Annotated[
        bool | None, _option("Reading", "--header/--no-header", help="Whether the first row has names.")
    ] = None
    bin_width: Annotated[
        float | None, _option("Reading", help="Seconds that count as one moment.", metavar="SECONDS")
    ] = None
    date_order: Annotated[str | None, _option("Reading", help="dmy or mdy.", metavar="ORDER")] = None
    decimal: Annotated[str | None, _option("Reading", help="point or comma.", metavar="MARK")] = None
    encoding: Annotated[str | None, _option("Reading", help="Such as cp1250.", metavar="NAME")] = None

    @property
    def options(self) -> ReadOptions:
        return ReadOptions(**{field.name: getattr(self, field.name) for field in fields(ReadOptions)})

    def read(self, data: str, explain: bool = True) -> Hypergraph:
        with progress_bar() as progress:
            hypergraph = read_with(data, self.labels, self.options, progress)
        for sentence in [f"{hypergraph.about.title}:", *reading_sentences(hypergraph)] if explain else ():
            remark(sentence)
        for warning in hypergraph.about.warnings:
            remark(f"Warning: {warning}", "yellow")
        return hypergraph


@dataclass(frozen=True)
class Slicing:
    start: Annotated[
        str,
        _option(
            "Slice", "--from", help="Seconds, 'day 2 12:00', a date and time, or 12:00 for every day.", metavar="TIME"
        ),
    ] = ""
    end: Annotated[str, _option("Slice", "--to", help="The first moment that is left out.", metavar="TIME")] = ""
    min_meetings: Annotated[int, _option("Slice", help="Keep groups that met at least this often.", metavar="N")] = 1
    without: Annotated[
        list[str] | None,
        _option("Slice", help="Leave out people, as in class=Teachers. Can be repeated.", metavar="LABEL"),
    ] = None

    def of(self, hypergraph: Hypergraph) -> Hypergraph:
        return Slice(self.start, self.end, self.min_meetings, tuple(self.without or ())).of(hypergraph)


@dataclass(frozen=True)
class Finding:
    k: Annotated[int | None, Option("-k", help="The group size. Without it, every size.", show_default=False)] = None
    method: Annotated[str, Option(help="spectral, the paper's method, or search, which often finds a higher Q.")] = (
        "spectral"
    )
    seed: Annotated[int, Option(help="Of the search, and of samples.")] = 0
    effort: Annotated[float, Option(help="Of the search: 10 does up to ten times the work.")] = 1.0
    resolution: Annotated[float, Option(help="γ. Above 1 gives smaller communities.")] = 1.0
    weighted: Annotated[bool, Option("--weighted", help="Count a group as often as it met.")] = False

    def __post_init__(self) -> None:
        check_settings(self.method, self.seed, self.effort)
        check_resolution(self.resolution)

    @property
    def settings(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "k"}

    def results(self, hypergraph: Hypergraph) -> list[Result]:
        if not hypergraph.nodes:
            raise InputError(f"{hypergraph.about.title} has no group of two or more people.")
        sizes = hypergraph.edge_counts if self.k is None else [self.k]
        parts = [part for k in sizes for part in hypergraph.uniform(k).components()]
        with progress_bar() as progress:
            return list(for_each(parts, lambda part: detect(part, **self.settings, record=False, progress=progress)))


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Let Typer see each field of a command's dataclass arguments as an option of its own."""
    own = inspect.signature(command).parameters
    groups: dict[str, Any] = {name: one.annotation for name, one in own.items() if is_dataclass(one.annotation)}

    @wraps(command)
    def flat(**values: Any) -> None:
        built = {
            name: group(**{field.name: values.pop(field.name) for field in fields(group)})
            for name, group in groups.items()
        }
        command(**values, **built)

    parameters = [
        parameter.replace(kind=parameter.KEYWORD_ONLY)
        for name, one in own.items()
        for parameter in (inspect.signature(one.annotation).parameters.values() if name in groups else [one])
    ]
    flat.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    flat.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return flat

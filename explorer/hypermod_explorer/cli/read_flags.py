"""The flags that say how to read a file."""

from dataclasses import dataclass, fields
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from hypermod import Hypergraph
from hypermod.formats.options import FORMATS, ROLES, ReadOptions
from hypermod.reading import read_with
from hypermod_explorer.cli.terminal import progress_bar, remark
from hypermod_explorer.scene.summary import reading_sentences


def _option(*names: str, help: str, metavar: str | None = None) -> Any:
    return Option(*names, help=help, metavar=metavar, rich_help_panel="Reading", show_default=False)


@dataclass(frozen=True)
class ReadFlags:
    labels: Annotated[Path | None, _option(help="A table of ids and their labels.", metavar="FILE")] = None
    format: Annotated[str | None, _option(help=f"One of: {', '.join(FORMATS)}.", metavar="NAME")] = None
    columns: Annotated[
        str | None, _option(help=f"Each column's role, with commas: {', '.join(ROLES)}.", metavar="ROLES")
    ] = None
    header: Annotated[bool | None, _option("--header/--no-header", help="Whether the first row has names.")] = None
    bin_width: Annotated[float | None, _option(help="Seconds that count as one moment.", metavar="SECONDS")] = None
    date_order: Annotated[str | None, _option(help="dmy or mdy.", metavar="ORDER")] = None
    decimal: Annotated[str | None, _option(help="point or comma.", metavar="MARK")] = None
    encoding: Annotated[str | None, _option(help="Such as cp1250.", metavar="NAME")] = None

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

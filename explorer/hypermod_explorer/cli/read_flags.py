"""The flags that say how to read a file. They follow from the declarations in `hypermod.formats.options`."""

from dataclasses import dataclass
from inspect import Parameter, Signature
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from hypermod import Hypergraph
from hypermod.formats.options import OPTIONS, ReadOption, ReadOptions
from hypermod.reading import read_with
from hypermod_explorer.cli.terminal import progress_bar, remark
from hypermod_explorer.scene.summary import reading_sentences

_LABELS = ReadOption("Labels", "A table of ids and their labels.", "FILE", kind=Path)


def _parameter(name: str, option: ReadOption) -> Parameter:
    flag = name.replace("_", "-")
    choices = f" One of: {', '.join(option.choices)}." if option.choices else ""
    declared = Option(
        f"--{flag}/--no-{flag}" if option.kind is bool else f"--{flag}",
        help=option.help + choices,
        metavar=option.metavar,
        rich_help_panel="Reading",
        show_default=False,
    )
    kind: Any = option.kind
    return Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=Annotated[kind | None, declared])


@dataclass(frozen=True)
class ReadFlags(ReadOptions):
    labels: Path | None = None

    __signature__ = Signature([_parameter(name, option) for name, option in ({"labels": _LABELS} | OPTIONS).items()])

    @property
    def options(self) -> ReadOptions:
        return ReadOptions(**{name: getattr(self, name) for name in OPTIONS})

    def read(self, data: str, explain: bool = True) -> Hypergraph:
        with progress_bar() as progress:
            hypergraph = read_with(data, self.labels, self.options, progress)
        for sentence in [f"{hypergraph.about.title}:", *reading_sentences(hypergraph)] if explain else ():
            remark(sentence)
        for warning in hypergraph.about.warnings:
            remark(f"Warning: {warning}", "yellow")
        return hypergraph

"""Options that several commands share, and the flags that are derived from the settings' declarations."""

import inspect
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, fields, is_dataclass
from functools import partial, wraps
from typing import Annotated, Any, get_args, get_origin

from typer import Argument, Option

from hypermod.errors import InputError
from hypermod_explorer.cli.groups import COMPUTING, group_of
from hypermod_explorer.model.declaration import Affects, Declaration
from hypermod_explorer.model.settings import SETTINGS
from hypermod_explorer.model.view_state import VIEW_STATE

DATA_HELP = "The data to open: a file, a folder, a saved .hypermod file, or a name that `hypermod datasets` lists."
_ANONYMISE_HELP = "Replace the ids with pseudonyms, drop labels that could identify someone, and list what was kept."
_SCHEDULER_HELP = "Run the random samples on the Dask scheduler at this address, instead of on this machine's cores."

Data = Annotated[str, Argument(help=DATA_HELP, show_default=False)]
AsJson = Annotated[bool, Option("--json", help="Print the whole result as JSON, instead of as text.")]
Anonymise = Annotated[bool, Option("--anonymise", help=_ANONYMISE_HELP)]
Scheduler = Annotated[
    str | None, Option(help=_SCHEDULER_HELP, metavar="ADDRESS", show_default=False, rich_help_panel=COMPUTING)
]
Given = dict[str, Any]  # the values of the flags that were given, by the name of their setting


@dataclass(frozen=True)
class DeclaredFlags:
    """An annotation on a command's `Given` argument, which stands for the flags of these settings."""

    declarations: tuple[Declaration, ...]


def setting_flags(parts: Affects) -> DeclaredFlags:
    """Return the flags of the settings that affect any of these parts."""
    return DeclaredFlags(tuple(one for one in SETTINGS.values() if one.flag and one.affects & parts))


def view_flags(*names: str) -> DeclaredFlags:
    """Return the flags of these fields of the view state."""
    return DeclaredFlags(tuple(VIEW_STATE[name] for name in names if VIEW_STATE[name].flag))


SliceFlags = Annotated[Given, setting_flags(Affects.SLICE)]
EveryComponentFlags = Annotated[Given, setting_flags(Affects.RESULTS & ~Affects.COMPONENT)]
ResultFlags = Annotated[Given, setting_flags(Affects.RESULTS)]
DrawnResultFlags = Annotated[Given, setting_flags(Affects.RESULTS | Affects.LAYOUT)]


def output_option(help: str) -> Any:
    return Option("-o", "--output", help=help, metavar="FILE", show_default=False)


def flattened(command: Callable[..., None]) -> Callable[..., None]:
    """Wrap a command so that Typer sees each declared flag, and each field of a dataclass argument, as an option."""
    parameters: list[inspect.Parameter] = []
    gatherers: dict[str, Callable[[dict[str, Any]], object]] = {}
    for name, parameter in inspect.signature(command).parameters.items():
        flat, gatherers[name] = _flat(parameter)
        parameters += [one.replace(kind=one.KEYWORD_ONLY) for one in flat]

    @wraps(command)
    def run(**values: Any) -> None:
        command(**{name: gather(values) for name, gather in gatherers.items()})

    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def _flat(parameter: inspect.Parameter) -> tuple[Iterable[inspect.Parameter], Callable[[dict[str, Any]], object]]:
    """Return the options that a parameter stands for, and a function that builds its value from theirs."""
    kind: Any = parameter.annotation
    if isinstance(kind, type) and is_dataclass(kind):
        own = inspect.signature(kind).parameters.values()
        return own, lambda values: kind(**{field.name: values[field.name] for field in fields(kind)})
    flags = get_args(kind)[1] if get_origin(kind) is Annotated else None
    if isinstance(flags, DeclaredFlags):
        options = [one for declared in flags.declarations for one in _parameters(declared)]
        return options, partial(_given, flags.declarations)
    return [parameter], lambda values: values[parameter.name]


def _parameters(declared: Declaration) -> Iterator[inspect.Parameter]:
    """Yield a setting's flag, and then any flags that are short for one of its values."""
    kind: Any = str  # the declaration parses the text itself
    if declared.type is bool:
        kind = bool
    elif declared.is_repeated:
        kind = list[str]
    option = Option(
        declared.flag,
        help=declared.help,
        metavar=declared.metavar,
        show_default=declared.written(declared.default) if declared.default else False,
        rich_help_panel=group_of(declared),
    )
    yield _optional(declared.name, kind, option)
    for switch, meant in declared.switches.items():
        help = f"This is short for {declared.flag} {meant}."
        yield _optional(switch, bool, Option(f"--{switch}", help=help, rich_help_panel=group_of(declared)))


def _optional(name: str, kind: Any, option: Any) -> inspect.Parameter:
    """Return a parameter that defaults to None, so that a given flag can be told from an absent one."""
    annotation = Annotated[kind | None, option]
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)


def _given(declarations: Iterable[Declaration], values: dict[str, Any]) -> Given:
    """Parse and check the flags that were given, and leave out the others."""
    given = {}
    for declared in declarations:
        value = values[declared.name]
        if isinstance(value, str):
            given[declared.name] = declared.parsed(value, declared.flag)
        elif value:
            given[declared.name] = declared.checked(value)
        for switch, meant in declared.switches.items():
            if values[switch] and given.setdefault(declared.name, meant) != meant:
                raise InputError(f"--{switch} means {declared.flag} {meant}, so it cannot go with {value!r}.")
    return given

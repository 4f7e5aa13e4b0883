"""The `hypermod` command."""

import gc
import io
import sys
from collections.abc import Iterable
from importlib import import_module
from importlib.metadata import version
from typing import Any

from hypermod_explorer.model.tabs import REPORTS

_MODULES = {  # by command
    "serve": "serve",
    "info": "info",
    "detect": "detect",
    "who": "reports",
    "compare": "reports",
    "chance": "chance",
    "lab": "reports",
    "export": "export",
    "datasets": "datasets",
}
_REPORTS = {kind.command: kind for kind in REPORTS.values() if kind.command}
COMMANDS = (*_MODULES, *_REPORTS)
_HELP = ("-h", "--help")


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments == ["--version"]:
        print(f"hypermod {version('hypermod')}")
        return
    if not arguments or arguments[0] not in (*_HELP, *COMMANDS):
        arguments = ["serve", *arguments]
    if isinstance(sys.stdout, io.TextIOWrapper):  # a narrow code page must not turn a name into a crash
        sys.stdout.reconfigure(errors="backslashreplace")
    gc.disable()  # what is imported stays to the end, and collecting would only slow the start
    try:
        app = app_of(COMMANDS if arguments[0] in _HELP else arguments[:1])
        gc.freeze()
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        gc.enable()
    _run(app, arguments)


def app_of(commands: Iterable[str]) -> Any:
    """With just these commands, since the others' libraries take time to load."""
    import typer

    from hypermod_explorer.cli.options import flattened

    app = typer.Typer(
        add_completion=False, pretty_exceptions_enable=False, context_settings={"help_option_names": _HELP}
    )
    app.callback(help="Explore communities in hypergraphs. Without a command, hypermod opens the explorer.")(
        lambda: None
    )
    for name in commands:
        app.command(name)(flattened(_function_of(name)))
    return app


def _function_of(command: str) -> Any:
    if command in _REPORTS:
        return import_module(f"{__name__}.reports").command_for(_REPORTS[command])
    return getattr(import_module(f"{__name__}.{_MODULES[command]}"), command)


def _run(app: Any, arguments: list[str]) -> None:
    from hypermod import InputError
    from hypermod_explorer.cli.terminal import announcing_compilation, remark

    try:
        with announcing_compilation():
            app(arguments, prog_name="hypermod")
    except InputError as error:
        remark(f"Error: {error}", "red")
        sys.exit(2)
    except MemoryError:
        remark("Error: there is not enough memory for this data.", "red")
        sys.exit(2)

"""The `hypermod` command."""

import io
import sys
from collections.abc import Iterable
from importlib import import_module
from typing import Any, NamedTuple

from hypermod_explorer.model.tabs import REPORTS
from hypermod_explorer.server.garbage_collector import collector_paused


class Command(NamedTuple):
    module: str  # the module of this package that has a function of the command's name
    help: str
    examples: tuple[str, ...]  # the arguments that follow the command's name


_OWN_FILES = "contacts.csv --labels classes.csv"
COMMANDS = {
    "serve": Command(
        "serve",
        "Open the explorer in a browser. `hypermod DATA` does the same.",
        (_OWN_FILES, "simulated-school --port 8050 --no-browser"),
    ),
    "info": Command("info", "Say how the data is read, and count its people, groups and labels.", (_OWN_FILES,)),
    "detect": Command(
        "detect",
        "Find the communities of each component.",
        (f"{_OWN_FILES} -k 3 -o found.csv", "simulated-school -k all --resolution auto"),
    ),
    "mixing": Command(
        "mixing",
        "Say who meets whom, and for how long, by label or by community.",
        (_OWN_FILES, "simulated-school --label year --from 12:00 --to 13:00"),
    ),
    "periods": Command(
        "periods",
        "List the periods in which communities keep apart, and those in which they mix.",
        ("contacts.csv -o periods.csv", "simulated-school --during mixing"),
    ),
    "who": Command(
        "reports",
        "Describe one person, or list those who span communities or are apart from their class.",
        ("simulated-school -k 4", "example 7"),
    ),
    "compare": Command(
        "reports",
        "Compare the communities with the labels, or follow them across sizes, time or resolution.",
        (_OWN_FILES, "simulated-school --by sizes -o sizes.xlsx"),
    ),
    "chance": Command(
        "chance",
        "Test whether each component's Q is higher than in random rewirings of the data.",
        ("simulated-school -k 3 --samples 100",),
    ),
    **{kind.command: Command("reports", kind.help, (_OWN_FILES,)) for kind in REPORTS.values() if kind.command},
    "lab": Command(
        "reports", "Run the method on simulated hypergraphs, as in the paper's first figure.", ("--planted -o lab.csv",)
    ),
    "export": Command(
        "export",
        "Write a figure, a film, a web page, slides, a table, a network, a methods paragraph or a saved file.",
        (f"{_OWN_FILES} -o communities.pdf", "simulated-school --figure sizes -o sizes.png", "example -o run.html"),
    ),
    "datasets": Command(
        "datasets",
        "List the data sets that open by name, or write sample files to try.",
        ("primary-school --fetch", "--sample"),
    ),
}
_REPORTS = {kind.command: kind for kind in REPORTS.values() if kind.command}
_ABOUT = "Explore communities in hypergraphs. Without a command, hypermod opens the explorer."
_MORE_HELP = "For a command's options and examples, run: hypermod COMMAND --help"
_HELP = ("-h", "--help")
_BAD_INPUT = 2  # exit status
_INTERRUPTED = 130  # the shell's exit status for Ctrl-C


def main(arguments: list[str] | None = None) -> None:
    """Run the command that the arguments name, or `serve` if they name none."""
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments == ["--version"]:
        from importlib.metadata import version

        print(f"hypermod {version('hypermod')}")
        return
    if arguments and arguments[0] in _HELP:
        _list_commands()
    if not arguments or arguments[0] not in COMMANDS:
        arguments = ["serve", *arguments]
    if isinstance(sys.stdout, io.TextIOWrapper):  # a narrow code page must not turn a name into a crash
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with collector_paused():
            app = app_of(arguments[:1])
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    _run(app, arguments)


def _list_commands() -> None:
    """Print the list of commands and exit, without loading their code or Rich, which are slow to import."""
    app = _empty_app(rich_markup_mode=None)
    for name, command in COMMANDS.items():
        app.command(name, short_help=command.help)(lambda: None)
    app(["--help"], prog_name="hypermod")


def _empty_app(**options: Any) -> Any:
    import typer

    context = {"help_option_names": _HELP}
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, context_settings=context, **options)
    app.callback(help=_ABOUT, epilog=_MORE_HELP)(lambda: None)
    return app


def app_of(commands: Iterable[str]) -> Any:
    """Return a Typer app with only these commands, since each command's libraries take time to load."""
    from hypermod_explorer.cli.groups import GroupedCommand
    from hypermod_explorer.cli.options import flattened

    app = _empty_app()
    for name in commands:
        register = app.command(name, cls=GroupedCommand, help=COMMANDS[name].help, epilog=_examples_of(name))
        register(flattened(_function_of(name)))
    return app


def _examples_of(command: str) -> str:
    """Return the end of a command's help. Each example is a paragraph, because Typer may join single lines."""
    return "\n\n".join(f"Example: hypermod {command} {arguments}" for arguments in COMMANDS[command].examples)


def _function_of(command: str) -> Any:
    if command in _REPORTS:
        return import_module(f"{__name__}.reports").command_for(_REPORTS[command])
    return getattr(import_module(f"{__name__}.{COMMANDS[command].module}"), command)


def _run(app: Any, arguments: list[str]) -> None:
    """Run the app, and report bad input as a message instead of a traceback."""
    from hypermod import InputError
    from hypermod_explorer.cli.terminal import announcing_compilation, remark

    try:
        with announcing_compilation():
            app(arguments, prog_name="hypermod")
    except InputError as error:
        remark(f"Error: {error}", "red")
        sys.exit(_BAD_INPUT)
    except MemoryError:
        remark("Error: there is not enough memory for this data.", "red")
        sys.exit(_BAD_INPUT)

"""The public surface as plain data. `python -m tests.released` adds it to released.json, at each release."""

import contextlib
import inspect
import io
import json
import re
from dataclasses import fields, is_dataclass
from enum import Enum
from pathlib import Path

import typer

import hypermod
import hypermod.analysis
import hypermod_explorer
from hypermod_explorer import cli

RECORD = Path(__file__).with_name("released.json")
JSON_COMMANDS = (
    "info simulated-school",
    "detect simulated-school -k 4",
    "chance example -k 3 --samples 3",
    "stability example --samples 3",
    "who simulated-school -k 4",
    "who example 7",
    "compare simulated-school -k 4 --by labels",
    "compare simulated-school -k 4 --by sizes",
    "compare simulated-school -k 4 --by time",
    "compare example --by resolution",
)


def parameters_of(function):
    """Each parameter's name, kind and default."""
    found = []
    for one in inspect.signature(function).parameters.values():
        default = "required" if one.default is one.empty else getattr(one.default, "__name__", repr(one.default))
        found.append([one.name, one.kind.name, default])
    return found


def members_of(kind):
    names = {field.name for field in fields(kind)} if is_dataclass(kind) else set()
    for base in kind.__mro__:
        if base.__module__.startswith("hypermod"):
            names |= set(vars(base))
    return sorted(name for name in names if not name.startswith("_"))


def python_surface():
    """By dotted name: where it is defined, its parameters, and its members."""
    surface = {}
    for package in (hypermod, hypermod.analysis, hypermod_explorer):
        for name in package.__all__:
            value = getattr(package, name)
            entry = surface[f"{package.__name__}.{name}"] = {"module": value.__module__}
            if not (inspect.isclass(value) and issubclass(value, Enum | Exception)):
                entry["parameters"] = parameters_of(value)
            if inspect.isclass(value):
                entry["members"] = members_of(value)
                methods = [one for one in entry["members"] if inspect.isfunction(getattr(value, one, None))]
                entry["methods"] = {one: parameters_of(getattr(value, one)) for one in methods}
    return surface


def flags():
    group = typer.main.get_command(cli.app_of(cli.COMMANDS))
    return {
        name: sorted(flag for one in command.params for flag in (*one.opts, *one.secondary_opts) if flag[0] == "-")
        for name, command in group.commands.items()
    }


def key_paths(value, prefix=""):
    if isinstance(value, list):
        return {path for item in value for path in key_paths(item, f"{prefix}[]")}
    if isinstance(value, dict):
        return {path for key, item in value.items() for path in key_paths(item, f"{prefix}.{key}")} | {prefix}
    return {prefix}


def json_keys(command):
    output = io.StringIO()
    with contextlib.redirect_stdout(output), contextlib.suppress(SystemExit):
        cli.main([*command.split(), "--json"])
    return sorted(filter(None, key_paths(json.loads(output.getvalue()))))


if __name__ == "__main__":
    record = {"python": python_surface(), "flags": flags(), "json": {one: json_keys(one) for one in JSON_COMMANDS}}
    text = json.dumps(record, indent=1, ensure_ascii=False)
    text = re.sub(r"\[\s+([^\[\]]*?)\s+\]", lambda row: "[" + re.sub(r"\n\s*", " ", row[1]) + "]", text)
    RECORD.write_text(text + "\n", "utf-8")

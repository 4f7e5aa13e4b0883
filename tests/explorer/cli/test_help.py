import re
import shlex
from functools import wraps

import pytest

from hypermod_explorer import cli


def groups_in(help):
    """Return the flags of a command's help, by the first word of their group's title."""
    groups = {}
    for title, body in re.findall(r"╭─ (\w+)(.*?)╰", help, re.DOTALL):
        groups[title] = re.findall(r"^│[ *]{1,14}(--?[a-z][\w-]*)", body, re.MULTILINE)
    return groups


def test_options_are_grouped_by_purpose(run):
    groups = groups_in(run("export", "--help"))
    assert list(groups)[2:] == ["Output", "Communities", "Slice", "Report", "Drawing", "Computing", "Reading"]
    assert groups["Options"] == ["--help"]
    assert {"--output", "--figure", "--anonymise"} <= set(groups["Output"])
    assert {"--resolution", "--weighted", "--seed"} <= set(groups["Communities"])
    assert {"--from", "--without"} <= set(groups["Slice"])
    assert {"--samples", "--measure"} <= set(groups["Report"])
    assert {"--step", "--no-names"} <= set(groups["Drawing"])


@pytest.mark.parametrize("command", cli.COMMANDS)
def test_every_command_shows_examples_that_it_accepts(run, monkeypatch, command):
    examples = re.findall(r"Example: hypermod (.*)", run(command, "--help"))
    function = cli._function_of(command)
    calls = []
    monkeypatch.setattr(cli, "_function_of", lambda _: wraps(function)(lambda **values: calls.append(values)))
    for example in examples:
        run(*shlex.split(example))
    assert len(calls) == len(examples) > 0

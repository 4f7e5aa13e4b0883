"""What a release offered still works. Additions pass; a change or a removal does not."""

import json
from importlib import import_module
from urllib.parse import parse_qs

import pytest

from tests import released
from tests.tab import Tab

RECORD = json.loads(released.RECORD.read_text("utf-8"))
ADDRESS = (
    "data=simulated-school&k=4&component=1&from=9%3A00&to=15%3A00&min=2&without=class%3DTeachers&weighted=1"
    "&resolution=2&method=search&seed=3&effort=0.5&links=density&layout=2"
    "&view=chance&tab=stability&scene=2&detail=moves&label=year&selection=7&windows=3&samples=20&noise=0.5&step=4"
)
OPTIONAL_KINDS = ("VAR_POSITIONAL", "VAR_KEYWORD")


def assert_same_calls_work(old, new):
    positional = [one for one in old if one[1].startswith("POSITIONAL")]
    assert new[: len(positional)] == positional
    assert [one for one in old if one not in new] == []
    assert [one for one in new if one not in old and one[2] == "required" and one[1] not in OPTIONAL_KINDS] == []


@pytest.mark.parametrize("name", RECORD["python"])
def test_a_public_name_keeps_its_module_members_and_parameters(name):
    old, new = RECORD["python"][name], released.python_surface()[name]
    package, _, short = name.rpartition(".")
    assert getattr(import_module(old["module"]), short) is getattr(import_module(package), short)
    assert set(old.get("members", ())) <= set(new.get("members", ()))
    assert_same_calls_work(old.get("parameters", []), new.get("parameters", []))
    for method, parameters in old.get("methods", {}).items():
        assert_same_calls_work(parameters, new["methods"][method])


def test_every_command_keeps_its_flags():
    now = released.flags()
    assert [(name, flag) for name, flags in RECORD["flags"].items() for flag in flags if flag not in now[name]] == []


@pytest.mark.parametrize("command", RECORD["json"])
def test_json_keeps_its_keys(command):
    assert set(RECORD["json"][command]) <= set(released.json_keys(command))


def test_every_key_of_the_address_is_read_and_written_back():
    tab = Tab(query=parse_qs(ADDRESS))
    assert tab.notice is None
    assert parse_qs(tab.address) == parse_qs(ADDRESS)

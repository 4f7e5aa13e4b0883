"""Every public name has a NumPy-style docstring. The examples in them run as doctests."""

import inspect
import re
from enum import Enum
from functools import cached_property

import pytest

import hypermod
from hypermod import analysis

PUBLIC = {name: getattr(package, name) for package in (hypermod, analysis) for name in package.__all__}
CLASSES = {name: value for name, value in PUBLIC.items() if inspect.isclass(value)}
MEMBERS = {
    f"{name}.{member}": value
    for name, kind in CLASSES.items()
    for base in kind.__mro__
    if base.__module__.startswith("hypermod")
    for member, value in vars(base).items()
    if not member.startswith("_")
}
FUNCTIONS = {name: value for name, value in (PUBLIC | MEMBERS).items() if inspect.isfunction(value)}


def sections(value):
    _, *parts = re.split(r"\n(\w[\w ]*)\n-{3,}\n", inspect.getdoc(value) or "")
    return dict(zip(parts[::2], parts[1::2], strict=True))


def names_in(section):
    return [name.lstrip("*") for line in re.findall(r"(?m)^(\S.*?) :", section) for name in line.split(", ")]


def parameters_of(value):
    return [name for name in inspect.signature(value).parameters if name != "self"]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_documents_its_parameters_result_and_errors(name):
    function = FUNCTIONS[name]
    found = sections(function)
    assert names_in(found.get("Parameters", "")) == parameters_of(function)
    assert "Returns" in found or "Yields" in found or inspect.signature(function).return_annotation is None
    assert "Raises" in found or not re.search(r"\braise \w|\bcheck_\w+\(", inspect.getsource(function))
    assert ">>>" in found["Examples"]


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_documents_its_fields(name):
    kind = CLASSES[name]
    found = sections(kind)
    described = names_in(found.get("Parameters", "")) + names_in(found.get("Attributes", ""))
    if issubclass(kind, Enum):
        assert described == list(kind.__members__)
    elif not issubclass(kind, Exception):
        assert set(parameters_of(kind)) <= set(described)
    assert ">>>" in found["Examples"]


def test_every_property_says_what_it_is():
    properties = {name: value for name, value in MEMBERS.items() if isinstance(value, property | cached_property)}
    assert properties and [name for name, value in properties.items() if not value.__doc__] == []

"""The scripts that install hypermod."""

import platform
import runpy
import sys

import pytest

from tests.support import ROOT


@pytest.mark.parametrize(
    ("system", "machine", "version", "advice"),
    [
        ("Darwin", "x86_64", (3, 14, 0), "Install Python 3.13"),
        ("Darwin", "x86_64", (3, 13, 9), ""),
        ("Darwin", "arm64", (3, 14, 0), ""),
        ("Linux", "x86_64", (3, 14, 0), ""),
        ("Linux", "x86_64", (3, 10, 4), "3.11 or later"),
    ],
)
def test_a_python_that_cannot_work_gets_advice(monkeypatch, system, machine, version, advice):
    check_python = runpy.run_path(str(ROOT / "scripts/environment.py"))["check_python"]
    said = []
    with monkeypatch.context() as patch:
        patch.setattr(platform, "system", lambda: system)
        patch.setattr(platform, "machine", lambda: machine)
        patch.setattr(sys, "version_info", version)
        patch.setattr(sys, "exit", said.append)
        check_python()
    assert [advice in text for text in said] == ([True] if advice else [])

import gc
import os

import pytest
from hypothesis import settings

from hypermod.datasets import catalogue
from tests.support import DATA, NO_DATA, QUICK, ROOT, skip_if_quick

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
gc.set_threshold(50_000)  # at the default, much of the run goes on searching the imported libraries for garbage


def pytest_addoption(parser):
    parser.addoption(
        "--quick", action="store_true", help="leave out the slow tests, and those that need a browser or real data"
    )


def pytest_configure(config):
    if config.getoption("quick"):
        os.environ[QUICK] = "1"


def pytest_ignore_collect(collection_path, config):
    """Leave the browser's folder out under --quick, without importing it. Other tests skip themselves."""
    if config.getoption("quick") and collection_path == ROOT / "tests" / "browser":
        return True
    return None


def pytest_runtest_setup(item):
    if item.get_closest_marker("slow"):
        skip_if_quick("several seconds")


@pytest.fixture(autouse=True)
def no_downloads(monkeypatch, tmp_path):
    monkeypatch.setattr(catalogue, "SOURCES", ())
    monkeypatch.setenv("HYPERMOD_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv("HYPERMOD_DATA", raising=False)


@pytest.fixture(autouse=True)
def own_history(monkeypatch, tmp_path_factory):
    monkeypatch.setenv("HYPERMOD_STATE", str(tmp_path_factory.mktemp("state")))


@pytest.fixture
def write(tmp_path):
    """Give a function that saves text, bytes or rows as a file, and returns its path."""

    def save(content, name="data.csv", separator=","):
        if isinstance(content, list):
            content = "".join(separator.join(map(str, row)) + "\n" for row in content)
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return save


def pytest_terminal_summary(terminalreporter):
    skipped = [one for one in terminalreporter.stats.get("skipped", ()) if NO_DATA in str(one.longrepr)]
    if skipped:
        terminalreporter.write_sep("!", "THE REAL DATA WAS NOT TESTED", yellow=True, bold=True)
        terminalreporter.write_line(
            f"{len(skipped)} tests were skipped because {NO_DATA} {DATA}, so the paper's results were not checked. "
            "Name its folder in HYPERMOD_TEST_DATA."
        )

"""The paper, the data and the licence are named in full wherever they are named."""

import tomllib

import pytest

from hypermod.datasets import CATALOGUE, PAPER
from tests.support import ROOT

TITLE = "Hypermodularity and community detection in hypergraphs"


def test_whatever_gives_the_papers_title_gives_its_journal_and_doi():
    sources = [path for folder in ("engine", "explorer", "assets", "docs") for path in (ROOT / folder).rglob("*")]
    paths = [
        ROOT / "README.md",
        ROOT / "CITATION.cff",
        *(one for one in sources if one.suffix in (".py", ".md", ".js")),
    ]
    texts = {path.name: " ".join(path.read_text("utf-8").split()) for path in paths} | {"PAPER": PAPER}
    citing = {name: text for name, text in texts.items() if TITLE in text}
    assert {"README.md", "CITATION.cff", "PAPER"} <= citing.keys()
    for name, text in citing.items():
        assert all(part in text for part in ("Physical Review Research", "2025", "10.1103/58dr-wktc")), name


@pytest.mark.parametrize("name", CATALOGUE)
def test_the_credit_links_to_sociopatterns_and_names_the_licence(name):
    assert "www.sociopatterns.org" in CATALOGUE[name].credit
    assert ("CC0 1.0" if name == "workplace" else "CC BY-NC-SA 3.0") in CATALOGUE[name].credit


def test_the_licence_is_named_alike_everywhere():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert project["license"] == "BSD-3-Clause"
    assert "license: BSD-3-Clause" in (ROOT / "CITATION.cff").read_text("utf-8")
    assert (ROOT / project["license-files"][0]).read_text("utf-8").startswith("BSD 3-Clause License")

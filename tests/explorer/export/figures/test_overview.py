from xml.etree import ElementTree

import networkx
import pptx
import pytest
from PIL import Image

import hypermod
from hypermod_explorer.model import analysis as model

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def export(run, tmp_path):
    def make(name, *arguments):
        run("export", *arguments, "-o", tmp_path / name)
        return tmp_path / name

    return make


def texts(path):
    return [one.text for one in ElementTree.parse(path).iter(f"{SVG}text")]


def layers(path):
    return {one.get("id") for one in ElementTree.parse(path).iter(f"{SVG}g")}


def test_the_figure_names_and_counts_each_community_without_a_layout(export, monkeypatch):
    monkeypatch.setattr(model, "place", lambda *_: pytest.fail("Everyone was laid out"))
    words = texts(export("a.svg", "simulated-school", "--figure", "overview"))
    result = hypermod.detect(hypermod.read("simulated-school").uniform(3).components()[0])
    for letter, members in zip("ABCDEFGH", result.communities, strict=False):
        assert f"{len(members)} people" in words[words.index(letter) : words.index(letter) + 5]
    assert any("Arranged by community" in text for text in words)


def test_inside_a_community_a_figure_says_so_and_draws_the_ties(export):
    path = export("a.svg", "simulated-school", "--inside", "B")
    assert {"ties", "people"} <= layers(path)
    assert any("inside B" in text for text in texts(path))


@pytest.mark.slow
def test_large_data_exports_its_overview_but_people_where_they_are_asked_for(export, monkeypatch):
    monkeypatch.setattr(model, "DRAWN_UP_TO", (10, 100))
    assert "marks" in layers(export("a.svg", "example"))
    assert "people" in layers(export("b.svg", "example", "--figure", "communities"))
    assert len({node["x"] for node in networkx.read_graphml(export("a.graphml", "example")).nodes.values()}) == 12
    assert Image.open(export("a.gif", "example")).n_frames > 3
    picture = pptx.Presentation(export("a.pptx", "example", "--anonymise")).slides[0].shapes[-1]
    assert "arranged by community" in picture._element.xpath(".//p:cNvPr/@descr")[0]

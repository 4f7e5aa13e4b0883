"""What a figure's drawing leaves out, and the layout that it takes."""

import json
import re

import pytest

from hypermod import Hypergraph
from hypermod.support.progress import silent
from hypermod_explorer.export.figures.network import draw_network
from hypermod_explorer.export.figures.sheet import Box, Sheet
from hypermod_explorer.export.slides.slide import slide_of
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.workspace import Bookmark
from tests.support import random_part


def slide_with(people, groups):
    part = random_part(0, people, groups, 2)
    dataset = Dataset("data", Hypergraph(part.groups(), weights=part.weights))
    return slide_of(Bookmark(analyse(dataset, Settings(), silent)), silent)


def drawn(slide, side):
    sheet = Sheet(side, side, set(), smallest=9)
    draw_network(sheet, Box(0, 0, side, side), slide.scene, slide.styles()[0], names=False)
    return sheet.figure.axes[-1]


def test_the_footer_counts_the_links_that_the_figure_leaves_out():
    slide = slide_with(70, 2_000)
    (lines,) = [one for one in drawn(slide, 400).collections if one.get_gid() == "links"]
    every_link = len(slide.scene.links[0])
    assert f"left out: {every_link - len(lines.get_segments()):,} of {every_link:,}." in slide.footer


@pytest.mark.parametrize(("side", "ids"), [(120, 0), (1_200, 40)])
def test_print_has_no_ids_where_they_would_cover_people(side, ids):
    assert len(drawn(slide_with(40, 300), side).texts) == ids


def test_the_layout_flag_chooses_which_layout_an_exported_slice_opens_on(run, tmp_path):
    def layouts(*flags):
        run("export", "simulated-school", "--min-meetings", 2, "-k", 2, "-o", tmp_path / "page.html", *flags)
        page = (tmp_path / "page.html").read_text("utf-8")
        return [json.loads(found) for found in re.findall(r'"x":(\[[-\d.,]+\])', page)]

    usual, fresh = layouts()
    assert usual != fresh
    assert layouts("--layout", 1) == [fresh, usual]

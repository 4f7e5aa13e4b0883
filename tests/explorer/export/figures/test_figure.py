"""A figure says what it shows, and is whole and legible at the width that was asked for."""

import re
import subprocess
import sys
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pptx
import pypdf
import pytest
from matplotlib.text import Text
from pytest import approx

import hypermod
from hypermod import InputError
from hypermod.support.progress import silent
from hypermod_explorer import plot
from hypermod_explorer.export.figures.figure import prepared_figure
from hypermod_explorer.export.figures.sheet import drawing
from hypermod_explorer.export.options import FigureOptions, width_in_mm
from hypermod_explorer.export.pages.talk import deck_of
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.slides.slide import slide_of, suggested_title
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.model.workspace import Bookmark

SCHOOL = DatasetStore().open("simulated-school", silent)


def view_of(dataset=SCHOOL, **settings):
    return Bookmark(analyse(dataset, Settings(**{"k": 3} | settings), silent), ViewState(samples=2, label="class"))


def figure_of(view, figure="view", width=254, **options):
    request = ExportRequest(view, figure=figure, options=FigureOptions(width=width_in_mm(width), **options))
    with drawing([]) as missing:
        return prepared_figure(request).draw(missing).figure


def words_on(figure):
    return [text.get_text() for axes in figure.axes for text in axes.texts if text.get_text()]


def svg_words(path):
    return [text.text for text in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def ring_of_classes(sizes):
    classes = [[f"{number}-{one}" for one in range(size)] for number, size in enumerate(sizes)]
    pairs = [pair for members in classes for pair in combinations(members, 2)]
    pairs += [(classes[number - 1][0], members[1]) for number, members in enumerate(classes)]
    labels = {"room": {node: f"r{number}" for number, members in enumerate(classes) for node in members}}
    return Dataset("file", hypermod.Hypergraph(pairs, labels=labels))


@pytest.mark.parametrize(
    ("figure", "width"),
    [
        *[("view", width) for width in (50, "one-column", "two-columns", "slide", 600)],
        *[
            (figure, "one-column")
            for figure in ("steps", "each-size", "overview", "day", "mixing", "stability", "sizes")
        ],
        ("each-size", "slide"),
    ],
)
@pytest.mark.slow
def test_all_type_is_roboto_of_at_least_7_pt_and_on_the_page(figure, width):
    drawn = figure_of(view_of(start="12:00", end="14:00"), figure, width)
    assert 25.4 * drawn.get_figwidth() == approx(width_in_mm(width))
    assert width != "slide" or drawn.get_figwidth() / drawn.get_figheight() == approx(16 / 9)
    drawn.set_dpi(300)
    texts = [text for text in drawn.findobj(Text) if text.get_text() and text.get_visible()]
    assert min(text.get_fontsize() for text in texts) >= 7
    assert {text.get_fontname() for text in texts} == {"Roboto"}
    with drawing([]):
        boxes = [text.get_window_extent().padded(-3) for text in drawn.axes[0].texts if text.get_text()]
    assert all(drawn.bbox.contains(*box.min) and drawn.bbox.contains(*box.max) for box in boxes)
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    on_charts = [
        text.get_window_extent().padded(-6) for axes in drawn.axes[1:] for text in axes.texts if text.get_text()
    ]
    assert all(box.x0 >= 0 and box.x1 <= drawn.bbox.x1 for box in on_charts)
    assert not any("…" in text.get_text() for text in texts)


def test_files_carry_the_font(run, tmp_path):
    for name in ("a.pdf", "a.svg"):
        run("export", "example", "--width", 86, "-o", tmp_path / name)
    page = pypdf.PdfReader(tmp_path / "a.pdf").pages[0]
    assert float(page.mediabox.width) / 72 * 25.4 == approx(86, abs=0.01)
    assert all("Roboto" in font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values())
    assert (tmp_path / "a.svg").read_text("utf-8").count("data:font/woff2") == 2  # Latin, regular and bold


@pytest.mark.slow
def test_a_slice_is_named_everywhere_with_the_people_that_it_leaves_out(run, tmp_path):
    school = SCHOOL.hypergraph
    left_out = len(school.nodes) - len(school.slice("12:00", "14:00", without={"class": "Teachers"}).nodes)
    name = f"12:00 to 14:00, without Teachers ({left_out} of {len(school.nodes)} people left out)"
    flags = ["simulated-school", "--from", "12:00", "--to", "14:00", "--without", "class=Teachers"]
    for extra in ([], ["--title", "Lunch"], ["--figure", "mixing"], ["--anonymise"]):
        run("export", *flags, *extra, "-o", tmp_path / "a.svg")
        assert name in " ".join(svg_words(tmp_path / "a.svg"))
    for figure in ("view", "day"):
        run("export", *flags, "--figure", figure, "-o", tmp_path / "a.html")
        assert name in re.search("<title>(.*?)</title>", (tmp_path / "a.html").read_text("utf-8"))[1]
    run("export", *flags, "-o", tmp_path / "a.pptx")
    assert name in pptx.Presentation(tmp_path / "a.pptx").slides[0].shapes.title.text
    retitled = slide_of(replace(view_of(start="12:00"), title="Lunch"), silent)
    assert "from 12:00 (" in deck_of([retitled], True, silent)["slides"][0]["slice"]
    assert "left out" not in suggested_title(view_of())


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"start": "43200"}, ", from day 1 12:00 ("),
        ({"start": "day 1 12:00", "end": "day 1 14:00"}, ", day 1 12:00 to 14:00 ("),
        ({"end": "10:00", "min_meetings": 2}, ", before 10:00, 2 or more meetings ("),
        ({"during": "mixing"}, ", while communities mix ("),
        ({"inside": ("A",)}, ", inside A ("),
    ],
)
def test_every_kind_of_slice_has_a_name(settings, words):
    assert words in suggested_title(view_of(**settings))


@pytest.mark.parametrize("anonymise", [[], ["--anonymise"]])
def test_someone_left_out_by_name_is_counted_but_not_named(anonymise, run, write, tmp_path):
    groups = write(hypermod.read("example").uniform(3).groups())
    names = write([("id", "name"), *((number, f"Nom{number}x") for number in range(1, 13))], "names.csv")
    flags = ["--format", "groups", "--labels", names, "--without", "name=Nom1x", *anonymise]
    run("export", groups, *flags, "-o", tmp_path / "a.svg")
    words = " ".join(svg_words(tmp_path / "a.svg"))
    assert "without some people (1 of 12 people left out)" in words
    assert "Nom1x" not in words


def test_the_people_who_are_not_drawn_are_accounted_for():
    data = Dataset("file", hypermod.Hypergraph(map(tuple, "abc bcd xyz ap pq".split())))
    assert "Not drawn: 2 people in no group of 3 and 3 people in other components." in words_on(
        figure_of(view_of(data))
    )


def test_legends_are_whole_up_to_30_and_then_say_what_they_leave_out():
    words = words_on(figure_of(view_of(ring_of_classes([7] * 30), k=2, resolution=2.0), width="one-column"))
    assert "30 communities" in words
    assert sum(bool(re.fullmatch(r"[A-Z]+ \(7\)", one)) for one in words) == 30
    assert {f"r{number} (7)" for number in range(30)} <= set(words)
    words = words_on(figure_of(view_of(ring_of_classes([6] * 30 + [3, 4, 5]), k=2), panels="labels"))
    assert "Not listed: 3 labels of size 3 to 5, with 12 people in all" in " ".join(words)


@pytest.mark.parametrize("links", ["lines", "density", "none"])
def test_panels_links_and_title_are_as_asked(links):
    figure = figure_of(view_of(), title="Lunch $5 <b>", panels="labels", links=links)
    words = words_on(figure)
    assert words[0] == "Lunch $5 <b>"
    assert "By class" in words and not any("communities" in one for one in words)
    (axes,) = figure.axes[1:]
    has_lines = "links" in {collection.get_gid() for collection in axes.collections}
    assert (has_lines, bool(axes.images)) == (links == "lines", links == "density")
    assert ("Links are not drawn." in " ".join(words)) == (links == "none")


def test_each_size_has_a_lettered_panel_with_its_own_result():
    words = words_on(figure_of(view_of(), "each-size"))
    sizes = list(SCHOOL.hypergraph.edge_counts)
    assert [one for one in words if re.fullmatch(r"\(\w\)", one)] == [f"({one})" for one in "abcdefg"[: len(sizes) + 1]]
    for k in sizes[:2]:
        result = hypermod.detect(SCHOOL.hypergraph.uniform(k).components()[0])
        assert words[words.index(f"k = {k}") + 1] == f"{len(result.communities)} communities, Q = {result.q:.4f}"


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--width 5 -o a.pdf", "from 50 to 1,200 millimetres"),
        ("--width nan -o a.pdf", "from 50 to 1,200 millimetres"),
        ("--panels left -o a.pdf", "both, communities or labels"),
        ("--links thin -o a.pdf", "lines, density or none"),
        ("--panels labels -o a.pdf", "no labels"),
        ("--title Lunch -o a.csv", "--title applies only to"),
    ],
)
def test_flags_that_cannot_be_obeyed_are_refused(flags, words, run, tmp_path):
    *flags, name = flags.split()
    assert words in run("export", "example", *flags, tmp_path / name, status=2)
    assert not list(tmp_path.iterdir())


def test_plot_gives_the_figure_that_is_exported():
    result = hypermod.detect(SCHOOL.hypergraph.uniform(3).components()[0], record=False)
    view = replace(view_of(), view_state=ViewState(label="year"))
    ours, exported = plot(result, label="year", data=SCHOOL.hypergraph), figure_of(view)
    assert words_on(ours) == words_on(exported)
    for one, other in zip(ours.axes[1:], exported.axes[1:], strict=True):
        assert np.array_equal(one.collections[-1].get_offsets(), other.collections[-1].get_offsets())
        assert np.array_equal(one.collections[-1].get_facecolors(), other.collections[-1].get_facecolors())
    assert ours._repr_png_().startswith(b"\x89PNG")
    with pytest.raises(InputError, match="no label 'room'"):
        plot(result, label="room")


@pytest.mark.parametrize("options", [{"method": "search", "weights": "log"}, {"resolution": "auto"}, {"resolution": 3}])
def test_plot_draws_the_result_that_it_is_given(options):
    result = hypermod.detect(SCHOOL.hypergraph.components()[0], **options)
    for level in result.levels or [result]:
        figure = plot(level, panels="communities")
        words = " ".join(words_on(figure))
        assert f"{len(level.communities)} communities Q = {level.q:.4f}" in words
        fills = map(tuple, figure.axes[1].collections[-1].get_facecolors())
        assert len(set(zip(fills, level.membership, strict=True))) == len(level.communities)
        assert ("beyond the paper" in words) == (options != {"resolution": 3})


def test_plot_does_not_put_those_outside_a_slice_in_other_components():
    school = SCHOOL.hypergraph
    lunch = hypermod.detect(school.slice("12:00", "13:00").uniform(2).components()[0])
    words = " ".join(words_on(plot(lunch, data=school, panels="communities")))
    assert "Found in a slice of the data. 160 of 168 people are drawn." in words and "components" not in words


@pytest.mark.slow
def test_plot_imports_no_server():
    program = """if True:
        import sys, hypermod, hypermod_explorer
        hypermod_explorer.plot(hypermod.detect(hypermod.read("example").uniform(3).components()[0]))
        print(*{"panel", "bokeh", "tornado", "holoviews", "matplotlib.pyplot"} & set(sys.modules))
    """
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == []

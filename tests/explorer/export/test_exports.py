import csv
import re
import zipfile
from xml.etree import ElementTree

import networkx
import openpyxl
import pptx
import pypdf
import pytest
import xgi
from PIL import Image
from pytest import approx

import hypermod
from hypermod.support.progress import silent
from hypermod_explorer.export.anonymising.views import anonymous_views
from hypermod_explorer.export.figures import fonts
from hypermod_explorer.export.formats import FORMATS
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.writing import download_of, write
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.scene.drawing.colours import COMMUNITY_COLOURS, channels
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.scene.steps.frame_style import community_style
from hypermod_explorer.state.jobs import Cancelled
from tests.support import AWKWARD, awkward_files
from tests.tab import Tab

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def export(run, tmp_path):
    def make(name, *arguments):
        run("export", *(arguments or awkward_files(tmp_path)), "-o", tmp_path / name)
        return tmp_path / name

    return make


def texts(path):
    return ["".join(text.itertext()) for text in ElementTree.parse(path).iter(f"{SVG}text")]


def test_a_figure_is_of_the_step_that_was_asked_for(export):
    words = texts(export("figure.svg", "example", "--step", 2))
    assert {"Q = 0.5195", "2 communities"} <= set(words)


def test_the_steps_of_the_worked_example_as_panels(export):
    words = pypdf.PdfReader(export("steps.pdf", "example", "--figure", "steps")).pages[0].extract_text()
    assert re.findall(r"\((\w)\) \D+Q = ([\d.]+)", words) == list(
        zip("abcd", ("0.0000", "0.3750", "0.5195", "0.6362"), strict=True)
    )
    assert "del Genio" in words


@pytest.mark.parametrize("figure", ["labels", "sizes", "time", "stability", "communities"])
@pytest.mark.slow
def test_figures_as_pictures(export, figure):
    picture = Image.open(export("figure.png", "simulated-school", "--figure", figure, "--samples", 2)).convert("RGB")
    assert picture.width == 3000
    assert {channels(colour) for colour in COMMUNITY_COLOURS[:2]} <= {colour for _, colour in picture.getcolors(2**24)}


def test_awkward_text_stays_text(export, tmp_path):
    for path in (export("a.svg"), export("b.svg", *awkward_files(tmp_path), "--figure", "labels")):
        assert all(any(name in text for text in texts(path)) for name in AWKWARD)
    assert set(AWKWARD) <= set(texts(tmp_path / "a.svg"))
    words = pypdf.PdfReader(export("a.pdf")).pages[0].extract_text()
    assert all(name in words for name in AWKWARD if name != "李")

    cells = [
        cell
        for row in openpyxl.load_workbook(export("a.xlsx"))["communities"].iter_rows(2)
        for cell in (row[0], row[4])
    ]
    assert ({cell.value for cell in cells}, {cell.data_type for cell in cells}) == (set(AWKWARD), {"s"})
    rows = list(csv.reader(export("a.csv").read_text("utf-8-sig").splitlines()))
    assert {row[0] for row in rows[1:]} == set(AWKWARD) - {"=1+1"} | {"'=1+1"}
    assert dict(networkx.read_graphml(export("a.graphml")).nodes(data="class")) == {name: name for name in AWKWARD}
    assert xgi.read_hif(export("a.json")).nodes.attrs("class").asdict() == {name: name for name in AWKWARD}


def test_a_character_that_no_font_has_gets_a_warning(run, tmp_path, monkeypatch):
    monkeypatch.setattr(fonts, "font_with", lambda character: None if character == "李" else "DejaVu Sans")
    assert "has 李" in run("export", *awkward_files(tmp_path), "-o", tmp_path / "a.png", errors=True)


def test_graphml_is_the_projection_with_positions_and_colours(export):
    graph, scene = networkx.read_graphml(export("a.graphml", "example")), scene_of(Tab(Settings("example")).analysis)
    groups = hypermod.read("example").uniform(3).groups()
    assert all(
        weight == sum({one, other} < set(group) for group in groups)
        for one, other, weight in graph.edges(data="weight")
    )
    assert graph.size("weight") == 3 * len(groups)
    assert [node["x"] for node in graph.nodes.values()] == approx(24 * scene.positions[:, 0], abs=0.01)
    assert [node["color"] for node in graph.nodes.values()] == community_style(scene, len(scene.frames) - 1).fills


def test_the_methods_paragraph(export):
    text = export(
        "a.txt", "simulated-school", "-k", 2, "--method", "search", "--seed", 7, "--from", "12:00", "--weighted"
    ).read_text("utf-8")
    assert all(
        part in text for part in ("hypermod 0.", "seed 7", "k = 2", "from 12:00", "as often as it met", "del Genio")
    )


def readable(path):
    if path.suffix == ".pdf":
        return pypdf.PdfReader(path).pages[0].extract_text()
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            return "".join(archive.read(name).decode() for name in archive.namelist() if name.endswith(".xml"))
    return path.read_text("utf-8")


@pytest.mark.parametrize("suffix", [".svg", ".pdf", ".html", ".pptx", ".csv", ".xlsx", ".json", ".graphml"])
def test_anonymise_leaves_no_id_and_no_name(export, write, suffix):
    groups = [[f"kid{node}" for node in group] for group in hypermod.read("example").uniform(3).groups()]
    labels = write([("id", "class", "name"), *((f"kid{n}", "AB"[n % 2], f"Nom{n}") for n in range(1, 13))], "l.csv")
    data = (write(groups), "--format", "groups", "--labels", labels, "-k", 3, "--step", 2)
    assert re.search("kid5|Nom5", readable(export(f"named{suffix}", *data)))
    assert not re.search(r"kid\d|Nom\d", readable(export(f"a{suffix}", *data, "--anonymise")))


def test_anonymise_changes_nothing_but_ids_and_their_order():
    view = Tab(Settings(k=4, component=0, method="search")).here()

    def anonymised(view):
        return anonymous_views([view], silent, None, [])[0]

    def picture(scene, frame):
        return sorted(
            zip(
                scene.positions.tolist(),
                community_style(scene, frame).fills,
                scene.setting["labels"][0]["of"],
                strict=True,
            )
        )

    scene, other = scene_of(view.analysis), scene_of(anonymised(view).analysis)
    assert all(picture(scene, frame) == picture(other, frame) for frame in range(len(scene.frames)))
    assert scene.setting["x"] != other.setting["x"] == scene_of(anonymised(view).analysis).setting["x"]


def test_slides_without_bookmarks_show_the_view(export):
    (slide,) = pptx.Presentation(export("a.pptx", "example")).slides
    assert slide.shapes.title.text == "Worked example, groups of 3"


@pytest.mark.parametrize("suffix", [".png", ".mp4", ".gif", ".pptx", ".graphml", ".hypermod"])
def test_a_cancelled_export_harms_nothing(tmp_path, suffix):
    calls = iter(range(2 if suffix in (".mp4", ".hypermod") else 0))

    def cancel(task, share):
        if next(calls, None) is None:
            raise Cancelled

    (path := tmp_path / f"old{suffix}").write_text("old")
    with pytest.raises(Cancelled):
        write(ExportRequest(Tab(Settings("example")).here(), progress=cancel), path)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_a_failed_export_says_why_and_leaves_nothing(run, tmp_path):
    assert "no chart to draw. This data has no labels" in run(
        "export", "example", "--figure=labels", "-o", tmp_path / "a.svg", status=2
    )
    assert " ".join(FORMATS) in run("export", "example", "-o", tmp_path / "a.docx", status=2)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("title", "name"), [("D3.txt and D4.txt", "d3-and-d4"), ("log.csv.gz", "log"), ("St. Mary 2.1", "st-mary-2-1")]
)
def test_a_download_is_named_after_the_whole_title(title, name):
    data = Dataset("data", hypermod.read("example", name=title))
    request = ExportRequest(Bookmark(analyse(data, Settings(), silent)))
    assert download_of(request, ".csv").name == f"{name}-k3.csv"

"""All sizes together and the fitted scale, from the settings to the scene."""

from urllib.parse import parse_qs

import networkx
import pandas as pd
import pytest

import hypermod
from hypermod import Hypergraph
from hypermod.support.progress import silent
from hypermod_explorer.model.alternatives import differing_fit, quick_search
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.url_query import settings_from
from hypermod_explorer.reports.report import community_colours
from hypermod_explorer.scene.scene import scene_of
from tests.support import dataset

FITTED = Settings().changed(k="all", resolution="auto")


@pytest.fixture(scope="module")
def school():
    return Dataset("school", hypermod.read("simulated-school"))


@pytest.mark.parametrize(
    ("query", "method", "weights"),
    [
        ("resolution=auto", "search", "log"),
        ("resolution=auto&method=spectral&weights=once", "spectral", "once"),
        ("resolution=auto&weighted=1", "search", "meetings"),
        ("k=all", "spectral", "once"),
    ],
)
def test_auto_implies_what_is_not_given(query, method, weights, run):
    settings, _ = settings_from(parse_qs(query), "example")
    flags = [f"--{one}".replace("--weighted=1", "--weighted").replace("--k=", "-k") for one in query.split("&")]
    printed = run("detect", "example", *flags, "--json")
    assert (settings.method, settings.weights) == (printed["method"], printed["weights"]) == (method, weights)


def test_the_command_the_page_and_python_agree(school, run):
    expected = hypermod.detect(school.hypergraph.components()[0], resolution="auto")
    (printed,) = run("detect", "simulated-school", "-k", "all", "--resolution", "auto", "--json")["results"]
    shown = analyse(school, FITTED, silent)
    assert printed["communities"] == shown.results[0].communities == expected.communities
    assert (printed["k"], printed["q"], printed["fit"]["3"]) == ("all", expected.q, expected.fit[3])
    assert [one["communities"] for one in printed["scales"]] == [8, 4, len(expected.levels[2].communities)]
    assert [one["communities"] for one in printed["levels"]] == [level.communities for level in expected.levels]
    assert printed["scored_by"] == "groups"
    assert {"bisection", "local", "merge"} <= {frame.phase for frame in scene_of(shown).frames}
    assert "no scale 4" in run("detect", "simulated-school", "-kall", "--resolution=auto", "--scale=4", status=2)


def test_the_years_have_the_papers_colours_and_their_classes_have_others(school):
    paper, years, classes = (analyse(school, one, silent) for one in (Settings(), FITTED.changed(scale=2), FITTED))
    colour_of = dict(zip(map(frozenset, paper.results[0].communities), community_colours(paper), strict=True))
    for members, colour in zip(years.results[0].communities, community_colours(years), strict=True):
        assert [colour] == [colour_of[one] for one in colour_of if 2 * len(one & set(members)) > len(one)]
    assert len({*community_colours(years), *community_colours(classes)}) == 4 + 8


def test_leaving_the_fit_returns_to_the_paper():
    assert FITTED.changed(scale=2).changed(k=3, resolution=1.0) == Settings(k=3)
    assert FITTED.changed(scale=2).changed(k=3) == Settings().changed(k=3, resolution="auto")


def test_data_that_the_usual_size_would_hide_opens_on_all():
    committees = Dataset("data", Hypergraph([(1, 2, 3), range(3, 12), range(10, 20)]))
    assert analyse(committees, Settings(), silent).settings.k == "all"
    assert analyse(committees, Settings(k=3), silent).settings.k == 3


def test_the_fit_is_offered_only_where_it_differs(school):
    assert differing_fit(analyse(school, Settings(), silent), silent).communities == 8
    assert differing_fit(analyse(school, FITTED, silent), silent) is None
    assert differing_fit(analyse(Dataset("example", hypermod.read("example")), Settings(), silent), silent) is None


def test_the_last_caption_does_not_claim_the_best():
    shown = analyse(Dataset("high", dataset("high")), Settings(k=4), silent)
    assert quick_search(shown, silent).q == pytest.approx(0.9175142)
    assert scene_of(shown).frames[-1].caption.endswith("0.8528: its last tries gained nothing.")


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "hif", "graphml", "txt", "svg", "html", "hypermod"])
@pytest.mark.slow
def test_exports_of_a_second_scale(suffix, run, tmp_path):
    path = tmp_path / f"years.{suffix}"
    anonymise = [] if suffix == "hypermod" else ["--anonymise"]
    run("export", "simulated-school", "-kall", "--resolution=auto", "--scale=2", *anonymise, "-o", path)
    expected = {"txt": "Chodrow", "svg": "4 communities", "html": "ends on 4 communities", "hif": "community at k=all"}
    if suffix == "hypermod":
        assert len(run("compare", path, "--json")["tables"]["communities"]) == 4
    elif suffix in expected:
        assert expected[suffix] in path.read_text("utf-8")
    elif suffix == "graphml":
        assert len({facts["community"] for _, facts in networkx.read_graphml(path).nodes(data=True)}) == 4
    else:
        table = pd.read_csv(path) if suffix == "csv" else pd.read_excel(path, engine="openpyxl")
        assert set(table["community"]) == {1, 2, 3, 4}

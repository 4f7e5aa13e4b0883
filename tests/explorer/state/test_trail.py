from urllib.parse import parse_qs

import pytest

import hypermod
from hypermod.datasets.generators import planted
from hypermod.formats.files import File
from hypermod.support.progress import silent
from hypermod_explorer.export.anonymising.views import anonymous_views
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.saved.reading import read_workspace
from hypermod_explorer.export.writing import download_of
from hypermod_explorer.model import analysis as model
from hypermod_explorer.model import communities
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.state.shared import Shared
from hypermod_explorer.state.trail import choose_drawing, go_inside, go_out, revisit, run_the_method
from tests.tab import Tab

SCHOOL = hypermod.read("simulated-school")


def entered(tab, letter):
    go_inside(tab, tab.analysis.settings, letter)
    return tab.settle()


def groups_within(members, k=3):
    return [group for group in SCHOOL.uniform(k).groups() if set(group) <= set(members)]


def test_inside_is_the_method_on_the_groups_that_lie_wholly_inside():
    tab = Tab()
    members = tab.analysis.results[0].communities[1]
    expected = hypermod.detect(hypermod.Hypergraph(groups_within(members)).uniform(3).components()[0])
    found = entered(tab, "B").analysis.results[0]
    assert (found.q, found.communities) == (expected.q, expected.communities)
    deeper = entered(tab, "A").analysis
    assert deeper.results[0].component.groups() == groups_within(expected.communities[0])
    assert "inside B › A" in scene_of(deeper).setting["title"]


def test_the_ties_to_the_outside_are_counted_as_brute_force_does():
    tab = Tab()
    outer = dict(zip("ABCDEFGH", map(set, tab.analysis.results[0].communities), strict=False))
    setting = scene_of(entered(tab, "B").analysis).setting
    leading_out = [set(group) for group in SCHOOL.uniform(3).groups() if outer["B"] & set(group)]
    shared = {name: [one for one in leading_out if one & members] for name, members in outer.items() if name != "B"}
    assert {one["letter"]: one["groups"] for one in setting["neighbours"]} == {
        name: len(groups) for name, groups in shared.items() if groups
    }
    assert setting["ties"]
    for person, neighbour, count in setting["ties"]:
        assert count == sum(setting["ids"][person] in one for one in shared[setting["neighbours"][neighbour]["letter"]])


def test_the_community_stays_the_same_people_when_settings_change_inside():
    tab = Tab()
    outside = tab.address
    members = tab.analysis.results[0].communities[1]
    entered(tab, "B").choose(k=2, resolution=3.0)
    assert tab.settle().analysis.sliced.uniform(2).groups() == groups_within(members, 2)
    assert Tab(query=parse_qs(tab.address)).analysis.results[0].q == tab.analysis.results[0].q
    inside = tab.address
    go_out(tab, 0)
    assert tab.settle().address == outside
    revisit(tab, parse_qs(inside))
    assert tab.settle().address == inside
    tab.choose(min_meetings=2)
    assert tab.settle().analysis.outer is None


@pytest.mark.parametrize(
    ("trail", "words"),
    [
        ("Q", "no community Q"),
        ("7", "named by its letter"),
        ("A data=example", "settings such as"),
        ("A k=1", "k must"),
    ],
)
def test_a_bad_trail_says_why_and_shows_everyone(trail, words):
    tab = Tab(query={"inside": [trail]})
    assert words in tab.notice.text
    assert tab.analysis.outer is None


def test_a_saved_file_holds_the_way_inside_and_no_layout_of_everyone(monkeypatch):
    monkeypatch.setattr(model, "DRAWN_UP_TO", (100, 100))
    tab = entered(Tab(), "B")
    saved = download_of(ExportRequest(tab.here(), tab.workspace), ".hypermod")
    for module, name in ((communities, "detect"), (model, "place")):
        monkeypatch.setattr(module, name, lambda *_, **__: pytest.fail("It was worked out again"))
    opened = read_workspace(File("a.hypermod", saved.data), DatasetStore(), silent).opening.analysis
    assert scene_of(opened).json == scene_of(tab.analysis).json
    assert scene_of(opened.outer).json == scene_of(tab.analysis.outer).json


def test_anonymising_keeps_the_ties_and_the_methods_paragraph_tells_the_way():
    tab = entered(Tab(), "B")
    own = scene_of(tab.analysis).setting
    hidden = scene_of(anonymous_views([tab.here()], silent, None, [])[0].analysis).setting
    assert hidden["neighbours"] == own["neighbours"]
    assert sorted(tie[1:] for tie in hidden["ties"]) == sorted(tie[1:] for tie in own["ties"])
    people = len(tab.analysis.outer.results[0].communities[1])
    assert (
        f"wholly inside one community of {people} people"
        in download_of(ExportRequest(tab.here()), ".txt").data.decode()
    )


def test_the_usual_drawing_stays_out_of_the_address():
    tab = Tab()
    choose_drawing(tab, "overview")
    assert "drawing=overview" in tab.settle().address
    choose_drawing(tab, "people")
    assert "drawing" not in tab.settle().address


def test_a_first_look_is_labelled_and_gives_way_to_the_papers_result(monkeypatch):
    monkeypatch.setattr(model, "_SLOW_FROM", (100, 100))
    data = planted(200, 4, 2_000)
    tab = Tab(Settings("example"), Shared(DatasetStore(Dataset("file", data))))
    shown = []
    tab.param.watch(lambda event: shown.append((event.new, tab.work)), "analysis")
    tab.choose(data="file")
    tab.settle()
    (first, work), (last, no_work) = shown
    assert (bool(work), no_work) == (True, None)
    assert "first look" in scene_of(first).setting["title"]
    assert all("paper's method ends" not in frame.caption for frame in scene_of(first).frames)
    assert last.results[0].q == hypermod.detect(data.uniform(3).components()[0]).q
    tab.visit(first.settings)
    run_the_method(tab.settle())
    assert tab.settle().analysis.settings == last.settings

"""Two results side by side: their agreement, the pin, and the ways out of the app."""

import json
import re
import zipfile
from dataclasses import replace
from itertools import combinations, permutations
from types import SimpleNamespace
from urllib.parse import parse_qs

import numpy as np
import pandas as pd
import pytest

import hypermod
from hypermod import Hypergraph, InputError
from hypermod.formats.files import load
from hypermod.support.progress import silent
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.saved.reading import read_workspace
from hypermod_explorer.export.slides.slide import suggested_title
from hypermod_explorer.export.writing import write
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.pinning import pin_differing, pin_of, with_pin
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.model.url_query import query_of, view_state_from
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.reports.agreement import agreement_of
from hypermod_explorer.reports.pair_choices import pair_choices
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.reports.report_cache import make_report
from hypermod_explorer.scene.pair import ABSENT
from hypermod_explorer.ui.reporting import act
from tests.tab import Tab

DAY = 86_400


def two_days():
    """On day 2, Ann sits with the other table, Zoe is away and Yan is new."""
    red, blue = ["Ann", "Bob", "Cai", "Dee", "Eli", "Zoe"], ["Fay", "Gus", "Hal", "Ivy", "Jon"]
    days = [(red, blue), (red[1:5], [*blue, "Ann", "Yan"])]
    meetings = [
        (pair, day * DAY + 9 * 3600 + 20 * place)
        for day, tables in enumerate(days)
        for place, pair in enumerate([*(pair for one in tables for pair in combinations(one, 2)), ("Bob", "Fay")])
    ]
    groups, times = zip(*meetings, strict=True)
    names = {person: f"{person} Smith" for person in [*red, *blue, "Yan"]}
    return Dataset("data", Hypergraph(groups, times=times, labels={"name": names}))


def view_of(dataset, pinned, shown):
    return Bookmark(analyse(dataset, shown, silent), ViewState("compare", "pair", pin=pin_of(pinned)))


def report_on(view):
    return make_report(ReportRequest(view.analysis, view.view_state))


def day_beside_day(dataset):
    return view_of(dataset, *pair_choices(analyse(dataset, Settings(), silent), ())["Day beside day"])


@pytest.mark.parametrize("seed", range(20))
def test_agreement_matches_counting_every_pair(seed):
    rng = np.random.default_rng(seed)
    first, second = ({str(one): rng.integers(4) for one in rng.choice(14, 11, replace=False)} for _ in range(2))

    def results(partition):
        communities = [[one for one in partition if partition[one] == key] for key in set(partition.values())]
        return [SimpleNamespace(communities=communities[:1]), SimpleNamespace(communities=communities[1:])]

    found = agreement_of(results(first), results(second))
    both = sorted(first.keys() & second.keys())
    together = [{pair for pair in combinations(both, 2) if one[pair[0]] == one[pair[1]]} for one in (first, second)]
    expected = len(together[0]) * len(together[1]) / (len(both) * (len(both) - 1) / 2)
    shared, mean = len(together[0] & together[1]), (len(together[0]) + len(together[1])) / 2
    assert found.ari == pytest.approx((shared - expected) / (mean - expected))
    movers = [{one for one in both if match[first[one]] != second[one]} for match in permutations(range(4))]
    assert set(found.changed) in movers and len(found.changed) == min(map(len, movers))
    assert (set(found.only_first), set(found.only_second)) == (first.keys() - second, second.keys() - first)


def test_day_beside_day_finds_who_moved_and_who_was_away():
    report = report_on(day_beside_day(two_days()))
    people = report.tables["people"].set_index("node")
    assert people["change"][people["change"] != "none"].to_dict() == {
        "Ann": "changed company",
        "Zoe": "only pinned",
        "Yan": "only on show",
    }
    # Of 45 pairs, 20 are together on day 1, 21 on day 2, and 16 on both.
    assert report.tables["agreement"]["ari"][0] == pytest.approx((16 - 420 / 45) / (20.5 - 420 / 45))
    assert report.headline == "Day 2 partly repeats day 1: ARI 0.60."
    left, right = report.pair.pinned, report.pair.shown
    ids = np.array(left.scene.setting["ids"])
    assert np.array_equal(left.scene.positions, right.scene.positions) and list(ids[report.pair.ringed]) == ["Ann"]
    assert (list(ids[left.groups == ABSENT]), list(ids[right.groups == ABSENT])) == (["Yan"], ["Zoe"])
    assert [len(panel.scene.links[0]) for panel in (left, right)] == [15 + 10 + 1, 6 + 21 + 1]


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"k": "all", "resolution": "auto", "weights": "once", "scale": 2},
        {"k": 2, "without": ("class=1A", "a=b=c"), "start": "day 1 12:00", "during": "mixing", "component": 0},
        {"weights": "meetings", "method": "search", "seed": 3, "min_meetings": 2, "inside": ("B k=3",)},
    ],
)
def test_a_pin_comes_back_from_the_address_whatever_is_on_show(given):
    pinned = Settings().with_given(given)
    shown = Settings(k=4, end="day 2", resolution=2.0)
    view_state, ignored = view_state_from(parse_qs(query_of(shown, ViewState("compare", "pair", pin=pin_of(pinned)))))
    assert not ignored and with_pin(shown, view_state.pin) == pinned


def test_a_pin_on_the_command_line_says_only_what_differs():
    shown = Settings(k=2, start="day 2", method="search")
    assert with_pin(shown, pin_differing(shown, ["to=day 1"])) == replace(shown, start="", end="day 1")
    fitted = Settings(k=2).with_given({"resolution": "auto"})
    assert with_pin(fitted, pin_differing(fitted, ["resolution=1"])) == Settings(k=2)
    assert with_pin(fitted, pin_differing(Settings(k=2), ["resolution=auto"])) == fitted
    for wrong, cause in (("colour=red", "such as k=2"), ("k", "such as k=2"), ("k=1", "The pinned k must be")):
        with pytest.raises(InputError, match=cause):
            pin_differing(shown, [wrong])


def test_the_pin_stays_while_settings_change_and_belongs_to_its_data():
    tab = Tab(Settings(k=3))
    act(tab, pair_choices(tab.analysis, ())["Pin this result"])
    tab.choose(k=2)
    report = report_on(tab.settle().here())
    assert (report.pair.pinned.title, report.pair.shown.title) == ("k = 3", "k = 2")
    act(tab, pair_choices(tab.analysis, tab.view_state.pin)["Swap"])
    assert report_on(tab.settle().here()).pair.pinned.title == "k = 2"
    tab.choose(data="example")
    assert not tab.settle().view_state.pin


def test_a_bookmark_is_titled_by_the_times_that_it_compares():
    view = day_beside_day(two_days())
    assert suggested_title(view).endswith(": day 1 beside day 2")
    for pin in ((), ("nonsense",), pin_of(view.analysis.settings)):
        assert suggested_title(replace(view, view_state=replace(view.view_state, pin=pin))).endswith(": side by side")


def test_a_row_of_across_time_opens_the_same_comparison():
    dataset = Dataset("data", hypermod.read("simulated-school").slice("11:30", "12:30"))
    for windows in (0, 3):
        view_state = ViewState("compare", "time", windows=windows)
        across = make_report(ReportRequest(analyse(dataset, Settings(), silent), view_state))
        opened = [report_on(view_of(dataset, *row.action)) for row in across.listings[0].rows[1:]]
        assert [one.tables["agreement"]["ari"][0] for one in opened] == across.tables["agreement"]["ari"].tolist()


@pytest.mark.parametrize("anonymise", [False, True])
def test_a_saved_file_and_the_web_page_have_the_same_comparison(anonymise, tmp_path):
    pinned = Settings(k=2, end="day 1", without=("name=Cai Smith",))
    view = view_of(two_days(), pinned, Settings(k=2, start="day 2"))
    expected = report_on(view)
    write(ExportRequest(view, anonymise=anonymise), saved := tmp_path / "saved.hypermod")
    write(ExportRequest(view, figure="pair", anonymise=anonymise), page := tmp_path / "page.html")
    reopened = report_on(read_workspace(load([saved])[0], DatasetStore(), silent).opening)
    numbers = ["ari", "in_both", "only_in_first", "only_in_second", "changed_company"]
    assert reopened.tables["agreement"][numbers].equals(expected.tables["agreement"][numbers])
    data = re.search(r'id="data">(.*?)</script>', page.read_text("utf-8"))[1]
    assert json.loads(data)["content"]["headline"].endswith(expected.headline[-len("ARI 0.00.") :])
    assert [words for words, _ in json.loads(data)["content"]["peopleSets"]] == list(dict(expected.people_sets))
    with zipfile.ZipFile(saved) as archive:
        texts = [data, "".join(archive.read(name).decode() for name in archive.namelist())]
    assert [bool(re.search("Cai|Smith|Ann", text)) for text in texts] == [not anonymise] * 2


def test_the_command_line_compares_and_draws(run, tmp_path):
    flags = ("simulated-school", "--during", "mixing", "--pin", "during=apart")
    found = run("compare", *flags, "--json", "-o", tmp_path / "people.csv")
    assert re.fullmatch(r"The mixing time .* the time apart: ARI 0\.\d\d\.", found["headline"])
    assert len(pd.read_csv(tmp_path / "people.csv")) == 168
    run("export", *flags, "--figure", "pair", "-o", tmp_path / "pair.svg")
    assert (tmp_path / "pair.svg").read_text("utf-8").count('id="people"') == 2
    assert "No result is pinned" in run("export", "example", "--figure", "pair", "-o", tmp_path / "no.svg", status=2)
    assert "such as k=2" in run("compare", "example", "--pin", "size", status=2)

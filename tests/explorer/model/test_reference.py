"""The same people keep their letter. The checks use plain sets of ids."""

import random
from dataclasses import replace
from urllib.parse import parse_qs

import pandas as pd
import pytest

import hypermod
from hypermod.datasets.generators import planted
from hypermod.formats.files import File
from hypermod.support.progress import silent
from hypermod_explorer.export.anonymising.views import anonymous_views
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.saved.reading import read_workspace
from hypermod_explorer.export.writing import download_of
from hypermod_explorer.learn import content
from hypermod_explorer.model import communities, reference
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.letters import child_letters, letter, letter_number
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.scene.names import all_community_names
from hypermod_explorer.scene.scene import run_of
from hypermod_explorer.scene.steps.frame_style import community_style
from hypermod_explorer.state.trail import go_inside
from tests.support import real
from tests.tab import Tab

SCHOOL = hypermod.read("simulated-school")
FITTED = Settings().changed(k="all", resolution="auto")
CHOICES = [
    Settings(k=3),
    Settings(k=2),
    Settings(k=4, component=ALL),
    Settings(k=3, resolution=3.0),
    Settings(k=2, method="search"),
    Settings(k=3, without=("1A",)),
    Settings(k=3, start="12:00", end="13:00", component=ALL),
    FITTED,
    replace(FITTED, scale=2),
    replace(FITTED, scale=3),
    replace(FITTED, end="11:00", component=ALL),
]


@pytest.fixture(scope="module")
def school():
    return Dataset("school", SCHOOL)


def by_letter(dataset, settings):
    return people_by_letter(analyse(dataset, settings, silent))


def people_by_letter(analysis):
    named = zip(analysis.results, all_community_names(analysis), strict=True)
    pairs = [
        (name.letter, frozenset(members))
        for result, names in named
        for name, members in zip(names, result.communities, strict=True)
    ]
    assert len(dict(pairs)) == len(pairs)
    return dict(pairs)


def similarity(first, second):
    return len(first & second) / len(first | second)


def test_every_letter_reads_back():
    numbers = [*range(800), *(child for parent in (0, 25, 701) for child in child_letters(parent))]
    numbers += [grandchild for child in numbers[800:] for grandchild in child_letters(child)]
    assert [letter_number(letter(number)) for number in numbers] == numbers
    assert len(set(numbers)) == len(numbers)
    assert letter_number("A33") == letter_number("AAA1") == -1


def test_the_usual_result_is_lettered_by_size(school):
    found = hypermod.detect(SCHOOL.uniform(3).components()[0])
    assert by_letter(school, Settings()) == dict(zip("ABCDEFGH", map(frozenset, found.communities), strict=False))


def test_leaving_a_community_out_renames_nobody_else(school):
    everyone = by_letter(school, Settings(k=3))
    classes = tuple({SCHOOL.labels["class"][node] for node in everyone["A"]} - {"Teachers"})
    rest = by_letter(school, Settings(k=3, without=classes))
    same = [(old, new) for old in everyone for new in rest if similarity(everyone[old], rest[new]) > 0.8]
    assert same and all(old == new for old, new in same)


def test_letters_do_not_depend_on_what_was_looked_at_before(school):
    expected = {settings: by_letter(school, settings) for settings in CHOICES}
    other = Dataset("school", SCHOOL)
    for settings in random.Random(1).sample(CHOICES, len(CHOICES)):
        assert by_letter(other, settings) == expected[settings]


@pytest.mark.parametrize("settings", CHOICES[1::3])
def test_the_drawing_and_an_anonymous_copy_have_the_reports_letters(school, settings):
    analysis = analyse(school, settings, silent)
    expected = people_by_letter(analysis)
    run = run_of(analysis)
    style = community_style(run, len(run.frames) - 1)
    for node, group in zip(run.setting["ids"], style.groups.tolist(), strict=True):
        assert node in expected[letter(group)]
    (copy,) = anonymous_views([Bookmark(analysis)], silent, None, [])
    assert [(name, len(people)) for name, people in people_by_letter(copy.analysis).items()] == [
        (name, len(people)) for name, people in expected.items()
    ]


@pytest.mark.parametrize("anonymise", [False, True])
def test_a_saved_file_keeps_its_letters_without_another_run(school, anonymise, monkeypatch):
    analysis = analyse(school, Settings(k=2, resolution=3.0), silent)
    saved = download_of(ExportRequest(Bookmark(analysis), anonymise=anonymise), ".hypermod")
    monkeypatch.setattr(communities, "detect", lambda *_, **__: pytest.fail("It was worked out again"))
    opened = read_workspace(File("a.hypermod", saved.data), DatasetStore(), silent).opening.analysis
    before, after = (
        {name: len(people) for name, people in people_by_letter(one).items()} for one in (analysis, opened)
    )
    assert after == before


def test_learn_ends_on_the_letters_of_explore(school):
    analysis = analyse(school, Settings(k=2, resolution=3.0), silent)
    stepper = content._stepper(analysis, analysis.results[0], silent)
    assert stepper.namings[-1].numbers[stepper.trace.end()].tolist() == analysis.letters.tolist()
    assert analysis.letters.tolist() != analysis.results[0].membership.tolist()


def test_a_child_is_named_after_its_parent(school):
    classes, years, circles = (by_letter(school, replace(FITTED, scale=scale)) for scale in (1, 2, 3))
    assert all(name.isalpha() for name in years)
    assert all(people < years[name[:-1]] for name, people in classes.items())
    assert all(people == classes.get(name) or people < classes[name[:-1]] for name, people in circles.items())


def test_a_component_has_the_same_letters_alone_as_beside_the_others(school):
    sliced = Settings(k=3, start="9:00", end="9:20")
    together = by_letter(school, replace(sliced, component=ALL))
    alone = [by_letter(school, replace(sliced, component=number)) for number in (1, 2)]
    assert alone[0] != alone[1]
    assert all(one.items() <= together.items() for one in alone)


def test_utahs_classes_keep_their_letters_from_day_to_day():
    utah = Dataset("utah", hypermod.read(real("utah"), join="days", time_unit=20))
    first = by_letter(utah, replace(FITTED, end="day 1 23:00"))
    second = by_letter(utah, replace(FITTED, start="day 2 1:00"))
    same = [(one, other) for one in first for other in second if similarity(first[one], second[other]) > 0.8]
    assert len(same) >= 18 and all(one == other for one, other in same)


def test_the_first_picture_and_large_data_need_no_second_run(monkeypatch):
    runs = []
    monkeypatch.setattr(communities, "detect", lambda part, **how: runs.append(part.k) or hypermod.detect(part, **how))
    by_letter(Dataset("school", SCHOOL), Settings())
    assert runs == [3]
    monkeypatch.setattr(reference, "_MATCHED_UP_TO", (50, 10**6))
    by_letter(Dataset("large", planted(100, 4, 400)), Settings(resolution=2.0))
    assert runs == [3, 3]


def test_the_commands_give_the_letters_of_the_page(school, run, tmp_path):
    flags = ["simulated-school", "-k", "2", "--method", "search", "--without", "1A"]
    expected = by_letter(school, Settings(k=2, method="search", without=("1A",)))
    (printed,) = run("detect", *flags, "--json", "-o", tmp_path / "a.xlsx")["results"]
    assert dict(zip(printed["letters"], map(frozenset, printed["communities"]), strict=True)) == expected
    assert pd.read_excel(tmp_path / "a.xlsx", "letters", engine="openpyxl")["letter"].tolist() == printed["letters"]
    assert [row["letter"] for row in run("who", *flags, "--json")["tables"]["letters"]] == printed["letters"]


def test_going_inside_takes_the_letter_on_the_page():
    tab = Tab(query=parse_qs("k=2&resolution=3"))
    for name, people in list(people_by_letter(tab.analysis).items())[:2]:
        go_inside(tab, Settings(k=2, resolution=3.0), name)
        inside = Tab(query=parse_qs(tab.settle().address)).analysis
        assert (inside.entered.members, inside.entered.letter) == (people, name)
        assert inside.sliced.about.title.endswith(f"inside {name}")


def test_a_letter_alone_goes_by_size_on_the_whole_data_and_by_the_page_on_a_slice(school):
    whole, sliced = Settings(k=2, resolution=3.0), Settings(k=3, without=("1A",))
    second_largest = frozenset(hypermod.detect(SCHOOL.uniform(2).components()[0], resolution=3).communities[1])
    inside = analyse(school, replace(whole, inside=("B",)), silent)
    assert inside.entered.members == second_largest
    assert f"shown as {inside.entered.letter}" in inside.remark
    assert analyse(school, Settings(inside=("B k=2 resolution=3",)), silent).entered.members == second_largest
    for settings, mark in ((whole, "@"), (sliced, "")):
        for name, people in by_letter(school, settings).items():
            assert analyse(school, replace(settings, inside=(mark + name,)), silent).entered.members == people

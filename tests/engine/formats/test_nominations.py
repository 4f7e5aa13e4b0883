"""Sheets with a pupil a row, followed by the friends whom that pupil names."""

import random

import pandas as pd
import pytest

from hypermod import InputError, read
from tests.engine.formats.samples import CASES, groups_of, spelt, workbook, zipped

_RANDOM = random.Random(5)
NAMES = "Ann Bo Cy Di Ed Flo Gus Hal Ida Jo Kim Lu".split()
CHOICES = {one: _RANDOM.sample([other for other in range(1, 13) if other != one], one % 4) for one in range(1, 13)}
TIES = [(one, other) for one, others in CHOICES.items() for other in others]


def name(number):
    return NAMES[number - 1]


def sheet(header, spell=str, blank="", before=lambda one: [], after=lambda one: []):
    rows = [
        [*before(one), spell(one), *map(spell, others), *[blank] * (3 - len(others)), *after(one)]
        for one, others in CHOICES.items()
    ]
    return [header.split(","), *rows]


SHEETS = {
    "picks": (sheet("id,Pick1,Pick2,Pick3"), str),
    "friends' ids": (sheet("pupil_id,friend_id_1,friend_id_2,friend_id_3"), str),
    "alters": (sheet("ego,alter1,alter2,alter3"), str),
    "padded with NA": (sheet("id,nom1,nom2,nom3", blank="NA"), str),
    "padded with 0": (sheet("id,friend1,friend2,friend3", blank=0), str),
    "padded with 99": (sheet("id,friend1,friend2,friend3", blank=99), str),
    "questions": (sheet("id,Q4_1,Q4_2,Q4_3"), str),
    "ordinals": (sheet("Name,First choice,Second choice,Third choice", name), name),
    "another language": (sheet("Oppilas,Kaveri A,Kaveri B,Kaveri C", name), name),
    "a form": (
        sheet("Timestamp,Your name,Friend 1,Friend 2,Friend 3", name, before=lambda one: [f"2024-03-14 9:{one:02}"]),
        name,
    ),
    "a number and a name": (sheet("id,name,best friend,2nd friend,3rd friend", name, before=lambda one: [one]), name),
    "labels": (sheet("id,f1,f2,f3,age,sex", after=lambda one: [9 + one % 2, 1 + one % 2]), str),
    "a list in a cell": (
        [["pupil", "friends"], *([name(one), ";".join(map(name, others))] for one, others in CHOICES.items())],
        name,
    ),
}


@pytest.mark.parametrize("options", [{}, {"format": "adjlist"}], ids=str)
@pytest.mark.parametrize("form", SHEETS)
def test_each_pupil_is_paired_with_those_named(form, options, write):
    rows, spell = SHEETS[form]
    data = read(write(rows), **options)
    assert (groups_of(data), data.meeting_count) == (spelt(TIES, spell), len(spelt(TIES)))


def test_sheets_in_workbooks_and_frames(write):
    header, *rows = sheet("id,Pick1,Pick2,Pick3", int, None)
    frame = pd.DataFrame(rows, columns=header)
    for source in (write(workbook(Sheet=[header, *rows]), "x.xlsx"), frame, write(frame.to_csv())):
        data = read(source)
        assert (groups_of(data), data.about.warnings) == (spelt(TIES), ())


def test_the_other_columns_are_labels(write):
    assert read(write(SHEETS["labels"][0])).labels["age"]["3"] == "10"


@pytest.mark.parametrize(
    ("file", "options", "people", "pairs"),
    [("nominations_refused.csv", {}, 22, 62), ("nominations_adjlist.csv", {"format": "adjlist"}, 7, 8)],
)
def test_cases(file, options, people, pairs):
    data = read(CASES / "second" / file, **options)
    assert (len(data.nodes), data.edge_counts, data.about.warnings) == (people, {2: pairs}, ())


def test_the_role_runs_on(write):
    assert groups_of(read(write(sheet("a,b,c,d")), header=True, columns="person,nominee")) == spelt(TIES)


@pytest.mark.parametrize("header", ["id,member1,member2,member3", "group,p1,p2,p3"])
def test_numbered_groups_are_no_nominations(header, write):
    assert groups_of(read(write(sheet(header)))) == spelt(others for others in CHOICES.values() if len(others) > 1)


@pytest.mark.parametrize("answers", [("chess", "art", "choir"), (1, 2, 3)])
def test_choices_that_are_not_people_are_no_nominations(answers, write):
    rows = [[one, answers[one % 3], answers[one % 2]] for one in range(1, 31)]
    try:
        found = read(write([["id", "choice1", "choice2"], *rows])).about.format
    except InputError:
        found = None
    assert found != "adjlist"


def test_a_roster_with_friends_stays_the_labels_of_a_log(write):
    roster = "".join(",".join(map(str, row)) + "\n" for row in SHEETS["labels"][0])
    data = read(write(zipped({"log.csv": "t,i,j\n20,1,2\n", "pupils.csv": roster})))
    assert (data.about.format, data.labels["age"]) == ("contacts", {"1": "10", "2": "9"})

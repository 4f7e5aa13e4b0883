"""Files as other tools and other people write them, with the right answer known by construction."""

import json
import random
from itertools import combinations

import networkx
import pandas as pd
import pytest

from hypermod import InputError, read
from hypermod.formats.tables import delimited
from tests.engine.formats.samples import groups_of, spelt
from tests.support import content

PEOPLE = ["Ann", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ida", "Jo"]
_RANDOM = random.Random(3)
GROUPS = [_RANDOM.sample(PEOPLE, 2 + number % 3) for number in range(24)]
PADDED = [group + [None] * (4 - len(group)) for group in GROUPS]
CONTACTS = [(20 * (time + 1), *pair) for time, group in enumerate(GROUPS) for pair in combinations(group, 2)]
MEMBERS = [(number, one) for number, group in enumerate(GROUPS) for one in group]
DATES = [f"2024-03-{day + 1:02}" for day in range(len(GROUPS))]
MARKS = [[one, *(int(one in group) for group in GROUPS)] for one in PEOPLE]


def lines(rows, header="", separator=","):
    return "".join(f"{line}\n" for line in [header, *(separator.join(map(str, row)) for row in rows)] if line)


def visits(header):
    return lines([(one, "hall", f"9:{number:02}", f"9:{number + 1:02}") for number, one in MEMBERS], header)


def clubs(header):
    return lines([(one, ";".join(f"k{number}" for number, its in MEMBERS if its == one)) for one in PEOPLE], header)


LAYOUTS = {
    "pandas' groups": pd.DataFrame(PADDED).to_csv(),
    "pandas' groups without an index": pd.DataFrame(PADDED).to_csv(index=False),
    "pandas' log": pd.DataFrame(CONTACTS).to_csv(),
    "pandas' log without an index": pd.DataFrame(CONTACTS).to_csv(index=False),
    "pandas' Parquet": pd.DataFrame(CONTACTS).rename(columns=str).to_parquet(),
    "R's log": lines([(number, *row) for number, row in enumerate(CONTACTS, 1)], ",V1,V2,V3"),
    "columns in JSON": json.dumps(pd.DataFrame(CONTACTS, columns=["t", "i", "j"]).to_dict("list")),
    "Spanish": lines(CONTACTS, "tiempo,persona1,persona2"),
    "German visits": visits("Name,Raum,Beginn,Ende"),
    "a call's report": visits("Name,Meeting,Join Time,Leave Time"),
    "a key for each row": lines([(key, *row) for key, row in enumerate(MEMBERS)], "ID,Club,Name"),
    "groups in a cell": clubs("Name,Clubs"),
    "groups in a cell named for one": clubs("Name,Club"),
    "ampersands": lines([("m", " & ".join(group)) for group in GROUPS], "title,authors"),
    "copies of a mail": lines([(one[0], ";".join(one[1:3]), "".join(one[3:])) for one in GROUPS], "from,to,cc"),
    "sums": lines([*MARKS, ["Summe", *map(len, GROUPS)]], ",".join(["Name", *DATES])),
    "a label of 0 and 1": lines(
        [[one, len(one) % 2, *rest] for one, *rest in MARKS], ",".join(["Name", "girl", *DATES])
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(name, write):
    assert groups_of(read(write(LAYOUTS[name]))) == spelt(GROUPS)


@pytest.mark.parametrize(
    ("form", "separator"),
    [("Committee on the state of the {}", ", "), ("a tin of the tea for {}", ","), ("{}==", ","), ("{}", " ")],
)
def test_ids_that_look_like_prose_or_code(form, separator, write):
    words = dict(zip(PEOPLE, ["git", "pip", "python", "cd", "echo", "sudo", "c#", "r", "css", "import"], strict=True))
    groups = [[form.format(words[one]) for one in group] for group in GROUPS]
    assert groups_of(read(write(lines(groups, separator=separator)))) == spelt(groups)


def test_ids_that_look_like_measurements_or_a_header(write):
    pairs = [(f"1.{first}", f"1.{second}") for first, second in combinations(range(1, 6), 2)]
    assert groups_of(read(write(lines(pairs)))) == spelt(pairs)
    assert read(write("P1,P2,P3\nP4,P5\n")).edge_counts == {2: 1, 3: 1}


def test_an_id_with_a_space_for_thousands_is_one_person(write):
    pairs = [(f"1 {first}", f"1 {second}") for first, second in combinations(range(400, 405), 2)]
    assert groups_of(read(write(lines(pairs, "source;target", ";")))) == spelt(pairs)


def test_both_people_named_by_two_columns(write):
    data = read(write("first_name_1,last_name_1,first_name_2,last_name_2\nAnn,Lee,Ann,Wu\nAnn,Wu,Bo,Lee\n"))
    assert groups_of(data) == spelt([("Ann Lee", "Ann Wu"), ("Ann Wu", "Bo Lee")])


DOUBTS = {
    "an unknown name for the time": (lines(CONTACTS, "frame,actor,recipient"), {"columns": "time,person,person"}),
    "unknown names for a span": (visits("patient,ward,admitted,discharged"), {"columns": "person,group,start,end"}),
    "a season": (
        lines([(number % 3, 2000 + number // 3, one) for number, one in MEMBERS], "team,season,player"),
        {"columns": "group,group,person"},
    ),
    "a log as lists": (json.dumps(CONTACTS), {"format": "contacts"}),
}


@pytest.mark.parametrize("name", DOUBTS)
def test_a_warning_names_the_right_reading(name, write):
    text, options = DOUBTS[name]
    path = write(text)
    ((option, value),) = options.items()
    assert f"--{option} {value}" in " ".join(read(path).about.warnings)
    assert groups_of(read(path, **options)) == spelt(GROUPS)


def test_a_line_of_counts_is_doubted(write):
    pairs = list(combinations(range(1, 10), 2))
    assert "may be a header" in read(write(lines(pairs, "9 36", " "))).about.warnings[0]


def test_numbered_groups_in_the_second_column_are_asked_about(write):
    with pytest.raises(InputError, match="--format membership"):
        read(write(lines([(PEOPLE.index(one), number) for number, one in [(0, "Ann"), *MEMBERS]], separator=" ")))


def test_adjacency_lists(write, tmp_path):
    graph = networkx.karate_club_graph()
    networkx.write_adjlist(graph, tmp_path / "karate.txt")
    assert groups_of(read(tmp_path / "karate.txt")) == spelt(graph.edges)
    bare = write(lines([(node, *graph[node]) for node in graph], separator=" "))
    assert "--format adjlist" in read(bare).about.warnings[0]
    data = read(bare, format="adjlist")
    assert (groups_of(data), data.meeting_count) == (spelt(graph.edges), len(graph.edges))


def test_gml_keeps_the_numbers_that_networkx_had(write):
    graph = networkx.Graph([(3, 1), (1, 2)])
    assert groups_of(read(write("\n".join(networkx.generate_gml(graph))))) == spelt(graph.edges)


def test_a_networks_own_weight_comes_first():
    graph = networkx.Graph([("a", "b", {"count": 1, "weight": 5}), ("b", "c", {"count": 2, "weight": 7})])
    assert content(read(graph))[0] == {("a", "b"): 5, ("b", "c"): 7}


@pytest.mark.parametrize("form", ["2024-03-14 9:{:02}:00 PM {} {}", "  9:{:02}   {:>4} Lee    {:>4} Lee  "])
def test_spaces_within_cells_in_every_block(form, write, monkeypatch):
    path = write("".join(form.format(time // 20, *pair) + "\n" for time, *pair in CONTACTS))
    whole = read(path)
    assert groups_of(whole) == spelt(GROUPS, lambda one: f"{one} Lee" if "Lee" in form else one)
    monkeypatch.setattr(delimited, "FIRST_BLOCK", 50)
    assert content(read(path)) == content(whole)

"""Labels that mean unknown, that are spelt in two ways, or that only count the rows."""

import networkx as nx
import pytest

from hypermod import read
from hypermod.analysis.labels import label_values
from tests.engine.formats.samples import CASES

RING = [(one, one % 6 + 1) for one in range(1, 7)]


def roster(*values):
    return "id,class\n" + "".join(f"{one},{value}\n" for one, value in enumerate(values, 1))


def test_the_na_of_r_is_unknown():
    data = read(CASES / "second/class_na.csv")
    assert data.label_counts("class") == {"Elm": 2, "Oak": 2, "unknown": 3}
    assert "Labels written as NA count as unknown." in data.about.reading


@pytest.mark.parametrize("mark", ["NA", "#N/A", "n/a", "NaN", "<NA>", "NULL", "#REF!"])
def test_marks_for_unknown_wherever_labels_come_from(mark, write):
    graph = nx.Graph([(1, 2)])
    nx.set_node_attributes(graph, {1: "a", 2: mark}, "class")
    for data in (
        read([(1, 2)], labels=write(roster("a", mark) + f"1,{mark}\n")),
        read([(1, 2)], labels={"class": {1: "a", 2: mark}}),
        read(graph),
        read(graph, labels=write(roster(mark, mark))),
        read(write(f"t,i,j,class_i,class_j\n0,1,2,a,{mark}\n20,1,2,{mark},{mark}\n40,1,2,{mark},{mark}\n")),
    ):
        assert (data.labels, data.about.warnings) == ({"class": {"1": "a"}}, ())


def test_words_that_may_be_meant_are_kept(write):
    kept = ["None", "Na", "Nan", "-", "+", "0"]
    assert list(read(RING, labels=write(roster(*kept))).labels["class"].values()) == kept


def test_a_class_spelt_in_two_ways_is_pointed_out():
    (warning,) = read(CASES / "second/class_spelling.csv").about.warnings
    assert "OAK / Oak" in warning


@pytest.mark.parametrize(
    "pair", [("f", "F"), ("3A", "3 A"), ("3-a", "3A"), ("3", "3.0"), ("03", "3"), ("Prof.", "Prof"), ("Été", "Ete")]
)
def test_labels_that_differ_only_in_form(pair, write):
    assert " / ".join(sorted(pair)) in read(RING, labels=write(roster(*pair))).about.warnings[0]


@pytest.mark.parametrize("pair", [("PC", "PC*"), ("1.5", "15"), ("-1", "1"), ("A", "A-"), ("1-12", "11-2")])
def test_labels_that_really_differ(pair, write):
    assert read(RING, labels=write(roster(*pair))).about.warnings == ()


@pytest.mark.parametrize("name", ["No", "X", "Unnamed: 0", "row"])
@pytest.mark.parametrize("numbers", [range(6), range(1, 7), [9, 2, 14, 3, 5, 8]])
def test_a_row_counter_is_not_the_default_label(name, numbers, write):
    rows = "".join(f"{number},p{one},{'ab'[one % 2]}\n" for one, number in enumerate(numbers, 1))
    data = read([(f"p{one}", f"p{other}") for one, other in RING], labels=write(f"{name},id,class\n{rows}"))
    assert label_values(data, None) == list("bababa")


def test_a_row_counter_beside_names_alone_is_no_label(write):
    rows = "".join(f"{one},p{one},Name {one}\n" for one in range(1, 7))
    assert list(read([("p1", "p2")], labels=write(f"No,id,name\n{rows}")).labels) == ["name"]

"""Which label columns are kept, mapped and dropped, above all where ids and categories are both small numbers."""

import random
from itertools import combinations

import pytest

import hypermod
from hypermod_explorer.export.anonymising.columns import review_columns
from hypermod_explorer.export.anonymising.pseudonyms import Pseudonyms
from tests.support import dataset, real

PEOPLE = range(1, 61)  # in six classes of ten, who meet only each other
GROUPS = [pair for first in range(1, 61, 10) for pair in combinations(range(first, first + 10), 2)]


def review(heading, value_of, ids=str):
    values = {ids(person): value_of(person) for person in PEOPLE}
    return review_columns(hypermod.Hypergraph([map(ids, pair) for pair in GROUPS], labels={heading: values}))[0]


def class_of(person):
    return (person - 1) // 10


@pytest.mark.parametrize(
    ("heading", "value_of", "action"),
    [
        ("class", class_of, "kept"),
        ("class", lambda person: person % 6 + 1, "kept"),
        ("class", lambda person: f"{class_of(person)}A", "kept"),
        ("class name", lambda person: f"Year {class_of(person)}", "kept"),
        ("age", lambda person: 20 + 3 * class_of(person), "kept"),
        ("teacher", lambda person: int(person % 10 == 0), "kept"),
        ("siblings", lambda person: person % 4, "kept"),
        ("score", lambda person: f"{person % 3}.5", "kept"),
        ("x", lambda person: random.Random(person).choice(PEOPLE), "mapped"),
        ("x", lambda person: f"{person % 60 + 1:03}; {(person + 7) % 60 + 1}", "mapped"),
        ("bestFriend", lambda person: person % 3 + 1, "mapped"),
        ("Lehrer", lambda person: 10 * class_of(person) + 10, "mapped"),
        ("teacher", lambda person: f"Mrs {'ABCDEF'[class_of(person)]}", "dropped"),
        ("Surname", lambda person: f"Family{class_of(person)}", "dropped"),
        ("x", lambda person: f"class{class_of(person)}@example.org", "dropped"),
        ("x", lambda person: f"{person % 28 + 1}/{person % 12 + 1}/2015", "dropped"),
        ("x", lambda person: "asthma" if person < 5 else None, "dropped"),
        ("x", lambda person: None, "dropped"),
    ],
)
def test_columns_where_people_are_numbered_from_one(heading, value_of, action):
    assert review(heading, value_of).action == action


def test_a_few_long_ids_are_mapped_however_many_share_them():
    assert review("x", lambda person: 1500 + person % 3 + 1, ids=lambda person: str(1500 + person)).action == "mapped"


def test_a_rare_value_is_blanked_and_the_rest_of_its_column_kept():
    found = review("role", lambda person: {1: "head", 2: "nurse", 3: "nurse"}.get(person, "pupil"))
    assert (found.action, found.safe_values) == ("kept", {"pupil"})
    assert "3 people" in found.remark


def test_no_pseudonym_is_a_real_id():
    data = hypermod.Hypergraph([("p1", "P2", "pp3")])
    assert sorted(Pseudonyms(data).values()) == ["ppp1", "ppp2", "ppp3"]


def test_real_rosters_keep_their_classes():
    utah = hypermod.read(real("utah/D3.txt"), labels=real("utah/roster.csv"))
    for data in (utah, dataset("primary"), dataset("high")):
        assert data.labels
        assert {(one.action, one.remark) for one in review_columns(data)} == {("kept", "")}

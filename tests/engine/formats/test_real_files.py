import shutil

import pytest

from hypermod import InputError, read
from tests.support import content, dataset, real


@pytest.mark.parametrize(
    ("name", "people", "meetings", "groups"),
    [
        ("primaryschool.csv.gz", 242, 106879, [7748, 4600, 347, 9]),
        ("HighSchool2013_proximity_net.csv.gz", 327, 172035, [5498, 2091, 222, 7]),
        ("highschool_2011.csv.gz", 126, 26384, [1608, 470, 50, 1]),
        ("hospital_lyon_contacts.dat.gz", 75, 27835, [1108, 657, 58, 2]),
        ("workplace_InVS_tij.dat.zip", 92, 9645, [742, 44, 2]),
        ("tnet_malawi_pilot.csv.gz", 86, 99942, [342, 86, 4]),
    ],
)
def test_counts(name, people, meetings, groups):
    data = read(real("sociopatterns") / name)
    assert (len(data.nodes), data.meeting_count, list(data.edge_counts.values())) == (people, meetings, groups)
    assert not data.about.warnings


def test_what_the_logs_set_aside():
    assert read(real("sociopatterns/highschool_2011.csv.gz")).about.set_aside == {
        "self-contacts": 1,
        "repeated contacts": 21,
    }
    assert dataset("high").about.set_aside == {"labels without a person": 2}


def test_the_households_are_pairs_of_people_named_by_two_columns():
    path = real("sociopatterns/scc2034_household_contact_dataset.zip")
    within = read(path, file="within")
    assert (len(within.nodes), within.edge_counts, within.times) == (75, {2: 515}, None)
    assert len(within.label_counts("household")) == 5
    assert read(path).edge_counts == {2: 515 + read(path, file="across").edge_counts[2]}


@pytest.mark.parametrize("name", ["primaryschool", "HighSchool2013", "highschool_2011", "workplace_InVS"])
def test_a_label_file_is_not_taken_for_data(name):
    with pytest.raises(InputError):
        read(real(f"sociopatterns/{name}_metadata.txt"))


def test_bensons_timed_layout_is_the_raw_log():
    groups, _, times = content(read(real("benson/contact-primary-school")))
    assert (groups, times) == content(dataset("primary"))[::2]


@pytest.mark.parametrize("name", ["contact-high-school-classes", "contact-primary-school"])
def test_benson_from_the_folder_any_file_or_a_zip(name, tmp_path):
    folder = real("benson") / name
    expected = content(read(folder))
    for source in (*folder.iterdir(), shutil.make_archive(tmp_path / "set", "zip", folder.parent, name)):
        assert content(read(source)) == expected


def test_walmart():
    walmart = dataset("walmart")
    assert [(len(p.nodes), len(p.edges)) for p in (walmart.uniform(k).components()[0] for k in (2, 5))] == [
        (5669, 6845),
        (15786, 5332),
    ]
    assert "Clothing, Shoes & Accessories" in walmart.label_counts("label")


def test_benson_nodes_with_several_labels(write):
    write("red\nblue\n", "label-names-x.txt")
    write("1\n1,2\n2\n", "node-labels-x.txt")
    assert read(write("1,2,3\n", "hyperedges-x.txt")).labels == {"label": {"1": "red", "2": "red + blue", "3": "blue"}}

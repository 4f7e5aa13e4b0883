"""Each kind of file gives its groups, or names the option that makes it do so."""

import gzip

import pytest

from hypermod import InputError, read
from hypermod.formats.bundle import files_at
from hypermod.formats.options import FORMATS, ReadOptions
from hypermod.formats.preview import preview_of
from hypermod.support.progress import silent
from tests.engine.formats.samples import CASES, NAMES, PAIRS, SIX, groups_of, spelt
from tests.support import ROOT

NUMBERED = spelt(SIX)
NAMED = spelt(SIX, NAMES.__getitem__)
EXPECTED = {
    **dict.fromkeys(
        "out.toy_bip toy.hgr two_group_columns.csv bluetooth_scans.csv days log.csv log.tgz log.parquet "
        "both/toy-nverts.txt stray xgi_data.json hypergraphx.json intervals.json intervals.csv snap_temporal.txt "
        "gephi_time.csv gephi_timeset.csv".split(),
        NUMBERED,
    ),
    **dict.fromkeys(
        "two_mode.net person_by_event.csv attendance.csv flocks_na.csv members_in_cell.csv unknown_partner.csv "
        "visits.csv three_times.csv date_last.txt time_last_small.txt hidden_sheet.xlsx".split(),
        NAMED,
    ),
    **dict.fromkeys("static.gexf pairs.graphml pairs.gml out.toy_sym pairs.mtx nx_edgelist.txt".split(), spelt(PAIRS)),
    **dict.fromkeys(["adjacency.csv", "named_weight.txt"], spelt(PAIRS, NAMES.__getitem__)),
    **dict.fromkeys(["netz", "netz/edges.csv"], spelt(SIX, lambda one: str(one - 1))),
    "authors_export.csv": spelt(SIX, lambda one: f"{NAMES[one]} {NAMES[one][0]}."),
    "step_i_j_distance.csv": spelt(SIX, lambda one: str(100 + one)),
    "tij_pres.dat": spelt(SIX, lambda one: str(500 + one)),
    "diary.csv": spelt(PAIRS, lambda one: str(200 + one)),
    "households.csv": spelt(PAIRS, lambda one: f"K {one}" if one < 5 else f"M {one - 4}"),
    "hash_in_ids.txt": spelt(PAIRS, "x#{}".format),
    "hashtags.csv": spelt(PAIRS, lambda one: f"#{NAMES[one]}" if one % 2 else NAMES[one]),
}


@pytest.mark.parametrize("name", EXPECTED)
def test_read_with_no_option_and_no_warning(name):
    data = read(CASES / name)
    assert (groups_of(data), data.about.warnings) == (EXPECTED[name], ())
    assert data.about.format in FORMATS
    assert preview_of(files_at(CASES / name), ReadOptions(), silent).rows


@pytest.mark.parametrize("name", [name for name in EXPECTED if (CASES / name).is_file() and "/" not in name])
def test_told_by_content_and_not_by_name(name, write):
    assert groups_of(read(write(gzip.compress((CASES / name).read_bytes()), "download"))) == EXPECTED[name]


@pytest.mark.parametrize("name", "static.gexf pairs.graphml xgi_data.json hypergraphx.json netz netz/edges.csv".split())
def test_node_attributes_are_labels(name):
    assert read(CASES / name).label_counts("team") == {"blue": 4, "red": 4}


def test_a_matrix_that_could_be_either_way_round_is_asked_about():
    path = CASES / "group_by_individual.csv"
    with pytest.raises(InputError, match="--people rows or --people columns"):
        read(path)
    assert groups_of(read(path, people="columns")) == NAMED
    tried = preview_of(files_at(path), ReadOptions(), silent).alternatives
    assert [(one["changes"]["people"], one["result"]) for one in tried] == [
        ("rows", "6 people in 7 groups of 2 to 3"),
        ("columns", "8 people in 6 groups of 2 to 4"),
    ]


def test_a_matrix_is_never_a_list_of_zeros_and_ones():
    assert groups_of(read(CASES / "person_by_event.csv", format="groups")) == NAMED


def test_a_two_mode_edge_list_names_its_flag():
    path = CASES / "two_mode_edges.csv"
    assert "--columns person,group,weight" in read(path).about.warnings[0]
    settled = read(path, columns="person,group,weight")
    assert (groups_of(settled), settled.about.warnings) == (NAMED, ())
    assert read(path, format="pairs").about.warnings == ()


def test_a_tagged_bibliography_is_refused_by_name():
    with pytest.raises(InputError, match=r"bibliography.*CSV"):
        read(CASES / "authors_tagged.txt")


def test_people_in_no_group_are_counted():
    assert read(CASES / "isolated.json").about.set_aside == {"people in no group": 1}


@pytest.mark.slow
def test_the_projects_own_files_are_not_data():
    suffixes = {".py", ".js", ".css", ".md", ".toml", ".svg", ".png", ".gif", ".cff", ".mjs", ".ts"}
    folders = ("assets", "docs", "engine", "explorer", "scripts", "tests")
    paths = [path for folder in folders for path in (ROOT / folder).rglob("*") if path.suffix in suffixes]
    paths += [ROOT / name for name in ("README.md", "pyproject.toml", "CITATION.cff", ".gitignore", ".ci/run")]
    misread = []
    for path in [*paths, ROOT / "tests" / "released.json"]:
        try:
            misread.append((path.name, read(path)))
        except InputError as error:
            if path.stat().st_size > 600 and "seems to" not in str(error):
                misread.append((path.name, str(error)))
    assert misread == []

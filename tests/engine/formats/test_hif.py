import json
from types import SimpleNamespace

import jsonschema
import pytest

from hypermod import Hypergraph, InputError, read, write_hif
from hypermod.hypergraph import meetings_of
from tests.engine.formats.samples import CASES
from tests.support import content, real

CLUB = Hypergraph(
    [("007", "NA", "Zoë"), ("NA", "0"), ("NA", "0")], labels={"class": {"007": "1A", "NA": "1B", "0": "1A"}}
)


def test_compliant_files_are_read_and_say_that_they_have_no_group():
    paths = list(real("hif/HIF-compliant").iterdir())
    assert paths
    for path in paths:
        assert "no group of two" in read(path).about.warnings[-1]


def test_other_files_are_refused_with_the_reason():
    paths = list(real("hif/HIF-non-compliant").iterdir())
    assert paths
    for path in paths:
        with pytest.raises(InputError, match=rf"{path.name} is not valid HIF: .*(lacks|has) "):
            read(path)


def test_nodes_and_edges_have_separate_names(write):
    pairs = [(1, 1), (1, 2), ("1", 2), ("1", 3)]
    path = write(json.dumps({"incidences": [{"edge": edge, "node": node} for edge, node in pairs]}), "x.json")
    assert content(read(path))[0] == {("1", "2"): 1, ("2", "3"): 1}


def test_what_is_written_meets_the_schema_and_reads_back(tmp_path):
    write_hif(CLUB, path := tmp_path / "club.json")
    assert content(read(path)) == content(CLUB)
    jsonschema.validate(json.loads(path.read_text()), json.loads(real("hif/hif_schema.json").read_text()))


def test_times_are_kept(tmp_path):
    weighted = Hypergraph([(1, 2), (1, 2), (1, 2, 3)], times=[0, 20, 20], weights=[1, 3, 0.5])
    for data in (weighted, read(CASES / "visits.csv"), read(CASES / "three_times.csv")):
        write_hif(data, tmp_path / "timed.json")
        back = read(tmp_path / "timed.json")
        assert (content(back), back.about.clock, back.about.tick) == (content(data), data.about.clock, data.about.tick)
        assert content(back.slice(data.times.max())) == content(data.slice(data.times.max()))
        assert meetings_of(back).from_contacts == meetings_of(data).from_contacts


def test_xgi_reads_what_has_times(tmp_path):
    import xgi

    write_hif(read(CASES / "log.csv"), tmp_path / "ours.json")
    xgi.write_hif(xgi.read_hif(tmp_path / "ours.json"), tmp_path / "theirs.json")
    assert content(read(tmp_path / "theirs.json")) == content(read(CASES / "log.csv"))


def test_round_trip_through_xgi(tmp_path):
    import xgi

    write_hif(CLUB, tmp_path / "ours.json")
    xgi.write_hif(theirs := xgi.read_hif(tmp_path / "ours.json"), tmp_path / "theirs.json")
    assert content(read(tmp_path / "theirs.json")) == content(read(theirs)) == content(CLUB)


@pytest.mark.filterwarnings("ignore")
def test_round_trip_through_hypernetx(tmp_path, monkeypatch):
    import hypernetx

    schema = SimpleNamespace(text=real("hif/hif_schema.json").read_text())
    monkeypatch.setattr(hypernetx.hif.requests, "get", lambda _: schema)
    write_hif(CLUB, tmp_path / "ours.json")
    hypernetx.to_hif(theirs := hypernetx.from_hif(filename=tmp_path / "ours.json"), tmp_path / "theirs.json")
    assert content(read(tmp_path / "theirs.json")) == content(read(theirs)) == content(CLUB)

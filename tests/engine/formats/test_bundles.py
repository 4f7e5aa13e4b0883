"""Many files, one data set."""

import pytest

from hypermod import InputError, read
from tests.engine.formats.samples import CASES, tarred, zipped
from tests.support import content

MONDAY = "t,i,j\n20,a,b\n20,b,c\n40,a,b\n"
TUESDAY = "t,i,j\n20,a,c\n40,c,d\n"
DAYS = {path.name: path.read_text() for path in (CASES / "days").iterdir()}


@pytest.mark.parametrize(
    "pack", [zipped, tarred, *(lambda files, how=how: tarred(files, how) for how in ("gz", "bz2", "xz"))]
)
def test_a_log_a_day_in_any_archive(pack, write):
    strays = {"notes.txt": "These are the logs of the two days. " * 40, "plot.py": "print(1)", "README": "Read me"}
    data = read(write(pack({f"study/{name}": text for name, text in (DAYS | strays).items()}), "study"))
    assert content(data) == content(read(write("".join(DAYS.values()))))
    assert (data.about.set_aside, data.about.warnings) == ({"other files": 3}, ())
    assert "notes.txt" in data.about.reading[-1]


def test_a_folder_a_day(tmp_path):
    for name, text in DAYS.items():
        (tmp_path / name[-8:-4]).mkdir()
        (tmp_path / name[-8:-4] / "log.txt").write_text(text)
    assert content(read(tmp_path)) == content(read(CASES / "days"))


def test_logs_whose_times_overlap_are_asked_about(write):
    path = write(zipped({"tuesday.csv": TUESDAY, "monday.csv": MONDAY}))
    with pytest.raises(InputError, match=r"--join days or --join clock or --file monday\.csv"):
        read(path)
    assert content(read(path, join="days"))[2] == [20, 20, 40, 86_420, 86_440]
    assert read(path, join="clock").edge_counts == {2: 2, 3: 1}
    assert read(path, file="tues").nodes == ("a", "c", "d")


@pytest.mark.parametrize("bad", ["soon,a,b\n", '60,"a,b\n'])
def test_a_bad_row_is_reported_with_its_own_file(bad, write):
    with pytest.raises(InputError, match=r"^day2\.csv, line 4"):
        read(write(zipped({"day1.csv": MONDAY + "80,a,b\n" * 9, "day2.csv": TUESDAY + bad})))


def test_a_bad_log_does_not_give_way_to_a_stray(write):
    with pytest.raises(InputError, match="line 5"):
        read(write(zipped({"log.csv": MONDAY + "soon,a,b\n", "x.csv": "p,q,r\nq,s\n"})))


def test_other_data_is_passed_over_with_a_warning(write):
    path = write(zipped({"log.csv": MONDAY + "60,a,b\n", "friends.csv": "source,target\nx,y\n"}))
    assert "--file friends.csv" in read(path).about.warnings[0]
    assert read(path, file="friends.csv").nodes == ("x", "y")


def test_a_roster_that_is_longer_than_the_log(write):
    roster = "".join(f"{one},3A,teacher of long standing\n" for one in "abcdefg")
    assert read(write(zipped({"log.csv": MONDAY, "pupils.csv": roster}))).label_counts("class") == {"3A": 3}


def test_the_file_that_is_named_is_the_one_that_is_read():
    assert read(CASES / "both/toy-nverts.txt").times.tolist() == list(range(0, 160, 20))
    assert read(CASES / "both/hyperedges-toy.txt").meeting_count == 6
    assert read(CASES / "both").about.set_aside == {"other files": 3}
    assert read(CASES / "days/contacts_day1.txt").meeting_count == 3
    assert read(CASES / "stray").label_counts("label") == {"blue": 4, "red": 4}


def test_netzschleuder_refers_to_nodes_by_their_index(write):
    write("# index, id, _pos\n0,1,x\n1,2,x\n2,0,x\n", "nodes.csv")
    assert read(write("# source, target\n0,1\n1,2\n", "edges.csv")).labels == {"id": {"0": "1", "1": "2", "2": "0"}}


def test_konect_with_its_names(write):
    files = {"x/out.x": "% sym unweighted\n1 2\n", "x/ent.x.person.name": "Ann\nBo\n", "x/meta.x": "code: X\n"}
    assert read(write(tarred(files, "bz2"))).labels == {"name": {"1": "Ann", "2": "Bo"}}

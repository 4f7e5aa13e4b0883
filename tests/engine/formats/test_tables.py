"""However a table is saved, it gives the same hypergraph."""

import gzip
import json
import unicodedata
from datetime import datetime, timedelta

import pandas as pd
import pytest

from hypermod import InputError, read
from hypermod.datasets.generators import planted
from tests.engine.formats.samples import workbook, zipped
from tests.support import contact_rows, content

MEETINGS = [
    (31220, ("007", "NA", "Zoë Müller")),
    (31220, ("Ann Lee", "Bo")),
    (31240, ("007", "NA")),
    (31300, ("007", "NA")),
]
GROUPS = {("007", "NA", "Zoë Müller"): 1, ("Ann Lee", "Bo"): 1, ("007", "NA"): 2}
ROWS = contact_rows(MEETINGS)
CLEAN = "time,i,j\n" + "".join(f"{t},{i},{j}\n" for t, i, j in ROWS)
QUOTED = "time,i,j\n" + "".join(f'{t},"{i}","{j}"\n' for t, i, j in ROWS)


SAVED = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "cp1252": CLEAN.encode("cp1252"),
    "decomposed accents": unicodedata.normalize("NFD", CLEAN),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "semicolons": CLEAN.replace(",", ";"),
    "declared separator": "sep=;\n" + CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "runs of spaces": CLEAN.replace(",", "    "),
    "quotes": QUOTED,
    "quotes and spaces": QUOTED.replace(",", " "),
    "stray spaces": CLEAN.replace(",", " , ").replace("\n", " \n"),
    "decimal commas": CLEAN.replace(",", ";").replace("0;", "0,0;"),
    "upper case": CLEAN.replace("time,i,j", "Time (s),I,J"),
    "no header": CLEAN.partition("\n")[2],
    "odd names": CLEAN.replace("time,i,j", "wann,wer,wen"),
    "empty rows": CLEAN.replace("\n", "\n\n,,\n"),
    "comments": '# made by "hand, mostly\n' + CLEAN + "# the end\n",
    "header as a comment": "# a log\n# " + CLEAN,
    "title": "Contacts of day 1, morning\n\n" + CLEAN,
    "title, padded": "Contacts,,\n,,\n" + CLEAN,
    "index": pd.DataFrame(ROWS, columns=["time", "i", "j"]).to_csv(),
    "index from R": "time,i,j\n" + "".join(f"{n},{t},{i},{j}\n" for n, (t, i, j) in enumerate(ROWS, 1)),
    "other order, more columns": "id,target,rssi,timestamp,source\n"
    + "".join(f"{n},{j},-6{n},{t},{i}\n" for n, (t, i, j) in enumerate(ROWS)),
    "gzip": gzip.compress(CLEAN.encode()),
    "zip": zipped({"folder/log.csv": CLEAN, "folder/README.csv": "Read me"}),
    "xlsx": workbook(Sheet=[["Contacts"], [], ["time", "i", "j"], *ROWS]),
    "json": json.dumps([{"t": t, "i": i, "j": j} for t, i, j in ROWS]),
}


@pytest.mark.parametrize("name", SAVED)
def test_same_result_as_the_clean_file(name, write):
    assert content(read(write(SAVED[name]))) == (GROUPS, {}, [time for time, _ in MEETINGS])


def test_a_guessed_code_page_is_announced(write):
    text = "Иван,Пётр,Мария\nСветлана,Иван\nАлександр,Мария\n"
    hypergraph = read(write(text.encode("cp1251")))
    assert "Светлана" in hypergraph.nodes
    assert "--encoding" in hypergraph.about.warnings[0]
    assert read(write("Łukasz,Bo\nA,B,C".encode("cp1250")), encoding="cp1250").nodes[-1] == "Łukasz"


@pytest.mark.parametrize(
    "form",
    [
        "%Y-%m-%d %H:%M:%S",
        "%Y-%m-%dT%H:%M:%SZ",
        "%d/%m/%Y %H:%M:%S",
        "%m/%d/%y %I:%M:%S %p",
        "%d.%m.%Y %H:%M:%S",
        "%d %b %Y %H:%M:%S",
        "%B %d, %Y %H:%M:%S",
    ],
)
def test_dates(form, write):
    day = datetime(2024, 3, 14, 6)
    rows = [(f"{day + timedelta(seconds=t):{form}}", i, j) for t, i, j in ROWS]
    for header in ([], [("time", "i", "j")]):
        hypergraph = read(write(header + rows, separator=";"))
        assert content(hypergraph)[0] == GROUPS
        assert hypergraph.about.clock.write(hypergraph.times.min()) == "2024-03-14 14:40:20"


@pytest.mark.parametrize(
    ("header", "cells", "shown"),
    [
        ("t", "1385982020", "2013-12-02 11:00:20"),
        ("t", "1385982020000", "2013-12-02 11:00:20"),
        ("t", "41610.4585648148", "2013-12-02 11:00:20"),
        ("time", "11:00:20", "day 1 11:00:20"),
        ("date,time", "2013-12-02,11:00:20", "2013-12-02 11:00:20"),
        ("time", "2013-12-02T11:00:20+01:00", "2013-12-02 11:00:20"),
    ],
)
def test_kinds_of_time(header, cells, shown, write):
    hypergraph = read(write(f"{header},i,j\n{cells},1,2\n"))
    assert hypergraph.about.clock.write(hypergraph.times[0]) == shown


def test_the_same_hour_on_two_days_is_two_moments(write):
    assert read(write("day,time,i,j\n1,09:00,a,b\n1,09:00,b,c\n2,09:00,a,c\n")).edge_counts == {2: 3}


def test_unclear_day_and_month_name_the_option(write):
    path = write("time,i,j\n03/04/2024 10:00,1,2\n")
    with pytest.raises(InputError, match="--date-order"):
        read(path)
    assert read(path, date_order="dmy").times[0] - read(path, date_order="mdy").times[0] == 30 * 86400


@pytest.mark.parametrize("header", ["i,j,start,end\n", ""])
def test_spans_overlap_into_groups(header, write):
    path = write(header + "1,2,1000,1060\n2,3,1020,1060\n1,3,1040,1080\n")
    assert content(read(path))[0] == {("1", "2"): 2, ("2", "3"): 1, ("1", "2", "3"): 1, ("1", "3"): 1}


def test_scattered_times_ask_for_a_bin_width(write):
    path = write("t,i,j\n101,1,2\n104,2,3\n112,1,3\n")
    assert "--bin-width" in read(path).about.warnings[0]
    assert read(path, bin_width=20).edge_counts == {3: 1}


@pytest.mark.parametrize(
    ("text", "groups"),
    [
        ("a,b,c\nd\nb,e\nb,e,e\n", {("a", "b", "c"): 1, ("b", "e"): 2}),
        ("1.0,2.0,3.0\n2.0,4.0,\n", {("1", "2", "3"): 1, ("2", "4"): 1}),
        ("1.0,1.10,1.1\n1.0,2\n", {("1.0", "1.1", "1.10"): 1, ("1.0", "2"): 1}),
        ("member 1,member 2\n1,2,3\n4,5\n6,7\n", None),
        ("Person;Team\n1;1\n2;1\n2;2\n3;2\n4;2\n", {("1", "2"): 1, ("2", "3", "4"): 1}),
        ("a b\nb c\nc a\n", {("a", "b"): 1, ("b", "c"): 1, ("a", "c"): 1}),
        ("1 2 0,5\n2 3 1,25\n3 1 0\n", {("1", "2"): 0.5, ("2", "3"): 1.25}),
        ("source,target,weight\n1,2,3\n2,1,4\n", {("1", "2"): 7}),
        ("[[1, 2, 3], [2, 3, 4]]", {("1", "2", "3"): 1, ("2", "3", "4"): 1}),
    ],
)
def test_lists(text, groups, write):
    if groups is None:
        with pytest.raises(InputError, match="line 2: the row has more cells"):
            read(write(text))
    else:
        assert content(read(write(text)))[0] == groups


def test_three_numbers_are_decided_by_evidence(write):
    pairs = [(i, j) for i in range(1, 9) for j in range(i + 1, 9)]
    assert read(write(read("example").uniform(3).groups())).about.format == "groups"
    assert read(write([(20 * (n // 3), *pair) for n, pair in enumerate(pairs)])).about.format == "contacts"
    assert read(write([(*pair, 20 * n) for n, pair in enumerate(pairs * 2)])).about.format == "contacts"
    assert read(write([(100 + i, 100 + j, 1 + i * j % 5) for i, j in pairs])).about.format == "pairs"


@pytest.mark.parametrize(
    ("text", "formats"),
    [("1 2 3\n2 3 4\n3 4 5\n", ("contacts", "pairs", "groups")), ("x,1\nx,2\ny,2\ny,3\n", ("pairs", "membership"))],
)
def test_an_unclear_table_names_the_options_that_settle_it(text, formats, write):
    with pytest.raises(InputError) as refusal:
        read(write(text))
    for name in formats:
        assert f"--format {name}" in str(refusal.value)
        assert read(write(text), format=name).about.format == name


def test_columns_can_be_named(write):
    assert read(write("1,x,2,5\n2,y,3,5\n1,z,3,5\n"), columns="person,skip,person,time").edge_counts == {3: 1}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "data.csv is empty"),
        ("# nothing\n\n", "data.csv is empty"),
        ("t,i,j\n", "header but no rows"),
        ("a\nb\n", "no group of two"),
        ("t,i,j\n20,1,2\n\nsoon,2,3\n40,1,3\n", r"data.csv, line 4: the time .*'soon,2,3'"),
        ("100 1 2\n120 2 3\n140 1\n160 1 3\n180 1 2\n", "line 3: a person's id is missing"),
        ('t,i,j\n20,"1,2\n40,1,3\n', "line 2: a quote is opened"),
        ("i,j,start,end\n1,2,50,40\n", "ends before it starts"),
        ("i;j;weight\n1;2;1,500\n", "--decimal"),
        ("i,j,weight\n1,2,-1\n", "negative"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        ("é,è\n".encode() + b"\xe9,a\n", "line 2: not UTF-8"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-9], "cannot be unpacked"),
        (b"PK\x03\x04broken", "cannot be unpacked"),
        ('{"incidences": [}', "line 1: not valid JSON"),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_bad_files_get_their_cause(text, message, write):
    with pytest.raises(InputError, match=message):
        read(write(text))


def test_what_is_set_aside_is_counted(write):
    path = write("t,i,j\n20,1,2\n20,2,1\n20,3,3\n40,2,4\n")
    assert read(path, labels=write("id,class\n1,a\n2,b\n9,c\n", "classes.csv")).about.set_aside == {
        "self-contacts": 1,
        "repeated contacts": 1,
        "people in no group": 1,
        "people without a label": 1,
        "labels without a person": 1,
    }


def test_ids_that_look_like_slips_are_pointed_out(write):
    warnings = read(write("Ann,Bo,Cy\nann,#N/A\n")).about.warnings
    assert "Ann / ann" in warnings[0]
    assert "#N/A" in warnings[1]


@pytest.mark.parametrize("twin", ["３", "3.00E+00", "about 3", "3?"])
def test_a_number_in_another_form_is_pointed_out(twin, write):
    assert twin in read(write(f"i,j\n1,3\n2,{twin}\n")).about.warnings[0]


LABELS = {"class": {"007": "1A", "1558": "1B"}, "gender": {"007": "F", "1558": "M"}}


@pytest.mark.parametrize(
    "saved",
    [
        "007\t1A\tF\n1558\t1B\tM\nNA\tNA\n",
        "ID;Class;Gender\n007;1A;F\n1558.0;1B;M\nNA;NA;\n",
        "Our pupils\n,class,pupil,gender\n0,1A,007,F\n1,1B,1558,M\n2,NA,NA,\n",
        "# id class gender\n007 1A F\n1558 1B M\nNA NA\n",
        workbook(Sheet=[["id", "class", "gender"], ["007", "1A", "F"], [1558.0, "1B", "M"], ["NA", "NA"]]),
    ],
    ids=range(5),
)
def test_label_tables(saved, write):
    assert read([("007", "1558", "NA", "7")], labels=write(saved)).labels == LABELS


@pytest.mark.parametrize(
    ("text", "message"), [("8,a\n9,b\n", "matches nobody"), ("1,a\n1,b\n", "line 2: this person is already")]
)
def test_bad_label_tables(text, message, write):
    with pytest.raises(InputError, match=message):
        read([(1, 2)], labels=write(text))


def test_labels_follow_their_person_whatever_the_column_order(write):
    assert read(write("j,i,t,class_i,class_j\n1,2,0,b,a\n")).labels == {"class": {"1": "a", "2": "b"}}


def test_labels_beside_the_data_or_zipped_with_it_are_found(write):
    write("id,class\nBo,1A\n", "school_metadata.csv")
    assert read(write(CLEAN, "school_log.csv")).labels == {"class": {"Bo": "1A"}}
    assert read(write(zipped({"log.csv": CLEAN, "pupils.csv": "id,class\nBo,1A\n"}), "all.zip")).labels == {
        "class": {"Bo": "1A"}
    }


def test_frames():
    frame = pd.DataFrame(ROWS, columns=["time", "i", "j"])
    assert (
        content(read(frame))[0] == content(read(frame.assign(time=pd.to_datetime(frame.time, unit="s"))))[0] == GROUPS
    )
    table = pd.DataFrame({"id": ["Bo", "NA"], "class": ["1A", None]})
    for labels in (table, table.set_index("id"), table.set_index("id")["class"]):
        assert read(frame, labels=labels).labels == {"class": {"Bo": "1A"}}


def test_many_sorted_triples_are_groups(write):
    groups = planted(20_000, 10, 60_000).uniform(3).groups()
    assert read(write(groups)).uniform(3).groups() == groups

"""What holds for any input: all is accounted for, the scanner changes nothing, and only InputError comes out."""

import random
import re
from itertools import combinations

import networkx as nx
import pytest

from hypermod import InputError
from hypermod.formats.building import from_files
from hypermod.formats.files import File
from hypermod.formats.format_names import ROLES
from hypermod.formats.log import ReadLog
from hypermod.formats.options import FORMATS, ReadOptions
from hypermod.formats.tables import delimited
from tests.engine.formats.samples import CASES, tarred
from tests.support import content

SEEDS = sorted(path for path in CASES.rglob("*") if path.is_file())
TOKENS = [
    *b'0 -1 1e999 99999999999999999999 nan NA " < > [ ] { } # % , ; * null true \\ 0.5 \xff \x00'.split(),
    b"\n",
    b" ",
    b"",
]


def read_text(text, **options):
    return from_files([File("data.csv", text.encode())], ReadOptions(**options))


def text_of(header, rows):
    return "".join(
        ",".join(str(row[name]) for name in header) + "\n" for row in [dict(zip(header, header, strict=True)), *rows]
    )


def random_rows(chance, count):
    people = [*range(1, 8), *range(1, 8), ""]
    for _ in range(count):
        start = 20 * chance.randrange(4)
        yield {
            "i": chance.randrange(1, 9),
            "j": chance.choice([*people, -1]),
            "person": chance.choice(people),
            "team": chance.choice("abc"),
            "session": chance.choice("xy"),
            "time": 20 * chance.randrange(3),
            "start": start,
            "end": start + 20 * chance.randrange(1, 4),
            "weight": chance.randrange(3),
            "duration": 20 * chance.randrange(1, 3),
            "day": chance.randrange(1, 3),
            "rssi": -chance.randrange(60, 90),
            "remark": chance.choice("pq"),
        }


@pytest.mark.parametrize("seed", range(30))
def test_every_row_and_person_is_used_or_set_aside(seed):
    rows = list(random_rows(random.Random(seed), 40))
    for header in (["i", "j", "rssi"], ["time", "i", "j", "rssi"]):
        data = read_text(text_of(header, rows), threshold=-85)
        kept = [row for row in rows if row["j"] not in ("", -1, row["i"]) and row["rssi"] >= -85]
        used = len(kept)
        if "time" in header:
            graphs = [nx.Graph((row["i"], row["j"]) for row in kept if row["time"] == time) for time in (0, 20, 40)]
            used = sum(len(graph.edges) for graph in graphs)
            assert data.meeting_count == sum(len(list(nx.find_cliques(graph))) for graph in graphs)
        else:
            assert data.meeting_count == used
        aside = dict(data.about.set_aside)
        people = {row[side] for row in rows for side in "ij"} - {"", -1}
        assert len(data.nodes) + aside.pop("people in no group", 0) == len(people)
        assert used + sum(aside.values()) == len(rows)


@pytest.mark.parametrize("seed", range(60))
def test_a_column_changes_the_result_exactly_if_it_is_said_to_be_used(seed):
    chance = random.Random(seed)
    extras = ["time", "start", "end", "weight", "duration", "day", "rssi", "remark", "session"]
    header = chance.choice([["i", "j"], ["person", "team"]]) + chance.sample(extras, 4)
    header += ["start"] if "end" in header and "start" not in header else []
    chance.shuffle(header)
    rows = list(random_rows(chance, 80))
    data = read_text(text_of(header, rows))
    used = re.findall(r"(\w+) = \w+", data.about.reading[0])
    assert len(used) + data.about.set_aside.get("columns", 0) == len(header)
    for name in header:
        if name not in used:
            assert re.search(rf"Not used:.*\b{name}\b", data.about.reading[0])
        step = {"start": -20, "end": 20, "time": 20, "duration": 20, "day": 1, "weight": 1, "rssi": 1}.get(name)
        if step:
            changed = [row | {name: row[name] + step * (number % 2)} for number, row in enumerate(rows)]
            roles = ",".join(
                dict(re.findall(r"(\w+) = (\w+)", data.about.reading[0])).get(one, "skip") for one in header
            )
            again = read_text(text_of(header, changed), columns=roles if name in used else None)
            assert (content(again) != content(data)) == (name in used)


@pytest.mark.parametrize("seed", range(10))
def test_time_in_a_room_together_is_kept(seed):
    rows = [row for row in random_rows(random.Random(seed), 25) if row["person"]]
    data = read_text(text_of(["person", "team", "start", "end"], rows))
    expected = {}
    for second in range(120):
        for room in "abc":
            there = {str(row["person"]) for row in rows if row["team"] == room and row["start"] <= second < row["end"]}
            for pair in combinations(sorted(there), 2):
                expected[pair] = expected.get(pair, 0) + 1
    found = {}
    for group, ticks in content(data)[0].items():
        for pair in combinations(group, 2):
            found[pair] = found.get(pair, 0) + ticks * data.about.tick
    assert found == expected


def split(data):
    try:
        table = delimited.text_table(File("data.csv", data), ReadLog(ReadOptions()))
    except InputError as error:
        return str(error)
    return [table.row(index) for index in range(len(table))], table.lines.tolist(), table.comments


@pytest.mark.parametrize("separator", [",", "\t", ";", " ", " , "])
def test_the_scanner_splits_as_python_does(separator, monkeypatch):
    chance = random.Random(separator)
    plain = ["1", "20", "Zoë", "", "a b", '"q"', '"x,y z"', '""', " 7 ", "x#"]
    odd = ['"a""b"', '"two\nlines"', "# note", "#tag", "\xa0", 'a"b', "\r", "\t", '"open', "%"]
    for _ in range(60):
        cells = [
            [chance.choice(odd if chance.random() < 0.01 else plain) for _ in range(chance.randrange(6))]
            for _ in range(40)
        ]
        data = "\n".join(map(separator.join, cells)).encode()
        monkeypatch.setattr(delimited, "FIRST_BLOCK", len(data))
        expected = split(data)
        monkeypatch.setattr(delimited, "FIRST_BLOCK", 1)
        monkeypatch.setattr(delimited, "BLOCK", chance.choice([1, 50, 400]))
        assert split(data) == expected


def test_a_bad_row_far_down_a_long_log_keeps_its_line():
    rows = "".join(f"{20 * n},{n % 7},{10 + n}\n" for n in range(30_000))
    with pytest.raises(InputError, match=r"line 30002: the time is missing or not a number: 'soon,1,2'"):
        read_text(f"t,i,j\n{rows}soon,1,2\n")


def mutated(data, chance):
    pieces = re.findall(rb"\w+|\W", data)
    for _ in range(chance.choice([1, 1, 2, 5])):
        place = chance.randrange(len(pieces) + 1)
        span = chance.choice([0, 1, 1, 1, 8, len(pieces)])
        pieces[place : place + span] = [chance.choice(TOKENS + pieces[:40])] * chance.choice([1, 1, 3])
    return b"".join(pieces)


def random_options(chance):
    return chance.choice(
        [
            {"format": chance.choice(list(FORMATS))},
            {"columns": chance.choices([*ROLES, "person", "person", "person"], k=chance.randrange(1, 5))},
            chance.choice(
                [{"people": "columns"}, {"threshold": 1}, {"header": False}, {"header": True}, {"bin_width": 60}]
            ),
            *[{}] * 4,
        ]
    )


@pytest.mark.parametrize("path", SEEDS, ids=lambda path: path.name)
@pytest.mark.slow
def test_damaged_files_raise_only_input_errors(path, rounds=30):
    chance = random.Random(path.name)
    outcomes = []
    for _ in range(rounds):
        seed = (
            tarred({"log.csv": "t,i,j\n1,2,3\n"})[:1600]
            if path.suffix == ".tgz" and chance.random() < 0.5
            else path.read_bytes()
        )
        try:
            outcomes.append(from_files([File(path.name, mutated(seed, chance))], ReadOptions(**random_options(chance))))
        except InputError as error:
            outcomes.append(str(error))
    assert all(outcomes)

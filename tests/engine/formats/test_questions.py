"""Every question that the reader can ask: a flag that is given is obeyed, and one that is offered reads rightly."""

import ast
import json
import random
import re
import shlex
import sys
from dataclasses import replace
from itertools import combinations, permutations
from pathlib import Path

import pytest

import hypermod.formats
from hypermod import InputError, read, write_hif
from hypermod.formats.building import attempt_files
from hypermod.formats.files import File
from hypermod.formats.format_names import LAYOUTS
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.options import ReadOptions
from hypermod.support.progress import silent
from tests.engine.formats.samples import CASES, NAMES, SIX, groups_of, spelt, workbook, zipped

PACKAGE = Path(hypermod.formats.__file__).parent
_RANDOM = random.Random(7)
PEOPLE = NAMES[1:]
ALL_PAIRS = list(combinations(range(1, 9), 2))
TIES = _RANDOM.sample(ALL_PAIRS, 12)
TALK = [_RANDOM.choice([pair, pair[::-1]]) for pair in TIES * 5]
TRIPLES = list(combinations(PEOPLE[:7], 3))
MEMBERS = [(number, one) for number, group in enumerate(SIX, 1) for one in group]
CLUBS = [(f"club {number}", NAMES[one]) for number, one in MEMBERS]
NAMED = spelt(SIX, NAMES.__getitem__)
RING = [(one, one % 9 + 1, (one + 1) % 9 + 1) for one in range(1, 10)]
RING_TIES = spelt((one, other) for one, *others in RING for other in others)
TRIANGLE = spelt(["ab", "bc", "ac"])


def lines(rows, header=""):
    return "".join(f"{line}\n" for line in [header, *(",".join(map(str, row)) for row in rows)] if line)


def case(name):
    return (CASES / name).read_bytes()


def every_pair(yes, no):
    return [(*pair, yes if tuple(sorted(pair)) in TIES else no) for pair in permutations(range(1, 9), 2)]


def pairs_in(name, first, second):
    return spelt((row.split(",")[first], row.split(",")[second]) for row in case(name).decode().split()[1:])


# Each file, with the groups that its author meant.
QUESTIONS = {
    "steps last": (lines((*pair, step) for step, pair in enumerate(TALK)), spelt(TIES)),
    "steps last, as found": (case("second/steps_last.txt"), pairs_in("second/steps_last.txt", 0, 1) | spelt([(2, 4)])),
    "steps last, then a room": (lines((*pair, 100 + step, "hall") for step, pair in enumerate(TALK)), spelt(TIES)),
    "three triples": ("1 2 3\n2 3 4\n3 4 5\n", spelt([(1, 2, 3), (2, 3, 4), (3, 4, 5)])),
    "two friends each": (lines(RING), RING_TIES),
    "a tag before the pair": (lines(("x" if row % 2 else "y", *pair) for row, pair in enumerate(TALK)), spelt(TIES)),
    "group, member": (lines(CLUBS), NAMED),
    "member, group": (lines(row[::-1] for row in CLUBS), NAMED),
    "member, group under names": (lines(((one, club, 1) for club, one in CLUBS), "source,target,weight"), NAMED),
    "coded talk": (case("second/coded_talk.csv"), pairs_in("second/coded_talk.csv", 1, 2)),
    "talk with few codes": (
        lines(((*pair, row % 2, row // 2 % 2, row // 4 % 2) for row, pair in enumerate(TALK)), "von,an,f,g,h"),
        spelt(TIES),
    ),
    "every pair": (lines(every_pair(1, 0), "ego,alter,plays_with"), spelt(TIES)),
    "every pair, in words": (lines(every_pair("yes", "no"), "from,to,knows"), spelt(TIES)),
    "every pair of each class": (
        lines([*every_pair(1, 0), *((*pair, 0) for pair in permutations("abcde", 2))], "i,j,tie"),
        spelt(TIES),
    ),
    "every pair at each time": (
        lines(((20, *pair, int(pair in [(1, 2), (3, 4)])) for pair in ALL_PAIRS), "t,i,j,near"),
        spelt([(1, 2), (3, 4)]),
    ),
    "everyone in every club": (
        lines(((club, NAMES[one], int(one in SIX[club])) for club in range(6) for one in range(1, 9)), "club,name,in"),
        NAMED,
    ),
    "a row number as a person": (
        lines(((row, *pair) for row, pair in enumerate(TALK, 1)), "id,partner_id,von"),
        spelt(TIES),
    ),
    "a row number as a member": (lines(((row, *one) for row, one in enumerate(CLUBS, 1)), "id,club,nick"), NAMED),
    "two people in every row": (lines((("hub", "net", *pair) for pair in TALK), "src,dst,x,y"), spelt(TIES)),
    "two words before each group": (lines(("met", "with", *group) for group in TRIPLES), spelt(TRIPLES)),
    "two words after each group": (lines((*group, "were", "here") for group in SIX * 2), spelt(SIX)),
    "a name before each group": (lines((f"paper{n}", *group) for n, group in enumerate(TRIPLES)), spelt(TRIPLES)),
    "a name after each group": (lines((*group, f"paper{n}") for n, group in enumerate(TRIPLES)), spelt(TRIPLES)),
    "an unusual header": (lines(TRIPLES, "wer,wen,wem"), spelt(TRIPLES)),
    "an adjacency list": (lines([*RING[:8], (9, 1)]), RING_TIES - spelt([(9, 2)])),
    "one of each kind": (
        lines((f"a{row}", f"b{row % 2}", f"c{row % 3}") for row in range(9)),
        spelt((f"a{row}", f"b{row % 2}", f"c{row % 3}") for row in range(9)),
    ),
    "ids like measurements": (
        lines((f"{row}.5", f"{row}.25") for row in range(5)),
        spelt((f"{row}.5", f"{row}.25") for row in range(5)),
    ),
    "a roster": ("name,class\nAnn,3A\nBo,3A\nCy,3B\n", spelt([("Ann", "Bo")])),
    "members under an unknown name": (lines(MEMBERS, "club,wer"), spelt(SIX)),
    "likes and dislikes": (
        lines(((*row, (row[0] + 3) % 9 + 1, (row[0] + 4) % 9 + 1) for row in RING), "id,like1,like2,avoid1,avoid2"),
        RING_TIES,
    ),
    "nominations under unknown names": (lines(RING, "id,Q1_1,Q1_2"), RING_TIES),
    "a matrix either way round": (case("group_by_individual.csv"), NAMED),
    "a square with names across": ("a,b,c\n0,1,1\n0,0,1\n0,0,0\n", TRIANGLE),
    "a square with names down": ("a,0,1,1\nb,0,0,1\nc,0,0,0\n", TRIANGLE),
    "a square with a full diagonal": ("a,b,c\n1,1,1\n0,1,1\n0,0,1\n", TRIANGLE),
    "nearly the same names": ("name,a,b,c,d\na,0,1,0,0\nb,1,1,1,0\nc,0,0,1,0\ne,0,0,0,1\n", spelt(["ab", "bc"])),
    "a square in Matrix Market": (
        "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 1\n2 1\n",
        spelt([(1, 2)]),
    ),
    "hMETIS or groups": (case("toy.hgr"), spelt(SIX)),
    "a log as JSON lists": (json.dumps([(20 * row, *pair) for row, pair in enumerate(TALK)]), spelt(TIES)),
    "a timed network": ("a b {'t': 1}\nb c {'t': 1}\na c {'t': 1}\n", TRIANGLE),
    "two weights": ("a b {'weight': 1, 'count': 0}\nb c {'weight': 2, 'count': 3}\n", spelt(["bc"])),
    "a filler": ("i,j\na,b\nb,-1\n-1,a\n", spelt(["ab"])),
    "two group columns": ("team,session,person\nx,1,a\nx,1,b\nx,2,b\nx,2,c\n", spelt(["abc"])),
    "a time of joining": ("user,project,time\na,p,1\nb,p,1\nc,p,3\n", spelt(["ab"])),
    "a season": ("team,season,player\n" + "x,1,a\nx,1,b\nx,2,a\nx,2,b\nx,3,a\nx,3,c\n", spelt(["ab", "ac"])),
    "a comma in a number": ("i;j;weight\na;b;1,500\n", spelt(["ab"])),
    "day and month": ("time,i,j\n03/04/2024 10:00,a,b\n", spelt(["ab"])),
    "scattered times": ("t,i,j\n101,a,b\n104,b,c\n112,a,c\n", spelt(["abc"])),
    "a stray span": (
        lines(
            [*(("ab"[row % 2], "c", 20 * row, 20 * row + 20) for row in range(99)), ("a", "b", 3001, 3020)],
            "i,j,start,end",
        ),
        TRIANGLE,
    ),
    "two Mondays": ("day,time,i,j\nMon,9:00,a,b\nTue,9:00,a,b\nMon,9:00,b,c\nMon,9:00,a,c\n", TRIANGLE),
    "time that runs backwards": (
        lines(
            [(time, *pair) for pairs in (["ab", "bc"], ["ac"]) for time in (0, 20, 40, 60) for pair in pairs], "t,i,j"
        ),
        TRIANGLE,
    ),
    "two sheets": (workbook(**{"Term (1)": TRIPLES, "Bo's term": [("x", "y", "z")]}), spelt(["xyz"])),
    "a log a day": (zipped({"1.csv": "t,i,j\n20,a,b\n20,b,c\n", "2.csv": "t,i,j\n20,a,c\n"}), TRIANGLE),
    "two data sets": (zipped({"log.csv": "t,i,j\n20,a,b\n40,a,b\n", "x (1).csv": "from,to\nx,y\n"}), spelt(["xy"])),
    "columns that are alike": (lines((row % 9 + 1, *RING[row * 4 % 9][1:]) for row in (3, 1, 4, 5)), None),
}


def attempt(data, options):
    return attempt_files([File("data", data.encode() if isinstance(data, str) else data)], options, silent)


def said(outcome):
    return [str(outcome)] if isinstance(outcome, InputError) else list(outcome.about.warnings)


def readings(data, options, depth=2):
    """Follow every flag that is offered, and yield the groups of each reading that this leads to."""
    first = attempt(data, options)
    for alternative in first.log.alternatives if depth else ():
        if any(getattr(options, name) is not None for name in alternative.changes):
            continue
        chosen = replace(options, **alternative.changes)
        second = attempt(data, chosen)
        asked = [message for message in said(first.outcome) if alternative.flags in message]
        assert not set(asked) & set(said(second.outcome)), f"{alternative.flags} does not settle the question"
        assert "no bearing" not in " ".join(said(second.outcome))
        if not isinstance(second.outcome, InputError):
            assert chosen.format in (None, second.log.format, second.log.layout)
            yield groups_of(second.outcome)
        yield from readings(data, chosen, depth - 1)


@pytest.mark.parametrize("name", QUESTIONS)
def test_an_offered_flag_leads_to_the_right_reading(name):
    data, groups = QUESTIONS[name]
    found = list(readings(data, ReadOptions()))
    assert groups in found if groups else found
    unasked = attempt(data, ReadOptions()).outcome
    if groups and not said(unasked) and name not in ("a timed network", "two weights", "two group columns"):
        assert groups_of(unasked) == groups


def test_no_question_is_left_out(monkeypatch):
    """A new call of `offer` or `unclear` in the readers fails this test until QUESTIONS has a file for it."""
    calls = {
        (str(path), node.lineno, node.end_lineno)
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "attr", "") in ("offer", "unclear")
    }
    reached = set()
    offer = ReadLog.offer

    def recording(log, *alternatives):
        for frame in (sys._getframe(1), sys._getframe(2)):
            reached.add((frame.f_code.co_filename, frame.f_lineno))
        return offer(log, *alternatives)

    monkeypatch.setattr(ReadLog, "offer", recording)
    for data, _ in QUESTIONS.values():
        list(readings(data, ReadOptions(), depth=1))
    missed = [call for call in calls if not any((call[0], line) in reached for line in range(call[1], call[2] + 1))]
    assert missed == []


@pytest.mark.parametrize("value", ["a b", "Bo's", "x(1).csv", 'say "a"', "$HOME", "a;b", "-1,-2"])
def test_an_offered_flag_can_be_pasted_into_a_shell(value):
    flags = Alternative("", {"sheet": value}).flags
    assert shlex.split(flags) == ["--sheet", value]
    unquoted = re.sub(r"""'[^']*'|"[^"$]*\"""", "", flags)
    assert not set(unquoted) & set("$;()")


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_a_contact_log_is_found_in_any_order_of_columns(order, write):
    rows = [[(step, *pair)[place] for place in order] for step, pair in enumerate(TALK)]
    assert groups_of(read(write(rows), format="contacts")) == spelt(TIES)


@pytest.mark.parametrize(
    ("text", "format", "groups"),
    [
        (lines((row[::-1] for row in CLUBS), "name,hobby"), "membership", NAMED),
        (lines(((one, number) for number, one in MEMBERS)), "membership", spelt(SIX)),
        (
            lines(((*pair, "x", 20 * row) for row, pair in enumerate(TALK)), "from,to,how,frame"),
            "contacts",
            spelt(TIES),
        ),
        (lines((20 * row, *pair) for row, pair in enumerate(TALK)), "pairs", spelt(TIES)),
        (lines((*pair, "x") for pair in TALK), "pairs", spelt(TIES)),
        (case("second/coded_talk.csv"), "pairs", pairs_in("second/coded_talk.csv", 1, 2)),
    ],
    ids=range(6),
)
def test_a_given_format_finds_its_columns(text, format, groups, write):
    assert groups_of(read(write(text), format=format)) == groups


@pytest.mark.parametrize("options", [{}, {"format": "groups"}], ids=str)
def test_a_ragged_group_list_is_no_matrix(options):
    path = CASES / "second/ragged_groups.txt"
    assert groups_of(read(path, **options)) == spelt(line.split(",") for line in path.read_text().split())


@pytest.mark.parametrize("format", LAYOUTS)
def test_a_format_is_obeyed_or_the_reader_says_why_not(format):
    for path in CASES.rglob("*.*"):
        tried = attempt_files([File(path.name, path.read_bytes())], ReadOptions(format=format), silent)
        if not isinstance(tried.outcome, InputError) and tried.log.layout != format:
            assert "does not fit" in " ".join(tried.outcome.about.warnings), path.name


@pytest.mark.parametrize("options", [{"columns": "person,person"}, {"header": True}, {"bin_width": 60}], ids=str)
def test_a_flag_that_does_nothing_is_pointed_out(options):
    assert "no bearing" in read(CASES / "isolated.json", **options).about.warnings[0]


def test_bins_apply_to_any_timed_format(tmp_path):
    write_hif(hypermod.Hypergraph([("a", "b"), ("b", "c")], times=[10, 70]), tmp_path / "x.json")
    assert read(tmp_path / "x.json", bin_width=60).times.tolist() == [0, 60]


def test_flags_apply_to_lists_in_python():
    rows = [(20, "a", "b"), (20, "b", "c"), (20, "a", "c")]
    for options in ({"format": "contacts"}, {"columns": "time,person,person"}):
        assert groups_of(read(rows, **options)) == spelt(["abc"])


@pytest.mark.parametrize("text", ["a,b,c,d,e,f\n" + lines(SIX), json.dumps([("a", "b"), *SIX])])
def test_a_given_header_is_the_header(text, write):
    data = read(write(text), header=True, format="groups")
    assert "with a header" in data.about.reading[0]
    assert "a" not in data.nodes


def test_a_register_with_an_unknown_name_for_presence(write):
    rows = [(NAMES[one], f"2024-03-1{day}", int(one in SIX[day])) for day in range(6) for one in range(1, 9)]
    assert groups_of(read(write(lines(rows, "pupil,date,here")))) == NAMED


def test_square_with_names_across():
    data = read(CASES / "second/square_names_across.csv")
    assert (len(data.nodes), data.edge_counts) == (6, {2: 7})


@pytest.mark.parametrize(
    ("name", "words"),
    [("interviews", "Network Canvas"), ("interview_edges.csv", "Network Canvas"), ("receiver_log.txt", "raw log")],
)
def test_other_tools_files_are_refused_by_name(name, words):
    with pytest.raises(InputError, match=words):
        read(CASES / "second" / name)


def test_the_columns_offered_for_network_canvas_tell_people_apart():
    path = CASES / "second/interview_edges.csv"
    with pytest.raises(InputError) as refusal:
        read(path)
    data = read(path, columns=re.search(r"--columns ([a-z,]+)", str(refusal.value))[1])
    assert (len(data.nodes), data.edge_counts) == (7, {2: 6})


@pytest.mark.parametrize(
    "text",
    [
        lines(((*pair, row % 2) for row, pair in enumerate(TIES)), "i,j,indoors"),
        lines(((*pair, pair[0] % 2) for pair in permutations(range(6), 2)), "ego,alter,ego is a girl"),
        lines(((one, one // 2) for one in range(2, 40)), "source,target"),
        lines(((one, one % 3, one % 2) for one in range(30)), "id,team,paid"),
    ],
    ids=["a sparse network", "a mark about the person", "a tree", "teams"],
)
def test_sound_results_are_not_doubted(text, write):
    assert read(write(text)).about.warnings == ()

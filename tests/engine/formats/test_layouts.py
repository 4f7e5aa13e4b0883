"""Tables as people keep them."""

from itertools import combinations

import pytest

from hypermod import InputError, read
from tests.engine.formats.samples import CASES, groups_of, spelt, workbook
from tests.support import content

ABC = [("Ann", "Bo", "Cy"), ("Cy", "Di"), ("Ann", "Di")]
SHEET = "Ann,{0},{1},{0}\nBo,{0},{1},{1}\nCy,{0},{0},{1}\nDi,{1},{0},{0}\n"
LAYOUTS = {
    **{f"marks {marks}": "Name,Chess,Choir,Art\n" + SHEET.format(*marks) for marks in ("10", "YN", "PA", ("✓", ""))},
    "true and false": ",week 1,week 2,week 3\n" + SHEET.format("TRUE", "FALSE"),
    "counts": "Name,Chess,Choir,Art\n" + SHEET.format(3, 0),
    "title and totals": "Clubs\nName,Class,Chess,Choir,Art,Total\nAnn,3A,1,0,1,2\nBo,3A,1,0,0,1\nCy,3B,1,1,0,2\n"
    "Di,3B,0,1,1,2\nTotal,,3,2,2,7\n",
    "a date a row": "Date,Ann,Bo,Cy,Di\n2024-03-14,x,x,x,\n2024-03-15,,,x,x\n2024-03-16,x,,,x\n",
    "semicolons in a cell": "meeting,members\nm1,Ann;Bo;Cy\nm2,Cy;Di\nm3,Ann;Di\n",
    "bars in a cell": "title,who came\nm1,Ann|Bo|Cy\nm2,Cy|Di\nm3,Ann|Di\n",
    "a list in a cell": "id,authors\n1,\"['Ann', 'Bo', 'Cy']\"\n2,\"['Cy', 'Di']\"\n3,\"['Ann', 'Di']\"\n",
    "and in a cell": 'day,present\n1,"Ann, Bo and Cy"\n2,Cy and Di\n3,Ann and Di\n',
    "records": '[{"members": ["Ann", "Bo", "Cy"]}, {"members": ["Cy", "Di"]}, {"members": ["Ann", "Di"]}]',
    "tuples": "".join(f"{group}\n" for group in ABC),
    "sets": "{Ann, Bo, Cy}\n{Cy, Di}\n{Ann, Di}\n",
    "json lines": '{"members": ["Ann", "Bo", "Cy"]}\n{"members": ["Cy", "Di"]}\n{"members": ["Ann", "Di"]}\n',
    "numbered names": "hero1,hero2,hero3\nAnn,Bo,Cy\nCy,Di\nAnn,Di\n",
    "exponents": "Name,Chess,Choir,Art\n" + SHEET.format("1.00E+00", "0.00E+00"),
    "a register": "pupil,date,status\n"
    + "".join(
        f"{one},2024-03-1{day},{'present' if one in group else 'absent'}\n"
        for day, group in enumerate(ABC)
        for one in ("Ann", "Bo", "Cy", "Di")
    ),
    "padding": "Ann,Bo,Cy,NA\nCy,Di,NA,NA\nAnn,Di,NA,NA\n",
    "visits from and to": "name,room,from,to\nAnn,a,9:00,10:00\nBo,a,9:00,10:00\nCy,a,9:00,10:00\nCy,b,10:00,11:00\n"
    "Di,b,10:00,11:00\nAnn,a,11:00,12:00\nDi,a,11:00,12:00\n",
    "sightings": "date,site,individual\n1,x,Ann\n1,x,Bo\n1,x,Cy\n2,x,Cy\n2,x,Di\n2,y,Ann\n2,y,Di\n",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(name, write):
    assert groups_of(read(write(LAYOUTS[name]))) == spelt(ABC)


def test_an_attendance_sheet_keeps_its_dates_and_labels(write):
    data = read(CASES / "attendance.csv")
    assert data.about.clock.write(data.times[0]) == "2024-03-10 00:00"
    assert read(write(LAYOUTS["title and totals"])).label_counts("class") == {"3A": 2, "3B": 2}


def test_a_strange_mark_is_named(write):
    with pytest.raises(InputError, match="line 2: 'ill' is neither"):
        read(write("Name,a,b,c,d\nAnn,x,ill,x,\n" + "".join(f"P{n},x,,x,x\n" for n in range(9))))


def test_adjacency_matrices(write):
    assert content(read(write(",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\n")))[0] == {("a", "b"): 2, ("b", "c"): 1}
    assert content(read(write(",c,b,a\na,0,2,0\nb,1,0,3\nc,0,0,0\n")))[0] == {("a", "b"): 5, ("b", "c"): 1}
    with pytest.raises(InputError, match="adjacency matrix does, but not d and e"):
        read(write(",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,1\ne,0,0,1,0\n"))
    assert content(read(write("0 1 0\n1 0 1\n0 1 0\n")))[0] == {("1", "2"): 1, ("2", "3"): 1}


def test_visits_give_the_time_that_each_group_lasted(write):
    data = read(write("person,room,start,end\na,r,0,60\nb,r,20,80\nc,r,40,\nd,s,0,80\n"))
    assert (content(data)[0], data.about.tick) == ({("a", "b"): 1, ("a", "b", "c"): 1, ("b", "c"): 1}, 20)


def test_a_time_of_joining_does_not_split_a_group(write):
    data = read(write("user,project,time\na,p,1\nb,p,2\nc,p,3\n"))
    assert data.edge_counts == {3: 1}
    assert "Not used: time" in data.about.reading[0]


def test_names_in_the_rows(write):
    data = read(write("id,name,club\n1,Ann,chess\n2,Bo,chess\n2,Bo,art\n3,Cy,art\n"))
    assert (groups_of(data), data.labels) == (spelt([(1, 2), (2, 3)]), {"name": {"1": "Ann", "2": "Bo", "3": "Cy"}})
    data = read(write("first name,last name,club\nAnn,Lee,chess\nAnn,Wu,chess\n"))
    assert data.nodes == ("Ann Lee", "Ann Wu")
    assert read(data, labels=write("First name,Surname,class\nAnn,Wu,3A\n", "r.csv")).labels["class"] == {
        "Ann Wu": "3A"
    }
    assert read(write('Author,Paper\n"Lee, A",1\n"Lee, B",1\n"Wu, A",2\n"Lee, A",2\n')).nodes[0] == "Lee, A"


@pytest.mark.parametrize(
    "roster", ["id,Full name\n1,Ann Lee\n", "Id,Label\n1,Ann Lee\n", "id,first name,surname\n1,Ann,Lee\n"]
)
def test_names_in_a_roster(roster, write):
    assert read([(1, 2)], labels=write(roster)).labels == {"name": {"1": "Ann Lee"}}


def test_fillers_are_set_aside_unless_the_user_says_otherwise(write):
    scans = CASES / "bluetooth_scans.csv"
    assert read(scans).about.set_aside["rows with no partner"] == 27
    assert {"-1", "-2"} <= set(read(scans, missing="none").nodes)
    assert read(write("i,j\na,b\na,nobody\n"), missing="nobody").nodes == ("a", "b")
    assert "NA" in read(write("NA,Bo,Cy\nCy,NA\nBo,Cy\n")).nodes
    assert "-1" in read(write("i,j\n-3,-1\n-3,2\n")).nodes
    assert read(CASES / "log.csv", labels=CASES / "roster_fillers.csv").label_counts("team") == {"blue": 4, "red": 4}


def test_thresholds(write):
    scans = write("t,i,j,rssi\n0,a,b,-60\n0,b,c,-70\n0,a,c,-90\n")
    assert (read(scans).edge_counts, read(scans, threshold=-70).edge_counts) == ({3: 1}, {2: 2})
    steps = CASES / "step_i_j_distance.csv"
    with pytest.raises(InputError, match=r"A threshold needs.*--columns"):
        read(steps, threshold=6)
    near = read(steps, columns="time,person,person,distance", threshold=6)
    assert {frozenset(("105", "106")), frozenset(("105", "107"))} <= groups_of(near)
    assert near.about.set_aside["rows past the threshold"] == 17 - near.meeting_count


@pytest.mark.parametrize(
    ("text", "groups"),
    [
        ("#a,#b,#c\n#b,#c\n#d,#a\n", [("#a", "#b", "#c"), ("#b", "#c"), ("#a", "#d")]),
        ("source,target\n#tag,Bo\nAnn,Bo\n", [("#tag", "Bo"), ("Ann", "Bo")]),
        ("#source,target\nAnn,Bo\n#Ann,Cy\nBo,Cy\n#the end\n", [("Ann", "Bo"), ("Bo", "Cy")]),
        ("t,i,j\n20,1,2\n#40,1,3\n60,2,3\n", [(1, 2), (2, 3)]),
    ],
)
def test_ids_may_begin_as_comments_do(text, groups, write):
    assert groups_of(read(write(text))) == spelt(groups)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "Dear all,\nthe meeting is on Friday, and it will be in the hall.\nPlease bring the forms with you.\n",
            "prose",
        ),
        ("x <- read.csv('a.csv')\nfor (i in 1:3) {\n  print(x)\n}\n", "source code"),
        ("a{top:0;left:0}b{color:red;margin:0}i{top:1px;left:2px}p{margin:0;top:0", "source code"),
        ("name: test\nsteps:\n  - run: make all\n  - run: make test\n", "settings"),
        ("".join(",".join(f"{n}.{m}5" for m in range(14)) + "\n" for n in range(9)), "measurements"),
        (",2024-03-14,2024-03-15,2024-03-16\n" + ",x,,x\n,,x,x\n" * 4, "the mark x"),
    ],
)
def test_a_group_list_needs_evidence(text, message, write):
    with pytest.raises(InputError, match=f"{message}.*--format groups"):
        read(write(text))
    assert read(write(text), format="groups").nodes


TRIPLES = [",".join(group) + "\n" for group in combinations(("Ann", "Bo", "Cy", "Di", "Ed", "Flo", "Gil"), 3)]


@pytest.mark.parametrize(
    ("text", "flag", "options"),
    [
        (
            "".join(f"paper{n},{row}" for n, row in enumerate(TRIPLES)),
            "--columns skip,person",
            {"columns": "skip,person"},
        ),
        ("".join(f"met,{row}" for row in TRIPLES), "--columns skip,person", {"columns": "skip,person"}),
        ("wer,wen,wem\n" + "".join(TRIPLES), "--header", {"header": True}),
    ],
    ids=range(3),
)
def test_cells_that_may_be_no_members_are_pointed_out(text, flag, options, write):
    assert flag in read(write(text)).about.warnings[0]
    assert content(read(write(text), **options)) == content(read(write("".join(TRIPLES))))


def test_a_roster_is_no_data_unless_the_user_says_so(write):
    path = write("name,class,gender\nAnn,3A,F\nBo,3A,M\nCy,3B,M\n")
    with pytest.raises(InputError, match=r"seems to hold labels.*--columns person,group,label"):
        read(path)
    assert groups_of(read(path, format="membership")) == spelt([("Ann", "Bo")])


def test_an_id_that_looks_like_a_tag_is_no_markup(write):
    assert read(write("<img src=x>,Bo,Cy\nBo,</b>\n")).edge_counts == {2: 1, 3: 1}


def test_a_comma_within_a_name(write):
    assert read(write('authors,title\n"Lee, A., Wu, B.-C.",x\n')).nodes == ("Lee, A.", "Wu, B.-C.")
    assert read(write('authors,paper\n"Lee, Ann",1\n"Wu, Bo",1\n')).nodes == ("Lee, Ann", "Wu, Bo")


def test_names_of_several_words_are_no_prose(write):
    assert len(read(write("salt and pepper, cream of tartar, half and half\nsalt and pepper, oil\n")).nodes) == 4


def test_a_weight_between_the_people_and_their_unix_time(write):
    assert read(write("1,2,5,1300000000\n2,3,-1,1300000000\n1,3,2,1300000000\n")).edge_counts == {3: 1}


def test_error_cells_are_named_and_their_rows_set_aside():
    data = read(CASES / "error_cells.xlsx")
    assert "C1 (#N/A) and C2 (#REF!)" in data.about.warnings[0]
    assert groups_of(data) == spelt(
        [("Dov", "Eri"), ("Eri", "Fen", "Gus"), ("Ako", "Fen", "Gus", "Hal"), ("Cid", "Hal")]
    )


def test_a_sheet_can_be_chosen(write):
    path = write(workbook(Autumn=ABC, Spring=ABC[:2]), "clubs.xlsx")
    assert "--sheet Spring" in read(path).about.warnings[0]
    roster = write(workbook(People=[("id", "class"), ("Ann", "3A")]), "roster.xlsx")
    spring = read(path, sheet="spring", labels=roster)
    assert (groups_of(spring), spring.about.warnings) == (spelt(ABC[:2]), ())
    with pytest.raises(InputError, match=r"no sheet 'Winter'.*Autumn and Spring"):
        read(path, sheet="Winter")
    assert "no bearing" in read(CASES / "log.csv", sheet="Spring").about.warnings[0]


def test_leading_zeros_match_when_nothing_else_could_be_meant(write):
    data = read(CASES / "padded_ids.xlsx", labels=CASES / "padded_ids_roster.csv")
    assert data.labels == {"class": {"7": "3A", "8": "3A", "12": "3B", "105": "3B"}}
    assert read([(7, 8)], labels=write("id,class\n007,a\n07,b\n8,c\n")).labels == {"class": {"8": "c"}}

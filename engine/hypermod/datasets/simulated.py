"""A simulated school: two days of lessons and breaks, written out as a contact log."""

from collections.abc import Iterator
from itertools import combinations
from random import Random

from hypermod.data.clock import DAY, Clock
from hypermod.datasets.catalogue import DatasetEntry, school_year
from hypermod.formats.files import File

ENTRY = DatasetEntry(
    "Simulated school",
    "Simulated contacts of 160 pupils and 8 teachers over two days. None of them is a real person.",
    "Simulated data, made by hypermod.",
    clock=Clock(note="simulated clock time"),
    derived={"year": school_year},
)
YEARS = 4
CLASS_SIZE = 20
TICK = 20  # seconds
_MEETS_IN_BREAK = 0.8  # the chance that a class has a group in one tick
_MEETS_IN_LESSON = 0.35
_WITH_TEACHER = 0.08  # the chance that a group in a lesson includes the teacher
TIMETABLE = (  # from minute, to minute, and the chances that a group mixes within its year and beyond it
    (510, 600, 0.0, 0.0),
    (600, 620, 0.30, 0.05),
    (620, 720, 0.0, 0.0),
    (720, 780, 0.30, 0.12),
    (780, 900, 0.0, 0.0),
)
SIZES = {2: 0.865, 3: 0.12, 4: 0.0135, 5: 0.0015}
CLASSES = [f"{year}{letter}" for year in range(1, YEARS + 1) for letter in "AB"]


def contact_log(seed: int = 0) -> File:
    """Return the simulated school's contact log.

    Only `Random.random` is used, since it is the one stream that Python keeps the same in every version.
    """
    random = Random(seed)
    rows: list[str] = []
    for day in range(2):
        for start, end, in_year, beyond in TIMETABLE:
            for time in range(day * DAY + start * 60, day * DAY + end * 60, TICK):
                for group in _groups_at_once(random, in_year, beyond):
                    rows += (f"{time}\t{i}\t{j}\t{_class_of(i)}\t{_class_of(j)}" for i, j in combinations(group, 2))
    return File("simulated-school.tsv", "\n".join(rows).encode())


def log_and_roster() -> dict[str, bytes]:
    """Return the same school as two CSV files, by name: a log of pairs, and a roster with each person's labels."""
    contacts = [line.split("\t")[:3] for line in contact_log().data.decode().splitlines()]
    people = sorted({int(person) for _, *pair in contacts for person in pair})
    log = ["time,i,j", *(",".join(contact) for contact in contacts)]
    roster = ["id,class,year", *(f"{one},{_class_of(one)},{school_year(_class_of(one))}" for one in people)]
    files = {"simulated-log.csv": log, "simulated-roster.csv": roster}
    return {name: "".join(f"{line}\n" for line in lines).encode() for name, lines in files.items()}


def _groups_at_once(random: Random, in_year: float, beyond: float) -> Iterator[list[int]]:
    """Yield the groups that meet in one tick: at most one for each class, and nobody in two."""
    busy: set[int] = set()
    for room in range(len(CLASSES)):
        if random.random() > (_MEETS_IN_BREAK if in_year else _MEETS_IN_LESSON):
            continue
        size = _size(random)
        seat = int(random.random() * CLASS_SIZE)
        mixing = random.random()
        group: set[int] = set()
        rooms = [room, room]
        if mixing < beyond:
            rooms[1] = (room + 2 + int(random.random() ** 3 * (len(CLASSES) - 2))) % len(CLASSES)
        elif mixing < beyond + in_year:
            rooms[1] = room ^ 1  # the other class of the same year
        elif not in_year and mixing < _WITH_TEACHER:
            group.add(_teacher(room))
        while len(group) < size:  # friends sit near each other, so the same groups meet again
            near = seat + int((random.random() - 0.5) * CLASS_SIZE * random.random())
            group.add(100 * (rooms[len(group) % 2] + 1) + near % CLASS_SIZE + 1)
        if not group & busy:
            busy |= group
            yield sorted(group)


def _size(random: Random) -> int:
    chance = random.random()
    for size, share in SIZES.items():
        if (chance := chance - share) < 0:
            return size
    return max(SIZES)


def _teacher(room: int) -> int:
    return 100 * (room + 1)


def _class_of(person: int) -> str:
    return CLASSES[person // 100 - 1] if person % 100 else "Teachers"

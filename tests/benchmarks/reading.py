"""From a contact log to its groups, against pandas.read_csv, which only splits the same file into columns.

The long logs are the primary school's rows, repeated on later days.
"""

import gzip
import tempfile
import time
from datetime import datetime, timedelta
from itertools import count, islice
from pathlib import Path

import hypermod
from tests.benchmarks.measure import header, isolated, row
from tests.support import real

REPEATS = 3


def least_seconds(action):
    """In CPU time, which a busy machine disturbs less."""
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        action()
        times.append(time.process_time() - start)
    return min(times)


def ours(path):
    return least_seconds(lambda: hypermod.read(path))


def theirs(path):
    import pandas as pd

    return least_seconds(lambda: pd.read_csv(path, sep="\t", header=None))


def run():
    school = real("sociopatterns/primaryschool.csv.gz")
    rows = [line.split("\t", 1) for line in gzip.decompress(school.read_bytes()).decode().splitlines(keepends=True)]
    header("log", "rows", "seconds", "read_csv", "ratio", "peak MB")

    def report(name, size, path):
        seconds, memory = isolated(ours, path)
        pandas, _ = isolated(theirs, path)
        row(name, f"{size:,}", f"{seconds:.2f}", f"{pandas:.2f}", f"{seconds / pandas:.1f}", f"{memory:.0f}")

    report("primary school", len(rows), school)
    forms = {"seconds": str, "dates": lambda t: f"{datetime(2024, 1, 15) + timedelta(seconds=t):%d/%m/%Y %H:%M:%S}"}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "long.tsv")
        for name, size in (("seconds", 200_000), ("seconds", 2_000_000), ("dates", 2_000_000)):
            lines = (f"{forms[name](int(t) + 172_800 * turn)}\t{rest}" for turn in count() for t, rest in rows)
            path.write_text("".join(islice(lines, size)))
            report(f"repeated, in {name}", size, path)

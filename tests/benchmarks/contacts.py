"""The tables of Contacts beside a plain count in pandas, the periods, and the day's frame rate."""

import tempfile
import time
import timeit
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import hypermod
from hypermod.analysis.periods import find_timetable
from hypermod.support.progress import silent
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.writing import write
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.reports.contacts.data import ContactData
from hypermod_explorer.reports.contacts.summary import summary_of
from tests.benchmarks.explorer import FRAME_RATE
from tests.benchmarks.measure import header, median_time, row, timed
from tests.screen import Screen
from tests.support import SCHOOLS, chromium, dataset, real, serving

# The groups are painted in every animation frame. Bokeh paints the people only when their colours have changed.
COUNT_PAINTS = """() => {
    window.paints = 0
    const view = [...Bokeh.index.all_views()].find(one => one.model.type == "Plot" && one.el.clientWidth)
    view.repainted.connect(() => window.paints++)
}"""


def simulated_rows(count, people=3000, class_size=10):
    """Contacts of two ticks each, over nearly five days."""
    random = np.random.default_rng(0)
    first = random.integers(0, people, count // 2)
    second = (first + random.integers(1, 60, len(first))) % people
    times = 20 * random.integers(0, 20_000, len(first))
    rows = pd.DataFrame({"t": np.append(times, times + 20), "i": np.tile(first, 2), "j": np.tile(second, 2)})
    return rows, {"class": {person: person // class_size for person in range(people)}}


def all_tables(hypergraph):
    return summary_of(ContactData(Dataset("data", hypergraph), Settings(), ViewState(), None), lambda table: table)


def matrix_in_pandas(rows, labels):
    pairs = rows.assign(i=np.minimum(rows["i"], rows["j"]), j=np.maximum(rows["i"], rows["j"]))
    pairs = pairs.drop_duplicates().sort_values(["i", "j", "t"])
    pairs["starts"] = pairs.groupby(["i", "j"])["t"].diff() != 20
    return pairs.groupby([pairs["i"].map(labels), pairs["j"].map(labels)])["starts"].agg(["size", "sum"])


def tables():
    header("data", "all four tables", "the matrix alone", "the matrix in pandas")
    cases = []
    for name, file in SCHOOLS.items():
        rows = pd.read_csv(real(f"sociopatterns/{file}"), sep=r"\s+", names=list("tij"), usecols=range(3))
        cases.append((f"{name} school", dataset(name), rows))
    rows, labels = simulated_rows(2_000_000)
    cases.append(("2,000,000 simulated rows, 300 labels", hypermod.read(rows, labels=labels), rows))
    for name, data, rows in cases:
        classes = {int(node): value for node, value in data.labels["class"].items()}
        actions = (
            lambda data=data: all_tables(data),
            lambda data=data: hypermod.analysis.mixing_matrix(data),
            lambda rows=rows, classes=classes: matrix_in_pandas(rows, classes),
        )
        row(name, *(f"{median_time(action, 3):.2f} s" for action in actions))


def periods():
    """Time the periods once the communities are known. A flat log is the slowest, as no start is ever pruned."""
    header("data", "bins", "periods", "processor time", "target")
    cases = [(f"{name} school", dataset(name), 1) for name in SCHOOLS]
    rows, labels = simulated_rows(2_000_000)
    for name, stretch in (("5 days", 1), ("6 weeks", 9), ("a year", 79)):
        data = hypermod.read(rows.assign(t=rows["t"] * stretch), labels=labels)
        cases.append((f"2,000,000 simulated rows, flat over {name}", data, 3))
    for name, data, target in cases:
        found = find_timetable(data, "class")
        periods_of_data = partial(hypermod.analysis.periods, data, "class")
        seconds = np.median(timeit.repeat(periods_of_data, timer=time.process_time, number=1, repeat=3))
        row(name, f"{len(found.bins.starts):,}", len(found.periods), f"{seconds:.2f} s", f"{target} s")


def frame_rates():
    header("the high school's day", "frames a second", "longest frame", "repaints of the people a second")
    with chromium() as browser, serving(real(f"sociopatterns/{SCHOOLS['high']}")) as server:
        for size, extra in (((1280, 720), ""), ((1920, 1080), ""), ((1920, 1080), "&selection=454")):
            screen = Screen(browser, server.url, size).open(f"view=contacts&tab=day&at=2013-12-03+08:00{extra}")
            screen.page.get_by_role("button", name="Play", exact=True).click()
            screen.page.evaluate(COUNT_PAINTS)
            rate, longest = screen.page.evaluate(FRAME_RATE)
            name = f"{size[0]}×{size[1]}{', with the strip' if extra else ''}"
            row(name, f"{rate:.0f}", f"{longest:.0f} ms", f"{screen.page.evaluate('paints') / 10:.0f}")
            screen.page.close()


def films():
    header("the primary school's days as", "time", "size")
    request = ExportRequest(Bookmark(analyse(Dataset("data", dataset("primary")), Settings(), silent)), figure="day")
    with tempfile.TemporaryDirectory() as folder:
        for path in (Path(folder, "day.mp4"), Path(folder, "day.gif")):
            seconds = timed(lambda path=path: write(request, path))[1]
            row(path.suffix, f"{seconds:.0f} s", f"{path.stat().st_size / 1e6:.0f} MB")


def run():
    for part in (tables, periods, frame_rates, films):
        part()
        print()

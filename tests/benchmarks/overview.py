"""Large data in headless Chromium: to the first overview, into a community, and to the paper's result."""

import tempfile
import threading
import time
from pathlib import Path

from hypermod.datasets.generators import planted, school
from hypermod.formats.hif import hif_text
from tests.benchmarks.explorer import PAINTED, first_picture
from tests.benchmarks.measure import header, row, timed
from tests.support import chromium, real


class PeakMemory(threading.Thread):
    def __init__(self, process):
        super().__init__(daemon=True)
        self.process = process
        self.bytes = 0
        self.watching = True
        self.start()

    def run(self):
        while self.watching:
            self.bytes = max(self.bytes, self.process.memory_info().rss)
            time.sleep(0.02)

    def megabytes(self):
        self.watching = False
        self.join()
        return self.bytes / 1e6


def wait_until(screen, is_there):
    while not is_there():
        time.sleep(0.02)
    screen.page.evaluate(PAINTED)


def go_inside(screen):
    """A click on a first look counts for nothing if the method's result is already on its way to the page."""
    first_look = screen.page.locator(".drawings.first-look").count
    inside = screen.page.locator(".within").count
    while not inside():
        before = first_look()
        screen.page.locator(".mark").first.dispatch_event("click")
        wait_until(screen, lambda before=before: inside() or first_look() != before)


def measure(browser, name, path):
    with first_picture(browser, path) as (screen, to_picture, server):
        memory = PeakMemory(server)
        first_look = screen.page.locator(".drawings.first-look")
        to_result = to_picture + timed(lambda: wait_until(screen, lambda: not first_look.count()))[1]
        screen.page.wait_for_timeout(3000)
        from_result = timed(lambda: go_inside(screen))[1]
        megabytes = memory.megabytes()
    with first_picture(browser, path) as (screen, _, _):
        from_first_look = timed(lambda: go_inside(screen))[1]
    seconds = (to_picture, from_first_look, to_result, from_result)
    row(name, *(f"{one:.1f}" for one in seconds), f"{megabytes:.0f}")


def run():
    header("data", "first picture, s", "inside from there, s", "paper's result, s", "inside from there, s", "peak MB")
    with chromium() as browser, tempfile.TemporaryDirectory() as folder:
        million = Path(folder, "planted.csv")
        groups = planted(100_000, 50, 1_000_000).uniform(3).groups()
        million.write_text("\n".join(["node1,node2,node3", *map(",".join, groups)]))
        del groups
        large_school = Path(folder, "school.json")
        large_school.write_text(hif_text(school([25] * 600, groups_per_person=20)))
        measure(browser, "a million simulated triples", million)
        measure(browser, "Walmart trips, all sizes", real("benson/walmart-trips"))
        measure(browser, "simulated school of 15,000, k = 3", large_school)

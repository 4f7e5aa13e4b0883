"""Time the start, from the command to the first picture, in turns with a bare Panel page and in a running browser."""

import statistics
import subprocess
import sys
import tempfile
import time

from tests.benchmarks.explorer import PAINTED, seconds_to_picture
from tests.benchmarks.measure import header, median_time, row
from tests.screen import Screen
from tests.support import HYPERMOD, ROOT, chromium, real, serving

ROUNDS = 9


def seconds_to_bare_page(browser):
    start = time.perf_counter()
    with serving(command=[sys.executable, "-m", "tests.benchmarks.bare_page"], folder=ROOT) as server:
        page = Screen(browser, server.url).page
        page.goto(server.url)
        while not page.locator("canvas").count():
            time.sleep(0.02)
        page.evaluate(PAINTED)
        seconds = time.perf_counter() - start
        page.close()
        return seconds


def run():
    school = real("sociopatterns/primaryschool.csv.gz")
    header("what", "seconds", "÷ the bare page")
    with chromium() as browser, tempfile.TemporaryDirectory() as folder:
        cases = {
            "a bare Panel page with one plot": lambda: seconds_to_bare_page(browser),
            "the simulated school": lambda: seconds_to_picture(browser),
            "the primary school's log": lambda: seconds_to_picture(browser, school),
        }
        rounds = [[measure() for measure in cases.values()] for _ in range(ROUNDS)]
        medians = list(map(statistics.median, zip(*rounds, strict=True)))
        for name, seconds in zip(cases, medians, strict=True):
            row(name, f"{seconds:.2f}", f"{seconds / medians[0]:.2f}")
        row(
            "the simulated school, with nothing compiled",
            f"{seconds_to_picture(browser, NUMBA_CACHE_DIR=folder):.1f}",
            "",
        )
    seconds = median_time(lambda: subprocess.run([*HYPERMOD, "--help"], capture_output=True, check=True), ROUNDS)
    row("`hypermod --help`", f"{seconds:.2f}", "")

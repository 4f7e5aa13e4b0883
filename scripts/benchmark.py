"""Install what the benchmarks need, and run those that are named, or else all of them."""

import os
import sys

from check import provide_chromium
from environment import PYTHON, ROOT, prepare, run

if __name__ == "__main__":
    os.chdir(ROOT)
    prepare("benchmark")
    provide_chromium()
    run(PYTHON, "-m", "tests.benchmarks", *sys.argv[1:])

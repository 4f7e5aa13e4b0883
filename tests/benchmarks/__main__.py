"""Prints Markdown tables. Name some of the benchmarks to run only those."""

import importlib
import platform
import sys

from hypermod.search.evolution import cores

NAMES = (
    "methods",
    "levels",
    "scale",
    "reading",
    "start",
    "explorer",
    "motion",
    "overview",
    "contacts",
    "learn",
    "ensembles",
    "exports",
    "soak",
)

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(NAMES):
        sys.exit(f"There is no benchmark {unknown.pop()!r}. Choose from: {', '.join(NAMES)}.")
    print(f"{platform.system()} {platform.machine()}, {cores()} cores, Python {platform.python_version()}")
    for name in sys.argv[1:] or NAMES:
        print(f"\n## {name}\n", flush=True)
        importlib.import_module(f"tests.benchmarks.{name}").run()

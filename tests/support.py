"""What tests and benchmarks share: real data, random hypergraphs, and a running explorer."""

import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from contextlib import contextmanager
from functools import cache
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest

import hypermod
from hypermod.hypergraph import components_of

ROOT = Path(__file__).resolve().parents[1]
DATA = Path(os.environ.get("HYPERMOD_TEST_DATA") or ROOT.parent / "shared" / "data")
NO_DATA = "the real data is not in"
QUICK = "HYPERMOD_TEST_QUICK"  # the environment variable that `pytest --quick` sets
SCHOOLS = {"primary": "primaryschool.csv.gz", "high": "HighSchool2013_proximity_net.csv.gz"}
BEST_KNOWN = {
    ("primary", 2): 0.3066355,
    ("primary", 3): 0.7175145,
    ("primary", 4): 0.7833985,
    ("high", 2): 0.5941524,
    ("high", 3): 0.8351679,
    ("high", 4): 0.9175142,
    ("walmart", 2): 0.8432,
    ("walmart", 3): 0.7976,
    ("walmart", 4): 0.7543,
    ("walmart", 5): 0.7424,
}
AWKWARD = ("<script>", "</script>", "=1+1", "$x$", "$$y$$", "_a", "Zoë", "李")
HYPERMOD = [sys.executable, "-m", "hypermod_explorer"]
STATE = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
os.environ["HYPERMOD_STATE"] = STATE.name  # so that no test, doctest or benchmark meets the user's own history


def skip_if_quick(needed):
    """Skip the running test under `--quick`. The helpers that give real data or a browser call this."""
    if os.environ.get(QUICK):
        pytest.skip(f"--quick leaves out tests that need {needed}")


def real(name=""):
    """Return the path of a real data file, or skip the test if the real data is not to be used."""
    skip_if_quick("real data")
    if not DATA.is_dir():
        pytest.skip(f"{NO_DATA} {DATA}")
    return DATA / name


@cache
def dataset(name):
    return hypermod.read(real("benson/walmart-trips" if name == "walmart" else f"sociopatterns/{SCHOOLS[name]}"))


def largest(hypergraph, k=None):
    return components_of(hypergraph, k or max(hypergraph.edge_counts))[0]


def random_part(seed, nodes, edges, k):
    """Return the largest component of random weighted groups. `k` may list several sizes."""
    random = np.random.default_rng(seed)
    groups = [random.choice(nodes, size, replace=False).tolist() for size in np.resize(k, edges)]
    return largest(hypermod.Hypergraph(groups, weights=random.uniform(0.5, 4, edges)), "all" if np.ndim(k) else k)


def plain_q(part, membership, resolution=1.0, weighted=False, weights=None, fit=None):
    """Compute Q from its definition, in plain Python."""
    counts = part.weights.tolist() if weighted or weights in ("meetings", "log") else [1] * len(part.edges)
    if weights == "log":
        counts = [math.log2(1 + count) for count in counts]
    volumes, inside, totals = Counter(), Counter(), Counter()
    for edge, count in zip(part.edges.tolist(), counts, strict=True):
        totals[len(edge)] += count
        inside[len(edge)] += count * (len({membership[node] for node in edge}) == 1)
        for node in edge:
            volumes[membership[node]] += count
    shares = [volume / volumes.total() for volume in volumes.values()]
    fit = fit or {k: {"beta": 1, "gamma": resolution} for k in totals}
    surplus = {k: inside[k] - fit[k]["gamma"] * totals[k] * sum(share**k for share in shares) for k in totals}
    return sum(fit[k]["beta"] * surplus[k] for k in totals) / sum(fit[k]["beta"] * totals[k] for k in totals)


def partitions(count):
    """Return every partition of `count` nodes, as membership lists."""
    found = [[0]]
    for _ in range(count - 1):
        found = [[*start, community] for start in found for community in range(max(start) + 2)]
    return found


def in_hypernetx(part):
    """Convert a component to HyperNetX through a frame, since its constructor from a dictionary fails with pandas 3."""
    import hypernetx
    import pandas as pd

    rows = [(edge, node, {}) for edge, group in enumerate(part.groups()) for node in group]
    frame = pd.DataFrame(rows, columns=["edge", "node", "attrs"]).astype({"node": object})
    return hypernetx.Hypergraph(frame, misc_cell_properties_col="attrs")


def awkward_files(folder):
    """Write two communities whose ids and classes are the awkward texts, and return the arguments that open them."""
    groups = [*combinations(AWKWARD[:4], 3), *combinations(AWKWARD[4:], 3), AWKWARD[3:6]]
    (folder / "awkward.csv").write_text("\n".join(["node1,node2,node3", *map(",".join, groups)]), "utf-8")
    (folder / "classes.csv").write_text("\n".join(["id,class", *(f"{one},{one}" for one in AWKWARD)]), "utf-8")
    return folder / "awkward.csv", "--labels", folder / "classes.csv"


def contact_rows(meetings):
    return [(time, *pair) for time, group in meetings for pair in combinations(group, 2)]


def content(hypergraph):
    """Return a hypergraph's groups, labels and times in a form that can be compared with ==."""
    uniforms = map(hypergraph.uniform, hypergraph.edge_counts)
    groups = {group: weight for one in uniforms for group, weight in zip(one.groups(), one.weights, strict=True)}
    return groups, hypergraph.labels, None if hypergraph.times is None else sorted(hypergraph.times)


@contextmanager
def serving(*arguments, command=HYPERMOD, folder=None, **environment):
    """Run a real `hypermod` server, and give its process, with the address in `.url`."""
    state = tempfile.mkdtemp(dir=STATE.name)
    environment = os.environ | {"HYPERMOD_DATA": str(DATA), "HYPERMOD_STATE": state, **environment}
    command = [*command, *map(str, arguments), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment, cwd=folder) as process:
        try:
            process.url = re.search(r"http\S+", process.stdout.readline())[0]
            yield process
        finally:
            stop(process)


def stop(process, seconds=60):
    """End a process that a test has started. If it does not stop in time, kill it and fail the test."""
    process.terminate()
    try:
        process.wait(seconds)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
        raise AssertionError(f"{process.args} did not stop within {seconds} s of SIGTERM") from None


@contextmanager
def chromium():
    skip_if_quick("a browser")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=os.environ.get("HYPERMOD_HEADLESS_SHELL")
            or os.environ.get("HYPERMOD_CHROMIUM")
            or shutil.which("chromium")
        )
        yield browser
        browser.close()

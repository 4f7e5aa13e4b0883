"""Work that is done before the user asks for it: compiling the kernels, and computing the first view."""

import atexit
import logging
import os
import subprocess
import sys
import threading
from contextlib import suppress
from functools import cache

from hypermod import Hypergraph, datasets, detect
from hypermod.datasets.generators import planted
from hypermod.spectral.partition import EXACT_UP_TO
from hypermod.support.jit import cache_stamp
from hypermod.support.progress import silent
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.scene.drawing.density import whole_density
from hypermod_explorer.scene.scene import scene_of

_DELAY = 2  # seconds, in which the page settles
_LOW_PRIORITY = 10  # the compiling process's niceness
_MOST_GROUPS = 20_000  # larger data waits for a tab, which can show progress and cancel
_started = threading.Lock()


@cache
def start_compiling() -> "subprocess.Popen[bytes] | None":
    """Start a process that fills the kernels' cache, unless it is full. Compiling here would stall every tab."""
    stamp = cache_stamp()
    if not stamp or stamp.exists():
        return None
    command = [sys.executable, "-P", "-m", __name__]  # -P: a file in the user's folder is never taken for a module
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet)
    atexit.register(process.terminate)
    return process


def start_first_view(store: DatasetStore) -> None:
    """Start computing the first view of small data, so that it is cached by the time Panel has loaded."""
    dataset = store.open(store.first, silent)

    def work() -> None:
        with suppress(Exception):  # the tab meets the same error, and reports it
            scene_of(analyse(dataset, Settings(), silent))

    if sum(dataset.hypergraph.edge_counts.values()) <= _MOST_GROUPS:
        threading.Thread(target=work, daemon=True).start()


def start_warm_up() -> None:
    """Compile what is left in the background, once the first picture is up. Only the first call has an effect."""
    if _started.acquire(blocking=False):
        timer = threading.Timer(_DELAY, _warm_up)
        timer.daemon = True
        timer.start()


def run_every_kernel() -> None:
    """Run every kernel once, on small simulated data with the same types as real data, so that each is compiled."""
    from hypermod import analysis
    from hypermod_explorer.learn.content import learn_content

    # The paper's method and the layout come first, since a starting server is busy with the readers' kernels.
    scene_of(analyse(Dataset("planted", planted(100, 4, 400)), Settings(), silent))
    school = Dataset("school", datasets.load("simulated-school").slice("day 1 12:00", "day 1 12:20"))
    for changes in ({"k": 2}, {"k": 3, "method": "search"}, {"k": "all", "resolution": "auto"}):
        scene_of(analyse(school, Settings(effort=0.1, without=("1A",)).with_given(changes), silent))
    example = analyse(Dataset("example", datasets.load("merge-example")), Settings(), silent)
    learn_content(example, ViewState("learn", "steps", detail="moves", step=3), {})
    analysis.chance(example.results[0], 1)
    detect(Hypergraph([(1, 2, 3), (3, 4), (4, 5, 6)]).components()[0], "search")
    overlapping = Hypergraph([range(first, first + 12) for first in range(0, 160, 2)])  # these are scored by pairs
    detect(overlapping.components()[0], resolution="auto")
    large = planted(EXACT_UP_TO + 100, 2, 3 * EXACT_UP_TO, inside=0.95)
    analyse(Dataset("large", large), Settings(), silent)


def _warm_up() -> None:
    try:
        compiling = start_compiling()
        if compiling:
            compiling.wait()
        elif not cache_stamp():
            run_every_kernel()
        example = analyse(Dataset("example", datasets.load("example")), Settings(links="density"), silent)
        whole_density(scene_of(example), silent)  # Datashader keeps no cache
    except Exception:
        logging.getLogger("hypermod").exception("Compiling in the background failed, so it will be done when needed")


def compile_into_cache() -> None:
    """Compile every kernel, and mark the cache as complete."""
    run_every_kernel()
    stamp = cache_stamp()
    if stamp:
        with suppress(OSError):
            stamp.touch()


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(_LOW_PRIORITY)
    compile_into_cache()

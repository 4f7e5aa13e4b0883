"""Compiling, after the first picture, all that a later click could need."""

import logging
import os
import subprocess
import sys
import threading
from contextlib import suppress

from hypermod import Hypergraph, datasets, detect
from hypermod._internal.jit import cache_stamp
from hypermod._internal.progress import silent
from hypermod.datasets.generators import planted
from hypermod.spectral.partition import EXACT_UP_TO
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.scene.density import whole_density
from hypermod_explorer.scene.scene import scene_of

_DELAY = 2  # seconds, in which the page settles
_LOW_PRIORITY = 10
_started = threading.Lock()


def start_warm_up() -> None:
    """Only the first call in a process does anything."""
    if _started.acquire(blocking=False):
        timer = threading.Timer(_DELAY, _warm_up)
        timer.daemon = True
        timer.start()


def run_every_kernel() -> None:
    """On small simulated data, with the types that real data has."""
    from hypermod import analysis
    from hypermod_explorer.learn.content import learn_content

    school = Dataset("school", datasets.load("simulated-school").slice("day 1 12:00", "day 1 12:20"))
    for changes in ({"k": 2}, {"k": 3, "method": "search"}, {"k": "all", "resolution": "auto"}):
        scene_of(analyse(school, Settings(effort=0.1, without=("1A",)).with_given(changes), silent))
    example = analyse(Dataset("example", datasets.load("merge-example")), Settings(), silent)
    learn_content(example, ViewState("learn", "steps", detail="moves", step=3), {})
    analysis.chance(example.results[0], 1)
    detect(Hypergraph([(1, 2, 3), (3, 4), (4, 5, 6)]).components()[0], "search")
    large = planted(EXACT_UP_TO + 100, 2, 3 * EXACT_UP_TO, inside=0.95)
    analyse(Dataset("large", large), Settings(), silent)


def _warm_up() -> None:
    try:
        stamp = cache_stamp()
        if not stamp:
            run_every_kernel()
        elif not stamp.exists():  # in a process of its own, since compiling would hold up every tab of this one
            subprocess.run([sys.executable, "-m", __name__], stdin=subprocess.DEVNULL, capture_output=True, check=False)
        example = analyse(Dataset("example", datasets.load("example")), Settings(links="density"), silent)
        whole_density(scene_of(example), silent)  # Datashader keeps no cache
    except Exception:
        logging.getLogger("hypermod").exception("Compiling in the background failed, so it will be done when needed")


def compile_into_cache() -> None:
    run_every_kernel()
    stamp = cache_stamp()
    if stamp:
        with suppress(OSError):
            stamp.touch()


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(_LOW_PRIORITY)
    compile_into_cache()

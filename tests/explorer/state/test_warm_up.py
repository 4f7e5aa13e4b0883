import subprocess
import sys

import pytest

from tests.support import ROOT

_JOURNEY = """
from concurrent.futures import ThreadPoolExecutor
import hypermod
from hypermod.support.jit import KERNELS
from hypermod.support.progress import silent
from hypermod_explorer.learn.content import learn_content
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.state.warm_up import run_every_kernel

def signatures():
    return {(kernel.__name__, str(one)) for kernel in KERNELS for one in kernel.signatures}

run_every_kernel()
before = signatures()
school = Dataset("school", hypermod.read("simulated-school"))
for given in ({"k": 2, "method": "search"}, {"k": 5, "component": 0, "layout": 1}, {"k": "all", "weights": "log"}):
    shown = analyse(school, Settings().with_given(given), silent)
    for step in range(5):
        learn_content(shown, ViewState("learn", "steps", step=step), {})
    with ThreadPoolExecutor(1) as executor:
        result = analyse(school, Settings(k="all" if given["k"] == "all" else 4), silent).results[0]
        hypermod.analysis.chance(result, 1, executor=executor)
        hypermod.analysis.stability(result, 1, executor=executor)
from tests.shapes import courses
assert hypermod.detect(courses().components()[0], resolution="auto").scored_by == "pairs"
large = hypermod.datasets.generators.school([25] * 210, groups_per_person=8)
analyse(Dataset("large", large), Settings(k=3, method="search", effort=0.05), silent)
print(sorted({name for name, _ in signatures() - before}))
"""


@pytest.mark.slow
def test_after_the_warm_up_nothing_is_left_to_compile():
    done = subprocess.run([sys.executable, "-c", _JOURNEY], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout.strip() == "[]", done.stderr


def test_the_list_of_commands_loads_no_heavy_library():
    code = "import sys, atexit; atexit.register(lambda: print(*sys.modules)); import hypermod_explorer.__main__"
    done = subprocess.run([sys.executable, "-c", code, "--help"], capture_output=True, text=True, check=True)
    assert "stability" in done.stdout
    assert not {"numpy", "rich", "hypermod"} & set(done.stdout.splitlines()[-1].split())

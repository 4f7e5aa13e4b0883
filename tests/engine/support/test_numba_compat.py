"""What hypermod.support.jit assumes of Numba's private names. If one of these fails, mend that module."""

import os
import re
import shutil
import subprocess
import sys

import numpy as np
import pytest

from hypermod.support import jit
from tests.support import ROOT


def fresh(source):
    """A function without a file, so that it is never in the cache."""
    namespace = {"np": np}
    exec(source, namespace)
    return namespace["function"]


def test_only_one_module_imports_numba():
    sources = [*(ROOT / "engine").rglob("*.py"), *(ROOT / "explorer").rglob("*.py")]
    users = [path.name for path in sources if re.search(r"(?m)^\s*(from|import) numba", path.read_text("utf-8"))]
    assert users == ["jit.py"]


@pytest.mark.parametrize("decorator", [jit.leaf, jit.inlined])
def test_the_private_option_nrt_still_turns_reference_counting_off(decorator):
    try:
        first = decorator(fresh("def function(values): return values[0]"))(np.ones(1))
    except Exception as error:
        pytest.fail(f"Numba no longer takes the options in hypermod.support.jit: {error}")
    assert first == 1
    allocating = "def function(count): return np.empty(count)"
    assert len(jit.kernel(fresh(allocating))(1)) == 1
    with pytest.raises(Exception, match="nopython"):  # without reference counts, nothing can be allocated
        decorator(fresh(allocating))(1)


def test_numba_still_announces_that_it_compiles():
    heard = []
    function = jit.kernel(fresh("def function(value): return value + 1"))
    with jit.on_compile(lambda _: heard.append("compiling")):
        function(1)
        function(2)
    assert heard == ["compiling"], "Numba's event 'numba:compile', which hypermod.support.jit listens for, has changed"


CALLER = """
from hypermod.callee import value
from hypermod.constants import OFFSET
from hypermod.support.jit import kernel

@kernel
def total():
    return value() + OFFSET
"""
CALLEE = "from hypermod.support.jit import kernel\n@kernel\ndef value():\n    return {}\n"


@pytest.mark.slow
def test_an_upgrade_of_another_file_is_not_hidden_by_the_cache(tmp_path):
    package = tmp_path / "hypermod"
    (package / "support").mkdir(parents=True)
    shutil.copy(jit.__file__, package / "support")
    (package / "__init__.py").touch()
    (package / "caller.py").write_text(CALLER)

    def total_and_cache_hits(value, offset):
        (package / "callee.py").write_text(CALLEE.format(value))
        (package / "constants.py").write_text(f"OFFSET = {offset}")
        program = "from hypermod.caller import total; print(total(), sum(total.stats.cache_hits.values()))"
        environment = {**os.environ, "PYTHONPATH": str(tmp_path), "NUMBA_CACHE_LOCATOR_CLASSES": "InTreeCacheLocator"}
        return subprocess.check_output([sys.executable, "-B", "-c", program], env=environment, text=True).split()

    assert total_and_cache_hits(1, 10) == ["11", "0"]
    assert total_and_cache_hits(1, 10) == ["11", "1"]
    assert total_and_cache_hits(2, 10) == ["12", "0"]
    assert total_and_cache_hits(2, 20) == ["22", "0"]

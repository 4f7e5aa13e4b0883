import json
import tracemalloc

import numpy as np
import pytest

from hypermod_explorer.model.cache import Cache, bytes_in


def test_the_oldest_go_once_the_bytes_are_used_up():
    cache = Cache(10_000)
    cache.pin("saved", np.zeros(10_000))
    for number in range(5):
        cache.put(number, np.zeros(400))
    assert [cache.find(key) is not None for key in ("saved", *range(5))] == [True, False, False, True, True, True]


def test_a_value_past_the_bound_is_kept_alone():
    cache = Cache(1_000)
    cache.put("small", np.zeros(1))
    large = cache.get("large", lambda: np.zeros(1_000))
    assert cache.find("large") is large and cache.find("small") is None


@pytest.mark.parametrize(
    "make",
    [
        lambda: [np.zeros(100) for _ in range(500)],
        lambda: json.loads(json.dumps({"x": np.arange(20_000.0).tolist(), "ids": list(map(str, range(5_000)))})),
    ],
)
def test_the_estimate_is_near_what_python_allocates(make):
    tracemalloc.start()
    value = make()
    allocated = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert bytes_in(value) == pytest.approx(allocated, rel=0.25)

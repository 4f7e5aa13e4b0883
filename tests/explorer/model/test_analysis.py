import pytest

import hypermod
from hypermod.datasets.generators import planted
from hypermod.support.progress import silent
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.scene.scene import scene_of


@pytest.mark.parametrize("people", [120, 1_200])
def test_the_page_and_python_give_one_answer(people):
    data = planted(people, 6, 2 * people, inside=0.6)
    shown = analyse(Dataset("data", data), Settings(method="search", seed=2, effort=0.2), silent)
    expected = hypermod.detect(data.uniform(3).components()[0], "search", seed=2, effort=0.2)
    assert (shown.results[0].q, shown.results[0].communities) == (expected.q, expected.communities)
    assert scene_of(shown).frames[-1].q == expected.q

"""The size on which the page opens, and the one that commands take."""

from itertools import combinations

import pytest

import hypermod
from hypermod import Hypergraph
from hypermod.support.progress import silent
from hypermod_explorer.cli.inputs import with_size
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.sizes import opening_size
from hypermod_explorer.model.store import Dataset
from tests.support import real

CHAIN = [(one, one + 1, one + 2) for one in range(0, 18, 2)]  # 9 triples that join 19 people
PAIRS = list(combinations(range(19), 2))


@pytest.mark.parametrize(
    ("groups", "size"),
    [
        (CHAIN + PAIRS[:90], 3),
        (CHAIN + PAIRS[:91], 2),
        (CHAIN + list(combinations(range(15), 2)), 3),  # the pairs would show fewer people
        (CHAIN + [(*pair, 20, 21) for pair in PAIRS], 4),
        (CHAIN, 3),
    ],
)
def test_the_page_leaves_the_usual_size_only_for_one_that_dwarfs_it(groups, size):
    assert opening_size(Hypergraph(groups)) == size


def test_a_size_that_is_asked_for_stays_and_commands_keep_their_default(capsys):
    data = Dataset("data", Hypergraph(CHAIN + PAIRS))
    assert [analyse(data, Settings(k=k), silent).settings.k for k in (None, 3)] == [2, 3]
    assert with_size(Settings(), data.hypergraph).k == 3
    assert "k = 3 takes only 9 of the 180 groups. Try -k 2." in capsys.readouterr().err


@pytest.mark.parametrize(("name", "size"), [("workplace_InVS_tij.dat.zip", 2), ("hospital_lyon_contacts.dat.gz", 3)])
def test_real_logs(name, size):
    assert opening_size(hypermod.read(real(f"sociopatterns/{name}"))) == size

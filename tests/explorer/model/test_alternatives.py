import numpy as np

import hypermod
from hypermod.support.progress import silent
from hypermod_explorer.model.alternatives import FittedAnswer, difference_in_words, differing_fit
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from tests.support import real


def test_people_are_regrouped_only_if_they_leave_their_companions():
    shown = np.array([0, 0, 0, 1, 1, 1])
    renumbered_with_one_move = np.array([1, 1, 0, 0, 0, 0])
    assert difference_in_words(shown, renumbered_with_one_move, 0) == "they regroup 1 of these 6 people"
    offer = FittedAnswer(Settings(k=3), 2, difference_in_words(shown, renumbered_with_one_move, 5))
    assert offer.sentence.endswith("gives 2 other communities: they regroup 1 of these 6 people, and include 5 more.")


def test_the_offer_on_the_workplace_does_not_repeat_the_heading():
    workplace = Dataset("workplace", hypermod.read(real("sociopatterns/workplace_InVS_tij.dat.zip")))
    analysis = analyse(workplace, Settings(k=3), silent)
    offer = differing_fit(analysis, silent)
    shown = f"give {len(analysis.results[0].communities)} communities."
    assert not offer.sentence.endswith(shown)
    assert bool(offer.difference) == (offer.communities == len(analysis.results[0].communities))

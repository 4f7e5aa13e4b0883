"""The lesson's scenes on the resolution limit, with a ring of sets."""

from hypermod import Phase, detect
from hypermod.datasets.generators import ring
from hypermod.spectral.inspection import change_between
from hypermod_explorer.learn.lesson_data import RING_SETS
from hypermod_explorer.learn.page import Page, Question, find_step
from hypermod_explorer.learn.stepper import Stepper
from hypermod_explorer.scene.steps.captions import decimals

_OPTIONS = ("1", "3", "5", "9")


def one_set_too_many(stepper: Stepper) -> Page:
    smaller = detect(ring(RING_SETS - 1).uniform(3).components()[0])
    index = find_step(stepper, Phase.MERGE, True)
    before = stepper.trace.before(index)
    after = before.copy()
    stepper.trace[index].apply(after, 1)
    change = change_between(stepper.objective, before, after)
    return Page(
        [
            "In this simulated ring, each set of five has all ten of its triples, and just one joins it to the next. "
            f"With {RING_SETS - 1} sets, the method finds {len(smaller.communities)} communities.",
            f"Now there is one more set. We hand the method all {RING_SETS}, and let it go on from there.",
        ],
        "Once you have answered, step on with → and watch neighbours merge.",
        Question(
            "How many communities does it end with?",
            _OPTIONS,
            str(len(stepper.result.communities)),
            f"Merging two neighbours gains one group, 1/{stepper.objective.total:g} = "
            f"{decimals(change.completed / stepper.objective.total)}, and chance's share rises by only "
            f"{decimals(change.expected)}. The larger the ring, the less a merge costs.",
            stepper.point_of(index, 1),
        ),
        detail="moves",
    )


def fitting_the_scale(stepper: Stepper) -> Page:
    result = stepper.result
    assert result.fit
    gamma = result.fit[3]["gamma"]
    return Page(
        [
            "The resolution γ multiplies chance's share, and the paper has γ = 1. Going beyond the paper, we can fit "
            "it: find communities, set γ by how much denser they are inside than between, and repeat.",
            f"On the same ring, without being told of the sets, that ends on γ = {gamma:.2f}. The idea is that of "
            "Chodrow, Veldt and Benson (2021).",
        ],
        "Play the run from the start. In Explore, this is Scale ▸ Fitted.",
        Question(
            "How many communities do the same steps find with that γ?",
            _OPTIONS,
            str(len(result.communities)),
            f"A merge still gains one group, but chance's share now rises {gamma:.1f} times as much.",
            int(stepper.points["phases"][-1]),
        ),
        detail="phases",
    )

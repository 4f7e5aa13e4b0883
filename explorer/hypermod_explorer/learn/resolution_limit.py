"""The lesson's scenes on the resolution limit: a ring of sets, and then the levels of a simulated school."""

from collections.abc import Sequence
from dataclasses import replace

from hypermod import Phase, Result, detect
from hypermod.datasets.generators import ring
from hypermod.partitions.matching import numbered_like
from hypermod.support.text import listed
from hypermod_explorer.learn.lesson_data import RING_SETS
from hypermod_explorer.learn.page import INSIDES, Page, Question, change_after, find_step
from hypermod_explorer.learn.stepper import Stepper
from hypermod_explorer.learn.stop_frames import whole_frame
from hypermod_explorer.scene.steps.captions import decimals
from hypermod_explorer.scene.steps.frames import Frame

_OPTIONS = ("1", "3", "5", "9")


def one_set_too_many(stepper: Stepper) -> Page:
    """Write the scene in which the method merges sets that plainly stand apart."""
    smaller = detect(ring(RING_SETS - 1).uniform(3).components()[0])
    index = find_step(stepper, Phase.MERGE, True)
    change = change_after(stepper, index, 1)
    return Page(
        [
            "In this simulated ring, each set of five people has all ten of its possible groups of 3, and just one "
            "group joins it to the next set. "
            f"With {RING_SETS - 1} sets, the method finds {len(smaller.communities)} communities.",
            f"Now there is one more set. We hand the method all {RING_SETS}, and let it go on from there.",
        ],
        "Step on with → and watch neighbours merge.",
        Question(
            "How many communities does it end with?",
            _OPTIONS,
            str(len(stepper.result.communities)),
            f"Merging two neighbours gains one group, 1/{stepper.objective.total:g} = "
            f"{decimals(change.completed / stepper.objective.total)}, and chance's share rises by only "
            f"{decimals(change.expected)}. The larger the data, the less a merge costs, so small communities get "
            "lost. This is the resolution limit.",
            stepper.point_of(index, 1),
            hides_inside=True,
        ),
        panels=("player", "reason", "detail", *INSIDES),
        detail="moves",
    )


def fitting_the_scale(stepper: Stepper) -> Page:
    """Write the scene in which a fitted γ keeps the sets apart."""
    result = stepper.result
    assert result.fit
    gamma = result.fit[3]["gamma"]
    return Page(
        [
            "Q can count chance's share γ times, where γ is called the resolution. The paper has γ = 1. Going beyond "
            "the paper, we can fit γ: find communities, set γ by how much denser they are inside than between, and "
            "repeat.",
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
        panels=("player", "detail"),
        detail="phases",
    )


def levels_of_a_school(stepper: Stepper) -> Page:
    """Write the scene in which the fit finds a simulated school's years, and the classes inside them."""
    part = stepper.result.component
    levels = detect(part, resolution="auto").levels
    finest = len(levels[-1].communities)
    agreements = [
        f"the level of {len(level.communities)} has one community for each {_closest_label(level)}" for level in levels
    ]
    return Page(
        [
            f"Back in the simulated school, the paper's method found {len(stepper.result.communities)} communities. "
            "That is not wrong, but it may not be all: communities can hold smaller ones.",
            "Going beyond the paper, the fit therefore looks for levels, each nested in the one before. The drawing "
            "shows the coarsest. The names list the members' classes, which the fit never sees.",
        ],
        "Switch between the levels. To find those of other data, choose Scale ▸ Fitted in Explore.",
        Question(
            "How many communities does the finest level have?",
            [str(finest * halves // 2) for halves in (1, 2, 3, 4)],
            str(finest),
            f"Here {listed(agreements)}. Both are real, and no single γ shows them both.",
            len(levels) - 1,
        ),
        mode="levels",
        panels=("levels",),
        levels=levels,
    )


def level_frames(levels: Sequence[Result]) -> list[Frame]:
    """Return a frame for each level. The largest part of a community keeps its letter on the next level.

    The frames have no Q, since scores at different γ cannot be compared.
    """
    frames = []
    letters = levels[0].membership
    for number, level in enumerate(levels, 1):
        letters = numbered_like(letters, level.membership)
        caption = f"Level {number} of {len(levels)} has {len(level.communities)} communities."
        frames.append(replace(whole_frame("result", caption, level.q, letters, level.component), q=None, scores={}))
    return frames


def _closest_label(level: Result) -> str:
    return max(level.agreement, key=lambda column: level.agreement[column]["ari"])

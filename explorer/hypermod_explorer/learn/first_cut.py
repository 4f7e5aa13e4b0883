"""The lesson's scene on the first cut: the table, then the numbers settling, and only then the vector's name."""

from itertools import combinations, permutations
from typing import Any

import numpy as np

from hypermod.spectral.inspection import power_iteration
from hypermod.support.arrays import Floats
from hypermod_explorer.learn.page import LeadIn, Page, Question, change_after, people_in_words
from hypermod_explorer.learn.stepper import Stepper
from hypermod_explorer.scene.drawing.colours import community_colour
from hypermod_explorer.scene.steps.captions import decimals
from hypermod_explorer.scene.steps.frames import sides_of

_SETTLED_WITHIN = 0.005  # of the true vector in every entry: half of the last decimal place that is shown
_MOST_ROUNDS = 200


def first_cut(stepper: Stepper) -> Page:
    """Write the scene, with its two lead-in pages."""
    step = stepper.trace[0]
    numbers = worked_cut(stepper)
    change = change_after(stepper, 0, len(step.nodes))
    groups = stepper.objective.total
    one, other = (people_in_words(stepper, side.tolist()) for side in sides_of(stepper.trace.before(0), step))
    return Page(
        [
            "The settled numbers have a name: the table's leading singular vector.",
            f"The method cuts them at zero. That gives the two sides in the drawing, {one} and {other}.",
            "Such a cut is called a bisection. It is kept only if Q rises.",
        ],
        "Point at the shortest bars. Where are those people in the drawing?",
        Question(
            f"This cut breaks {change.broken:g} of the {groups:g} groups. Is it kept?",
            ["Kept", "Rejected"],
            "Kept" if step.kept else "Rejected",
            f"The share of groups inside falls from 1 to {decimals(1 - change.broken / groups, 3)}, but chance's share "
            f"falls further, to {decimals(1 + change.expected, 3)}. So Q goes from 0 to {decimals(step.q, 3)}.",
            stepper.point_of(0),
            hides_outcome=True,
        ),
        panels=("player", "bisection"),
        point=stepper.point_of(0),
        lead_ins=(_table_page(len(stepper.result.membership), len(numbers["pairs"])), _ROUNDS_PAGE),
        worked_cut=numbers,
    )


def _table_page(people: int, pairs_shown: int) -> LeadIn:
    return LeadIn(
        "a table",
        [
            "There are too many partitions to try them all. So the method cuts one community in two at a time, and a "
            "table tells it where.",
            "The table has a row for each person and a column for each pair. An entry is 1 if those three are a "
            "group and 0 if not, minus what chance expects. Chance expects more of people with high degrees.",
            f"In full it has {people} × {people} columns. Here are the {pairs_shown} pairs who share a group.",
        ],
        "Point at an entry to see it worked out. Then compare the rows of 1 and 2, and the rows of 1 and 12.",
        ("table",),
    )


_ROUNDS_PAGE = LeadIn(
    "numbers that settle",
    [
        "People who meet the same pairs have similar rows. Multiply two full rows entry by entry and add up: that is "
        "how alike the two people are.",
        "Now give everyone a random number. In each round, multiply everyone's number by how alike they are to you, "
        "and add up: that is your new number. Then all are shrunk by one factor, to keep them small.",
        "So people who are alike end with similar numbers.",
    ],
    "Take one round a few times, and then let the numbers settle. Who ends above zero?",
    ("rounds",),
)


def worked_cut(stepper: Stepper) -> dict[str, Any]:
    """Return the numbers behind the first cut of a small, unweighted hypergraph of triples.

    `seen` and `expected` have a row for each person and a column for each of `pairs`. Their difference, over all
    ordered pairs, is the paper's flattening E. `likeness` is EEᵀ, and `rounds` is the power iteration on that.
    `above` and `below` are the colours that the two sides of zero will take.
    """
    edges = stepper.result.component.edges.tolist()
    degrees = stepper.objective.degrees
    count = len(degrees)
    seen = np.zeros((count, count, count))
    for edge in edges:
        for order in permutations(edge):
            seen[order] = 1
    expected = 2 * np.einsum("i,j,k->ijk", degrees, degrees, degrees) / degrees.sum() ** 2
    flattening = (seen - expected).reshape(count, -1)
    pairs = sorted({pair for edge in edges for pair in combinations(sorted(edge), 2)})
    firsts, seconds = np.transpose(pairs)
    rounds = _rounds(stepper)
    letters = stepper.namings[1].numbers[stepper.trace.before(1)]
    return {
        "degrees": degrees.tolist(),
        "pairs": pairs,
        "seen": seen[:, firsts, seconds].tolist(),
        "expected": expected[:, firsts, seconds].tolist(),
        "likeness": (flattening @ flattening.T).tolist(),
        "rounds": [vector.round(6).tolist() for vector in rounds],
        "above": community_colour(int(letters[rounds[-1].argmax()])),
        "below": community_colour(int(letters[rounds[-1].argmin()])),
    }


def _rounds(stepper: Stepper) -> list[Floats]:
    """Return the engine's power iteration until it has settled, with the sign of the traced vector."""
    settled = stepper.trace[0].vector
    assert settled is not None
    rounds = []
    for vector in power_iteration(stepper.objective, np.arange(len(settled))):
        rounds.append(vector * np.sign(vector @ settled))
        if np.abs(rounds[-1] - settled).max() < _SETTLED_WITHIN or len(rounds) > _MOST_ROUNDS:
            break
    return rounds

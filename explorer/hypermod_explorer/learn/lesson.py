"""The guided lesson. Its numbers, and the answers to its questions, come from the trace of each scene's run."""

from collections.abc import Sequence

import numpy as np

from hypermod import Phase, detect
from hypermod.spectral.inspection import Change, change_between
from hypermod_explorer.learn.page import Lesson, Page, Question, find_step
from hypermod_explorer.learn.resolution_limit import fitting_the_scale, one_set_too_many
from hypermod_explorer.learn.step_details import reason_in_words
from hypermod_explorer.learn.stepper import Stepper
from hypermod_explorer.model.letters import letter
from hypermod_explorer.scene.steps.captions import decimals, signed
from hypermod_explorer.scene.steps.frames import sides_of


def _change(stepper: Stepper, index: int, moves: int) -> Change:
    before = stepper.trace.before(index)
    after = before.copy()
    stepper.trace[index].apply(after, moves)
    return change_between(stepper.objective, before, after)


def _people(stepper: Stepper, nodes: Sequence[int]) -> str:
    return "{" + ", ".join(stepper.result.component.nodes[node] for node in sorted(nodes)) + "}"


def _groups(stepper: Stepper) -> Page:
    groups = [group for group in stepper.result.component.groups() if "7" in group]
    named = ", ".join(f"({', '.join(group)})" for group in groups)
    return Page(
        [
            "A link in an ordinary network joins two people. But people also meet in threes and fours. A hyperedge "
            "records such a group as one thing, and a hypergraph is a set of them.",
            f"Here {len(stepper.result.membership)} people meet in {len(stepper.objective.edges)} groups of k = 3. "
            "Each outline is a group. A person's degree is the number of groups they are in.",
        ],
        "Pick a group from the list to find it in the drawing.",
        Question("What is the degree of person 7?", ["3", "4", "5", "6"], str(len(groups)), f"7 is in {named}."),
        mode="picture",
    )


def _projection(_: Stepper) -> Page:
    return Page(
        [
            "Large hypergraphs are drawn by their clique projection: a line between every two people who share a "
            "group. That is easier to draw, and it forgets something.",
            "These are two different hypergraphs. A, B and C met all together; a, b and c never did.",
        ],
        "Hide the groups, and look for a difference.",
        Question(
            "Can the lines alone tell the two apart?",
            ["Yes", "No"],
            "No",
            "Three separate groups already draw the middle triangle. So the method works on the groups themselves, "
            "and the projection is only the picture.",
        ),
        mode="picture",
    )


def _score(_: Stepper) -> Page:
    return Page(
        [
            "Q scores a way of dividing people into communities. It is the share of groups that lie wholly inside "
            "one community, minus the share that chance would put there.",
            "If a community holds a third of all the degrees, a random group of 3 falls inside it with probability "
            "(1/3)³. With everyone together both shares are 1, and Q = 0.",
        ],
        "Move 9, 10, 11 and 12 to a new community, and read the formula. How high can you push Q?",
        mode="sandbox",
    )


def _bisection(stepper: Stepper) -> Page:
    step = stepper.trace[0]
    change = _change(stepper, 0, len(stepper.trace[0].nodes))
    one, other = (_people(stepper, side.tolist()) for side in sides_of(stepper.trace.before(0), step))
    return Page(
        [
            "There are too many partitions to try, so the method cuts one community in two at a time.",
            "It gives each person a number: their entry in the leading singular vector of a table of “groups seen "
            f"minus groups expected”. Alike people get alike numbers. Cutting at zero gives {one} and {other}.",
        ],
        "Once you have answered, press “Watch it settle” to see the vector grow out of random numbers.",
        Question(
            f"This cut breaks {change.broken:g} groups. Is it kept?",
            ["Kept", "Rejected"],
            "Kept" if step.kept else "Rejected",
            f"Chance's share falls by more than the share inside does, and Q goes from 0 to {decimals(step.q, 3)}.",
            stepper.point_of(0),
        ),
    )


def _refinement(stepper: Stepper) -> Page:
    index = find_step(stepper, Phase.LOCAL, True)
    ids = stepper.result.component.nodes
    step = stepper.trace[index]
    options = [ids[node] for node in sorted(step.nodes[[0, 3, 5, -1]])]
    return Page(
        [
            "The cut is only a good guess. Local refinement now moves people across it one at a time, always the "
            "one whose move is best for Q, or in a tie the lowest. Everyone moves once.",
            f"Then it keeps the moves up to the best running gain, and undoes the rest. Q reaches {decimals(step.q)}.",
        ],
        "Step on with → through the pass, and watch the running gain.",
        Question(
            "Who moves first?",
            options,
            ids[step.nodes[0]],
            f"That move is the best. {reason_in_words(_change(stepper, index, 1))}",
            stepper.point_of(index, 1),
        ),
        detail="moves",
        point=stepper.point_of(index - 1),
    )


def _rejection(stepper: Stepper) -> Page:
    index = find_step(stepper, Phase.BISECTION, False)
    step = stepper.trace[index]
    members = np.flatnonzero(stepper.trace.before(index) == step.community).tolist()
    return Page(
        [
            "After each cut the method also tries moves between all communities, and merges. Neither gains here.",
            f"So the largest community, {_people(stepper, members)}, takes its turn. To the eye it is plainly two.",
        ],
        "Point at the tallest bars: who are they, and what do they have in common?",
        Question(
            "Does the bisection separate them?",
            ["Yes", "No"],
            "Yes" if step.kept else "No",
            "Every entry of the vector is above zero, so the cut leaves one half empty. That gains nothing, and is "
            "rejected. The vector is a guess, and a guess can fail.",
            stepper.point_of(index),
        ),
        point=stepper.point_of(index - 1),
    )


def _losing_moves(stepper: Stepper) -> Page:
    index = find_step(stepper, Phase.LOCAL, True, after=find_step(stepper, Phase.BISECTION, False))
    step = stepper.trace[index]
    crossed = _people(stepper, step.nodes[: step.kept].tolist())
    return Page(
        [
            "Refinement runs even after a rejected cut, with the second half empty.",
            f"Now every possible move loses: the best has ΔQ = {signed(step.gains[0])}. A method that only ever "
            "climbs would stop here.",
        ],
        "Step through the moves one by one, and find the bottom of the dip.",
        Question(
            "Will this pass keep any move?",
            ["Yes", "No"],
            "Yes" if step.kept else "No",
            f"The early moves break groups that the later ones mend. Once {crossed} "
            f"have all crossed, Q has risen to {decimals(step.q)}. That is why losing moves are tried.",
            stepper.point_of(index),
        ),
        detail="moves",
        point=stepper.point_of(index, 1),
    )


def _blocking(stepper: Stepper) -> Page:
    qs = " → ".join(
        f"{round(q, 4):g}" for q in [stepper.trace.start_q, *(step.q for step in stepper.trace if step.kept)]
    )
    return Page(
        [
            "A community whose whole turn gains nothing is blocked. It gets another turn only if its members change.",
            f"When all are blocked, the run stops. The whole story was Q = {qs}.",
        ],
        "Step on until every community is blocked.",
        detail="phases",
        point=stepper.point_of(find_step(stepper, Phase.BLOCK, False)),
    )


def _merging(stepper: Stepper) -> Page:
    index = find_step(stepper, Phase.MERGE, True)
    step = stepper.trace[index]
    numbers = stepper.namings[index].numbers
    names = sorted(letter(number) for number in numbers[np.unique(stepper.trace.before(index))].tolist())
    return Page(
        [
            "An early cut can separate people who belong together. Two steps mend that. Global refinement moves "
            "people between all the communities, and merging joins whole ones.",
            "The worked example needs neither. This hypergraph has just gained from a global move. A merge is next.",
        ],
        "Go back to the start and press Play: every kind of step gains here.",
        Question(
            "Which two communities merge?",
            [f"{one} and {other}" for place, one in enumerate(names) for other in names[place + 1 :]],
            " and ".join(sorted(letter(int(numbers[end[0]])) for end in (step.sources, step.targets))),
            reason_in_words(_change(stepper, index, 1)),
            stepper.point_of(index),
        ),
        point=stepper.point_of(index - 1),
    )


def _components(_: Stepper) -> Page:
    count = 6
    k = 3
    return Page(
        [
            f"These {count} groups share nobody. No group can be cut, so calling each a community is no discovery.",
            "The method therefore scores each connected component alone, and never adds their scores up. Alone, "
            "each of these has Q = 0.",
        ],
        "Work it out before you answer: all groups are inside, and each holds a sixth of the degrees.",
        Question(
            "What would Q be if all six were scored together?",
            ["0", "0.5", "0.83", "0.97"],
            decimals(1 - count ** (1 - k), 2),
            f"Q = 1 − {count} × (1/{count})³: nearly perfect, for data with nothing in it.",
        ),
        mode="picture",
    )


def _local_optimum(stepper: Stepper) -> Page:
    best = detect(stepper.result.component, "search")
    answer = ", ".join("{" + ", ".join(members) + "}" for members in best.communities)
    return Page(
        [
            "The method stops when the steps that it tries gain nothing. That need not be the best partition.",
            f"Here it ends on Q = {decimals(stepper.result.q)}. "
            "In Explore, “Search further” looks beyond such dead ends.",
        ],
        "Beat the method. A hint: try three communities of three.",
        Question(
            "Does a better partition exist?",
            ["Yes", "No"],
            "Yes" if best.q > stepper.result.q else "No",
            f"Trying every possibility finds {answer}, with Q = {decimals(best.q)}.",
        ),
        mode="challenge",
    )


def _school(stepper: Stepper) -> Page:
    part = stepper.result.component
    return Page(
        [
            f"This simulated school has {len(part.nodes)} people in {len(part.edges):,} groups of 3, too many to "
            "outline. The steps are just the same.",
            "The method knows nothing of classes. In Explore you can set its communities beside them, and open "
            "the contacts of a real school.",
        ],
        "Press Play. Then switch to single moves, and see how far the running gain falls in a pass.",
        detail="phases",
    )


LESSONS = (
    Lesson("Groups, not pairs", "example", _groups),
    Lesson("What the projection loses", "twins", _projection),
    Lesson("What Q measures", "example", _score),
    Lesson("The first cut", "example", _bisection),
    Lesson("Mending the cut", "example", _refinement),
    Lesson("A second cut", "example", _rejection),
    Lesson("Losing in order to win", "example", _losing_moves),
    Lesson("When to stop", "example", _blocking),
    Lesson("Merging", "merge-example", _merging),
    Lesson("Each component alone", "strangers", _components),
    Lesson("The method can miss", "dead-end", _local_optimum),
    Lesson("A whole school", "simulated-school", _school),
    Lesson("The resolution limit", "ring", one_set_too_many),
    Lesson("Fitting the scale", "fitted-ring", fitting_the_scale),
)

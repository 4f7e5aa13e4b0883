"""The guided lesson. Its numbers, and the answers to its questions, come from the trace of each scene's run.

A scene lists only the panels that it or an earlier scene explains. Addresses name a scene by its number, so new scenes
go at the end.
"""

import numpy as np

from hypermod import Phase, detect
from hypermod.support.text import listed
from hypermod_explorer.learn.first_cut import first_cut
from hypermod_explorer.learn.page import (
    INSIDES,
    Lesson,
    Page,
    Question,
    Solution,
    change_after,
    find_step,
    people_in_words,
)
from hypermod_explorer.learn.resolution_limit import fitting_the_scale, levels_of_a_school, one_set_too_many
from hypermod_explorer.learn.step_details import reason_in_words
from hypermod_explorer.learn.stepper import Stepper
from hypermod_explorer.model.letters import letter
from hypermod_explorer.scene.steps.captions import decimals, signed


def _groups(stepper: Stepper) -> Page:
    groups = [group for group in stepper.result.component.groups() if "7" in group]
    named = ", ".join(f"({', '.join(group)})" for group in groups)
    return Page(
        [
            "A link in an ordinary network joins two people. But people also meet in threes and fours. A hyperedge "
            "records such a group as one thing, and a hypergraph is a set of them.",
            f"Here {len(stepper.result.membership)} people meet in {len(stepper.objective.edges)} groups, each of "
            "size k = 3. Every group has a card under the drawing. A person's degree is the number of groups they "
            "are in.",
        ],
        "Press a card to draw its group's outline, and again to take it away.",
        Question(
            "What is the degree of person 7?",
            ["3", "4", "5", "6"],
            str(len(groups)),
            f"Person 7 is in the groups {named}.",
            hides_task=False,
        ),
        mode="picture",
        panels=("groups",),
        groups_only=True,
    )


def _projection(_: Stepper) -> Page:
    return Page(
        [
            "Many outlines make a tangle. So large hypergraphs are drawn with a line between every two people who "
            "share a group. This is the clique projection, and it forgets something.",
            "These are two different hypergraphs. A, B and C met all together; a, b and c never did.",
        ],
        "Hide the groups, and look for a difference.",
        Question(
            "Can the lines alone tell the two apart?",
            ["Yes", "No"],
            "No",
            "Three separate groups already draw the middle triangle. So the method works on the groups themselves, "
            "and the projection is only the picture.",
            hides_task=False,
        ),
        mode="picture",
        panels=("groups",),
    )


def _score(stepper: Stepper) -> Page:
    people = stepper.result.component.nodes
    stayers, movers = people[:-4], people[-4:]
    return Page(
        [
            "A partition divides the people into communities, and Q is its score: the share of groups that lie wholly "
            "inside one community, minus the share that chance would put there.",
            "If a community holds a third of all the degrees, a random group of 3 falls inside it with probability "
            "(1/3)³. With everyone together both shares are 1, and Q = 0.",
            f"The method that you will meet next reaches Q = {decimals(stepper.result.q)} here.",
        ],
        f"Move {listed(movers, 4)} to a new community, and read the formula under the drawing. To pick people, click "
        "them with Shift held, or type their numbers. How high can you push Q?",
        mode="sandbox",
        panels=("terms",),
        solution=Solution([stayers, movers], f"{listed(movers, 4)} moved to a new community."),
    )


def _refinement(stepper: Stepper) -> Page:
    index = find_step(stepper, Phase.LOCAL, True)
    ids = stepper.result.component.nodes
    step = stepper.trace[index]
    options = [ids[node] for node in sorted(step.nodes[[0, 3, 5, -1]])]
    return Page(
        [
            "The cut is only a good guess. So everyone now tries the other side, one person at a time: this is a pass "
            "of local refinement.",
            "A move's change in Q is its gain, ΔQ. The move with the highest gain goes next. If two gain the same, "
            "the person with the smaller number moves first.",
            "The running gain is the sum so far. At the end, the moves up to its peak are kept, and the rest undone.",
        ],
        "Step on with →, and watch the running gain.",
        Question(
            "Who moves first?",
            options,
            ids[step.nodes[0]],
            reason_in_words(change_after(stepper, index, 1)),
            stepper.point_of(index, 1),
        ),
        panels=("player", "reason", "refinement"),
        detail="moves",
        point=stepper.point_of(index - 1),
    )


def _rejection(stepper: Stepper) -> Page:
    index = find_step(stepper, Phase.BISECTION, False)
    step = stepper.trace[index]
    members = np.flatnonzero(stepper.trace.before(index) == step.community).tolist()
    return Page(
        [
            f"Refinement has lifted Q to {decimals(stepper.q_before(index))}. The method also tried to merge the two "
            "communities again, which did not gain.",
            f"Now the largest community, {people_in_words(stepper, members)}, takes its turn to be cut in two. To "
            "the eye, it is plainly two clusters.",
        ],
        "Point at the two tallest bars. Where are those people in the drawing?",
        Question(
            "Does the bisection separate the two clusters?",
            ["Yes", "No"],
            "Yes" if step.kept else "No",
            "Every entry of the vector is above zero, so the cut leaves one half empty. That gains nothing, and is "
            "rejected. The vector is a guess, and a guess can fail.",
            stepper.point_of(index),
        ),
        panels=("player", "reason", "bisection", "refinement"),
        point=stepper.point_of(index - 1),
    )


def _losing_moves(stepper: Stepper) -> Page:
    index = find_step(stepper, Phase.LOCAL, True, after=find_step(stepper, Phase.BISECTION, False))
    step = stepper.trace[index]
    crossed = people_in_words(stepper, step.nodes[: step.kept].tolist())
    return Page(
        [
            "Refinement runs even after a rejected cut. The other side is then a new, empty community.",
            f"Every possible move now loses. The least bad has just been tried, with ΔQ = {signed(step.gains[0])}. A "
            "method that only ever climbs would stop here.",
            "Whoever is alone in a community is drawn in grey.",
        ],
        "Step through the moves with ← and →, and find the bottom of the first dip.",
        Question(
            "Will this pass keep any move?",
            ["Yes", "No"],
            "Yes" if step.kept else "No",
            f"The early moves break groups that the later ones mend. Once {crossed} "
            f"have all crossed, Q has risen to {decimals(step.q)}. That is why losing moves are tried.",
            stepper.point_of(index),
        ),
        panels=("player", "reason", "bisection", "refinement"),
        detail="moves",
        point=stepper.point_of(index, 1),
    )


def _blocking(stepper: Stepper) -> Page:
    scores = [stepper.trace.start_q, *(step.q for step in stepper.trace if step.kept)]
    course = " → ".join(f"{round(q, 4):g}" for q in scores)
    return Page(
        [
            "The schedule under the drawing is the whole method, with the current line lit. Each community in turn "
            "goes through it. The next scene shows the two steps that you have not met.",
            "A community whose whole turn gains nothing is blocked: it gets another turn only if its members change.",
            f"When all are blocked, the run stops. The whole story was Q = {course}.",
        ],
        "Step on with → until every community is blocked.",
        panels=("player", "schedule", "bisection", "refinement", "turns"),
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
            "This new example has just gained from a global move, and a merge is next. The family tree shows which "
            "community split from which.",
        ],
        "Go back to the start and press Play: every kind of step gains here.",
        Question(
            "Which two communities merge?",
            [f"{one} and {other}" for place, one in enumerate(names) for other in names[place + 1 :]],
            " and ".join(sorted(letter(int(numbers[end[0]])) for end in (step.sources, step.targets))),
            reason_in_words(change_after(stepper, index, 1)),
            stepper.point_of(index),
            hides_inside=True,
        ),
        panels=("player", "tree", *INSIDES),
        point=stepper.point_of(find_step(stepper, Phase.GLOBAL, True)),
    )


def _components(_: Stepper) -> Page:
    count = 6
    k = 3
    return Page(
        [
            f"These {count} groups share nobody, so each is a component: a piece with no group that leads out of it. "
            "Calling each a community is no discovery.",
            "The method therefore scores each component alone, and never adds their scores up. Alone, each of these "
            "has Q = 0.",
        ],
        "Work it out before you answer: all groups are inside, and each holds a sixth of the degrees.",
        Question(
            "What would Q be for these six communities, if they were scored together?",
            ["0", "0.5", "0.83", "0.97"],
            decimals(1 - count ** (1 - k), 2),
            f"Q = 1 − {count} × (1/{count})³: nearly perfect, for data with nothing in it.",
            hides_task=False,
        ),
        mode="picture",
    )


def _local_optimum(stepper: Stepper) -> Page:
    best = detect(stepper.result.component, "search")
    return Page(
        [
            f"On this example the method ends on Q = {decimals(stepper.result.q)}. None of its cuts, moves or merges "
            "gains any more."
        ],
        "Find that partition, and beat the method. A hint: its communities are all the same size.",
        Question(
            "Does a better partition exist?",
            ["Yes", "No"],
            "Yes" if best.q > stepper.result.q else "No",
            f"Trying every possibility finds one with Q = {decimals(best.q)}. The method stops when its own steps "
            "gain nothing, which can be too soon. In Explore, “Search further” looks beyond such dead ends.",
        ),
        mode="challenge",
        panels=("terms",),
        solution=Solution(best.communities, "This is the best of all partitions."),
    )


def _school(stepper: Stepper) -> Page:
    part = stepper.result.component
    return Page(
        [
            f"This simulated school has {len(part.nodes)} people in {len(part.edges):,} groups of 3, too many to "
            "outline. The steps are just the same.",
            "The switch at the bottom right sets how much one press of → shows: a single move, a pass of moves, or a "
            "phase, which is one line of the schedule.",
            "A community's name lists its members' classes, but the method never sees those. In Explore you can open "
            "the contacts of a real school.",
        ],
        "Press Play. Then switch to Moves, and see how far the running gain falls in a pass.",
        panels=("player", "schedule", "detail", *INSIDES),
        detail="phases",
    )


LESSONS = (
    Lesson("Groups, not pairs", "example", _groups),
    Lesson("What the projection loses", "twins", _projection, practice="example"),
    Lesson("What Q measures", "example", _score),
    Lesson("The first cut", "example", first_cut),
    Lesson("Mending the cut", "example", _refinement),
    Lesson("A second cut", "example", _rejection),
    Lesson("When every move loses", "example", _losing_moves),
    Lesson("When to stop", "example", _blocking),
    Lesson("Merging", "merge-example", _merging),
    Lesson("Each component alone", "strangers", _components, practice="example"),
    Lesson("Is it the best?", "dead-end", _local_optimum),
    Lesson("A whole school", "simulated-school", _school),
    Lesson("The resolution limit", "ring", one_set_too_many),
    Lesson("Fitting the scale", "fitted-ring", fitting_the_scale),
    Lesson("Levels of a school", "simulated-school", levels_of_a_school),
)

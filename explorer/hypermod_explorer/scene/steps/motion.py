"""The rules of the motion: keyframes for a bisection, a pass of refinement and a merge, from the trace."""

from collections.abc import Iterator, Sequence
from itertools import count, pairwise

import numpy as np

from hypermod import Phase, Result, Step
from hypermod.detection import objective_behind
from hypermod.score import inside
from hypermod.support.arrays import Ints
from hypermod.support.text import counted, listed
from hypermod_explorer.model.letters import letter
from hypermod_explorer.scene.steps import arrangements
from hypermod_explorer.scene.steps.arrangements import AXIS_END, as_points
from hypermod_explorer.scene.steps.captions import decimals, effect_on_q, signed, vector_name
from hypermod_explorer.scene.steps.clip_building import (
    LETTER_SIZE,
    TEXT_SIZE,
    KeyframeList,
    RunState,
    label,
    name_label,
)
from hypermod_explorer.scene.steps.frames import sides_of
from hypermod_explorer.scene.steps.keyframes import Clip, Move, Status

MOST_PEOPLE = 2_500  # with more, drawing them once takes longer than a picture of the motion may
_LINKS_FOLLOW_UP_TO = 64  # people; with more, the links are hidden so that they need no repainting
_MOST_CLIPS = 3  # of one frame: its first passes or merges, and its last
_MOST_BATCHES = 75  # on each side of a pass's peak; more moves than this are made several at a time, in order
_MOST_GROUPS = 40  # that are marked between the candidates of a merge
_MERGE_GAP = 0.45
_GLIDE_MS = 700
_RENAMING_MS = 900


def motion_of(
    result: Result,
    steps: Sequence[Step],
    traced: Ints,
    letters: tuple[Ints, Ints],
    q: float,
    spare: int,
    first: int = 0,
    component: int = 0,
) -> list[Clip]:
    """Return the clips that lead up to a frame. Steps of other kinds, and very large drawings, have none.

    `steps` are the frame's, and `traced` and `q` are the trace's partition and Q before them. `letters` are
    everybody's before and after, and `spare` is the letter for a community that is only tried. In a drawing of
    several components, this one has the number `component` and its people start at `first`.
    """
    before, after = letters
    if len(before) > MOST_PEOPLE:
        return []
    run = RunState(result, traced.copy(), before.copy(), after, q, spare, first, component)
    lead = steps[0]
    if lead.phase is Phase.BISECTION and lead.vector is not None:
        return [_bisection(run, lead, is_blocked=steps[-1].phase is Phase.BLOCK)]
    shown = [step for step in steps if step.kept and step.phase is lead.phase] or [lead]
    if lead.phase in (Phase.LOCAL, Phase.GLOBAL) and len(lead.nodes):
        clips = list(_passes(run, shown))
    elif lead.phase is Phase.MERGE and len(lead.sources):
        clips = list(_merges(run, shown))
    else:
        return []
    renaming = [] if np.array_equal(run.shown, after) else [_renaming(run, clips[-1])]
    return _joined(clips) + renaming


def _bisection(run: RunState, step: Step, is_blocked: bool) -> Clip:
    """People glide onto an axis, the cut falls at zero, the sides take their colours, and all glide back."""
    assert step.vector is not None
    members = np.flatnonzero(run.traced == step.community)
    travellers = members + run.first
    source = run.letter_of(members)
    tried = run.after.copy()
    if not step.kept:
        tried[sides_of(run.traced, step)[1] + run.first] = run.spare
    movers = travellers[tried[travellers] != source]
    gain = float(step.gains[0]) if len(movers) else 0.0
    move = Move(nodes=movers.tolist(), communities=tried[movers].tolist(), q=run.q + gain)

    places, zero, is_linear = arrangements.along_axis(step.vector, run.dot)
    height = places[:, 1].max() + run.dot / 2
    base = -height / 2 + 0.07
    top = base + height + LETTER_SIZE + 0.05
    vector = vector_name(run.result.component)
    scale = [
        label(zero, base - 0.08, "0"),
        label(-AXIS_END - 0.11, base, "−", LETTER_SIZE),
        label(AXIS_END + 0.11, base, "+", LETTER_SIZE),
        label(0, base - 0.19, f"Arranged by entry in the {vector}"),
    ]
    if not is_linear:
        scale.append(label(0, base - 0.28, "on a cube-root scale", 0.8 * TEXT_SIZE))
    ends = travellers[[step.vector.argmin(), step.vector.argmax()]]
    sides = [
        name_label(zero + offset, top - LETTER_SIZE / 2, tried, int(tried[node]))
        for node, offset in zip(ends, (-0.17, 0.17), strict=True)
    ]

    timeline = KeyframeList(f"{letter(source)} lines up by the {vector}")
    timeline.after(0, labels=scale)
    timeline.after(_GLIDE_MS + 100, away=1, veil=1)
    timeline.after(250, note="The cut falls at zero")
    timeline.after(400, reveal=1)
    if not len(movers):
        timeline.after(0, status="rejected", note=f"All of {letter(source)} is on one side of zero")
    else:
        timeline.after(0, made=1, labels=scale + sides, note=f"The split would {effect_on_q(gain)}")
        if step.kept:
            timeline.after(450, status="kept", note=f"The split changes Q by {signed(gain)}")
        else:
            timeline.after(700, status="rejected")
            timeline.after(350)
            timeline.after(0, made=0, labels=scale, note=f"Undone: the split would {effect_on_q(gain)}")
            timeline.after(300, reveal=0)
    timeline.after(400)
    if is_blocked:
        timeline.after(0, note=f"No split, move or merge that was tried gains, so {letter(source)} is blocked")
    timeline.after(_GLIDE_MS, away=0, veil=0)
    return run.clip(
        step.phase,
        [move],
        [source, *move["communities"]],
        travellers=travellers.tolist(),
        layouts=[as_points(places + np.array([0, base]))],
        axis=as_points(np.array([(-AXIS_END - 0.04, base), (AXIS_END + 0.04, base)])),
        cut=as_points(np.array([(zero, top), (zero, base - 0.025)])),
        keyframes=timeline.keyframes,
    )


def _passes(run: RunState, steps: Sequence[Step]) -> Iterator[Clip]:
    letters = _letters_of_traced(run, steps)
    for number, step in enumerate(steps, 1):
        targets = np.array([letters[target] for target in step.targets.tolist()])
        yield _pass(run, step, targets, f"Pass {number} of {len(steps)}. " if len(steps) > 1 else "")
        run.shown[step.nodes[: step.kept] + run.first] = targets[: step.kept]
        run.q = step.q


def _letters_of_traced(run: RunState, steps: Sequence[Step]) -> dict[int, int]:
    """Give a letter to each of the trace's communities, including those that these passes found or only try."""
    own = slice(run.first, run.first + len(run.traced))
    letters = dict(zip(run.traced.tolist(), run.shown[own].tolist(), strict=True))
    end = run.traced.copy()
    for step in steps:
        step.apply(end)
    taken = set(run.shown.tolist())
    for community, number in dict(zip(end.tolist(), run.after[own].tolist(), strict=True)).items():
        if community not in letters and number not in taken:
            letters[community] = number
            taken.add(number)
    taken.update(run.after.tolist())
    unused = (number for number in count(run.spare) if number not in taken)
    for target in np.concatenate([step.targets for step in steps]).tolist():
        if target not in letters:
            letters[target] = next(unused)
    return letters


def _pass(run: RunState, step: Step, targets: Ints, prefix: str) -> Clip:
    """People move in order while the running gain is drawn, and the moves past its peak are taken back."""
    nodes = step.nodes + run.first
    undone = len(nodes) - step.kept
    peak = min(step.kept, _MOST_BATCHES)
    rising = np.linspace(0, step.kept, peak + 1)
    falling = np.linspace(step.kept, len(nodes), min(undone, _MOST_BATCHES) + 1)
    ends = np.concatenate((rising, falling[1:])).round().astype(int)
    running = np.concatenate(([0], np.cumsum(step.gains)))
    moves = [
        Move(nodes=nodes[start:end].tolist(), communities=targets[start:end].tolist(), q=run.q + float(running[end]))
        for start, end in pairwise(ends.tolist())
    ]
    rise_ms = min(400 * step.kept, 1_100)
    fall_ms = min(200 * undone, 1_300)
    veil = int(len(run.shown) > _LINKS_FOLLOW_UP_TO)

    timeline = KeyframeList(f"{prefix}People move one by one, the best move first")
    timeline.after(250, veil=veil)
    timeline.after(rise_ms, made=peak, reveal=peak / len(moves))
    if undone:
        timeline.after(fall_ms, made=len(moves), reveal=1)
        timeline.after(0, note=f"{prefix}The moves past the peak are taken back")
        timeline.after(300)
        timeline.after(min(100 * undone, 800), made=peak)
    if step.kept:
        outcome = f"{counted(step.kept, 'move')} of {len(nodes):,} kept: Q {signed(float(running[step.kept]))}"
        timeline.after(0, status="kept", note=prefix + outcome)
    else:
        timeline.after(0, status="rejected", note="Undone: the running gain never rises above 0")
    timeline.after(300, veil=0)
    involved = nodes if step.phase is Phase.LOCAL else np.arange(len(run.traced)) + run.first
    return run.clip(
        step.phase,
        moves,
        [*run.shown[involved].tolist(), *targets.tolist()],
        rings=True,
        curve=arrangements.gain_curve(running[ends], peak, rise_ms / (rise_ms + fall_ms)),
        peak=peak,
        keyframes=timeline.keyframes,
    )


def _merges(run: RunState, steps: Sequence[Step]) -> Iterator[Clip]:
    """Yield a clip for each merge that is kept, or else one for the best that was tried."""
    for step in steps:
        for place in range(max(step.kept, 1)):
            pair = step.targets[place], step.sources[place]
            sides = sorted((np.flatnonzero(run.traced == community) for community in pair), key=len, reverse=True)
            clip = _merge(run, sides, float(step.gains[place]), "kept" if step.kept else "rejected")
            yield clip
            for move in clip["moves"]:
                run.shown[move["nodes"]] = move["communities"]
                run.q = move["q"]
            run.traced[run.traced == pair[1]] = pair[0]


def _merge(run: RunState, sides: Sequence[Ints], change: float, status: Status) -> Clip:
    """Two communities face each other and draw together. They take one colour if that is kept, or else part again."""
    members = np.concatenate(sides)
    travellers = members + run.first
    pair = [run.letter_of(side) for side in sides]
    groups, group_count, gain = _groups_between(run, sides)
    cost = gain - change
    ties = np.bincount([node for group in groups for node in group], minlength=len(run.traced)).astype(float)
    apart, centres, radius = arrangements.two_discs([ties[side] for side in sides], run.dot, _MERGE_GAP)
    together, _, _ = arrangements.two_discs([ties[side] for side in sides], run.dot, -run.dot / 2)
    above = radius + LETTER_SIZE * 0.7
    arranged = [label(0, -radius - 0.12, "Arranged by community")]
    names = [name_label(x, above, run.shown, number) for x, number in zip(centres, pair, strict=True)]
    both = f"{letter(pair[0])} and {letter(pair[1])}"

    sample = f", of which {len(groups)} are drawn" if len(groups) < group_count else ""
    timeline = KeyframeList(f"A merge would bring {counted(group_count, 'group')} inside{sample}")
    timeline.after(0, labels=arranged + names)
    timeline.after(_GLIDE_MS, away=1, veil=1)
    timeline.after(500, reveal=1)
    timeline.after(600)
    timeline.after(500, layout=1)
    moves = []
    if status == "kept":
        at_frame = int(run.after[travellers[0]])
        survivor = at_frame if at_frame in pair else pair[0]
        movers = travellers[run.shown[travellers] != survivor].tolist()
        moves.append(Move(nodes=movers, communities=[survivor] * len(movers), q=run.q + change))
        why = "the gain exceeds the cost" if change > 0 else "with the next merge, the pass gains"
        name = label(0, above, letter(survivor), LETTER_SIZE)
        timeline.after(0, made=1, status=status, note=f"{both} merge: {why}", labels=[*arranged, name])
        timeline.after(800)
    else:
        timeline.after(0, status=status, note=f"{both} stay apart: the gain does not exceed the cost")
        timeline.after(300, layout=0)
        timeline.after(500)
    timeline.after(_GLIDE_MS, away=0, veil=0)
    longer = max(gain, cost) or 1
    place_of = {node: place for place, node in enumerate(members.tolist())}
    return run.clip(
        Phase.MERGE,
        moves,
        pair,
        travellers=travellers.tolist(),
        layouts=[as_points(apart), as_points(together)],
        groups=[[place_of[node] for node in group] for group in groups],
        bars=[
            {"text": f"Gain {decimals(gain)}", "share": gain / longer, "status": "kept"},
            {"text": f"Cost {decimals(cost)}", "share": cost / longer, "status": "rejected"},
        ],
        keyframes=timeline.keyframes,
    )


def _groups_between(run: RunState, sides: Sequence[Ints]) -> tuple[list[list[int]], int, float]:
    """Find the groups that a merge would bring inside one community.

    Return an even sample of them, their number, and their share of all the weight, which is the merge's gain.
    """
    objective = objective_behind(run.result)
    merged = run.traced.copy()
    merged[sides[1]] = merged[sides[0][0]]
    between = np.flatnonzero(inside(objective.edges, merged) & ~inside(objective.edges, run.traced))
    sample = between[np.linspace(0, len(between) - 1, min(len(between), _MOST_GROUPS)).astype(int)]
    gain = float(objective.weights[between].sum() / objective.total)
    return objective.members[sample].tolist(), len(between), gain


def _renaming(run: RunState, last: Clip) -> Clip:
    """Hold the last clip's end under the frame's letters, and say which have changed.

    The larger part of a community keeps its letter, and that may be the part which has moved out.
    """
    differs = run.shown != run.after
    pairs = sorted(set(zip(run.shown[differs].tolist(), run.after[differs].tolist(), strict=True)))
    changes = listed([f"{letter(old)} is now {letter(new)}" for old, new in pairs], 3)
    focus = run.after[differs | np.isin(run.shown, last["focus"])].tolist()
    end = last["keyframes"][-1]
    moves = [
        Move(nodes=move["nodes"], communities=run.after[move["nodes"]].tolist(), q=move["q"]) for move in last["moves"]
    ]
    timeline = KeyframeList("")
    timeline.keyframes[0] = {**end, "ms": 0, "labels": [], "note": f"{end['note']}. {changes}"}
    timeline.after(_RENAMING_MS)
    run.shown = run.after
    run.q = last["start"]["q"]
    charts = {name: last[name] for name in ("rings", "curve", "peak", "bars")}
    return run.clip(Phase(last["phase"]), moves, focus, layouts=[[], []], keyframes=timeline.keyframes, **charts)


def _joined(clips: list[Clip]) -> list[Clip]:
    """Keep the first clips and the last. Where a pass hides the links, they stay hidden until the last has ended."""
    clips = [*clips[:-1][: _MOST_CLIPS - 1], clips[-1]]
    for earlier, later in pairwise(clips):
        if earlier["curve"]:
            earlier["keyframes"][-1]["veil"] = later["keyframes"][0]["veil"] = later["keyframes"][1]["veil"]
    return clips

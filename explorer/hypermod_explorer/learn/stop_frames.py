"""The frame at a stop: its partition, its caption, and the motion that leads up to it."""

import numpy as np

from hypermod import Component, Phase
from hypermod.support.arrays import Ints
from hypermod.support.text import counted, listed
from hypermod_explorer.learn.stepper import Naming, Stepper, Stop
from hypermod_explorer.model.letters import letter
from hypermod_explorer.scene.names import LabelCounter, called
from hypermod_explorer.scene.steps import captions
from hypermod_explorer.scene.steps.captions import decimals, signed
from hypermod_explorer.scene.steps.frames import Frame, facts_of, sides_of, with_changes
from hypermod_explorer.scene.steps.motion import motion_of
from hypermod_explorer.scene.steps.step_groups import GroupKind, StepGroup, blocked_despite_gain


def whole_frame(phase: str, caption: str, q: float, shown: Ints, part: Component) -> Frame:
    """Return a frame that holds the whole partition, and not only the changes since another frame."""
    return with_changes(Frame(phase, caption, q, scores={0: q}), None, shown, LabelCounter([part]))


def frame_at(stepper: Stepper, stop: Stop) -> Frame:
    done = min(stop.last if stop.move else stop.last + 1, len(stepper.trace))
    traced = stepper.trace.before(done)
    naming = stepper.namings[done]
    if stop.move:
        stepper.trace[done].apply(traced, stop.move)
    shown = naming.numbers[traced]
    (phase, rejected) = stepper.phase_at(stop)
    frame = whole_frame(phase, "", stepper.q_at(stop), shown, stepper.result.component)
    frame.rejected = rejected and not stop.move
    if phase == "start":
        frame.caption = captions.opening([stepper.result], stepper.q_at(stop))
        if len(frame.letters) > 1:
            frame.caption = f"The run starts from this partition. Q = {decimals(stepper.q_at(stop))}"
    elif phase == "result":
        frame.caption = captions.closing([stepper.result], shown)
    elif stop.move:
        _tell_move(stepper, stop, naming, frame)
    else:
        _tell_steps(stepper, stop, shown, frame)
    return frame


def _tell_move(stepper: Stepper, stop: Stop, naming: Naming, frame: Frame) -> None:
    step = stepper.trace[stop.last]
    place = stop.move - 1
    source, target = (int(naming.numbers[ends[place]]) for ends in (step.sources, step.targets))
    if step.phase is Phase.MERGE:
        deed = f"{letter(source)} joins {letter(target)}"
        frame.focus = [target]
    else:
        part = stepper.result.component
        deed = f"{called(part, part.nodes[step.nodes[place]])} goes from {letter(source)} to {letter(target)}"
        frame.ringed = [int(step.nodes[place])]
        frame.focus = [source, target] if step.phase is Phase.LOCAL else []
    gain = float(step.gains[place])
    total = float(step.gains[: stop.move].sum())
    why = "" if gain > 1e-12 else " None gains, so the least bad is tried."
    noun = "Merge" if step.phase is Phase.MERGE else "Move"
    frame.caption = f"{noun} {stop.move:,} of {len(step.gains):,}: {deed}, ΔQ = {signed(gain)}.{why}"
    frame.caption += f" Running gain {signed(total)}."


def _tell_steps(stepper: Stepper, stop: Stop, shown: Ints, frame: Frame) -> None:
    steps = stepper.trace[stop.first : stop.last + 1]
    traced = stepper.trace.before(stop.first)
    lead = steps[0]
    naming = stepper.namings[stop.first]
    if lead.phase is Phase.BLOCK:
        frame.focus = [int(naming.numbers[step.community]) for step in steps]
        blocked = f"{listed(list(map(letter, frame.focus)))} {'is' if len(steps) == 1 else 'are'} blocked"
        gain = "next to nothing" if blocked_despite_gain(stepper.trace[: stop.last + 1])[-1] else "nothing"
        whose = "its" if len(steps) == 1 else "their"
        frame.caption = f"The whole turn gained {gain}, so {blocked} until {whose} members change."
        return
    before = naming.numbers[traced]
    (larger, smaller) = sides_of(traced, lead)
    moved = np.flatnonzero(before != shown)
    scores = stepper.q_before(stop.first), steps[-1].q
    facts = facts_of(stepper.result.component, (larger, smaller), (before, shown), scores)
    if lead.phase is not Phase.GLOBAL:
        frame.focus = np.unique(shown[np.concatenate((larger, smaller, moved))]).tolist()
    frame.motion = motion_of(stepper.result, steps, traced, (before, shown), scores[0], naming.spare)
    if lead.phase in (Phase.LOCAL, Phase.GLOBAL):
        frame.ringed = moved.tolist()
    if lead.kept:
        frame.caption = captions.caption(StepGroup(GroupKind.KEPT, [step for step in steps if step.kept]), facts)
    elif lead.phase in (Phase.BISECTION, Phase.MERGE):
        frame.caption = captions.caption(StepGroup(GroupKind.REJECTED, steps), facts)
    else:
        tried = counted(len(lead.gains), "move")
        frame.caption = f"The running gain of these {tried} never rises above 0, so they are all undone."

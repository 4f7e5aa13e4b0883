from dataclasses import replace

import hypermod
from hypermod import Phase, Trace, detect
from hypermod.support.progress import silent
from hypermod_explorer.learn.stepper import Stepper
from hypermod_explorer.learn.stop_frames import frame_at
from hypermod_explorer.scene.steps.run_frames import frames_of
from tests.support import largest


def test_a_turn_that_gains_and_is_blocked_all_the_same_is_not_told_as_fruitless():
    """Over several sizes, large data has such turns. Here the worked example's run is cut after its first."""
    whole = detect(largest(hypermod.read("example")))
    end = [index for index, step in enumerate(whole.trace) if step.phase is Phase.BISECTION][1]
    q = whole.trace[end - 1].q
    blocks = [replace(whole.trace[-1], community=half, q=q) for half in (0, 1)]
    trace = Trace(12, 0.0, [*whole.trace[:end], *blocks])
    result = replace(whole, trace=trace, membership=trace.end(), q=q)

    frames = frames_of([result], None)
    assert [frame.phase for frame in frames[1:] if frame.nodes and not frame.rejected] == ["bisection", "local"]
    assert frames[-1].caption.endswith("its last tries gained next to nothing.")
    stepper = Stepper(result, silent)
    blocking = frame_at(stepper, stepper.stop(len(stepper.points["phases"]) - 2, "phases"))
    assert blocking.caption.startswith("The whole turn gained next to nothing, so A and B are blocked")
    assert frames_of([whole], None)[-1].caption.endswith("gained nothing.")

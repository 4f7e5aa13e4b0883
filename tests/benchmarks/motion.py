"""How smoothly each step's motion plays on the high school, in headless Chromium with software rendering."""

import numpy as np

from tests.benchmarks.measure import header, row
from tests.screen import Screen
from tests.support import SCHOOLS, chromium, real, serving

# For each picture of a motion while the whole run plays: the step's name, and the time since the picture before.
INTERVALS = """async () => {
    const {StepMotion} = await import("hypermod/theatre/step-motion.js")
    const {show} = StepMotion.prototype
    let motion, look
    StepMotion.prototype.show = function (...given) {
        [motion, look] = [this, given[0]]
        show.apply(this, given)
    }
    const intervals = []
    const nextPicture = () => new Promise(requestAnimationFrame)
    while (!motion) await nextPicture()
    for (let before = await nextPicture(); look.frame.phase !== "result"; ) {
        const now = await nextPicture()
        if (motion.isUnderWay) intervals.push([look.frame.motion[0].phase, now - before])
        before = now
    }
    window.intervals = intervals
}"""
KINDS = {"bisection": ("bisection",), "refinement": ("local", "global"), "merging": ("merge",)}


def run():
    header("frames a second", *KINDS, "longest frame")
    with chromium() as browser, serving(real(f"sociopatterns/{SCHOOLS['high']}")) as server:
        for k, size in ((3, (1280, 720)), (2, (1280, 720)), (3, (1920, 1080))):
            screen = Screen(browser, server.url, size).open(f"k={k}")
            screen.page.wait_for_timeout(5000)  # for the server to finish what it does after the first picture
            screen.page.evaluate(f"void ({INTERVALS})()")
            screen.press("Play")
            intervals = screen.page.wait_for_function("window.intervals", polling=1000, timeout=180_000).json_value()
            rates = [1000 / np.mean([ms for phase, ms in intervals if phase in kind]) for kind in KINDS.values()]
            longest = max(ms for _, ms in intervals)
            row(f"k = {k}, {size[0]}×{size[1]}", *(f"{rate:.0f}" for rate in rates), f"{longest:.0f} ms")
            screen.page.close()

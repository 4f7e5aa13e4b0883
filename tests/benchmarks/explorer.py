"""The app in headless Chromium at 1280×720. The browser is running before the command is given."""

import time
from contextlib import contextmanager

import psutil

from tests.benchmarks.measure import header, row, timed
from tests.screen import Screen
from tests.support import chromium, real, serving

PAINTED = "() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
FRAME_RATE = """() => new Promise(done => {
    const times = []
    const tick = now => times.push(now) && now - times[0] < 10000
        ? requestAnimationFrame(tick)
        : done([times.length / 10, Math.max(...times.slice(1).map((time, index) => time - times[index]))])
    requestAnimationFrame(tick)
})"""


def appears(screen, text):
    """Waits more closely than Playwright's assertions, whose pauses grow to a second."""
    subject = screen.page.locator(".subject")
    while not any(text in shown for shown in subject.all_text_contents()):
        time.sleep(0.02)
    screen.page.evaluate(PAINTED)


@contextmanager
def first_picture(browser, *arguments, **environment):
    start = time.perf_counter()
    with serving(*arguments, **environment) as server:
        screen = Screen(browser, server.url)
        screen.page.goto(server.url)
        appears(screen, "groups of")
        screen.page.locator(".shading").wait_for(state="detached")
        yield screen, time.perf_counter() - start, psutil.Process(server.pid)
        screen.page.close()


def seconds_to_picture(browser, *arguments, **environment):
    with first_picture(browser, *arguments, **environment) as (_, seconds, _):
        return seconds


def run():
    school = real("sociopatterns/primaryschool.csv.gz")
    header("what", "measured")
    with chromium() as browser, first_picture(browser, school) as (screen, _, server):
        screen.page.wait_for_timeout(1000)

        def change(k):
            screen.page.locator(f'button[value^="{k}"]').click()
            appears(screen, f"groups of {k}")

        row("a new k, click to picture, slowest", f"{max(timed(lambda k=k: change(k))[1] for k in (4, 5, 2)):.2f} s")
        screen.page.get_by_label("Speed").select_option("4")
        screen.press("Play")
        rate, longest = screen.page.evaluate(FRAME_RATE)
        row("playback at k = 2 and 4× speed", f"{rate:.0f} frames a second; the longest took {longest:.0f} ms")
        row("server memory with the school open", f"{server.memory_info().rss / 1e6:.0f} MB")

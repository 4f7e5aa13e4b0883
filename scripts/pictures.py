"""Make the pictures in docs/images from the running explorer, with simulated data only.

Run it with the Python of the environment that scripts/check.py makes:

    .venv/bin/python scripts/pictures.py                # all of them
    .venv/bin/python scripts/pictures.py method run     # only method.png and run.gif

The screenshots are taken while following docs/tutorial.md. tests/browser/test_tutorial.py follows the same steps.
"""

import argparse
import io
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import imageio_ffmpeg
from PIL import Image
from playwright.sync_api import Page, ViewportSize, sync_playwright

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"
HYPERMOD = (sys.executable, "-m", "hypermod_explorer")
OPEN_SAMPLE = ("simulated-log.csv", "--labels", "simulated-roster.csv", "--name", "Simulated school")
WINDOW = ViewportSize(width=1280, height=720)
PATIENCE_MS = 120_000  # the first page may have to compile the engine
SETTLING_MS = 1_500  # for fades to end, and for names to find their places
FILM = "run"
FILM_FILTERS = (
    "fps=20/3,setpts=N/10/TB,fps=10,"  # one and a half times as fast, at the same ten pictures a second
    "scale=896:-1:flags=area,"  # about as wide as a README is shown
    "split[a][b];[a]palettegen=88[p];[b][p]paletteuse=dither=none"  # few, flat colours keep it under 1.5 MB
)
# This runs in the page, because the moment lasts under a second and a click from here could come too late.
PAUSE_AT_THE_SPLIT = """note => new Promise(resolve => {
    const play = note.getRootNode().querySelector("button.play")
    const observer = new MutationObserver(() => {
        if (!note.textContent.startsWith("The split")) return
        observer.disconnect()
        play.click()
        resolve()
    })
    observer.observe(note, {childList: true, characterData: true, subtree: true})
    play.click()
})"""


def press(page: Page, name: str) -> None:
    page.get_by_role("button", name=name).first.click()


def wait_for(page: Page, selector: str, text: str = "") -> None:
    page.locator(selector).filter(has_text=text, visible=True).first.wait_for()


def open_report(page: Page, button: str, heading: str) -> None:
    page.get_by_role("button", name=button, exact=True).click()
    wait_for(page, ".report[aria-busy=false] h2", heading)


def first_screen(page: Page) -> None:
    wait_for(page, ".suggestion", "Show them")


def reading_dialog(page: Page) -> None:
    press(page, "Source and how it was read")
    wait_for(page, "dialog[open] table")


def groups_of_four(page: Page) -> None:
    page.keyboard.press("Escape")
    page.locator('button[value^="4"]').click()
    wait_for(page, ".subject", "groups of 4")
    wait_for(page, ".suggestion", "Show them")


def first_bisection(page: Page) -> None:
    page.locator('button[value^="3"]').click()
    wait_for(page, ".subject", "groups of 3")
    wait_for(page, ".suggestion", "Show them")
    page.locator(".step-note").evaluate(PAUSE_AT_THE_SPLIT)


def fitted_scale(page: Page) -> None:
    page.keyboard.press("End")
    press(page, "Show them")
    wait_for(page, ".caption", "At the fitted scale")


def levels(page: Page) -> None:
    press(page, "Compare")
    open_report(page, "Levels", "levels")


def who_meets_whom(page: Page) -> None:
    open_report(page, "Contacts", "of contact time")


def periods(page: Page) -> None:
    open_report(page, "Periods", "periods")


def apart_beside_mixing(page: Page) -> None:
    press(page, "Compare")
    press(page, "Side by side")
    press(page, "Apart beside mixing")
    wait_for(page, ".pair[aria-busy=false] h2", "The mixing time")


def chance(page: Page) -> None:
    page.get_by_role("checkbox", name="Slice by time").uncheck()
    wait_for(page, ".pair[aria-busy=false] h2", "The whole log")
    open_report(page, "Chance", "than chance")


def export_menu(page: Page) -> None:
    press(page, "Explore")
    press(page, "Export")
    wait_for(page, ".figure-preview:not([aria-busy]) img")


def inside_a_step(page: Page) -> None:
    page.goto(page.url.partition("?")[0] + "?data=example&view=learn&tab=steps&detail=moves&step=30")
    wait_for(page, ".candidates .chosen")


# Each step leads to the picture of its name, and starts where the one before it has left the page.
TUTORIAL: dict[str, Callable[[Page], None]] = {
    "explorer": first_screen,
    "formats": reading_dialog,
    "tutorial-size": groups_of_four,
    "tutorial-run": first_bisection,
    "tutorial-fitted": fitted_scale,
    "method": levels,
    "contacts": who_meets_whom,
    "tutorial-periods": periods,
    "statistics": apart_beside_mixing,
    "tutorial-chance": chance,
    "sharing": export_menu,
}
SCREENSHOTS = TUTORIAL | {"learn": inside_a_step}


@contextmanager
def serving_sample(folder: Path) -> Iterator[str]:
    """Write the tutorial's files into a folder, open them in an explorer, and give its address."""
    subprocess.run([*HYPERMOD, "datasets", "--sample"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    environment = os.environ | {"HYPERMOD_STATE": str(folder / "state")}  # the user's history must not be pictured
    command = [*HYPERMOD, *OPEN_SAMPLE, "--no-browser"]
    with subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            addresses = [word for word in server.stdout.readline().split() if word.startswith("http")]
            if not addresses:
                sys.exit("The explorer did not start.")
            yield addresses[0]
        finally:
            server.terminate()


def take_screenshots(names: set[str], folder: Path) -> None:
    """Follow the steps as far as the last of these pictures, and save only these."""
    remaining = set(names)
    chromium = os.environ.get("HYPERMOD_CHROMIUM") or shutil.which("chromium")  # or else Playwright's own
    with serving_sample(folder) as address, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page(viewport=WINDOW)
        page.set_default_timeout(PATIENCE_MS)
        page.goto(address)
        for name, step in SCREENSHOTS.items():
            step(page)
            if name in remaining:
                save_screenshot(page, IMAGES / f"{name}.png")
                remaining.remove(name)
            if not remaining:
                break


def save_screenshot(page: Page, path: Path) -> None:
    """Save the page as a PNG of 256 colours, which is about a third of the size."""
    page.mouse.move(0, 0)  # nothing is hovered there
    page.wait_for_timeout(SETTLING_MS)
    picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1, dither=Image.Dither.NONE).save(path, optimize=True)
    print_size(path)


def make_film(folder: Path) -> None:
    """Export the run on the simulated school, and make it short and small enough for the README."""
    exported, path = folder / "exported.gif", IMAGES / f"{FILM}.gif"
    subprocess.run([*HYPERMOD, "export", "simulated-school", "-o", exported], check=True, stdout=subprocess.DEVNULL)
    ffmpeg = imageio_ffmpeg.get_ffmpeg_exe()
    subprocess.run([ffmpeg, "-loglevel", "error", "-y", "-i", exported, "-vf", FILM_FILTERS, path], check=True)
    print_size(path)


def print_size(path: Path) -> None:
    print(f"{path.name}: {path.stat().st_size / 1000:,.0f} kB", flush=True)


def main() -> None:
    known = [*SCREENSHOTS, FILM]
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"Make only these, from: {', '.join(known)}.")
    names = set(parser.parse_args().names or known)
    if unknown := names.difference(known):
        parser.error(f"there is no picture {min(unknown)!r}. Choose from: {', '.join(known)}.")
    with tempfile.TemporaryDirectory() as folder:
        if screenshots := names - {FILM}:
            take_screenshots(screenshots, Path(folder))
        if FILM in names:
            make_film(Path(folder))


if __name__ == "__main__":
    main()

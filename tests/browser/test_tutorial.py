"""The tutorial is true: its commands run, and the page shows the controls, words and numbers that it quotes."""

import re
import runpy
import shlex
from pathlib import Path

import pypdf
import pytest

from hypermod_explorer.cli import main
from tests.screen import Screen
from tests.support import ROOT, serving

TUTORIAL = (ROOT / "docs" / "tutorial.md").read_text("utf-8")
PICTURES = runpy.run_path(str(ROOT / "scripts" / "pictures.py"))
NUMBER = r"\d+(?:[.,:]\d+)*"
VISIBLE_TEXT = """() => {
    const textOf = (node) => {
        if (node.nodeType == Node.TEXT_NODE) return node.textContent
        if (node instanceof Element && getComputedStyle(node).display == "none") return ""
        return Array.from((node.shadowRoot ?? node).childNodes, textOf).join(" ")
    }
    return textOf(document.body)
}"""


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", TUTORIAL, re.DOTALL)


def commands():
    """Return the arguments of each of the tutorial's commands."""
    lines = "".join(blocks("sh")).replace("\\\n", "").splitlines()
    return [shlex.split(line.removeprefix("hypermod ")) for line in lines]


def run(arguments):
    with pytest.raises(SystemExit) as ending:
        main(arguments)
    assert ending.value.code == 0


def unspaced(text):
    return "".join(text.split())


def not_shown(step, shown, shown_before):
    """Return the step's quotations, numbers and controls that the page lacks. A control may have been shown before."""
    prose = re.sub(r"```.*?```|^>.*?$|\*\*Notice\*\*", "", step, flags=re.DOTALL | re.MULTILINE)
    quotations = [one for one in re.findall("“(.*?)”", prose, re.DOTALL) if unspaced(one) not in unspaced(shown)]
    numbers = set(re.findall(NUMBER, prose)) - set(re.findall(NUMBER, shown))
    controls = re.findall(r"\*\*(.*?)\*\*", prose, re.DOTALL)
    return [*quotations, *numbers, *(one for one in controls if unspaced(one) not in unspaced(shown_before + shown))]


def words_of(pdf):
    return pypdf.PdfReader(pdf).pages[0].extract_text()


def test_following_the_tutorial(browser, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_sample, open_sample, *exports = commands()
    run(write_sample)
    for excerpt, name in zip(blocks("csv"), ("simulated-log.csv", "simulated-roster.csv"), strict=True):
        assert set(excerpt.splitlines()) <= set(Path(name).read_text().splitlines())
    assert tuple(open_sample) == PICTURES["OPEN_SAMPLE"]
    assert re.findall(r"images/(.*?)\.png", TUTORIAL) == list(PICTURES["TUTORIAL"])

    with serving(*open_sample) as server:
        screen = Screen(browser, server.url).open()
        shown_before, missing = "", []
        for step in re.findall(r"^## \d\.(.*?)(?=^## )", TUTORIAL, re.DOTALL | re.MULTILINE):
            shown = ""
            for picture in re.findall(r"images/(.*?)\.png", step):
                PICTURES["TUTORIAL"][picture](screen.page)
                shown += screen.page.evaluate(VISIBLE_TEXT)
            missing += not_shown(step, shown, shown_before)
            shown_before += shown
        assert missing == []
        screen.page.keyboard.press("Escape")
        figure, methods = (screen.export(button, tmp_path) for button in ("PDF", "Text"))
        screen.page.close()
    assert screen.faults == []

    assert methods.name == "simulated-school-all-sizes.txt"
    assert re.search(r"^> (.*)", TUTORIAL, re.MULTILINE)[1] in methods.read_text("utf-8")
    for export in exports:
        run(export)
    assert Path("methods.txt").read_text("utf-8") == methods.read_text("utf-8")
    assert words_of("figure.pdf") == words_of(figure)

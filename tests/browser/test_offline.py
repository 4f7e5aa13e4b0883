"""The lesson and the talk, each from one file and with no server."""

import pytest
from playwright.sync_api import expect

from hypermod_explorer.cli import main
from hypermod_explorer.learn.content import learn_content
from hypermod_explorer.learn.lesson import LESSONS
from hypermod_explorer.model.view_state import ViewState
from tests.screen import Screen
from tests.support import ROOT


def exported(data, figure, folder, *flags):
    with pytest.raises(SystemExit, match="0"):
        main(["export", str(data), "--figure", figure, *flags, "-o", str(folder / "page.html")])
    return folder / "page.html"


def test_the_lesson_on_a_tablet(browser, tmp_path):
    path = exported("example", "lesson", tmp_path)
    assert path.stat().st_size < 5_000_000
    screen = Screen(browser, path.as_uri(), (820, 1180), has_touch=True, is_mobile=True).open()
    page = screen.page

    def tap(name):
        page.get_by_role("button", name=name).first.tap()

    for number, lesson in enumerate(LESSONS, 1):
        screen.shows(".lesson h2", lesson.title)
        content = learn_content(None, ViewState("learn", "lesson", number), {}).content
        for lead_in in content["lesson"]["lead_ins"]:
            screen.shows(".lesson h2", lead_in["title"])
            screen.look(f"offline-lesson-{number}-{lead_in['panels'][0]}")
            tap("Next")
        if question := content["lesson"]["question"]:
            page.locator(".quiz").get_by_role("button", name=question["right"], exact=True).tap()
            screen.shows(".marking", "Right.")
        if content["mode"] == "sandbox":
            screen.shows(".said", "needs hypermod itself")
            tap("Show me")
            screen.shows(".said", content["lesson"]["solution"]["words"])
        if content["mode"] == "levels":
            screen.shows(".head h2", "8 communities")
            tap("4 communities")
            screen.shows(".head h2", "4 communities")
        if lesson.title == "The first cut":
            tap("Watch it settle")
            screen.shows(".inside", "aligned")
        if lesson.title == "Mending the cut":
            screen.shows(".caption", "Move 1 of")
            tap("Step forward")
            second = ViewState("learn", "lesson", number, "moves", step=question["point"] + 1)
            screen.shows(".caption", learn_content(None, second, {}).frame.caption)
        if lesson.title == "A whole school":
            tap("Moves")
            tap("To the end")
            screen.shows(".caption", "goes on by passes")
        assert page.evaluate("document.documentElement.scrollWidth") <= 820
        screen.look(f"offline-lesson-{number}")
        if number < len(LESSONS):
            tap("Next")
    page.close()
    assert screen.faults == []


def test_the_talk_has_the_keys_of_present(browser, tmp_path):
    path = exported(ROOT / "tests/released_files/version-1.hypermod", "talk", tmp_path)
    assert "On Lunch" not in path.read_text("utf-8")
    screen = Screen(browser, path.as_uri()).open()
    page = screen.page
    screen.shows(".present h1", "Lunch")
    before = page.locator(".caption").inner_text()
    page.keyboard.press("ArrowDown")
    expect(page.locator(".caption")).not_to_have_text(before)
    screen.look("offline-talk")
    page.keyboard.press("ArrowRight")
    screen.shows(".present h1", "=1+1")
    screen.press("Next slide")
    screen.shows(".counter", "3 / 3")
    page.keyboard.press("Escape")
    screen.press("Present in full screen")
    screen.shows(".counter", "1 / 3")
    page.close()
    assert screen.faults == []

import re

from playwright.sync_api import expect

import hypermod
from hypermod_explorer.learn.lesson import LESSONS
from hypermod_explorer.scene.steps.captions import decimals, signed
from tests.support import dataset, largest


def test_the_teacher_goes_through_the_lesson_by_keyboard_and_breaks_the_example(tab):
    screen = tab(reduced_motion="reduce")
    keys, example = screen.page.keyboard, largest(hypermod.read("example"))
    screen.tab_to("Learn")
    answers = {  # by scene: what to answer, what that is told, and the Q that is then on show
        1: ("5", "Right.", None),
        2: ("Yes", "Not quite. The answer is: No.", None),
        4: ("Kept", "Right.", "0.3750"),
        5: ("5", "ΔQ = +0.1042", "0.4792"),
        6: ("No", "Right.", "0.5195"),
        7: ("Yes", "{5, 6, 7, 8}", "0.6362"),
        9: ("C and D", "Right.", "0.6822"),
        10: ("0.97", "Right.", None),
        11: ("Yes", "Q = 0.2604", "0.2448"),
        15: ("8", "4 has one community for each year", None),
    }
    for number, lesson in enumerate(LESSONS, 1):
        screen.shows(".lesson h2", lesson.title)
        if number == 3:
            screen.tab_to("People", press=False)
            keys.type("9, 10, 11 and 12")
            screen.tab_to("A new community")
            screen.shows(".yours", "0.5195")
        if number == 4:
            screen.shows(".working", "The entry is 1 − 0.03 = 0.97")
            keys.press("PageDown")
            screen.tab_to("Let them settle")
            screen.shows(".round", "settled")
            keys.press("PageDown")
            screen.shows(".learn .head h2", "2 communities")
            expect(screen.page.locator(".learn .score.q")).to_have_count(0)
        if number in answers:
            answer, verdict, q = answers[number]
            screen.tab_to(answer, backwards=number > 1)
            screen.shows(".marking", verdict)
            if q:
                screen.shows(".learn .score.q", q)
        if number == 4:
            screen.tab_to("Watch it settle")
            screen.shows(".inside", "Random start")
            keys.press("Tab")
            keys.press("End")
            screen.shows(".inside", "100.0% aligned")
        assert screen.fits(".lesson .text", ".inspector", ".terms")
        screen.look(f"lesson-{number}")
        if number < len(LESSONS):
            screen.tab_to("Next")

    screen.shows(".learn .head h2", "8 communities")
    expect(screen.page.locator(".nested .nested li")).to_have_count(8)
    screen.page.get_by_label("Scene", exact=True).select_option(index=7)
    screen.shows(".lesson h2", "When to stop")
    screen.tab_to("Sandbox", backwards=True)
    screen.shows(".yours", "0.6362")

    def edit(people, button, sentence):
        screen.tab_to("People", press=False, backwards=people != "7")
        keys.press("Control+a")
        keys.type(people)
        screen.tab_to(button)
        screen.shows(".said", sentence)

    edit("7", "Move to A", "7 moved to A")
    q = hypermod.hypermodularity(example, [[1, 2, 3, 4, 7], [5, 6, 8], range(9, 13)])
    screen.shows(".yours", decimals(q))
    screen.shows(".change", signed(q - 0.63623046875))
    edit("3 4 7", "Remove group", "Removed the group (3, 4, 7)")
    edit("4 5 7", "Remove group", "would split the hypergraph")
    edit("1 5 9", "Add group", "Added the group (1, 5, 9)")
    groups = [(1, 5, 9), *(group for group in example.groups() if group != ("3", "4", "7"))]
    screen.shows(".to-beat", decimals(hypermod.detect(largest(hypermod.Hypergraph(groups))).q))
    screen.look("sandbox")
    for _ in range(3):
        keys.press("Control+z")
    screen.shows(".said", "the method's partition")
    screen.shows(".yours", "0.6362")
    keys.press("Control+y")
    screen.shows(".yours", decimals(q))
    assert not screen.access_faults()


def test_from_the_lesson_the_other_tabs_stay_on_its_example(tab):
    screen = tab("data=simulated-school&view=learn&tab=lesson&scene=9")
    for name, panel in (("Inside each step", ".schedule"), ("Sandbox", ".editing")):
        screen.press(name)
        expect(screen.page.locator(panel)).to_be_visible()
        screen.shows(".learn .subject", "Example with a merge")
    screen.look("sandbox-from-lesson")
    screen.press("Use my data")
    screen.shows(".learn .subject", "Simulated school")


def test_play_shows_each_steps_motion_in_turn(tab):
    screen = tab("view=learn&tab=steps&detail=passes&step=0")
    screen.page.get_by_label("Speed", exact=True).select_option("2")
    screen.press("Play")
    for name in ("Bisection", "Local refinement"):
        screen.shows(".learn.moving .step-name", name)
    screen.press("To the end")
    screen.shows(".learn:not(.moving) .head h2", "3 communities")


def test_the_inside_of_each_step_is_the_engines(tab):
    trace = hypermod.detect(largest(dataset("primary"), 3)).trace
    screen = tab("data=primary-school&k=3&view=learn&detail=passes&step=0")
    for step in trace[:5]:
        screen.page.keyboard.press("ArrowRight")
        expect(screen.page.locator(".schedule [aria-current]")).to_have_class(re.compile(f"line-{step.phase}"))
        screen.shows(".formula", decimals(step.q))
        screen.shows(".reason", decimals(step.gains[0], 6) if len(step.nodes) or len(step.sources) else "no entry")
    screen.look("inside-a-school")
    screen.page.keyboard.press("Home")
    screen.shows(".learn .caption", "start in one")
    screen.page.keyboard.press("3")
    expect(screen.page.get_by_role("button", name="Moves")).to_have_attribute("aria-pressed", "true")
    for _ in range(8):
        screen.page.keyboard.press("ArrowRight")
    screen.shows(".learn .caption", "Move 7 of 242")
    screen.shows(".candidates .chosen", signed(trace[1].gains[6]))
    expect(screen.page.locator(".candidates li")).to_have_count(242 - 6)
    for key, caption in (("1", "Moving one by one"), ("3", "Move 7 of 242")):
        screen.page.keyboard.press(key)
        screen.shows(".learn .caption", caption)
    expect(screen.page).to_have_url(re.compile("detail=moves&step=8"))
    assert not screen.access_faults()

    screen.press("Sandbox")
    screen.press("By label")
    screen.shows(".yours", "0.5176")
    screen.press("Refine from here")
    screen.press("Watch the steps")
    screen.shows(".learn .caption", "starts from this partition. Q = 0.5176")
    screen.press("Back to editing")
    assert float(screen.page.locator(".yours").inner_text()) > 0.7


def test_the_sandbox_by_mouse_survives_a_reload(tab):
    screen = tab("view=learn&tab=sandbox")
    screen.page.wait_for_timeout(600)
    screen.page.mouse.click(*screen.pixels_of_nodes("plot")[0])
    screen.page.keyboard.down("Shift")
    screen.page.wait_for_timeout(400)  # or it would be a double click
    screen.page.mouse.click(*screen.pixels_of_nodes("plot")[1])
    screen.page.keyboard.up("Shift")
    expect(screen.page.get_by_label("People", exact=True)).to_have_value("1 2")
    screen.press("Add a person")
    screen.shows(".said", "(1, 2, 13)")
    screen.page.get_by_label("Groups, one a line").fill("a b\nb c\nc a\nc d\nd e\ne f\nf d")
    screen.press("Use these groups")
    screen.press("Run again")
    screen.shows(".yours", "0.3571")
    expect(screen.page).to_have_url(re.compile("desk="))
    screen.page.reload()
    screen.shows(".yours", "0.3571")
    screen.press("Undo")
    screen.shows(".yours", "0.0000")

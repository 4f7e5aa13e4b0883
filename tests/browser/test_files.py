import csv
import random

from playwright.sync_api import expect

from hypermod.datasets.generators import planted

TRICK = "<img src=x onerror=alert(1)>"


def test_dropping_data_with_labels_keeps_text_as_text(tab, write, tmp_path):
    screen = tab()
    screen.drop(
        write(f"{TRICK},Zoë,李\nZoë,</script>\n", "<b>club.csv"), write(f"id,{TRICK}\nZoë,{TRICK}\n", "who.csv")
    )
    screen.shows(".subject", "<b>club.csv")
    screen.shows(".labels .legend", f"{TRICK}(1)unknown(2)")
    assert "李" in screen.column("names", "text")
    assert screen.page.locator("img[src=x]").count() == 0

    rows = list(csv.reader(screen.export("CSV", tmp_path).read_text("utf-8-sig").splitlines()))
    assert ["Zoë", "3", "1", "1", TRICK] in rows
    screen.page.reload()
    screen.shows(".subject", "<b>club.csv")


def test_a_bad_file_leaves_the_picture_and_the_preview_settles_an_unclear_one(tab, write):
    screen = tab("data=example")
    screen.drop(write("", "nothing.csv"))
    screen.shows("[role=alert]", "nothing.csv is empty")
    screen.shows(".score.q", "0.6362")

    screen.drop(write("1 2 3\n1 3 4\n1 2 4\n", "three.txt"))
    screen.press("Open the preview")
    for column, role in enumerate(("time", "person", "person"), 1):
        screen.page.get_by_label(f"Column {column}").select_option(role)
    screen.press("Read it this way")
    screen.shows("dialog[open]", "is a contact log")
    screen.shows(".subject", "three.txt, groups of 3")
    screen.page.get_by_label("Format").select_option("pairs")
    screen.shows(".subject", "three.txt, groups of 2")


def test_a_file_larger_than_a_websocket_message(tab, write):
    note = random.Random(0).randbytes(5000).hex()
    path = write([("t", "i", "j", "note"), *((20 * row, row % 7, 7 + row % 5, note) for row in range(2200))], "big.csv")
    screen = tab("data=example")
    screen.page.get_by_label("Open a file…").set_input_files(path)
    screen.shows(".subject", "big.csv")
    expect(screen.page.get_by_text("12 people, 35 groups.")).to_be_visible()


def test_cancel_keeps_the_first_look(tab, write):
    path = write([("node1", "node2", "node3"), *planted(40_000, 20, 300_000).uniform(3).groups()], "slow.csv")
    screen = tab("data=example")
    screen.page.get_by_label("Open a file…").set_input_files(path)
    screen.shows(".subject", "a first look")
    screen.press("Cancel")
    screen.shows(".notice-of-first-look", "Run the method")
    expect(screen.page.locator(".mark")).to_have_count(20)


def test_a_character_without_a_font_gets_a_warning(tab, write):
    screen = tab("data=example")
    screen.drop(write("Zoë,Ann,Bo\nAnn,Cy\n", "usual.csv"))
    screen.shows(".subject", "usual.csv")
    expect(screen.page.locator(".no-font")).to_be_hidden()
    screen.drop(write("\U00031350,Ann,Bo\nAnn,Cy\n", "rare.csv"))
    screen.shows(".no-font:visible", "no font for 1 of the characters")

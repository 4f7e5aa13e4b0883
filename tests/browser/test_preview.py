"""The page asks where a file is open to doubt, and shows what each reading would give."""

from playwright.sync_api import expect

from tests.engine.formats.samples import CASES, SIX, workbook


def test_a_matrix_is_settled_by_one_of_its_readings(tab):
    screen = tab("data=example")
    screen.drop(CASES / "group_by_individual.csv")
    screen.shows("[role=alert]", "its rows or its columns. Say which in the preview.")
    screen.press("Source and how it was read")
    expect(screen.page.locator("dialog[open]")).to_contain_text("example")
    screen.page.keyboard.press("Escape")
    screen.press("Open the preview")
    screen.shows(".alternatives", "6 people in 7 groups")
    screen.press("A person a column")
    screen.shows(".alternatives [aria-pressed=true]", "8 people in 6 groups of 2 to 4")
    screen.shows(".subject", "group_by_individual.csv")


def test_a_sheet_and_a_threshold(tab, write):
    scans = [("t", "i", "j", "rssi"), (0, "a", "b", -60), (0, "b", "c", -70), (0, "a", "c", -90)]
    screen = tab("data=example")
    screen.drop(write(workbook(Clubs=SIX, Scans=scans), "school.xlsx"))
    screen.press("Open the preview")
    screen.shows(".alternatives", "Sheet Scans")
    expect(screen.page.get_by_label("Threshold")).to_have_count(0)
    screen.pick("Sheet", "Scans")
    screen.page.get_by_label("Threshold").fill("-70")
    screen.press("Read it this way")
    screen.shows("dialog[open]", "rows past the threshold (1)")
    screen.press("Back to automatic")
    screen.shows("dialog[open]", "Only sheet 'Clubs'")

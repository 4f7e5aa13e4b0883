import pypdf
from playwright.sync_api import expect
from pytest import approx


def test_the_menu_previews_the_figure_that_it_exports(tab, tmp_path):
    screen = tab("from=12:00&to=14:00")
    screen.press("Export")
    dialog = screen.page.get_by_role("dialog")
    screen.shows(".figure-form", "178 ×")
    title = dialog.get_by_role("textbox", name="Title")
    assert "12:00 to 14:00 (" in title.get_attribute("placeholder")
    assert dialog.evaluate("dialog => dialog.scrollHeight <= dialog.clientHeight")
    assert not screen.access_faults()
    screen.look("export-menu")

    dialog.get_by_label("Width", exact=True).select_option(label="In millimetres")
    dialog.get_by_label("Width in millimetres").fill("5")
    screen.shows(".figure-preview", "from 50 to 1,200 millimetres")
    dialog.get_by_label("Width in millimetres").fill("90")
    dialog.get_by_label("Panels").select_option("communities")
    dialog.get_by_label("Links").select_option("none")
    title.fill("Lunch <b>")
    dialog.get_by_role("checkbox", name="Anonymise").check()
    screen.shows(".figure-form", "90 ×")
    expect(dialog.locator(".figure-preview:not([aria-busy]) img")).to_be_visible()
    screen.shows(".anonymised-columns", "Kept: class")
    screen.look("export-menu-shaped")

    with screen.page.expect_download() as download:
        dialog.get_by_role("button", name="PDF").click()
    download.value.save_as(tmp_path / "figure.pdf")
    page = pypdf.PdfReader(tmp_path / "figure.pdf").pages[0]
    words = " ".join(page.extract_text().split())
    assert float(page.mediabox.width) / 72 * 25.4 == approx(90, abs=0.01)
    assert "Lunch <b>" in words and "Links are not drawn." in words and "By " not in words

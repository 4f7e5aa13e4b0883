"""The researcher and the presenter, from start to end. The teacher is in test_learn.py."""

import gzip
import re
from datetime import datetime, timedelta

import openpyxl
import pptx
import pypdf
from playwright.sync_api import expect

import hypermod
from hypermod import analysis
from hypermod_explorer.scene.steps.captions import decimals
from tests.support import dataset, largest, real, serving


def saved_by_excel(folder):
    """The primary school's first day, and its class list."""
    rows = [
        line.split("\t")
        for line in gzip.decompress(real("sociopatterns/primaryschool.csv.gz").read_bytes()).decode().splitlines()
    ]
    day = datetime(2009, 10, 21)
    log = [
        f"{day + timedelta(seconds=int(t)):%d/%m/%Y %H:%M:%S};{i};{j}"
        for t, i, j, *_ in rows
        if 41_000 < int(t) < 52_000
    ]
    (folder / "contacts.csv").write_bytes("\r\n".join(["Time;Pupil 1;Pupil 2", *log, ""]).encode("utf-8-sig"))
    pupils = [f"{node};{name}" for node, name in dataset("primary").labels["class"].items()]
    (folder / "class list.csv").write_bytes("\r\n".join(["Id;Class", *pupils, ""]).encode("cp1252"))
    return folder / "contacts.csv", folder / "class list.csv"


def test_the_researcher(tab, tmp_path):
    files = saved_by_excel(tmp_path)
    lunch = dataset("primary").slice("day 1 12:00", "day 1 14:00", without={"class": "Teachers"})
    result = hypermod.detect(largest(lunch, 3), "search")
    screen = tab()
    screen.drop(*files)
    screen.shows(".subject", "contacts.csv")
    screen.page.get_by_text("Slice by time").click()
    for field, time in (("From", "12:00"), ("To", "14:00")):
        screen.page.get_by_role("textbox", name=field).fill(time)
        screen.page.keyboard.press("Enter")
        expect(screen.page).to_have_url(re.compile(time.replace(":", "%3A")))
    screen.page.get_by_text("More", exact=True).click()
    screen.page.get_by_label("Leave out").select_option("class=Teachers")
    expect(screen.page).to_have_url(re.compile("k=3.*without"))
    screen.look("researcher-1")
    screen.press("Search further")
    screen.page.locator(".actions .flip button").last.click()
    screen.shows(".score.q", decimals(result.q))

    apart = analysis.surprises(result)
    screen.press("Bridges and surprises")
    screen.shows(".card", f"{len(apart)} people are apart from most of their")
    screen.look("researcher-2")
    screen.page.locator(".card .acts button").first.click()
    screen.shows(".card h2", apart["node"][0])
    screen.shows(".chip", f"Selected: {apart['node'][0]}")
    assert screen.column("outlines", "xs") and not screen.access_faults()
    screen.look("researcher-3")
    screen.page.keyboard.press("Escape")

    figure = screen.export("PDF", tmp_path)
    assert f"Q = {decimals(result.q)}" in pypdf.PdfReader(figure).pages[0].extract_text()
    table = list(openpyxl.load_workbook(screen.export("Excel", tmp_path))["communities"].values)[1:]
    assert [row[0] for row in table if row[3] == 1] == result.communities[0]

    screen.press("Chance")
    screen.page.get_by_label("Samples", exact=True).select_option("20")
    screen.shows(".report[aria-busy=false]", "20 random hypergraphs")
    screen.shows(".report h2", "Stronger than chance")
    screen.look("researcher-4")
    screen.page.reload()
    screen.shows(".report", "20 random hypergraphs")
    screen.shows(".score.q", decimals(result.q))


def test_the_presenter(tab, tmp_path):
    real()
    screen, scores = tab("data=high-school&k=2"), {2: "0.5912", 4: "0.8528", 3: "0.8313"}
    for number, k in enumerate(scores, 1):
        screen.pick_k(k)
        screen.page.keyboard.press("b")
        screen.page.get_by_label(f"Title {number}").fill(f"Groups of {k}")
        screen.page.get_by_label(f"Note {number}").fill(f"Say {k}")
        if k == 3:
            screen.press("Move bookmark 3 up")
            expect(screen.page.get_by_label("Title 2")).to_have_value("Groups of 3")
            screen.look("presenter-1")
            assert not screen.access_faults()
        screen.page.get_by_role("dialog").get_by_label("Close").click()
    screen.pick_k(5)
    talk = screen.export("Save as", tmp_path)

    with serving(talk, HYPERMOD_DATA="") as offline:
        screen = tab(url=offline.url)
        screen.shows(".subject", "High school 2013, groups of 5")
        slides = pptx.Presentation(screen.export("PowerPoint", tmp_path)).slides
        told = [(slide.shapes.title.text, slide.notes_slide.notes_text_frame.text) for slide in slides]
        assert told == [(f"Groups of {k}", f"Say {k}") for k in (2, 3, 4)]
        screen.page.keyboard.press("Shift+P")
        screen.shows(".present h1", "Groups of 2")

    for k, key in ((2, "PageDown"), (3, "ArrowRight"), (4, "d")):  # with the server gone, so nothing waits for it
        screen.shows(".present .score.q", scores[k])
        screen.shows(".present h1", f"Groups of {k}")
        screen.look(f"presenter-{k}")
        screen.page.keyboard.press(key)
    expect(screen.page.locator(".present.dark")).to_be_visible()
    screen.look("presenter-5")
    assert not screen.access_faults()
    screen.page.keyboard.press("Escape")
    screen.shows(".notice", "hypermod has stopped")
    screen.faults[:] = [fault for fault in screen.faults if not re.search("WebSocket|not connected|REFUSED", fault)]

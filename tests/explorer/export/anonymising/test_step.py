"""No anonymised export holds an id, a name or a rare value, wherever the roster, the settings or the user put them."""

import base64
import binascii
import csv
import gzip
import io
import random
import re
import zipfile
from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from urllib.parse import unquote

import pypdf
import pytest

import hypermod
from hypermod.hypergraph import amended
from hypermod_explorer.export.anonymising.pseudonyms import Pseudonyms
from hypermod_explorer.export.anonymising.step import anonymous_request
from hypermod_explorer.export.figures.sheet import Sheet
from hypermod_explorer.export.films import day as day_films
from hypermod_explorer.export.films import run as run_films
from hypermod_explorer.export.formats import EVERY_FORMAT, FIGURE, LESSON
from hypermod_explorer.export.options import FigureOptions
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.writing import download_of, table_download
from hypermod_explorer.model.pinning import pin_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.model.tabs import REPORTS
from hypermod_explorer.reports.cards import standouts
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.reports.report_cache import report_of
from hypermod_explorer.state.shared import Shared
from tests.tab import Tab

# Every secret has one of these stems, which are too long to turn up by chance in compressed bytes.
SECRET = re.compile(r"zqpupil|zqname|zqmail|zqrare|zqabsent|zqteacher|73910\d\d", re.IGNORECASE)
BASE64 = re.compile(r"[A-Za-z0-9+/]{40,}={0,2}")
PICTURES = (".png", ".gif", ".mp4")


def school(seed):
    """Three classes of five, with a roster that hides a secret in each way that a real one might."""
    rng = random.Random(seed)
    numbers = rng.sample(range(7391000, 7391100), 15)
    ids = [str(number) if seed % 2 else f"ZqPupil{number % 100}" for number in numbers]
    classes = [ids[first : first + 5] for first in (0, 5, 10)]
    groups = [group for members in classes for size in (2, 3) for group in combinations(members, size)]
    groups += [(*classes[0][:2], classes[1][0]), (*classes[1][:2], classes[2][0])]

    def misspelt(node):
        padded = re.sub(r"\d+", lambda digits: f"00{digits[0]}", node)
        return rng.choice([node, node.upper(), f" {node.lower()} ", padded, f"{node}.0" if node.isdigit() else node])

    names = {node: f"Ann Zqname{'abcdefghijklmno'[place]}" for place, node in enumerate(ids)}
    labels = {
        "class": {node: f"c{place // 5}" for place, node in enumerate(ids)},
        "name": names,
        "bf": {node: misspelt(rng.choice(ids)) for node in ids} | {ids[0]: "zqabsent"},
        "plays with": {node: rng.choice([";", ", ", " "]).join(map(misspelt, rng.sample(ids, 3))) for node in ids},
        "rep": {node: names[ids[place // 5]] for place, node in enumerate(ids)},
        "teacher": {node: f"Mrs Zqteacher{place // 5}" for place, node in enumerate(ids)},
        "contact": {node: f"zqmail{place}@example.org" for place, node in enumerate(rng.sample(ids, 2))},
        "locker": {node: f"zqrare{place}" for place, node in enumerate(ids)},
        "diet": dict.fromkeys(ids, "any") | {ids[1]: "zqrare", **dict.fromkeys(ids[2:5], f"as for {misspelt(ids[9])}")},
        f"likes {ids[3]}": {node: "yes" if place % 2 else "no" for place, node in enumerate(ids)},
    }
    times = [9 * 3600 + 20 * rng.randrange(9) for _ in groups]
    data = hypermod.Hypergraph(groups, times=times, labels=labels)
    told = f"{ids[4]}_and_Zqnameb"
    return amended(
        data,
        title=f"{told}.csv",
        description=told,
        credit="zqmail0@example.org",
        reading=(told,),
        warnings=(told,),
        set_aside={told: 1},
        meanings={"c0": f"the class of {names[ids[0]]}", "zqrare": "zqrare"},
    )


def tab_on(seed):
    data = school(seed)
    first, second = data.nodes[:2]
    settings = Settings("file", k=3, without=(f"name={data.labels['name'][first]}",))
    tab = Tab(settings, Shared(DatasetStore(Dataset("file", data))))
    assert tab.settings.without
    tab.go(selection=(second,), samples=2, windows=2)
    tab.go(pin=pin_of(Settings("file", k=2, without=(f"name={data.labels['name'][second]}",))))
    community = tab.analysis.results[0].communities[0]
    tab.keep(renames=tab.workspace.renames.with_name(tab.analysis.dataset, community, f"{second}'s lot"))
    note = f"Write to zqmail1@example.org about {data.labels['name'][second]}."
    tab.keep_bookmarks([replace(tab.here(), title=f"Around {second.upper()}", note=note)])
    return tab


def texts_in(data):
    """Yield the bytes as text, and everything that is packed or encoded in them."""
    if zipfile.is_zipfile(io.BytesIO(data)):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for name in archive.namelist():
                yield name
                yield from texts_in(archive.read(name))
        return
    if data.startswith(b"\x1f\x8b\x08"):
        yield from texts_in(gzip.decompress(data))
        return
    if data.startswith(b"%PDF"):
        yield from (page.extract_text() for page in pypdf.PdfReader(io.BytesIO(data)).pages)
    text = data.decode("latin-1").replace("\0", "")  # which reads UTF-16 too
    yield unquote(text)
    for encoded in BASE64.findall(text):
        with suppress(binascii.Error):
            yield from texts_in(base64.b64decode(encoded))


def secrets_in(file, drawn=()):
    """The digits of a coordinate can spell a numeric id, so those after a decimal point are passed over."""
    texts = [file.name, *drawn, *texts_in(file.data)]
    return {found for text in texts for found in SECRET.findall(re.sub(r"\.\d+", "", text))}


@pytest.fixture
def drawn(monkeypatch):
    """All text that is put on a picture, since a search of its pixels would find nothing."""
    texts = []
    font = Sheet.font

    def recording(sheet, text, *arguments, **options):
        texts.append(text)
        return font(sheet, text, *arguments, **options)

    def first_picture_only(pictures, source, target, path):
        next(iter(pictures))
        path.write_bytes(b"")

    monkeypatch.setattr(Sheet, "font", recording)
    for module in (run_films, day_films):  # encoding takes seconds, and the pictures are those of the GIF
        monkeypatch.setattr(module, "encode", first_picture_only)
    return texts


FORMATS = [one for one in EVERY_FORMAT if one.kind is not LESSON]  # the lesson is not given the user's data


@pytest.mark.parametrize(("seed", "format"), list(enumerate(FORMATS)), ids=lambda one: getattr(one, "writer", one))
@pytest.mark.slow
def test_no_format_holds_a_secret(seed, format, drawn):
    for tab in map(tab_on, [seed] if format.suffix in (*PICTURES, ".pptx") else [seed, seed + 101]):
        request = ExportRequest(tab.here(), tab.workspace, format.figure or "view", anonymise=True)
        file = download_of(request, format.suffix)
        assert not secrets_in(file, drawn)
        assert not SECRET.search(" ".join(request.warnings))
        assert "Mapped to pseudonyms: bf" in " ".join(request.remarks)


def test_a_figures_own_title_and_the_panels_of_each_size_hold_no_secret():
    tab = tab_on(0)
    options = FigureOptions(title=f"Around {tab.analysis.sliced.nodes[0]}")
    file = download_of(ExportRequest(tab.here(), figure="each-size", anonymise=True, options=options), ".svg")
    assert "Around …" in file.data.decode()
    assert not secrets_in(file)


@pytest.mark.parametrize("suffix", [".pdf", ".xlsx", ".html", ".hypermod"])
def test_the_search_finds_secrets_in_an_export_that_is_not_anonymised(suffix):
    tab = tab_on(0)
    file = download_of(ExportRequest(tab.here(), tab.workspace), suffix)
    packed = file._replace(name="", data=base64.b64encode(gzip.compress(file.data)))
    assert "zqname" in {secret.lower() for secret in secrets_in(packed)}


@pytest.mark.parametrize("name", [kind.name for kind in REPORTS.values() if not kind.simulated] + [""])
def test_no_table_of_a_report_holds_a_secret(name):
    tab = tab_on(1)
    tab.go(**{"view": REPORTS[name].view, "tab": name} if name else {"selection": ()})
    request = ReportRequest(tab.analysis, tab.view_state, renames=tab.workspace.renames)
    for table_name, table in (report_of(request) if name else standouts(request)).tables.items():
        assert not secrets_in(table_download(table, table_name, request, True))


def test_a_friend_keeps_pointing_to_the_same_person():
    tab = tab_on(2)
    data = tab.analysis.dataset.hypergraph
    pseudonyms = Pseudonyms(data)
    by_number = {int(re.search(r"\d+", node)[0]): pseudonyms[node] for node in data.nodes}
    file = download_of(ExportRequest(tab.here(), anonymise=True), ".csv")
    rows = {row["node"]: row for row in csv.DictReader(file.data.decode().splitlines())}
    for node in tab.analysis.results[0].component.nodes:
        row = rows[pseudonyms[node]]
        assert list(row)[4:] == ["class", "bf", "plays with", "rep", "diet"]
        assert row["class"] == data.labels["class"][node]
        for column in ("bf", "plays with"):
            named = {by_number[int(digits)] for digits in re.findall(r"\d+", data.labels[column][node])}
            assert set(filter(None, row[column].split(";"))) == named


@pytest.mark.parametrize("name", ["chance", "stability"])
def test_a_sampled_report_keeps_the_numbers_on_the_screen(name):
    tab = Tab(Settings(k=4))
    tab.go(view="chance", tab=name, samples=3)
    shown = report_of(ReportRequest(tab.analysis, tab.view_state))
    request = anonymous_request(ExportRequest(tab.here(), anonymise=True), FIGURE)
    report = request.slide(request.exported_view).report
    assert (report.headline, report.text) == (shown.headline, shown.text)
    pseudonyms = Pseudonyms(tab.analysis.dataset.hypergraph)
    assert (report.shades or {}) == {pseudonyms[node]: shade for node, shade in (shown.shades or {}).items()}


@pytest.mark.parametrize("command", ["export -o a.csv", "export -k 3 -o a.txt", "mixing -o a.xlsx"])
def test_every_command_lists_the_columns(command, run, write, tmp_path):
    data = school(0)
    groups = write(list(data.uniform(3).groups()))
    columns = ["class", "name", "bf", "contact"]
    rows = [[node, *(data.labels[column].get(node, "") for column in columns)] for node in data.nodes]
    roster = write([["id", *columns], *rows], "roster.csv")
    name, *flags, output = command.split()
    flags += [tmp_path / output, "--format", "groups", "--labels", roster, "--anonymise"]
    told = run(name, groups, *flags, errors=True)
    assert "Kept: class.\nMapped to pseudonyms: bf (" in told
    assert "Dropped: name (names), contact (e-mail addresses)." in told
    assert not SECRET.search(" ".join(texts_in((tmp_path / output).read_bytes())))


def test_the_methods_paragraph_names_nobody_even_if_it_is_not_anonymised():
    tab = tab_on(0)
    tab.choose(without=(*tab.settings.without, "class=c2"))
    text = download_of(ExportRequest(tab.settle().here()), ".txt").data.decode()
    assert re.findall(r"mutual information with (.*?) is", text) == ["class"]
    assert "other than those with class=c2 or certain other labels." in text

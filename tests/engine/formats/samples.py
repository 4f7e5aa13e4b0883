"""Small invented files, in layouts that people publish. Most hold the same six groups, or their 15 pairs."""

import io
import tarfile
import zipfile
from itertools import combinations
from pathlib import Path

import openpyxl

CASES = Path(__file__).parent / "cases"
SIX = [(1, 2, 3), (2, 3, 4), (4, 5), (5, 6, 7), (1, 6, 7, 8), (3, 8)]
PAIRS = sorted({pair for group in SIX for pair in combinations(group, 2)})
NAMES = ["", "Ako", "Bel", "Cid", "Dov", "Eri", "Fen", "Gus", "Hal"]


def spelt(groups, spell=str):
    return {frozenset(map(spell, group)) for group in groups}


def groups_of(hypergraph):
    return spelt(group for k in hypergraph.edge_counts for group in hypergraph.uniform(k).groups())


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def tarred(files, compression=""):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=f"w:{compression}") as archive:
        for name, text in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(text.encode())
            archive.addfile(entry, io.BytesIO(text.encode()))
    return buffer.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()

"""Pajek's networks and projects, with one mode or two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from hypermod.data import limits
from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.network import Network, read_network
from hypermod.formats.tables.numbers import NUMBER
from hypermod.formats.tables.table import Row
from hypermod.support.text import tidy

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_LINKS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")


@dataclass
class _Section:
    line: int
    words: list[str]
    rows: list[Row] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return self.words[0].lower()


def is_pajek(content: FileContent) -> bool:
    return any(re.match(r"\*vertices\s+\d", line, re.IGNORECASE) for line in content.first_lines[:5])


def read_pajek(content: FileContent, log: ReadLog) -> Meetings:
    text = content.text()
    limits.check(text.count(" ") + text.count("\t"), limits.CELLS, "cells", content.name)
    sections = list(_sections(text))
    start = next((index for index, section in enumerate(sections) if section.kind == "*vertices"), None)
    if start is None:
        raise InputError(f"{content.name} is not a Pajek network: it has no *Vertices.")
    reader = _PajekReader(content.name, sections[start])
    rest = sections[start + 1 :]
    while rest and rest[0].kind in _LINKS:
        reader.add_links(rest.pop(0), log)
    for place, section in enumerate(rest):
        following = rest[place + 1] if place + 1 < len(rest) else section
        if section.kind == "*network":
            log.set_aside("later networks", 1)
        elif section.kind == "*partition" and len(following.rows) == reader.count:
            reader.add_partition(section, following.rows)
        elif section.kind not in ("*vertices", *_LINKS):
            log.set_aside("other sections", 1)
    if "later networks" in log.unused:
        log.warnings.append(f"{content.name} holds several networks. Only the first was read.")
    log.set_aside("vertices that are never named", reader.count - len(reader.network.nodes))
    return read_network(reader.network, "a Pajek network", log)


def _sections(text: str) -> Iterator[_Section]:
    section = None
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if not line or line.startswith(("%", "#")):
            continue
        words = [quoted or bare for quoted, bare in _WORD.findall(line)] if '"' in line else line.split()
        if line.startswith("*"):
            if section:
                yield section
            section = _Section(number, words)
        elif section:
            section.rows.append((number, words))
    if section:
        yield section


class _PajekReader:
    def __init__(self, name: str, vertices: _Section) -> None:
        self.network = Network(name)
        sizes = [self._number(word, vertices.line, 10**18) for word in vertices.words[1:3] if word[:1].isdigit()]
        self.count = sizes[0] if sizes else 0
        limits.check(self.count, limits.ROWS, "rows", name)
        self._first_mode_size = sizes[1] if len(sizes) > 1 and sizes[1] < self.count else 0
        self.network.first_mode = set() if self._first_mode_size else None
        rows = [(self._number(words[0], line, self.count), words) for line, words in vertices.rows]
        self._labels = {number: tidy(words[1]) for number, words in rows if len(words) > 1 and tidy(words[1])}
        # Labels are the ids, as in NetworkX, unless that would make two vertices one.
        self._named = len(set(self._labels.values())) == self.count
        for number, _ in rows:
            self._node(number)

    def add_links(self, section: _Section, log: ReadLog) -> None:
        self.network.directed |= section.kind.startswith("*arcs") and bool(section.rows)
        if section.kind == "*matrix":
            self._add_matrix(section)
            return
        if section.kind.endswith("list"):
            limits.check(sum(len(words) - 1 for _, words in section.rows), limits.ROWS, "rows", self.network.name)
        for line, words in section.rows:
            if section.kind.endswith("list"):
                for other in words[1:]:
                    self._add(line, words[0], other, "1")
                continue
            if len(words) < 2:
                raise InputError(f"{self.network.name}, line {line}: an edge needs two vertices.")
            weighted = len(words) > 2 and NUMBER.fullmatch(words[2])
            self._add(line, words[0], words[1], words[2] if weighted else "1")
            log.set_aside("times of edges", words[-1].endswith("]"))

    def add_partition(self, heading: _Section, rows: list[Row]) -> None:
        name = PurePosixPath(" ".join(heading.words[1:])).stem or "partition"
        for number, (_, words) in enumerate(rows, 1):
            self.network.nodes[self._node(number)][name] = words[0]

    def _add_matrix(self, section: _Section) -> None:
        cells = [(line, word) for line, words in section.rows for word in words]
        offset = self._first_mode_size
        width = self.count - offset
        if len(cells) != (offset or self.count) * width:
            raise InputError(
                f"{self.network.name}, line {section.line}: {len(cells):,} cells do not make a matrix of its vertices."
            )
        symmetric = not offset and all(
            word == cells[place % width * width + place // width][1] for place, (_, word) in enumerate(cells)
        )
        for place, (line, word) in enumerate(cells):
            row, column = divmod(place, width)
            if word.strip("0.") and not (symmetric and row > column):
                self._add(line, str(row + 1), str(offset + column + 1), word)

    def _add(self, line: int, source: str, target: str, weight: str) -> None:
        first, second = (self._node(self._number(word, line, self.count)) for word in (source, target))
        self.network.add_edge(line, first, second, {"weight": weight})

    def _node(self, number: int) -> str:
        label = self._labels.get(number)
        node = label if label and self._named else str(number)
        if node not in self.network.nodes:
            self.network.nodes[node] = {"name": label} if label else {}
            if self.network.first_mode is not None and number <= self._first_mode_size:
                self.network.first_mode.add(node)
        return node

    def _number(self, word: str, line: int, most: int) -> int:
        if not (word.isdecimal() and len(word) < 18 and 1 <= int(word) <= most):
            raise InputError(f"{self.network.name}, line {line}: {word[:40]!r} is not the number of a vertex.")
        return int(word)

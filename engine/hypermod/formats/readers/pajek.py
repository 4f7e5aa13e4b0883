"""Reads the networks of Pajek and of Infomap, with one mode or two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import dropwhile, takewhile
from pathlib import PurePosixPath

from hypermod.data import limits
from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.guessing.not_data import MULTILAYER, refusal
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.network import Network, read_network
from hypermod.formats.tables.numbers import NUMBER
from hypermod.formats.tables.table import Row
from hypermod.support.text import listed, tidy

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_OPENING = re.compile(r"\*(vertices(\s+\d|$)|bipartite\s+\d|links$)", re.IGNORECASE)
_INFOMAP_LINKS = ("*links", "*bipartite")
_LINKS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix", *_INFOMAP_LINKS)
_LAYERS = ("*multilayer", "*multiplex", "*intra", "*inter")
_TIMES = re.compile(r"\[[\d,*-]*\]")
_LARGEST_NUMBER = 10**17
# Pajek's own parameters for drawing vertices and edges. Any other pair of words is an attribute, as in NetworkX.
_DRAWING = frozenset(
    "s_size x_fact y_fact phi r q ic bc bw lc la lr lphi fos font sh url w c p s a ap l lp h1 h2 a1 a2 k1 k2".split()
)


@dataclass
class _Section:
    line: int
    words: list[str]
    rows: list[Row] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return self.words[0].lower()

    @property
    def relation(self) -> str:
        """The name of the relation in a heading such as `*Arcs :2 "dislikes"`, or else empty."""
        return self.words[-1] if len(self.words) > 1 and self.words[1].startswith(":") else ""


def is_pajek(content: FileContent) -> bool:
    return any(map(_OPENING.match, content.first_lines[:5]))


def read_pajek(content: FileContent, log: ReadLog) -> Meetings:
    text = content.text()
    limits.check(text.count(" ") + text.count("\t"), limits.CELLS, "cells", content.name)
    sections = list(_sections(text))
    kinds = [section.kind for section in sections]
    if set(kinds).intersection(_LAYERS):
        raise refusal(content.name, MULTILAYER)
    is_infomap = bool(set(kinds).intersection(_INFOMAP_LINKS))
    if "*vertices" in kinds:
        vertices, *rest = sections[kinds.index("*vertices") :]
    elif is_infomap:
        vertices, rest = _Section(1, ["*vertices"]), sections
    else:
        raise InputError(f"{content.name} is not a Pajek network: it has no *Vertices.")
    links = list(takewhile(lambda section: section.kind in _LINKS, rest))
    rest = rest[len(links) :]
    reader = _PajekReader(content.name, vertices, links, is_infomap)
    for section in links:
        reader.add_links(section, log)
    relations = list(dict.fromkeys(section.relation for section in links if section.relation and section.rows))
    if len(relations) > 1:
        log.warnings.append(f"{content.name} has the relations {listed(relations)}. Their edges were added together.")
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
    log.set_aside("vertices that are never named", max(reader.count - len(reader.network.nodes), 0))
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


def _attributes(words: list[str]) -> dict[str, str]:
    """Read pairs of a name and a value, and leave out those that say how to draw."""
    pairs = zip(words[::2], words[1::2], strict=False)
    return {key: value for key, value in pairs if key.lower() not in _DRAWING and not key.startswith("[")}


def _vertex_attributes(words: list[str]) -> dict[str, str]:
    """Read what follows a vertex's label: its coordinates, perhaps a shape, its attributes, and perhaps its times."""
    rest = list(dropwhile(NUMBER.fullmatch, words))
    if rest and _TIMES.fullmatch(rest[-1]):
        rest.pop()
    has_shape = len(rest) % 2
    return _attributes(rest[has_shape:])


class _PajekReader:
    def __init__(self, name: str, vertices: _Section, links: list[_Section], is_infomap: bool) -> None:
        self.network = Network(name)
        self._allowed = range(_LARGEST_NUMBER)
        sizes = [self._number(word, vertices.line) for word in vertices.words[1:3] if word[:1].isdigit()]
        self.count = sizes[0] if sizes else len(vertices.rows)
        limits.check(self.count, limits.ROWS, "rows", name)
        if sizes and not is_infomap:  # Infomap's vertices may have any numbers, from 0 up
            self._allowed = range(1, self.count + 1)
        self._first_mode_size = sizes[1] if len(sizes) > 1 and sizes[1] < self.count else 0
        self._second_mode_start = self._first_mode_size + 1 if self._first_mode_size else None
        for section in links:
            if section.kind == "*bipartite":
                self._second_mode_start = self._number("".join(section.words[1:2]), section.line)
        self.network.first_mode = None if self._second_mode_start is None else set()
        rows = [(self._number(words[0], line), words) for line, words in vertices.rows]
        self._labels = {number: tidy(words[1]) for number, words in rows if len(words) > 1 and tidy(words[1])}
        # Labels are the ids, as in NetworkX, unless that would make two vertices one.
        self._named = len(set(self._labels.values())) == self.count
        for number, words in rows:
            self.network.nodes[self._node(number)].update(_vertex_attributes(words[2:]))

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
            attributes = _attributes(words[3:] if weighted else words[2:])
            self._add(line, words[0], words[1], words[2] if weighted else "1", **attributes)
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

    def _add(self, line: int, source: str, target: str, weight: str, /, **attributes: str) -> None:
        first, second = (self._node(self._number(word, line)) for word in (source, target))
        self.network.add_edge(line, first, second, {"weight": weight} | attributes)

    def _node(self, number: int) -> str:
        label = self._labels.get(number)
        node = label if label and self._named else str(number)
        if node not in self.network.nodes:
            self.network.nodes[node] = {"name": label} if label else {}
            if self.network.first_mode is not None and number < (self._second_mode_start or 0):
                self.network.first_mode.add(node)
        return node

    def _number(self, word: str, line: int) -> int:
        if not (word.isdecimal() and len(word) < 18 and int(word) in self._allowed):
            raise InputError(f"{self.network.name}, line {line}: {word[:40]!r} is not the number of a vertex.")
        return int(word)

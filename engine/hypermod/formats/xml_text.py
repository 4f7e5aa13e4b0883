"""Parses XML a piece at a time, within the limits, and without expanding entities."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from xml.parsers import expat

from hypermod.data import limits
from hypermod.errors import InputError
from hypermod.formats.encoding import text_of
from hypermod.formats.files import File
from hypermod.formats.log import ReadLog

_PIECE = 2**20  # characters
_WESTERN = re.compile(rb"<\?xml[^>]*encoding=[\"'](iso-8859-\d+|windows-125\d|latin-?1)[\"']", re.IGNORECASE)


@dataclass(slots=True)
class XmlElement:
    tag: str  # without its prefix
    attributes: dict[str, str]
    line: int
    parent: "XmlElement | None"
    children: list["XmlElement"] = field(default_factory=list)
    text: list[str] = field(default_factory=list)

    def find(self, *tags: str) -> Iterator["XmlElement"]:
        """Yield the descendants that have one of these tags."""
        for child in self.children:
            if child.tag in tags:
                yield child
            yield from child.find(*tags)


def xml_elements(file: File, tags: Collection[str], log: ReadLog) -> Iterator[XmlElement]:
    """Yield each element with one of these tags once it is complete. It is left out of its parent's children."""
    limits.check(len(file.data), limits.NETWORK_BYTES, "bytes for a network file", file.name)
    limits.check(file.data.count(b"<"), limits.XML_TAGS, "XML tags", file.name)
    text = _decoded(file, log)
    start = len(text) - len(text.lstrip())
    parser = _XmlParser(file.name, tags, text.count("\n", 0, start))
    for place in range(start, len(text), _PIECE):
        log.progress(f"Reading {file.name}", place / len(text))
        yield from parser.feed(text[place : place + _PIECE], is_last=place + _PIECE >= len(text))


def _decoded(file: File, log: ReadLog) -> str:
    """Decode the file in the code page that it declares, unless it has since been saved as UTF-8."""
    declared = _WESTERN.match(file.data)
    if not declared or log.options.encoding or "\ufffd" not in file.data.decode(errors="replace"):
        return text_of(file, log)
    return text_of(file, ReadLog(replace(log.options, encoding=declared[1].decode()), log.progress))


class _XmlParser:
    def __init__(self, name: str, tags: Collection[str], lines_skipped: int) -> None:
        self._name = name
        self._tags = tags
        self._lines_skipped = lines_skipped
        self._open: list[XmlElement] = []
        self._complete: list[XmlElement] = []
        self._since_a_tag = 0  # characters
        self._expat = expat.ParserCreate()
        self._expat.buffer_text = True
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._characters
        self._expat.StartDoctypeDeclHandler = self._doctype

    def feed(self, text: str, is_last: bool) -> list[XmlElement]:
        self._complete = []
        self._since_a_tag += len(text)
        try:
            self._expat.Parse(text, is_last)
        except expat.ExpatError as error:
            line = error.lineno + self._lines_skipped
            raise InputError(f"{self._name}, line {line}: not valid XML ({expat.ErrorString(error.code)}).") from None
        limits.check(self._since_a_tag, limits.LINE_CHARACTERS, "characters in one XML tag or text", self._name)
        return self._complete

    def _doctype(self, name: str, system: str | None, public: str | None, has_declarations: bool) -> None:
        if has_declarations:
            raise InputError(f"{self._name} declares XML entities or rules of its own, which hypermod does not expand.")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._since_a_tag = 0
        parent = self._open[-1] if self._open else None
        line = self._expat.CurrentLineNumber + self._lines_skipped
        self._open.append(XmlElement(tag.rpartition(":")[2], attributes, line, parent))
        if len(self._open) > limits.JSON_DEPTH:
            limits.check(len(self._open), limits.JSON_DEPTH, "levels of XML nesting", self._name)

    def _end(self, tag: str) -> None:
        element = self._open.pop()
        if element.tag in self._tags:
            self._complete.append(element)
        elif element.parent:
            element.parent.children.append(element)

    def _characters(self, text: str) -> None:
        if self._open[-1].text or not text.isspace():
            self._open[-1].text.append(text)

"""The bookmarks as a PowerPoint file, with titles and notes that stay editable."""

import io
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from pptx import Presentation
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.util import Inches, Pt

from hypermod.support.text import printable
from hypermod_explorer.export.figures.files import slide_picture
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.slides.description import description_of

_WIDTH = 12_192_000  # PowerPoint's own 16:9, in its units
_HEIGHT = 6_858_000
_TITLE = Inches(0.94)
_MARGIN = Inches(0.1)
_TITLE_SIZE = 30  # points
_LONG_TITLE = 60  # characters
_TITLE_ONLY = 5  # among the layouts of the library's template


def write_slides(request: ExportRequest, path: Path) -> None:
    deck = _wide_deck()
    bookmarks = request.workspace.bookmarks or (request.view,)
    for number, bookmark in enumerate(bookmarks):
        request.progress("Drawing slides", number / len(bookmarks))
        slide = request.slide(bookmark)
        page = deck.slides.add_slide(deck.slide_layouts[_TITLE_ONLY])
        page.shapes.title.text = printable(slide.title)
        for paragraph in page.shapes.title.text_frame.paragraphs if len(slide.title) >= _LONG_TITLE else ():
            for run in paragraph.runs:
                run.font.size = Pt(20)
        picture = slide_picture(slide, "png", 1280 * (_HEIGHT - _TITLE) / _WIDTH, request.warnings, request.progress)
        shape = page.shapes.add_picture(io.BytesIO(picture), 0, _TITLE, _WIDTH)
        shape.name = "Chart" if slide.report else "Drawing"
        shape.element.xpath(".//p:cNvPr")[0].set("descr", printable(description_of(slide)))
        page.notes_slide.notes_text_frame.text = "\n".join(map(printable, slide.note.splitlines()))

    facts = deck.core_properties
    facts.author = facts.last_modified_by = facts.comments = ""
    facts.title = deck.slides[0].shapes.title.text[:255]
    facts.created = facts.modified = datetime.now(UTC).replace(tzinfo=None)
    deck.save(str(path))


def _wide_deck() -> Any:
    """Return an empty 16:9 deck. The library's 4:3 layouts are widened too, so that slides added later also fit."""
    deck: Any = Presentation()
    stretch = _WIDTH / deck.slide_width
    deck.slide_width = _WIDTH
    deck.slide_height = _HEIGHT
    deck.element.sldSz.attrib.pop("type", None)
    master = deck.slide_master
    for page in (master, *deck.slide_layouts):
        for frame in page.element.xpath(".//p:sp/p:spPr/a:xfrm"):
            frame.x = round(frame.x * stretch)
            frame.cx = round(frame.cx * stretch)

    title = master.placeholders[0]
    title.left = title.top = _MARGIN
    title.width = _WIDTH - 2 * _MARGIN
    title.height = _TITLE - _MARGIN
    master.element.xpath(".//p:titleStyle/a:lvl1pPr")[0].set("algn", "l")
    master.element.xpath(".//p:titleStyle/a:lvl1pPr/a:defRPr")[0].attrib.update(
        {"sz": str(100 * _TITLE_SIZE), "b": "1"}
    )

    package = deck.part.package  # the template's thumbnail and summary would describe the template
    for key, relation in list(package._rels.items()):
        if relation.reltype in (RELATIONSHIP_TYPE.THUMBNAIL, RELATIONSHIP_TYPE.EXTENDED_PROPERTIES):
            package.drop_rel(key)
    return deck

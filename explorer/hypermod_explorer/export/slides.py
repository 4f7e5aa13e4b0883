"""The bookmarks as a PowerPoint file, with titles and notes that stay editable."""

import io
from pathlib import Path

from pptx import Presentation
from pptx.enum.text import PP_ALIGN
from pptx.util import Inches, Pt

from hypermod._internal.text import printable
from hypermod_explorer.export.figures import slide_picture
from hypermod_explorer.export.request import ExportRequest

_WIDTH, _HEIGHT, _TITLE = Inches(13.333), Inches(7.5), Inches(0.94)
_TITLE_ONLY = 5  # among the layouts of the library's template


def write_slides(request: ExportRequest, path: Path) -> None:
    deck, bookmarks = Presentation(), request.workspace.bookmarks or (request.view,)
    deck.slide_width, deck.slide_height = _WIDTH, _HEIGHT
    deck.core_properties.author = deck.core_properties.last_modified_by = deck.core_properties.comments = ""
    for number, bookmark in enumerate(bookmarks):
        request.progress("Drawing slides", number / len(bookmarks))
        slide, page = request.slide(bookmark), deck.slides.add_slide(deck.slide_layouts[_TITLE_ONLY])
        title = page.shapes.title
        title.left, title.top, title.width, title.height = (
            Inches(0.1),
            Inches(0.1),
            _WIDTH - Inches(0.2),
            _TITLE - Inches(0.1),
        )
        title.text = printable(slide.title)
        for paragraph in title.text_frame.paragraphs:
            paragraph.alignment = PP_ALIGN.LEFT
            for run in paragraph.runs:
                run.font.size, run.font.bold = Pt(30 if len(slide.title) < 60 else 20), True
        picture = slide_picture(slide, "png", 1280 * (_HEIGHT - _TITLE) / _WIDTH, request.warnings, request.progress)
        shape = page.shapes.add_picture(io.BytesIO(picture), 0, _TITLE, _WIDTH)
        shape.name = printable(slide.report.headline if slide.report else slide.scene.frames[slide.frame].caption)
        page.notes_slide.notes_text_frame.text = "\n".join(map(printable, slide.note.splitlines()))
    deck.save(str(path))

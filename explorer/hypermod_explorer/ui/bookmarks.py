"""The list of bookmarks, and the button that starts a presentation."""

from dataclasses import replace
from typing import Literal

from hypermod_explorer.export.slides.slide import suggested_title
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import Index, message

_MOST_BOOKMARKS = 200


class Bookmarks(ScriptView):
    """The bookmark menu. It ignores a message about a bookmark that has just been removed."""

    script = "page/bookmarks.js"

    def __init__(self, state: TabState) -> None:
        super().__init__(state, align="center")
        self.follow(self._show, "workspace")

    def _bookmarks(self) -> list[Bookmark]:
        return list(self.state.workspace.bookmarks)

    def _show(self) -> None:
        self.publish(marks=[[one.title, one.note, suggested_title(one)] for one in self._bookmarks()])

    @message()
    def present(self, bookmarks: bool) -> None:
        self.state.presenting = "bookmarks" if bookmarks and self._bookmarks() else "view"

    @message()
    def add(self) -> None:
        view = self.state.here()
        if len(self._bookmarks()) >= _MOST_BOOKMARKS:
            self.state.complain(f"There can be up to {_MOST_BOOKMARKS} bookmarks.")
        elif view:
            self.state.keep_bookmarks([*self._bookmarks(), replace(view, title=suggested_title(view))])

    @message()
    def go(self, at: Index) -> None:
        marks = self._bookmarks()
        if at < len(marks):
            self.state.recall(marks[at])

    @message()
    def edit(self, at: Index, title: str, note: str) -> None:
        marks = self._bookmarks()
        if at < len(marks):
            marks[at] = replace(marks[at], title=title, note=note)
            self.state.keep_bookmarks(marks)

    @message()
    def move(self, at: Index, by: Literal[-1, 1]) -> None:
        marks = self._bookmarks()
        if at < len(marks):
            marks.insert(max(at + by, 0), marks.pop(at))
            self.state.keep_bookmarks(marks)

    @message()
    def remove(self, at: Index) -> None:
        self.state.keep_bookmarks([mark for place, mark in enumerate(self._bookmarks()) if place != at])

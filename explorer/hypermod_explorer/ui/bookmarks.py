"""The list of bookmarks, and the button that starts a presentation."""

from dataclasses import replace
from typing import Any

import param
from panel.custom import JSComponent

from hypermod_explorer.assets import script
from hypermod_explorer.export.slide import suggested_title
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import STYLE, View

_MOST = 200


class BookmarksComponent(JSComponent):
    marks = param.List([], doc="Each one's title, note, and what it shows")

    _esm = script("page/bookmarks.js")
    _stylesheets = STYLE


class Bookmarks(View):
    def __init__(self, state: TabState) -> None:
        super().__init__(state)
        self.layout = self._list = BookmarksComponent(margin=0, align="center")
        self._list.on_msg(lambda event: self._answer(event.data))
        self.follow(self._show, "workspace")

    def _show(self) -> None:
        self._list.marks = [[one.title, one.note, suggested_title(one)] for one in self.state.workspace.bookmarks]

    def _answer(self, asked: dict[str, Any]) -> None:
        state, marks, action, at = (
            self.state,
            list(self.state.workspace.bookmarks),
            asked["action"],
            asked.get("at", -1),
        )
        if action == "present":
            state.presenting = "bookmarks" if asked["bookmarks"] and marks else "view"
        elif action == "add" and len(marks) >= _MOST:
            state.complain(f"There can be up to {_MOST} bookmarks.")
        elif action == "add" and (view := state.here()):
            state.keep_bookmarks([*marks, replace(view, title=suggested_title(view))])
        elif 0 <= at < len(marks) and action == "go":
            state.recall(marks[at])
        elif 0 <= at < len(marks):
            mark = marks.pop(at)
            if action == "edit":
                marks.insert(at, replace(mark, title=str(asked["title"]), note=str(asked["note"])))
            elif action == "move":
                marks.insert(max(at + int(asked["by"]), 0), mark)
            state.keep_bookmarks(marks)

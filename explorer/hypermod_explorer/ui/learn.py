"""The Learn view: the lesson, the inside of each step, and the sandbox."""

import json
from collections.abc import Callable
from typing import Any

import panel as pn
import param
from panel.custom import Child

from hypermod import InputError
from hypermod._internal.progress import Progress, silent
from hypermod_explorer.assets import script, styles
from hypermod_explorer.learn import sandbox as edits
from hypermod_explorer.learn.content import LearnContent, learn_content
from hypermod_explorer.learn.sandbox import ids_in
from hypermod_explorer.learn.step_details import settling
from hypermod_explorer.model.sandbox import Draft
from hypermod_explorer.model.view_state import VIEW_STATE
from hypermod_explorer.scene.plots import linked_figures
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import View, WithPlots

Message = dict[str, Any]
_EDITS: dict[str, Callable[[Draft, Message, Progress], Draft]] = {
    "move": lambda draft, asked, _: edits.moved(draft, ids_in(asked["people"]), asked["target"]),
    "together": lambda draft, *_: edits.together(draft),
    "labels": lambda draft, asked, _: edits.as_labelled(draft, asked["column"]),
    "run": lambda draft, *_: edits.as_found(draft, draft.paper, "The method ran from one community."),
    "refine": lambda draft, _, progress: edits.refined(draft, progress),
    "add group": lambda draft, asked, progress: edits.with_group(draft, ids_in(asked["people"]), progress),
    "remove group": lambda draft, asked, progress: edits.without_group(draft, ids_in(asked["people"]), progress),
    "add person": lambda draft, asked, progress: edits.with_newcomer(draft, ids_in(asked["people"]), progress),
    "remove people": lambda draft, asked, progress: edits.without_people(draft, ids_in(asked["people"]), progress),
    "type": lambda draft, asked, progress: edits.retyped(draft, asked["text"], progress),
}


class LearnComponent(WithPlots):
    plot = Child()
    scene = param.String(doc="JSON of the drawing and its serial number, sent only when it changes")
    board = param.String(doc="JSON of all else, with the serial number of its scene")
    reply = param.Dict({}, doc="Progress, a refusal, or the course of a power iteration")

    _esm = script("learn/learn.js")
    _stylesheets = styles("theatre", "learn")


class Learn(View):
    def __init__(self, state: TabState) -> None:
        super().__init__(state)
        plot = pn.pane.Bokeh(linked_figures(1)[0], sizing_mode="stretch_both", margin=0)
        self.layout = self._learn = LearnComponent(plot=plot, sizing_mode="stretch_both", margin=0)
        self._learn.on_msg(lambda event: self._act(event.data))
        self._content_jobs, self._extras = state.side_jobs(self._report), state.side_jobs()
        self._shown: LearnContent | None = None
        self._heard = 0  # the number of the page's last message
        self._serial = 0
        self._anchor = 0  # the exact point to come back to after a look at less detail
        self.follow(self._show, "analysis", "view_state", "workspace")

    def _show(self) -> None:
        analysis, view_state, sandboxes = self.state.analysis, self.state.view_state, self.state.workspace.sandboxes
        if view_state.view != "learn" or not (analysis or view_state.tab == "lesson"):
            return self._content_jobs.cancel()
        heard = self._heard
        return self._content_jobs.start(
            lambda progress: learn_content(analysis, view_state, sandboxes, progress),
            lambda shown: self._send(shown, heard),
            self.state.complain,
        )

    def _report(self, task: str, share: float | None) -> None:
        self._learn.reply = {"waiting": f"{task}… {share or 0:.0%}"}

    def _send(self, shown: LearnContent, heard: int) -> None:
        if not self._shown or self._shown.scene is not shown.scene:
            self._serial += 1
            self._learn.scene = f'{{"serial":{self._serial},"scene":{shown.scene.json}}}'
        self._shown = shown
        facts = {
            "frame": vars(shown.frame),
            "heard": heard,
            "serial": self._serial,
            "label": self.state.view_state.label,
        }
        self._learn.board = json.dumps(shown.content | facts)

    def _act(self, asked: Message) -> None:
        action, self._heard = asked["action"], asked["number"]
        if not (shown := self._shown):
            return
        if action == "go":
            self.state.go(**{name: VIEW_STATE[name].checked(asked[name]) for name in asked.keys() & VIEW_STATE})
        elif shown.sandbox:
            self._edit(shown, asked)
        elif (stepper := shown.stepper) and (stop := shown.stop):
            if action == "settle":
                self._extras.start(
                    lambda _: settling(stepper, stop),
                    lambda vectors: setattr(self._learn, "reply", {"settling": vectors, "heard": asked["number"]}),
                    self.state.complain,
                )
            elif action == "detail":
                index, detail = int(asked["index"]), shown.content["detail"]
                if "point" in asked:
                    self._anchor = int(asked["point"])
                elif stepper.index_of(self._anchor, detail) != index:
                    self._anchor = int(stepper.points[detail][index])
                self.state.go(detail=asked["detail"], step=stepper.index_of(self._anchor, asked["detail"]))

    def _edit(self, shown: LearnContent, asked: Message) -> None:
        assert shown.sandbox
        key = shown.analysis.settings.subject
        sandbox = self.state.workspace.sandboxes.get(key, shown.sandbox)  # the board may be an edit behind
        if (action := asked["action"]) in ("undo", "redo"):
            self.state.keep_sandbox(key, sandbox.stepped(1 if action == "redo" else -1))
        elif action == "refine":  # the one edit that can take long
            self.state.tasks.start(
                lambda progress: _EDITS[action](sandbox.draft, asked, progress),
                lambda draft: self.state.keep_sandbox(
                    key, self.state.workspace.sandboxes.get(key, sandbox).then(draft)
                ),
            )
        elif action in _EDITS:
            try:
                self.state.keep_sandbox(key, sandbox.then(_EDITS[action](sandbox.draft, asked, silent)))
            except InputError as error:
                self._learn.reply = {"refusal": str(error), "heard": asked["number"]}

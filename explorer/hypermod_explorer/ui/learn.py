"""The Learn view: the lesson, the inside of each step, and the sandbox."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Literal

from msgspec import Meta, Raw

from hypermod import InputError
from hypermod.support.progress import Progress, silent
from hypermod_explorer.learn import sandbox as edits
from hypermod_explorer.learn.content import LearnContent, learn_content
from hypermod_explorer.learn.sandbox import ids_in
from hypermod_explorer.learn.step_details import settling
from hypermod_explorer.model.sandbox import Draft, Sandbox
from hypermod_explorer.scene.drawing.marks import own_names
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.state.warm_up import start_warm_up
from hypermod_explorer.ui.bridge import ScriptView, plot_panes
from hypermod_explorer.ui.channel import Index, Reply, message

Detail = Literal["phases", "passes", "moves"]
Change = Literal["add group", "remove group", "add person", "remove people"]
_CHANGES: dict[Change, Callable[[Draft, list[str], Progress], Draft]] = {
    "add group": edits.with_group,
    "remove group": edits.without_group,
    "add person": edits.with_newcomer,
    "remove people": edits.without_people,
}


class Learn(ScriptView):
    """Sends the script the drawing as `scene`, only when that changes, and everything around it as `board`."""

    script = "learn/learn.js"
    style_names = ("theatre", "learn")

    def __init__(self, state: TabState) -> None:
        super().__init__(state, plot_panes("plot"), sizing_mode="stretch_both")
        self._content_jobs = state.side_jobs(self._report)
        self._extras = state.side_jobs()
        self._shown: LearnContent | None = None
        self._anchor = 0  # the exact point to come back to after a look at less detail
        self.follow(self._show, "analysis", "view_state", "workspace")

    def _show(self) -> None:
        analysis = self.state.analysis
        view_state = self.state.view_state
        if view_state.view != "learn" or not (analysis or view_state.shows_lesson_data):
            self._content_jobs.cancel()
            return
        content = partial(learn_content, analysis, view_state, self.state.workspace.sandboxes)
        self._content_jobs.start(content, self._send, self.state.complain)

    def _report(self, task: str, share: float | None) -> None:
        self.publish(waiting=f"{task}… {share or 0:.0%}")

    def _send(self, shown: LearnContent) -> None:
        board = shown.content | {"frame": vars(shown.frame), "label": self.state.view_state.label}
        renames = self.state.workspace.renames.of(shown.analysis.dataset)
        board["own"] = own_names(shown.scene.setting["ids"], [shown.frame], renames)
        board["openData"] = self._title_of_open_data(shown)
        board["noNames"] = self.state.view_state.no_names
        if self._shown and self._shown.scene is shown.scene:
            self.resend(board=board, waiting="")
        else:
            self.resend(board=board, waiting="", scene=Raw(shown.scene.json))
        self._shown = shown
        start_warm_up()

    def _title_of_open_data(self, shown: LearnContent) -> str:
        """Return the title of the user's data if the lesson's example stands in for it, and otherwise nothing."""
        if not (self.state.view_state.from_lesson and self.state.analysis):
            return ""
        title = self.state.analysis.dataset.hypergraph.about.title
        return "" if title == shown.analysis.dataset.hypergraph.about.title else title

    @message()
    def go(
        self, step: Index | None, detail: Detail | None = None, scene: Annotated[int, Meta(ge=1)] | None = None
    ) -> None:
        now = self.state.view_state
        self.state.go(step=step, detail=detail or now.detail, scene=scene or now.scene)

    @message()
    def leave_example(self) -> None:
        """Go from the lesson's example to the data that is open."""
        self.state.go(from_lesson=False, step=None)

    @message()
    def names(self, on: bool) -> None:
        self.state.go(no_names=not on)

    @message()
    def detail(self, detail: Detail, index: Index, point: Index | None = None) -> None:
        """Go to the same place at another detail, or to the `point` of the run that is given."""
        shown = self._shown
        if not (shown and shown.stepper and shown.stop):
            return
        before = shown.content["detail"]
        if point is not None:
            self._anchor = point
        elif shown.stepper.index_of(self._anchor, before) != index:
            self._anchor = int(shown.stepper.points[before][index])
        self.state.go(detail=detail, step=shown.stepper.index_of(self._anchor, detail))

    @message()
    def settle(self, reply: Reply) -> None:
        shown = self._shown
        if shown and shown.stepper and shown.stop:
            vectors = partial(settling, shown.stepper, shown.stop)
            self._extras.start(lambda _: vectors(), reply, self.state.complain)

    @message()
    def move(self, people: str, target: Index | None) -> None:
        self._edit(lambda draft: edits.moved(draft, ids_in(people, draft.part.nodes), target))

    @message()
    def together(self) -> None:
        self._edit(edits.together)

    @message()
    def solve(self) -> None:
        """Show the solution of the scene's exercise."""
        solution = self._shown.page.solution if self._shown and self._shown.page else None
        if solution:
            self._edit(lambda draft: edits.as_solved(draft, solution))

    @message()
    def labels(self, column: str) -> None:
        self._edit(lambda draft: edits.as_labelled(draft, column))

    @message()
    def run(self) -> None:
        self._edit(lambda draft: edits.as_found(draft, draft.paper, "The method ran from one community."))

    @message()
    def change(self, action: Change, people: str) -> None:
        self._edit(lambda draft: _CHANGES[action](draft, ids_in(people, draft.part.nodes), silent))

    @message()
    def retype(self, text: str) -> None:
        self._edit(lambda draft: edits.retyped(draft, text, silent))

    @message()
    def refine(self) -> None:
        """Run the method from the draft's partition. That can take long, so it runs as a task."""
        shown = self._shown
        if shown and shown.sandbox:
            self.state.tasks.start(
                partial(edits.refined, self._sandbox_of(shown).draft),
                lambda draft: self._keep(shown, lambda sandbox: sandbox.then(draft)),
            )

    @message()
    def undo(self) -> None:
        self._keep(self._shown, lambda sandbox: sandbox.stepped(-1))

    @message()
    def redo(self) -> None:
        self._keep(self._shown, lambda sandbox: sandbox.stepped(1))

    def _edit(self, edit: Callable[[Draft], Draft]) -> None:
        try:
            self._keep(self._shown, lambda sandbox: sandbox.then(edit(sandbox.draft)))
        except InputError as error:
            self.emit("refusal", str(error))

    def _keep(self, shown: LearnContent | None, changed: Callable[[Sandbox], Sandbox]) -> None:
        if shown and shown.sandbox:
            self.state.keep_sandbox(shown.analysis.settings.sandbox_key, changed(self._sandbox_of(shown)))

    def _sandbox_of(self, shown: LearnContent) -> Sandbox:
        """Return the workspace's sandbox, since the one on show may not have the latest edit yet."""
        assert shown.sandbox
        return self.state.workspace.sandboxes.get(shown.analysis.settings.sandbox_key, shown.sandbox)

"""The dialog that says how the data was read, with a preview in which the user can correct the reading."""

from dataclasses import replace
from typing import Any

from hypermod import InputError
from hypermod.formats.options import OPTIONS, ROLES, ReadOptions
from hypermod.formats.preview import Preview, preview_of
from hypermod_explorer.model.store import Source
from hypermod_explorer.scene.summary import reading_sentences
from hypermod_explorer.state.opening import open_source
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import without_flags
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import message

_ABOUT_SECONDS = (
    ("Time unit", "is what 1 means in the file. It sets the clock, and never changes the groups."),
    ("Bin width", "joins times that are close into one moment. It changes the groups."),
    ("Tick", "is how long one row lasts. It is set in Contacts, and changes only the durations."),
)


class ReadingDialog(ScriptView):
    script = "page/reading.js"

    def __init__(self, state: TabState) -> None:
        super().__init__(state, height=0)
        self._previews = state.side_jobs()
        self._content: dict[str, Any] = {}
        self.follow(self._show, "previewing", "analysis", "refused")

    def _refused(self) -> Source | None:
        return None if self.state.previewing_shown else self.state.refused

    def _source(self) -> Source | None:
        return self._refused() or (self.state.analysis.dataset.source if self.state.analysis else None)

    @message()
    def close(self) -> None:
        self.state.previewing = False

    @message()
    def read(self, options: dict[str, str | bool | float | list[str] | None]) -> None:
        source = self._source()
        if not source:
            self.close()
            return
        fields: dict[str, Any] = options  # ReadOptions checks each, and says what is wrong in the user's terms
        if self.state.previewing_shown:  # if the new reading fails, the dialog must show that failure
            self.state.param.update(previewing_shown=False, refused=None)
        try:
            open_source(self.state, replace(source, options=ReadOptions(**fields)))
        except InputError as error:
            self._fill(self._content | {"problem": str(error)})

    def _fill(self, content: dict[str, Any]) -> None:
        self._content = content
        self.publish(content=content)

    def _show(self) -> None:
        self._previews.cancel()
        state = self.state
        source = self._source()
        refused = self._refused()
        if not state.previewing or not (refused or state.analysis):
            self._fill({})
            return
        if refused:
            problem = without_flags(state.notice.text, "below") if state.notice else ""
            content: dict[str, Any] = {"title": refused.files[0].name, "sentences": [], "problem": problem}
        elif state.analysis:
            data = state.analysis.dataset.hypergraph
            sentences = [data.about.description, data.about.credit, *reading_sentences(data), *data.about.warnings]
            content = {
                "title": data.about.title,
                "sentences": [without_flags(text, "below") for text in sentences if text],
            }
        if not source:
            self._fill(content)
            return
        if not self._content:  # every possible reading is tried in full, which is slow for a long file
            self._fill(content | {"sentences": [*content["sentences"], "Preparing the preview…"]})
        self._previews.start(
            lambda progress: preview_of(source.files, source.options, progress),
            lambda preview: self._fill(content | {"form": _form(preview, source.options)}),
            lambda problem: self._fill(content | {"problem": problem}),
        )


def _form(preview: Preview, options: ReadOptions) -> dict[str, Any]:
    alternatives = [one | {"result": without_flags(one["result"], "below")} for one in preview.alternatives]
    return {
        "options": vars(options),
        "controls": [_control(name, preview) for name in preview.offered if name != "columns"],
        "terms": _ABOUT_SECONDS if "time_unit" in preview.offered else (),
        "roles": ROLES,
        "preview": {
            "header": preview.header,
            "rows": preview.rows,
            "roles": preview.roles,
            "alternatives": alternatives,
        },
    }


def _control(name: str, preview: Preview) -> dict[str, Any]:
    option = OPTIONS[name]
    choices: list[tuple[str | bool, str]] = [*option.choices.items()]
    choices += [(one, one) for one in preview.choices.get(name, ())]
    if option.kind is bool:
        choices = [(True, "yes"), (False, "no")]
    kind = "number" if option.kind is float else "text"
    blank = "none" if option.kind is float and name != "time_unit" else "automatic"
    return {"name": name, "label": option.label, "help": option.help, "type": kind, "choices": choices, "blank": blank}

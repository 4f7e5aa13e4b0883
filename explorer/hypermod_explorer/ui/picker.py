"""A choice among options that change."""

from collections.abc import Callable, Mapping
from typing import Any

import panel as pn
from panel.viewable import Viewer


class Picker(Viewer):
    """New options get a new widget.

    Material widgets know an option by its label alone. Changed in place, they keep showing an old label,
    and fail on a click that was under way.
    """

    def __init__(self, make: Callable[..., Any], picked: Callable[[Any], None]) -> None:
        super().__init__()
        self._make, self._picked = make, picked
        self._holder = pn.Column(sizing_mode="stretch_width", margin=0)
        self._widget: Any = None
        self._shown: object = None

    def __panel__(self) -> pn.Column:
        return self._holder

    def offer(self, options: Mapping[str, Any], value: object) -> None:
        self._shown = value
        if self._widget is not None and self._widget.options == options:
            self._widget.value = value
            return
        self._widget = self._make(options=dict(options), value=value)
        self._widget.param.watch(self._changed, "value")
        self._holder[:] = [self._widget]

    def _changed(self, event: Any) -> None:
        if event.obj is self._widget and event.new != self._shown:
            self._shown = event.new
            self._picked(event.new)

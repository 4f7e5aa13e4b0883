"""A report's charts on the screen."""

from collections.abc import Callable, Hashable, Sequence
from importlib import import_module
from typing import TYPE_CHECKING

import panel as pn

from hypermod_explorer.reports.chart import Action, Chart
from hypermod_explorer.state.jobs import Dispatch

if TYPE_CHECKING:
    from hypermod_explorer.ui.chart_layers import LiveChart


def load_holoviews() -> None:
    """Import HoloViews. A background job calls this, so that the first chart does not block the event loop."""
    import_module("hypermod_explorer.ui.chart_layers")


class ChartGrid:
    """Rows of charts. New charts with the same layers and axes reuse the old plots, which avoids a flicker."""

    def __init__(self, act: Callable[[Action], None], dispatch: Dispatch) -> None:
        self.layout = pn.Column(sizing_mode="stretch_both", margin=0)
        self._act = act
        self._dispatch = dispatch
        self._live: list[LiveChart] = []
        self._structure: Hashable = None

    def show(self, rows: Sequence[Sequence[Chart]], heights: Sequence[float]) -> None:
        charts = [chart for row in rows for chart in row]
        structure = (*map(len, rows), *map(_structure_of, charts))
        if structure == self._structure:
            for live, chart in zip(self._live, charts, strict=True):
                live.show(chart)
            return
        self._structure = structure
        self._live = []
        self.layout[:] = [
            pn.Row(*map(self._pane, row), sizing_mode="stretch_both", margin=0, styles={"flex": f"{height} 1 0"})
            for row, height in zip(rows, heights, strict=False)
        ]

    def _pane(self, chart: Chart) -> pn.pane.HoloViews:
        from hypermod_explorer.ui.chart_layers import LiveChart

        live = LiveChart(chart, self._act, self._dispatch)
        self._live.append(live)
        return pn.pane.HoloViews(live.plot, backend="bokeh", linked_axes=False, sizing_mode="stretch_both", margin=0)


def _structure_of(chart: Chart) -> Hashable:
    """Return what must be equal in two charts for one plot to show both."""
    axes = [
        (axis.label, None if axis.ticks is None else tuple(axis.ticks.items()), axis.slanted, axis.log)
        for axis in (chart.x, chart.y)
    ]
    aligns = frozenset(text.align for text in chart.texts)
    dashes = frozenset(line.dashed for line in chart.lines)
    return (
        *axes,
        chart.text_rows,
        chart.to_scale,
        bool(chart.title),
        bool(chart.shapes),
        bool(chart.dots),
        aligns,
        dashes,
    )

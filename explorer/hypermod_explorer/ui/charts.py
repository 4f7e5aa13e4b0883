"""Charts on the screen, by HoloViews."""

import threading
from collections.abc import Callable, Hashable, Sequence
from functools import partial
from typing import Any

import numpy as np
import panel as pn
from bokeh import models
from bokeh.core.properties import value
from panel.viewable import Viewer

from hypermod_explorer.reports.chart import INK, SOFT, Action, Axis, Chart

_ONE_AT_A_TIME = threading.Lock()  # HoloViews keeps options in one table for the whole process
_TYPE = {"text_font": "Roboto, sans-serif", "text_font_size": "0.92em", "text_font_style": "normal"}
_COLUMNS: dict[type, dict[str, Any]] = {
    models.MultiPolygons: {"fill_color": "fill", "fill_alpha": "share", "line_color": None},
    models.Scatter: {
        "fill_color": "fill",
        "line_color": "edge",
        "size": "across",
        "fill_alpha": "share",
        "line_alpha": "share",
    },
    models.Text: {"text_color": "ink"} | {name: value(setting) for name, setting in _TYPE.items()},
}
_KEEP_TO_SCALE = """
    const [width, height] = [plot.inner_width, plot.inner_height]
    if (!width || !height) return
    const [left, right, bottom, top] = plot.tags[0]
    const unit = Math.max((right - left) / width, (top - bottom) / height) / 2
    plot.x_range.setv({start: (left + right) / 2 - unit * width, end: (left + right) / 2 + unit * width})
    plot.y_range.setv({start: (bottom + top) / 2 - unit * height, end: (bottom + top) / 2 + unit * height})
"""


def figure_of(chart: Chart) -> Any:
    """A Bokeh figure that belongs to no page yet, so any thread can make it."""
    with _ONE_AT_A_TIME:
        import holoviews as hv
        import holoviews.plotting.bokeh

        frame = {"responsive": True, "toolbar": None, "logx": chart.x.log, "show_legend": False}
        layers = hv.Overlay(_layers(hv, chart)).opts(**frame, backend="bokeh")
        renderer = hv.Store.renderers["bokeh"].instance()
        renderer.notebook_context = True  # or it would change whichever tab's document the server last touched
        figure = renderer.get_plot(layers).state
    figure.update(outline_line_color=None, min_border=4, min_height=60, min_width=60)
    side = "center" if chart.to_scale else "left"
    figure.title = models.Title(text=chart.title, text_color=INK, align=side, **_TYPE) if chart.title else None
    for axis, drawn, span in ((chart.x, figure.xaxis[0], figure.x_range), (chart.y, figure.yaxis[0], figure.y_range)):
        span.update(start=float(axis.low), end=float(axis.high), syncable=not chart.to_scale)
        _style(drawn, axis)
    if chart.to_scale:
        figure.tags = [[float(end) for end in (chart.x.low, chart.x.high, chart.y.low, chart.y.high)]]
        for change in ("inner_width", "inner_height", "tags"):
            figure.js_on_change(change, models.CustomJS(args={"plot": figure}, code=_KEEP_TO_SCALE))
    marked = [renderer for renderer in figure.renderers if "tip" in renderer.data_source.data]
    for renderer in figure.renderers:
        renderer.update(selection_glyph=None, nonselection_glyph=None, hover_glyph=None, muted_glyph=None)
        # By column and never by value, so that new data can be poured in.
        renderer.glyph.update(**_COLUMNS.get(type(renderer.glyph), {}))
    figure.tools = [models.HoverTool(renderers=marked, tooltips="@tip", limit=1), models.TapTool(renderers=marked)]
    figure.toolbar.update(active_drag=None, active_scroll=None)
    return figure


def _layers(hv: Any, chart: Chart) -> list[Any]:
    bokeh: dict[str, Any] = {"backend": "bokeh", "default_tools": []}
    layers = []
    if chart.shapes:
        shapes = [
            {("x", "y"): np.array(one.points), "fill": one.colour, "share": one.alpha, "tip": one.tip}
            for one in chart.shapes
        ]
        layers.append(hv.Polygons(shapes, vdims=["share", "fill", "tip"]).opts(tools=["hover"], **bokeh))
    for points, colour, width, alpha, dashed in chart.lines:
        style = {"color": colour, "line_width": width, "alpha": alpha, "line_dash": "dashed" if dashed else "solid"}
        layers.append(hv.Curve(np.array(points, dtype=float)).opts(**style, **bokeh))
    if chart.dots:
        dots = hv.Points([dot[:7] for dot in chart.dots], vdims=["fill", "edge", "across", "share", "tip"])
        layers.append(dots.opts(tools=["hover"], **bokeh))
    for align in sorted({text.align for text in chart.texts}):
        texts = hv.Labels([text[:4] for text in chart.texts if text.align == align], vdims=["text", "ink"])
        layers.append(texts.opts(text_align=align, tools=["hover"], **bokeh))
    return layers or [hv.Curve([])]


def _style(drawn: Any, axis: Axis) -> None:
    # Bokeh typesets a label between $$ as mathematics, so users' text goes in as plain text or by a formatter.
    drawn.update(visible=axis.ticks != {}, axis_label=models.PlainText(axis.label) if axis.label else None)
    drawn.update(minor_tick_line_color=None, major_tick_line_color=SOFT, axis_line_color=SOFT, major_tick_in=0)
    drawn.update(axis_line_alpha=0.5, major_tick_line_alpha=0.5)
    for part in ("axis_label", "major_label"):
        drawn.update(**{f"{part}_{name}": setting for name, setting in (_TYPE | {"text_color": SOFT}).items()})
    if axis.ticks:
        places = [float(place) for place in axis.ticks]
        drawn.ticker = models.FixedTicker(ticks=places)
        arguments = {"places": places, "names": list(axis.ticks.values())}
        drawn.formatter = models.CustomJSTickFormatter(args=arguments, code="return names[places.indexOf(tick)] ?? ''")
        drawn.major_label_orientation = 0.6 if axis.slanted else "horizontal"


class ChartGrid(Viewer):
    """Rows of charts. New charts of the same build are poured into the old figures, which saves a flicker."""

    def __init__(self, act: Callable[[Action], None]) -> None:
        super().__init__()
        self._act, self._column = act, pn.Column(sizing_mode="stretch_both", margin=0)
        self._charts: list[Chart] = []
        self._figures: list[Any] = []
        self._build: Hashable = None

    def __panel__(self) -> pn.Column:
        return self._column

    def show(self, rows: Sequence[Sequence[Chart]], figures: Sequence[Any], heights: Sequence[float]) -> None:
        self._charts = [chart for row in rows for chart in row]
        build = (*map(len, rows), *map(_build_of, self._charts))
        if build == self._build:
            for old, new in zip(self._figures, figures, strict=True):
                _pour(new, old)
            return
        self._build, self._figures, panes = build, list(figures), []
        for place, figure in enumerate(figures):
            for renderer in figure.tools[0].renderers:
                renderer.data_source.selected.on_change("indices", partial(self._tapped, place, renderer))
            panes.append(pn.pane.Bokeh(figure, sizing_mode="stretch_both", margin=0))
        self._column[:] = [
            pn.Row(*(panes.pop(0) for _ in row), sizing_mode="stretch_both", margin=0, styles={"flex": f"{height} 1 0"})
            for row, height in zip(rows, heights, strict=False)
        ]

    def _tapped(self, place: int, renderer: Any, attr: str, old: list[int], new: list[int]) -> None:
        chart = self._charts[place]
        marks = chart.dots if isinstance(renderer.glyph, models.Scatter) else chart.shapes
        if new and max(new) < len(marks):
            renderer.data_source.selected.indices = []
            self._act(marks[max(new)].action)


def _build_of(chart: Chart) -> Hashable:
    axes = [(axis.label, axis.ticks and tuple(axis.ticks.items()), axis.slanted) for axis in (chart.x, chart.y)]
    aligns = frozenset(text.align for text in chart.texts)
    return (
        *axes,
        bool(chart.title),
        bool(chart.shapes),
        bool(chart.dots),
        aligns,
        tuple(line[1:] for line in chart.lines),
    )


def _pour(new: Any, old: Any) -> None:
    for source, target in zip(new.renderers, old.renderers, strict=True):
        target.data_source.data = dict(source.data_source.data)
    if old.title:
        old.title.text = new.title.text
    if new.tags:
        old.tags = new.tags
    else:
        old.x_range.update(start=new.x_range.start, end=new.x_range.end)
        old.y_range.update(start=new.y_range.start, end=new.y_range.end)

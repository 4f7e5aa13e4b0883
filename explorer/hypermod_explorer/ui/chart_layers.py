"""Draws a chart with HoloViews. Importing this module takes a second, so charts.py does it off the event loop."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # registers the options
import numpy as np
from bokeh.core.properties import value
from bokeh.models import CustomJS, HoverTool

from hypermod_explorer.reports.chart import INK, SOFT, Action, Axis, Chart
from hypermod_explorer.state.jobs import Dispatch
from hypermod_explorer.theme import THEME

_TYPE_SIZE = "0.92em"
_SMALL_TYPE_SIZE = "0.82em"
_CROWDED_FROM = 18  # rows of text
_SLANT = 34  # degrees
_MATHS = re.compile(r"(?<=\$)(?=\$)|(?<=\\)(?=[\[(])")
_AXIS_LOOK = {
    "minor_tick_line_color": None,
    "major_tick_line_color": None,
    "axis_line_color": None,
    "axis_label_text_font": THEME.font,
    "axis_label_text_font_style": "normal",
    "axis_label_text_color": INK,
    "major_label_text_font": THEME.font,
    "major_label_text_color": SOFT,
}
_LOOK = {
    "plot.outline_line_color": None,
    "plot.title.text_font": THEME.font,
    "plot.title.text_font_style": "normal",
    "plot.title.text_color": INK,
    **{f"{axis}.{name}": setting for axis in ("xaxis", "yaxis") for name, setting in _AXIS_LOOK.items()},
}
_KEEP_TO_SCALE = """
    const [width, height] = [plot.inner_width, plot.inner_height]
    if (!width || !height) return
    const [left, right, bottom, top] = plot.tags[0]
    const unit = Math.max((right - left) / width, (top - bottom) / height) / 2
    plot.x_range.setv({start: (left + right) / 2 - unit * width, end: (left + right) / 2 + unit * width})
    plot.y_range.setv({start: (bottom + top) / 2 - unit * height, end: (bottom + top) / 2 + unit * height})
"""


class LiveChart:
    """A chart whose marks, title and limits can be replaced by those of another with the same layers."""

    def __init__(self, chart: Chart, act: Callable[[Action], None], dispatch: Dispatch) -> None:
        self._dispatch = dispatch
        self._act = act
        self._charts = hv.streams.Pipe(data=chart)
        self._clicks: list[Any] = []  # HoloViews holds streams only weakly
        layers = []
        if chart.shapes:
            layers.append(self._clickable(_shapes, "shapes"))
        for dashed in dict.fromkeys(line.dashed for line in chart.lines):
            layers.append(self._layer(partial(_lines, dashed=dashed)))
        if chart.dots:
            layers.append(self._clickable(_dots, "dots"))
        layers += [self._layer(partial(_texts, align=align)) for align in sorted({one.align for one in chart.texts})]
        overlay = hv.Overlay(layers or [self._layer(lambda _: hv.Points([]))]).collate()
        self.plot = _styled(overlay, **_options(chart, self._keep_to_scale))

    def show(self, chart: Chart) -> None:
        self._charts.send(chart)

    def _layer(self, element_of: Callable[[Chart], Any], **options: Any) -> Any:
        def element(data: Chart) -> Any:
            return _styled(element_of(data), default_tools=[], **_frame_options(data), **options)

        return hv.DynamicMap(element, streams=[self._charts], cache_size=1)

    def _clickable(self, element_of: Callable[[Chart], Any], marks: str) -> Any:
        handles: dict[str, Any] = {}

        def clicked(index: list[int]) -> None:
            shown = getattr(self._charts.data, marks)
            if index and max(index) < len(shown):
                handles["selected"].indices = []  # or a second click on the mark would go unheard
                self._act(shown[max(index)].action)

        def hear(index: list[int]) -> None:
            self._dispatch(partial(clicked, index))  # HoloViews calls without the document's lock

        tools = [HoverTool(tooltips="@tip", limit=1), "tap"]
        layer = self._layer(element_of, tools=tools, hooks=[lambda plot, _: handles.update(plot.handles)])
        self._clicks.append(hv.streams.Selection1D(source=layer, subscribers=[hear]))
        return layer

    def _keep_to_scale(self, plot: Any, element: Any) -> None:
        """Give x and y the same scale by widening a range. HoloViews' `data_aspect` would reshape the plot instead."""
        chart = self._charts.data
        figure = plot.state
        if not figure.tags:
            figure.x_range.syncable = False
            figure.y_range.syncable = False
            for change in ("inner_width", "inner_height", "tags"):
                figure.js_on_change(change, CustomJS(args={"plot": figure}, code=_KEEP_TO_SCALE))
        figure.tags = [[float(end) for end in (chart.x.low, chart.x.high, chart.y.low, chart.y.high)]]


def _styled(element: Any, **options: Any) -> Any:
    return element.opts(backend="bokeh", **options)  # a notebook may have chosen another for its own plots


def _shapes(chart: Chart) -> Any:
    shapes = [
        {("x", "y"): np.array(one.points), "fill": one.colour, "opacity": one.alpha, "tip": one.tip}
        for one in chart.shapes
    ]
    polygons = hv.Polygons(shapes, vdims=["opacity", "fill", "tip"])
    return _styled(polygons, fill_color="fill", fill_alpha="opacity", nonselection_fill_alpha="opacity", line_width=0)


def _lines(chart: Chart, dashed: bool) -> Any:
    lines = [
        {("x", "y"): np.array(one.points, dtype=float), "ink": one.colour, "thickness": one.width, "opacity": one.alpha}
        for one in chart.lines
        if one.dashed == dashed
    ]
    paths = hv.Contours(lines, vdims=["opacity", "ink", "thickness"])
    return _styled(
        paths, color="ink", line_width="thickness", line_alpha="opacity", line_dash="dashed" if dashed else "solid"
    )


def _dots(chart: Chart) -> Any:
    dots = hv.Points([dot[:7] for dot in chart.dots], vdims=["fill", "edge", "diameter", "opacity", "tip"])
    return _styled(
        dots, fill_color="fill", line_color="edge", size="diameter", alpha="opacity", nonselection_alpha="opacity"
    )


def _texts(chart: Chart, align: str) -> Any:
    texts = hv.Labels([text[:4] for text in chart.texts if text.align == align], vdims=["text", "ink"])
    return _styled(
        texts,
        text_color="ink",
        hooks=[_never_fade],
        text_align=align,
        text_font=value(THEME.font),
        text_font_size=_type_size(chart),
    )


def _type_size(chart: Chart) -> str:
    return _SMALL_TYPE_SIZE if chart.text_rows >= _CROWDED_FROM else _TYPE_SIZE


def _never_fade(plot: Any, _: Any) -> None:
    """Stop a click on one text from fading the others. HoloViews has no option for this on labels."""
    plot.handles["glyph_renderer"].nonselection_glyph = None


def _frame_options(chart: Chart) -> dict[str, Any]:
    """Return the title and the limits, which can change with the marks. An overlay takes them from its layers."""
    return {
        "title": _without_maths(chart.title).replace("{", "{{").replace("}", "}}"),
        "xlim": (float(chart.x.low), float(chart.x.high)),
        "ylim": (float(chart.y.low), float(chart.y.high)),
        "framewise": True,
    }


def _options(chart: Chart, keep_to_scale: Callable[[Any, Any], None]) -> dict[str, Any]:
    return {
        "responsive": True,
        "min_height": 60,
        "min_width": 60,
        "border": 4,
        "padding": 0,
        "toolbar": None,
        "default_tools": [],
        "active_tools": [],
        "shared_axes": False,
        "show_legend": False,
        "logx": chart.x.log,
        "fontsize": {"title": _TYPE_SIZE, "labels": _TYPE_SIZE, "ticks": _type_size(chart)},
        "backend_opts": _LOOK | {"plot.title.align": "center" if chart.to_scale else "left"},
        "hooks": [keep_to_scale] if chart.to_scale else [],
        **_axis_options("x", chart.x),
        **_axis_options("y", chart.y),
    }


def _axis_options(name: str, axis: Axis) -> dict[str, Any]:
    if axis.ticks == {}:
        return {f"{name}axis": None}
    options: dict[str, Any] = {f"{name}label": _without_maths(axis.label)}
    if axis.ticks:
        options[f"{name}ticks"] = [(float(place), _without_maths(text)) for place, text in axis.ticks.items()]
        options[f"{name}rotation"] = _SLANT if axis.slanted else 0
    return options


def _without_maths(text: str) -> str:
    """Break up $$ and similar delimiters with a zero-width space, so that Bokeh does not typeset text as maths."""
    return _MATHS.sub("\u200b", text)

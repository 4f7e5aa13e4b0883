"""Builds the drawings' empty Bokeh plots. The scripts in assets/theatre find each layer by name, and fill it."""

from typing import Any

from bokeh import models
from bokeh.core.properties import value

from hypermod_explorer.theme import THEME

_INK = THEME.light.ink
_SEGMENT = ("x0", "y0", "x1", "y1")


def linked_figures(count: int) -> list[models.Plot]:
    """Return plots that zoom together, and that all ring the person under the pointer."""
    ranges = models.Range1d(syncable=False), models.Range1d(syncable=False)
    pointer = _source("x", "y", "size")
    spokes = _source(*_SEGMENT)
    return [_plot(ranges, pointer, spokes) for _ in range(count)]


def _source(*columns: str) -> Any:
    source = models.ColumnDataSource({column: [] for column in columns}, syncable=False)
    source.selected.syncable = False
    return source


def _plot(ranges: tuple[Any, Any], pointer: Any, spokes: Any) -> models.Plot:
    plot = models.Plot(
        x_range=ranges[0],
        y_range=ranges[1],
        title=None,
        toolbar_location=None,
        min_border=1,  # Bokeh clears only half of the canvas's first row and column
        outline_line_alpha=0,
        background_fill_alpha=0,
        border_fill_alpha=0,
        sizing_mode="stretch_both",
        lod_threshold=4_000,
    )

    def layer(name: str, glyph: Any, source: Any, level: str = "overlay") -> Any:
        return plot.add_glyph(source, glyph, name=name, level=level, selection_glyph=None, nonselection_glyph=None)

    picture = models.ImageURL(url="url", x="x", y="y", w="w", h="h", anchor="bottom_left")
    layer("density", picture, _source("url", "x", "y", "w", "h"), "image")
    outlines = models.Patches(fill_color="fill", line_color="line", line_width=THEME.outlines.width)
    layer("outlines", outlines, _source("xs", "ys", "fill", "line"), "glyph")
    layer(
        "links", models.Segment(line_color="colour", line_width="width"), _source(*_SEGMENT, "colour", "width"), "glyph"
    )

    # The overlay is a canvas of its own, so a fade or a motion repaints the nodes and leaves the links alone.
    layer("spokes", models.Segment(line_color=_INK, line_alpha=THEME.links.spoke_alpha), spokes)
    veil = models.Quad(left="left", right="right", bottom="bottom", top="top", fill_color="fill", line_color=None)
    layer("veil", veil, _source("left", "right", "bottom", "top", "fill"))
    guides = models.Patches(fill_color="fill", line_color="line", line_width="width")
    layer("guides", guides, _source("xs", "ys", "fill", "line", "width"))
    dots = models.Scatter(marker="marker", size="size", fill_color="fill", line_color="line", line_width="width")
    nodes = layer("nodes", dots, _source("x", "y", "marker", "size", "fill", "line", "width"))
    for name, baseline in (("names", "middle"), ("captions", "top"), ("stage labels", "middle")):
        text = models.Text(text_color="colour", text_font_size="size", text_font=value(THEME.font))
        text.update(text_align="center", text_baseline=baseline)
        layer(name, text, _source("x", "y", "text", "colour", "size"))
    layer("pointer", models.Scatter(size="size", fill_color=None, line_color=_INK, line_width=2.5), pointer)

    zoom = models.WheelZoomTool()
    pan = models.PanTool(name="pan")
    lasso = models.LassoSelectTool(renderers=[nodes], continuous=False, name="lasso")
    plot.add_tools(
        pan, zoom, lasso, models.TapTool(renderers=[nodes]), models.HoverTool(renderers=[nodes], tooltips=None)
    )
    plot.toolbar.update(active_scroll=zoom, active_drag=pan)
    return plot

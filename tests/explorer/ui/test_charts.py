from bokeh.document import Document
from bokeh.models import Plot

from hypermod_explorer.reports.chart import Axis, Chart, Dot, Line, Shape, Text, box
from hypermod_explorer.ui.charts import ChartGrid


def chart_of(title, colours):
    return Chart(
        title,
        Axis(0, len(colours)),
        Axis(0, 1, "$$y$$", {0.5: r"\(half\)"}),
        shapes=[Shape(box(0, 0, 1, 1), colour) for colour in colours],
        lines=[Line([(0, 0), (1, 1)], colour) for colour in colours],
        dots=[Dot(0, 0, colour, colour) for colour in colours],
        texts=[Text(0, 0, "a", colour) for colour in colours],
    )


def test_a_new_chart_goes_into_the_old_plot_with_its_title_limits_and_colours():
    grid = ChartGrid(print, print)
    root = grid.layout.get_root(Document())
    grid.show([[chart_of("first", ["#0000ff"])]], [1])
    plot = root.select_one({"type": Plot})
    grid.show([[chart_of("{second}", ["#ff0000", "#00ff00"])]], [1])

    assert root.select_one({"type": Plot}) is plot
    assert (plot.title.text, plot.x_range.start, plot.x_range.end) == ("{second}", 0, 2)
    for renderer, ink in zip(plot.renderers, ("fill_color", "line_color", "fill_color", "text_color"), strict=True):
        assert list(renderer.data_source.data[getattr(renderer.glyph, ink).field]) == ["#ff0000", "#00ff00"]
    words = [plot.yaxis[0].axis_label, *plot.yaxis[0].major_label_overrides.values()]
    assert [text.replace("\u200b", "") for text in words] == ["$$y$$", r"\(half\)"]
    assert "$$" not in words[0] and r"\(" not in words[1]  # which Bokeh would typeset

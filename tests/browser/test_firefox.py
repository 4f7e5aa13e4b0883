"""The main journey, in Firefox."""

import zipfile
from collections import Counter

import hypermod
from hypermod_explorer.scene.steps.captions import decimals
from tests.firefox import END, ESCAPE, FIND, SHIFT, firefox_tab, wait_for
from tests.support import largest

PIXELS_OF_NODES = f"""(() => {{
    const plot = [...Bokeh.documents[0].all_models].find(one => one.renderers?.some(drawn => drawn.name == "nodes"))
    const {{x, y}} = plot.renderers.find(one => one.name == "nodes").data_source.data
    const box = ({FIND})(".canvas", "").getBoundingClientRect()
    const share = (value, {{start, end}}) => (value - start) / (end - start)
    return Array.from(x, (_, node) => [
        Math.round(box.left + box.width * share(x[node], plot.x_range)),
        Math.round(box.bottom - box.height * share(y[node], plot.y_range)),
    ])
}})()"""


def paints(tab, result):
    def sizes_by_colour():
        picture = tab.screenshot()
        colours = Counter(picture.getpixel(tuple(point)) for point in tab.evaluate(PIXELS_OF_NODES))
        return sorted(colours.values())

    wait_for(lambda: sizes_by_colour() == sorted(map(len, result.communities)), "a colour for each community")


def test_from_a_file_to_a_talk(server, write, tmp_path):
    school = hypermod.read("simulated-school")
    result = hypermod.detect(largest(school, 3))
    groups = write([("node1", "node2", "node3"), *school.uniform(3).groups()], "groups.csv")
    classes = write([("id", "class"), *school.labels["class"].items()], "classes.csv")

    with firefox_tab(tmp_path) as tab:
        tab.open(f"{server.url}?data=example&no_names=1")
        tab.find(".subject", "Worked example")
        tab.choose_files(groups, classes)
        tab.find(".subject", "groups.csv")
        tab.find(".score.q", decimals(result.q))
        tab.look("explore")
        paints(tab, result)

        tab.press("To the start")
        tab.find(".communities h2", "1 community")
        tab.press("Play")
        tab.find(".communities h2", "2 communities")
        tab.keys(END)
        tab.find(".score.q", decimals(result.q))
        tab.click(*tab.evaluate(PIXELS_OF_NODES)[0])
        tab.find(".chip", f"Selected: {result.component.nodes[0]}")
        tab.keys(ESCAPE)

        tab.keys("b")
        tab.find(".marks li")
        tab.look("bookmarks")
        tab.keys(ESCAPE)
        tab.press("Compare")
        tab.find(".report[aria-busy=false] h2")
        tab.look("compare")
        tab.press("Learn")
        tab.find("p", "What is the degree")  # leaving while its scripts load would be an error
        tab.look("learn")

        tab.open(tab.evaluate("location.href"))
        tab.find("button", "Bookmarks (1)")
        tab.press("Explore")
        tab.find(".subject", "groups.csv")
        tab.keys(SHIFT, "P")
        tab.find(".present .score.q", decimals(result.q))
        tab.look("present")
        tab.press("Leave")

        tab.press("Export")
        tab.look("export")
        tab.press("Save as")
        assert zipfile.is_zipfile(tab.download(".hypermod"))
        tab.press("Export")
        tab.press("HTML")
        tab.open(tab.download(".html").as_uri())
        tab.find(".score.q", decimals(result.q))
        tab.look("offline")
        paints(tab, result)
        assert tab.faults == []

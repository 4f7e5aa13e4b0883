"""Names on the screen: the real script against the real Python, and as a user meets them."""

from itertools import combinations

import numpy as np
import pytest
from playwright.sync_api import expect

from hypermod_explorer.scene.drawing.name_placement import Canvas, place_names

PLACE = """async cases => {
    const {placeNames} = await import("hypermod/theatre/name-placement.js")
    const measure = (text, size) => 0.57 * size * text.length
    return cases.map(([people, names, canvas]) => placeNames(people, new Map(names), canvas, measure))
}"""


def random_case(seed):
    """Clusters, of which some are out of view and the last is scattered."""
    random = np.random.default_rng(seed)
    count, people, spread = [(4, 30, 60), (10, 300, 25), (70, 1500, 9)][seed % 3]
    groups = random.integers(count, size=people)
    points = random.uniform(-20, 520, (count, 2))[groups] + random.normal(0, spread, (people, 2))
    scattered = groups == count - 1
    points[scattered] = random.permutation(points)[scattered]
    names = {key: [f"N{key}", f"N{key} · " + "some words " * int(random.integers(4))] for key in range(count)}
    return points, groups, names, Canvas(520, 430, 22 if people < 64 else 5, [(465, 15, 110, 30)], 0, people < 64)


def overlap(one, other):
    return all(
        abs(one[axis] - other[axis]) < (one[side] + other[side]) / 2 for axis, side in (("x", "width"), ("y", "height"))
    )


def tags(screen, panel):
    return screen.page.locator(f".panel.{panel} .names b")


def boxes(names):
    found = names.evaluate_all("tags => tags.map(tag => tag.getBoundingClientRect().toJSON())")
    return [box | {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2} for box in found]


def test_the_script_places_names_as_python_does(tab):
    cases = list(map(random_case, range(12)))
    arguments = [
        [
            [{"x": x, "y": y, "key": key} for (x, y), key in zip(points.tolist(), groups.tolist(), strict=True)],
            [list(pair) for pair in names.items()],
            {"width": canvas.width, "height": canvas.height, "nodeSize": canvas.node_size, "showsIds": canvas.shows_ids}
            | {"keptClear": [dict(zip(("x", "y", "width", "height"), box, strict=True)) for box in canvas.kept_clear]},
        ]
        for points, groups, names, canvas in cases
    ]
    for case, shown in zip(cases, tab("data=example").page.evaluate(PLACE, arguments), strict=True):
        placed = place_names(*case, lambda text, size: 0.57 * size * len(text))
        assert [(name["key"], name["lines"], name["size"]) for name in shown] == [name[4:] for name in placed]
        np.testing.assert_allclose(
            [[name[part] for part in ("x", "y", "width", "height")] for name in shown], [name[:4] for name in placed]
        )
        assert shown and not any(overlap(*pair) for pair in combinations(shown, 2))
        if not case[3].shows_ids:
            assert len(case[2]) - 1 not in [name["key"] for name in shown]


def test_names_follow_the_zoom_light_up_their_people_and_can_be_renamed_and_hidden(tab):
    screen = tab("data=simulated-school&k=3")
    page = screen.page
    left, right = tags(screen, "communities"), tags(screen, "labels")
    expect(page.locator(".suggestion")).to_be_visible()  # which moves the legend up
    expect(left.first).to_contain_text("A · ")
    expect(right.first).to_be_visible()
    assert "Teachers" not in right.all_text_contents()
    assert not any(overlap(*pair) for names in (left, right) for pair in combinations(boxes(names), 2))

    plain = [screen.column("nodes", "fill", side) for side in ("left", "right")]
    entry = page.locator(".communities .entry").first
    size = int(entry.locator("span").text_content().strip("()"))
    for point_at in (entry.hover, lambda: page.mouse.move(boxes(left)[0]["x"], boxes(left)[0]["y"])):
        point_at()
        expect(page.locator(".communities .names b:not(.unlit)")).to_have_count(1)
        for side, before in zip(("left", "right"), plain, strict=True):
            assert np.equal(screen.column("nodes", "fill", side), before).sum() == size
        page.mouse.move(0, 0)
        expect(page.locator(".names .unlit")).to_have_count(0)

    count = right.count()
    page.mouse.move(boxes(left)[0]["x"], boxes(left)[0]["y"])
    for _ in range(4):
        page.mouse.wheel(0, -500)
    expect(right).not_to_have_count(count)
    page.keyboard.press("0")

    entry.click()
    page.get_by_label("Your name for this community").fill("<b>Infants</b>")
    page.keyboard.press("Enter")
    for part in (left.first, entry, page.locator(".card h2")):
        expect(part).to_contain_text("A · <b>Infants</b>")
    page.wait_for_url("**desk=**")
    page.reload()
    expect(left.first).to_have_text("A · <b>Infants</b>")

    screen.press("Names on the drawings")
    expect(page.locator(".names b")).to_have_count(0)
    page.wait_for_url("**no_names=1**")


def test_an_outline_marks_its_members_and_play_hurries_over_repeats(tab):
    screen = tab("data=example")
    page = screen.page
    nodes = screen.pixels_of_nodes()
    page.mouse.move(*nodes[:3].mean(axis=0))
    page.wait_for_timeout(200)
    assert len(screen.column("pointer", "x")) == 3

    page.evaluate("() => (window.said = [])")
    page.locator(".caption").evaluate(
        "one => new MutationObserver(() => said.push(one.textContent)).observe(one, {childList: true})"
    )
    screen.pick("Speed", "4×")
    screen.press("Play")
    page.wait_for_function("said.length > 1 && said.at(-1).startsWith('Result')")
    said = page.evaluate("said")
    assert [sum(words in one for one in said) for words in ("best merge tried", "is blocked")] == [1, 1]
    page.locator(".play").press("ArrowLeft")
    screen.shows(".caption", "is blocked")


def test_stacked_drawings_are_equally_tall_so_that_names_fit_both(tab):
    page = tab("data=simulated-school&view=compare").page
    expect(page.locator(".compact .link-note")).to_be_visible()  # which only the upper legend has
    upper, lower = page.locator(".compact .canvas").evaluate_all("both => both.map(one => one.offsetHeight)")
    assert upper == pytest.approx(lower, abs=1)

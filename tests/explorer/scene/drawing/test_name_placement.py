"""Names stand beside the people that they name."""

import numpy as np
import pytest
import shapely

from hypermod_explorer.scene.drawing.name_placement import Canvas, place_names

GOLDEN_ANGLE = np.pi * (3 - 5**0.5)


def packed(count, middle, node_size):
    """Return a disc of people with no room for a name among them."""
    turns = np.arange(count)
    directions = np.column_stack((np.cos(GOLDEN_ANGLE * turns), np.sin(GOLDEN_ANGLE * turns)))
    return middle + 0.62 * node_size * np.sqrt(turns + 0.5)[:, None] * directions


def placed_on(points, groups, canvas):
    """Return each placed name with its distance from every person's edge."""
    names = {key: [f"N{key}", f"N{key} · class {key}"] for key in set(groups.tolist())}
    placed = place_names(points, groups, names, canvas, lambda text, size: 0.57 * size * len(text))
    boxes = [shapely.box(x - w / 2, y - h / 2, x + w / 2, y + h / 2) for x, y, w, h, *_ in placed]
    return [
        (name, shapely.distance(box, shapely.points(points)) - canvas.node_size / 2)
        for name, box in zip(placed, boxes, strict=True)
    ]


@pytest.mark.parametrize(("side", "node_size", "across"), [(520, 8, 4), (220, 4, 3), (900, 12, 5)])
@pytest.mark.parametrize("seed", range(3))
def test_every_class_has_its_name_beside_it_and_nobody_is_covered(side, node_size, across, seed):
    random = np.random.default_rng(seed)
    middles = (np.array(list(np.ndindex(across, across))) + random.uniform(0.4, 0.6, (across**2, 2))) * side / across
    sizes = random.integers(8, 26, len(middles))
    points = np.concatenate([packed(size, middle, node_size) for size, middle in zip(sizes, middles, strict=True)])
    groups = np.repeat(np.arange(len(sizes)), sizes)
    placed = placed_on(points, groups, Canvas(side, side, node_size))
    assert len(placed) == len(sizes)
    for name, distances in placed:
        assert 0 <= distances.min() < name.size / 2
        assert groups[distances.argmin()] == name.key


@pytest.mark.parametrize(("inner", "is_named"), [(150, True), (12, False)])
def test_with_no_room_a_large_community_gets_its_letter_and_a_small_one_is_not_hidden(inner, is_named):
    points = packed(900, np.array([200, 200]), 8)
    groups = (np.arange(900) >= inner).astype(int)
    names = [name.lines for name, _ in placed_on(points, groups, Canvas(400, 400, 8)) if name.key == 0]
    assert names == ([["N0"]] if is_named else [])

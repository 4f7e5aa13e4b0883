"""Draws links as a density picture, where there are too many to draw one by one."""

import base64
import io
import threading
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from hypermod.support.arrays import Floats
from hypermod.support.progress import Progress
from hypermod_explorer.scene.drawing.colours import channels
from hypermod_explorer.scene.scene import Scene
from hypermod_explorer.scene.steps.frames import partition_at
from hypermod_explorer.theme import THEME

_BATCH = 200_000  # links between two chances to stop
_MOST_COLOURS = 24  # each takes a pass over the picture; the links of smaller communities are grey
_WHOLE_PIXELS = 1_200  # along the longer side of a picture of the whole drawing
_BETWEEN_WEIGHT = 0.3  # links between communities are fainter, as they are when drawn as lines
_CONTRAST = 2  # no link is left out, so weak ones must fade faster than lines do, or their number makes a haze
# A pixel is solid from this quantile of the ink, but not below this many full links. Strong links mostly lie under the
# people that they join, so weighted ink fills up sooner, or nothing else would show.
_SOLID_FROM = {"alike": (0.99, 6.0), "weighted": (0.9, 0.8)}
_whole: WeakKeyDictionary[Scene, dict[str, Any]] = WeakKeyDictionary()
_BETWEEN = THEME.neutral.between_in_density
_ONE_AT_A_TIME = threading.Lock()  # Datashader compiles on first use, and would do so in every thread


class Viewport(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float
    width: int
    height: int


def whole_density(scene: Scene, progress: Progress) -> dict[str, Any] | None:
    """Return density pictures of the whole drawing at its last frame, or None if its links are drawn as lines.

    Exports use these, since they have no server to redraw the links after a zoom.
    """
    if scene.setting["links"] is not None:
        return None
    if scene not in _whole:
        low = scene.positions.min(axis=0) - 1
        high = scene.positions.max(axis=0) + 1
        width, height = np.maximum((high - low) / (high - low).max() * _WHOLE_PIXELS, 2).astype(int).tolist()
        view = Viewport._make((*np.column_stack((low, high)).ravel().tolist(), width, height))
        frame = len(scene.frames) - 1
        _whole[scene] = {"pictures": density_pictures(scene, frame, view, progress), "frame": frame, "view": view}
    return _whole[scene]


def density_pictures(scene: Scene, frame: int, view: Viewport, progress: Progress) -> tuple[str, str]:
    """Return two PNG data URLs: the links coloured by their community at a frame, and all links in grey."""
    import datashader
    import pandas as pd

    membership, colours = partition_at(scene.frames, frame)
    sizes = np.bincount(membership)
    largest = np.argsort(-sizes, kind="stable")[: min(np.count_nonzero(sizes > 1), _MOST_COLOURS)]
    palette = [*(colours[community] for community in largest.tolist()), _BETWEEN]
    paint = np.full(len(sizes), len(palette) - 1, dtype=np.int8)
    paint[largest] = np.arange(len(largest))
    first, second = scene.links
    strengths = np.ones(len(first)) if scene.strengths is None else scene.strengths**_CONTRAST
    kinds = np.where(membership[first] == membership[second], paint[membership[first]], len(palette) - 1)

    canvas = datashader.Canvas(view.width, view.height, (view.left, view.right), (view.bottom, view.top))
    mixed = np.zeros((view.height, view.width, 3), dtype=np.float32)
    inside, between = np.zeros((2, view.height, view.width), dtype=np.float32)
    for kind in np.unique(kinds).tolist():  # a colour at a time: one grid stays in the cache, two dozen do not
        links = np.flatnonzero(kinds == kind)
        for batch in np.split(links, range(_BATCH, len(links), _BATCH)):
            ends = np.hstack((scene.positions[first[batch]], scene.positions[second[batch]]))
            table = pd.DataFrame(ends, columns=["x0", "y0", "x1", "y1"]).assign(strength=strengths[batch])
            with _ONE_AT_A_TIME:
                progress("Drawing links", None)
                sums = canvas.line(table, ["x0", "x1"], ["y0", "y1"], agg=datashader.sum("strength"), axis=1)
            counts = np.nan_to_num(sums.data).astype(np.float32)
            if palette[kind] == _BETWEEN:
                between += counts
            else:
                inside += counts
                mixed += counts[..., None] * np.array(channels(palette[kind]), dtype=np.float32)
    grey = np.array(channels(_BETWEEN), dtype=np.float32)
    weight = inside + _BETWEEN_WEIGHT * between
    tints = (mixed + _BETWEEN_WEIGHT * between[..., None] * grey) / np.maximum(weight, 1e-6)[..., None]
    solid = _SOLID_FROM["alike" if scene.strengths is None else "weighted"]
    return _png(tints, weight, solid, 0.85), _png(np.broadcast_to(grey, mixed.shape), inside + between, solid, 0.6)


def _png(colours: Floats, counts: Floats, solid_from: tuple[float, float], darkest: float) -> str:
    """Return a PNG data URL whose pixels are more opaque where stronger links cross, up to the opacity `darkest`."""
    from PIL import Image

    quantile, least = solid_from
    full = np.quantile(counts[counts > 0], quantile) if counts.any() else 1
    opacity = darkest * np.minimum(counts / max(float(full), least), 1) ** 0.65
    buffer = io.BytesIO()
    Image.fromarray(np.dstack((colours, 255 * opacity))[::-1].astype(np.uint8)).save(buffer, "png", compress_level=1)
    return "data:image/png;base64," + base64.b64encode(buffer.getvalue()).decode()

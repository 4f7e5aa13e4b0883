"""Colours for communities. Each is as far as it can be from those before it (Glasbey et al., 2007)."""

from collections.abc import Sequence
from functools import cache
from itertools import product

import numpy as np

from hypermod.support.arrays import Floats
from hypermod_explorer.model.letters import is_nested, parent_and_place
from hypermod_explorer.scene.drawing.colour_distance import appearances, distances, from_polar, to_polar
from hypermod_explorer.theme import THEME

ALONE: str = THEME.neutral.alone  # a community of one, and a missing label
DISTINCT = 256  # colours that are chosen by distance; later ones are these, slightly altered
LIGHTNESS = np.linspace(0.44, 0.84, 11)  # what shows on white and on the dark theme alike
HUES = np.linspace(0, 2 * np.pi, 48, endpoint=False)
_CHROMA = np.array([0.07, 0.095, 0.12, 0.145, 0.17])
_SHADES_TOGETHER = (8, 4)  # parents, and children of each, whose shades are all kept apart from each other
_SHADE_LIGHTNESS = np.linspace(-0.15, 0.15, 13)  # how far a shade may be from its parent, in Oklch
_SHADE_CHROMA = (0.6, 0.8, 1.0, 1.2)
_SHADE_HUE = np.linspace(-0.16, 0.16, 5)


class Candidates:
    """A grid of colours, indexed by lightness, chroma and hue, each with its distance from the nearest in use."""

    def __init__(self, grid: tuple[np.ndarray, Floats] | None = None) -> None:
        self.colours, self._appearances = grid or _full_grid()
        self.room = np.where(self.colours == "", -1.0, np.inf)
        self.avoid([ALONE])

    def avoid(self, colours: Sequence[str], weight: float = 1.0) -> None:
        """Note that these colours are in use. A higher `weight` lets later colours come nearer to them."""
        for appearance in appearances(list(colours)):
            self.room = np.minimum(self.room, weight * distances(self._appearances, appearance))

    def take(self) -> str:
        """Return the colour that is farthest from all in use, and note that it is now in use."""
        colour = str(self.colours.flat[self.room.argmax()])
        self.avoid([colour])
        return colour


def _grid(lightness: Floats, chroma: Floats, hues: Floats) -> tuple[np.ndarray, Floats]:
    """Return the colours with these coordinates, and their appearances. A colour outside sRGB is ""."""
    axes = np.meshgrid(lightness, chroma, hues, indexing="ij")
    colours = from_polar(*(axis.ravel() for axis in axes))
    seen = appearances([colour or ALONE for colour in colours])
    return np.reshape(colours, axes[0].shape), seen.reshape(*axes[0].shape, *seen.shape[1:])


@cache
def _full_grid() -> tuple[np.ndarray, Floats]:
    return _grid(LIGHTNESS, _CHROMA, HUES)


@cache
def _community_colours(count: int) -> list[str]:
    """Return this many colours, beginning with Okabe and Ito's colour-blind-safe set."""
    colours = list(THEME.palettes.communities)
    candidates = Candidates()
    candidates.avoid(colours)
    return colours + [candidates.take() for _ in range(count - len(colours))]


COMMUNITY_COLOURS = _community_colours(16)


def community_colour(number: int) -> str:
    """Return the colour of the community whose letter has this number. B1 and B2 are shades of B's colour."""
    if is_nested(number):
        parent, place = parent_and_place(number)
        return _shades(parent, place + 1)[place]
    return COMMUNITY_COLOURS[number] if number < len(COMMUNITY_COLOURS) else nth(_community_colours(DISTINCT), number)


@cache
def _shades(parent: int, count: int) -> list[str]:
    """Return at least this many shades of a community's colour."""
    known = _first_shades().get(parent, [])
    if len(known) >= count:
        return known
    earlier = _shades(parent, count - 1) if count > 1 else []
    candidates = _near(community_colour(parent))
    candidates.avoid(earlier)
    if is_nested(parent):  # B1a must not pass for B2
        grandparent, _ = parent_and_place(parent)
        candidates.avoid(_shades(grandparent, _SHADES_TOGETHER[1])[: _SHADES_TOGETHER[1]], weight=1.5)
    return [*earlier, candidates.take()]


@cache
def _first_shades() -> dict[int, list[str]]:
    """Return the first shades of the first communities. They take turns, so that none gets only what is left."""
    parents, children = _SHADES_TOGETHER
    candidates = [_near(colour) for colour in COMMUNITY_COLOURS[:parents]]
    for parent, own in enumerate(candidates):
        own.avoid(COMMUNITY_COLOURS[:parent] + COMMUNITY_COLOURS[parent + 1 : parents])
    shades: dict[int, list[str]] = {parent: [] for parent in range(parents)}
    for _, parent in product(range(children), range(parents)):
        shades[parent].append(candidates[parent].take())
        for other, theirs in enumerate(candidates):
            theirs.avoid(shades[parent][-1:], weight=0.85 if other == parent else 1)  # siblings are drawn side by side
    return shades


def _near(colour: str) -> Candidates:
    """Return the colours that can pass for shades of this one."""
    lightness, chroma, hue = to_polar(colour)
    levels = (lightness + _SHADE_LIGHTNESS).clip(LIGHTNESS[0], LIGHTNESS[-1])
    chromas = (chroma * np.array(_SHADE_CHROMA)).clip(_CHROMA[0], _CHROMA[-1])
    candidates = Candidates(_grid(levels, chromas, hue + _SHADE_HUE))
    candidates.avoid([colour], weight=2)
    return candidates


def channels(colour: str) -> tuple[int, int, int]:
    """Return the red, green and blue of a hex colour, from 0 to 255."""
    red, green, blue = bytes.fromhex(colour[1:])
    return red, green, blue


def nth(palette: Sequence[str], number: int) -> str:
    """Return a palette's colour by number. Past its end the colours repeat, with their lowest bits changed."""
    lap, place = divmod(number, len(palette))
    changes = lap & 7, lap >> 3 & 7, lap >> 6 & 7
    return (
        "#" + bytes(channel ^ change for channel, change in zip(channels(palette[place]), changes, strict=True)).hex()
    )

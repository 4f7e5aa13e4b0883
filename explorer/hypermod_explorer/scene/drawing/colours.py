"""Colours for communities and labels. Each is as far as it can be from those before it (Glasbey et al., 2007)."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

import numpy as np

from hypermod.hypergraph import UNKNOWN
from hypermod.support.arrays import Floats
from hypermod_explorer.scene.drawing.colour_distance import appearances, distances, from_polar
from hypermod_explorer.theme import THEME

ALONE: str = THEME.neutral.alone  # a community of one, and a missing label
_DISTINCT = 256  # colours that are chosen by distance; later ones are these, slightly altered
_SHADES = 4  # most labels that can share a hue
_MOST_FAMILIES = 12
_FAMILY = re.compile(r"(.*\d)[ _-]?[^\W\d]|(.*[^\W\d_])(?:[^\w\s]|[\d_])*")
_LIGHTNESS = np.linspace(0.44, 0.84, 11)  # what shows on white and on the dark theme alike
_CHROMA = np.array([0.07, 0.095, 0.12, 0.145, 0.17])
_HUES = np.linspace(0, 2 * np.pi, 48, endpoint=False)
_FIRST_COMMUNITIES = 4  # nearly always on show, so the labels keep farthest from their colours
_USUAL_COMMUNITIES = 10
_LEAST_HUE_GAP = 0.6  # radians, between families


class _Candidates:
    """A grid of colours, each with its distance from the nearest that is in use."""

    def __init__(self) -> None:
        self.colours, self._appearances = _grid()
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

    def take_shades(self, count: int, taken_hues: list[float]) -> list[str]:
        """Return shades of one hue, from light to dark, and add that hue to `taken_hues`."""
        stride = min((len(_LIGHTNESS) - 1) // (count - 1), 4)
        runs = [
            np.arange(start, start + stride * count, stride) for start in range(len(_LIGHTNESS) - stride * (count - 1))
        ]
        room = self.room.max(axis=1)[runs].min(axis=1)  # by run and hue
        for hue in taken_hues:
            room[:, np.cos(_HUES - hue) > np.cos(_LEAST_HUE_GAP)] /= 10
        run, place = np.unravel_index(room.argmax(), room.shape)
        shades = [str(self.colours[level, self.room[level, :, place].argmax(), place]) for level in runs[run][::-1]]
        taken_hues.append(float(_HUES[place]))
        self.avoid(shades)
        return shades


@cache
def _grid() -> tuple[np.ndarray, Floats]:
    """Return the candidate colours and their appearances, indexed by lightness, chroma and hue."""
    axes = np.meshgrid(_LIGHTNESS, _CHROMA, _HUES, indexing="ij")
    colours = from_polar(*(axis.ravel() for axis in axes))
    seen = appearances([colour or ALONE for colour in colours])
    return np.reshape(colours, axes[0].shape), seen.reshape(*axes[0].shape, *seen.shape[1:])


@cache
def _community_colours(count: int) -> list[str]:
    """Return this many colours, beginning with Okabe and Ito's colour-blind-safe set."""
    colours = list(THEME.palettes.communities)
    candidates = _Candidates()
    candidates.avoid(colours)
    return colours + [candidates.take() for _ in range(count - len(colours))]


COMMUNITY_COLOURS = _community_colours(16)


def community_colour(number: int) -> str:
    """Return the colour of the community whose letter has this number, with A as 0."""
    return COMMUNITY_COLOURS[number] if number < len(COMMUNITY_COLOURS) else _nth(_community_colours(_DISTINCT), number)


def label_colours(counts: Mapping[str, int]) -> dict[str, str]:
    """Return a colour for each label value, given how many people have it.

    Related values, such as 1A and 1B or MP and MP*1, are shades of one hue. Year 1 and Year 2 are not related.
    """
    known = [value for value in counts if value.lower() != UNKNOWN]
    families = _families(known)
    if len(families) == len(known):
        families.sort(key=lambda family: -counts[family[0]])  # a legend lists the largest
    else:
        families.sort(key=len, reverse=True)
    palette = _label_palette(tuple(map(len, families[:_DISTINCT])))
    ordered = (value for family in families for value in family)
    return dict.fromkeys(counts, ALONE) | {value: _nth(palette, place) for place, value in enumerate(ordered)}


def channels(colour: str) -> tuple[int, int, int]:
    """Return the red, green and blue of a hex colour, from 0 to 255."""
    red, green, blue = bytes.fromhex(colour[1:])
    return red, green, blue


def _families(values: Sequence[str]) -> list[list[str]]:
    """Group related label values. If the families would be too many or too large, each value stands alone."""
    by_stem = defaultdict(list)
    for value in values:
        match = _FAMILY.fullmatch(value[:200])
        by_stem[(match[1] or match[2]) if match else value].append(value)
    families = list(by_stem.values())
    if 1 < len(families) <= _MOST_FAMILIES and all(len(family) <= _SHADES for family in families):
        return families
    return [[value] for value in values]


@lru_cache(64)
def _label_palette(family_sizes: tuple[int, ...]) -> list[str]:
    """Return the colours for families of these sizes, in order, keeping clear of the communities' colours."""
    candidates = _Candidates()
    candidates.avoid(COMMUNITY_COLOURS[:_FIRST_COMMUNITIES], weight=1.2)
    candidates.avoid(COMMUNITY_COLOURS[_FIRST_COMMUNITIES:_USUAL_COMMUNITIES], weight=2.2)
    colours: list[str] = []
    hues: list[float] = []
    if max(family_sizes, default=1) == 1:
        colours += THEME.palettes.labels
        candidates.avoid(colours)
        family_sizes = family_sizes[len(colours) :]
    for size in family_sizes:
        colours += candidates.take_shades(size, hues) if size > 1 else [candidates.take()]
    return colours


def _nth(palette: Sequence[str], number: int) -> str:
    """Return a palette's colour by number. Past its end the colours repeat, with their lowest bits changed."""
    lap, place = divmod(number, len(palette))
    changes = lap & 7, lap >> 3 & 7, lap >> 6 & 7
    return (
        "#" + bytes(channel ^ change for channel, change in zip(channels(palette[place]), changes, strict=True)).hex()
    )

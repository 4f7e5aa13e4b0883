"""Colours for communities and for labels."""

import colorsys
import re
from collections import Counter, defaultdict
from collections.abc import Mapping

import numpy as np

from hypermod.hypergraph import UNKNOWN
from hypermod_explorer.theme import THEME

# Okabe and Ito's colour-blind-safe set first, then Paul Tol's muted one, then what can still be told apart.
COMMUNITY_COLOURS: list[str] = THEME.palettes.communities
ALONE: str = THEME.neutral.alone  # a community of one, and a missing label
_LABEL_HUES: list[str] = THEME.palettes.labels
_SHADES = 4  # most labels that can share a hue
_FAMILY = re.compile(r"(.*\d)[ _-]?[^\W\d]|(.*[^\W\d_])(?:[^\w\s]|[\d_])*")


class ColourPool:
    """Hands out the least used community colour."""

    def __init__(self) -> None:
        self._uses: Counter[str] = Counter()

    def next(self) -> str:
        return min(COMMUNITY_COLOURS, key=self._uses.__getitem__)

    def take(self) -> str:
        colour = self.next()
        self._uses[colour] += 1
        return colour

    def give_back(self, colour: str) -> None:
        self._uses[colour] -= 1


def label_colours(counts: Mapping[str, int]) -> dict[str, str]:
    """Related labels, such as 1A and 1B or MP and MP*1, are shades of one hue. Year 1 and Year 2 are not related."""
    colours = {value: ALONE for value in counts if value.lower() == UNKNOWN}
    families = defaultdict(list)
    for value in counts:
        if value not in colours:
            match = _FAMILY.fullmatch(value[:200])
            families[(match[1] or match[2]) if match else value].append(value)
    groups = list(families.values())
    if len(groups) == 1 or any(len(group) > _SHADES for group in groups):
        groups = [[value] for group in groups for value in group]
    for place, group in enumerate(groups):
        hue = _LABEL_HUES[(place * 2 + 2 if len(groups) == 2 else place) % len(_LABEL_HUES)]
        shifts = (
            np.linspace(0.22, -0.12, len(group))
            if len(group) > 1
            else [(0, 0.22, -0.14)[place // len(_LABEL_HUES) % 3]]
        )
        colours.update({value: _shade(hue, shift) for value, shift in zip(group, shifts, strict=True)})
    return colours


def channels(colour: str) -> tuple[int, int, int]:
    red, green, blue = bytes.fromhex(colour[1:])
    return red, green, blue


def _shade(colour: str, shift: float) -> str:
    hue, lightness, saturation = colorsys.rgb_to_hls(*(channel / 255 for channel in channels(colour)))
    shaded = colorsys.hls_to_rgb(hue, min(lightness + shift, 0.8), saturation)
    return "#" + bytes(round(channel * 255) for channel in shaded).hex()

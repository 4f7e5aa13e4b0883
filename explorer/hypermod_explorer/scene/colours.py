"""Colours for communities and for labels."""

import colorsys
import re
from collections import Counter, defaultdict
from collections.abc import Mapping

import numpy as np

from hypermod.hypergraph import UNKNOWN

# Okabe and Ito's colour-blind-safe set first, then Paul Tol's muted one, then what can still be told apart.
COMMUNITY_COLOURS = (
    "#0072b2 #e69f00 #009e73 #cc79a7 #56b4e9 #d55e00 #332288 #e3cf27 #882255 #999933 "
    "#7fd3c0 #aa4499 #663311 #f4a6a0 #115544 #b3a5f0"
).split()
ALONE = "#a3a9b3"  # a community of one, and a missing label
_LABEL_HUES = "#d4a514 #96572f #8a5cd0 #4f9d2f #3568d4 #e0344a #12a3ab #e25fb0 #f07c22 #56637a #9cb022 #7a1f5c".split()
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

"""Colours for labels. A label has a community's colour if, and only if, they are the same people."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np

from hypermod.hypergraph import UNKNOWN
from hypermod.support.arrays import Ints
from hypermod_explorer.scene.drawing.colour_distance import appearances, from_polar
from hypermod_explorer.scene.drawing.colours import (
    ALONE,
    COMMUNITY_COLOURS,
    DISTINCT,
    HUES,
    LIGHTNESS,
    Candidates,
    community_colour,
    nth,
)
from hypermod_explorer.theme import THEME

_SHADES = 4  # most labels that can share a hue
_MOST_FAMILIES = 12
_FAMILY = re.compile(r"(.*\d)[ _-]?[^\W\d]|(.*[^\W\d_])(?:[^\w\s]|[\d_])*")
_FIRST_COMMUNITIES = 4  # nearly always on show, so the labels keep farthest from their colours
_USUAL_COMMUNITIES = 10
_FEW = 9  # labels that start from the theme's distinct hues; more lie further apart if chosen by distance alone
_LEAST_HUE_GAP = 0.6  # radians, between families

_QUANTITY = re.compile(r"(?P<word>[^\W\d]*)[ _<>≤≥]*(?P<number>-?\d+(?:\.\d+)?)(?P<span>\+|\s*[-–]\s*\d+)?")
_ORDER_WORD = re.compile(r"(?<![a-z])(age|grade|year|level|floor|rank|stage|score|cohort|seniority)s?(?![a-z])")
_BEFORE_GRADE_ONE = {"pre-k": -1.0, "pk": -1.0, "k": 0.0}
_MOST_OFF_SCALE = 2  # values such as "Teachers" in a column of years; with more, the column is one of categories
# Lightness, chroma and hue in degrees. The way from violet through red to sand avoids the first communities.
_SCALE = ((0.36, 0.15, 295), (0.57, 0.21, 368), (0.73, 0.16, 392), (0.89, 0.09, 450))

_SAME_FROM = 0.75  # Jaccard index from which a label and a community share a colour
_MISTAKEN_BELOW = 0.09  # distance in Oklab at which two dots in different drawings pass for one colour
_MOST_COMPARED = 64  # largest communities and labels; smaller ones are specks


def label_colours(counts: Mapping[str, int], column: str = "") -> dict[str, str]:
    """Return a colour for each label value, given how many people have it.

    Ordered values, such as grades, get a scale from dark to light. Related values, such as 1A and 1B or MP and MP*1,
    are shades of one hue.
    """
    known = [value for value in counts if value.lower() != UNKNOWN]
    if ordered := _in_order(known, column):
        return dict.fromkeys(counts, ALONE) | _on_scale(ordered, [value for value in known if value not in ordered])
    families = _families(known)
    if len(families) == len(known):
        families.sort(key=lambda family: -counts[family[0]])  # a legend lists the largest
    else:
        families.sort(key=len, reverse=True)
    palette = _palette(tuple(map(len, families[:DISTINCT])))
    values = (value for family in families for value in family)
    return dict.fromkeys(counts, ALONE) | {value: nth(palette, place) for place, value in enumerate(values)}


def colours_beside(counts: Mapping[str, int], column: str, values: Sequence[str], letters: Ints) -> dict[str, str]:
    """Return the labels' colours for a drawing beside some communities, given each person's label and letter.

    A label takes the colour of a community with the same people. Any other label keeps its usual colour, unless that
    could pass for a community's. A step of an ordered scale stays as it is, since another colour would break the order.
    """
    colours = label_colours(counts, column)
    shared = {value: community_colour(number) for value, number in _same_people(values, letters).items()}
    if _in_order([value for value in counts if value.lower() != UNKNOWN], column):
        return colours | shared
    communities = Counter(letters.tolist()).most_common(_MOST_COMPARED)
    on_show = [community_colour(number) for number, size in communities if size > 1]
    labels = [value for value, _ in Counter(values).most_common(_MOST_COMPARED)]
    others = [value for value in labels if value not in shared and colours[value] != ALONE]
    mistaken = [value for value in others if _gap(colours[value], on_show) < _MISTAKEN_BELOW]
    if mistaken:
        candidates = Candidates()
        candidates.avoid(on_show)
        candidates.avoid([colours[value] for value in others if value not in mistaken])
        for value in mistaken:
            colours[value] = max(colours[value], candidates.take(), key=lambda colour: _gap(colour, on_show))
    return colours | shared


def _same_people(values: Sequence[str], letters: Ints) -> dict[str, int]:
    """Return the letter of each label that is the same people as a community. People without the label do not count."""
    overlaps = Counter(zip(values, letters.tolist(), strict=True))
    overlaps = Counter({pair: people for pair, people in overlaps.items() if pair[0].lower() != UNKNOWN})
    with_label: Counter[str] = Counter()
    in_community: Counter[int] = Counter()
    for (value, number), people in overlaps.items():
        with_label[value] += people
        in_community[number] += people
    return {
        value: number
        for (value, number), people in overlaps.items()
        if people > 1 and people >= _SAME_FROM * (with_label[value] + in_community[number] - people)
    }


def _gap(colour: str, others: list[str]) -> float:
    """Return the distance from a colour to the nearest of the others, with full colour vision."""
    seen = appearances([colour, *others])[:, 0]
    return float(np.linalg.norm(seen[1:] - seen[0], axis=1).min(initial=np.inf))


def _in_order(values: Sequence[str], column: str) -> list[str]:
    """Return the values that are amounts, such as grades or ages, from low to high. Return none if too few are.

    Whole numbers alone do not show an order, since classes and teams are numbered too. So the column's name or the
    values must say so, unless there are fractions or ranges. A few plain words, such as "Teachers", are left out.
    """
    amounts = {value: _BEFORE_GRADE_ONE[value.lower()] for value in values if value.lower() in _BEFORE_GRADE_ONE}
    words_alone = [value for value in values if value not in amounts and not re.search(r"\d", value)]
    if len(words_alone) <= _MOST_OFF_SCALE:
        values = [value for value in values if value not in words_alone]
    matches = [_QUANTITY.fullmatch(value[:40]) for value in values if value not in amounts]
    found = [match for match in matches if match]
    words = {match["word"].lower() for match in found}
    if len(values) < 3 or len(found) < len(matches) or len(words) != 1:
        return []
    is_measured = words == {""} and any(match["span"] or "." in match["number"] for match in found)
    if not (is_measured or _ORDER_WORD.search(f"{column.lower()} {words.pop()}")):
        return []
    numbered = (value for value in values if value not in amounts)
    amounts = amounts | {value: float(match["number"]) for value, match in zip(numbered, found, strict=True)}
    return sorted(values, key=amounts.__getitem__)


def _on_scale(ordered: Sequence[str], others: Sequence[str]) -> dict[str, str]:
    """Return a step of the scale for each ordered value, and for each other value a colour that is far from it."""
    colours = dict(zip(ordered, _scale(len(ordered)), strict=True))
    if others:
        candidates = Candidates()
        candidates.avoid([*colours.values(), *COMMUNITY_COLOURS[:_USUAL_COMMUNITIES]])
        colours |= {value: candidates.take() for value in others}
    return colours


def _scale(count: int) -> list[str]:
    """Return colours that grow lighter at every step, so that their order shows without colour vision too."""
    steps = np.linspace(0, len(_SCALE) - 1, count)
    lightness, chroma, hue = (np.interp(steps, range(len(_SCALE)), stops) for stops in zip(*_SCALE, strict=True))
    ever_paler = [from_polar(lightness, share * chroma, np.radians(hue)) for share in (1, 0.9, 0.8, 0.6, 0)]
    return [next(filter(None, choices)) for choices in zip(*ever_paler, strict=True)]  # the first that sRGB has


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
def _palette(family_sizes: tuple[int, ...]) -> list[str]:
    """Return the colours for families of these sizes, in order, keeping clear of the communities' colours."""
    candidates = Candidates()
    candidates.avoid(COMMUNITY_COLOURS[:_FIRST_COMMUNITIES], weight=1.2)
    candidates.avoid(COMMUNITY_COLOURS[_FIRST_COMMUNITIES:_USUAL_COMMUNITIES], weight=2.2)
    colours: list[str] = []
    hues: list[float] = []
    if max(family_sizes, default=1) == 1:
        colours += THEME.palettes.labels[: None if len(family_sizes) <= _FEW else 2]
        candidates.avoid(colours)
        family_sizes = family_sizes[len(colours) :]
    for size in family_sizes:
        colours += _take_shades(candidates, size, hues) if size > 1 else [candidates.take()]
    return colours


def _take_shades(candidates: Candidates, count: int, taken_hues: list[float]) -> list[str]:
    """Return shades of one hue, from light to dark, and add that hue to `taken_hues`."""
    stride = min((len(LIGHTNESS) - 1) // (count - 1), 4)
    runs = [np.arange(start, start + stride * count, stride) for start in range(len(LIGHTNESS) - stride * (count - 1))]
    room = candidates.room.max(axis=1)[runs].min(axis=1)  # by run and hue
    for hue in taken_hues:
        room[:, np.cos(HUES - hue) > np.cos(_LEAST_HUE_GAP)] /= 10
    run, place = np.unravel_index(room.argmax(), room.shape)
    levels = runs[run][::-1]
    shades = [str(candidates.colours[level, candidates.room[level, :, place].argmax(), place]) for level in levels]
    taken_hues.append(float(HUES[place]))
    candidates.avoid(shades)
    return shades

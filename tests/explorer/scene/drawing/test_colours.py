"""Distances are CIEDE2000, by ColorAide. About 2 can just be seen side by side; 10 is plainly another colour."""

from collections import Counter
from functools import cache
from itertools import combinations, product

import numpy as np
import pytest
from coloraide import Color

from hypermod_explorer.model.letters import child_letters
from hypermod_explorer.scene.drawing.colour_distance import appearances
from hypermod_explorer.scene.drawing.colours import ALONE, community_colour
from hypermod_explorer.scene.drawing.label_colours import colours_beside, label_colours
from hypermod_explorer.theme import THEME

DEFICIENCIES = ("protan", "deutan", "tritan")
LABELS = {
    "primary school": [*(f"{year}{letter}" for year in range(1, 6) for letter in "AB"), "Teachers"],
    "high school": "2BIO1 2BIO2 2BIO3 MP MP*1 MP*2 PC PC* PSI*".split(),
    "departments": [f"the department of {letter}" for letter in "abcdefghijk"],
    "three": ["arts", "law", "science"],
}


@cache
def seen(colour, deficiency=None):
    return Color(colour).filter(deficiency, 1, method="machado").clip() if deficiency else Color(colour)


def nearest(pairs):
    """The least distance with full colour vision, and the least with any deficiency."""
    pairs = list(pairs)
    least = [
        min(seen(one, vision).delta_e(seen(other, vision), method="2000") for one, other in pairs)
        for vision in (None, *DEFICIENCIES)
    ]
    return least[0], min(least[1:])


def communities(count):
    return [community_colour(number) for number in range(count)]


def colours_of(values):
    return list(label_colours(dict.fromkeys(values, 1)).values())


def test_colours_are_seen_as_a_colour_library_sees_them():
    for colour, visions in zip(communities(12), appearances(communities(12)), strict=True):
        for vision, coordinates in zip((None, *DEFICIENCIES), visions, strict=True):
            assert coordinates == pytest.approx(seen(colour, vision).convert("oklab").coords(), abs=0.002)


@pytest.mark.parametrize(("count", "full", "deficient"), [(6, 20, 10), (10, 15, 8), (14, 12, 6), (40, 5, 2.5)])
def test_communities_can_be_told_apart(count, full, deficient):
    distances = nearest(combinations(communities(count), 2))
    assert distances[0] > full and distances[1] > deficient


@pytest.mark.parametrize("name", LABELS)
def test_labels_can_be_told_apart_and_from_the_first_communities(name):
    colours = colours_of(LABELS[name])
    full, deficient = nearest(combinations([*colours], 2))
    assert full > 12 and deficient > 4.5
    full, deficient = nearest(product(colours, communities(4)))
    assert full > 12 and deficient > 4.5
    assert nearest(product(colours, communities(10)))[0] > 4.5


def test_two_labels_differ_plainly_for_every_reader():
    assert min(nearest([colours_of("FM")])) > 40


def test_no_colour_is_given_twice():
    assert len({*communities(5000), ALONE}) == 5001
    assert len({*colours_of([f"class {number}" for number in range(2000)]), ALONE}) == 2001


def test_the_largest_labels_get_the_clearest_colours():
    colours = label_colours({f"class {number}": number for number in range(400)})
    assert nearest(combinations(list(colours.values())[-14:], 2))[0] > 10


def test_every_colour_shows_on_both_papers():
    colours = communities(60) + colours_of(LABELS["primary school"])
    assert nearest(product(colours, [THEME.light.paper, THEME.dark.paper]))[0] > 15


def test_related_labels_share_a_hue():
    colours = label_colours(dict.fromkeys(["1A", "1B", "2A", "2B", "MP", "MP*1", "PC", "unknown"], 1))
    hue = {name: Color(colour).convert("oklch")["hue"] for name, colour in colours.items()}
    assert (hue["1A"], hue["MP"]) == pytest.approx((hue["1B"], hue["MP*1"]), abs=2)
    assert 30 < abs(hue["1A"] - hue["2A"]) < 330
    assert colours["unknown"] == ALONE


def hue_gap(one, other):
    gap = abs(seen(one).convert("oklch")["hue"] - seen(other).convert("oklch")["hue"])
    return min(gap, 360 - gap)


def test_few_labels_differ_in_hue():
    assert all(hue_gap(*pair) > 60 for pair in combinations(colours_of(["ADM", "MED", "NUR", "PAT"]), 2))


@pytest.mark.parametrize(
    ("column", "values"),
    [
        ("grade", ["K", "1", "2", "3", "10"]),
        ("group", ["Year 7", "Year 8", "Year 10"]),
        ("band", ["0-4", "5-14", "15-64", "65+"]),
        ("Age (years)", [str(age) for age in range(5, 12)]),
    ],
)
def test_ordered_labels_grow_lighter_for_every_reader(column, values):
    colours = label_colours(dict.fromkeys(sorted(values), 1), column)
    for vision in (None, *DEFICIENCIES):
        lightness = [seen(colours[value], vision).convert("lab")["lightness"] for value in values]
        assert min(np.diff(lightness)) > 4


def test_teachers_stand_beside_the_scale_of_years():
    years = [f"Year {year}" for year in range(1, 6)]
    colours = label_colours(dict.fromkeys(["Teachers", *years], 1), "year")
    assert [colours[year] for year in years] == list(label_colours(dict.fromkeys(years, 1), "year").values())
    assert min(Color(colours["Teachers"]).delta_e(colours[year], method="2000") for year in years) > 10


@pytest.mark.parametrize("column", ["class", "village", "label"])
def test_numbered_classes_are_not_ordered(column):
    assert list(label_colours(dict.fromkeys(map(str, range(25)), 1), column).values()) == colours_of(
        map(str, range(25))
    )


def test_children_are_shades_of_their_parent_and_can_be_told_apart():
    shades = {parent: [community_colour(child) for child in child_letters(parent)[:3]] for parent in range(8)}
    for parent, colours in shades.items():
        assert all(hue_gap(colour, community_colour(parent)) < 12 for colour in colours)
        assert nearest(combinations(colours, 2))[0] > 8
    full, deficient = nearest(combinations([colour for parent in range(5) for colour in shades[parent][:2]], 2))
    assert full > 8 and deficient > 4.5
    assert nearest(combinations([colour for colours in shades.values() for colour in colours], 2))[0] > 5


def test_a_label_has_a_communitys_colour_only_if_they_are_the_same_people():
    values = [str(number) for number in range(25) for _ in range(20)]
    letters = np.array(
        [min(int(value), 5 + (int(value) - 5) // 2) if int(value) > 4 else int(value) for value in values]
    )
    letters[0] = 1  # a stray changes nothing
    colours = colours_beside(Counter(values), "class", values, letters)
    assert [colours[str(number)] for number in range(5)] == communities(5)
    others = [colours[str(number)] for number in range(5, 25)]
    assert len(set(others)) == 20
    assert nearest(product(others, communities(15)))[0] > 5

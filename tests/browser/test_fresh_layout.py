"""A slice offers a layout of its own, and people glide to it."""

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.screen import Screen

SLICE = "data=simulated-school&k=2&min=2"
RECORD = """(window.seen = []), plot.renderers.find(({name}) => name == "nodes").data_source.properties.data.change
    .connect(() => seen.push(plot.renderers.find(({name}) => name == "nodes").data_source.data.x?.[0] ?? null))"""


def places_on_the_way(screen, offer, next_offer):
    """Take the offer, and return the distinct places at which the first person is painted until they rest."""
    screen.evaluate(RECORD)
    screen.press(offer)
    screen.shows(".layout-offer", next_offer)
    while screen.column("veil", "left"):
        screen.page.wait_for_timeout(100)
    expect(screen.page.locator(".names b").first).to_be_visible()
    return set(screen.page.evaluate("seen")) - {None}


def assert_links_end_at_people(screen):
    people = np.array(screen.column("nodes", "x"), dtype=np.float32)
    assert np.isin(np.array(screen.column("links", "x0"), dtype=np.float32), people).all()
    assert screen.column("nodes", "x") == screen.column("nodes", "x", "right")


@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_people_glide_to_the_slices_own_layout_unless_motion_is_reduced(tab, motion):
    screen = tab(SLICE, reduced_motion=motion)
    usual = screen.column("nodes", "x")
    places = places_on_the_way(screen, "Lay out this slice", "Usual layout")
    fresh = screen.column("nodes", "x")
    assert fresh != usual
    assert bool(places - {usual[0], fresh[0]}) == (motion != "reduce")
    assert_links_end_at_people(screen)
    screen.page.wait_for_url("**layout=1**")


def test_an_exported_page_has_both_layouts_and_the_whole_data_offers_none(tab, browser, tmp_path):
    screen = tab(SLICE)
    offline = Screen(browser, screen.export("HTML", tmp_path).as_uri()).open()
    usual = offline.column("nodes", "x")
    for one in (screen, offline):
        places_on_the_way(one, "Lay out this slice", "Usual layout")
    assert offline.column("nodes", "x") == screen.column("nodes", "x") != usual
    assert_links_end_at_people(offline)
    places_on_the_way(offline, "Usual layout", "Lay out this slice")
    assert offline.column("nodes", "x") == usual
    offline.page.close()
    assert offline.faults == []
    expect(screen.open("data=simulated-school").page.locator(".layout-offer")).to_be_hidden()

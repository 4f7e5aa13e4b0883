"""Slicing by the kind of period."""

from urllib.parse import parse_qs

import pytest

import hypermod
from hypermod import Hypergraph, InputError
from hypermod.data.clock import DAY, HOUR
from hypermod.support.progress import silent
from hypermod_explorer.model.periods import periods_of, slice_to, sliced_period
from hypermod_explorer.model.selection import slice_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.model.url_query import query_of, settings_from
from hypermod_explorer.model.view_state import ViewState


@pytest.fixture(scope="module")
def school():
    return DatasetStore().open("simulated-school", silent)


def is_break(time):
    return 10 * HOUR <= time % DAY < 10 * HOUR + 1200 or 12 * HOUR <= time % DAY < 13 * HOUR


@pytest.mark.parametrize("kind", ["apart", "mixing"])
def test_during_keeps_the_meetings_of_the_timetable(school, kind):
    expected = [time for time in school.hypergraph.times if is_break(time) == (kind == "mixing")]
    assert sorted(slice_of(school, Settings(during=kind)).times) == sorted(expected)


def test_during_combines_with_the_rest_of_the_slice_and_meetings_are_counted_last(school):
    settings = Settings(start="day 2 11:00", during="mixing", without=("Teachers",), min_meetings=2)
    expected = school.hypergraph.slice("day 2 12:00", "day 2 13:00", without={"class": "Teachers"}, min_meetings=2)
    assert slice_of(school, settings).edge_counts == expected.edge_counts


def test_during_is_in_the_address():
    query = query_of(Settings(during="mixing"), ViewState())
    assert "during=mixing" in query
    assert settings_from(parse_qs(query), "simulated-school") == (Settings(during="mixing"), [])
    assert settings_from({"during": ["lunch"]}, "example")[1] == ["during=lunch"]


def test_a_slice_to_a_period_is_known_as_that_period(school):
    for period in periods_of(school):
        assert sliced_period(school, Settings(**slice_to(school, period))) == period
    assert sliced_period(school, Settings(start="12:00", end="13:00")) is None


def test_data_without_periods_says_why_it_cannot_be_sliced_to_them():
    with pytest.raises(InputError, match="has no times"):
        slice_of(Dataset("example", hypermod.read("example")), Settings(during="apart"))
    with pytest.raises(InputError, match="No periods stand out"):
        slice_of(Dataset("flat", Hypergraph([(1, 2), (2, 3)], times=[0, 20])), Settings(during="mixing"))

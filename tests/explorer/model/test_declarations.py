from dataclasses import replace
from urllib.parse import parse_qs

import pytest
from hypothesis import given

from hypermod import InputError
from hypermod_explorer.model.declaration import Affects
from hypermod_explorer.model.settings import SETTINGS, Settings
from hypermod_explorer.model.url_query import query_of, settings_from, view_state_from
from hypermod_explorer.model.view_state import ViewState
from tests.strategies import records


@given(records(Settings), records(ViewState))
def test_an_address_holds_every_setting(settings, view_state):
    view_state = view_state.settled()
    query = parse_qs(query_of(settings, view_state))
    assert settings_from(query, "other") == (settings, [])
    assert view_state_from(query) == (view_state, [])


@pytest.mark.parametrize(
    ("name", "text"),
    [("k", "1"), ("k", "2.5"), ("component", "0"), ("resolution", "nan"), ("resolution", "inf"), ("seed", "-1")],
)
def test_a_refusal_names_the_rule_and_the_value(name, text):
    with pytest.raises(InputError, match=f"must be {SETTINGS[name].rule}, not '{text}'"):
        SETTINGS[name].parsed(text)


def test_a_key_changes_with_just_the_settings_that_matter():
    plain = Settings()
    assert replace(plain, links="density", layout=2).key(Affects.RESULTS) == plain.key(Affects.RESULTS)
    assert replace(plain, seed=1).key(Affects.RESULTS) != plain.key(Affects.RESULTS)
    assert replace(plain, seed=1, resolution=2).key(Affects.POSITIONS) == plain.key(Affects.POSITIONS)
    assert replace(plain, end="12:00").key(Affects.POSITIONS) != plain.key(Affects.POSITIONS)

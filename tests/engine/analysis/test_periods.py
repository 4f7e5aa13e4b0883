"""Periods, against brute force, planted timetables and the schools' known days."""

from itertools import pairwise, product

import numpy as np
import pytest
from scipy.stats import binom

import hypermod
from hypermod import Hypergraph, InputError
from hypermod.analysis import periods
from hypermod.analysis.periods import find_timetable, optimal_partition
from hypermod.data.clock import DAY, HOUR, Clock
from hypermod.hypergraph import amended
from tests.support import dataset

CLASSES = {person: person // 10 for person in range(40)}


def planted(times, is_mixing, seed=0, pairs=6, lasting=1):
    """Simulate pairs in four classes of ten. Each pair stays together for `lasting` of the times."""
    random = np.random.default_rng(seed)
    shape = (len(times) // lasting, pairs)
    first = random.integers(40, size=shape)
    crosses = random.random(shape) < np.where(is_mixing, 0.5, 0.05)[::lasting, None]
    other_class = (first // 10 + crosses * random.integers(1, 4, shape)) % 4
    second = other_class * 10 + (first + random.integers(1, 10, shape)) % 10
    groups = np.stack((first, second), axis=2).repeat(lasting, axis=0).reshape(-1, 2)
    return Hypergraph(groups.tolist(), times=np.repeat(times, pairs))


def mixing_times(table):
    return table.loc[table["kind"] == "mixing", ["start", "end"]].values.tolist()


@pytest.mark.parametrize("seed", range(12))
def test_no_other_way_to_cut_a_series_costs_less(seed):
    random = np.random.default_rng(seed)
    trials = random.integers(1, 40, 8)
    successes = random.binomial(trials, random.choice([0, 0.1, 0.5, 1], 4).repeat(2))
    penalty = random.uniform(0.5, 12)

    def deviance(begin, end):
        n, c = trials[begin:end], successes[begin:end]
        return 2 * (binom.logpmf(c, n, c / n) - binom.logpmf(c, n, c.sum() / n.sum())).sum()

    costs = {(begin, end): deviance(begin, end) + penalty for end in range(9) for begin in range(end)}
    every = ([0, *(1 + np.flatnonzero(cuts)), 8] for cuts in product((0, 1), repeat=7))
    least = min(sum(costs[segment] for segment in pairwise(cuts)) for cuts in every)
    found = optimal_partition(trials, successes, penalty)
    assert sum(costs[segment] for segment in pairwise(found)) == pytest.approx(least)


def test_the_simulated_schools_timetable_is_recovered_exactly():
    table = periods(hypermod.read("simulated-school"))
    breaks = [(10 * HOUR, 10 * HOUR + 1200), (12 * HOUR, 13 * HOUR)]
    assert mixing_times(table) == [[day + start, day + end] for day in (0, DAY) for start, end in breaks]
    assert list(table.columns) == ["start", "end", "kind", "crossing"]
    assert list(table["kind"]) == ["apart", "mixing", "apart", "mixing", "apart"] * 2


def test_a_pair_counts_once_at_each_time_whatever_groups_it_is_in():
    school = hypermod.read("simulated-school")
    classes = school.labels["class"]
    meetings = hypermod.hypergraph.meetings_of(school)
    seen = set()
    for row, time in enumerate(school.times):
        members = [meetings.ids[member] for member in meetings.groups.row(row)]
        seen |= {(time, one, other) for one in members for other in members if one < other}
    for period in periods(school, "class").itertuples():
        crosses = [classes[one] != classes[other] for time, one, other in seen if period.start <= time < period.end]
        assert period.crossing == pytest.approx(np.mean(crosses))


@pytest.mark.parametrize(("seed", "lasting"), list(product(range(3), (1, 9))))
def test_a_flat_day_has_no_periods_even_if_contacts_last(seed, lasting):
    times = np.arange(8 * HOUR, 16 * HOUR, 20)
    table = periods(planted(times, times < 0, seed, lasting=lasting), CLASSES)
    assert table.empty
    assert list(table.columns) == ["start", "end", "kind", "crossing"]


def test_a_few_long_contacts_seldom_pass_for_periods():
    times = np.arange(0, 2 * HOUR, 20)
    flat_logs = (planted(times, times < 0, seed, pairs=4, lasting=6) for seed in range(40))
    assert sum(not periods(log, CLASSES).empty for log in flat_logs) <= 2


@pytest.mark.parametrize(
    ("step", "length", "mixing"),
    [
        (1, 1200, [400, 600]),
        (10, 2 * HOUR, [2400, 3120]),
        (20, 8 * HOUR, [4 * HOUR, 5 * HOUR]),
        (HOUR, 90 * DAY, [30 * DAY, 44 * DAY]),
        (DAY, 700 * DAY, [200 * DAY, 260 * DAY]),
    ],
)
def test_the_bins_fit_logs_of_minutes_and_of_years(step, length, mixing):
    times = np.arange(0, length, step)
    log = planted(times, (mixing[0] <= times) & (times < mixing[1]), pairs=12)
    (found,) = mixing_times(periods(log, CLASSES))
    assert found == pytest.approx(mixing, abs=step)


def test_in_a_log_of_months_whole_days_can_be_a_period():
    times = (DAY * np.arange(60)[:, None] + np.arange(9 * HOUR, 12 * HOUR, 300)).ravel()
    assert mixing_times(periods(planted(times, (times // DAY) // 10 == 2), CLASSES)) == [[20 * DAY, 30 * DAY]]
    assert periods(planted(times, times < 0), CLASSES).empty


def test_a_night_ends_a_period_but_is_no_finding():
    times = (DAY * np.arange(2)[:, None] + np.arange(9 * HOUR, 15 * HOUR, 20)).ravel()
    assert periods(planted(times, times > DAY), CLASSES).empty
    table = periods(planted(times, (times >= 14 * HOUR) & (times < DAY + 10 * HOUR)), CLASSES)
    assert mixing_times(table) == [[14 * HOUR, 15 * HOUR], [DAY + 9 * HOUR, DAY + 10 * HOUR]]


def test_bins_of_a_day_begin_at_midnight_after_a_change_to_summer_time():
    clock = Clock(HOUR, dated=True, changes=((20 * DAY, 2 * HOUR),))
    times = np.arange(80) * DAY + 10 * HOUR
    log = amended(planted(times, times > 40 * DAY, pairs=30), clock=clock)
    bounds = [clock.write(period.start) for period in find_timetable(log, CLASSES).periods]
    assert bounds == ["1970-01-01 00:00", "1970-02-10 00:00"]


def test_communities_can_be_given_in_every_form():
    school = hypermod.read("simulated-school")
    result = hypermod.detect(school.components()[0], resolution="auto")
    by_person = {person: number for number, members in enumerate(result.communities) for person in members}
    for communities in (result, [result], result.communities, by_person):
        assert periods(school, communities).equals(periods(school))


def test_one_community_or_one_moment_has_no_periods():
    assert periods(Hypergraph([(1, 2), (2, 3), (1, 3)], times=[0, 500, 900])).empty
    assert periods(Hypergraph([(1, 2), (2, 11)], times=[5, 5]), CLASSES).empty


def test_bad_input_is_refused_with_its_cause():
    with pytest.raises(InputError, match="has no times"):
        periods(Hypergraph([(1, 2)]))
    log = Hypergraph([(1, 2), (2, 3)], times=[0, 20])
    with pytest.raises(InputError, match="more than one community"):
        periods(log, [[1, 2], [2, 3]])
    with pytest.raises(InputError, match="None of the people"):
        periods(log, [["Ann"]])


def test_the_primary_school_mixes_at_lunch():
    found = mixing_times(periods(dataset("primary")))
    for day in (0, 1):
        assert found[day] == pytest.approx([day * DAY + 12 * HOUR, day * DAY + 14 * HOUR + 300], abs=300)


def test_the_high_school_has_its_break_of_a_quarter_of_an_hour():
    in_france = np.array(mixing_times(periods(dataset("high")))) + HOUR
    starts, ends = (in_france % DAY).T
    is_break = starts == 9 * HOUR + 55 * 60
    assert ends[is_break] == pytest.approx([10 * HOUR + 600] * 4, abs=300)

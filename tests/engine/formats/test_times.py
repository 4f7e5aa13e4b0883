"""Clocks: time units, compact dates, weeks, summer time, stray intervals and time that runs backwards."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest

from hypermod import InputError, read
from hypermod.analysis import tick_length
from hypermod.data.clock import DAY, HOUR
from hypermod.formats.building import from_files
from hypermod.formats.files import File
from hypermod.formats.options import ReadOptions
from hypermod.support.progress import silent
from tests.support import content, real

PEOPLE = ("Ada", "Ben", "Cat", "Dan", "Eve", "Fay")
PARIS = ZoneInfo("Europe/Paris")


def pairs(count, seed=0):
    random = np.random.default_rng(seed)
    return [random.choice(PEOPLE, 2, replace=False).tolist() for _ in range(count)]


def log_of(times, header=("time",)):
    """Return the rows of a log with a random pair at each time. A time may be a tuple of several cells."""
    cells = [time if isinstance(time, tuple) else (time,) for time in times]
    return [(*header, "i", "j"), *((*when, *pair) for when, pair in zip(cells, pairs(len(cells)), strict=True))]


def shown(data):
    return [data.about.clock.write(time) for time in np.unique(data.times)]


def warnings_of(data):
    return " ".join(data.about.warnings)


@pytest.mark.parametrize("unit", [0.001, 0.1, 1 / 3, 20, 300, DAY])
@pytest.mark.parametrize("header", [("time",), ("start", "duration"), ("start", "end")])
def test_a_time_unit_scales_the_clock_and_never_changes_the_groups(write, unit, header):
    random = np.random.default_rng(1)
    starts, lengths = np.sort(random.integers(1500, 1600, 300)), random.integers(1, 6, 300)
    columns = {"time": starts, "start": starts, "duration": lengths, "end": starts + lengths}
    path = write(log_of(list(zip(*(columns[name] for name in header), strict=True)), header))
    plain, scaled = read(path), read(path, time_unit=unit)
    assert content(scaled)[0] == content(plain)[0]
    assert np.sort(scaled.times) == pytest.approx(np.sort(plain.times) * unit)
    assert tick_length(scaled) == pytest.approx(tick_length(plain) * unit, rel=0.01)


def test_a_time_unit_is_suggested_for_steps_and_not_for_seconds(write):
    steps = write(log_of(np.repeat(range(1500, 1600), 3).tolist()))
    assert "--time-unit 20" in warnings_of(read(steps))
    assert not read(steps, time_unit=20).about.warnings
    assert not read(write(log_of(np.repeat(range(30_000, 32_000, 20), 3).tolist()))).about.warnings


def test_beside_written_times_the_unit_is_that_of_the_durations(write):
    data = read(write(log_of([("2024-03-12 08:00", 2), ("2024-03-12 08:05", 1)], ("start", "duration"))), time_unit=60)
    assert shown(data) == ["2024-03-12 08:00", "2024-03-12 08:01", "2024-03-12 08:05"]


@pytest.mark.parametrize("unit", [0, -20, float("nan"), float("inf"), "20", 1e30])
def test_an_impossible_time_unit_is_refused(write, unit):
    with pytest.raises(InputError, match="time unit"):
        read(write(log_of([1, 2, 3])), time_unit=unit)


@pytest.mark.parametrize(
    "form", ["%Y%m%d%H%M%S", "%Y%m%d%H%M", "%Y%m%dT%H%M%S", "%Y%m%d_%H%M%S", "%Y%m%d %H%M%S", "%y%m%d%H%M%S"]
)
def test_compact_stamps_are_dates_and_times(write, form):
    times = [datetime(2024, 2, 28, 23, 58) + timedelta(minutes=71 * step) for step in range(30)]
    data = read(write(log_of([f"{time:{form}}" for time in times])))
    assert shown(data) == [f"{time:%Y-%m-%d %H:%M}" for time in times]


@pytest.mark.parametrize("form", ['"{:,}"', "{:.13E}"])
def test_compact_stamps_that_a_spreadsheet_has_formatted_are_still_dates(write, form):
    data = read(write(log_of([form.format(stamp) for stamp in (20240312075940, 20240313080020)])))
    assert shown(data) == ["2024-03-12 07:59:40", "2024-03-13 08:00:20"]


def test_unix_time_that_lies_centuries_ahead_is_doubted(write):
    assert "after the year 2100" in warnings_of(read(write(log_of(["2.02403E+13", "2.02404E+13"]))))


def test_compact_dates_are_days_alone_or_beside_a_time(write):
    assert shown(read(write(log_of([20240131, 20240201], ["date"])))) == ["2024-01-31 00:00", "2024-02-01 00:00"]
    data = read(write(log_of([(20240131, "083000"), (20240201, "130500")], ["date", "time"])))
    assert shown(data) == ["2024-01-31 08:30", "2024-02-01 13:05"]


@pytest.mark.parametrize("scale", [1, 1000])
def test_unix_time_is_not_taken_for_a_compact_date(write, scale):
    times = [1_710_230_400 + 20 * step for step in range(30)]
    assert sorted(read(write(log_of([time * scale for time in times]))).times) == times


def test_a_weekday_that_comes_again_is_a_week_later(write):
    rows = [("Mon", "Ada", "Ben"), ("Fri", "Ben", "Dan"), ("Mon", "Ben", "Cat"), ("Mon", "Ada", "Cat")]
    path = write([("day", "time", "i", "j"), *((day, "09:00", *pair) for day, *pair in rows)])
    data = read(path)
    assert (data.edge_counts, shown(data)) == ({2: 4}, ["day 1 09:00", "day 5 09:00", "day 8 09:00"])
    assert "--join clock" in warnings_of(data)
    assert read(path, join="clock").edge_counts == {2: 1, 3: 1}


def test_a_column_of_weeks_tells_mondays_apart_in_any_order(write):
    data = read(write(log_of([(2, "Mon", "09:00"), (1, "Tue", "09:00"), (1, "Mon", "09:00")], ("week", "day", "time"))))
    assert shown(data) == ["day 1 09:00", "day 2 09:00", "day 8 09:00"]


@pytest.mark.parametrize("first_day", [datetime(2025, 3, 27), datetime(2025, 10, 23)])
@pytest.mark.parametrize("source", ["csv", "parquet", "frame"])
def test_the_clock_shows_local_time_on_both_sides_of_a_change(tmp_path, first_day, source):
    times = [(first_day + timedelta(days=day, hours=10, minutes=15)).replace(tzinfo=PARIS) for day in range(7)]
    header, *rows = log_of(times)
    frame = pd.DataFrame(rows, columns=header)
    frame.to_csv(tmp_path / "log.csv", index=False)
    frame.to_parquet(tmp_path / "log.parquet")
    data = read(frame if source == "frame" else tmp_path / f"log.{source}")
    assert sorted(data.times) == [time.timestamp() for time in times]
    assert shown(data) == [f"{time:%Y-%m-%d} 10:15" for time in times]
    assert data.slice("10:00", "10:30").meeting_count == len(times)
    assert data.slice("day 6 10:00", "day 6 10:30").times.tolist() == [times[5].timestamp()]


def test_every_time_of_the_hour_that_comes_twice_can_be_written_and_read_back(write):
    seconds = datetime(2025, 10, 26, tzinfo=PARIS).timestamp() + np.arange(0, 6 * HOUR, 900)
    data = read(write(log_of([datetime.fromtimestamp(time, PARIS).isoformat() for time in seconds])))
    clock = data.about.clock
    assert [clock.hour(time) for time in seconds] == [f"{datetime.fromtimestamp(t, PARIS):%H:%M}" for t in seconds]
    assert [clock.read(clock.write(time), seconds[0])[0] for time in seconds] == seconds.tolist()


@pytest.mark.parametrize(("row", "shift"), [(0, (-7, 0)), (0, (3, 3)), (500, (0, 1)), (999, (0, 7))])
def test_one_interval_off_the_grid_changes_neither_the_tick_nor_the_groups(write, row, shift):
    random = np.random.default_rng(2)
    starts = 30_000 + 20 * np.sort(random.integers(0, 900, 1000))
    bounds = np.column_stack((starts, starts + 20 * random.integers(1, 5, 1000)))
    clean = read(write(log_of(list(map(tuple, bounds)), ("start", "end"))))
    bounds[row] += shift
    stray = read(write(log_of(list(map(tuple, bounds)), ("start", "end"))))
    assert (stray.about.tick, content(stray)) == (20, content(clean))
    assert "All but 1 row" in warnings_of(stray)


def test_time_that_runs_backwards_is_doubted_and_the_offered_flag_mends_it(write):
    day = list(range(30_000, 31_000, 20))
    path = write(log_of(day + day))
    assert "Time runs backwards at line 52" in warnings_of(read(path))
    mended = read(path, join="days")
    assert (sorted(mended.times), mended.about.warnings) == (day + [DAY + time for time in day], ())
    assert "backwards" not in warnings_of(read(path, join="clock"))


def test_rows_in_no_order_or_in_reverse_raise_no_doubt_about_time(write):
    times = np.arange(30_000, 34_000, 20)
    for order in (times[::-1], np.random.default_rng(0).permutation(times)):
        assert "backwards" not in warnings_of(read(write(log_of(order.tolist()))))


def test_data_can_be_given_a_name_of_one_line(write):
    path = write(log_of([0, 20]))
    assert [read(source, name="Oak School").about.title for source in (path, "example", [(1, 2)])] == ["Oak School"] * 3
    for name in ("", "two\nlines", "x" * 101, 7):
        with pytest.raises(InputError, match="name must be one line"):
            read(path, name=name)


def test_two_files_opened_together_are_named_after_both(write):
    files = [
        File(name, write(log_of([start, start + 20])).read_bytes()) for name, start in (("b.csv", 90), ("a.csv", 0))
    ]
    assert from_files(files, ReadOptions(), silent).about.title == "a.csv and b.csv"


def test_utahs_steps_give_two_school_days():
    data = read(real("utah"), join="days", time_unit=20)
    assert data.about.clock.describe(data.times.min(), data.times.max()) == "day 1, 08:57 to day 2, 15:01"
    assert (data.about.tick, sum(data.edge_counts.values())) == (20, 26_543)

"""The activity chart's clock."""

from hypermod import Hypergraph
from hypermod.data.clock import DAY, HOUR, Clock
from hypermod.hypergraph import amended
from hypermod_explorer.scene.activity import binned


def test_the_chart_follows_a_change_to_summer_time():
    times = [9 * HOUR, 9 * HOUR + 600, DAY + 8 * HOUR, DAY + 8 * HOUR + 600]
    log = amended(Hypergraph([(1, 2)] * 4, times=times), clock=Clock(HOUR, True, changes=((DAY, 2 * HOUR),)))
    chart = binned(log, 600).chart("10:10", "10:20")
    assert chart["starts"] == [f"1970-01-0{day} 10:{minute}0" for day in (1, 2) for minute in (0, 1)]
    assert chart["chosen"] == [False, True, False, True]
    assert [text for _, text in chart["hours"]] == ["10:00", "10:10"] * 2

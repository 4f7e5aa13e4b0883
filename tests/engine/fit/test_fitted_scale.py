import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from sklearn.metrics import adjusted_rand_score

import hypermod
from hypermod import Hypergraph, InputError, Phase, analysis, detect, hypermodularity
from hypermod.analysis.ensemble import in_one_piece
from hypermod.analysis.significance import rewiring_number
from hypermod.datasets.generators import ring, school
from hypermod.detection import accepted_scales, for_each, search_after
from hypermod.score import ranked
from hypermod.support.progress import silent
from hypermod.trace import is_pending, worked_out
from tests.support import dataset, largest, plain_q, random_part


@pytest.fixture(scope="module")
def simulated():
    return detect(largest(hypermod.read("simulated-school"), "all"), resolution="auto")


@pytest.fixture(scope="module")
def inline():
    with ThreadPoolExecutor(1) as executor:
        yield executor


def pupils_ari(result, column="class"):
    labels = np.array([result.component.labels[column][node] for node in result.component.nodes])
    return adjusted_rand_score(labels[labels != "Teachers"], result.membership[labels != "Teachers"])


def test_the_primary_school_falls_into_its_ten_classes():
    result = detect(largest(dataset("primary"), "all"), resolution="auto")
    assert (len(result.communities), pupils_ari(result)) == (10, 1)
    _, years, _, circles = result.levels
    assert len(years.communities) == 5
    assert len(circles.communities) > 20  # the classes are so dense that few resolutions divide them usefully
    assert [size["beta"] for size in result.fit.values()] == approx([2.39, 4.86, 5.93, 1.19], abs=0.005)
    assert [size["gamma"] for size in result.fit.values()] == approx([2.04, 10.71, 32.62, 1.75], abs=0.005)


def test_the_high_school_falls_into_its_nine_classes():
    result = detect(largest(dataset("high"), "all"), resolution="auto")
    assert (len(result.communities), pupils_ari(result)) == (9, approx(0.99, abs=0.005))


def test_the_simulated_school_has_years_classes_and_circles(simulated):
    years, classes, circles = simulated.levels
    assert (classes, simulated.scales, simulated.scored_by) == (simulated, (years, circles), "groups")
    assert (pupils_ari(classes), years.agreement["year"]["ari"] > 0.9) == (1, True)
    assert [level.rank for level in simulated.levels] == [1, 0, 2]
    assert classes.evidence > years.evidence > circles.evidence > 0


def test_every_level_has_its_own_fit_and_a_true_trace(simulated):
    part = simulated.component
    for level in simulated.levels:
        saved = json.loads(json.dumps(level.fit))
        assert hypermodularity(part, level.communities, weights="log", fit=saved) == level.q
        assert level.trace.start_q == approx(plain_q(part, level.trace.before(0), weights="log", fit=level.fit))
        for step, membership in level.trace.replay():
            if step.kept:
                assert step.q == approx(plain_q(part, membership, weights="log", fit=level.fit))
        assert ranked(level.trace.end()).tolist() == level.membership.tolist()
        assert level.trace[0].phase is Phase.BISECTION


def test_a_trace_is_worked_out_only_when_it_is_read():
    result = detect(largest(ring(9)), resolution="auto")
    (twin,) = for_each([replace(result.component, number=2)], lambda _: result)
    copied = pickle.loads(pickle.dumps(result))
    assert repr(result) and result._repr_html_() and repr(result.trace) and result.levels
    assert all(map(is_pending, (result.trace, twin.trace, copied.trace)))
    assert len(result.trace) > 0
    assert not is_pending(twin.trace)
    assert [step.q for step in copied.trace] == [step.q for step in result.trace]


def test_a_trace_that_was_stopped_can_be_read_later():
    def stop(task, share):
        raise KeyboardInterrupt

    result = detect(largest(ring(9)), resolution="auto")
    with pytest.raises(KeyboardInterrupt):
        worked_out(result.trace, stop)
    assert ranked(result.trace.end()).tolist() == result.membership.tolist()


def test_levels_leave_out_scales_that_are_not_nested(simulated):
    years, classes, _ = simulated.levels
    crossing = replace(years, membership=np.arange(len(years.membership)) % 3)
    old = replace(classes, scales=(crossing, years))
    assert (old.levels, len(accepted_scales(old))) == ((years, old), 3)
    assert detect(simulated.component).levels == ()


def test_the_notebook_summary_keeps_labels_as_text():
    data = Hypergraph(ring(9).uniform(3).groups(), labels={"<script>": {"1": "a", "2": "b"}})
    html = detect(largest(data), resolution="auto")._repr_html_()
    assert "9 communities" in html and "&lt;script&gt;" in html and "<script>" not in html


def test_labels_and_recording_change_nothing(simulated):
    again = detect(replace(simulated.component, labels={}), **simulated.settings, record=False)
    assert (again.communities, again.fit, again.trace) == (simulated.communities, simulated.fit, None)
    assert [scale.communities for scale in again.scales] == [scale.communities for scale in simulated.scales]


def test_auto_implies_the_search_and_log_weights_unless_they_are_given(simulated):
    assert (simulated.method, simulated.weights, simulated.resolution) == ("search", "log", "auto")
    part = largest(ring(9))
    given = detect(part, "spectral", resolution="auto", weights="once")
    assert (given.method, given.settings["weights"], len(given.communities)) == ("spectral", "once", 9)
    assert Phase.SEARCH not in {step.phase for step in given.trace}
    assert detect(part, resolution="auto", weighted=True).weights == "meetings"
    searched = search_after(given, 3, 1.0, silent)
    assert searched.settings == detect(part, resolution="auto", weights="once", seed=3).settings


def test_a_start_is_the_only_one_that_is_followed(simulated):
    years = simulated.scales[0]
    result = detect(simulated.component, resolution="auto", start=years.communities)
    assert (result.communities, result.scales) == (years.communities, ())


@pytest.mark.parametrize(("sets", "at_one"), [(8, 8), (9, 5), (30, 10)])
def test_the_ring_has_a_resolution_limit_that_the_fit_lifts(sets, at_one):
    part = largest(ring(sets))
    assert (len(part.nodes), len(part.edges)) == (5 * sets, 11 * sets)
    assert len(detect(part, "search").communities) == at_one
    assert pupils_ari(detect(part, resolution="auto"), "set") == 1


@pytest.mark.parametrize(("class_sizes", "k"), [([25] * 60, "all"), ([25] * 60, 3), (range(10, 50, 3), "all")])
def test_simulated_classes_are_all_found(class_sizes, k):
    data = school(class_sizes, 30)
    assert sorted(data.label_counts("class").values()) == list(class_sizes)
    assert pupils_ari(detect(largest(data, k), resolution="auto")) == 1


@pytest.mark.parametrize("k", ["all", 3])
def test_rewired_data_has_no_scale(k):
    part = largest(hypermod.read("simulated-school"), k)
    result = detect(in_one_piece(rewiring_number(part.edges, 0, 0), part.weights), resolution="auto")
    assert (len(result.communities), result.q, result.evidence, accepted_scales(result)) == (1, 0, 0, [])
    assert "No scale stands out" in result.note and "by whole groups and by pairs" in result.note
    assert result.levels == ()
    assert hypermodularity(result.component, result.communities, fit=result.fit) == approx(0)


def test_weights_that_are_shares_find_the_same_scale():
    part = largest(ring(9))
    assert len(detect(replace(part, weights=part.weights * 1e-200), resolution="auto").communities) == 9


def test_twins_each_get_their_own_scales(simulated):
    twins = [replace(simulated.component, number=number) for number in (1, 2)]
    assert [result.scales[0].component.number for result in for_each(twins, lambda _: simulated)] == [1, 2]


def test_chance_compares_the_evidence_of_whole_fits(simulated, inline):
    found = analysis.chance(simulated, 3, executor=inline)
    assert (found.statistic, found.observed, found.q) == ("evidence", simulated.evidence, simulated.q)
    assert (found.null, found.p) == ((0, 0, 0), 0.25)
    nothing = detect(random_part(0, 30, 80, [2, 3]), resolution="auto")
    assert analysis.chance(nothing, 3, executor=inline).p == 1


def test_stability_follows_each_scale(simulated, inline):
    years, classes, circles = (
        analysis.stability(level, 2, executor=inline)["stability"].mean() for level in simulated.levels
    )
    assert min(years, classes) > 0.95
    assert circles < classes


def test_nobody_stays_in_a_run_without_a_scale(inline):
    barely = detect(largest(hypermod.read("example")), resolution="auto")
    assert 0 < barely.evidence < 6
    assert analysis.stability(barely, 10, executor=inline)["stability"].max() < 0.8


def test_the_sweep_of_a_fitted_result_uses_its_method_and_weights(simulated, inline):
    row = analysis.across_resolution(simulated, [3], executor=inline).iloc[0]
    assert row["q"] == detect(simulated.component, "search", resolution=3, weights="log").q


def test_raising_from_progress_stops_the_fit(simulated):
    def stop(task, share):
        if "communities" in task:
            raise KeyboardInterrupt(task)

    with pytest.raises(KeyboardInterrupt, match="Fitting the scale"):
        detect(simulated.component, resolution="auto", progress=stop)


@pytest.mark.parametrize("groups", [[(1, 2)], [range(60)], [(1, 2), (2, 3, 4)], [(0, leaf) for leaf in range(1, 40)]])
def test_tiny_and_shapeless_components_have_no_scale(groups):
    assert accepted_scales(detect(largest(Hypergraph(groups), "all"), resolution="auto")) == []


@pytest.mark.parametrize("fit", [{}, {3: {"beta": 1}}, {3: {"beta": -1, "gamma": 1}}, {3: {"beta": 1, "gamma": None}}])
def test_a_bad_fit_is_named(fit):
    part = largest(ring(2))
    with pytest.raises(InputError, match="fit"):
        hypermodularity(part, [part.nodes], fit=fit)

import math
import re

import numpy as np
import pytest
from scipy import stats

from riskapp.engine import Options, analyze, parse_study
from tests.engine.test_distributions import PEERS
from tests.studies import cave_in, close, conditions, event_tree, fork, gate, initiators, result, risk, tunnel

METHODS = pytest.mark.parametrize("method", ["monte_carlo", "latin_hypercube"])
TRIALS = {"samples": 20_000}
UNIT = {"kind": "uniform", "minimum": 0, "maximum": 1}


def near(uncertainty, mean):
    return (
        0 < uncertainty.sampling_error < 0.02 * mean and abs(uncertainty.mean - mean) < 4 * uncertainty.sampling_error
    )


def single(law, options=TRIALS, **fields):
    return result(options, events=conditions(A=law), gates=[gate("T", "or", "A")], **fields)


@METHODS
@pytest.mark.parametrize(("law", "peer"), PEERS, ids=[law["kind"] for law, _ in PEERS])
def test_every_distribution_is_drawn_as_scipy_describes_it(law, peer, method):
    found = result(
        TRIALS | {"sampling": method},
        parameters=[{"name": "p", "value": law}],
        risks=[risk(count=1, damage={"repair": "p"})],
    ).risk.uncertainty
    assert found.mean == pytest.approx(peer.mean(), abs=4 * peer.std() / math.sqrt(20_000))
    assert found.standard_deviation == close(peer.std(), rel=0.04)
    for percent, value in found.percentiles.items():
        u = int(percent) / 100
        slack = 4 * math.sqrt(u * (1 - u) / 20_000)
        assert peer.ppf(u - slack) <= value <= peer.ppf(u + slack)
    assert sum(found.histogram.counts) == found.trials == 20_000
    below = np.cumsum(found.histogram.counts)[:-1] / 20_000
    assert below == pytest.approx(peer.cdf(np.array(found.histogram.edges[1:-1]) - 1e-12), abs=0.015)


def test_a_lognormal_of_error_factor_three_has_its_median_and_95th_percentile():
    law = {"kind": "lognormal", "mean": 1e-3, "error_factor": 3}
    found = single(law, TRIALS | {"sampling": "latin_hypercube"}).fault_trees[0].uncertainty
    assert (found.percentiles["50"], found.percentiles["95"]) == close((8.00e-4, 2.40e-3), rel=3e-3)


@pytest.mark.parametrize(("value", "mean"), [("p", 1 / 3), (UNIT, 1 / 4)])
def test_a_shared_parameter_is_drawn_once_and_equal_distributions_apart(value, mean):
    fields = {"parameters": [{"name": "p", "value": UNIT}], "gates": [gate("T", "and", "A", "B")]}
    (tree,) = result(TRIALS, events=conditions(A=value, B=value), **fields).fault_trees
    assert tree.probability == 0.25
    assert near(tree.uncertainty, mean)


def test_the_members_of_a_common_cause_group_share_one_draw():
    group = {"name": "g", "model": "beta", "members": ["A", "B"], "factors": [0]}
    found = result(
        TRIALS, events=conditions(A=UNIT, B=UNIT), gates=[gate("T", "and", "A", "B")], common_cause_groups=[group]
    )
    assert near(found.fault_trees[0].uncertainty, 1 / 3)


@pytest.mark.parametrize(
    ("law", "mean"),
    [
        ({"kind": "exponential", "rate": "p", "time": 2}, 1 - (1 - math.exp(-2)) / 2),
        ({"kind": "tested_standby", "rate": "p", "test_interval": 5, "time": 12}, 1 - (1 - math.exp(-2)) / 2),
        ({"kind": "beta", "alpha": "p + 1", "beta": 1}, 1 - math.log(3 / 2)),
        ({"kind": "discrete", "values": ["p", 0], "probabilities": ["p", "1 - p"]}, 1 / 3),
    ],
)
def test_the_argument_of_a_law_can_be_uncertain(law, mean):
    assert near(single(law, parameters=[{"name": "p", "value": UNIT}]).fault_trees[0].uncertainty, mean)


def test_the_same_seed_gives_the_same_result_and_another_does_not():
    first, again, other = (single(UNIT, TRIALS | {"seed": seed}).fault_trees[0].uncertainty for seed in (7, 7, 8))
    assert first == again
    assert first.mean != other.mean


@METHODS
def test_the_sampling_error_is_the_spread_of_the_mean_over_seeds(method):
    runs = [single(UNIT, {"samples": 400, "sampling": method, "seed": seed}) for seed in range(60)]
    means, errors = np.array([(u.mean, u.sampling_error) for run in runs for u in [run.fault_trees[0].uncertainty]]).T
    # Twenty hypercubes of twenty strata each are twenty times as precise here.
    expected = math.sqrt(1 / 12 / 400) / (20 if method == "latin_hypercube" else 1)
    assert errors.mean() == close(expected, rel=0.1)
    assert means.std() == close(expected, rel=0.3)


def counted(warning):
    return int(re.search(r"[\d,]+", warning.message)[0].replace(",", ""))


def test_probabilities_outside_their_range_are_clipped_and_counted():
    found = single({"kind": "normal", "mean": 0.5, "standard_deviation": 0.5})
    edges = found.fault_trees[0].uncertainty.histogram.edges
    assert (edges[0], edges[-1]) == (0, 1)
    assert "clipped, for “A”" in found.warnings[0].message
    assert counted(found.warnings[0]) == close(20_000 * 2 * stats.norm.cdf(-1), rel=0.04)


def test_trials_without_a_value_are_left_out_and_counted():
    rate = {"name": "rate", "value": {"kind": "normal", "mean": 1e-5, "standard_deviation": 1e-5}}
    found = single({"kind": "exponential", "rate": "rate"}, parameters=[rate])
    assert counted(found.warnings[0]) == 20_000 - found.fault_trees[0].uncertainty.trials
    assert counted(found.warnings[0]) == close(20_000 * stats.norm.cdf(-1), rel=0.06)


def test_sequences_and_the_loss_follow_one_draw_over_sections_and_risks():
    ways = fork("f", bad={"probability": UNIT, "sequence": "bad", "damage": {"repair": 6}}, fine={"rest": True})
    found = result(
        TRIALS,
        **tunnel(0, 1, 3),
        events=initiators(I=1),
        event_trees=[event_tree("E", ways)],
        risks=[risk("R1", top="I", event_tree="E"), risk("R2", count=1, event_tree="E")],
    )
    assert near(found.event_trees[0].uncertainty["bad"], 0.5)
    assert found.event_trees[1].uncertainty["bad"].percentiles["95"] == close(0.95, rel=0.01)
    assert near(found.risk.uncertainty, 12)
    assert found.risk.uncertainty.standard_deviation == close(24 / math.sqrt(12), rel=0.02)


def test_branches_that_are_drawn_apart_still_add_to_one():
    found = result(TRIALS, event_trees=[event_tree("E", fork("f", a={"probability": UNIT}, b={"probability": UNIT}))])
    a, b = found.event_trees[0].uncertainty.values()
    assert a.percentiles["5"] + b.percentiles["95"] == close(1)
    assert "scaled to add to 1" in found.warnings[0].message


@pytest.mark.parametrize(("weighting", "loss"), [("count", 2_447_730), ("at_least_one", 2_257_659.774446084)])
def test_variation_between_failures_is_no_uncertainty_of_the_expected_loss(weighting, loss):
    made = parse_study(cave_in() | {"weighting": weighting, "value_of_life": 1e-9})
    sampled = analyze(made, Options(samples=100))
    found = sampled.risk.uncertainty
    assert (found.mean, found.standard_deviation, found.histogram.counts) == (close(loss), 0, [100])
    assert sampled.risk.fn_bands is None


def test_sampling_a_tree_with_no_distribution_says_so():
    assert "No figure differed" in single(0.1).warnings[0].message


def test_the_bands_of_the_fn_curve_follow_an_uncertain_count():
    deaths = {"kind": "discrete", "values": [0, 2, 5], "probabilities": [0.5, 0.3, 0.2]}
    options = TRIALS | {"sampling": "latin_hypercube"}
    bands = result(options, **tunnel(0, 1, 3), risks=[risk(count=UNIT, damage={"deaths": deaths})]).risk.fn_bands
    for percent, curve in bands.items():
        count = int(percent) / 100
        assert dict(curve) == close({2: 0.5 * count, 5: 0.2 * count}, rel=0.01)


def test_the_bands_of_the_fn_curve_follow_an_uncertain_number_of_deaths():
    crowd = {"name": "crowd", "value": {"kind": "discrete", "values": [1, 8], "probabilities": [0.8, 0.2]}}
    rows = [risk(count=0.1, damage={"deaths": "crowd"}), risk("Other", count=0.02, damage={"deaths": 1})]
    bands = result(TRIALS, **tunnel(0, 1, 3), parameters=[crowd], risks=rows).risk.fn_bands
    assert (dict(bands["50"]), dict(bands["95"])) == (close({1: 0.12, 8: 0}), close({1: 0.12, 8: 0.1}))


def test_trials_that_do_not_fit_the_memory_budget_are_not_drawn():
    found = single(UNIT, {"samples": 10_000_000, "memory_budget": 50})
    assert found.fault_trees[0].uncertainty.trials < 50e6 / 8
    assert "can be raised" in found.warnings[0].message

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from riskapp.engine import Options, StudyError, analyze, parse_study
from riskapp.engine.analysis import Analysis
from riskapp.engine.simulation import parts
from riskapp.engine.simulation.distribution import distribution
from riskapp.engine.simulation.tally import Tally
from tests.studies import cave_in, close, conditions, event_tree, fork, gate, initiators, result, risk, study, tunnel

TRIALS = {"samples": 40_000}
UNIT = {"kind": "uniform", "minimum": 0, "maximum": 1}
TERMS = {"deductible": 1e6, "limit_each_loss": 5e6}
# By Panjer's recursion: P(any loss), four percentiles, and the probability of exceeding 2, 10 and 25 million.
LOCAL = 0.4048846341, {"90": 12.05e6, "95": 12.55e6, "99": 17.85e6, "99.5": 24.1e6}, (0.252059, 0.121879, 0.0028797)
WIDE = 0.1554225204, {"90": 4.05e6, "95": 12.05e6, "99": 53.6e6, "99.5": 70.8e6}, (0.109163, 0.069334, 0.0245561)


def worked_case(*project_wide, **fields):
    document = cave_in()
    events = [event | {"project_wide": event["name"] in project_wide} for event in document["events"]]
    return parse_study(document | {"events": events} | fields)


def exceeding(total, x):
    return min([1.0, *(share for at, share in total.exceedance if at <= x)])


def as_likely(probability, trials=TRIALS["samples"]):
    return pytest.approx(probability, abs=4 * math.sqrt(probability * (1 - probability) / trials))


def has_mean(total, mean):
    return abs(total.mean - mean) <= 4 * total.sampling_error + 1e-9 * abs(mean)


@pytest.mark.parametrize(("project_wide", "expected"), [((), LOCAL), (("D", "X"), WIDE)])
def test_the_worked_case_has_the_distribution_of_panjers_recursion(project_wide, expected):
    (any_loss, percentiles, beyond), trials = expected, 400_000
    found = analyze(worked_case(*project_wide, insurance=TERMS), Options(samples=trials))
    loss, simulation = found.risk.loss, found.risk.simulation
    assert found.warnings == []
    assert has_mean(loss, 2_447_730)
    assert loss.probability_of_any == as_likely(any_loss, trials)
    for percent, value in percentiles.items():
        assert loss.percentiles[percent] == pytest.approx(value, abs=4 * loss.percentile_errors[percent] + 1e-3 * value)
    assert [exceeding(loss, x) for x in (2e6, 10e6, 25e6)] == [as_likely(each, trials) for each in beyond]
    assert has_mean(simulation.deaths, 0.0568665)
    assert has_mean(simulation.insured, 1_141_376.25)
    assert simulation.insured.mean + simulation.retained.mean == close(loss.mean)
    assert (simulation.trials, simulation.input_draws) == (trials, trials)


def test_the_expected_insured_loss_and_the_worst_scenario_need_no_trials():
    found = analyze(worked_case(insurance=TERMS)).risk
    assert found.expected_insured_loss == close(1_141_376.25)
    # Repair, technology, delay, environment and buildings.
    assert (found.worst_scenario.loss, found.worst_scenario.section) == (2e6 + 3e5 + 175e4 + 5e5 + 8e6, "Portal")
    assert found.worst_scenario.expected_count == close((0.141 * 0.8 * 0.75 + 0.198 * 0.3 / 8 + 0.18 * 0.5 * 0.4) * 0.2)


@pytest.mark.parametrize(
    ("terms", "paid"),
    [
        ({}, 170),
        ({"covered": ["repair", "delay"]}, 120),
        ({"sub_limits": {"repair": 30}, "deductible": 15}, 85),
        ({"deductible": 100, "limit_each_loss": 60}, 60),
        ({"deductible": 500}, 0),
        ({"covered": []}, 0),
    ],
)
def test_the_terms_apply_to_each_loss_in_their_order(terms, paid):
    damage = {"repair": 100, "property_loss": 50, "delay_days": 2, "delay_cost_per_day": 10}
    rows = [risk(count=1, unit="probability", damage=damage), risk("Gain", count=1, damage={"repair": -9})]
    found = result({"samples": 50}, insurance=terms, risks=rows).risk
    assert (found.expected_insured_loss, found.simulation.insured.mean) == (paid, paid)


def test_an_aggregate_limit_caps_the_trial_and_so_needs_the_simulation():
    found = result(TRIALS, insurance={"aggregate_limit": 25}, risks=[risk(count=2, damage={"repair": 10})]).risk
    assert found.expected_insured_loss is None
    assert found.simulation.insured.largest == 25
    assert has_mean(found.simulation.insured, stats.poisson(2).expect(lambda n: np.minimum(10 * n, 25)))


def test_a_damage_that_is_a_distribution_has_no_exact_insured_loss():
    found = result(TRIALS, insurance={"deductible": 0.5}, risks=[risk(count=1, damage={"repair": UNIT})]).risk
    assert found.expected_insured_loss is None
    assert has_mean(found.simulation.insured, 1 / 8)


@pytest.mark.parametrize(("repair", "variance"), [(UNIT, 3 / 3), ("p", 3 / 3 + 9 / 12)])
def test_a_typed_distribution_is_drawn_for_each_failure_and_a_parameter_once_a_trial(repair, variance):
    found = result(TRIALS, parameters=[{"name": "p", "value": UNIT}], risks=[risk(count=3, damage={"repair": repair})])
    assert has_mean(found.risk.loss, 1.5)
    assert found.risk.loss.standard_deviation**2 == close(variance, rel=0.04)


def test_a_gamma_intensity_makes_the_count_negative_binomial():
    found = result(
        TRIALS,
        **tunnel(0, 1, 4),
        events=[*initiators(I={"kind": "gamma", "shape": 2, "scale": 0.5}), *conditions(A=0.5)],
        gates=[gate("T", "and", "I", "A")],
        risks=[risk(top="T", damage={"repair": 1})],
    ).risk
    assert [exceeding(found.loss, n) for n in range(8)] == [as_likely(stats.nbinom(2, 0.5).sf(n)) for n in range(8)]
    assert {each.name: each.share for each in found.simulation.tail_by_section} == close({"S1": 0.25, "S2": 0.75}, 0.1)


def test_a_probability_gives_one_event_at_most_and_a_fraction_of_a_death_is_a_chance():
    found = result(TRIALS, **tunnel(0, 1, 4), risks=[risk(count=0.6, unit="probability", damage={"deaths": 0.3})]).risk
    assert (found.simulation.deaths.largest, found.simulation.deaths.probability_of_any) == (1, as_likely(0.18))
    assert (found.loss.largest, found.loss.histogram, found.simulation.tail_by_risk) == (0, None, [])


def test_a_project_wide_condition_holds_for_the_cause_and_for_the_outcome_alike():
    ways = fork("f", bad={"top": "C", "damage": {"repair": 1}}, fine={"rest": True})
    found = result(
        TRIALS,
        **tunnel(0, 1, 2),
        events=[{"name": "C", "value": 0.2, "project_wide": True}, *initiators(I=1)],
        overrides=[{"section": "S2", "input": "C", "value": 0.5}],
        event_trees=[event_tree("E", ways)],
        risks=[risk(top="I", event_tree="E")],
    ).risk
    # It holds in both sections with probability 0.2, and in the second alone with 0.3.
    assert found.loss.probability_of_any == as_likely(0.2 * -math.expm1(-2) + 0.3 * -math.expm1(-1))
    assert has_mean(found.loss, 0.7)


def test_the_tail_belongs_to_the_rare_large_risk():
    rows = [risk("Often", count=1, unit="probability", damage={"repair": 10})]
    rows += [risk("Rare", count=0.05, unit="probability", damage={"repair": 90}, sections=["S2"])]
    found = result(TRIALS, **tunnel(0, 1, 2), risks=rows).risk
    assert (found.loss.percentiles["80"], found.loss.percentiles["99"], found.loss.tail_mean) == (10, 100, 100)
    assert {each.name: each.share for each in found.simulation.tail_by_risk} == close({"Rare": 0.9, "Often": 0.1})
    assert found.simulation.tail_by_section[0].share == close(0.95, rel=0.01)


def test_both_stages_are_simulated():
    row = risk(count=2, damage={"delay_days": 5}, likelihood_after={"kind": "number", "value": 0.5, "unit": "count"})
    found = result(TRIALS, risks=[row])
    assert has_mean(found.risk.simulation.delay_days, 10)
    assert has_mean(found.after_measures.simulation.delay_days, 2.5)


amounts = st.floats(0.1, 100)
laws = amounts | amounts.map(lambda x: {"kind": "triangular", "minimum": 0, "mode": x, "maximum": 2 * x}) | st.just("p")


@given(laws, laws, laws, st.sampled_from([0.3, UNIT, "q"]), st.booleans(), st.booleans())
def test_the_mean_is_the_exact_expected_loss(first, second, price, chance, partial, wide):
    ways = fork(
        "f",
        partial=partial,
        a={"probability": chance, "damage": {"repair": first, "delay_days": 2, "delay_cost_per_day": 7}, "next": "g"},
        b={"probability": 0} if partial else {"rest": True, "damage": {"property_loss": second}},
    )
    later = fork("g", x={"top": "A", "damage": {"delay_cost_per_day": price}}, y={"rest": True})
    found = result(
        {"samples": 1_000},
        **tunnel(0, 2, 5),
        parameters=[{"name": "p", "value": {"kind": "gamma", "shape": 4, "scale": 5}}, {"name": "q", "value": 0.2}],
        overrides=[{"section": "S1", "input": "q", "value": UNIT}],
        events=[{"name": "A", "value": 0.4, "project_wide": wide}, *conditions(B=0.3), *initiators(I=0.8)],
        gates=[gate("Either", "or", "A", "B"), gate("T", "and", "I", "Either")],
        event_trees=[event_tree("E", ways, later)],
        risks=[risk(top="T", event_tree="E")],
    ).risk
    assert has_mean(found.loss, found.expected_loss)


def test_the_result_is_the_same_whoever_computes_which_part():
    made, options = worked_case("D", insurance=TERMS), Options(samples=9_000, seed=3)
    other = Analysis(made, options)
    elsewhere = {number: other.simulations.part(number, other.deadline).to_bytes() for number in (7, 2, 4)}
    assert Analysis(made, options).result(elsewhere.get).risk == analyze(made, options).risk
    assert analyze(made, Options(samples=9_000, seed=4)).risk.loss != analyze(made, options).risk.loss


@pytest.mark.parametrize("shares_draws", [False, True])
def test_the_sampling_errors_are_the_spread_over_seeds(monkeypatch, shares_draws):
    if shares_draws:
        monkeypatch.setattr(parts, "_DRAWN_NUMBERS", 0)
        monkeypatch.setattr(parts, "_FEWEST_DRAWS", 2_000)
    count = {"kind": "gamma", "shape": 2, "scale": 4}
    made = study(risks=[risk(count=count, damage={"repair": UNIT})], tail_percentile=95)
    runs = [analyze(made, Options(samples=10_000, seed=seed)).risk for seed in range(30)]
    assert runs[0].simulation.input_draws == (2_000 if shares_draws else 10_000)
    figures = [(run.loss.mean, run.loss.percentiles["80"], run.loss.tail_mean) for run in runs]
    errors = [(run.loss.sampling_error, run.loss.percentile_errors["80"], run.loss.tail_mean_error) for run in runs]
    assert np.std(figures, axis=0, ddof=1) == close(np.mean(errors, axis=0), rel=0.35)


@given(st.lists(st.floats(-1e9, 1e9).map(lambda x: round(x, 3)), min_size=100, max_size=100), st.integers(1, 99))
def test_a_tally_gives_the_percentiles_and_the_tail_of_its_trials(totals, cut):
    totals = np.array(totals)
    found = distribution([Tally.of(each, 10) for each in np.split(totals, [cut])], 90, independent=True)
    for percent in (5, 50, 80, 99):
        assert found.percentiles[str(percent)] == close(np.sort(totals)[percent - 1], rel=1e-3)
    worst = np.sort(totals)[90:]
    assert found.tail_mean == pytest.approx(worst.mean(), abs=1e-3 * np.abs(worst).max())


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"risks": [risk(count=1e6, damage={"repair": 1})]}, "the limit is 100,000"),
        (
            {
                "risks": [
                    risk(
                        count={"kind": "discrete", "values": [0, 1e7], "probabilities": [0.99, 0.01]},
                        damage={"repair": 1},
                    )
                ]
            },
            "too many failures of “R”",
        ),
        (
            {
                "event_trees": [event_tree("E", fork("f", partial=True, a={"damage": {"repair": 1}}, b={}))],
                "risks": [risk(count=1, event_tree="E")],
            },
            "add to more than 1",
        ),
    ],
)
def test_what_cannot_be_simulated_is_left_out_with_the_reason(fields, words):
    found = result({"samples": 2_000}, **fields)
    assert found.risk.loss is None
    assert words in found.warnings[-1].message


def test_trials_without_a_value_are_left_out_and_counted():
    wide = {"name": "p", "value": {"kind": "uniform", "minimum": -1, "maximum": 3}}
    found = result(TRIALS, parameters=[wide], risks=[risk(count="sqrt(p)", damage={"repair": 1})])
    assert found.risk.simulation.trials / TRIALS["samples"] == as_likely(0.75)
    assert f"leaves out {40_000 - found.risk.simulation.trials:,} of 40,000" in found.warnings[-1].message


def test_only_a_condition_outside_a_common_cause_group_can_be_project_wide():
    with pytest.raises(StudyError, match="only a condition can be project-wide"):
        study(events=[initiators(I=1)[0] | {"project_wide": True}])
    group = {"name": "g", "model": "beta", "members": ["A", "B"], "factors": [0.1]}
    with pytest.raises(StudyError, match="“A”, which is project-wide"):
        result(
            events=[{"name": "A", "value": 0.1, "project_wide": True}, *conditions(B=0.1)], common_cause_groups=[group]
        )

"""What comes back when the budget is far too small."""

import random

import pytest

from riskapp.engine import Options, Result, analyze
from tests.studies import conditions, event_tree, fork, gate, initiators, risk, study, tunnel

EVERYTHING = {"cut_sets": True, "path_sets": True, "importance": True, "over_time": True, "samples": 100}


def tangled():
    """Random triples over few events share too much to be solved without a diagram."""
    chance = random.Random(1)
    events = conditions(**{f"e{n}": {"kind": "exponential", "rate": 2e-5} for n in range(30)})
    triples = [gate(f"g{n}", "and", *(f"e{k}" for k in chance.sample(range(30), 3))) for n in range(130)]
    ways = fork("f", fails={"top": "guard", "damage": {"repair": 900}}, holds={"rest": True, "damage": {"repair": 7}})
    either_way = fork("f", fails={"top": "guard", "sequence": "end"}, holds={"rest": True, "sequence": "end"})
    return study(
        **tunnel(0, 10, 40),
        events=events + initiators(I=0.01),
        overrides=[{"section": "S2", "input": "e0", "value": 0.6}],
        gates=[
            *triples,
            gate("cause", "or", *(f"g{n}" for n in range(65))),
            gate("guard", "or", *(f"g{n}" for n in range(65, 130))),
            gate("start", "and", "cause", "I"),
        ],
        event_trees=[event_tree("E", ways), event_tree("certain", either_way)],
        risks=[risk("loss", top="start", event_tree="E"), risk("gain", top="guard", damage={"repair": -50})],
    )


@pytest.fixture(scope="module")
def true():
    return analyze(tangled())


@pytest.fixture(scope="module")
def hurried():
    return analyze(tangled(), Options(time_budget=1e-9, **EVERYTHING))


def holds(bounds, value):
    return bounds[0] < bounds[1] and bounds[0] <= value <= bounds[1]


def test_bounds_hold_the_true_figures_of_trees_and_sequences(true, hurried):
    for exact, rough in zip(true.fault_trees, hurried.fault_trees, strict=True):
        for own, bounded in zip([exact, *exact.sections], [rough, *rough.sections], strict=True):
            assert (own.exact, bounded.exact) == (True, False)
            assert holds(bounded.bounds, own.intensity or own.probability)
    for name, probability in true.event_trees[0].sequences.items():
        assert holds(hurried.event_trees[0].bounds[name], probability)
    assert hurried.event_trees[1].sequences == {"end": 1}


@pytest.mark.parametrize("weighting", ["risk", "other_weighting"])
def test_bounds_hold_the_true_loss_and_the_figure_shown_is_the_upper_one_even_for_a_gain(true, hurried, weighting):
    exact, rough = getattr(true, weighting), getattr(hurried, weighting)
    for own, bounded in zip([exact, *exact.risks], [rough, *rough.risks], strict=True):
        assert not bounded.exact
        assert holds(bounded.bounds, own.expected_loss)
        assert bounded.expected_loss == bounded.bounds[1]


def test_each_analysis_that_is_left_out_is_named_with_the_remedy(hurried):
    messages = [warning.message for warning in hurried.warnings]
    assert all("budget can be raised" in message for message in messages)
    for words in ("are bounds", "cut sets", "path sets", "Importance", "over time", "Uncertainty", "the project"):
        assert any(words in message for message in messages)
    tree = hurried.fault_trees[0]
    assert {tree.cut_sets, tree.importance, tree.uncertainty, hurried.risk.importance, hurried.risk.uncertainty} == {
        None
    }
    assert Result.model_validate_json(hurried.model_dump_json()) == hurried


def test_sampling_stops_when_the_time_is_up_and_keeps_its_finished_blocks(monkeypatch):
    now = [0.0]
    monkeypatch.setattr("riskapp.engine.deadline.time.monotonic", lambda: now[0])

    def a_second_passes_in_each_block(fraction, activity):
        now[0] += activity.startswith("Sampling")

    made = study(events=conditions(A={"kind": "beta", "alpha": 1, "beta": 1}), gates=[gate("T", "or", "A")])
    options = Options(samples=2000, sampling="latin_hypercube", time_budget=5.5)
    found = analyze(made, options, progress=a_second_passes_in_each_block)
    assert found.fault_trees[0].uncertainty.trials == 500
    assert "only 500 of 2,000 trials" in found.warnings[0].message

import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy import integrate, stats

from riskapp.engine import StudyError, check, parse_study
from riskapp.engine.boolean import Budget
from riskapp.engine.dynamic import chain, solving
from riskapp.engine.live.fault_tree import fault_tree_figures
from riskapp.engine.live.figures import FaultTreeQuery
from tests.dynamic.trees import computed, document, rates, top
from tests.studies import close, named

PAND = "T pand A B;"
COLD = "T csp A B;" + rates(A=1, B=1)


def fails(hazard):
    return -math.expm1(-hazard)


def in_order(a, b, t=1):
    return fails(b * t) - b / (a + b) * fails((a + b) * t)


def erlang(stages, hazard):
    return stats.gamma.cdf(hazard, stages)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (PAND + rates(A=0.3, B=2), in_order(0.3, 2)),
        (PAND + rates(A=1e-12, B=1e-12), 5e-25),
        (PAND + rates(A=1e7, B=0.5), in_order(1e7, 0.5)),
        (PAND + "A prob=0.2; B lambda=1;", 0.2 * fails(1)),
        (PAND + "A lambda=1; B prob=0.2;", 0),
        ("T csp A B C;" + rates(A=2, B=2, C=2), erlang(3, 2)),
        ("T hsp A B;" + rates(A=1, B=2), fails(1) * fails(2)),
        ("T csp A G; G or B C;" + rates(A=2, B=1, C=1), erlang(2, 2)),
        ("T or G H; G csp A S; H csp B S;" + rates(A=1, B=1, S=1), erlang(2, 2)),
        ("T and A B; S seq A B;" + rates(A=1, B=1), erlang(2, 1)),
        ("T or C; S seq G C; G or A B;" + rates(A=1, B=1, C=2), erlang(2, 2)),
        ("T and A B F; F fdep C A B;" + rates(A=1, B=1, C=1), 1 - math.exp(-1) * (1 - fails(1) ** 2)),
        ("T or A; F fdep B A; G fdep C B;" + rates(A=1, B=1, C=1), fails(3)),
        # Dependents fail at one instant, which counts as in order, and after their trigger.
        (PAND + "F fdep C B A;" + rates(A=0, B=0, C=1), fails(1)),
        (PAND + "F fdep B A;" + rates(A=0, B=1), 0),
        # An event of the module also stands in the static rest.
        ("T and P G; P pand A B; G or A X;" + rates(A=1, B=2, X=3), in_order(1, 2)),
        ("T or P G; P pand A B; G and B X;" + rates(A=1, B=2, X=3), fails(2) * fails(3) + in_order(1, 2) / math.e**3),
    ],
)
def test_closed_forms(text, expected):
    found = top(text)
    assert (found.probability, found.exact) == (close(expected, 1e-9), True)


def test_a_module_with_many_outputs_takes_in_the_gate_above():
    dependents = " ".join(f"D{at}" for at in range(10))
    text = f"T or X {dependents}; F fdep C {dependents};" + rates(
        X=0.1, C=0.1, **dict.fromkeys(dependents.split(), 0.1)
    )
    assert top(text).probability == close(fails(1.2))


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("T csp A B;" + rates(A=1e-3, B=2), 1000.5),
        ("T wsp A B; A lambda=1; B lambda=1 dorm=0.5;", 1 / 1.5 + 1),
        ("T 2of3 A B C;" + rates(A=1, B=1, C=1), 5 / 6),
        (PAND + rates(A=1, B=1), "Infinity"),
    ],
)
def test_mean_time_to_failure(text, hours):
    assert top(text, over_time=True).mean_time_to_failure == (hours if hours == "Infinity" else close(hours, 1e-7))


def test_the_curve_over_time():
    curve = top(document(COLD, 5), over_time=True, time_points=6).over_time
    assert [chance for _, chance in curve] == close([erlang(2, hour) for hour in range(6)])


def test_weibull_lives_are_simulated_and_said_to_be():
    study = document(COLD)
    for event in study["events"]:
        event["value"] = {"kind": "weibull", "scale": 0.6, "shape": 2}
    life = stats.weibull_min(2, scale=0.6)
    expected = integrate.quad(lambda hour: life.pdf(hour) * life.cdf(1 - hour), 0, 1)[0]
    result = computed(study, over_time=True)
    found = result.fault_trees[0]
    low, high = found.bounds
    assert (found.exact, found.estimated, found.dynamic_modules[0].trials) == (False, True, 200_000)
    assert low < found.probability < high
    assert (high - low) / 2 == close(1.96 * math.sqrt(expected * (1 - expected) / 200_000), 0.02)
    assert found.probability == pytest.approx(expected, abs=high - low)
    assert found.mean_time_to_failure == close(2 * life.mean(), 0.005)
    assert "are estimates" in result.warnings[0].message


def test_past_its_size_a_chain_is_simulated_and_a_rare_failure_is_not_called_impossible(monkeypatch):
    monkeypatch.setattr(chain, "MAX_STATES", 1)
    monkeypatch.setattr(solving, "CHAINS", {})
    found = top("T and P Q; P pand A B; Q pand C D;" + rates(A=1e-6, B=1e-6, C=1e-6, D=1e-6))
    assert found.estimated
    assert found.bounds[0] == 0 < 25e-26 < found.bounds[1]


@st.composite
def small_trees(draw):
    names = [f"E{at}" for at in range(5)]
    text = "".join(
        f"{name} {draw(st.sampled_from(['lambda=0.4', 'lambda=1', 'lambda=2.5', 'prob=0.3']))} "
        f"dorm={draw(st.sampled_from([0, 0.5, 1]))};"
        for name in names
    )
    events = list(names)
    for at in range(3):
        kind = draw(st.sampled_from(["and", "or", "pand", "wsp", "seq"]))
        inputs = draw(
            st.lists(st.sampled_from(events if kind == "wsp" else names), min_size=2, max_size=3, unique=True)
        )
        text += f"G{at} {kind} {' '.join(inputs)};"
        names.append(f"G{at}")
    if draw(st.booleans()):
        text += f"F fdep {draw(st.sampled_from(names[2:]))} E0 E1;"
    return text + f"T {draw(st.sampled_from(['or', '2of3', 'pand']))} G0 G1 G2;"


def figures(text, **patched):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(solving, "CHAINS", {})
        for owner, name, value in patched.values():
            patch.setattr(owner, name, value)
        return top(text)


@settings(max_examples=40)
@given(small_trees())
def test_the_chain_agrees_with_the_simulation_and_with_one_that_merges_no_states(text):
    assume(not check(parse_study(document(text))))
    exact = figures(text).probability

    def all_matter(machine, states):
        failed = states[: machine._nodes].astype(bool)
        return np.ones_like(failed), ~failed

    whole = figures(
        text,
        relevance=(solving.Machine, "_relevance", all_matter),
        keys=(solving.Machine, "keys", lambda machine, states: np.ascontiguousarray(states.T)),
        method=(chain.Chain, "_by_steps", chain.Chain._by_squares),
    )
    assert whole.probability == pytest.approx(exact, abs=1e-12)
    simulated = figures(text, size=(chain, "MAX_STATES", 0), trials=(solving, "TRIALS", 20_000))
    assert simulated.probability == pytest.approx(
        exact, abs=4.5 * math.sqrt(exact * (1 - exact + 1e-12) / 20_000) + 1e-9
    )


def with_a_risk():
    study = document(COLD, tubes=[{"name": "Main"}], parameters=[{"name": "rate", "value": 1}])
    study["sections"] = [{"name": f"S{at}", "tube": "Main", "start": 100 * at, "end": 100 * at + 100} for at in (0, 1)]
    study["overrides"] = [{"section": "S1", "input": "rate", "value": 3}]
    for event in study["events"]:
        event["value"]["rate"] = "rate"
    damage = {"kind": "amount", "damage": {"repair": 1000}}
    study["risks"] = [{"name": "R", "likelihood": {"kind": "fault_tree", "top": "T"}, "consequence": damage}]
    return study


def test_sections_measures_and_trials_reach_a_dynamic_tree():
    study = with_a_risk()
    study["measures"] = [{"name": "M", "cost": 1, "changes": [{"input": "rate", "value": 0.5}]}]
    result = computed(study, alternatives=True, tornado=True)
    assert result.risk.expected_loss == close(500 * (erlang(2, 1) + erlang(2, 3)))
    assert result.alternatives[0].expected_loss == close(1000 * erlang(2, 0.5))
    assert result.risk.tornado is not None

    study = with_a_risk() | {"overrides": []}
    study["parameters"][0]["value"] = {"kind": "uniform", "minimum": 0, "maximum": 4}
    mean = integrate.quad(lambda rate: erlang(2, rate) / 4, 0, 4)[0]
    result = computed(study, samples=20_000)
    assert result.fault_trees[0].uncertainty.mean == close(mean, 0.02)
    assert result.risk.loss.mean == close(1000 * mean, 0.03)


def test_sets_and_importance_say_that_they_have_no_meaning():
    result = computed(with_a_risk(), cut_sets=True, path_sets=True, importance=True)
    found = result.fault_trees[0]
    assert (found.cut_sets, found.path_sets, found.importance, result.risk.importance) == (None,) * 4
    assert ["has no meaning" in each.message for each in result.warnings] == [True] * 4


def test_live_figures_and_the_account_of_inputs_follow_a_trigger_that_stands_apart():
    study = parse_study(document("T or A; F fdep C A;" + rates(A=1, C=2)))
    found = fault_tree_figures(study, FaultTreeQuery(top="T"), Budget())
    assert {name: node.value for name, node in found.nodes.items()} == close({"T": fails(3), "A": fails(3)})
    assert (found.dynamic, found.importance, computed(study.to_document()).inputs.total) == (True, {}, 2)


@pytest.mark.parametrize(
    ("text", "change", "words"),
    [
        ("T wsp A G; G csp B C;" + rates(A=1, B=1, C=1), {}, "has the spare gate “G” under it"),
        ("T or G H; G csp A B; H csp A C;" + rates(A=1, B=1, C=1), {}, "has the same primary as “G”"),
        ("T csp A G; G or A B;" + rates(A=1, B=1), {}, "“G”, which overlaps “A”"),
        ("T or G; G or A; F fdep B G;" + rates(A=1, B=1), {}, "only events fail, and not the gate “G”"),
        ("T wsp A B;" + rates(A=1, B=1), {"dormancy": None}, "needs a dormancy for “B”"),
        (COLD, {"value": {"kind": "repairable", "rate": 1, "repair_rate": 1}}, "“B” under it, whose value is no"),
        (COLD, {"value": "0.1 * mission_time()"}, "“B” under it, whose value is no"),
        (COLD, {"value": 0.1, "kind": "initiator", "unit": "per_year"}, "“B” under it, which is an initiator"),
    ],
)
def test_what_has_no_agreed_meaning_is_refused_by_name(text, change, words):
    study = document(text)
    named(study["events"], "B").update(change)
    with pytest.raises(StudyError, match=words):
        computed(study)


@pytest.mark.parametrize(("assume", "expected"), [({"A": True}, fails(1)), ({"B": False}, 0), ({"B": True}, fails(1))])
def test_a_what_if_holds_from_hour_0(assume, expected):
    found = fault_tree_figures(parse_study(document(COLD)), FaultTreeQuery(top="T", assume=assume), Budget())
    assert found.nodes["T"].value == close(expected)


def test_a_dependency_has_no_figure_to_ask_for():
    with pytest.raises(StudyError, match="“F” is a functional dependency"):
        computed("T or A; F fdep B A;" + rates(A=1, B=1), top="F")


def test_a_risk_and_its_event_tree_share_a_module():
    study = document("T or A; P pand A B;" + rates(A=1, B=2))
    branches = [{"name": "yes", "top": "P", "damage": {"repair": 100}}, {"name": "no", "rest": True}]
    study["event_trees"] = [{"name": "E", "forks": [{"name": "late", "branches": branches}]}]
    consequence = {"kind": "event_tree", "event_tree": "E"}
    study["risks"] = [{"name": "R", "likelihood": {"kind": "fault_tree", "top": "T"}, "consequence": consequence}]
    assert computed(study).risk.expected_loss == close(100 * in_order(1, 2))

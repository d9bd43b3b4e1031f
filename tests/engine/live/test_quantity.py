from math import exp

import numpy as np
import pytest
from scipy import stats

from riskapp.engine import StudyError
from riskapp.engine.live.figures import QuantityQuery
from riskapp.engine.live.quantity import quantity_figures
from tests.studies import close, conditions, study, tunnel

LOGNORMAL = {"kind": "lognormal", "mean": 1e-3, "error_factor": 3}
COIN = {"kind": "discrete", "values": [3, 1, 3], "probabilities": [0.5, 0.25, 0.25]}
STUDY = study(
    **tunnel(0, 10, 20),
    parameters=conditions(p=0.1, rate=LOGNORMAL, coin=COIN, inverse="1 / p"),
    overrides=[{"section": "S2", "input": "p", "value": {"kind": "uniform", "minimum": 0.2, "maximum": 0.4}}],
    events=[{"name": "unfinished"}],
    mission_time=100,
)


def figures(value, section=None):
    return quantity_figures(STUDY, QuantityQuery(value=value, section=section))


@pytest.mark.parametrize(("value", "mean"), [("3 %", 0.03), ("1/1000", 0.001), ("p", 0.1), ("2 * inverse", 20)])
def test_a_certain_value_has_no_spread(value, mean):
    found = figures(value, "S1")
    assert (found.mean, found.percentiles, found.curve) == (close(mean), None, None)


@pytest.mark.parametrize("value", [LOGNORMAL, "rate"])
def test_a_distribution_has_exact_percentiles_also_by_name(value):
    found = figures(value)
    assert (found.mean, found.trials) == (1e-3, None)
    assert (found.percentiles["50"], found.percentiles["95"]) == (close(8.00e-4, 1e-3), close(2.40e-3, 1e-3))


@pytest.mark.parametrize(
    ("value", "law"),
    [
        ({"kind": "normal", "mean": 5, "standard_deviation": 2}, stats.norm(5, 2)),
        ({"kind": "gamma", "shape": 0.5, "scale": 2}, stats.gamma(0.5, scale=2)),
        ({"kind": "beta", "alpha": 3, "beta": 5000}, stats.beta(3, 5000)),
        ({"kind": "uniform", "minimum": "p", "maximum": 0.5}, stats.uniform(0.1, 0.4)),
    ],
)
def test_a_density_is_that_of_scipy(value, law):
    found = figures(value)
    x, y = np.array(found.curve.points).T
    assert (found.curve.kind, y) == ("density", close(law.pdf(x), 0.02))
    assert found.percentiles == {str(each): close(law.ppf(each / 100), 1e-8) for each in (5, 50, 95)}


def test_a_discrete_distribution_has_one_mass_for_each_value():
    assert figures(COIN).curve.model_dump() == {"kind": "mass", "points": [(1, 0.25), (3, 0.75)]}
    assert figures("2 * coin").curve.points == [(2, close(0.25, 1e-3)), (6, close(0.75, 1e-3))]


def test_a_formula_over_a_distribution_is_sampled_under_the_sections_values():
    found = figures("10 * p", "S2")
    assert (found.mean, found.trials) == (close(3), 10_000)
    assert found.percentiles == close({"5": 2.1, "50": 3, "95": 3.9}, 1e-3)
    assert [density for _, density in found.curve.points] == close([0.5] * 40, 0.02)


def test_a_component_is_followed_to_the_mission_time():
    found = figures({"kind": "exponential", "rate": "rate"})
    assert (found.mean, found.curve.kind) == (close(1 - exp(-0.1)), "over_time")
    assert found.curve.points[::100] == [(hour, close(1 - exp(-hour / 1000))) for hour in (0, 50, 100)]
    assert found.percentiles["95"] == close(1 - exp(-0.24), 5e-3)
    assert figures({"kind": "exponential", "rate": 0.01, "time": 5}).curve is None


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("2 * rat", "no parameter “rat” .did you mean “rate”"),
        ("unfinished", "no parameter “unfinished”"),
        ("1 / (p - 0.1)", "^The value is .* which has no finite value"),
        (
            LOGNORMAL | {"error_factor": 0.5},
            "^The value is a lognormal distribution whose error factor must be above 1",
        ),
    ],
)
def test_a_value_that_has_none_is_refused(value, cause):
    with pytest.raises(StudyError, match=cause) as refusal:
        figures(value)
    assert refusal.value.problems[0].field == "value"

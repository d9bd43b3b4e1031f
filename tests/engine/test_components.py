import math

import numpy as np
import pytest
from scipy import linalg, stats

from riskapp.engine import check
from tests.studies import close, conditions, gate, result, study, tunnel


def failed(law, **fields):
    return result(events=conditions(A=law), gates=[gate("T", "or", "A")], **fields).fault_trees[0].probability


@pytest.mark.parametrize(
    ("law", "expected"),
    [
        ({"kind": "exponential", "rate": 1e-4}, 1 - math.exp(-0.1)),
        ({"kind": "exponential", "rate": 1e-20, "time": 3}, 3e-20),
        ({"kind": "weibull", "scale": 2000, "shape": 2.5, "start": 100}, stats.weibull_min(2.5, 100, 2000).cdf(1000)),
        ({"kind": "weibull", "scale": 2000, "shape": 2.5, "start": 1500}, 0),
        (
            {"kind": "repairable", "rate": 1e-3, "repair_rate": 2e-3, "demand_failure": 0.1},
            ([0.9, 0.1] @ linalg.expm(np.array([[-1, 1], [2, -2]])))[1],
        ),
        ({"kind": "repairable", "rate": 0, "repair_rate": 0, "demand_failure": 0.1}, 0.1),
        ({"kind": "repairable", "rate": 1e-3, "repair_rate": "1/24", "time": 1e9}, 0.024 / 1.024),
        (
            {"kind": "mean_standby", "rate": 1e-4, "test_interval": 720, "operating_rate": 1e-3, "operating_time": 8},
            0.036 / 1.036 + 1 - math.exp(-0.008),
        ),
        (
            {"kind": "operating_idle", "operating_rate": 1e-3, "operating_time": "0.3 * mission_time()"}
            | {"idle_rate": 1e-5, "idle_time": 700},
            1 - math.exp(-(1e-3 * 0.3 + 1e-5 * 0.7) * 1000),
        ),
        ({"kind": "tested_standby", "rate": 1e-18, "test_interval": 300}, 1e-16),
    ],
)
def test_a_component_has_its_closed_form_at_the_mission_time(law, expected):
    assert failed(law, mission_time=1000) == close(expected)


INSTANT_REPAIR = {"kind": "tested_standby", "rate": 1e-4, "test_interval": 720, "first_test": 500}
INSTANT_TEST = INSTANT_REPAIR | {"repair_rate": 0.02}
COMPLETE = INSTANT_TEST | {"rate_in_test": 6e-4, "test_failure": 0.01, "test_duration": 20}
COMPLETE |= {"coverage": 0.9, "restart_failure": 0.03}
# SCRAM 0.16.2 before the first test, at it, at the start of the second, during it, and between later ones.
HOURS = 100, 500, 1220, 1230, 8760
SCRAM = [
    (INSTANT_REPAIR, [0.00995017, 0.0487706, 0.0694691, 0.0009995, 0.0334285]),
    (INSTANT_TEST, [0.00995017, 0.0487706, 0.0692411, 0.0576266, 0.03317]),
    (COMPLETE, [0.00995017, 0.0487706, 0.084798, 0.0902728, 0.0433958]),
    (COMPLETE | {"available_in_test": 0}, [0.00995017, 0.0487706, 1, 1, 0.0433958]),
]


@pytest.mark.parametrize(("law", "expected"), SCRAM)
def test_a_tested_component_agrees_with_scram_in_every_phase(law, expected):
    (tree,) = result(
        **tunnel(*range(len(HOURS) + 1)),
        parameters=[{"name": "age", "value": 0}],
        overrides=[{"section": f"S{n}", "input": "age", "value": age} for n, age in enumerate(HOURS, start=1)],
        events=conditions(A=law | {"time": "age"}),
        gates=[gate("T", "or", "A")],
    ).fault_trees
    assert [section.probability for section in tree.sections] == close(expected, rel=5e-6)


def test_a_repair_rate_equal_to_the_failure_rate_is_no_special_case():
    found = failed(INSTANT_REPAIR | {"repair_rate": 1e-4, "time": 900})
    working, in_repair = math.exp(-0.05), 1 - math.exp(-0.05)
    assert found == close(1 - (working + in_repair * 0.04) * math.exp(-0.04))


@pytest.mark.parametrize(
    ("law", "message"),
    [
        ({"kind": "exponential", "rate": -1}, "constant-rate component whose rate cannot be negative"),
        ({"kind": "weibull", "scale": 0, "shape": 1}, "scale and shape must be above 0"),
        (COMPLETE | {"test_duration": 800}, "test duration cannot exceed its test interval"),
        (COMPLETE | {"coverage": 1.5}, "coverage cannot be above 1"),
        (INSTANT_TEST | {"test_interval": 1e-9}, "more than 1,000,000,000 tests"),
    ],
)
def test_an_impossible_argument_is_named(law, message):
    assert message in check(study(events=conditions(A=law)))[0].message

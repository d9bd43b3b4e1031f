"""A study carries its library's ranges, so the engine flags a departure by itself."""

import pytest

from riskapp.engine import StudyError, check
from tests.studies import study, tunnel

RANGE = {"value": 0.02, "low": 0.01, "high": 0.3}


def warnings(value, *overrides, suggestion=RANGE, **more):
    parameters = [{"name": "error", "value": value, "suggestion": suggestion, **more}, {"name": "k", "value": 0.1}]
    problems = check(study(parameters=parameters, overrides=list(overrides), **tunnel(0, 10, 20)))
    assert all((problem.severity, problem.field) == ("warning", "range_reason") for problem in problems)
    return [problem.message for problem in problems]


@pytest.mark.parametrize("value", [0.01, 0.3, "3 * k", {"kind": "uniform", "minimum": 0, "maximum": 0.5}])
def test_a_value_in_the_library_range_or_at_its_end_is_not_flagged(value):
    assert warnings(value) == []


def test_a_value_outside_the_library_range_asks_for_a_reason_and_then_quotes_it():
    start = "Parameter “error” is 0.4, outside the suggested range from 0.01 to 0.3, "
    assert warnings(0.4, range_reason=" ") == [start + "and needs a reason."]
    assert warnings(0.4, range_reason="A new\ndesigner") == [start + "for the reason “A new designer”."]


def test_a_library_range_judges_a_distribution_by_its_mean_and_may_be_open():
    (message,) = warnings({"kind": "uniform", "minimum": 0, "maximum": 1}, suggestion={"high": 0.3})
    assert "has a mean of 0.5, outside the suggested range up to 0.3" in message
    assert warnings(-5, suggestion={"high": 0.3}) == []


def test_a_sections_value_is_held_to_the_library_range_and_needs_its_own_reason():
    inside, outside = ({"section": name, "input": "error", "value": v} for name, v in (("S1", 0.2), ("S2", 0.001)))
    (message,) = warnings(0.02, inside, outside, range_reason="Not this one's")
    assert message.startswith("The value of “error” in section “S2” is 0.001, outside")
    assert message.endswith("needs a reason.")


def test_a_formula_that_leaves_the_library_range_in_one_section_is_flagged_there():
    (message,) = warnings("2 * k", {"section": "S2", "input": "k", "value": 0.25})
    assert "is 0.5 in section “S2”, outside" in message


@pytest.mark.parametrize(
    ("suggestion", "cause"), [({"low": 2, "high": 1}, "runs backwards"), ({"value": "k"}, "cannot name another item")]
)
def test_a_library_suggestion_that_makes_no_sense_is_refused(suggestion, cause):
    with pytest.raises(StudyError, match=cause):
        warnings(1, suggestion=suggestion)

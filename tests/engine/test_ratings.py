"""Expected classes are read off the construction scales by hand: see docs/methods.md."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine import StudyError, analyze
from riskapp.engine.inputs.values import Values
from riskapp.engine.magnitudes import Magnitudes
from tests.studies import close, result, risk, study, tunnel


def likely(value):
    return {"kind": "class", "value": value}


def judged(**classes):
    return {"kind": "class", **classes}


def amount(damage, **classes):
    return {"kind": "amount", "damage": damage, **classes}


def rating(**fields):
    return result(risks=[risk(**fields)]).matrix.ratings[0]


def test_the_worst_scale_gives_the_level():
    found = rating(likelihood=likely(3), consequence=judged(cost=1, people=5, delay=2)).before
    assert (found.classes, found.consequence, found.level) == ({"cost": 1, "delay": 2, "people": 5}, 5, "Unacceptable")


def test_a_number_takes_the_place_of_a_class_only_on_its_own_scale():
    found = rating(count=0.01, consequence=amount({"repair": 50_000, "injured": 10}, cost=5, environment=3)).before
    assert found.classes == {"cost": 2, "people": 4, "environment": 3}
    assert (found.judged, found.computed, found.magnitudes.expected_loss) == (["environment"], True, close(500))


def test_priced_days_do_not_lower_a_cost_that_was_judged():
    days = {"delay_days": 10, "delay_cost_per_day": 100}
    assert rating(count=1, consequence=amount(days, cost=4)).before.classes == {"cost": 4, "delay": 2}
    assert rating(count=1, consequence=amount(days)).before.classes == {"cost": 1, "delay": 2}
    later = rating(count=1, consequence=judged(cost=4), consequence_after=amount(days)).after
    assert later.classes == {"cost": 4, "delay": 2}


def test_what_the_second_assessment_leaves_out_is_as_before():
    row = risk(count=0.1, damage={"repair": 4e6, "property_loss": 1e6, "deaths": 2})
    found = result(risks=[row | {"consequence_after": amount({"repair": 1e5})}])
    assert (found.risk.expected_loss, found.after_measures.expected_loss) == (close(5e5), close(1e4))
    assert found.after_measures.expected_fatalities == close(0.2)
    assert found.matrix.ratings[0].after.classes == {"cost": 2, "people": 4}


def test_a_class_after_measures_moves_a_risk_in_the_matrix_and_leaves_its_loss_in_the_totals():
    rows = [
        risk("a", count=0.1, damage={"repair": 4e6}, likelihood_after=likely(1), consequence_after=judged(cost=2)),
        risk("b", count=1, damage={"repair": 10}, likelihood_after={"kind": "number", "value": 0.5, "unit": "count"}),
    ]
    found = result(risks=rows)
    after = found.matrix.ratings[0].after
    assert (after.likelihood, after.classes, after.level, after.computed) == (1, {"cost": 2}, "Negligible", False)
    assert found.after_measures.expected_loss == close(400_005)


def test_the_mark_of_an_opportunity_cannot_hide_a_loss():
    assert rating(opportunity=True, likelihood=likely(5), consequence=judged(cost=5)).before.level is None
    assert rating(opportunity=True, count=1, damage={"repair": 1e8}).before.level == "Unacceptable"
    gain = rating(count=1, damage={"repair": -1e6})
    assert (gain.opportunity, gain.before.classes) == (True, {"cost": 3})


@pytest.mark.parametrize("status", ["occurred", "closed"])
def test_a_risk_that_is_over_is_left_out_and_named(status):
    found = result(risks=[risk("a", count=1, damage={"repair": 7}), risk("b", count=1, damage={}, status=status)])
    assert (found.risk.expected_count, found.risk.not_live, len(found.matrix.ratings)) == (1, ["b"], 1)


def on_chainage(start, end, **fields):
    row = risk(damage={"repair": 1}, chainage={"start": start, "end": end}, **fields)
    (found,) = result(**tunnel(0, 100, 300, 400), risks=[row]).risk.risks
    return {section.name: section.expected_count for section in found.sections}


def test_a_chainage_counts_only_the_metres_that_it_covers():
    assert on_chainage(80, 150, count=0.01, unit="per_metre") == close({"S1": 0.2, "S2": 0.5})
    assert on_chainage(80, 160, count=2) == close({"S1": 0.5, "S2": 1.5})
    assert on_chainage(80, 160, count=2, sections=["S2"]) == close({"S2": 2})


@pytest.mark.parametrize(("place", "section"), [(0, "S1"), (50, "S1"), (100, "S2"), (400, "S3")])
def test_one_place_lies_in_one_section(place, section):
    assert on_chainage(place, place, count=2) == {section: 2}


def test_a_risk_with_numbers_must_lie_in_the_tunnel():
    with pytest.raises(StudyError, match="from 500 m to 600 m, outside every section"):
        on_chainage(500, 600, count=1)
    with pytest.raises(StudyError, match="per metre, but no length"):
        on_chainage(50, 50, count=1, unit="per_metre")


def test_accepting_needs_a_person_and_a_reason():
    with pytest.raises(StudyError, match="needs a named person and a reason"):
        study(risks=[risk(response="accept")])
    with pytest.raises(StudyError, match="reason: it cannot be empty"):
        study(risks=[risk(response="accept", acceptance={"by": "The owner's engineer", "reason": " "})])


@given(
    count=st.floats(1e-6, 1),
    unit=st.sampled_from(["probability", "count", "per_metre"]),
    weighting=st.sampled_from(["count", "at_least_one"]),
    start=st.integers(0, 250),
)
def test_plain_numbers_give_the_same_figures_with_and_without_a_run(count, unit, weighting, start):
    row = risk(count=f"{count} * g", unit=unit, damage={"repair": "1000 * g", "deaths": 2})
    found = study(
        **tunnel(0, 100, 300),
        weighting=weighting,
        parameters=[{"name": "g", "value": 1}],
        overrides=[{"section": "S2", "input": "g", "value": 0.25}],
        risks=[row | {"chainage": {"start": start, "end": 280}}],
    )
    metres = [max(100 - start, 0), 280 - max(start, 100)]
    counts = [
        count * g * m / (1 if unit == "per_metre" else sum(metres)) for g, m in zip((1, 0.25), metres, strict=True)
    ]
    weights = counts if weighting == "count" or unit == "probability" else [-math.expm1(-each) for each in counts]
    at_once = Magnitudes.without_trees(found.risks[0], Values(found))
    assert at_once.expected_loss == close(1000 * weights[0] + 250 * weights[1])
    of_the_run = analyze(found).matrix.ratings[0].before.magnitudes
    numbers = {"exclude": {"basis", "exact"}, "exclude_none": True}
    assert at_once.model_dump(**numbers) == close(of_the_run.model_dump(**numbers))


_AMOUNTS = st.sampled_from([0, -40, 3, "2 * g", {"kind": "pert", "minimum": 1, "mode": 2, "maximum": 9}])
_PEOPLE = st.sampled_from([0, 0.5, {"kind": "triangular", "minimum": 0, "mode": 1, "maximum": 5}])
_DAMAGES = st.fixed_dictionaries(
    {},
    optional=dict.fromkeys(["repair", "environmental_loss", "delay_days"], _AMOUNTS)
    | dict.fromkeys(["deaths", "injured", "delay_cost_per_day"], _PEOPLE),
)


@given(
    count=st.sampled_from([0, 0.3, "g / 10"]),
    unit=st.sampled_from(["probability", "count", "per_year"]),
    damage=_DAMAGES.filter(bool),
    judged=st.sampled_from([{}, {"cost": 2}]),
    weighting=st.sampled_from(["count", "at_least_one"]),
    value_of_life=st.sampled_from([None, 1e6]),
)
def test_numbers_that_are_the_same_in_all_sections_give_the_figures_of_a_run(
    count, unit, damage, judged, weighting, value_of_life
):
    row = risk(count=count, unit=unit, damage=damage)
    row["consequence"] |= judged
    settings = {"weighting": weighting, "value_of_life": value_of_life}
    found = study(**tunnel(0, 100, 300), **settings, parameters=[{"name": "g", "value": 3}], risks=[row])
    at_once = Magnitudes.without_trees(found.risks[0], Values(found))
    of_the_run = analyze(found).matrix.ratings[0].before.magnitudes
    numbers = {"exclude": {"basis", "exact"}, "exclude_none": True}
    assert (at_once.basis, at_once.model_dump(**numbers)) == (of_the_run.basis, close(of_the_run.model_dump(**numbers)))

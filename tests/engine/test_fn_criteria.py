from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine import StudyError, analyze, parse_study
from riskapp.engine.fn_verdict import fn_verdict
from riskapp.engine.study.criteria import Criteria
from tests.studies import cave_in, close, result, risk, study, tunnel

DUTCH = {"name": "Dutch", "constant": 0.1, "slope": 2, "basis": "per_km_year"}


def line(name="L", constant=0.1, **more):
    return {"name": name, "constant": constant, "slope": 2, "basis": "project"} | more


def judged(*lines, unit="count", **criteria):
    """F is 0.011 at N = 1, and 0.001 from there to N = 20."""
    risks = [
        risk("A", count=0.01, unit=unit, damage={"deaths": 1}),
        risk("B", count=0.001, unit=unit, damage={"deaths": 20}),
    ]
    return result(risks=risks, criteria={"lines": lines, **criteria}).risk


def test_a_line_is_crossed_inside_a_step_and_not_where_the_curve_only_touches_it():
    verdict = judged(line()).fn_verdict  # 0.1 / N² is 0.001 at N = 10.
    assert (verdict.zone, verdict.lines[0].crossed) == ("intolerable", [(11, 20)])
    assert "“L” at N = 11" in verdict.sentence
    assert (verdict.lines[0].worst_n, verdict.lines[0].worst_ratio) == (20, close(4))


@pytest.mark.parametrize(
    ("lines", "zone"),
    [
        ([line("U", 1), line("D", 0.01, limit="lower")], "alarp"),
        ([line("U", 10), line("D", 1, limit="lower")], "negligible"),
        ([line("U", 1)], "tolerable"),
        ([line("D", 0.01, limit="lower")], "not_negligible"),
        ([line("U", 0.1, smallest_n=21)], "tolerable"),
        ([line("U", 1), DUTCH], "undecided"),
        ([line("U", 0.1), DUTCH], "intolerable"),
    ],
)
def test_the_zone_follows_the_lines_that_are_crossed(lines, zone):
    assert judged(*lines).fn_verdict.zone == zone


@pytest.mark.parametrize(
    ("basis", "unit", "constant"),
    [
        ("per_km_year", "count", 0.1 * 2.5 * 4),
        ("per_km_year", "per_year", 0.1 * 2.5),
        ("per_km", "count", 0.1 * 2.5),
        ("per_km", "per_year", 0.1 * 2.5 / 4),
        ("per_year", "count", 0.1 * 4),
        ("project", "per_year", 0.1 / 4),
    ],
)
def test_a_line_on_another_basis_is_converted(basis, unit, constant):
    assert judged(line(basis=basis), unit=unit, length=2500, years=4).fn_verdict.lines[0].constant == close(constant)


@pytest.mark.parametrize(
    ("stated", "lacking"), [({}, "length and the duration"), ({"length": 900}, "duration"), ({"years": 2}, "length")]
)
def test_a_line_that_cannot_be_converted_is_refused(stated, lacking):
    verdict = judged(DUTCH, **stated).fn_verdict
    assert (verdict.zone, verdict.lines[0].constant) == ("undecided", None)
    assert f"State the {lacking} to convert it" in verdict.sentence


def test_a_study_without_deaths_is_not_called_safe():
    found = result(risks=[risk(count=1, damage={"repair": 5})], criteria={"lines": [line()]})
    assert found.risk.fn_verdict.zone == "undecided"


def test_an_upper_bound_proves_only_that_a_line_is_met():
    def zone(constant):
        return fn_verdict([(1, 0.5)], "project", Criteria(lines=[line(constant=constant)]), exact=False).zone

    assert (zone(0.1), zone(1)) == ("undecided", "tolerable")


@given(
    st.dictionaries(st.integers(1, 60), st.integers(1, 500), min_size=1, max_size=6),
    st.integers(1, 20_000),
    st.integers(0, 3),
    st.integers(1, 30),
)
def test_the_crossings_are_those_of_trying_every_n(thousandths, constant, slope, smallest):
    risks = [risk(f"R{n}", count=f / 1000, damage={"deaths": n}) for n, f in thousandths.items()]
    given_line = line(constant=constant / 1000, slope=slope, smallest_n=smallest)
    crossed = result(risks=risks, criteria={"lines": [given_line]}).risk.fn_verdict.lines[0].crossed
    above = [
        n
        for n in range(smallest, 70)
        if sum(f for deaths, f in thousandths.items() if deaths >= n) > Fraction(constant, n**slope)
    ]
    assert [n for first, last in crossed for n in range(first, last + 1)] == above


def test_individual_risk_is_the_expected_deaths_over_the_exposure():
    exposure = {"amount": 1e5, "unit": "person_km", "basis": "per_year", "limit": 1e-7}
    own = judged(exposure=exposure, unit="per_year").individual_risk
    assert (own.value, own.within_limit) == (close(3e-7), False)
    own = judged(exposure=exposure, years=4).individual_risk
    assert (own.value, own.within_limit) == (close(7.5e-8), True)
    own = judged(exposure=exposure).individual_risk
    assert own.value is None
    assert "State the duration" in own.refusal


def test_each_step_names_the_outcomes_behind_it():
    first, last = judged().fn_steps
    assert [(each.risk, each.share) for each in first.scenarios] == [("A", close(10 / 11)), ("B", close(1 / 11))]
    assert (last.n, [(each.risk, each.frequency) for each in last.scenarios]) == (20, [("B", close(0.001))])
    for step in analyze(parse_study(cave_in())).risk.fn_steps:
        listed = sum(each.frequency for each in step.scenarios)
        assert listed == close(step.frequency * (1 - step.other_share))


def test_the_verdict_is_given_after_measures_and_not_for_the_part_ahead():
    later = {"kind": "number", "value": 0.01, "unit": "count"}
    found = result(
        **tunnel(0, 100),
        faces=[{"name": "F", "tube": "T", "start": 0, "chainage": 50}],
        risks=[risk(count=1, damage={"deaths": 1}, likelihood_after=later)],
        criteria={"lines": [line()]},
    )
    assert (found.risk.fn_verdict.zone, found.after_measures.fn_verdict.zone) == ("intolerable", "tolerable")
    assert found.ahead.risk.fn_verdict is None


@pytest.mark.parametrize("lines", [[line(constant=0)], [line(slope=-2)], [line(), line()], [line(smallest_n=0)]])
def test_a_line_that_means_nothing_is_refused(lines):
    with pytest.raises(StudyError, match="Criteria"):
        study(criteria={"lines": lines})

import itertools
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from riskapp.engine import StudyError
from tests.studies import event_tree, fork, result, risk, tunnel


def close(value, rel=1e-10):
    return pytest.approx(value, rel=rel, abs=0)


def discrete(points):
    return {"kind": "discrete", "values": list(points), "probabilities": list(points.values())}


@given(st.lists(st.integers(1, 999), unique=True, max_size=6))
def test_cutting_the_tunnel_differently_leaves_the_count_weighting_unchanged_and_moves_the_other(cuts):
    chainages = [0, *sorted(cuts), 1000]
    found = result(**tunnel(*chainages), risks=[risk(count=0.002, unit="per_metre", damage={"repair": 50})])
    lengths = [end - start for start, end in itertools.pairwise(chainages)]
    assert found.risk.expected_loss == close(100)
    assert found.other_weighting.expected_loss == close(sum(50 * (1 - math.exp(-0.002 * n)) for n in lengths))
    assert found.risk.probability_at_least_one == close(1 - math.exp(-2))


def test_a_probability_is_for_the_whole_risk_and_its_sections_share_it_by_length():
    row = risk(count="20 %", unit="probability", damage={"repair": 1000}, sections=["S1", "S3"])
    found = result(**tunnel(0, 100, 200, 500), risks=[row])
    for totals in (found.risk, found.other_weighting):
        assert [section.expected_loss for section in totals.sections] == close([50, 0, 150])
        assert totals.probability_at_least_one == close(0.2)
    assert [section.name for section in found.risk.risks[0].sections] == ["S1", "S3"]


def test_a_certain_risk_and_an_opportunity_add():
    rows = [
        risk("a", count=1, unit="probability", damage={"repair": 100}),
        risk("b", count=0.5, damage={"repair": -40}),
    ]
    found = result(risks=rows)
    assert (found.risk.expected_loss, found.risk.probability_at_least_one) == (80, 1)
    assert [(each.opportunity, each.before.level) for each in found.matrix.ratings] == [
        (False, "Unwanted"),
        (True, None),
    ]


def test_people_are_kept_apart_from_money_unless_the_study_values_them():
    rows = [risk(count=0.1, damage={"repair": 1000, "deaths": 2, "injured": 5})]
    apart = result(risks=rows).risk
    assert (apart.expected_loss, apart.expected_fatalities, apart.expected_injuries) == close((100, 0.2, 0.5))
    assert result(risks=rows, value_of_life="1M", value_of_injury="10k").risk.expected_loss == close(205_100)


def test_damages_add_along_a_path_and_the_last_daily_cost_prices_all_its_days():
    first = {"next": "b", "damage": {"delay_days": 10, "delay_cost_per_day": 1, "deaths": discrete({0: 0.5, 1: 0.5})}}
    second = {"damage": {"delay_days": 5, "delay_cost_per_day": 100, "deaths": discrete({0: 0.9, 2: 0.1})}}
    tree = event_tree("E", fork("a", on=first), fork("b", on=second))
    found = result(event_trees=[tree], risks=[risk(count=1, event_tree="E")]).risk
    assert (found.expected_loss, found.expected_delay_days) == (1500, 15)
    assert dict(found.fn_curve) == close({1: 0.55, 2: 0.1, 3: 0.05})


def test_a_fraction_of_a_death_is_split_between_whole_numbers():
    assert dict(result(risks=[risk(count=1, damage={"deaths": 1.25})]).risk.fn_curve) == close({1: 1, 2: 0.25})


def test_a_section_can_override_the_distribution_of_deaths():
    found = result(
        **tunnel(0, 100, 200),
        parameters=[{"name": "crew", "value": discrete({0: 0.5, 2: 0.5})}, {"name": "alias", "value": "crew"}],
        overrides=[{"section": "S2", "input": "crew", "value": discrete({0: 0.9, 20: 0.1})}],
        risks=[risk(count=2, damage={"deaths": "alias"})],
    )
    assert dict(found.risk.fn_curve) == close({2: 0.6, 20: 0.1})


@pytest.mark.parametrize(
    ("deaths", "peer"),
    [
        ({"kind": "gamma", "shape": 0.5, "scale": 4}, stats.gamma(0.5, scale=4)),
        ({"kind": "triangular", "minimum": 0, "mode": 2, "maximum": 7}, stats.triang(2 / 7, scale=7)),
    ],
)
def test_the_fn_curve_of_a_continuous_distribution_keeps_its_mean(deaths, peer):
    found = result(risks=[risk(count=1, damage={"deaths": deaths})]).risk
    curve = dict(found.fn_curve)
    assert [curve[n] for n in (1, 2, 6)] == close([integrate.quad(peer.sf, n - 1, n)[0] for n in (1, 2, 6)], rel=1e-7)
    assert sum(curve.values()) == close(peer.mean(), rel=1e-7)


def test_a_risk_per_year_has_its_own_basis_and_is_never_added_to_one_for_the_works():
    yearly = risk("fire", count=0.1, unit="per_year", damage={"deaths": 1})
    assert result(risks=[yearly]).risk.basis == "per_year"
    with pytest.raises(StudyError, match=r"“fire” is per year, and cannot be added .* “fall”"):
        result(risks=[yearly, risk("fall", count=1, damage={})])


def test_rows_with_classes_are_placed_in_the_matrix_but_left_out_of_the_totals():
    found = result(
        risks=[
            risk("judged", likelihood={"kind": "class", "value": 2}, consequence={"kind": "class", "cost": 3}),
            risk("half", likelihood={"kind": "class", "value": 1}, damage={"repair": "3M"}),
            risk("blank"),
            risk("counted", count=0.01, damage={"repair": 100}),
        ]
    )
    assert (found.risk.not_quantified, found.risk.expected_loss) == (["judged", "half", "blank"], 1)
    assert [(r.risk, r.before.likelihood, r.before.consequence, r.before.computed) for r in found.matrix.ratings] == [
        ("judged", 2, 3, False),
        ("half", 1, 4, False),
        ("blank", None, None, False),
        ("counted", 3, 1, True),
    ]

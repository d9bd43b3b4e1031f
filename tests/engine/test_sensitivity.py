"""The tornado and the sweep, against closed forms and against whole analyses of the changed study."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from riskapp.engine import Options, StudyError, analyze, parse_study, with_value
from tests.studies import cave_in, close, conditions, event_tree, fork, gate, result, risk, tunnel

TORNADO = {"tornado": True}
CAVE_IN = parse_study(cave_in())


def bars(**fields):
    return {bar.input: bar for bar in result(TORNADO, **fields).risk.tornado.bars}


def losses(bar):
    return bar.low.expected_loss, bar.high.expected_loss


@pytest.mark.parametrize("weighting", ["count", "at_least_one"])
def test_each_bar_of_the_worked_case_is_an_analysis_with_that_value(weighting):
    study = CAVE_IN.model_copy(update={"weighting": weighting})
    found = analyze(study, Options(**TORNADO)).risk
    named = [bar for bar in found.tornado.bars if not bar.place and bar.value is not None]
    assert len(named) > 8
    for bar in named:
        for end in bar.low, bar.high:
            changed = analyze(with_value(study, bar.input, end.value)).risk
            assert (end.expected_loss, end.expected_fatalities) == close(
                (changed.expected_loss, changed.expected_fatalities)
            )
    widths = [abs(high - low) for low, high in map(losses, found.tornado.bars)]
    assert widths == pytest.approx(sorted(widths, reverse=True), abs=1e-6)


def test_an_input_spans_its_percentiles_or_its_suggested_range_or_the_swing():
    found = bars(
        parameters=[
            {"name": "a", "value": {"kind": "normal", "mean": 100, "standard_deviation": 10}},
            {"name": "b", "value": 50, "suggestion": {"low": 20, "high": 90}},
            {"name": "c", "value": 8},
            {"name": "unused", "value": 1},
            {"name": "total", "value": "a + b + c"},
        ],
        risks=[risk(count=0.9, unit="probability", damage={"repair": "total"})],
    )
    reach = 10 * stats.norm.ppf(0.95)
    assert {name: (bar.span, *losses(bar)) for name, bar in found.items()} == {
        "a": ("percentiles", close(0.9 * (158 - reach)), close(0.9 * (158 + reach))),
        "b": ("suggested", close(0.9 * 128), close(0.9 * 198)),
        "c": ("swing", close(0.9 * 156), close(0.9 * 160)),
        "R: likelihood": ("swing", close(0.675 * 158), close(158)),
    }


def test_each_section_is_varied_about_its_own_value():
    bar = bars(
        **tunnel(0, 100, 400),
        parameters=[{"name": "p", "value": 0.001}],
        overrides=[{"section": "S2", "input": "p", "value": 0.004}],
        risks=[risk(count="p", unit="per_metre", damage={"repair": 1000})],
    )["p"]
    assert (bar.value, bar.low.value, losses(bar)) == (None, None, close((975, 1625)))


def test_the_other_branches_make_room_for_one_that_is_varied():
    ways = {name: {"probability": p, "damage": {"repair": cost}} for name, p, cost in [("a", 0.2, 100), ("b", 0.6, 10)]}
    tree = event_tree("E", fork("f", **ways, c={"probability": 0.2}))
    bar = bars(event_trees=[tree], risks=[risk(count=1, event_tree="E")])["E: f=a probability"]
    assert losses(bar) == close((15 + 0.85 * 7.5, 25 + 0.75 * 7.5))


def test_a_common_cause_group_moves_as_one_and_a_house_event_not_at_all():
    fields = {
        "parameters": [{"name": "on", "value": 1}],
        "events": [*conditions(A=0.1, B=0.1), {"name": "H", "kind": "house", "value": "on"}],
        "gates": [gate("top", "and", "A", "B", "H")],
        "common_cause_groups": [{"name": "G", "model": "beta", "members": ["A", "B"], "factors": [0.5]}],
        "risks": [risk(top="top", damage={"repair": 1})],
    }
    assert set(bars(**fields)) == {"A", "R: repair"}
    last = result({"sweep": "B", "sweep_to": 0.4}, **fields).risk.sweep.points[-1]
    assert last.expected_loss == close(0.2 + 0.8 * 0.2**2)
    with pytest.raises(StudyError, match="sets a house event"):
        result({"sweep": "on"}, **fields)


def test_a_long_register_gives_its_largest_rows():
    rows = [risk(f"R{n}", count=0.1, damage={"repair": n}) for n in range(1, 301)]
    found = result(TORNADO, risks=[*rows, risk("fatal", count=0.1, damage={"deaths": 1})]).risk
    assert {bar.item for bar in found.tornado.bars} == {"fatal", *(f"R{n}" for n in range(276, 301))}
    assert found.tornado.bars[0].high.expected_loss == close(0.1 * 300 * 301 / 2 + 7.5)


@given(st.sampled_from(["design_error", "unfavourable_ground", "reaches_surface"]), st.floats(0, 0.3), st.booleans())
def test_each_point_of_a_sweep_is_an_analysis_with_that_value(name, start, in_one):
    section = "Portal" if in_one else None
    options = Options(sweep=name, sweep_from=start, sweep_to=0.9, sweep_points=3, sweep_section=section)
    points = analyze(CAVE_IN, options).risk.sweep.points
    assert [points[0].value, points[2].value] == close([start, 0.9])
    changed = analyze(with_value(CAVE_IN, name, points[1].value, section=section)).risk
    assert points[1].expected_loss == close(changed.expected_loss)


def test_a_sweep_takes_a_typed_number_and_leaves_out_what_is_out_of_range():
    options = {"sweep": "R: likelihood", "sweep_from": 0.001, "sweep_to": 10, "sweep_points": 5}
    found = result(options, risks=[risk(count=0.5, unit="probability", damage={"repair": 200})])
    assert [each.expected_loss for each in found.risk.sweep.points] == close([0.2, 2, 20, 200])
    assert "leaves out 1 of its values" in found.warnings[0].message


def test_an_end_at_which_a_formula_has_no_value_is_named():
    found = result(
        TORNADO, parameters=[{"name": "x", "value": 1.1}], risks=[risk(count=1, damage={"repair": "sqrt(x - 1)"})]
    )
    assert "leaves out “x”" in found.warnings[0].message
    assert losses(found.risk.tornado.bars[0]) == close((0.75 * math.sqrt(0.1), 1.25 * math.sqrt(0.1)))


def test_an_unknown_input_is_refused_with_the_nearest_name():
    with pytest.raises(StudyError, match="design_error"):
        analyze(CAVE_IN, Options(sweep="design_eror"))

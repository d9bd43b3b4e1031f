"""The worked cave-in case against its closed-form values."""

import json

import pytest

from riskapp.engine import analyze, parse_study, with_value
from tests.reference import REFERENCE
from tests.studies import cave_in


def close(value):
    return pytest.approx(value, rel=1e-9, abs=0)


@pytest.fixture(scope="module")
def result():
    return analyze(parse_study(cave_in()))


@pytest.mark.reference
def test_both_weightings_give_the_reference_values(result):
    reference = json.loads((REFERENCE / "tunnel" / "cave-in.json").read_text())
    assert (result.risk.weighting, result.other_weighting.weighting) == ("count", "at_least_one")
    for risk in (result.risk, result.other_weighting):
        expected = reference[risk.weighting]
        assert risk.expected_loss == close(expected["expected_loss"])
        assert risk.expected_fatalities == close(expected["expected_fatalities"])
        assert dict(risk.fn_curve) == close(dict(expected["fn_curve"]))
        for section, wanted in zip(risk.sections, expected["sections"], strict=True):
            assert section.name == wanted.pop("name")
            wanted["expected_loss"] = wanted.pop("risk")
            assert {key: getattr(section, key) for key in wanted} == close(wanted)
    assert result.risk.probability_at_least_one == close(reference["count"]["loss"]["probability_of_any_loss"])


def test_the_totals_are_the_worked_ones(result):
    assert result.risk.expected_loss == close(2_447_730)
    assert result.other_weighting.expected_loss == close(2_257_659.774446084)
    assert dict(result.risk.fn_curve) == close({1: 0.024801, 3: 0.00915, 10: 0.0019665})
    assert result.risk.basis == "project"


def test_sections_branches_outcomes_and_kinds_each_add_up_to_the_total(result):
    for risk in (result.risk, result.other_weighting):
        (row,) = risk.risks
        assert (len(row.sections), len(row.branches), len(row.outcomes)) == (3, 7, 16)
        for parts in (row.sections, row.branches, row.outcomes):
            assert sum(part.expected_loss for part in parts) == close(risk.expected_loss)
        assert sum(risk.loss_by_kind.values()) == close(risk.expected_loss)
        assert sum(outcome.probability * outcome.mean_damage for outcome in row.outcomes) == close(row.mean_damage)


def test_the_papers_two_branches_have_its_intensities(result):
    main_drive = {branch.names[0]: branch.loss_by_section[1] for branch in result.risk.risks[0].branches}
    assert main_drive["ground"] == close(3e-5 * 1200 * 2_332_500)
    assert main_drive["ground_design"] == close(6e-5 * 1200 * 2_332_500)


def test_the_risk_lands_in_the_matrix_by_its_count_and_mean_loss(result):
    (placement,) = (rating.before for rating in result.matrix.ratings)  # 0.519 events of 4.7 million each
    assert (placement.likelihood, placement.consequence, placement.level) == (5, 4, "Unacceptable")
    assert placement.computed


def intensity(g, d=0.02, x=0.05):
    return g * 0.001 + d * 0.0005 + x * 0.0002 + g * d * 0.1 + g * x * 0.02 + d * x * 0.01 + g * d * x * 0.5


def expected_loss(grounds, **errors):
    lengths, damages = (200, 1200, 600), (8_595_000, 2_332_500, 4_300_000)
    return sum(intensity(g, **errors) * n * damage for g, n, damage in zip(grounds, lengths, damages, strict=True))


@pytest.mark.parametrize(
    ("name", "section", "value", "expected"),
    [
        ("design_error", None, "4 %", expected_loss((0.15, 0.03, 0.06), d=0.04)),
        ("X", None, 0, expected_loss((0.15, 0.03, 0.06), x=0)),
        ("unfavourable_ground", None, 0.1, expected_loss((0.1, 0.1, 0.1))),
        ("unfavourable_ground", "Fault zone", 0.2, expected_loss((0.15, 0.03, 0.2))),
        ("unfavourable_ground", "Main drive", "10 * design_error", expected_loss((0.15, 0.2, 0.06))),
    ],
)
def test_any_input_can_be_given_another_value(name, section, value, expected):
    changed = with_value(parse_study(cave_in()), name, value, section=section)
    assert analyze(changed).risk.expected_loss == close(expected)

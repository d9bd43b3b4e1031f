import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, stats

from riskapp.engine.experts.assessment import ExpertWeighting, assess
from riskapp.engine.experts.questions import Query
from riskapp.engine.study.quantities import Estimate
from tests.studies import close

LEVELS = (0.05, 0.5, 0.95)
SHARES = (0.05, 0.45, 0.45, 0.05)


def assessed(answers, true_values, about=(), **weighting):
    """``answers`` has a row for each expert, with None where they skipped."""
    names = [f"E{index}" for index in range(len(answers))]
    by_question = [
        [Estimate(expert=name, values=tuple(values)) for name, values in zip(names, column, strict=True) if values]
        for column in zip(*answers, strict=True)
    ]
    questions = [Query(text="?", true_value=value, **dict(about)) for value in true_values]
    return assess(questions, names, by_question, LEVELS, ExpertWeighting(**{"method": "cooke"} | weighting))


def panel(seed, experts=5, questions=9):
    random = np.random.default_rng(seed)
    middles = random.normal(size=(experts, questions, 1))
    widths = random.uniform(0.2, 3, size=(experts, 1, 1))
    return (middles + widths * [-1, 0, 1]).tolist(), [*random.normal(size=questions - 1), None]


def test_cooke_calibration_is_the_g_test_and_a_tie_counts_in_the_lower_bin():
    true_values = [0, 1, 1.5, 2, 2, 2.5, 3, 3, 3, 9]  # Two, three, four and one in the bins.
    (expert,) = assessed([[(1, 2, 3)] * 10], true_values).experts
    peer = stats.power_divergence([2, 3, 4, 1], np.multiply(SHARES, 10), lambda_="log-likelihood")
    assert expert.score.calibration == close(peer.pvalue)


def test_cooke_information_is_relative_to_the_range_with_its_overshoot_and_true_value():
    (expert,) = assessed([[(0, 2, 5)]], [10]).experts  # The range is -1 to 11.
    assert expert.score.information == close(stats.entropy(SHARES, [1, 2, 3, 6]))


def test_cooke_tests_all_on_the_fewest_answers_so_that_skipping_gains_nothing():
    found = assessed([[(1, 2, 3)] * 4, [(1, 2, 3)] * 2 + [None] * 2, [None] * 4], [9] * 4)
    assert [each.score.calibration for each in found.experts[:2]] == close([stats.chi2.sf(4 * math.log(20), 3)] * 2)
    assert (found.experts[2].score, found.experts[2].weight) == (None, 0)
    assert "is 2, and all are tested on that many" in found.warnings[0]


@pytest.mark.parametrize(
    ("true_values", "weighting", "words"),
    [([None], {}, "there are none"), ([9], {"cut_off": 0.9}, "cut-off"), ([9], {"method": "manual"}, "has a weight")],
)
def test_cooke_or_manual_weights_that_leave_nobody_give_no_pool_and_say_why(true_values, weighting, words):
    found = assessed([[(1, 2, 3)]], true_values, **weighting)
    assert found.questions[0].pool is None
    assert words in found.warnings[0]


@settings(max_examples=10)
@given(st.integers(0, 10_000))
def test_cooke_optimised_cut_off_is_the_best_of_all_and_drops_those_below_it(seed):
    best = assessed(*panel(seed), optimised=True)
    others = [assessed(*panel(seed), cut_off=each.score.calibration).pool_score.combined for each in best.experts]
    assert best.pool_score.combined == close(max(others))
    kept = [each.score.combined * (each.score.calibration >= best.cut_off) for each in best.experts]
    assert [each.weight for each in best.experts] == close(np.divide(kept, sum(kept)))


@settings(max_examples=10)
@given(st.integers(0, 10_000))
def test_cooke_on_a_log_scale_is_cooke_on_the_logarithms(seed):
    answers, true_values = panel(seed)
    linear = assessed(answers, true_values)
    log = assessed(np.exp(answers).tolist(), [value and math.exp(value) for value in true_values], {"scale": "log"})
    assert [each.weight for each in log.experts] == close([each.weight for each in linear.experts], rel=1e-8)
    assert log.questions[-1].figures.values == close(np.exp(linear.questions[-1].figures.values), rel=1e-8)


@settings(max_examples=10)
@given(st.integers(0, 10_000))
def test_cooke_pool_is_the_weighted_mixture_of_uniform_pieces(seed):
    answers, true_values = panel(seed)
    found, last = assessed(answers, true_values), np.array(answers)[:, -1]
    low, high = last.min() - np.ptp(last) / 10, last.max() + np.ptp(last) / 10
    edges = np.array([[low, *row, high] for row in last])
    pieces = stats.uniform(edges[:, :-1], np.diff(edges))
    shares = np.outer([each.weight for each in found.experts], SHARES)
    roots = [optimize.brentq(lambda x, u=u: (shares * pieces.cdf(x)).sum() - u, low, high) for u in LEVELS]
    assert found.questions[-1].figures.values == pytest.approx(roots, abs=1e-9)
    assert found.questions[-1].figures.mean == pytest.approx((shares * pieces.mean()).sum(), abs=1e-12)


def test_the_mean_on_a_log_scale_is_that_of_log_uniform_pieces():
    (question,) = assessed([[(1, 100, 1e10)]], [None], {"scale": "log"}, method="equal").questions
    pieces = stats.loguniform([0.1, 1, 100, 1e10], [1, 100, 1e10, 1e11])
    assert question.figures.mean == close(np.dot(SHARES, pieces.mean()))


@pytest.mark.parametrize(
    ("unit", "text", "value"),
    [("1", "0.21", 0.21), ("1", "1", 1), ("1/m", "0.21 1/m", 0.21), ("m", "25m", 25), ("€", "2.5M€", 2.5e6)],
)
def test_an_answer_may_end_in_the_questions_unit(unit, text, value):
    assert Query(text="?", unit=unit).read(text) == value


@pytest.mark.parametrize(("unit", "text"), [("1/m", "0.21/m"), ("m2", "2 km2"), ("m", "25 mm")])
def test_what_only_ends_like_the_unit_is_not_read_as_another_number(unit, text):
    with pytest.raises(ValueError, match="is not a number"):
        Query(text="?", unit=unit).read(text)


def test_the_pool_of_a_probability_stays_between_0_and_1():
    (question,) = assessed([[(0.01, 0.5, 0.99)]], [None], {"minimum": 0, "maximum": 1}, method="equal").questions
    assert (question.pool.minimum, question.pool.maximum) == (0, 1)
    assert question.figures.values == close([0.01, 0.5, 0.99])

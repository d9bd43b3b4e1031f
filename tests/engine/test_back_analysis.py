import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from riskapp.engine import StudyError
from riskapp.engine.back_analysis.comparison import back_analysis_figures
from riskapp.engine.back_analysis.counts import binomial_interval, poisson_interval
from riskapp.engine.back_analysis.figures import BackAnalysisQuery
from riskapp.engine.boolean import Budget
from riskapp.engine.study.parsing import parse_study
from tests.studies import cave_in, named


def intensity(ground):
    """The worked case's seven branches, by hand."""
    design, execution = 0.02, 0.05
    alone = ground * 0.001 + design * 0.0005 + execution * 0.0002
    return alone + ground * design * 0.1 + ground * execution * 0.02 + design * execution * (0.01 + ground * 0.5)


MEAN = (200 * intensity(0.15) + 1200 * intensity(0.03) + 600 * intensity(0.06)) / 2000


def figures(subject, *records, study=None, **fields):
    item = {"name": "B", "subject": subject, "records": list(records), **fields}
    parsed = parse_study((study or cave_in()) | {"back_analyses": [item]})
    return back_analysis_figures(parsed, BackAnalysisQuery(back_analysis="B"), Budget())


def past(incidents, exposure):
    return {"tunnel": "Past", "incidents": incidents, "exposure": exposure}


@given(st.integers(0, 300), st.sampled_from([0.8, 0.9, 0.95, 0.99]))
def test_each_end_of_an_interval_leaves_half_the_error_in_its_tail(incidents, confidence):
    tail = pytest.approx((1 - confidence) / 2)
    low, high = poisson_interval(incidents, 50, confidence)
    assert stats.poisson.cdf(incidents, 50 * high) == tail
    assert stats.poisson.sf(incidents - 1, 50 * low) == tail if incidents else low == 0
    low, high = binomial_interval(incidents, 300, confidence)
    assert stats.binom.cdf(incidents, 300, high) == tail if incidents < 300 else high == 1
    assert stats.binom.sf(incidents - 1, 300, low) == tail if incidents else low == 0


@pytest.mark.parametrize(
    ("incidents", "verdict", "is_weak"),
    [(0, "model_too_high", True), (3, "agree", True), (8, "agree", False), (20, "model_too_low", False)],
)
def test_a_record_agrees_if_the_trees_intensity_is_in_its_interval(incidents, verdict, is_weak):
    total = figures("cave_in", past(incidents, 25_000)).total
    assert (total.verdict, total.is_weak) == (verdict, is_weak)
    assert total.model == pytest.approx(MEAN)


def test_this_projects_record_is_its_driven_length_and_its_occurrences():
    study = cave_in() | {"faces": [{"name": "F", "tube": "main", "start": 0, "chainage": 500}]}
    study["risks"][0]["occurrences"] = [{"on": "2026-03-01"}, {"on": "2026-04-01"}]
    found = figures("cave_in", {"this_project": True}, past(1, 4000), study=study)
    own = 200 * intensity(0.15) + 300 * intensity(0.03)
    assert (found.records[0].exposure, found.records[0].incidents) == (500, 2)
    assert found.records[0].expected == pytest.approx(own)
    assert (found.total.incidents, found.total.expected) == (3, pytest.approx(own + 4000 * MEAN))
    assert figures("cave_in", {"this_project": True}).records == [None]


def test_a_trees_posterior_is_prior_times_likelihood():
    update = figures("cave_in", past(9, 10_000), error_factor=4).update
    variance = stats.lognorm(math.log(4) / stats.norm.ppf(0.95)).stats("mv")
    shape = variance[0] ** 2 / variance[1]

    def weight(x):
        return stats.gamma.pdf(x, shape, scale=1 / shape) * stats.poisson.pmf(9, x * MEAN * 10_000)

    factor = integrate.quad(lambda x: x * weight(x), 0, 50)[0] / integrate.quad(weight, 0, 50)[0]
    assert (update.prior.mean, update.posterior.mean) == pytest.approx((MEAN, MEAN * factor))
    values, density = np.transpose(update.posterior.curve)
    assert np.trapezoid(density, np.log10(values)) == pytest.approx(1, abs=0.01)


def test_a_values_own_distribution_gives_the_prior_its_mean_and_variance():
    study = cave_in()
    named(study["events"], "cave_in_G")["value"] = {"kind": "lognormal", "mean": 1e-3, "error_factor": 10}
    prior = figures("cave_in_G", past(1, 500), study=study).update.prior.law
    assert prior.shape * prior.scale == pytest.approx(1e-3)
    assert 1 / prior.shape == pytest.approx(math.expm1((math.log(10) / stats.norm.ppf(0.95)) ** 2), rel=1e-5)


def test_a_probability_is_updated_by_its_demands():
    study = cave_in()
    named(study["parameters"], "design_error")["value"] = {"kind": "beta", "alpha": 2, "beta": 98}
    posterior = figures("design_error", past(3, 40), study=study, counting="per_demand").update.posterior.law
    assert (posterior.alpha, posterior.beta) == pytest.approx((5, 135))


@pytest.mark.parametrize(
    ("subject", "counting", "cause"),
    [
        ("cave_in", "per_year", "has an intensity per metre, and the records count years"),
        ("D", "per_metre", "has a probability, and the records count metres"),
        ("delay_cost_per_day", "per_demand", "is no probability"),
        (None, "per_metre", "needs a subject"),
    ],
)
def test_a_subject_of_another_kind_is_not_compared(subject, counting, cause):
    found = figures(subject, past(1, 10), counting=counting)
    assert found.total is None
    assert cause in found.problems[0].message


def test_a_value_of_zero_is_compared_and_not_updated():
    study = cave_in()
    named(study["events"], "cave_in_G")["value"] = 0
    found = figures("cave_in_G", past(1, 500), study=study)
    assert (found.total.verdict, found.update) == ("model_too_low", None)


@pytest.mark.parametrize(
    ("records", "cause"),
    [
        ([past(5, 4)], "more incidents than demands"),
        ([past(1, 4.5)], "whole number of demands"),
        ([past(None, 4)], "needs its number of incidents"),
        ([{"this_project": True}], "needs its demands"),
        ([past(1, 0)], "above 0"),
    ],
)
def test_an_impossible_record_is_refused(records, cause):
    with pytest.raises(StudyError, match=cause):
        figures("D", *records, counting="per_demand")

import numpy as np
import pytest
from scipy import integrate, stats

from riskapp.engine import StudyError, parse_study
from riskapp.engine.live.figures import QuantityQuery
from riskapp.engine.live.quantity import quantity_figures
from riskapp.formats.files import File
from riskapp.formats.open_psa import write_open_psa
from riskapp.formats.reading import read_files
from tests.dynamic.trees import document, top
from tests.studies import close

RESPONSE = {"kind": "response_time", "response_median": 4, "response_sigma": 0.6, "available_median": 10}
TASK = {"kind": "task_tree", "errors": [0.1, 0.2], "recoveries": [0.5, 0]}


def study_with(value):
    basic = {"name": "slip", "value": {"kind": "lognormal", "mean": 1e-3, "error_factor": 3}}
    return document("T or A; A prob=0;", events=[{"name": "A", "value": value}], parameters=[basic])


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ({"kind": "shaped_error", "basic": "slip", "factors": [5, 2]}, 0.01),
        ({"kind": "shaped_error", "basic": 0.3, "factors": [10]}, 1),
        (TASK, 1 - 0.95 * 0.8),
        (RESPONSE, stats.lognorm.sf(10, 0.6, scale=4)),
        (
            RESPONSE | {"available_sigma": 0.3},
            integrate.quad(lambda t: stats.lognorm.pdf(t, 0.3, scale=10) * stats.lognorm.sf(t, 0.6, scale=4), 0, 99)[0],
        ),
    ],
)
def test_each_model_gives_its_probability_and_survives_open_psa(value, expected):
    assert top(study_with(value)).probability == close(expected, 1e-7)
    study = parse_study(study_with(value))
    assert read_files([File("a.xml", write_open_psa(study).content)]).study.events == study.events


def test_a_lognormal_basic_probability_stays_lognormal():
    found = top(study_with({"kind": "shaped_error", "basic": "slip", "factors": [10]}), samples=100_000)
    assert found.uncertainty.percentiles["95"] == close(2.40e-2, 0.02)


def test_the_editor_gets_the_two_times_and_the_steps():
    study = parse_study(study_with(0))
    times = quantity_figures(study, QuantityQuery(value=RESPONSE)).times
    minutes, densities = np.array(times.response).T
    assert (list(densities), times.available) == (close(list(stats.lognorm.pdf(minutes, 0.6, scale=4))), [(10, 0)])
    assert [step.fails_here for step in quantity_figures(study, QuantityQuery(value=TASK)).steps] == close([0.05, 0.19])


def test_a_step_with_no_recovery_is_refused():
    with pytest.raises(StudyError, match="“A” is a task tree whose steps each need an error and a recovery"):
        top(study_with(TASK | {"recoveries": [0.5]}))

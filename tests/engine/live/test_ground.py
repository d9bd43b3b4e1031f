import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskapp.engine import StudyError
from riskapp.engine.live.figures import QuantityQuery
from riskapp.engine.live.ground import GroundQuery, ground_figures
from riskapp.engine.live.quantity import quantity_figures
from tests.ground.models import JOINTS, NAMES, OVERBURDEN, STATIONARY, borehole, rock, share
from tests.reference import REFERENCE
from tests.studies import close, study, tunnel


def figures(model, query=None, **fields):
    item = model if "name" in model else {"name": "M", "model": model}
    return ground_figures(study(ground_models=[item], **fields), GroundQuery(ground_model=item["name"], **query or {}))


def at(found, chainage):
    return [each.probabilities[found.chainages.index(chainage)] for each in found.classes]


@pytest.mark.reference
def test_markov_overburden_and_joints_figures_match_the_reference_file():
    expected = json.loads((REFERENCE / "tunnel" / "input-models.json").read_text(encoding="utf-8"))
    chain, start = expected["markov"], [borehole("B1", 0, "good")]
    found = figures(rock(chain["next_state"]), **tunnel(0, 200), boreholes=start)
    assert [each.stationary for each in found.classes] == close(chain["stationary"])
    assert at(found, 50) == close(chain["at_50m_from_good"])
    assert list(found.sections[0].shares.values()) == close(chain["mean_over_200m_from_good"])
    found = figures(rock(), **tunnel(0, 200), boreholes=[*start, borehole("B2", 50, "poor")])
    assert at(found, 30) == close(chain["at_30m_given_good_at_0_and_poor_at_50"])
    for model in (OVERBURDEN, JOINTS):
        (section,), own = figures(model, **tunnel(0, 400)).sections, expected[model["kind"]]
        assert [section.expected_count, section.probability] == close([own["expected_count"], own["probability"]], 1e-8)


@settings(max_examples=15)
@given(st.dictionaries(st.integers(-50, 450), st.sampled_from(NAMES), max_size=6))
def test_the_markov_curves_pass_through_each_borehole_and_average_to_the_sections_share(logs):
    found = figures(rock(), **tunnel(0, 400), boreholes=[borehole(f"B{x}", x, name) for x, name in logs.items()])
    for chainage, name in logs.items():
        if 0 <= chainage <= 400:
            assert at(found, chainage)[NAMES.index(name)] == close(1)
    means = [np.trapezoid(each.probabilities, found.chainages) / 400 for each in found.classes]
    assert means == pytest.approx(list(found.sections[0].shares.values()), abs=5e-4)


def test_a_markov_model_gives_both_its_forms_also_with_no_alignment():
    found = figures(rock())
    assert (found.tube, found.sections, at(found, 250)) == (None, [], close(STATIONARY))
    assert found.classes[2].intensities == close({"good": 0.4 / 15, "fair": 0.04, "poor": -1 / 15})
    assert (found.classes[2].mean_length, found.classes[2].next) == (close(15), close({"good": 0.4, "fair": 0.6}))


def test_the_rates_of_overburden_and_joints_follow_their_formulas():
    depth = figures(OVERBURDEN, {"start": 200}).depth
    assert (depth.mean[0], depth.deep[-1]) == (close(3.5), close(5 + 1.5 * 1.6448536269514722))
    assert depth.rate[-1] == close(0.1 / (2 * math.pi) * math.exp(-2))
    assert figures(JOINTS).depth.rate[-1] == close(0.2 * 0.022750131948179195)


def test_a_sketch_of_overburden_or_joints_is_left_out_where_it_would_mislead():
    assert len(figures(JOINTS).depth.sketch) == pytest.approx(80, abs=8)
    assert figures(JOINTS | {"joints_per_metre": 0}).depth.sketch == []
    assert figures(OVERBURDEN, {"end": 50_000}).depth.sketch == []


@pytest.mark.parametrize(("query", "message"), [({"tube": "U"}, "no tube “U”"), ({"start": 400}, "must end after")])
def test_a_stretch_that_is_not_there_is_refused(query, message):
    with pytest.raises(StudyError, match=message):
        figures(JOINTS, query, **tunnel(0, 400))


def test_a_typed_value_may_rest_on_a_markov_share_of_its_section():
    fields = {"boreholes": [borehole("B1", 0, "good")], "parameters": [{"name": "G", "value": share("poor")}]}
    model = study(ground_models=[rock()], **tunnel(0, 200, 900), **fields)

    def mean(value):
        return quantity_figures(model, QuantityQuery(value=value, section="S1")).mean

    assert mean(share("poor")) == close(0.034176372275111576)
    assert mean({"kind": "lognormal", "mean": "2 * G", "error_factor": 3}) == close(2 * 0.034176372275111576)
    for wrong, message in (({"model": "rocks"}, "no ground model “rocks”"), ({"classes": ["bad"]}, "no class “bad”")):
        with pytest.raises(StudyError, match=message):
            mean(share("poor") | wrong)

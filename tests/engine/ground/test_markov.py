import numpy as np
import pytest
import scipy
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from riskapp.engine import StudyError, check
from riskapp.engine.ground.markov import Chain, exponentials, intensity_matrix
from riskapp.engine.inputs.values import Values
from tests.ground.models import LENGTHS, NAMES, NEXT, STATIONARY, borehole, rock, share
from tests.studies import close, study, tunnel


def chain(**observed):
    q = intensity_matrix(study(ground_models=[rock()]).ground_models[0].model)
    return Chain(q, {chainage: NAMES.index(name) for name, chainage in observed.items()})


def with_share(*classes, **fields):
    return study(ground_models=[rock()], parameters=[{"name": "G", "value": share(*classes)}], **fields)


def test_markov_probabilities_match_the_reference():
    assert chain().stationary == close(STATIONARY)
    assert chain(good=0).at(np.array([50.0]))[0] == close(
        [0.7477841802742677, 0.22026322449943408, 0.031952595226298154]
    )
    mean = chain(good=0).metres(np.array([0.0]), np.array([200.0]))[0] / 200
    assert mean == close([0.7039754266550848, 0.26184820106980367, 0.034176372275111576])
    between = chain(good=0, poor=50).at(np.array([30.0]))[0]
    assert between == close([0.5324390119900352, 0.23757307738841857, 0.22998791062154625])


def test_markov_ground_around_two_boreholes_matches_a_direct_simulation():
    generator, trials, grid = np.random.default_rng(1), 200_000, np.arange(0.5, 120)
    place, state = np.full(trials, -1500.0), np.zeros(trials, dtype=int)
    classes = np.zeros((trials, len(grid)), dtype=np.int8)
    while (going := np.flatnonzero(place < grid[-1])).size:
        ends = place[going] + generator.exponential(np.array(LENGTHS)[state[going]])
        near = going[ends > 0]
        classes[near] = np.where(grid >= place[near, None], state[near, None], classes[near])
        state[going] = (generator.random((len(going), 1)) > np.cumsum(NEXT, axis=1)[state[going]]).sum(axis=1)
        place[going] = ends
    kept = classes[(classes[:, 30] == 1) & (classes[:, 80] == 0)]
    stretches = np.array([0.0, 20, 90]), np.array([20.0, 90, 120])
    simulated = [[(kept[:, int(a) : int(b)] == j).mean() for j in range(3)] for a, b in zip(*stretches, strict=True)]
    shares = chain(fair=30.5, good=80.5).metres(*stretches) / np.diff(stretches, axis=0).T
    assert shares == pytest.approx(np.array(simulated), abs=4 * 0.5 / np.sqrt(len(kept)))


def test_each_section_gets_its_own_markov_share_and_each_tube_its_own_boreholes():
    alignment = tunnel(0, 200, 50_000, 50_100)
    alignment["tubes"].append({"name": "U"})
    alignment["sections"].append({"name": "other", "tube": "U", "start": 0, "end": 200})
    found = Values(with_share("poor", **alignment, boreholes=[borehole("B1", 0, "good", tube="T")])).named["G"]
    assert found[[1, 3, 4]] == close([0.034176372275111576, STATIONARY[2], STATIONARY[2]])


@pytest.mark.parametrize(
    ("classes", "boreholes", "message"),
    [
        (["bad"], [], "“rock” has no class “bad”"),
        (["poor"], [borehole("B1", 5, "bad")], "found “bad”, but “rock” has no such class"),
        (
            ["poor"],
            [borehole("B1", 5, "good"), borehole("B2", 5, "poor", tube="T")],
            "where borehole “B1” found “good”",
        ),
    ],
)
def test_what_does_not_fit_a_markov_model_is_named(classes, boreholes, message):
    (problem,) = check(with_share(*classes, **tunnel(0, 10), boreholes=boreholes))
    assert message in problem.message


def test_a_markov_class_that_nothing_leads_to_is_refused():
    with pytest.raises(StudyError, match="class “poor” can never come after class “good”"):
        study(ground_models=[rock([[0, 1, 0], [1, 0, 0], [0.5, 0.5, 0]])])


def test_a_markov_model_may_be_given_by_q():
    rows = {"good": {"fair": "1/150", "poor": "1/600"}, "fair": {"good": 0.7 / 60, "poor": 0.005}}
    classes = [{"name": name, "intensities": row} for name, row in rows.items()] + rock()["model"]["classes"][2:]
    (item,) = study(ground_models=[{"name": "Q", "model": {"kind": "markov", "classes": classes}}]).ground_models
    assert Chain(intensity_matrix(item.model), {}).stationary == close(STATIONARY)


@pytest.mark.parametrize(
    ("good", "message"),
    [
        ({}, "needs either a mean length"),
        ({"mean_length": 5, "intensities": {"fair": 1}}, "needs either a mean length"),
        ({"mean_length": 5, "next": {"fair": 0.9}}, "add to 0.9, not 1"),
        ({"intensities": {"fair": 0}}, "must last from 0.01 m"),
        ({"intensities": {"fair": 1, "good": 1}}, "cannot follow itself"),
    ],
)
def test_a_markov_class_that_makes_no_chain_is_refused(good, message):
    classes = [{"name": "good", **good}, *rock()["model"]["classes"][1:]]
    with pytest.raises(StudyError, match=message):
        study(ground_models=[{"name": "Q", "model": {"kind": "markov", "classes": classes}}])


@given(arrays(float, (4, 4), elements=st.floats(1e-3, 1)), st.floats(0, 1e4))
def test_markov_transitions_over_any_distance_match_scipy(rates, distance):
    q = (rates - np.diag(rates.sum(axis=1))) * distance
    assert exponentials(np.array([q, q / 1e3])) == pytest.approx(scipy.linalg.expm([q, q / 1e3]), abs=1e-9)


def test_markov_boreholes_of_classes_far_apart_in_the_chain_may_be_close():
    ring = np.roll(np.eye(12), 1, axis=1) - np.eye(12)
    # Eleven changes within the centimetre, each as likely at any place: a binomial number lies before the middle.
    middle = Chain(ring / 100, {0: 0, 0.01: 11}).at(np.array([0.005]))[0]
    assert middle == close(scipy.stats.binom.pmf(range(12), 11, 0.5), rel=1e-8)

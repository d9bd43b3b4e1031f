import math

import numpy as np
import pytest

from riskapp.engine import check
from riskapp.engine.inputs.values import Values
from tests.ground.models import DEPTH, JOINTS, OVERBURDEN
from tests.studies import close, study, tunnel


def of(model, *chainages):
    outputs = [
        {"name": each, "value": {"kind": "ground", "model": "M", "gives": each}}
        for each in ("intensity", "probability")
    ]
    return study(**tunnel(*chainages), ground_models=[{"name": "M", "model": model}], parameters=outputs)


def count(model):
    return 400 * Values(of(model, 0, 400)).named["intensity"][1]


@pytest.mark.parametrize(
    ("model", "expected", "probability"),
    [(OVERBURDEN, 0.1812670904280011, 0.16578748124077203), (JOINTS, 0.3393422943358893, 0.28776138788316397)],
    ids=["overburden", "joints"],
)
def test_overburden_and_joints_match_the_reference_however_the_tunnel_is_cut(model, expected, probability):
    values = Values(of(model, 0, 130, 400))
    assert values.named["intensity"] @ values.lengths == close(expected, rel=1e-8)
    assert values.named["probability"][0] == close(probability, rel=1e-8)


def test_overburden_matches_the_upcrossings_of_simulated_ground():
    generator, trials, x = np.random.default_rng(2), 40_000, np.linspace(0, 400, 401)
    frequencies = np.linspace(0.09, 0.11, 8)
    waves = np.concatenate([np.cos(frequencies[:, None] * x), np.sin(frequencies[:, None] * x)])
    past = 2 + 3 * x / 400 + 1.5 / math.sqrt(8) * generator.standard_normal((trials, 16)) @ waves > 8
    upcrossings = (past[:, 1:] & ~past[:, :-1]).sum(axis=1)
    # The formula leaves out the trend's own slope, which is 5 % of the random one here and adds 6 % of crossings.
    assert count(OVERBURDEN) * 1.06 == pytest.approx(upcrossings.mean(), abs=4 * upcrossings.std() / math.sqrt(trials))


def test_joints_of_a_rising_density_match_a_direct_simulation():
    generator, trials = np.random.default_rng(3), 20_000
    places = generator.uniform(0, 400, generator.poisson(0.4 * 400 * trials))
    places = places[generator.random(len(places)) < places / 400]
    reaching = (generator.normal(2 + 3 * places / 400, 1.5) > 8).sum()
    profile = [point | {"joints_per_metre": each} for point, each in zip(DEPTH["profile"], (0, 0.4), strict=True)]
    assert count(JOINTS | {"profile": profile}) * trials == pytest.approx(reaching, abs=4 * math.sqrt(reaching))


def test_a_narrow_peak_of_the_overburden_rate_is_not_missed():
    sharp = OVERBURDEN | {"standard_deviation": 1e-4, "barrier": 3}
    assert count(sharp) == close(0.1 / math.sqrt(2 * math.pi) * 1e-4 * 400 / 3, rel=1e-8)


@pytest.mark.parametrize(
    ("change", "message"), [({}, None), ({"barrier": 4}, "past the barrier at 400 m"), ({"omega": 0.01}, "steep trend")]
)
def test_overburden_warns_where_rices_formula_does_not_hold(change, message):
    found = [problem.message for problem in check(of(OVERBURDEN | change, 0, 400))]
    assert [message in each for each in found] == ([True] if message else [])


def test_joints_warn_of_a_section_beyond_their_profile():
    (problem,) = check(of(JOINTS, 0, 400, 500))
    assert "Section “S2” runs past it" in problem.message

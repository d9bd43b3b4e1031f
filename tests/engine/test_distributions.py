import math

import numpy as np
import pytest
from scipy import stats

from riskapp.engine.inputs.values import Values
from tests.studies import study

SIGMA = math.log(3) / stats.norm.ppf(0.95)
PEERS = [
    ({"kind": "lognormal", "mean": 1e-3, "error_factor": 3}, stats.lognorm(SIGMA, scale=1e-3 / math.exp(SIGMA**2 / 2))),
    ({"kind": "normal", "mean": 5, "standard_deviation": 2}, stats.norm(5, 2)),
    ({"kind": "uniform", "minimum": 1, "maximum": 4}, stats.uniform(1, 3)),
    ({"kind": "triangular", "minimum": 1, "mode": 2, "maximum": 5}, stats.triang(0.25, 1, 4)),
    ({"kind": "triangular", "minimum": 1, "mode": 1, "maximum": 5}, stats.triang(0, 1, 4)),
    ({"kind": "triangular", "minimum": 1, "mode": 5, "maximum": 5}, stats.triang(1, 1, 4)),
    ({"kind": "pert", "minimum": 1, "mode": 2, "maximum": 5}, stats.beta(2, 4, 1, 4)),
    ({"kind": "beta", "alpha": 2, "beta": 30}, stats.beta(2, 30)),
    ({"kind": "gamma", "shape": 3, "scale": 0.5}, stats.gamma(3, scale=0.5)),
    (
        {"kind": "discrete", "values": [10, 0, 3], "probabilities": [0.25, 0.6, 0.15]},
        stats.rv_discrete(values=([0, 3, 10], [0.6, 0.15, 0.25])),
    ),
    (
        {"kind": "histogram", "bounds": [0, 1, 2, 6], "weights": [1, 0, 3]},
        stats.rv_histogram(([1, 0, 3], [0, 1, 2, 6]), density=False),
    ),
]


def model(law):
    made = study(parameters=[{"name": "p", "value": law}])
    return Values(made).model(made.parameters[0].value)


@pytest.mark.parametrize(("law", "peer"), PEERS, ids=[law["kind"] for law, _ in PEERS])
def test_mean_quantiles_and_survival_agree_with_scipy(law, peer):
    u = np.array([1e-6, 0.05, 0.3, 0.5, 0.7, 0.95, 1 - 1e-6])
    x = np.array([-1, *peer.ppf(u), 1e3])
    assert model(law).point() == pytest.approx(peer.mean(), rel=1e-12)
    assert model(law).quantile(u) == pytest.approx(peer.ppf(u), rel=1e-9)
    assert model(law).survival(x) == pytest.approx(peer.sf(x), rel=1e-8, abs=1e-15)


def test_a_lognormals_error_factor_is_its_95th_percentile_over_its_median():
    assert model(PEERS[0][0]).quantile(np.array([0.5, 0.95])) == pytest.approx([8.00e-4, 2.40e-3], rel=1e-3)

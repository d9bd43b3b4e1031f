import math

import numpy as np
import pytest

from riskapp.engine import StudyError
from riskapp.engine.inputs.values import Values
from tests.studies import close, study


def variate(*estimates, **fields):
    pool = {"kind": "pool", "estimates": [{"expert": "A", "values": v, "weight": w} for v, w in estimates], **fields}
    found = study(parameters=[{"name": "p", "value": pool}])
    return Values(found).model(found.parameters[0].value)


def test_the_pool_mixes_distributions_and_does_not_average_quantiles():
    pool = variate(([1, 2, 3], 3), ([7, 8, 9], 1), minimum=0, maximum=10)
    means = [0.05 * 0.5 + 0.45 * 1.5 + 0.45 * 2.5 + 0.05 * 6.5, 0.05 * 3.5 + 0.45 * 7.5 + 0.45 * 8.5 + 0.05 * 9.5]
    assert pool.point() == close(0.75 * means[0] + 0.25 * means[1])
    below_two = 0.75 * 0.5 + 0.25 * 0.05 * 2 / 7
    assert (pool.survival(np.asarray(2.0)), pool.quantile(np.asarray(below_two))) == (close(1 - below_two), close(2))


def test_a_log_pool_is_uniform_in_the_logarithm():
    pool = variate(([1e-4, 1e-3, 1e-2], 1), scale="log", minimum=1e-5, maximum=0.1)
    assert pool.quantile(np.asarray(0.275)) == close(10**-3.5)
    assert pool.point() == close(9 / math.log(10) * (0.05 * 1e-5 + 0.45 * 1e-4 + 0.45 * 1e-3 + 0.05 * 1e-2))


def test_quantiles_out_of_order_are_refused_with_the_reason():
    with pytest.raises(StudyError, match="estimate of “A”, the 95 % value, 2, must be above the 50 % value, 3"):
        variate(([1, 3, 2], 1), minimum=0, maximum=4)

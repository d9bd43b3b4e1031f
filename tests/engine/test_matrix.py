import pytest

from riskapp.engine.study.scales import CONSTRUCTION_MATRIX


@pytest.mark.parametrize(
    ("count", "expected"), [(0, 1), (0.000299, 1), (0.0003, 2), (0.003, 3), (0.2999, 4), (0.7 - 0.4, 5), (12, 5)]
)
def test_a_value_on_a_bound_falls_in_the_higher_class(count, expected):
    assert CONSTRUCTION_MATRIX.likelihood.classify(count) == expected


def test_the_loss_bounds_are_in_the_currencys_own_unit():
    assert [CONSTRUCTION_MATRIX.cost.classify(loss) for loss in (29_999, 30_000, 3e6, 3e7)] == [1, 2, 4, 5]


def test_the_cells_follow_the_sum_of_the_two_classes():
    letters = {"negligible": "n", "acceptable": "a", "unwanted": "w", "unacceptable": "U"}
    rows = ["".join(letters[level.lower()] for level in row) for row in CONSTRUCTION_MATRIX.cells]
    assert rows == ["nnaaw", "naaww", "aawwU", "awwUU", "wwUUU"]

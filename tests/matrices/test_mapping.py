from hypothesis import given

from riskapp.engine.study.scales import Matrix
from riskapp.matrices.mapping import SCALE_NAMES, names_of, propose
from tests.matrices.registers import PRESETS, matrices

FIVE = Matrix(**PRESETS["construction"])
NAMES, BOUNDS = FIVE.likelihood.classes, FIVE.likelihood.bounds


def proposed(classes, bounds, **more):
    cells = [FIVE.cells[0]] * len(classes)
    new = Matrix(
        **PRESETS["construction"] | {"likelihood": {"classes": classes, "bounds": bounds}, "cells": cells} | more
    )
    return propose(FIVE, new, "likelihood")


def test_classes_follow_their_names_past_a_new_one():
    assert proposed(["Remote", *NAMES], [3e-5, *BOUNDS]) == ((2, 3, 4, 5, 6), "names")


def test_a_renamed_class_keeps_its_place_whatever_happens_to_the_bounds():
    assert proposed([*NAMES[:2], "Possible", *NAMES[3:]], [0.1, 0.2, 0.3, 0.4]) == ((1, 2, 3, 4, 5), "names")


def test_a_removed_class_joins_the_neighbour_that_takes_its_values():
    others = [*NAMES[:2], *NAMES[3:]]
    assert proposed(others, [0.0003, 0.03, 0.3]) == ((1, 2, 2, 3, 4), "names")
    assert proposed(others, [0.0003, 0.003, 0.3]) == ((1, 2, 3, 3, 4), "names")


def test_other_names_are_mapped_by_bounds():
    assert proposed(["a", "b", "c"], [0.03, 0.3]) == ((1, 1, 1, 2, 3), "bounds")


def test_two_shared_words_do_not_decide():
    # "Considerable" and "Serious" are in both, one class apart. The middles are 9.5k, 95k, 950k, 9.5M and 95M.
    assert propose(FIVE, Matrix(**PRESETS["operation"]), "cost") == ((1, 2, 3, 4, 5), "bounds")


def test_bounds_that_cannot_be_compared_give_way_to_proportion():
    assert proposed(["a", "b", "c"], [0.03, 0.3], basis="per_year") == ((1, 2, 2, 3, 3), "proportion")
    assert proposed(["a", "b", "c"], [30, 70]) == ((1, 2, 2, 3, 3), "proportion")


@given(matrices(), matrices())
def test_every_class_gets_a_class_and_only_names_can_turn_their_order(old, new):
    old, new = Matrix(**old), Matrix(**new)
    for scale in SCALE_NAMES:
        (ranks, rule), were, are = propose(old, new, scale), names_of(old, scale), names_of(new, scale)
        assert len(ranks) == len(were)
        assert set(ranks) <= set(range(1, len(are) + 1))
        if rule == "names":
            assert all(are[rank - 1] == name for name, rank in zip(were, ranks, strict=True) if name in are)
        else:
            assert list(ranks) == sorted(ranks)
        assert propose(old, old, scale) == (tuple(range(1, len(were) + 1)), "unchanged")

from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine.face.weights import face_weights
from tests.face.models import model, small_model
from tests.studies import close


def compared(ratios, of="B1", expert="A"):
    return {
        "of": of,
        "expert": expert,
        "judgements": [{"first": f"X{a}", "second": f"X{b}", "ratio": ratio} for (a, b), ratio in ratios.items()],
    }


def from_weights(weights):
    return {(a + 1, b + 1): weights[a] / weights[b] for a, b in combinations(range(len(weights)), 2)}


def weighed(count, *comparisons):
    return face_weights(model(small_model([[1] * count], comparisons=comparisons)))


@given(st.lists(st.floats(1, 9), min_size=2, max_size=9))
def test_consistent_judgements_give_their_weights_back(weights):
    found = weighed(len(weights), compared(from_weights(weights)))
    assert list(found.ahp.values())[1:] == close([each / sum(weights) for each in weights], 1e-8)
    assert (found.sets[0].combined.consistency_ratio, found.problems, found.anp) == (0, [], None)


def test_three_things_have_the_closed_form():
    (found,) = weighed(3, compared({(1, 2): 3, (3, 1): "1/5", (2, 3): 4})).sets
    rows, loop = [15 ** (1 / 3), (4 / 3) ** (1 / 3), (1 / 20) ** (1 / 3)], (5 / 12) ** (1 / 3)
    assert list(found.combined.weights.values()) == close([each / sum(rows) for each in rows])
    assert found.combined.consistency_ratio == close((loop + 1 / loop - 2) / 2 / 0.58)


def test_a_reversed_judgement_is_pointed_out():
    found = weighed(5, compared(from_weights([8, 6, 4, 2, 1]) | {(2, 5): 1 / 6}))
    assert "Look again at “X2” against “X5”" in found.problems[0].message
    assert found.sets[0].experts[0].worst.implied > 1 / 6


def test_experts_are_combined_by_the_geometric_mean():
    found = weighed(2, compared({(1, 2): 9}), compared({(1, 2): 1}, expert="B"))
    assert (found.ahp["X1"], len(found.sets[0].experts)) == (close(0.75), 2)


def test_an_incomplete_comparison_names_the_pair_and_gives_no_weights():
    found = weighed(3, compared({(1, 2): 3, (2, 3): 2}))
    assert (found.ahp, found.problems[0].message) == (None, "The comparison by “A” in “B1” lacks “X1” against “X3”.")


def test_groups_that_are_compared_keep_the_proportions_within_them():
    groups = {"expert": "A", "judgements": [{"first": "B2", "second": "B1", "ratio": 3}]}
    found = face_weights(model(small_model(comparisons=[groups])))
    assert found.ahp == close({"B1": 0.25, "B2": 0.75, "X1": 0.25 * 5 / 8, "X2": 0.25 * 3 / 8, "X3": 0.75})


def test_the_limit_supermatrix_moves_weight_to_what_has_influence():
    # With w3 = 0.2 (1 - w3 / 2), the half of it that is passed on goes to X1 and X2 as 1 to 3.
    document = small_model(comparisons=[compared({(2, 1): 3}, of="X3")])
    document["factors"][2]["influenced_by"] = ["X1", "X2"]
    third = 0.2 / 1.1
    found, rest = face_weights(model(document)).anp, 1 - third / 2
    assert [found[name] for name in ("X1", "X2", "X3")] == close(
        [0.5 * rest + third / 8, 0.3 * rest + 3 * third / 8, third]
    )


def test_a_supermatrix_that_cycles_has_the_mean_of_its_powers():
    document = small_model([[0.9, 0.1]], dependence=1)
    document["factors"][0]["influenced_by"], document["factors"][1]["influenced_by"] = ["X2"], ["X1"]
    assert face_weights(model(document)).anp == close({"B1": 1, "X1": 0.5, "X2": 0.5})

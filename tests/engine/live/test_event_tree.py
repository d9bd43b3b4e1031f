from math import expm1, prod

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine import StudyError, analyze, parse_study
from riskapp.engine.boolean import Budget
from riskapp.engine.live.event_tree import event_tree_figures
from riskapp.engine.live.figures import EventTreeQuery
from tests.engine.brute_force import is_true, probability, random_gates
from tests.servers import hard_study
from tests.studies import cave_in, close, conditions, document, event_tree, fork, gate, risk

REST = {"rest": True}


def figures(source, tree="E", seconds=60, **query):
    return event_tree_figures(parse_study(source), EventTreeQuery(event_tree=tree, **query), Budget(seconds=seconds))


def worked(source=None, **query):
    return figures(source or cave_in(), "cave_in_outcomes", **query)


def branches(found):
    return {f"{each.fork}={each.branch}": each.probability for each in found.branches}


def test_the_outcomes_of_the_worked_case_add_to_its_expected_loss():
    found = worked()
    assert (found.state, found.risks, found.risk, found.problems) == ("computed", ["R1"], "R1", [])
    assert sum(outcome.expected_loss for outcome in found.outcomes) == close(2_447_730)
    assert found.expected_loss == close(2_447_730)
    assert found.mean_damage * found.expected_count == close(2_447_730)
    assert found.probability_at_least_one == close(-expm1(-found.expected_count))
    assert [prod(each.branch_probabilities) for each in found.outcomes] == [
        close(each.probability) for each in found.outcomes
    ]


def test_the_total_has_the_mean_damages_of_one_event():
    total = worked(section="Portal").total
    assert total.probability == 1
    assert total.delay_days == close(0.8 * 175 + 0.2 * 40)
    assert total.damage_by_kind["repair"] == close(0.8 * 2e6 + 0.2 * 6e5)
    assert total.deaths == close(0.8 * 0.15 * 1.25 + 0.2 * 0.05 * 0.6)


def test_a_branch_with_no_probability_yet_is_not_taken_as_certain():
    source = cave_in()
    del source["event_trees"][0]["forks"][1]["branches"][0]["probability"]
    found = worked(source)
    assert [(each.severity, each.field) for each in found.problems] == [("unfinished", "forks.1")]
    assert [each.probability is None for each in found.outcomes] == [True] * 12 + [False] * 4
    assert found.total is None


@pytest.mark.parametrize("weighting", ["count", "at_least_one"])
def test_the_table_is_that_of_a_run_as_a_whole_and_in_each_section(weighting):
    source = cave_in() | {"weighting": weighting}
    (row,) = analyze(parse_study(source)).risk.risks
    for live, run in zip(worked(source).outcomes, row.outcomes, strict=True):
        assert live.model_dump(exclude={"branch_probabilities"}) == run.model_dump(include=set(dict(live)))
    for position, section in enumerate(row.sections):
        found = worked(source, section=section.name)
        assert (found.expected_count, found.expected_loss) == (
            close(section.expected_count),
            close(section.expected_loss),
        )
        assert [each.probability for each in found.outcomes] == [
            close(each.probability_by_section[position]) for each in row.outcomes
        ]


def test_surface_shares_are_a_sections_own_or_weighted_by_where_the_surface_is_reached():
    portal = branches(worked(section="Portal"))
    assert [portal[f"property={name}"] for name in ("road", "buildings", "open")] == [close(0.25), close(0.75), 0]
    assert (portal["surface=yes"], portal["surface=no"]) == (close(0.8), close(0.2))
    # Intensity × length × P(reaches the surface), and the share of road, in each section.
    reaching, road = [7.05e-4 * 200 * 0.8, 1.65e-4 * 1200 * 0.3, 3e-4 * 600 * 0.5], [0.25, 0, 0.1]
    expected = sum(map(prod, zip(reaching, road, strict=True))) / sum(reaching)
    assert branches(worked())["property=road"] == close(expected)


def test_a_tree_that_no_risk_uses_has_conditional_figures_by_length():
    found = worked(cave_in() | {"risks": []})
    assert (found.risks, found.risk, found.expected_count, found.expected_loss) == ([], None, None, None)
    assert branches(found)["surface=yes"] == close(0.1 * 0.8 + 0.6 * 0.3 + 0.3 * 0.5)
    assert sum(outcome.probability for outcome in found.outcomes) == close(1)
    assert {outcome.expected_loss for outcome in found.outcomes} == {None}
    assert found.mean_damage > 0


def test_another_risk_can_be_chosen_and_has_nothing_outside_its_sections():
    source = cave_in()
    source["risks"] += [
        risk("R2", count=2, event_tree="cave_in_outcomes", sections=["Portal", "Fault zone"]),
        risk("R3"),
    ]
    assert worked(source).risks == ["R1", "R2"]
    assert worked(source, risk="R2", section="Portal").expected_count == close(0.5)
    outside = worked(source, risk="R2", section="Main drive")
    assert (outside.expected_loss, branches(outside)["surface=yes"]) == (0, close(0.3))
    assert "cannot happen in section" in outside.problems[0].message
    with pytest.raises(StudyError, match="no risk that uses this tree"):
        worked(source, risk="R3")


@given(random_gates(list("abcd")), st.data())
def test_branches_that_follow_fault_trees_match_brute_force(gates, data):
    p = {"a": 0.1, "b": 0.2, "c": 0.3, "d": 0.4}
    start, first, second = (data.draw(st.sampled_from([*gates, *p])) for _ in range(3))
    tree = event_tree(
        "E",
        fork("one", yes={"top": first, "next": "two"}, no=REST),
        fork("two", yes={"top": second, "damage": {"repair": 100}}, no=REST),
    )
    risks = [risk(top=start, event_tree="E")]
    found = figures(document(events=conditions(**p), gates=list(gates.values()), event_trees=[tree], risks=risks))

    def chance(*names):
        return probability(lambda state: all(is_true(name, gates, state) for name in names), p)

    assert found.expected_loss == close(100 * chance(start, first, second))
    if chance(start):
        assert branches(found)["one=yes"] == close(chance(start, first) / chance(start))
        reached = chance(start, first)
        assert branches(found)["two=yes"] == (close(chance(start, first, second) / reached) if reached else None)


def test_a_fork_that_is_reached_in_two_ways_has_a_probability_on_each():
    tree = event_tree(
        "E",
        fork("one", yes={"top": "a", "next": "two"}, no=REST | {"next": "two"}),
        fork("two", yes={"top": "either"}, no=REST),
    )
    found = figures(
        document(events=conditions(a=0.1, b=0.2), gates=[gate("either", "or", "a", "b")], event_trees=[tree])
    )
    assert [each.branch_probabilities[1] for each in found.outcomes] == [close(1), 0, close(0.2), close(0.8)]
    assert branches(found)["two=yes"] == close(0.28)


def test_a_number_stands_where_its_fork_is_never_reached():
    tree = event_tree(
        "E",
        fork("one", yes={"probability": 0, "next": "two"}, no=REST),
        fork("two", yes={"probability": 0.3}, no=REST),
        fork("loose", yes={"probability": 0.6}, no=REST),
    )
    found = branches(figures(document(event_trees=[tree])))
    assert (found["two=no"], found["loose=yes"]) == (close(0.7), 0.6)


def test_an_unfinished_fault_tree_costs_only_the_paths_through_it_their_probability():
    tree = event_tree(
        "E",
        fork("one", yes={"probability": 0.4, "next": "two"}, no=REST | {"damage": {"repair": 10}}),
        fork("two", yes={"top": "empty", "next": "three", "damage": {"repair": 50}}, no=REST),
        fork("three", yes={"probability": 0.3}, no=REST),
    )
    found = figures(document(gates=[gate("empty", "or")], event_trees=[tree], risks=[risk(count=2, event_tree="E")]))
    assert [(each.probability, each.mean_damage, each.expected_loss) for each in found.outcomes] == [
        (None, 50, None),
        (None, 50, None),
        (None, 0, None),
        (0.6, 10, close(12)),
    ]
    assert found.outcomes[0].branch_probabilities == [0.4, None, 0.3]
    assert (found.state, found.expected_count, found.expected_loss, found.mean_damage) == ("computed", 2, None, None)
    assert [problem.item for problem in found.problems] == ["empty"]


def test_an_unfinished_likelihood_leaves_the_conditional_figures():
    source = cave_in()
    del source["events"][0]["value"]
    found = worked(source, section="Portal")
    assert (found.risk, found.expected_loss, branches(found)["surface=yes"]) == ("R1", None, close(0.8))
    assert "has no value yet" in found.problems[0].message


def test_a_gap_in_the_strips_stops_only_its_own_section():
    source = cave_in()
    source["surface_strips"].pop()
    assert worked(source, section="Portal").expected_loss == worked(section="Portal").expected_loss
    found = worked(source)
    assert (found.expected_loss, branches(found)["property=road"]) == (None, None)
    assert found.problems[0].item == "cave_in_outcomes"


def test_an_empty_tree_has_one_outcome_and_a_path_may_go_on_in_another_tree():
    first = event_tree("E", fork("one", yes={"probability": 0.5, "continues_in": "F"}, no=REST | {"continues_in": "G"}))
    source = document(
        event_trees=[first, event_tree("F", fork("one", yes={"probability": 0.2}, no=REST)), event_tree("G")]
    )
    assert [(each.path, each.probability) for each in figures(source, "G").outcomes] == [([], 1)]
    found = figures(source)
    assert [each.branch_probabilities for each in found.outcomes] == [[0.5, 0.2], [0.5, 0.8], [0.5]]
    assert branches(found) == {"one=yes": 0.5, "one=no": 0.5}


def test_a_branch_that_is_too_hard_leaves_the_others_exact():
    tree = event_tree(
        "E", fork("one", yes={"top": "g0"}, no=REST | {"next": "two"}), fork("two", yes={"top": "top"}, no=REST)
    )
    found = figures(hard_study() | {"event_trees": [tree]}, seconds=1.5)
    assert (found.state, found.mean_damage) == ("too_hard", None)
    assert [each.probability for each in found.outcomes] == [close(1e-4), None, None]

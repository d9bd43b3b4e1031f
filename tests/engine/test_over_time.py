import math

from tests.studies import close, conditions, gate, initiators, result, tunnel

CURVE = {"over_time": True, "time_points": 5}


def test_only_trees_that_depend_on_time_are_followed_to_the_mission_time():
    timed, fixed = result(
        CURVE,
        mission_time=400,
        events=conditions(A={"kind": "exponential", "rate": 1e-3}, B={"kind": "exponential", "rate": 1e-3, "time": 50}),
        gates=[gate("timed", "and", "A", "B"), gate("fixed", "or", "B")],
    ).fault_trees
    expected = [(hour, close((1 - math.exp(-hour / 1000)) * (1 - math.exp(-0.05)))) for hour in range(0, 401, 100)]
    assert (timed.over_time, fixed.over_time) == (expected, None)


def test_an_intensity_is_followed_in_the_chosen_section_over_many_blocks():
    (tree,) = result(
        {"over_time": True, "time_points": 10_001, "section": "S2"},
        **tunnel(0, 1, 2),
        mission_time=10_000,
        events=conditions(C=0.5) + initiators(I=1),
        overrides=[{"section": "S2", "input": "I", "value": "3 * mission_time()"}],
        gates=[gate("T", "and", "C", "I")],
    ).fault_trees
    assert tree.over_time == [(hour, 1.5 * hour) for hour in range(10_001)]


def test_hours_at_which_an_input_is_out_of_range_are_left_out_and_said():
    found = result(CURVE, mission_time=4, events=conditions(A="2 / mission_time()"), gates=[gate("T", "or", "A")])
    assert found.fault_trees[0].over_time == [(2, 1), (3, close(2 / 3)), (4, 0.5)]
    assert "leaves out the hours" in found.warnings[0].message


def test_a_house_event_that_changes_with_time_gives_no_curve_rather_than_a_wrong_one():
    events = [{"name": "H", "kind": "house", "value": "mission_time() > 9"}, *conditions(A="mission_time() / 1e4")]
    found = result(CURVE, events=events, gates=[gate("T", "and", "A", "H")])
    assert found.fault_trees[0].over_time is None
    assert "“H”" in found.warnings[0].message

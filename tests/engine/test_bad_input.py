"""Each defect is made in the cave-in example, and its message must name the thing and the cause."""

import copy
from contextlib import suppress
from functools import reduce
from operator import getitem

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskapp.engine import Options, Result, StudyError, analyze, check, parse_study
from tests.defects import DEFECTS, changed
from tests.studies import cave_in, conditions, document, event_tree, fork, gate, initiators, risk, study, tunnel


@pytest.mark.parametrize("defect", DEFECTS)
def test_a_defect_is_refused_with_the_thing_and_the_cause(defect):
    path, value, message = DEFECTS[defect]
    with pytest.raises(StudyError, match=message):
        analyze(parse_study(changed(path, value)))


def problems(path, value):
    return [(problem.severity, problem.message) for problem in check(parse_study(changed(path, value)))]


def test_the_example_has_no_problems():
    assert check(parse_study(cave_in())) == []


def test_a_gap_between_sections_is_a_warning_by_chainage():
    message = "Tube “main” has no section from 1300 m to 1400 m, so no risk is counted there."
    assert problems("sections.1.end", 1300) == [("warning", message)]


def test_an_overlap_can_be_stored_but_not_computed():
    message = "Section “Fault zone” overlaps “Main drive” from 1400 m to 1450.5 m."
    assert problems("sections.1.end", 1450.5) == [("unfinished", message)]
    with pytest.raises(StudyError, match="overlaps"):
        analyze(parse_study(changed("sections.1.end", 1450.5)))


def test_a_gap_in_the_strips_stops_the_fork_that_needs_them():
    (severity, message), gap = problems("surface_strips.0.start", 20)
    assert (severity, "add to 0.9 in section “Portal”" in message) == ("unfinished", True)
    assert gap == ("warning", "Tube “main” has no surface strip from 0 m to 20 m.")


@pytest.mark.parametrize(("path", "value"), [("events.0.value", None), ("gates.1.inputs", [])])
def test_a_tree_in_the_making_is_unfinished_and_not_invalid(path, value):
    assert {severity for severity, _ in problems(path, value)} == {"unfinished"}


def test_an_event_tree_with_too_many_paths_is_refused_without_listing_them():
    forks = [
        fork(f"f{n}", a={"probability": 0.5, "next": then}, b={"rest": True, "next": then})
        for n in range(200)
        for then in [f"f{n + 1}" if n < 199 else None]
    ]
    assert "limit of 10,000" in check(study(event_trees=[event_tree("E", *forks)]))[0].message


def paths_in(value, path=()):
    children = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    return [found for key, child in children for found in [(*path, key), *paths_in(child, (*path, key))]]


ODD_VALUES = st.sampled_from(
    [
        None,
        True,
        -1,
        0,
        1,
        2,
        1e-320,
        1e30,
        1e308,
        10**400,
        float("nan"),
        "",
        " ",
        "G",
        "cave_in",
        "1/0",
        "\ud800",
        "\0",
    ]
) | st.sampled_from([[], [[]], {}, {"kind": "discrete"}, {"kind": []}, {"kind": "beta", "alpha": 1, "beta": "1/0"}])


@settings(max_examples=600)
@given(st.sampled_from(paths_in(cave_in())), ODD_VALUES)
def test_any_damage_to_a_study_gives_a_finite_result_or_a_study_error(path, value):
    try:
        found = analyze(parse_study(changed(".".join(map(str, path)), copy.deepcopy(value))))
    except StudyError as error:
        message = str(error)
    else:
        message = found.model_dump_json(exclude_none=True)
        assert "null" not in message  # which is how a NaN or an infinity would be written
    assert message.encode()


def with_every_analysis():
    standby = {"kind": "tested_standby", "rate": "rate", "test_interval": 720, "repair_rate": 0.1, "test_duration": 2}
    ways = fork("f", bad={"probability": "share", "next": "g", "damage": {"repair": "1 / share"}}, fine={"rest": True})
    return document(
        **tunnel(0, 10, 30),
        mission_time=1000,
        parameters=[
            {"name": "rate", "value": {"kind": "lognormal", "mean": 1e-4, "error_factor": 3}},
            {"name": "share", "value": {"kind": "pert", "minimum": 0, "mode": 0.1, "maximum": 1}},
        ],
        events=conditions(A=standby, B=dict(standby), C={"kind": "weibull", "scale": 900, "shape": 2})
        + initiators(I={"kind": "gamma", "shape": 2, "scale": 1e-3}),
        overrides=[{"section": "S1", "input": "rate", "value": {"kind": "normal", "mean": 1, "standard_deviation": 1}}],
        gates=[gate("T", "and", "I", "A", "C")],
        common_cause_groups=[{"name": "pumps", "model": "alpha", "members": ["A", "B"], "factors": [0.9, "share"]}],
        event_trees=[event_tree("E", ways, fork("g", yes={"top": "B"}, no={"rest": True}))],
        risks=[risk(top="T", event_tree="E")],
    )


@settings(max_examples=300)
@given(
    st.sampled_from(paths_in(with_every_analysis())), st.sampled_from([0, 1, -1, 2, 1e-320, 1e30, None, [], "share"])
)
def test_any_damage_under_every_analysis_gives_strict_json_or_a_study_error(path, value):
    made = with_every_analysis()
    reduce(getitem, path[:-1], made)[path[-1]] = value
    options = Options(cut_sets=True, path_sets=True, importance=True, over_time=True, time_points=3, samples=10)
    with suppress(StudyError):
        found = analyze(parse_study(made), options)
        assert Result.model_validate_json(found.model_dump_json()) == found  # A NaN would come back as None.

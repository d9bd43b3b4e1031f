"""Event trees and their instructions, against sums worked by hand."""

import pytest

from tests.formats.open_psa.models import (
    close,
    define,
    event_tree,
    events,
    figures,
    fork,
    messages,
    model,
    path,
    read,
    refs,
    tag,
)

START = define("initiating-event", "I", event_tree="T")
END = tag("sequence", name="S")
P = tag("parameter", name="p")


def times(expression):
    return tag("collect-expression", expression)


def requires(name):
    return tag("collect-formula", refs(name))


def unless(name):
    return tag("collect-formula", tag("not", refs(name)))


def sets(state):
    return tag("set-house-event", tag("constant", value=state), name="H")


@pytest.mark.parametrize(
    ("first", "second", "partial"),
    [
        (unless("A"), requires("A"), False),
        (times(0.7), times(0.3), False),
        (times(P), times(tag("sub", 1, P)), False),
        (times(tag("sub", 1, tag("mul", P, P))), times(tag("mul", P, P)), True),
        (times(tag("add", P, 0.1)), times(tag("add", tag("sub", 1, P), 0.1)), True),
        (times(0.7), times(0.2), True),
        (unless("A"), requires("B"), True),
        (unless("A"), sets("true") + requires("A"), True),
        ("", requires("A"), True),
    ],
)
def test_a_fork_is_ordinary_only_if_it_plainly_adds_to_one(first, second, partial):
    tree = event_tree("T", fork("F", path("works", first, to="S"), path("fails", second, to="Z")), sequences="S Z")
    study = read(model(tree, events(A=0.1, B=0.2), define("parameter", "p", 0.1), define("house-event", "H"))).study
    (only,) = study.event_trees[0].forks
    assert (only.question, [branch.name for branch in only.branches], only.partial) == (
        "F",
        ["works", "fails"],
        partial,
    )


def test_an_initiating_event_is_a_risk_with_its_frequency():
    start = define("initiating-event", "I", tag("label", "Fire"), tag("frequency", 0.4), event_tree="T")
    (risk,) = read(model(start, event_tree("T", END))).study.risks
    assert (risk.name, risk.label, risk.consequence.event_tree) == ("I", "Fire", "T")
    assert (risk.likelihood.value, risk.likelihood.unit) == (0.4, "per_year")


def test_a_group_gives_its_event_tree_to_its_members():
    group = define("initiating-event-group", "All", tag("initiating-event", name="I"), event_tree="T")
    study = read(model(define("initiating-event", "I"), group, event_tree("T", times(0.5), END))).study
    assert figures(study) == {("I", "S"): 0.5}


def test_rules_blocks_named_branches_and_sequences_all_collect():
    shared = define("branch", "B", times(0.5), fork("G", path("on", tag("rule", name="R"), to="Z")))
    onward = tag("branch", name="B")
    tree = event_tree(
        "T",
        requires("A"),
        fork("F", path("a", times(0.25), onward), path("b", times(0.5), onward)),
        questions="F G",
        sequences="",
        parts=define("sequence", "Z", requires("A"), unless("B")) + shared,
    )
    study = read(
        model(START, tree, define("rule", "R", tag("block", times(0.1), times(0.2))), events(A=0.3, B=0.4))
    ).study
    assert figures(study) == close({("I", "Z"): 0.3 * 0.75 * 0.5 * 0.02 * 0.6})
    assert [one.question for one in study.event_trees[0].forks].count("G") == 1


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        ([sets("true"), requires("G")], 1),
        ([requires("G"), sets("true")], 0.25),
        ([sets("true"), sets("false"), requires("G")], 0.25),
        ([unless("G"), sets("true"), requires("G")], 0.75),
        ([sets("true"), tag("collect-formula", tag("and", refs("G H")))], 1),
    ],
)
def test_a_house_event_is_set_only_for_what_follows(steps, expected):
    gate = define("gate", "G", tag("or", refs("A H")))
    study = read(model(START, event_tree("T", *steps, END), gate, events(A=0.25), define("house-event", "H"))).study
    assert figures(study)["I", "S"] == expected


def test_a_sequence_links_to_a_tree_in_another_file():
    link = define("sequence", "S", tag("event-tree", name="U"))
    first = model(START, event_tree("T", requires("A"), END, sequences="", parts=link))
    second = model(event_tree("U", requires("A"), times(0.5), tag("sequence", name="Z"), sequences="Z"), events(A=0.2))
    assert figures(read(first, second).study) == close({("I", "Z"): 0.1})


FAILED = tag("test-functional-event", name="F", state="fails")


@pytest.mark.parametrize(
    "step", [tag("if", FAILED, times(0.5), times(0.1)), times(tag("ite", FAILED, 0.5, 0.1)), times(P)]
)
def test_a_shared_branch_can_test_the_way_to_it(step):
    onward = tag("branch", name="B")
    forked = fork("F", path("works", times(0.75), onward), path("fails", times(0.25), onward))
    tree = event_tree("T", forked, questions="F G", parts=define("branch", "B", fork("G", path("on", step, to="S"))))
    parameters = (
        define("parameter", "p", tag("parameter", name="q")),
        define("parameter", "q", tag("ite", FAILED, 0.5, 0.1)),
    )
    assert figures(read(model(START, tree, *parameters)).study) == close({("I", "S"): 0.2})


def test_a_tree_that_tests_the_initiating_event_is_read_for_each():
    tree = event_tree("T", tag("if", tag("test-initiating-event", name="J"), times(0.5)), END)
    reading = read(model(START, define("initiating-event", "J", event_tree="T"), tree))
    assert figures(reading.study) == {("I", "S"): 1, ("J", "S"): 0.5}
    assert "it is read again as “T (copy)”" in messages(reading)


def test_a_condition_on_a_parameter_is_decided_on_import_and_says_so():
    tree = event_tree("T", tag("if", tag("gt", P, 1), times(0.5)), END)
    reading = read(model(START, tree, define("parameter", "p", 2)))
    assert figures(reading.study) == {("I", "S"): 0.5}
    assert "The value of “p” is fixed here on import" in messages(reading)

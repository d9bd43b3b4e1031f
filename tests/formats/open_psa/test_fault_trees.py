"""Connectives, scopes and common-cause groups, against truth tables and closed forms."""

import itertools
import math

import pytest

from riskapp.engine import StudyError, analyze, with_value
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

CHANCES = {"A": 0.1, "B": 0.2, "C": 0.3, "D": 0.45}
TRUE, FALSE = tag("constant", value="true"), tag("constant", value="false")
FORMULAS = {
    "pass-through": (refs("A"), lambda a, b, c, d: a),
    "null": (tag("null", refs("A")), lambda a, b, c, d: a),
    "nand": (tag("nand", refs("A B C")), lambda a, b, c, d: not (a and b and c)),
    "nor": (tag("nor", refs("A B C")), lambda a, b, c, d: not (a or b or c)),
    "xor of three": (tag("xor", refs("A B C")), lambda a, b, c, d: a ^ b ^ c),
    "iff of three": (tag("iff", refs("A B C")), lambda a, b, c, d: (a == b) == c),
    "iff of four": (tag("iff", refs("A B C D")), lambda a, b, c, d: ((a == b) == c) == d),
    "imply": (tag("imply", refs("A B")), lambda a, b, c, d: b or not a),
    "imply itself": (tag("imply", refs("A A")), lambda *states: True),
    "imply its negation": (tag("imply", refs("A"), tag("not", refs("A"))), lambda a, b, c, d: not a),
    "two of four": (tag("atleast", refs("A B C D"), min=2), lambda *states: sum(states) >= 2),
    "at least none": (tag("atleast", refs("A B"), min=0), lambda *states: True),
    "one or two": (tag("cardinality", refs("A B C D"), min=1, max=2), lambda *states: 1 <= sum(states) <= 2),
    "at most one": (tag("cardinality", refs("A B C D"), min=0, max=1), lambda *states: sum(states) <= 1),
    "three to nine": (tag("cardinality", refs("A B C D"), min=3, max=9), lambda *states: sum(states) >= 3),
    "false": (FALSE, lambda *states: False),
    "constants": (tag("or", FALSE, tag("and", TRUE, refs("B"))), lambda a, b, c, d: b),
    "repeat in and": (tag("and", refs("A B A")), lambda a, b, c, d: a and b),
    "repeat in xor": (tag("xor", refs("A B A")), lambda a, b, c, d: b),
    "repeat in a vote": (tag("atleast", refs("A A B C"), min=2), lambda a, b, c, d: a or (b and c)),
    "nested": (
        tag("or", tag("and", refs("A"), tag("not", tag("nor", refs("B C")))), tag("not", tag("not", refs("D")))),
        lambda a, b, c, d: (a and (b or c)) or d,
    ),
}


def enumerated(holds):
    return sum(
        math.prod(chance if state else 1 - chance for chance, state in zip(CHANCES.values(), states, strict=True))
        for states in itertools.product([False, True], repeat=len(CHANCES))
        if holds(*states)
    )


@pytest.mark.parametrize("name", FORMULAS)
def test_a_formula_in_a_gate(name):
    formula, holds = FORMULAS[name]
    study = read(model(define("gate", "Top", formula), events(**CHANCES))).study
    assert figures(study) == close({"Top": enumerated(holds)})


@pytest.mark.parametrize("name", FORMULAS)
def test_a_formula_on_a_path_neither_adds_a_top_nor_hides_one(name):
    formula, holds = FORMULAS[name]
    paths = (
        path("yes", tag("collect-formula", formula), to="Yes"),
        path("no", tag("collect-formula", tag("not", formula)), to="No"),
    )
    tree = event_tree("T", fork("F", *paths), sequences="Yes No")
    study = read(model(tree, define("gate", "A", refs("Z")), events(Z=0.1, B=0.2, C=0.3, D=0.45))).study
    expected = {("T", "Yes"): enumerated(holds), ("T", "No"): enumerated(lambda *states: not holds(*states))}
    assert figures(study) == close({"A": 0.1, **expected})


def test_a_private_gate_has_its_path_and_a_public_one_is_bare():
    inner = define("component", "Inner", events(A=0.25), define("gate", "G", refs("A")), role="private")
    first = define("fault-tree", "One", define("gate", "TOP", refs("Inner.G"), role="private"), inner)
    second = define("fault-tree", "Two", define("gate", "TOP", refs("A"), role="private"))
    third = define(
        "fault-tree", "Three", define("gate", "Open", tag("and", refs("One.Inner.A Three.B"))), events(B=0.1)
    )
    study = read(model(first, second, third, events(A=0.5))).study
    assert figures(study) == close({"One.TOP": 0.25, "Two.TOP": 0.5, "Open": 0.025})


def test_a_house_event_is_false_unless_set():
    gates = define("gate", "G", refs("Off")), define("gate", "H", refs("On"))
    study = read(model(*gates, define("house-event", "Off"), define("house-event", "On", TRUE))).study
    assert figures(study) == {"G": 0, "H": 1}


def test_an_undefined_event_waits_for_its_value():
    reading = read(model(define("gate", "1", refs("2"))))
    assert messages(reading) == "a.xml, line 2: The event “2” is used but not defined, so it has no value yet."
    with pytest.raises(StudyError, match="“2” has no value yet"):
        analyze(reading.study)
    assert figures(with_value(reading.study, "2", 0.5)) == {"1": 0.5}


def test_a_chain_of_five_thousand_gates():
    gates = (define("gate", f"G{number}", refs(f"G{number + 1}")) for number in range(5000))
    assert figures(read(model(*gates, events(G5000=0.5))).study) == {"G0": 0.5}


def test_labels_and_attributes_are_kept():
    remarks = tag("label", "Pump\n   fails"), tag("attributes", tag("attribute", name="room", value="12"))
    (event,) = read(model(define("basic-event", "A", *remarks, 0.1))).study.events
    assert (event.label, event.notes) == ("Pump fails", "room: 12")


def group(kind, *factors, total=0.01):
    members = tag("members", tag("basic-event", name="A"), tag("basic-event", name="B"))
    parts = members, tag("distribution", total), tag("factors", *factors)
    return model(define("gate", "Top", tag("and", refs("A B"))), define("CCF-group", "Pumps", *parts, model=kind))


@pytest.mark.parametrize(
    ("kind", "factors", "share"),
    [
        ("beta-factor", [tag("factor", 0.2)], 0.2),
        ("MGL", [tag("factor", 0.2, level=2)], 0.2),
        ("alpha-factor", [tag("factor", 0.9), tag("factor", 0.1)], 0.2 / 1.1),
        ("phi-factor", [tag("factor", 0.3, level=2), tag("factor", 0.7, level=1)], 0.3),
    ],
)
def test_a_common_cause_group_defines_its_members(kind, factors, share):
    together, alone = share * 0.01, (1 - share) * 0.01
    assert figures(read(group(kind, *factors)).study) == close({"Top": together + (1 - together) * alone**2})


def test_members_share_one_draw_of_an_uncertain_probability():
    study = read(group("beta-factor", tag("factor", 0.2), total=tag("uniform-deviate", 0, 0.1))).study
    assert [event.value.names for event in study.events] == [("Pumps (uniform)",)] * 2


def test_a_group_with_a_level_missing_is_refused():
    with pytest.raises(StudyError, match="line 3: The group needs one factor for each level from 1 to 2"):
        read(group("alpha-factor", tag("factor", 0.9, level=1), tag("factor", 0.1, level=3)))


def test_a_reference_of_one_kind_passes_over_a_private_definition_of_another():
    inner = define("gate", "Top", tag("basic-event", name="A")), define("gate", "A", TRUE, role="private")
    assert figures(read(model(define("fault-tree", "T", *inner), events(A=0.5))).study) == {"Top": 0.5, "T.A": 1}


def test_formulas_may_nest_as_deep_as_the_xml():
    formula = refs("A")
    for _ in range(240):
        formula = tag("xor", TRUE, formula)
    tree = event_tree("T", tag("collect-formula", formula), tag("sequence", name="S"))
    study = read(model(define("gate", "Top", formula), tree, events(A=0.25))).study
    assert figures(study) == {"Top": 0.25, ("T", "S"): 0.25}

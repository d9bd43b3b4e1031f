"""Whatever an editor can store gets an answer, and what a run accepts gets the run's figures."""

import json

from hypothesis import assume, given
from hypothesis import strategies as st

from riskapp.engine import StudyError, analyze, check
from riskapp.engine.boolean import Budget
from riskapp.engine.live.event_tree import event_tree_figures
from riskapp.engine.live.fault_tree import fault_tree_figures
from riskapp.engine.live.figures import EventTreeQuery, FaultTreeQuery
from tests.engine.brute_force import random_gates
from tests.studies import close, conditions, event_tree, fork, initiators, risk, study, tunnel

EVENTS = [
    *conditions(a=0.1, b=0.1, c=0.3),
    *initiators(i=0.01, j=0.02),
    *initiators("per_year", k=2),
    {"name": "h", "kind": "house", "value": 1},
]
NAMES = [event["name"] for event in EVENTS]
SECTIONS = st.sampled_from([None, "S1", "S2"])


@st.composite
def stored_studies(draw):
    gates = draw(random_gates(NAMES))
    nodes = st.sampled_from([*reversed(gates), *NAMES])
    lacking = draw(st.sets(nodes, max_size=2))
    factors = draw(st.sampled_from([[0.1], []]))
    forks = (
        fork("one", yes={"top": draw(nodes), "next": "two"}, no={"rest": True, "next": "two", "houses": {"h": False}}),
        fork("two", yes={"top": draw(nodes), "damage": {"repair": 10}}, no={"rest": True}),
    )
    found = study(
        **tunnel(0, 10, 30),
        events=[event | {"value": None} if event["name"] in lacking else event for event in EVENTS],
        gates=[gate | {"inputs": gate["inputs"][1:]} if name in lacking else gate for name, gate in gates.items()],
        overrides=[{"section": "S2", "input": "h", "value": 0}, {"section": "S1", "input": "c", "value": 0.9}],
        common_cause_groups=[{"name": "group", "model": "beta", "members": ["a", "b"], "factors": factors}],
        event_trees=[event_tree("E", *forks)],
        risks=[risk(top=draw(nodes), event_tree="E")],
    )
    assume(all(problem.severity != "invalid" for problem in check(found)))
    return found


def run_of(model):
    try:
        return analyze(model)
    except StudyError:
        return None


@given(stored_studies(), SECTIONS, st.dictionaries(st.sampled_from([*NAMES, "g0", "g1"]), st.booleans(), max_size=3))
def test_a_top_has_a_figure_or_a_problem_that_says_why_not(model, section, assumed):
    for top in model.tops:
        query = FaultTreeQuery(top=top, section=section, assume=assumed, node=top, cut_sets=3)
        found = fault_tree_figures(model, query, Budget())
        json.dumps(found.model_dump(), allow_nan=False)
        assert found.state == "computed"
        assert top in found.nodes or found.problems
        assert all(0 <= node.value <= (2 if node.unit else 1) for node in found.nodes.values())


@given(stored_studies(), SECTIONS)
def test_an_event_tree_has_a_loss_or_a_problem_that_says_why_not(model, section):
    found = event_tree_figures(model, EventTreeQuery(event_tree="E", section=section), Budget())
    json.dumps(found.model_dump(), allow_nan=False)
    assert (found.state, len(found.outcomes)) == ("computed", 4)
    assert found.expected_loss is not None or any(problem.severity == "unfinished" for problem in found.problems)
    if run := run_of(model):
        totals = {None: run.risk, **{each.name: each for each in run.risk.sections}}
        assert found.expected_loss == close(totals[section].expected_loss)

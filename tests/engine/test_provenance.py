"""The inputs that a result rests on. The expected lists are read off the studies, or found by changing each input."""

import copy

from hypothesis import given, settings
from hypothesis import strategies as st

from riskapp.engine import analyze, parse_study
from tests.studies import cave_in, conditions, event_tree, fork, gate, named, result, risk, tunnel

LOSS = {"repair": "cost"}
COST = {"name": "cost", "value": 100, "source": "Tender"}


def flagged(found):
    return {(each.name, each.section) if each.section else each.name for each in found.inputs.flagged}


def test_the_worked_case_rests_on_four_published_numbers_and_fourteen_illustrative_inputs():
    inputs = analyze(parse_study(cave_in())).inputs
    # Four parameters, four sections' values, five intensities and the event tree. G, D and X only name parameters.
    assert (inputs.of, inputs.total, inputs.illustrative, inputs.unsourced) == ("risk", 18, 14, 0)
    assert inputs.summary == "The risk rests on 18 inputs: 14 illustrative."


def test_inputs_of_a_risk_in_one_section_leave_out_the_others_and_the_base_values_that_it_overrides():
    study = cave_in()
    study["risks"][0]["sections"] = ["Portal"]
    found = analyze(parse_study(study))
    assert {("reaches_surface", "Portal"), ("unfavourable_ground", "Portal")} <= flagged(found)
    assert not {"reaches_surface", ("reaches_surface", "Fault zone")} & flagged(found)
    assert (found.inputs.total, found.inputs.illustrative) == (14, 11)


def test_inputs_outside_the_totals_are_not_counted_and_those_after_measures_are():
    later = {"likelihood_after": {"kind": "fault_tree", "top": "later"}}
    found = result(
        parameters=[COST, {"name": "unused", "value": 1, "illustrative": True}],
        events=conditions(now=0.1, later=0.01, closed=0.2, judged=0.3, spare=0.4),
        gates=[gate("no_risk", "or", "spare")],
        risks=[
            risk("R1", top="now", damage=LOSS, **later),
            risk("R2", top="closed", damage=LOSS, status="closed"),
            risk("R3", top="judged", consequence={"kind": "class", "cost": 2}, illustrative=True),
            risk("R4", count=0.5, damage=LOSS, likelihood_after={"kind": "number", "value": 0.1, "unit": "count"}),
        ],
    )
    assert flagged(found) == {"now", "later", "R4"}
    assert (found.inputs.total, found.inputs.illustrative, found.inputs.unsourced) == (4, 0, 3)


def test_with_no_risk_the_inputs_are_those_of_the_trees():
    found = result(
        parameters=conditions(beta=0.1, chance=0.3, unused=1),
        events=conditions(a=0.1, b=0.1, loose=0.5),
        gates=[gate("top", "and", "a", "b")],
        common_cause_groups=[{"name": "ab", "model": "beta", "members": ["a", "b"], "factors": ["beta"]}],
        event_trees=[
            event_tree("named", fork("f", yes={"probability": "chance"}, no={"rest": True, "continues_in": "typed"})),
            event_tree("typed", fork("f", yes={"probability": 0.5}, no={"rest": True})),
        ],
    )
    assert flagged(found) == {"a", "b", "beta", "chance", "typed"}
    assert found.inputs.summary == "The trees rest on 5 inputs: 5 without a source."


def test_a_ground_model_is_the_input_behind_its_parameter():
    profile = [{"chainage": 0, "mean": 2}, {"chainage": 100, "mean": 3}]
    model = {"kind": "overburden", "profile": profile, "standard_deviation": 1, "barrier": 6, "omega": 0.1}
    found = result(
        **tunnel(0, 100),
        ground_models=[{"name": name, "model": model, "illustrative": True} for name in ("cover", "other")],
        parameters=[COST, {"name": "thin", "value": {"kind": "ground", "model": "cover", "gives": "intensity"}}],
        risks=[risk(count="thin", unit="per_metre", damage=LOSS)],
    )
    assert [(each.collection, each.name) for each in found.inputs.flagged] == [("ground_models", "cover")]
    assert found.inputs.total == 2


def test_an_input_outside_its_library_range_is_listed_with_its_reason():
    study = cave_in()
    named(study["parameters"], "unfavourable_ground")["suggestion"] = {"low": 0.01, "high": 0.1}
    named(study["parameters"], "design_error").update(suggestion={"low": 0.03}, range_reason=" Checked twice ")
    inputs = analyze(parse_study(study)).inputs
    outside = {(each.name, each.section): dict(each.outside_range) for each in inputs.flagged if each.outside_range}
    assert outside == {
        ("unfavourable_ground", "Portal"): {"value": 0.15, "low": 0.01, "high": 0.1, "reason": ""},
        ("design_error", None): {"value": 0.02, "low": 0.03, "high": None, "reason": "Checked twice"},
    }
    assert (inputs.total, inputs.outside_range, len(inputs.flagged)) == (18, 2, 15)
    study["risks"][0]["sections"] = ["Main drive"]
    assert analyze(parse_study(study)).inputs.outside_range == 1


SECTIONS = ("S1", "S2", "S3")


@st.composite
def chained_studies(draw):
    """Parameters that use earlier ones, some overridden. Each value ends in a number of its own."""

    def value(before):
        return " + ".join([*(f"p{i}" for i in range(before) if draw(st.booleans())), "1"])

    overridden = draw(st.sets(st.tuples(st.integers(0, 3), st.sampled_from(SECTIONS)), max_size=6))
    extents = draw(st.lists(st.sets(st.sampled_from(SECTIONS)), min_size=1, max_size=2))
    return {
        **tunnel(0, 10, 20, 30),
        "parameters": [COST, *({"name": f"p{i}", "value": value(i)} for i in range(4))],
        "overrides": [{"input": f"p{i}", "section": section, "value": value(i)} for i, section in sorted(overridden)],
        "risks": [
            risk(f"R{i}", count=f"p{draw(st.integers(0, 3))}", unit="per_metre", damage=LOSS, sections=sorted(extent))
            for i, extent in enumerate(extents)
        ],
    }


@settings(max_examples=40, derandomize=True, deadline=None)
@given(chained_studies())
def test_the_inputs_are_just_those_whose_change_moves_the_loss(study):
    found, moving = result(**study), set()
    for collection, start in (("parameters", 1), ("overrides", 0)):
        for position in range(start, len(study[collection])):
            changed = copy.deepcopy(study)
            item = changed[collection][position]
            item["value"] += " + 1"
            if result(**changed).risk.expected_loss != found.risk.expected_loss:
                moving.add(item.get("name") or (item["input"], item["section"]))
    assert flagged(found) == moving

"""The change in risk between two studies, shared among their differences."""

import math

from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine import Options, analyze, parse_study
from riskapp.engine.review.attribution import AttributionQuery, attribution
from tests.studies import cave_in, close, conditions, named, risk, study

VALUES = st.tuples(*[st.sampled_from([0.1, 0.2, 0.5])] * 3)


def attributed(earlier, later):
    return attribution(later, AttributionQuery(earlier=earlier), Options().budget)


def product_of(a, b, c):
    return study(parameters=conditions(a=a, b=b, c=c), risks=[risk(count="a * b", damage={"repair": "1000 * c"})])


@given(VALUES, VALUES)
def test_the_parts_and_the_remainder_add_up_and_two_changes_leave_no_remainder(old, new):
    found = attributed(product_of(*old), product_of(*new))
    parts = sum(each.expected_loss for each in found.contributions) + found.remainder.expected_loss
    assert math.isclose(parts, 1000 * (math.prod(new) - math.prod(old)), abs_tol=1e-9)
    changed = {name for name, *ends in zip("abc", old, new, strict=True) if len(set(ends)) > 1}
    assert {each.items[0].name for each in found.contributions} == changed
    assert len(changed) > 2 or found.remainder.expected_loss == 0


def test_changes_of_every_kind_leave_nothing_out_of_the_whole():
    later = cave_in(measures=True) | {"value_of_life": 3e6}
    later["events"].append({"name": "blast", "kind": "initiator", "unit": "per_metre", "value": 1e-5})
    named(later["gates"], "cave_in")["inputs"].append("blast")
    named(later["sections"], "Portal")["end"] = named(later["sections"], "Main drive")["start"] = 250
    named(later["measures"], "probe_drilling")["status"] = "adopted"
    later["overrides"].pop()
    later["event_trees"][0]["forks"][0]["branches"][0]["damage"]["repair"] = 3e6
    ends = parse_study(cave_in(measures=True)), parse_study(later)
    found, (before, after) = attributed(*ends), (analyze(each).standing.expected_loss for each in ends)
    names = [{item.name for item in each.items} for each in found.contributions]
    assert ({"cave_in", "blast"} in names, {"Portal", "Main drive"} in names, len(names)) == (True, True, 6)
    assert found.left_out == []
    assert sum(each.expected_loss for each in [*found.contributions, found.remainder]) == close(after - before)

"""Flags that edits raise and clear."""

import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from riskapp.register.ratings import Rater
from tests.cycle.risks import amend, counted, judged, queries_of, raised, revise, told, trigger
from tests.edits import create, restore, update
from tests.matrices.registers import PRESETS, change
from tests.studies import cave_in


def test_a_flag_is_raised_once_and_kept_as_a_record_when_the_level_falls_back(team):
    owned = create("risks", name="R2", label="Inflow", owner="Reviewer@example.org", **judged(2, 3))
    team.editor.edit(owned, trigger("level", 3, label="Tell the client"))
    assert raised(team.editor) == {}
    since = team.owner.get("")["latest_revision"]

    revise(team.editor, "R2", **judged(3, 3))
    revise(team.editor, "R2", **judged(5, 3))
    (flag,) = team.reviewer.rows("flags/")
    assert (flag["title"], flag["value"], flag["threshold"]) == ("Tell the client", 3, 3)
    assert flag["message"] == "The level reached Unwanted (threshold: Unwanted)."
    assert (flag["raised"]["by"]["name"], flag["raised"]["run_number"], flag["cleared"]) == ("Editor", None, None)
    assert told(team.reviewer)[1:] == ["An edit by Editor flagged risk R2 Inflow"]
    assert told(team.owner) == told(team.editor) == []
    (change,) = team.owner.rows(f"changes/?since={since}&collection=flags")
    assert change["after"] | {"id": change["row"], "revision": change["revision"]} == flag

    revise(team.owner, "R2", name="W1", **judged(2, 3, "_after"))
    (record,) = team.reviewer.rows(f"flags/?since={flag['revision']}")
    assert (record["id"], record["risk"], record["cleared"]["by"]["name"]) == (flag["id"], "W1", "Owner")
    assert record["cleared"]["reason"] == "The level after measures fell back to Acceptable (threshold: Unwanted)."
    revise(team.owner, "T1", "triggers", stage="before")
    assert (raised(team.owner), len(team.owner.rows("flags/"))) == ({"W1": 4}, 2)


@pytest.mark.parametrize("owner", ["", "The contractor", "insurer@example.org", "outsider@example.org"])
def test_the_projects_owners_are_told_where_no_member_who_can_read_owns_the_risk(team, owner):
    team.editor.edit(create("risks", name="R2", owner=owner, **judged(5, 5)), trigger("level", 4))
    assert told(team.owner) == ["An edit by Editor flagged risk R2"]
    assert told(team.insurer) == told(team.outsider) == told(team.reviewer) == []


def test_a_value_on_the_threshold_reaches_it_and_follows_parameters_and_sections(team):
    team.editor.edit(
        create("parameters", name="price", value=100),
        create("parameters", name="bill", value="2 * price"),
        create("risks", name="R2", **counted("0.7 - 0.4", repair="bill")),
        create("sections", name="Adit", tube="main", start=5000, end=5010),
        create("risks", name="R3", sections=["Adit"], **counted(0.01, "per_metre", repair=1000)),
        trigger("expected_loss", 300),
    )
    assert raised(team.editor) == {}
    revise(team.editor, "price", "parameters", value=500)
    revise(team.editor, "Adit", "sections", end=5050)
    assert raised(team.editor) == pytest.approx({"R2": 300, "R3": 500})
    revise(team.editor, "R2", sections=["Adit"])
    team.editor.edit(create("overrides", section="Adit", input="price", value=1))
    assert raised(team.editor).keys() == {"R3"}


def test_what_is_learned_of_the_ground_moves_a_risk_across_its_threshold(team):
    classes = [{"name": own, "mean_length": 1e4, "next": {other: 1}} for own, other in ("AB", "BA")]
    share = {"kind": "ground", "model": "rock", "gives": "share", "classes": ["B"]}
    team.editor.edit(
        create("ground_models", name="rock", model={"kind": "markov", "classes": classes}),
        create("sections", name="Adit", tube="main", start=5000, end=5010),
        create("parameters", name="weak", value=share),
        create("risks", name="R2", sections=["Adit"], **counted(1, repair="100 * weak")),
        trigger("expected_loss", 90, risk="R2"),
    )
    assert raised(team.editor) == {}  # Unobserved, each class has half.
    team.editor.edit(create("boreholes", name="B1", chainage=5005, found={"rock": "B"}))
    assert raised(team.editor) == pytest.approx({"R2": 100}, rel=1e-3)
    revise(team.editor, "B1", "boreholes", found={"rock": "A"})
    assert raised(team.editor) == {}


def test_a_new_matrix_keeps_a_flag_and_gives_it_the_new_words(team):
    team.editor.edit(create("risks", name="R2", **judged(5, 5)), trigger("level", 4))
    change(team.owner, PRESETS["plain"])
    (flag,) = team.editor.rows("flags/")
    assert (flag["message"], flag["cleared"]) == ("The level reached High (threshold: High).", None)


def test_a_change_of_the_settings_or_an_import_rates_every_risk(team):
    team.editor.edit(create("risks", name="R2", **counted(0.1, deaths=1, repair=10)), trigger("expected_loss", "1k"))
    team.editor.expect(200, "PATCH", "", {"revision": team.editor.get("")["revision"], "value_of_life": 1e6})
    assert raised(team.editor) == pytest.approx({"R2": 100_001})
    team.outsider.open(team.editor.get("study/"))
    assert raised(team.outsider) == raised(team.editor)


def test_closing_or_deleting_a_risk_or_its_trigger_clears_its_flag(team):
    names = ("closed", "occurred", "deleted", "left")
    team.editor.edit(*(create("risks", name=name, **judged(5, 5)) for name in names), trigger("level", 4))
    for status in names[:2]:
        revise(team.editor, status, status=status)
    team.editor.delete("risks", deleted := team.editor.row("risks", "deleted"))
    assert {flag["risk"]: flag["cleared"]["reason"] for flag in team.editor.rows("flags/?raised=false")} == {
        "closed": "The risk was closed.",
        "occurred": "The risk occurred.",
        "deleted": "The risk was deleted.",
    }
    revise(team.editor, "closed", status="open")
    team.editor.edit(restore("risks", deleted))
    assert raised(team.editor).keys() == {"closed", "deleted", "left"}
    revise(team.editor, "T1", "triggers", risk="left", threshold=3)
    (flag,) = team.editor.rows("flags/?raised=true")
    assert (flag["risk"], flag["threshold"]) == ("left", 3)
    team.editor.delete("triggers", team.editor.row("triggers", "T1"))
    assert raised(team.editor) == {}


def test_only_its_own_trigger_watches_an_opportunity(team):
    team.editor.edit(create("risks", name="O1", **counted(0.9, repair=-5)), trigger("expected_count", 0.5))
    assert raised(team.editor) == {}
    team.editor.edit(trigger("expected_count", 0.5, "T2", risk="O1"))
    assert raised(team.editor) == pytest.approx({"O1": 0.9})


@pytest.mark.parametrize(
    ("watches", "threshold", "cause"),
    [("level", 5, "the matrix has 4 levels"), ("level", 2.5, "by its place"), ("expected_loss", 0, "above 0")],
)
def test_a_threshold_that_means_nothing_is_refused(team, watches, threshold, cause):
    (problem,) = team.editor.edit(trigger(watches, threshold), status=400)["problems"]
    assert cause in problem["message"]
    assert problem["field"] == "threshold"


def test_only_what_a_write_can_have_moved_is_rated(team, monkeypatch):
    rated, rate = [], Rater.rate

    def noting(rater, risks):
        rated.extend(risk.name for risk in risks)
        return rate(rater, risks)

    monkeypatch.setattr(Rater, "rate", noting)
    risks = [create("risks", name=name, **counted(0.1, repair=cost)) for name, cost in (("R2", "price"), ("R3", 5))]
    unwatched = queries_of(lambda: team.editor.edit(create("parameters", name="price", value=1), *risks))
    assert not rated
    assert not [query for query in unwatched if "cycle_flag" in query]
    team.editor.edit(trigger("level", 4))
    rated.clear()
    revise(team.editor, "R3", label="Only words")
    revise(team.editor, "price", "parameters", value=2)
    revise(team.editor, "R3", **judged(1, 1))
    assert rated == ["R2", "R3"]


def test_flagging_many_risks_takes_no_more_queries_and_one_notification(team):
    def cost(count):
        team.editor.open(cave_in())
        team.editor.expect(201, "POST", "members/", {"email": "owner@example.org", "role": "owner"})
        rows = team.editor.edit(*(create("risks", name=f"N{n}", **judged(5, 5)) for n in range(count)))["rows"]
        raising = queries_of(lambda: team.editor.edit(trigger("level", 4)))
        assert team.editor.get("flags/?raised=true")["count"] == count
        clearing = queries_of(lambda: team.editor.edit(*(update("risks", row, **judged(1, 1)) for row in rows)))
        assert raised(team.editor) == {}
        return len(raising), len(clearing)

    assert cost(2) == cost(300)
    assert told(team.owner) == [f"An edit by Editor flagged {count} risks" for count in (2, 300)]


_RANK, _NAME = st.integers(1, 5), st.sampled_from(["R2", "R3"])
_STEP = st.one_of(
    st.tuples(_NAME, st.builds(judged, _RANK, _RANK)),
    st.tuples(_NAME, st.fixed_dictionaries({"status": st.sampled_from(["open", "closed"])})),
    st.tuples(st.just("T1"), st.fixed_dictionaries({"threshold": st.integers(1, 4), "risk": st.none() | _NAME})),
)


@settings(max_examples=10, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(_STEP, min_size=3, max_size=6))
def test_after_any_edits_the_flags_are_on_just_the_risks_that_reach_the_threshold(team, steps):
    with transaction.atomic():
        first = [*(create("risks", name=name, **judged(3, 3)) for name in ("R2", "R3")), trigger("level", 3)]
        rows = {row["name"]: row for row in team.editor.edit(*first)["rows"]}
        for name, values in steps:
            rows[name] = amend(team.editor, "triggers" if name == "T1" else "risks", rows[name], values)
            least_sum = {1: 2, 2: 4, 3: 6, 4: 8}[rows["T1"]["threshold"]]
            assert raised(team.editor).keys() == {
                risk["name"]
                for risk in (rows["R2"], rows["R3"])
                if risk["status"] == "open" and rows["T1"]["risk"] in {None, risk["name"]}
                if risk["likelihood"]["value"] + risk["consequence"]["cost"] >= least_sum
            }
        transaction.set_rollback(True)

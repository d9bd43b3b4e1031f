"""What a client needs to keep its own copy of a project: restoring, resending and following."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from riskapp.studies.rows import row_models
from tests.edits import based, create, delete, restore, update
from tests.studies import cave_in


def everything(caller):
    return {(name, row["id"]): row for name in row_models() for row in caller.rows(f"{name.replace('_', '-')}/")}


def test_a_deletion_is_undone_under_the_old_ids(team):
    section, overrides = team.owner.row("sections", "Portal"), team.owner.rows("overrides/?section=Portal")
    also = team.owner.edit(delete("sections", section))["also"]
    assert also == [{"collection": "overrides", "id": row["id"], "row": None} for row in overrides]
    rows = team.owner.edit(restore("sections", section), *(restore("overrides", row) for row in overrides))["rows"]
    assert [row["id"] for row in rows] == [row["id"] for row in (section, *overrides)]
    assert team.owner.get("study/") == cave_in()


def test_only_a_deleted_row_of_this_project_is_restored(team):
    row = team.owner.row("risks", "R1") | {"name": "R2"}
    team.outsider.open(cave_in())
    foreign = team.outsider.row("risks", "R1")
    team.outsider.delete("risks", foreign)
    for wanted in (row["id"], foreign["id"], 999, 0, -1, 10**30):
        assert "cannot be restored" in team.owner.edit(restore("risks", row | {"id": wanted}), status=400)["message"]


def test_the_answer_holds_the_rows_that_followed_a_rename(team):
    answer = team.owner.edit(based("events", team.owner.row("events", "cave_in_G"), name="fall"))
    gate = team.owner.row("gates", "ground")
    assert answer["also"] == [{"collection": "gates", "id": gate["id"], "row": gate}]
    assert (gate["inputs"], answer["revision"]) == (["G", "fall"], team.owner.get("")["latest_revision"])


def test_names_can_be_swapped_through_a_third(team):
    d, x = (team.owner.row("events", name) for name in "DX")
    team.owner.edit(update("events", d, name="spare"), update("events", x, name="D"), update("events", d, name="X"))
    assert (team.owner.row("events", "X")["id"], team.owner.row("gates", "design")["inputs"][0]) == (d["id"], "X")


@pytest.mark.parametrize(("collection", "name"), [("events", "X"), ("gates", "execution")])
def test_names_are_not_swapped_directly_because_their_references_would_mix(team, collection, name):
    first, second = team.owner.row("events", "D"), team.owner.row(collection, name)
    team.owner.edit(update("events", first, name=name), update(collection, second, name="D"), status=400)


def test_an_event_can_give_way_to_a_gate_of_its_name(team):
    team.owner.edit(create("gates", name="D", kind="or", inputs=["X"]), delete("events", team.owner.row("events", "D")))
    assert team.owner.row("gates", "design")["inputs"] == ["D", "cave_in_D"]


def test_a_batch_with_a_key_lands_once_and_is_answered_with_the_rows_as_they_are(team):
    edits = [create("events", name="wet"), based("events", team.owner.row("events", "cave_in_G"), name="fall")]
    first = team.owner.edit(*edits, key="k")
    assert team.owner.edit(*edits, key="k") == first
    later = team.editor.change("events", first["rows"][0], value=0.5)
    again = team.owner.edit(*edits, key="k")
    assert again == first | {"rows": [later, first["rows"][1]], "revision": later["revision"]}
    assert "exists already" in team.editor.edit(*edits, key="k", status=400)["message"]


def test_a_key_is_spent_by_a_batch_that_changed_nothing_but_not_by_one_that_was_refused(team):
    row = team.owner.row("risks", "R1")
    revision = team.editor.edit(delete("risks", row))["revision"]
    team.owner.edit(based("risks", row, cause="Water"), key="k", status=409)
    assert team.owner.edit(delete("risks", row), key="k")["revision"] == revision
    restored = team.editor.edit(restore("risks", row))
    assert restored["revision"] == revision + 1
    assert team.owner.edit(delete("risks", row), key="k") == restored


@pytest.mark.parametrize("key", ["", "k" * 65, "a\x00", "\ud800", 1])
def test_a_faulty_key_is_refused(team, key):
    team.owner.edit(create("events", name="wet"), key=key, status=400)


def test_a_copy_that_follows_the_changes_equals_the_project(team):
    copy, revision = everything(team.reviewer), team.reviewer.get("")["latest_revision"]
    section, risk = team.owner.row("sections", "Portal"), team.owner.row("risks", "R1")
    team.owner.edit(create("gates", name="spare", kind="or"), delete("sections", section))
    team.editor.edit(based("parameters", team.owner.row("parameters", "reaches_surface"), name="up", value="30 %"))
    team.owner.edit(restore("sections", section), based("risks", risk, sections=["Portal"]))
    for change in team.reviewer.rows(f"changes/?since={revision}"):
        place = change["collection"], change["row"]
        copy[place] = change["after"] and change["after"] | {"id": change["row"], "revision": change["revision"]}
    assert {place: row for place, row in copy.items() if row} == everything(team.reviewer)
    history = team.reviewer.rows(f"changes/?collection=sections&row={section['id']}")
    assert [change["action"] for change in history] == ["create", "delete", "create"]


def test_a_large_batch_takes_no_query_for_each_row(team):
    def land(edits):
        with CaptureQueriesContext(connection) as queries:
            rows = team.owner.edit(*edits)["rows"]
        assert len(queries) < 50
        return rows

    rows = land(create("events", name=f"e{n}") for n in range(300))
    rows = land(based("events", row, name=row["name"] + "x") for row in rows)
    land(delete("events", row) for row in rows)
    assert land(restore("events", row) for row in rows) == team.owner.rows("events/?limit=5000")[-300:]


def test_a_collection_does_not_grow_past_what_a_study_can_hold(team):
    edits = [create("tubes", name=f"t{n}") for n in range(5_000)]
    assert "Tubes: it is longer than the limit of 5,000" in team.owner.edit(*edits, status=400)["message"]


def test_a_batch_past_the_limit_is_refused(team):
    assert "limit of 100,000" in team.owner.edit(*[create("events", name="e")] * 100_001, status=400)["message"]

import pytest

from riskapp.projects.models import Change


def since(caller, revision):
    return caller.rows(f"changes/?since={revision}")


def test_an_edit_is_recorded_with_who_when_and_both_values(team):
    revision = team.editor.get("")["latest_revision"]
    saved = team.editor.change("parameters", team.editor.row("parameters", "design_error"), value="4 %")
    (change,) = since(team.reviewer, revision)
    assert (saved["value"], saved["revision"]) == (0.04, revision + 1)
    assert (change["user"]["name"], change["action"], change["item"]) == ("Editor", "update", "design_error")
    assert (change["fields"], change["before"]["value"], change["after"]["value"]) == (["value"], 0.02, 0.04)


def test_a_stale_edit_of_the_same_field_is_refused_with_the_current_value(team):
    row = team.owner.row("parameters", "design_error")
    theirs = team.editor.change("parameters", row, value=0.04)
    error = team.owner.change("parameters", row, 409, value=0.01, label="Mine")
    assert (error["code"], error["current"]) == ("conflict", theirs)
    assert "“design_error” was changed by Editor" in error["message"]
    assert team.owner.row("parameters", "design_error") == theirs
    assert team.owner.change("parameters", error["current"], value=0.01)["value"] == 0.01


def test_edits_to_different_fields_of_one_row_merge(team):
    row = team.owner.row("parameters", "design_error")
    team.editor.change("parameters", row, value=0.04)
    merged = team.owner.change("parameters", row, label="Poor design")
    assert (merged["value"], merged["label"]) == (0.04, "Poor design")


def test_a_stale_row_sent_back_whole_does_not_undo_another_edit(team):
    row = team.owner.row("parameters", "design_error")
    team.editor.change("parameters", row, value=0.04)
    team.owner.expect(409, "PATCH", f"parameters/{row['id']}/", row | {"label": "Poor design"})


def test_an_edit_sent_twice_applies_once(team):
    row = team.owner.row("parameters", "design_error")
    first = team.owner.change("parameters", row, value=0.04)
    assert team.owner.change("parameters", row, value=0.04) == first
    assert team.owner.get("")["latest_revision"] == first["revision"]


def test_a_revision_that_never_was_is_refused(team):
    team.owner.change("parameters", team.owner.row("parameters", "design_error") | {"revision": 999}, 409, value=0.5)


def test_a_row_that_holds_an_unseen_edit_is_not_deleted(team):
    row = team.owner.row("risks", "R1")
    edited = team.editor.change("risks", row, cause="Water")
    assert team.owner.delete("risks", row, 409)["current"]["cause"] == "Water"
    team.owner.delete("risks", edited)
    (change,) = since(team.owner, edited["revision"])
    assert (change["action"], change["before"]["cause"], change["after"]) == ("delete", "Water", None)


def test_the_projects_settings_are_written_the_same_way(team):
    seen = {"revision": team.owner.get("")["revision"]}
    changed = team.editor.expect(200, "PATCH", "", seen | {"currency": "czk"})
    assert (changed["currency"], changed["study_revision"]) == ("CZK", changed["latest_revision"])
    assert team.owner.expect(409, "PATCH", "", seen | {"currency": "CHF"})["current"]["currency"] == "CZK"


def test_only_an_owner_archives_and_that_does_not_outdate_a_result(team):
    before = team.owner.get("")
    body = {"revision": before["revision"], "archived": True}
    team.editor.expect(403, "PATCH", "", body)
    assert team.owner.expect(200, "PATCH", "", body)["study_revision"] == before["study_revision"]
    assert team.editor.rows("/projects/?archived=false") == []


def test_the_history_cannot_be_changed_or_purged(team):
    change = Change.objects.first()
    for attempt in (change.save, change.delete, Change.objects.all().delete, lambda: Change.objects.update(item="x")):
        with pytest.raises(TypeError, match="append-only"):
            attempt()

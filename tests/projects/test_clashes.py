"""Two people who read the same row, and then both edit it."""

from copy import deepcopy

import pytest

from tests.edits import based, create, delete, update
from tests.studies import named


@pytest.fixture
def tree(team):
    return team.owner.row("event-trees", "cave_in_outcomes")


def branch(tree, fork, name):
    return named(named(tree["forks"], fork)["branches"], name)


def with_branch(tree, fork, name, **values):
    changed = deepcopy(tree)
    branch(changed, fork, name).update(values)
    return based("event_trees", tree, forks=changed["forks"])


def disputes(error):
    return [(clash["edit"], clash["field"], clash["theirs"], clash["yours"]) for clash in error["clashes"]]


def test_two_people_add_inputs_to_one_gate(team):
    gate = team.owner.row("gates", "ground")
    team.editor.edit(based("gates", gate, inputs=["G", "cave_in_G", "D"]))
    (merged,) = team.owner.edit(based("gates", gate, inputs=["X", "G", "cave_in_G"]))["rows"]
    assert merged["inputs"] == ["X", "G", "cave_in_G", "D"]
    assert merged == team.reviewer.row("gates", "ground")


def test_two_people_edit_different_branches_of_one_event_tree(team, tree):
    team.editor.edit(with_branch(tree, "people_at_surface", "yes", probability=0.3))
    (merged,) = team.owner.edit(with_branch(tree, "people_underground", "yes", probability="6 %"))["rows"]
    found = [branch(merged, fork, "yes")["probability"] for fork in ("people_at_surface", "people_underground")]
    assert found == [0.3, 0.06]


def test_typed_text_and_omitted_defaults_compare_as_what_they_mean(team):
    row = team.owner.row("parameters", "design_error")
    edit = update("parameters", row, value="3 %", notes="Checked") | {"base": {"value": "2 %"}, "revision": 0}
    first = team.editor.edit(edit)
    assert (first["rows"][0]["value"], first["rows"][0]["notes"]) == (0.03, "Checked")
    assert team.owner.edit(based("parameters", row, value="0,03")) == first


def test_every_clash_of_a_batch_is_reported_and_nothing_lands(team, tree):
    row = team.owner.row("parameters", "design_error")
    theirs = team.editor.edit(
        with_branch(tree, "surface", "yes", probability=0.4), based("parameters", row, value=0.04)
    )
    error = team.owner.edit(
        create("events", name="new"),
        with_branch(tree, "surface", "yes", probability="50 %", label="It does"),
        based("parameters", row, value=0.01),
        status=409,
    )
    assert disputes(error) == [(1, "forks.surface.branches.yes.probability", 0.4, 0.5), (2, "value", 0.04, 0.01)]
    assert {clash["revision"] for clash in error["clashes"]} == {theirs["revision"]}
    assert (error["code"], error["current"]) == ("conflict", theirs["rows"][0])
    assert "“cave_in_outcomes” was changed by Editor" in error["message"]
    assert team.owner.get("")["latest_revision"] == theirs["revision"]


@pytest.mark.parametrize(("prefer", "probability"), [("mine", 0.5), ("theirs", 0.4)])
def test_a_preference_settles_the_clash_and_the_rest_merges(team, tree, prefer, probability):
    shown = team.editor.edit(with_branch(tree, "surface", "yes", probability=0.4))["revision"]
    edit = with_branch(tree, "surface", "yes", probability=0.5, label="It does")
    settled = branch(team.owner.edit(edit | {"prefer": prefer, "revision": shown})["rows"][0], "surface", "yes")
    assert (settled["probability"], settled["label"]) == (probability, "It does")


def test_a_preference_does_not_cover_a_value_that_was_never_shown(team):
    row = team.owner.row("parameters", "design_error")
    shown = team.editor.change("parameters", row, value=0.04)
    team.editor.change("parameters", shown, value=0.05)
    edit = based("parameters", row, value=0.01) | {"prefer": "mine", "revision": shown["revision"]}
    assert disputes(team.owner.edit(edit, status=409)) == [(0, "value", 0.05, 0.01)]


def test_a_conflict_without_a_base_names_its_clashes_too(team):
    row = team.owner.row("parameters", "design_error")
    team.editor.change("parameters", row, value=0.04)
    assert disputes(team.owner.change("parameters", row, 409, value="1 %", label="Mine")) == [(0, "value", 0.04, 0.01)]


def test_a_delete_compares_values_whatever_the_revision(team):
    row = team.owner.row("risks", "R1")
    edited = team.editor.change("risks", row, category="Water")
    assert disputes(team.owner.edit(delete("risks", row), status=409)) == [(0, "category", "Water", None)]
    team.editor.change("risks", edited, category=row["category"])
    assert team.owner.edit(delete("risks", row))["rows"] == [None]


@pytest.mark.parametrize(("prefer", "left"), [("mine", 0), ("theirs", 1)])
def test_a_preference_settles_a_delete(team, prefer, left):
    row = team.owner.row("risks", "R1")
    shown = team.editor.change("risks", row, category="Water")["revision"]
    team.owner.edit(delete("risks", row) | {"prefer": prefer, "revision": shown})
    assert len(team.owner.rows("risks/")) == left


def test_undoing_a_create_does_not_take_another_persons_note_with_it(team):
    (row,) = team.owner.edit(create("events", name="wet", value="3 %"))["rows"]
    team.editor.change("events", row, notes="Seen in the pilot")
    undo = delete("events", row) | {"base": {"name": "wet", "value": "3 %"}}
    assert disputes(team.owner.edit(undo, status=409)) == [(0, "notes", "Seen in the pilot", None)]


def test_a_deleted_row_cannot_be_updated_but_can_be_deleted_again(team):
    row = team.owner.row("risks", "R1")
    gone = team.editor.edit(delete("risks", row))
    error = team.owner.edit(create("events", name="new"), based("risks", row, cause="Water"), status=409)
    assert (error["code"], error["message"]) == ("deleted", "Risk “R1” was deleted by Editor. Nothing was saved.")
    assert disputes(error) == [(1, "", None, {"cause": "Water"})]
    assert team.owner.edit(delete("risks", row)) == gone


def test_taking_out_an_input_that_someone_has_renamed_takes_it_out(team):
    gate = team.owner.row("gates", "ground_design")
    team.editor.change("events", team.editor.row("events", "D"), name="poor_design")
    (merged,) = team.owner.edit(based("gates", gate, inputs=["G", "cave_in_GD"]))["rows"]
    assert merged["inputs"] == ["G", "cave_in_GD"]


def test_an_edited_formula_follows_a_parameter_that_someone_has_renamed(team):
    event = team.owner.row("events", "D")
    team.editor.change("parameters", team.editor.row("parameters", "design_error"), name="slip")
    assert team.owner.edit(based("events", event, value="2 * design_error"))["rows"][0]["value"] == "2 * slip"


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"base": {}}, "base lacks “value”"),
        ({"base": {"value": [1]}}, "base cannot be read. Parameter “design_error”, value"),
        ({"base": {"value": 0.02, "colour": 1}}, "colour: there is no such field"),
        ({"values": {"value": "1 +"}}, "Parameter “design_error”, value"),
        ({"values": {"label": None}}, "label: it should be text"),
        ({"values": {"colour": 1}}, "colour: there is no such field"),
        ({"prefer": "both"}, "prefer"),
    ],
)
def test_a_faulty_edit_is_refused_by_its_place(team, more, words):
    edit = based("parameters", team.owner.row("parameters", "design_error"), value=0.5)
    assert words in team.owner.edit(edit | more, status=400)["message"]

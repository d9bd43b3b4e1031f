import pytest

from riskapp.engine import analyze, parse_study
from riskapp.engine.study.document import Settings
from riskapp.projects.models import Project
from riskapp.studies.rows import row_models
from tests.edits import update
from tests.studies import cave_in, gate


def test_every_field_of_the_study_has_its_column():
    for model in row_models().values():
        columns = {field.name for field in model._meta.fields} - {"id", "revision", "project"}
        assert columns == model.item_type.model_fields.keys()
    assert Settings.model_fields.keys() <= {field.name for field in Project._meta.fields}


@pytest.mark.parametrize(
    ("collection", "name", "values", "words"),
    [
        ("parameters", "design_error", {"value": 1.2}, "“D” is 1.2 (from “design_error”), but a probability"),
        ("parameters", "design_error", {"value": "2 * nothing"}, "refers to “nothing”"),
        ("parameters", "design_error", {"name": "execution_error"}, "“execution_error” exists already"),
        ("parameters", "design_error", {"name": "G"}, "has the same name as"),
        ("gates", "ground", {"inputs": ["G", "cave_in"]}, "loop: cave_in → ground → cave_in"),
        ("sections", "Portal", {"start": 300}, "must end after it starts"),
        ("sections", "Portal", {"tube": "east"}, "no tube of that name"),
        ("risks", "R1", {"colour": "red"}, "colour: there is no such field"),
    ],
)
def test_an_edit_that_would_make_the_study_invalid_saves_nothing(team, collection, name, values, words):
    before = team.editor.get("")
    assert words in team.editor.change(collection, team.editor.row(collection, name), 400, **values)["message"]
    assert (team.editor.get("study/"), team.editor.get("")) == (cave_in(), before)


def test_two_edits_that_are_each_valid_cannot_together_make_a_loop(team):
    a, b = (team.owner.expect(201, "POST", "gates/", gate(name, "or", "G")) for name in "ab")
    team.owner.change("gates", a, inputs=["b"])
    assert "loop" in team.editor.change("gates", b, 400, inputs=["a"])["message"]


def test_an_overlap_is_saved_and_reported_by_chainage_and_stops_a_run(team):
    assert team.editor.change("sections", team.editor.row("sections", "Portal"), end="0+250")["end"] == 250
    (problem,) = team.reviewer.get("problems/")["problems"]
    assert (problem["severity"], problem["item"]) == ("unfinished", "Main drive")
    assert "from 200 m to 250 m" in team.editor.expect(400, "POST", "runs/", {})["message"]


@pytest.mark.parametrize(
    ("collection", "name"),
    [
        ("tubes", "main"),
        ("sections", "Portal"),
        ("surface-categories", "road"),
        ("parameters", "unfavourable_ground"),
        ("parameters", "environmental_loss"),
        ("events", "G"),
        ("gates", "cave_in"),
        ("event-trees", "cave_in_outcomes"),
    ],
)
def test_references_follow_a_new_name_in_the_same_revision(team, collection, name):
    revision = team.editor.get("")["latest_revision"]
    team.editor.change(collection, team.editor.row(collection, name), name="塌方 1")
    changes = team.editor.rows(f"changes/?since={revision}")
    assert (len(changes) > 1, {change["revision"] for change in changes}) == (True, {revision + 1})
    assert analyze(parse_study(team.editor.get("study/"))).risk.expected_loss == pytest.approx(2_447_730, rel=1e-12)


def test_what_is_in_use_cannot_be_deleted(team):
    error = team.editor.delete("parameters", team.editor.row("parameters", "unfavourable_ground"), 400)
    assert error["message"] == "Parameter “unfavourable_ground” cannot be deleted: it is used by event “G”."
    assert team.editor.get("study/") == cave_in()


def test_a_section_takes_its_own_values_with_it_and_the_history_keeps_them(team):
    revision = team.editor.get("")["latest_revision"]
    team.editor.delete("sections", team.editor.row("sections", "Portal"))
    assert {override["section"] for override in team.editor.rows("overrides/")} == {"Fault zone"}
    gone = team.editor.rows(f"changes/?since={revision}&collection=overrides")
    assert [change["before"]["value"] for change in gone] == [0.15, 0.8]


def test_a_batch_is_checked_as_a_whole_and_lands_whole_or_not_at_all(team):
    edits = [
        update("gates", team.editor.row("gates", "ground"), inputs=["G", "wet", "cave_in_G"]),
        {"action": "create", "collection": "events", "values": {"name": "wet", "value": 2}},
    ]
    team.editor.expect(400, "POST", "edits/", {"edits": edits})
    assert team.editor.get("study/") == cave_in()
    edits[1]["values"]["value"] = 0.5
    ground, wet = team.editor.expect(200, "POST", "edits/", {"edits": edits})["rows"]
    assert (ground["revision"], wet) == (wet["revision"], team.editor.row("events", "wet"))


def test_a_batch_cannot_reach_into_another_project(team):
    edit = update("risks", team.owner.row("risks", "R1"), label="Mine now")
    team.outsider.open(cave_in())
    team.outsider.expect(404, "POST", "edits/", {"edits": [edit]})

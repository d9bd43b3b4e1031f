"""A batch reads only a part of the register, and must fare exactly as it would if it read the whole."""

from unittest.mock import patch

import pytest
from django.db import transaction
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st
from rest_framework.exceptions import APIException

from riskapp.engine import StudyError, check
from riskapp.engine.study.parsing import parse_part
from riskapp.projects.models import Project
from riskapp.studies import draft
from riskapp.studies.bodies import Edits
from riskapp.studies.building import build_study
from riskapp.studies.editing import edit_rows
from riskapp.studies.mentions import REGISTER, names_used, users
from riskapp.studies.storing import read_slots, rows_of
from tests.edits import based, create, delete


def number(value):
    return {"kind": "number", "value": value, "unit": "probability"}


STUDY = {
    "format": "riskapp-study",
    "version": 1,
    "tubes": [{"name": "main"}, {"name": "adit"}],
    "sections": [{"name": f"S{n}", "tube": "main", "start": 100 * n, "end": 100 * n + 100} for n in (1, 2)],
    "parameters": [{"name": "p", "value": 0.2}, {"name": "q", "value": "p * 2"}, {"name": "big", "value": 2}],
    "overrides": [{"section": "S1", "input": "big", "value": 0.5}, {"section": "S2", "input": "p", "value": 0.3}],
    "events": [{"name": "e", "value": 0.1}, {"name": "f", "value": 0.1}],
    "gates": [{"name": "g", "kind": "or", "inputs": ["e"]}],
    "extra_columns": [{"name": "Lot"}, {"name": "By"}],
    "risks": [
        {"name": "R1", "likelihood": number("q"), "extra": {"Lot": "1"}},
        {"name": "R2", "likelihood": {"kind": "fault_tree", "top": "g"}, "sections": ["S2"]},
        {"name": "R3", "likelihood": {"kind": "class", "value": 5}, "extra": {"By": "x", "Lot": "2"}},
        {
            "name": "R4",
            "likelihood": number("mission_time() / 1e4"),
            "chainage": {"tube": "adit", "start": 1, "end": 2},
        },
    ],
    "actions": [{"name": "A1", "risk": "R1"}, {"name": "A2", "risk": "R3"}],
    "triggers": [{"name": "T1", "risk": "R3", "watches": "level", "threshold": 2}],
    "elements": [{"name": "E1"}, {"name": "E2", "parent": "E1"}, {"name": "E3", "parent": "E2"}],
    "failure_modes": [{"name": "F1", "element": "E3", "risk": "R2", "event": "f"}, {"name": "F2", "risk": "R1"}],
}
RISKS, ELEMENTS = ["R1", "R2", "R3", " R4 ", "R5"], ["E1", "E2", "E3", "E4"]
LIKELIHOODS = [None, number("p"), number("big"), number("r"), {"kind": "class", "value": 6}]
LIKELIHOODS += [{"kind": "fault_tree", "top": top} for top in ("f", "g", "h")]
CHOICES = {
    "tubes": {"name": ["adit", "other"]},
    "sections": {"name": ["S1", "S3"]},
    "parameters": {"name": ["p", "r", "g"], "value": [0.1, 0.6, "big", "q"]},
    "overrides": {"value": [0.4, 0.7], "input": ["p", "q", "big"]},
    "events": {"name": ["f", "g", "h"]},
    "gates": {"name": ["g", "h"]},
    "extra_columns": {"name": ["Lot", "New"]},
    "risks": {"name": RISKS, "likelihood": LIKELIHOODS, "sections": [[], ["S1"], ["S3"]], "extra": [{}, {"New": "n"}]},
    "actions": {"name": ["A1", "A3"], "risk": RISKS},
    "triggers": {"risk": [None, *RISKS]},
    "elements": {"name": ELEMENTS, "parent": [None, *ELEMENTS]},
    "failure_modes": {"name": ["F1", "F3"], "risk": RISKS, "element": ELEMENTS, "event": [None, "e", "h"]},
}


@st.composite
def steps(draw):
    collection = draw(st.sampled_from([*CHOICES, "risks", "parameters"]))
    field = draw(st.sampled_from(list(CHOICES[collection])))
    action = draw(st.sampled_from(["update", "update", "create", "delete"]))
    values = {field: draw(st.sampled_from(CHOICES[collection][field]))}
    return action, collection, draw(st.integers(0, 3)), values


def edits_of(batch, project):
    for action, collection, place, values in batch:
        if rows := [slot.body(slot.item) for slot in read_slots(rows_of(project, collection))]:
            row = rows[place % len(rows)]
            if action == "create":
                fields = {name: value for name, value in row.items() if name not in {"id", "revision"}}
                yield create(collection, **fields | ({"name": "copy"} if "name" in row else {}) | values)
            else:
                yield based(collection, row, **values) if action == "update" else delete(collection, row)


def outcomes(team, batches):
    """What each batch answers and leaves behind. All of it is then taken back."""
    project, found = Project.objects.get(pk=team.owner.project), []
    with transaction.atomic():
        for batch in batches:
            edits = parse_part(Edits, {"edits": list(edits_of(batch, project))}).edits
            try:
                found.append(edit_rows(user=team.owner.user, project_id=project.pk, edits=edits))
            except (StudyError, APIException) as error:
                found.append(getattr(error, "problems", None) or str(error))
        study = build_study(project)
        assert [problem for problem in check(study) if problem.severity == "invalid"] == []
        for slot in (slot for collection in REGISTER for slot in read_slots(rows_of(project, collection))):
            assert all(slot.id in users(project, [name])[slot.collection] for name in names_used(slot.item))
        transaction.set_rollback(True)
    return found, study


@pytest.fixture
def linked(team):
    team.owner.open(STUDY)
    return team


@settings(max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(batches=st.lists(st.lists(steps(), min_size=1, max_size=3), min_size=1, max_size=3))
@example(batches=[[("update", "parameters", 0, {"value": 0.6})], [("update", "overrides", 1, {"value": 0.7})]])
@example(batches=[[("update", "elements", 0, {"parent": "E3"})], [("update", "actions", 0, {"risk": "R5"})]])
@example(
    batches=[[("update", "risks", 0, {"name": " R4 "})], [("delete", "gates", 0, {})], [("delete", "tubes", 1, {})]]
)
@example(batches=[[("delete", "risks", 2, {}), ("update", "risks", 0, {"name": "R3"}), ("delete", "events", 1, {})]])
def test_a_batch_fares_as_if_the_whole_study_were_read(linked, batches):
    with patch.object(draft, "REGISTER", ()):
        expected = outcomes(linked, batches)
    assert outcomes(linked, batches) == expected


def test_a_setting_is_held_against_the_whole_register(linked):
    change = {"revision": linked.owner.get("")["revision"], "mission_time": 20_000}
    assert "“R4” has a likelihood that is 2," in linked.owner.expect(400, "PATCH", "", change)["message"]

import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from riskapp.examples import example_files
from riskapp.projects.models import Project
from tests.defects import DEFECTS, changed
from tests.studies import CAVE_IN, conditions, document, risk, tunnel

AWKWARD = document(
    name='Plzeňská "塌方" <b>',
    value_of_life=1e30,
    **tunnel(-0.1, 1 / 3),
    parameters=[{"name": "1", "value": 1e-300}, {"name": "true", "value": "`1` + 1/3", "notes": "a\r\nb"}],
    events=[{"name": "null"}, {"name": "zero", "value": 0}],
    risks=[risk("=1+1", count=0, damage={"repair": -0.1, "deaths": 0})],
)


def upload(caller, **files):
    uploads = [SimpleUploadedFile(name, content) for name, content in files.items()]
    return caller.client.post("/api/v1/projects/import/", {"files": uploads})


@pytest.mark.parametrize("name", example_files())
def test_an_example_opens_as_a_project_and_exports_byte_for_byte(team, name):
    assert name in [example["name"] for example in team.outsider.rows("/examples/")]
    team.outsider.project = team.outsider.expect(201, "POST", f"/examples/{name}/open/")["id"]
    assert team.outsider.call("GET", "study/").content == example_files()[name]


def test_awkward_names_and_numbers_come_back_unchanged(team):
    team.editor.open(AWKWARD)
    response = team.editor.call("GET", "study/")
    assert response.json() == AWKWARD
    assert response.headers["Content-Disposition"].isascii()


@pytest.mark.parametrize("defect", DEFECTS)
def test_a_bad_study_is_refused_and_makes_no_project(team, defect):
    path, value, message = DEFECTS[defect]
    response = team.outsider.call("POST", "/projects/import/", changed(path, value))
    problems = response.json()["problems"]
    assert re.search(message, problems[0]["message"])
    unfinished = problems[0]["severity"] == "unfinished"
    assert (response.status_code, Project.objects.count()) == ((201, 2) if unfinished else (400, 1))


def test_a_file_is_uploaded_in_any_unicode_encoding_and_its_errors_name_it(team):
    assert upload(team.editor, good=CAVE_IN.read_text("utf-8").encode("utf-16")).status_code == 201
    bad = json.dumps(changed("events.0.value", 1.2)).encode()
    assert upload(team.editor, bad=bad).json()["message"].startswith("bad: Event “G” is 1.2")
    assert "one or more files" in upload(team.editor).json()["message"]


def test_the_queries_of_an_edit_do_not_grow_with_the_project(team):
    def queries(size):
        team.editor.open(document(events=conditions(**{f"e{n}": 0.1 for n in range(size)})))
        row = team.editor.row("events", "e0")
        with CaptureQueriesContext(connection) as captured:
            team.editor.change("events", row, value=0.2)
        return len(captured)

    assert queries(2) == queries(200)

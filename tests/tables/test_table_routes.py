import json

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.spreadsheets import xlsx

SECTIONS = {"kind": "sections", "text": "Section\tStart\tEnd\tdesign_error\nShaft\t5+000\t5+100\t2 %\nPortal\t\t\t4 %"}


def test_a_preview_changes_nothing_and_its_import_is_one_revision(team):
    before = team.editor.get("")["latest_revision"]
    preview = team.editor.expect(200, "POST", "tables/preview/", SECTIONS)
    assert [row["state"] for row in preview["rows"]] == ["new", "changed"]
    assert team.editor.get("")["latest_revision"] == before
    imported = team.editor.expect(200, "POST", "tables/import/", SECTIONS | {"digest": preview["digest"]})
    assert imported == {"created": 3, "updated": 0, "deleted": 0, "revision": before + 1}
    values = {row["section"]: row["value"] for row in team.editor.rows("overrides/") if row["input"] == "design_error"}
    assert (values["Shaft"], values["Portal"]) == (0.02, 0.04)
    assert team.editor.expect(200, "POST", "tables/import/", SECTIONS) == imported | {"created": 0}


def test_one_bad_row_stops_all(team):
    study = team.editor.get("study/")
    error = team.editor.expect(400, "POST", "tables/import/", SECTIONS | {"text": SECTIONS["text"] + "\nBad\t7\tx"})
    assert error["message"].startswith("Row 4: “x” in C4")
    assert team.editor.get("study/") == study


def test_an_import_is_refused_if_a_colleague_has_changed_what_its_preview_showed(team):
    table = {"kind": "parameters", "text": "design_error\t0.3"}
    table["digest"] = team.editor.expect(200, "POST", "tables/preview/", table)["digest"]
    team.owner.change("parameters", team.owner.row("parameters", "design_error"), value=0.2)
    team.editor.expect(409, "POST", "tables/import/", table)
    table["digest"] = team.editor.expect(200, "POST", "tables/preview/", table)["digest"]
    team.owner.expect(201, "POST", "tubes/", {"name": "unrelated"})
    assert team.editor.expect(200, "POST", "tables/import/", table)["updated"] == 1
    assert team.owner.row("parameters", "design_error")["value"] == 0.3


def test_a_workbook_replaces_the_strips(team):
    file = SimpleUploadedFile("surface.xlsx", xlsx({"Surface": [["From", "To", "Surface"], [0, 2000, "Forest"]]}))
    form = {"kind": "surface_strips", "file": file, "plan": json.dumps({"options": {"other_strips": "delete"}})}
    response = team.editor.client.post(f"/api/v1/projects/{team.editor.project}/tables/import/", form)
    assert response.status_code == 200, response.content
    assert [(row["category"], row["end"]) for row in team.editor.rows("surface-strips/")] == [("Forest", 2000)]


def test_a_request_needs_a_table(team):
    assert "“file” or a “text”" in team.editor.expect(400, "POST", "tables/preview/", {"kind": "sections"})["message"]
    assert "empty" in team.editor.expect(400, "POST", "tables/preview/", {"kind": "sections", "text": ""})["message"]


def test_the_queries_do_not_grow_with_the_rows(team):
    def queries(prefix, count):
        text = "\n".join(f"{prefix}{number}\t{number}" for number in range(count))
        with CaptureQueriesContext(connection) as captured:
            team.editor.expect(200, "POST", "tables/import/", {"kind": "parameters", "text": text})
        return len(captured)

    assert queries("few_", 3) == queries("more_", 40)

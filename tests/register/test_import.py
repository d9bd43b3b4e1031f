"""Importing through the API: what is stored is what was previewed, whole and once."""

import json

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from riskapp.formats.files import MAX_FILE_BYTES
from riskapp.projects.models import Change
from tests.formats.conversion.importing import edited
from tests.reference import REFERENCE
from tests.spreadsheets import archive, delimited, parts_of, rows_of, xlsx
from tests.team import Form

REGISTER = delimited(rows_of("ID|Risk|Likelihood|Impact|Owner|Lot\nG1|Flood|4|2|Editor|A\nG2|Fire|1|5||B"))


def preview(caller, content, status=200, path="register/import/", **corrections):
    form = Form(file=("Metro C.csv", content), corrections=json.dumps(corrections))
    return caller.expect(status, "POST", f"{path}preview/", form)


def send(caller, content, shown, status=200, path="register/import/"):
    form = Form(file=("Metro C.csv", content), corrections=json.dumps(shown["corrections"]), token=shown["token"])
    return caller.expect(status, "POST", path, form)


def import_file(caller, content, **corrections):
    return send(caller, content, preview(caller, content, **corrections))


def export(caller):
    return caller.call("GET", "register/export/").content


def test_an_import_is_one_write_however_often_it_is_sent(team):
    revision = team.editor.get("")["latest_revision"]
    shown = preview(team.editor, REGISTER)
    assert team.editor.get("")["latest_revision"] == revision
    for _ in range(2):
        assert send(team.editor, REGISTER, shown)["counts"] == {"added": 2, "updated": 0, "same": 0, "absent": 1}
    assert team.editor.get("")["latest_revision"] == revision + 1
    flood = team.editor.row("risks", "G1")
    assert (flood["owner"], flood["likelihood"]["value"], flood["extra"]) == ("editor@example.org", 4, {"Lot": "A"})
    assert import_file(team.editor, REGISTER)["counts"]["same"] == 2


def test_only_a_change_that_matters_refuses_the_import(team):
    shown, rival = preview(team.editor, REGISTER), preview(team.owner, REGISTER)
    team.owner.change("risks", team.owner.row("risks", "R1"), label="Collapse")
    send(team.editor, REGISTER.replace(b"Fire", b"Gas"), shown, 409)
    send(team.editor, REGISTER, shown)
    assert "changed since the preview" in send(team.owner, REGISTER, rival, 409)["message"]
    assert len(team.owner.rows("risks/")) == 3


def test_an_open_question_or_an_invalid_row_imports_nothing(team):
    changes = Change.objects.count()
    dated = delimited(rows_of("Risk|Review date\nFlood|03/04/2026"))
    assert "A question is open" in send(team.editor, dated, preview(team.editor, dated), 400)["message"]
    cells = {"Title": "Gas", "Cost (EUR)": "normal: mean = 5; standard_deviation = -1"}
    content = edited(export(team.editor), {2: {"Title": "Collapse"}, 3: cells})
    shown = preview(team.editor, content)
    assert [obstacle[:6] for obstacle in shown["obstacles"]] == ["Row 3:"]
    send(team.editor, content, shown, 400)
    assert Change.objects.count() == changes


def test_an_old_export_reverts_nothing_that_colleagues_did_since(team):
    import_file(team.editor, REGISTER)
    content = export(team.editor)
    team.owner.change("risks", team.owner.row("risks", "G1"), name="GEO-1", label="Inrush", category="Water")
    team.owner.delete("risks", team.owner.row("risks", "G2"))
    team.owner.change("extra-columns", team.owner.row("extra-columns", "Lot"), name="Contract")
    shown = preview(team.editor, content)
    assert (shown["counts"]["same"], shown["new_columns"], shown["skipped"][0]["reason"]) == (2, [], "deleted")

    content = edited(content, {3: {"Title": "Flooding", "Cause": "Karst"}})
    shown = preview(team.editor, content)
    assert [question["setting"] for question in shown["questions"]] == ["prefer"]
    assert shown["rows"][1]["differences"][0] == {
        "field": "label",
        "before": "Inrush",
        "after": "Flooding",
        "clash": True,
    }
    import_file(team.editor, content, prefer="theirs")
    risk = team.editor.row("risks", "GEO-1")
    assert (risk["label"], risk["category"], risk["cause"]) == ("Inrush", "Water", "Karst")


def test_a_register_makes_one_new_project_in_its_own_currency(team):
    content, path = delimited(rows_of("Risk|Cost\nFlood|5000 CHF")), "/projects/import/register/"
    shown = preview(team.outsider, content, path=path)
    for _ in range(2):
        team.outsider.project = send(team.outsider, content, shown, 201, path)["project"]
    assert len(team.outsider.rows("/projects/")) == 1
    assert [team.outsider.get("")[name] for name in ("name", "currency")] == ["Metro C", "CHF"]
    assert team.outsider.row("risks", "R1")["consequence"]["damage"]["repair"] == 5000


@pytest.mark.reference
def test_each_public_register_makes_a_project_whose_export_changes_nothing(team):
    for name, expected in json.loads((REFERENCE / "registers" / "expected.json").read_text()).items():
        content, path = (REFERENCE / "registers" / name).read_bytes(), "/projects/import/register/"
        made = send(team.owner, content, preview(team.owner, content, path=path), 201, path)
        register = f"/projects/{made['project']}/register/"
        again = preview(team.owner, team.owner.call("GET", f"{register}export/").content, path=f"{register}import/")
        assert (made["counts"]["added"], again["counts"]["same"]) == (expected["rows"], expected["rows"]), name


def test_the_queries_do_not_grow_with_the_rows(team):
    def queries(prefix, count):
        rows = [["ID", "Risk", "Likelihood"], *([f"{prefix}{n}", f"Flood {n}", n % 5 + 1] for n in range(count))]
        with CaptureQueriesContext(connection) as captured:
            import_file(team.editor, delimited(rows))
            import_file(team.editor, delimited(rows).replace(b"Flood", b"Fire"), existing="update")
            export(team.editor)
        return len(captured)

    assert queries("A", 3) == queries("B", 150)


def test_bad_requests_say_what_is_wrong(team):
    def refusal(**fields):
        return team.editor.expect(400, "POST", "register/import/", Form(fields))["message"]

    file = ("risks.csv", REGISTER)
    assert "“file”" in refusal(corrections="{}")
    assert "“corrections”" in refusal(file=file, corrections="{")
    assert "a rate must lie" in refusal(file=file, corrections='{"rates": {"CHF": 0}}')
    assert "preview first" in refusal(file=file)
    assert "limit of 50 MB" in preview(team.editor, b"x" * (MAX_FILE_BYTES + 1), 413)["message"]
    bomb = archive(parts_of(xlsx({"Risks": [["Risk"]]})) | {"xl/sharedStrings.xml": b" " * 200_000_001})
    assert "200 MB" in preview(team.editor, bomb, 400)["message"]

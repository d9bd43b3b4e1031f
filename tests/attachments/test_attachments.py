from urllib.parse import unquote

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from riskapp.attachments import services
from riskapp.attachments.models import Content
from tests.edits import delete, restore
from tests.team import Form

ABC_SHA256 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"  # FIPS 180's example.


def attach(caller, name="log.txt", content=b"abc", *, status=201, **place):
    place = {"collection": "risks", "row": caller.row("risks", "R1")["id"]} | place
    return caller.expect(status, "POST", "attachments/", Form(**place, file=(name, content)))


def test_a_file_comes_back_whole_as_a_download_under_its_own_name(team):
    content = b"<h1>Face</h1>" + bytes(range(256))
    made = attach(team.editor, "Čelba č. 3; výlom.html", content)
    response = team.reviewer.call("GET", f"attachments/{made['id']}/content/", HTTP_ACCEPT="text/html")
    assert response.content == content
    assert unquote(response["Content-Disposition"]) == "attachment; filename*=utf-8''Čelba č. 3; výlom.html"
    assert (response["Content-Type"], response["X-Content-Type-Options"]) == ("application/octet-stream", "nosniff")


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        ("two\r\nlines.pdf", "two lines.pdf"),
        ("C:\\photos\\face.jpg", "face.jpg"),
        ("Su\u0308d\u202e.txt", "Süd.txt"),
        ("..", "file"),
        ("a" * 300 + ".dwg", "a" * 200 + ".dwg"),
    ],
)
def test_a_name_is_one_plain_line(sent, kept):
    assert services.plain_name(sent) == kept


def test_a_removed_file_leaves_its_entry_in_the_history_and_no_result_out_of_date(team):
    before = team.owner.get("")
    made = attach(team.editor)
    team.owner.expect(204, "DELETE", f"attachments/{made['id']}/")
    team.owner.expect(404, "GET", f"attachments/{made['id']}/content/")
    assert not Content.objects.exists()
    added, removed = team.reviewer.rows(f"changes/?since={before['latest_revision']}")
    assert (added["user"]["name"], added["action"], added["item"]) == ("Editor", "create", "log.txt")
    assert (removed["user"]["name"], removed["before"]["sha256"]) == ("Owner", ABC_SHA256)
    assert team.owner.get("")["study_revision"] == before["study_revision"]


def test_files_outlast_a_deletion_that_is_undone(team):
    made, risk = attach(team.editor), team.editor.row("risks", "R1")
    team.editor.edit(delete("risks", risk))
    team.editor.edit(restore("risks", risk))
    assert team.editor.rows(f"attachments/?collection=risks&row={risk['id']}") == [made]


def test_each_limit_is_named(team, monkeypatch):
    assert "limit of 25 MB" in attach(team.editor, content=bytes(25_000_001), status=413)["message"]
    attach(team.editor)
    monkeypatch.setattr(services, "MAX_ON_A_ROW", 1)
    assert "limit of 1 files" in attach(team.editor, status=400)["message"]
    gate = {"collection": "gates", "row": team.editor.row("gates", "cave_in")["id"]}
    attach(team.editor, **gate, content=b"a")
    monkeypatch.undo()
    monkeypatch.setattr(services, "MAX_PROJECT_BYTES", 6)
    assert "project's files" in attach(team.editor, status=413)["message"]


@pytest.mark.parametrize(
    ("fault", "field"),
    [({"content": b""}, "file"), ({"row": 10**9}, "row"), ({"row": "x"}, "row"), ({"collection": "a"}, "collection")],
)
def test_a_bad_form_names_its_field(team, fault, field):
    assert attach(team.editor, status=400, **fault)["problems"][0]["field"] == field


def test_a_list_reads_no_content_and_takes_no_more_queries_for_more_files(team):
    counts = []
    for caller in (team.editor, team.owner):
        attach(caller)
        with CaptureQueriesContext(connection) as queries:
            team.reviewer.rows("attachments/")
        assert not any(Content._meta.db_table in query["sql"] for query in queries)
        counts.append(len(queries))
    assert counts[0] == counts[1]

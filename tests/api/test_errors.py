import json

import pytest
from django.db import OperationalError
from django.db.utils import ConnectionHandler

from riskapp.api.errors import respond_to
from riskapp.formats.files import MAX_FILE_BYTES
from tests.api.test_access import TABLE, prepare
from tests.team import Form

HUGE = 10**30


@pytest.mark.parametrize(
    ("method", "path", "body", "status", "code", "words"),
    [
        ("POST", "tubes/", b'{"name": }', 400, "invalid", "Line 1, column 10"),
        ("POST", "tubes/", b"[1]", 400, "invalid", "must be a JSON object"),
        ("POST", "parameters/", b'{"name": "p", "value": NaN}', 400, "invalid", "“p”, value: “nan” is not a finite"),
        ("POST", "tubes/", {"name": "a\0b"}, 400, "invalid", "control characters"),
        ("POST", "tubes/", {"name": "\ud800"}, 400, "invalid", "name"),
        ("PATCH", "", {"name": "no revision"}, 400, "invalid", "Revision: it is missing"),
        ("GET", "changes/?since=soon", None, 400, "invalid", "The filter “since”"),
        ("GET", "risks/?search=%00", None, 400, "invalid", "Null characters"),
        ("GET", f"tubes/{HUGE}/", None, 404, "not_found", "no such thing"),
        ("GET", f"/projects/{HUGE}/", None, 404, "not_found", "no such thing"),
        ("POST", "runs/", {"study_of": HUGE}, 400, "invalid", "has no run"),
        ("GET", "/nowhere/", None, 404, "not_found", "no such route"),
        ("POST", "/projects", {}, 404, "not_found", "end with a slash"),
        ("PUT", "tubes/", {}, 405, "method_not_allowed", "PUT"),
    ],
)
def test_every_error_has_one_shape(team, method, path, body, status, code, words):
    error = team.editor.expect(status, method, path, body)
    assert error.keys() == {"code", "message", "problems", "current", "clashes"}
    assert error["code"] == code
    assert words in error["message"]


@pytest.mark.parametrize("route", sorted(route for route in TABLE if TABLE[route].body is not None))
def test_no_odd_value_in_a_body_breaks_the_server(team, route):
    method, path, body = prepare(team, route)
    caller = team.administrator if "accounts" in route else team.owner
    for field in [*list(body)[:5], "unknown"]:
        for value in (None, HUGE, "\0", "\ud800", [[]], {"kind": {}}):
            # A form holds only text, so there the value goes as it would be written in JSON.
            odd = Form(body | {field: json.dumps(value)}) if isinstance(body, Form) else body | {field: value}
            assert caller.call(method, path, odd).status_code < 500


@pytest.mark.parametrize("query", [f"since={HUGE}", f"user={HUGE}", f"offset={HUGE}", f"row={HUGE}"])
def test_a_number_too_large_for_the_database_finds_nothing(team, query):
    assert team.owner.rows(f"changes/?{query}") == []


def test_a_body_past_the_limit_is_refused_unread(team):
    response = team.editor.call("POST", "tubes/", {}, CONTENT_LENGTH=str(MAX_FILE_BYTES + 1))
    assert (response.status_code, response.json()["code"]) == (413, "too_large")
    assert "50 MB" in response.json()["message"]


def test_lists_are_paged_and_filtered(team):
    page = team.reviewer.get("events/?kind=initiator&limit=2&offset=1")
    assert (page["count"], [event["name"] for event in page["results"]]) == (7, ["cave_in_D", "cave_in_X"])
    assert "offset=3" in page["next"]
    assert [row["name"] for row in team.reviewer.rows("parameters/?search=DELAY")] == ["delay_cost_per_day"]


def test_a_write_that_gives_up_waiting_for_sqlite_is_told_to_come_again(db, tmp_path):
    database = {"ENGINE": "django.db.backends.sqlite3", "NAME": tmp_path / "held.db", "OPTIONS": {"timeout": 0}}
    connections = ConnectionHandler({"default": database, "other": dict(database)})
    connections["default"].cursor().execute("BEGIN IMMEDIATE")
    with pytest.raises(OperationalError) as refusal:
        connections["other"].cursor().execute("BEGIN IMMEDIATE")
    connections.close_all()
    response = respond_to(refusal.value, {})
    assert (response.status_code, response.data["code"], response["Retry-After"]) == (503, "busy", "5")

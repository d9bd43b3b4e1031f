import base64
from datetime import timedelta

import pytest
from django.utils import timezone
from knox.models import AuthToken

from tests.team import PASSWORD, Caller

FIRST = {"email": "First@Example.org", "name": "First", "password": PASSWORD}


@pytest.mark.django_db
def test_the_first_account_is_an_administrator_and_can_be_made_only_once():
    visitor = Caller()
    assert visitor.get("/session/") == {"account": None, "needs_first_account": True}
    assert "too short" in visitor.expect(400, "POST", "/first-account/", FIRST | {"password": "x7!"})["message"]
    visitor.expect(201, "POST", "/first-account/", FIRST)
    account = visitor.get("/session/")["account"]
    assert (account["email"], account["is_administrator"]) == ("first@example.org", True)
    Caller().expect(403, "POST", "/first-account/", FIRST | {"email": "second@example.org"})


def test_signing_in_and_out(team):
    visitor = team.nobody
    visitor.expect(400, "POST", "/session/", {"email": "owner@example.org", "password": "wrong"})
    visitor.expect(200, "POST", "/session/", {"email": " OWNER@example.org", "password": PASSWORD})
    assert visitor.get("")["role"] == "owner"
    visitor.expect(204, "DELETE", "/session/")
    visitor.expect(401, "GET", "")


def test_an_address_has_one_account(team):
    error = team.administrator.expect(400, "POST", "/accounts/", FIRST | {"email": "Owner@example.org"})
    assert error["problems"][0]["field"] == "email"


def test_changing_the_password_needs_the_old_one_and_ends_other_sessions(team):
    team.nobody.expect(200, "POST", "/session/", {"email": "owner@example.org", "password": PASSWORD})
    team.owner.expect(400, "POST", "/password/", {"current_password": "wrong", "new_password": "another long phrase"})
    team.owner.expect(204, "POST", "/password/", {"current_password": PASSWORD, "new_password": "another long phrase"})
    team.owner.get("")
    team.nobody.expect(401, "GET", "")


def test_a_browsers_write_needs_its_csrf_token(team):
    browser = Caller(project=team.owner.project, enforce_csrf_checks=True)
    browser.expect(200, "POST", "/session/", {"email": "owner@example.org", "password": PASSWORD})
    browser.expect(403, "POST", "tubes/", {"name": "b"})
    token = browser.client.cookies["riskapp_csrf"].value
    assert browser.call("POST", "tubes/", {"name": "b"}, headers={"X-CSRFToken": token}).status_code == 201


@pytest.fixture
def issued(team):
    basic = base64.b64encode(f"editor@example.org:{PASSWORD}".encode()).decode()
    token = Caller(headers={"Authorization": f"Basic {basic}"}).expect(201, "POST", "/tokens/", {"name": "script"})
    headers = {"Authorization": f"Bearer {token['token']}"}
    return token, Caller(project=team.owner.project, headers=headers, enforce_csrf_checks=True)


def test_a_token_acts_as_its_owner_until_it_is_revoked_and_is_never_stored_or_shown_again(team, issued):
    token, script = issued
    script.expect(201, "POST", "tubes/", {"name": "b"})
    assert script.rows("changes/?ordering=-id")[0]["user"]["name"] == "Editor"
    assert token["token"] not in str(script.get("/tokens/")) + str(list(AuthToken.objects.values()))
    team.editor.expect(204, "DELETE", f"/tokens/{token['id']}/")
    script.expect(401, "GET", "")


def test_a_token_expires(issued):
    AuthToken.objects.update(expiry=timezone.now() - timedelta(seconds=1))
    issued[1].expect(401, "GET", "")


def test_a_token_that_is_not_text_is_refused(team):
    Caller(headers={"Authorization": "Bearer \xff\xfe"}).expect(401, "GET", "/projects/")

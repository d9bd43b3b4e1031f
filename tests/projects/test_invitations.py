from datetime import timedelta

import pytest
from django.utils import timezone

from riskapp.accounts.models import User
from riskapp.projects.models import Invitation
from tests.team import PASSWORD, Caller

NEWCOMER = {"name": "Newcomer", "email": "new@example.org", "password": PASSWORD}


def invite(caller, role="insurer", status=201):
    return caller.expect(status, "POST", "invitations/", {"name": "The underwriter", "role": role})


def accept(caller, link, status=200, **more):
    return caller.expect(status, "POST", "/invitations/accept/", {"token": link["token"], **more})


def test_a_link_makes_an_account_signs_it_in_and_works_once(team):
    link, visitor = invite(team.owner), Caller()
    welcome = visitor.expect(200, "POST", "/invitations/read/", {"token": link["token"]})
    assert (welcome["project_name"], welcome["role"], welcome["invited_by"]) == ("Cave-in example", "insurer", "Owner")
    accept(visitor, link, account=NEWCOMER)
    assert [project["role"] for project in visitor.rows("/projects/")] == ["insurer"]
    assert not visitor.get("/session/")["account"]["is_administrator"]
    assert accept(visitor, link)["accepted"]
    assert accept(team.outsider, link, 409)["code"] == "accepted"
    accept(visitor, link, 409, account=NEWCOMER | {"email": "second@example.org"})
    assert team.owner.rows("changes/?collection=members")[-1]["user"]["name"] == "Newcomer"


def test_a_used_link_does_not_let_a_removed_member_back_in(team):
    link = invite(team.owner, "reviewer")
    accept(team.outsider, link)
    team.outsider.get("study/")
    team.owner.delete("members", team.owner.rows("members/")[-1])
    accept(team.outsider, link)
    team.outsider.expect(404, "GET", "study/")


def test_the_secret_is_kept_nowhere(team):
    token = invite(team.owner)["token"]
    kept = [list(Invitation.objects.values()), team.owner.rows("changes/"), team.owner.rows("invitations/")]
    assert "The underwriter" in str(kept)
    assert token not in str(kept)


@pytest.mark.parametrize("end", ["revoked", "expired", "demoted"])
def test_a_link_ends_when_revoked_expired_or_its_maker_loses_the_right(team, end):
    link = invite(team.editor, "expert")
    if end == "revoked":
        team.editor.expect(204, "DELETE", f"invitations/{link['id']}/")
    elif end == "expired":
        Invitation.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    else:
        team.owner.change("members", team.owner.rows("members/?role=editor")[0], role="reviewer")
    assert "Ask for a new one" in accept(Caller(), link, 409, account=NEWCOMER)["message"]
    assert not User.objects.filter(email=NEWCOMER["email"]).exists()


def test_an_editor_invites_and_revokes_only_experts(team):
    for role in ("owner", "editor", "reviewer", "insurer"):
        invite(team.editor, role, 403)
    team.editor.expect(403, "DELETE", f"invitations/{invite(team.owner)['id']}/")


def test_a_refusal_leaves_the_link_unused(team):
    link = invite(team.owner, "owner")
    assert "Sign in first" in accept(Caller(), link, 400)["message"]
    assert "too short" in accept(Caller(), link, 400, account=NEWCOMER | {"password": "short"})["message"]
    assert "already" in accept(Caller(), link, 400, account=NEWCOMER | {"email": "owner@example.org"})["message"]
    assert "does not change a role" in accept(team.reviewer, link, 409)["message"]
    assert "all of it was copied" in accept(team.outsider, {"token": link["token"][:-1]}, 400)["message"]
    accept(team.outsider, link)

def member(team, role):
    return team.owner.rows(f"members/?role={role}")[0]


def test_a_new_role_and_a_removal_take_effect_at_once_and_are_recorded(team):
    demoted = team.owner.change("members", member(team, "editor"), role="reviewer")
    team.editor.expect(403, "POST", "tubes/", {"name": "b"})
    team.owner.delete("members", demoted)
    team.editor.expect(404, "GET", "")
    history = team.owner.rows("changes/?collection=members&search=editor@")
    states = [{"user": demoted["user"], "role": role} for role in ("editor", "reviewer")]
    assert [change["after"] for change in history] == [*states, None]


def test_a_project_keeps_an_owner(team):
    owner = member(team, "owner")
    assert "needs an owner" in team.owner.change("members", owner, 400, role="editor")["message"]
    team.owner.delete("members", owner, 400)
    team.owner.change("members", member(team, "editor"), role="owner")
    team.owner.delete("members", owner)


def test_a_member_needs_an_account_and_is_added_once(team):
    for email, words in (("stranger@example.org", "no account"), ("editor@example.org", "a member already")):
        assert words in team.owner.expect(400, "POST", "members/", {"email": email, "role": "editor"})["message"]

import pytest

from riskapp.comments import services
from tests.edits import delete, restore
from tests.studies import cave_in


def start(caller, status=201, /, **more):
    body = {"collection": "risks", "row": caller.row("risks", "R1")["id"], "text": "On whose word?"}
    return caller.expect(status, "POST", "threads/", body | more)


def reply(caller, thread, text, status=201):
    return caller.expect(status, "POST", f"threads/{thread['id']}/comments/", {"text": text})


def resolve(caller, thread, resolved=True):
    return caller.expect(200, "PATCH", f"threads/{thread['id']}/", {"resolved": resolved})


def test_a_thread_is_started_answered_resolved_and_opened_again(team):
    thread = reply(team.editor, start(team.reviewer, part="likelihood"), " <b>塌方</b>\nSee the log. ")
    said = [(comment["author"], comment["text"]) for comment in thread["comments"]]
    assert said == [("Reviewer", "On whose word?"), ("Editor", "<b>塌方</b>\nSee the log.")]
    assert (thread["part"], thread["resolved"], thread["resolved_by"]) == ("likelihood", False, None)
    resolved = resolve(team.reviewer, thread)
    assert (resolved["resolved"], resolved["resolved_by"]) == (True, "Reviewer")
    assert resolve(team.owner, thread) == resolved
    assert resolve(team.owner, thread, False) == thread | {"revision": resolved["revision"] + 1}


def test_each_step_is_a_change_that_holds_the_thread_and_outdates_no_result(team):
    before = team.owner.get("")
    thread = start(team.reviewer)
    steps = [thread, reply(team.editor, thread, "Mine."), resolve(team.owner, thread)]
    changes = team.owner.rows(f"changes/?since={before['latest_revision']}")
    assert [change["after"] | {"id": change["row"], "revision": change["revision"]} for change in changes] == steps
    assert {(change["collection"], change["item"]) for change in changes} == {("threads", "R1")}
    assert [change["fields"] for change in changes[1:]] == [["comments"], ["resolved", "resolved_by"]]
    assert team.owner.get("")["study_revision"] == before["study_revision"]
    assert team.owner.rows("threads/") == [team.owner.get(f"threads/{thread['id']}/")] == steps[-1:]


def test_a_thread_outlasts_a_rename_and_a_deletion_that_is_undone(team):
    thread = start(team.reviewer)
    row = team.editor.change("risks", team.editor.row("risks", "R1"), name="R9")
    team.editor.edit(delete("risks", row))
    thread = reply(team.reviewer, thread, "Why is it gone?")
    team.editor.edit(restore("risks", row))
    assert team.owner.rows(f"threads/?collection=risks&row={team.owner.row('risks', 'R9')['id']}") == [thread]


def test_threads_are_filtered(team):
    gate = team.owner.row("gates", "design")["id"]
    first, second = resolve(team.owner, start(team.owner)), start(team.owner, collection="gates", row=gate)
    for query, found in (("resolved=true", first), ("resolved=false", second), ("collection=gates", second)):
        assert team.owner.rows(f"threads/?{query}") == [found]
    assert team.owner.rows(f"threads/?row={gate}") == [second]


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"text": " \n"}, "needs some text"),
        ({"text": "a" * 5_001}, "limit of 5,000"),
        ({"text": "a" * 50_000}, "limit of 5,000"),
        ({"text": "a\x00"}, "control characters"),
        ({"text": "\ud800"}, "Text"),
        ({"part": "a\x00"}, "control characters"),
        ({"collection": "members"}, "is not one of"),
        ({"row": 10**30}, "has no risk"),
    ],
)
def test_a_faulty_thread_is_refused(team, more, words):
    assert words in start(team.reviewer, 400, **more)["message"]


def test_a_thread_is_not_started_on_another_projects_row(team):
    team.outsider.open(cave_in())
    start(team.outsider, 400, row=team.owner.row("risks", "R1")["id"])


def test_a_full_thread_says_so(team, monkeypatch):
    monkeypatch.setattr(services, "MAX_COMMENTS", 2)
    thread = reply(team.editor, start(team.reviewer), "Mine.")
    assert "Start another" in reply(team.editor, thread, "And?", 400)["message"]

import pytest

from riskapp.accounts.bodies import Person
from riskapp.comments.mentions import find_mentions
from tests.cycle.risks import queries_of, revise, told
from tests.edits import create


def comment(caller, text):
    thread = {"collection": "risks", "row": caller.row("risks", "R1")["id"], "text": text}
    return caller.expect(201, "POST", "threads/", thread)


def test_a_mention_tells_each_member_who_can_read_it_once_and_never_its_author(team):
    everyone = "@Owner, @Reviewer, @Insurer, @expert@example.org, @outsider@example.org"
    thread = comment(team.reviewer, f"@editor@example.org: really? {everyone}, and @editor again")
    assert {mention["user"]["name"] for mention in thread["comments"][0]["mentions"]} == {"Editor", "Owner", "Reviewer"}
    (notification,) = team.editor.rows("/notifications/")
    assert notification["title"] == "Reviewer mentioned you on risk “R1”"
    assert notification["text"] == f"@Editor: really? {everyone}, and @Editor again"
    assert notification["path"] == f"/projects/{team.editor.project}/rows/risks/{thread['row']}?tab=comments"
    assert told(team.reviewer) == told(team.insurer) == told(team.expert) == told(team.outsider) == []
    team.editor.expect(201, "POST", f"threads/{thread['id']}/comments/", {"text": "Yes, @Reviewer."})
    assert told(team.reviewer) == ["Editor mentioned you on risk “R1”"]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("@Site", [0]),
        ("(@site manager's view)", [1]),
        ("@Site managers", [0]),
        ("@Site office", []),
        ("@2@example.org.", [2]),
        ("@2@example.org.uk, @Sites, @Site-B, write to a@Site", []),
        ("@ŠÉF (B)", [4]),
    ],
)
def test_a_mention_is_the_longest_whole_name_or_address_that_one_person_has(text, meant):
    names = ["Site", "Site manager", "Site office", "site office", "Šéf (B)"]
    people = [Person(id=number, name=name, email=f"{number}@example.org") for number, name in enumerate(names)]
    assert [mention.user.id for mention in find_mentions(text, people)] == meant


def test_a_new_owner_is_told_unless_they_did_it_themselves_or_cannot_read(team):
    revise(team.editor, "R1", owner="Reviewer@example.org")
    revise(team.editor, "R1", owner="reviewer@example.org", label="Still theirs")
    for name in ("editor", "expert", "outsider"):
        revise(team.editor, "R1", owner=f"{name}@example.org")
        assert told(getattr(team, name)) == []
    action = {"risk": "R1", "owner": "reviewer@example.org"}
    team.editor.edit(create("actions", name="A1", label="Probe ahead", due="2030-01-31", **action))
    team.editor.edit(create("actions", name="A2", status="done", **action))
    team.editor.edit(create("actions", name="A3", **action), create("gates", name="bad", inputs=["?"]), status=400)
    assert told(team.reviewer) == ["Editor assigned you risk R1", "Editor assigned you action A1"]
    assert team.reviewer.rows("/notifications/")[0]["text"] == "A1 Probe ahead (due 2030-01-31)"


def test_a_write_that_assigns_500_rows_gives_one_notification_and_no_more_queries(team):
    def assign(prefix, count):
        risks = [create("risks", name=f"{prefix}{n}", owner="owner@example.org") for n in range(count)]
        action = create("actions", name=prefix, risk="R1", owner="owner@example.org")
        return len(queries_of(lambda: team.editor.edit(*risks, action)))

    assert assign("few", 2) == assign("many", 499)
    newest, _ = team.owner.rows("/notifications/")
    assert (newest["title"], newest["path"]) == ("Editor assigned you 499 risks and 1 action", "/my-work")
    assert newest["text"].endswith("many4\nand 495 more")


def test_one_marks_only_ones_own_as_read(team):
    def unread(caller):
        return [each["id"] for each in caller.rows("/notifications/?read=false")]

    for _ in range(4):
        comment(team.reviewer, "@Editor @Owner")
    fourth, third, second, _ = unread(team.editor)
    team.editor.expect(204, "POST", "/notifications/read/", {"ids": [third, *unread(team.owner)]})
    team.editor.expect(204, "POST", "/notifications/read/", {"up_to": second})
    assert unread(team.editor) == [fourth]
    team.editor.expect(204, "POST", "/notifications/read/", {})
    assert (unread(team.editor), len(unread(team.owner))) == ([], 4)


def test_they_go_with_the_right_to_read(team):
    comment(team.owner, "@Editor @Reviewer")
    assert len(told(team.editor)) == len(told(team.reviewer)) == 1
    team.owner.change("members", team.owner.rows("members/?role=editor")[0], role="insurer")
    team.owner.delete("members", team.owner.rows("members/?role=reviewer")[0])
    assert told(team.editor) == told(team.reviewer) == []

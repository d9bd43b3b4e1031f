"""Until a round is closed, its answers and true values reach nobody but a facilitator who takes no part in it."""

import pytest

from riskapp.projects.models import Change
from tests.api.test_access import TABLE
from tests.estimates.rounds import GROUND, KNOWN, Asking
from tests.team import Caller

SECRETS = (b"0.0123457", b"the fault zone", b"4321.75")
OWN = ("/notifications/", "/my-work/")


@pytest.fixture
def asking(team):
    team.second = Caller("second", project=team.owner.project)
    team.owner.expect(201, "POST", "members/", {"email": "second@example.org", "role": "expert"})
    asking = Asking(team, team.expert, team.editor, team.second, questions=(GROUND, KNOWN))
    asking.answer(team.second, [0.01, 0.0123457, 0.2], reason="I logged the fault zone.")
    return asking


def leaks(caller, asking):
    """The secrets in the answers to every GET of the project: history, change feed, notifications, exports and all."""
    found = set()
    for route, access in TABLE.items():
        method, path = route.split()
        if method == "GET" and ("{project}" in path or path in OWN) and "/pictures/" not in path:
            response = caller.call("GET", path.format(project=caller.project, id=asking.id) + access.query)
            found |= {secret for secret in SECRETS if secret in response.content}
    return found


@pytest.mark.parametrize("who", ["expert", "editor", "reviewer"])
def test_no_route_tells_an_expert_an_editing_expert_or_a_reviewer_until_the_round_is_closed(team, asking, who):
    caller = getattr(team, who)
    assert leaks(caller, asking) == set()
    for leaf in ("results/", "spreadsheet/"):
        caller.expect(403, "GET", asking.path + leaf)
    asking.post("close/")
    assert leaks(caller, asking) == set(SECRETS)


def test_a_facilitator_who_takes_no_part_sees_answers_as_they_come(team, asking):
    assert leaks(team.owner, asking) == set(SECRETS)
    assert [(e["name"], e["answered"]) for e in asking.read()["experts"]] == [
        ("Expert", 0),
        ("Editor", 0),
        ("Second", 1),
    ]


def test_an_answer_makes_no_change_and_none_gets_into_the_study_early(team, asking):
    before = Change.objects.count(), team.owner.get("")["latest_revision"]
    asking.answer(team.expert, [0.1, 0.2, 0.3])
    assert "Close the round first" in asking.adopt(status=409)["message"]
    assert (Change.objects.count(), team.owner.get("")["latest_revision"]) == before


def test_comments_cannot_be_put_on_a_round(team, asking):
    team.owner.expect(400, "POST", "threads/", {"collection": "rounds", "row": asking.id, "text": "Too wide."})


def test_an_editing_expert_learns_nothing_from_writes_and_cannot_step_out_to_look(team, asking):
    known, editor = asking.question(1), team.editor
    for values in ({"maximum": 4000}, {"maximum": 5000}, {"true_value": None}):
        editor.change(f"{asking.path}questions", known, 403, **values)
    for values in ({"maximum": 0.1}, {"maximum": 0.5}):  # The one answer fits only the second.
        editor.change(f"{asking.path}questions", asking.question(), 403, **values)
    asking.post("questions/", KNOWN | {"text": "Another"}, 403, by=editor)
    written = [
        editor.change("rounds", asking.read(), name="Renamed"),
        editor.expect(409, "PATCH", asking.path, {"revision": 1, "name": "Stale"}),
        editor.change(f"{asking.path}questions", asking.question(), text="Reworded"),
    ]
    assert not any(secret.decode() in str(written) for secret in SECRETS)
    seat = f"{asking.path}experts/{asking.read()['experts'][1]['id']}/"
    editor.expect(403, "DELETE", seat)
    team.owner.expect(204, "DELETE", seat)
    for facilitator in (editor, team.owner):
        assert "can have seen" in asking.post("experts/", {"user": facilitator.user.pk}, 400)["message"]


def test_a_seat_that_is_taken_cannot_be_given_to_someone_else_by_a_new_link(team, asking):
    asking.post(f"experts/{asking.read()['experts'][2]['id']}/invitation/", {}, 409, by=team.editor)


def test_a_closed_round_takes_no_answer_and_never_opens_again(team, asking):
    asking.post("close/")
    assert asking.answer(team.expert, [4000, 4321, 5000], 1, 409)["code"] == "closed"
    asking.post("open/", status=409)


def test_the_next_round_shows_the_last_one_without_names_and_seals_its_own(team, asking):
    asking.post("close/")
    asking.follow()
    asking.post("open/")
    asking.answer(team.second, [0.01, 0.0765432, 0.2], revision=1)
    page = team.expert.get(f"questionnaires/{asking.id}/")
    (question,) = page["questions"]  # The true value of the other is known by now.
    assert [answer["values"] for answer in question["results"]["answers"]] == [[0.01, 0.0123457, 0.2]]
    assert "Second" not in str(page)
    assert "0.0765432" not in str(page)
    asking.answer(team.expert, [4000, 4321, 5000], 1, 404)

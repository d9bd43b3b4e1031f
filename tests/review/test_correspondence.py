import pytest

from tests.review.projects import joined


@pytest.fixture
def baseline(team, issue):
    return issue(joined(team))["id"]


def ask(caller, baseline, status=201, **more):
    return caller.expect(status, "POST", "review-questions/", {"baseline": baseline, "text": "Why?", **more})


def reply(caller, question, status=201):
    return caller.expect(status, "POST", f"review-questions/{question['id']}/replies/", {"text": "Because."})


def decide(caller, baseline, outcome, status=201, **more):
    return caller.expect(status, "POST", "decisions/", {"baseline": baseline, "outcome": outcome, **more})


def kinds(caller):
    return [each["kind"] for each in caller.rows("/notifications/") if each["kind"] != "baseline"]


def test_a_question_is_open_until_another_has_the_last_word(team, baseline):
    question = ask(team.insurer, baseline, about={"collection": "parameters", "name": "chance"})
    assert (question["answered"], kinds(team.editor)) == (False, ["question"])
    assert (reply(team.editor, question)["answered"], kinds(team.insurer)) == (True, ["reply"])
    assert not reply(team.insurer, question)["answered"]
    (kept,) = team.reviewer.rows(f"review-questions/?baseline={baseline}")
    assert [each["by"]["name"] for each in kept["replies"]] == ["Editor", "Insurer"]
    assert team.insurer.get("/portfolio/")["groups"][0]["holdings"][0]["open_questions"] == 1


def test_a_question_is_about_what_the_baseline_holds(team, baseline):
    team.owner.expect(201, "POST", "parameters/", {"name": "later", "value": 1})
    about = {"collection": "parameters", "name": "later"}
    assert "in this baseline" in ask(team.insurer, baseline, 400, about=about)["message"]
    assert "no baseline" in ask(team.insurer, baseline + 1, 400)["message"]


def test_one_insurer_sees_nothing_of_anothers_review_or_the_teams(team, baseline):
    team.owner.expect(201, "POST", "members/", {"email": "outsider@example.org", "role": "insurer"})
    rival = team.outsider
    rival.project = team.owner.project
    question = ask(team.insurer, baseline)
    ask(team.reviewer, baseline)
    reply(team.owner, question)
    decide(team.insurer, baseline, "declined")
    assert rival.rows("review-questions/") == rival.rows("decisions/") == kinds(rival) == []
    reply(rival, question, 404)
    (holding,) = rival.get("/portfolio/")["groups"][0]["holdings"]
    assert (holding["decision"], holding["open_questions"]) == (None, 0)


def test_a_later_decision_stands_and_the_earlier_is_kept(team, baseline):
    assert "at least one condition" in decide(team.insurer, baseline, "accepted_with_conditions", 400)["message"]
    decide(team.insurer, baseline, "accepted", 400, conditions=["Pumps"])
    decide(team.insurer, baseline, "declined")
    decide(team.insurer, baseline, "accepted_with_conditions", conditions=["Fit the pumps"])
    assert [each["outcome"] for each in team.editor.rows("decisions/")] == ["accepted_with_conditions", "declined"]
    assert team.insurer.get("/portfolio/")["groups"][0]["holdings"][0]["decision"]["conditions"] == ["Fit the pumps"]

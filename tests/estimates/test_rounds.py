import csv
from contextlib import closing

import pytest

from riskapp.formats.files import File
from riskapp.formats.grids import read_book
from riskapp.projects.models import Change
from riskapp.runs.engine_process import EngineProcess
from riskapp.runs.execution import execute
from tests.estimates.rounds import GROUND, KNOWN, Asking, upload
from tests.reference import REFERENCE
from tests.studies import close
from tests.team import PASSWORD, Caller

PLAIN = {"text": "How many?"}


def test_a_stranger_gets_from_a_link_to_their_questions(team):
    asking, visitor = Asking(team, opened=False), Caller(project=team.owner.project)
    seat = asking.post("experts/", {"name": "Geologist"}, 201, by=team.editor)
    renewed = asking.post(f"experts/{seat['id']}/invitation/", {}, 201)
    account = {"name": "G", "email": "g@example.org", "password": PASSWORD}
    visitor.expect(409, "POST", "/invitations/accept/", {"token": seat["invitation"]["token"], "account": account})
    visitor.expect(200, "POST", "/invitations/accept/", {"token": renewed["token"], "account": account})
    assert visitor.rows("questionnaires/") == []
    asking.post("open/")
    assert asking.answer(visitor, ["1/1000", "0,02", "3 %"])["values"] == [0.001, 0.02, 0.03]
    team.expert.expect(404, "GET", f"questionnaires/{asking.id}/")
    second = asking.post("experts/", {"name": "Someone else"}, 201)
    visitor.expect(409, "POST", "/invitations/accept/", {"token": second["invitation"]["token"]})
    team.owner.expect(204, "DELETE", f"{asking.path}experts/{second['id']}/")
    assert [link["status"] for link in team.owner.rows("invitations/")] == ["revoked", "accepted", "revoked"]


def test_a_bad_answer_is_refused_with_the_reason_and_the_last_one_stays(team):
    asking = Asking(team, team.expert)
    asking.answer(team.expert, [0.1, 0.2, 0.3])
    for values, words in (
        ([0.2, 0.1, 0.3], "The 50 % value, 0.1, must be above the 5 % value, 0.2."),
        ([0.1, 0.2, 3], "must be below 1"),
        ([0.1, 0.2], "needs 3 values"),
        ([0.1, "lots", 0.3], "“lots” is not a number"),
        ([0.1, "1/0", 0.3], "“1/0” is not a number"),
    ):
        assert words in asking.answer(team.expert, values, status=400, revision=1)["message"]
    asking.answer(team.expert, [0.2, 0.3, 0.4], dry_run=True)
    assert asking.answer(team.expert, [0.2, 0.3, 0.4], status=409)["current"]["values"] == [0.1, 0.2, 0.3]
    assert asking.answer(team.expert, [0.1, 0.2, 0.3])["revision"] == 1  # A request that is sent twice.
    assert (
        "rest on its unit" in team.owner.change(f"{asking.path}questions", asking.question(), 400, unit="%")["message"]
    )


def test_weights_by_hand_are_shared_among_those_who_did_not_skip(team):
    asking = Asking(team, team.expert, team.reviewer, questions=(PLAIN, GROUND))
    asking.answer(team.expert, [0, 1, 2])
    asking.answer(team.reviewer, [8, 9, 10])
    asking.answer(team.expert, None, 1, reason="Not my field.")
    asking.answer(team.reviewer, [0.1, 0.2, 0.3], 1)
    assert "no expert “Nobody”" in asking.weigh(400, method="manual", weights={"Nobody": 1})["message"]
    asking.weigh(method="manual", weights={"Expert": 3, "Reviewer": 1})
    both, one = asking.read("results/")["questions"]
    # The range is -1 to 11. The first mean is 0.05 × -0.5 + 0.45 × 2 + 0.05 × 6.5, and the second its mirror image.
    assert both["pool"]["mean"] == close(0.75 * 1.2 + 0.25 * 8.8)
    assert both["disagreement"] == {"pairs": 1, "pairs_apart": 1, "outlying": ["Reviewer"]}
    assert (one["pool"]["shares"], one["pool"]["values"]) == ({"Reviewer": 1}, close([0.1, 0.2, 0.3]))
    assert [(e["answered"], e["skipped"]) for e in asking.read()["experts"]] == [(1, 1), (2, 0)]


def test_an_adopted_pool_is_one_write_that_flows_into_runs_and_simulation(team):
    amount = {"text": "What would it cost?", "unit": "EUR"}
    asking = Asking(team, team.expert, questions=(amount, GROUND | {"unit": "%", "maximum": 100}))
    asking.answer(team.expert, [100, "200 EUR", 500], reason="From the last repair.")
    asking.answer(team.expert, [1, "2 %", "1 in 20"], 1)
    before = asking.post("close/")
    pools = [{"question": asking.question()["id"], "parameter": "cost"}, {"question": asking.question(1)["id"]}]
    asking.post("adopt/", {"revision": before["revision"] - 1, "pools": pools}, 409)
    asking.post("adopt/", {"revision": before["revision"], "pools": pools})
    assert team.owner.get("")["latest_revision"] == before["revision"] + 1
    cost, ground = (team.owner.row("parameters", name) for name in ("cost", "unfavourable_ground"))
    assert ground["value"]["estimates"][0]["values"] == [0.01, 0.02, 0.05]
    assert (cost["unit"], cost["value"]["estimates"][0]["reason"]) == ("EUR", "From the last repair.")

    team.owner.delete("risks", team.owner.row("risks", "R1"))
    risk = {
        "name": "Repair",
        "likelihood": {"kind": "number", "value": 1, "unit": "count"},
        "consequence": {"kind": "amount", "damage": {"repair": "cost"}},
    }
    team.owner.expect(201, "POST", "risks/", risk)
    run = team.owner.expect(201, "POST", "runs/", {"options": {"samples": 20_000}})["id"]
    with closing(EngineProcess()) as engine:
        execute(run, engine)
    found = team.owner.get(f"runs/{run}/result/")["risk"]
    assert found["expected_loss"] == close(0.05 * 80 + 0.45 * 150 + 0.45 * 350 + 0.05 * 520)
    assert [found["uncertainty"]["percentiles"][level] for level in ("5", "50", "95")] == close(
        [100, 200, 500], rel=0.03
    )

    (source,) = team.reviewer.rows(f"adopted-pools/?parameter={cost['id']}")
    assert (source["round"], source["current"]) == (asking.id, True)
    team.owner.delete("rounds", asking.read(), 409)
    team.owner.change("parameters", cost, value=1)
    assert [each["adopted_by"] for each in asking.read("results/")["questions"]] == [[], ["unfavourable_ground"]]


def test_a_question_follows_a_renaming_and_refuses_another_unit(team):
    asking = Asking(team, team.expert, questions=(GROUND | {"unit": "per km"},))
    asking.answer(team.expert, [0.1, 0.2, 0.3])
    team.owner.change("parameters", team.owner.row("parameters", "unfavourable_ground"), name="poor", unit="per m")
    assert asking.post("close/")["questions"][0]["parameter"] == "poor"
    assert "Units are not converted" in asking.adopt(status=400)["message"]


def test_cooke_scores_and_unchanged_answers_carry_into_the_next_round(team):
    asking = Asking(team, team.expert, team.reviewer, questions=(GROUND, KNOWN))
    for expert, known in ((team.expert, [4000, 4400, 5000]), (team.reviewer, [1, 2, 3])):
        asking.answer(expert, [0.1, 0.2, 0.3])
        asking.answer(expert, known, 1)
    asking.weigh(method="cooke", optimised=True)
    asking.post("next/", status=409)
    asking.post("close/")
    first = asking.read("results/")
    asking.follow()
    asking.post("open/")
    asking.answer(team.reviewer, [0.2, 0.3, 0.4], revision=1)
    second = asking.read("results/")
    assert [e["weight"] for e in second["experts"]] == [e["weight"] for e in first["experts"]]
    assert [(a["values"][1], a["carried"]) for a in second["questions"][0]["answers"]] == [(0.2, True), (0.3, False)]


def test_experts_are_told_of_opening_and_closing_and_the_facilitator_of_the_last_answer(team):
    def told(caller):
        return [each["title"] for each in caller.rows("/notifications/")]

    asking = Asking(team, team.expert, opened=False)
    assert told(team.expert) == []
    for _ in range(2):
        asking.post("open/", by=team.editor)
    asking.post("experts/", {"user": team.reviewer.user.pk}, 201)
    assert told(team.reviewer) == ["Owner asks for your estimates: Ground, round 1"]
    asking.answer(team.expert, [0.1, 0.2, 0.3])
    asking.answer(team.reviewer, [0.1, 0.2, 0.3], dry_run=True)
    assert told(team.editor) == []
    asking.answer(team.reviewer, None)
    asking.answer(team.reviewer, [0.1, 0.2, 0.3], revision=1)
    asking.post("close/")
    assert (told(team.editor), told(team.owner)) == (["All experts have finished: Ground, round 1"], [])
    assert told(team.expert) == ["Round 1 of “Ground” is closed", "Editor asks for your estimates: Ground, round 1"]


def test_limits_and_true_values_are_typed_in_the_questions_unit_as_answers_are(team):
    share = {"text": "What share?", "unit": "%", "maximum": "100 %", "true_value": "3 %"}
    asking = Asking(team, team.expert, questions=(share, KNOWN | {"true_value": "25 m"}))
    assert [(each["maximum"], each["true_value"]) for each in asking.read()["questions"]] == [(100, 3), (None, 25)]
    assert "“25 km” is not a number" in asking.post("questions/", KNOWN | {"true_value": "25 km"}, 400)["message"]


def test_a_closed_round_is_pooled_on_another_scale_or_within_limits_that_its_answers_fit(team):
    sheet = b"Expert,Question,5%,50%,95%\nA,Inflow,1,10,100\nB,Inflow,100,1000,10000\nA,Heave,-2,0,2"
    round_ = upload(team.owner, {"answers.csv": sheet})["round"]
    path, (inflow, heave) = f"rounds/{round_['id']}/", round_["questions"]
    team.owner.change(f"{path}questions", inflow, scale="log")
    assert "answer of A would not fit" in team.owner.change(f"{path}questions", heave, 400, scale="log")["message"]
    for values in ({"text": "Reworded"}, {"true_value": 1}, {"unit": "mm"}):
        team.owner.change(f"{path}questions", heave, 409, **values)
    team.owner.change(f"{path}questions", heave, minimum=-2.2)
    inflow_pool, heave_pool = (each["pool"] for each in team.owner.get(f"{path}results/")["questions"])
    # In logarithms the two answers mirror each other about 100. Heave's tails end at -2.2 and 2.4.
    assert inflow_pool["values"][0] * inflow_pool["values"][2] == close(100**2)
    assert heave_pool["mean"] == close(0.05 * (2.2 - 2.1))
    stale = {"revision": round_["revision"], "pools": [{"question": inflow["id"], "parameter": "inflow"}]}
    team.owner.expect(409, "POST", f"{path}adopt/", stale)
    last = Change.objects.latest("pk")
    assert last.after["questions"] == {"Inflow": "log scale", "Heave": "linear scale, above -2.2"}


def test_a_workbook_of_a_round_imports_as_the_same_round_and_holds_no_formula(team):
    asking = Asking(team, team.expert, team.reviewer, questions=(GROUND | {"scale": "log"}, KNOWN))
    asking.answer(team.expert, [1e-5, 0.002, 0.3], reason="=1+1")
    asking.answer(team.reviewer, [1, 2.125, 3], 1)
    content = team.owner.call("GET", asking.path + "spreadsheet/").content
    assert "=1+1" in read_book(File("a", content)).sheets[0].rows[1]
    imported = upload(team.editor, {"Workshop.xlsx": content})
    copy = imported["round"]
    assert (copy["name"], copy["status"], imported["warnings"]) == ("Workshop", "closed", [])
    ids = {"id": 0, "revision": 0}
    assert [each | ids for each in copy["questions"]] == [each | ids for each in asking.read()["questions"]]
    pools = [
        [each["pool"] for each in team.owner.get(f"rounds/{id_}/results/")["questions"]]
        for id_ in (asking.id, copy["id"])
    ]
    assert pools[0] == pools[1]
    team.owner.delete("rounds", copy)
    upload(team.editor, {"bad.csv": b"Expert,Question,5%,50%,95%\nA,Q,1,2,3\nB,Q,3,2,1"}, 400)
    assert len(team.owner.rows("rounds/")) == 1


@pytest.mark.reference
def test_cooke_scores_of_the_tobacco_study_are_those_of_anduryl(team):
    folder = REFERENCE / "experts"
    imported = upload(team.owner, {name: (folder / name).read_bytes() for name in ("tobacco.rls", "tobacco.dtt")})
    round_ = imported["round"]
    assert (len(round_["questions"]), round_["levels"], imported["warnings"]) == (21, [0.05, 0.25, 0.5, 0.75, 0.95], [])
    for method, expected in (("equal", [0.200173, 0.451391]), ("cooke", [0.663906, 0.527674])):
        round_ = team.owner.change("rounds", round_, weighting={"method": method})
        results = team.owner.get(f"rounds/{round_['id']}/results/")
        assert list(results["pool_score"].values())[:2] == pytest.approx(expected, abs=1e-6)
    _, *rows = csv.reader((folder / "tobacco_per_expert.csv").read_text().splitlines())
    for expert, (name, *scores) in zip(results["experts"], rows, strict=True):
        assert expert["name"] == name
        assert list(expert["score"].values()) == pytest.approx(list(map(float, scores)), abs=1e-6)

"""What is read of a large register in part must be what the whole gives, in a number of queries that stays the same."""

import gzip
import json

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from benchmarks.made_up_register import made_up_risks, made_up_study
from riskapp.engine import check
from riskapp.projects.models import Project
from riskapp.register.ratings import Rater
from riskapp.studies.building import build_study
from tests.edits import based, create, delete, update


def queries_for(caller, count):
    caller.open(made_up_study(0))
    counts = {}

    def counted(what, call, *arguments):
        with CaptureQueriesContext(connection) as captured:
            answer = call(*arguments)
        counts[what] = len(captured)
        return answer

    rows = counted("add", caller.edit, *(create("risks", **risk) for risk in made_up_risks(count)))["rows"]
    counted("add actions", caller.edit, *(create("actions", name=row["name"], risk=row["name"]) for row in rows))
    for path in ("risks/?limit=5000", "ratings/", "ratings/?since=1", "problems/", "changes/", "revisions/", "study/"):
        counted(path, caller.get, path)
    counted("rename", caller.edit, *(based("risks", row, name=row["name"] + "x") for row in rows))
    rows = counted("merge", caller.edit, *(update("risks", row, owner="Me") for row in rows))["rows"]
    counted("delete", caller.edit, *(delete("risks", row) for row in rows))
    return counts


def test_the_number_of_queries_does_not_grow_with_the_rows(team):
    assert queries_for(team.owner, 150) == queries_for(team.owner, 10)


@pytest.mark.skipif(connection.vendor != "sqlite", reason="it counts SQLite's steps")
def test_an_edit_and_its_new_rating_take_the_database_no_more_steps_in_a_larger_register(team):
    def steps(count):
        actions = [{"name": f"A{n}", "risk": f"R{n + 1}"} for n in range(count)]
        team.owner.open(made_up_study(count) | {"actions": actions, "events": [{"name": "e"}]})
        risk, event, taken = team.owner.row("risks", "R7"), team.owner.row("events", "e"), []
        connection.connection.set_progress_handler(lambda: taken.append(1), 1)
        try:
            edited = team.owner.edit(based("risks", risk, name="R7a"), based("events", event, name="f"))
            team.owner.get(f"ratings/?since={edited['revision'] - 1}")
        finally:
            connection.connection.set_progress_handler(None, 1)
        return len(taken)

    assert steps(10) + 100 > steps(400)


def number(value, unit="probability"):
    return {"kind": "number", "value": value, "unit": unit}


AMOUNT = {"kind": "amount", "damage": {"repair": "1e6 * q"}}
STUDY = made_up_study(0) | {
    "sections": [{"name": f"S{n}", "tube": "main", "start": 100 * n, "end": 100 * n + 100} for n in (0, 1)],
    "parameters": [{"name": "p", "value": 0.1}, {"name": "q", "value": "2 * p"}],
    "overrides": [{"section": "S0", "input": "p", "value": 0.2}],
    "events": [{"name": "blank"}, {"name": "yearly", "kind": "initiator", "unit": "per_year", "value": 1}],
    "risks": [
        {"name": "1", "likelihood": number(0.1), "consequence": AMOUNT, "chainage": {"start": 150, "end": 160}},
        {"name": "2", "likelihood": number(0.001, "per_metre")},
        *({"name": name, "likelihood": {"kind": "class", "value": 2}} for name in "34"),
    ],
}
_LIKELIHOODS = [None, number("q"), number(1, "per_year"), number(1, "per_metre"), {"kind": "class", "value": 2}]
_LIKELIHOODS += [{"kind": "fault_tree", "top": top} for top in ("blank", "yearly")]
_CHANGES = [
    *(("risks", {side: value}) for side in ("likelihood", "likelihood_after") for value in _LIKELIHOODS),
    *(("risks", {"name": name}) for name in "15"),
    *(("risks", {"chainage": {"start": start, "end": 500}}) for start in (0, 400)),
    *(("risks", values) for values in ({"status": "closed"}, {"opportunity": True}, {"sections": ["S0"]}, None)),
    *(("sections", values) for values in ({"end": 120}, {"name": "S9"}, None)),
    *(("overrides", values) for values in ({"value": 0.4}, None)),
    ("parameters", {"value": 0.3}),
]
_PER_YEAR = "risks", {"likelihood": number(1, "per_year")}


@settings(max_examples=10, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(changes=st.lists(st.tuples(st.sampled_from(_CHANGES), st.integers(0, 3)), min_size=2, max_size=5))
@example(changes=[(_PER_YEAR, 2), (_PER_YEAR, 3), (("risks", None), 0), (("risks", None), 0)])
@example(changes=[(("parameters", {"value": 0.3}), 0), (("sections", {"end": 120}), 1), (("risks", {"name": "5"}), 2)])
def test_problems_and_ratings_follow_edits_as_if_the_whole_study_were_read(team, changes):
    caller = team.owner
    caller.open(STUDY)
    held = caller.get("ratings/")
    ratings = {rating["risk"]: rating for rating in held["ratings"]}
    for (collection, values), place in changes:
        if rows := caller.rows(f"{collection}/"):
            row = rows[place % len(rows)]
            edit = based(collection, row, **values) if values else delete(collection, row)
            assert caller.call("POST", "edits/", {"edits": [edit]}).status_code in {200, 400}
        held = caller.get(f"ratings/?since={held['revision']}")
        ratings = {name: each for name, each in ratings.items() if not held["complete"] and name not in held["gone"]}
        ratings |= {rating["risk"]: rating for rating in held["ratings"]}
        study = build_study(Project.objects.get(pk=caller.project))
        assert ratings == {each.risk: each.model_dump(mode="json") for each in Rater(study, None).rate(study.risks)}
        assert caller.get("problems/")["problems"] == [problem.model_dump() for problem in check(study)]


def test_only_the_ratings_that_an_edit_reaches_are_sent_again(team):
    team.owner.open(STUDY)
    since = team.owner.get("ratings/")["revision"]
    renamed, parameter = team.owner.row("risks", "3"), team.owner.row("parameters", "p")
    team.owner.edit(based("risks", renamed, name="30"), based("parameters", parameter, value=0.3))
    found = team.owner.get(f"ratings/?since={since}")
    assert ([each["risk"] for each in found["ratings"]], found["gone"], found["complete"]) == (
        ["1", "30"],
        ["3"],
        False,
    )


def test_a_rating_follows_the_ground_model_under_it(team):
    def joints(mean):
        profile = [{"chainage": chainage, "mean": mean} for chainage in (0, 6_000)]
        return {"kind": "joints", "profile": profile, "standard_deviation": 1, "barrier": 8, "joints_per_metre": 0.1}

    more = {
        "ground_models": [{"name": "rock", "model": joints(3)}],
        "parameters": [{"name": "p", "value": {"kind": "ground", "model": "rock", "gives": "intensity"}}],
        "risks": [{"name": "1", "likelihood": number("p", "per_metre")}],
    }
    team.owner.open(made_up_study(0) | more)
    held = team.owner.get("ratings/")
    team.owner.edit(based("ground_models", team.owner.row("ground-models", "rock"), model=joints(6)))
    found = team.owner.get(f"ratings/?since={held['revision']}")["ratings"]
    assert held["ratings"] != found == team.owner.get("ratings/")["ratings"]


def test_a_list_gives_each_risk_as_its_own_route_does(team):
    team.owner.open(made_up_study(10))
    rows = team.owner.rows("risks/")
    assert len(rows) == 10
    assert json.dumps(rows, sort_keys=True) == json.dumps(
        [team.owner.get(f"risks/{row['id']}/") for row in rows], sort_keys=True
    )


def test_risks_are_filtered_and_ordered(team):
    risks = [
        {"name": "a", "tags": ["wet", "50 %"], "review_date": "2027-03-01"},
        {"name": "b", "tags": ["wetter"], "sections": ["S1", "S10"]},
        {"name": "c", "sections": ["S10"], "review_date": "2027-01-01"},
    ]
    team.owner.open(made_up_study(0) | {"risks": risks})
    expected = {
        "tag=wet": "a",
        "tag=50%20%25": "a",
        "section=S1": "b",
        "review_before=2027-03-01": "c",
        "ordering=review_date": "cab",
        "ordering=-review_date": "acb",
        "ordering=owner,-name&limit=2": "cb",
        f"after_id={team.owner.row('risks', 'a')['id']}": "bc",
    }
    assert {query: "".join(row["name"] for row in team.owner.rows(f"risks/?{query}")) for query in expected} == expected
    assert "review_before" in team.owner.expect(400, "GET", "risks/?review_before=soon")["message"]


def test_a_large_answer_is_compressed_for_another_machine_that_accepts_it(team):
    team.owner.open(made_up_study(100))
    plain = team.owner.call("GET", "risks/", headers={"Accept-Encoding": "gzip;q=0"})
    packed = team.owner.call("GET", "risks/", headers={"Accept-Encoding": "br, gzip"})
    local = team.owner.call("GET", "risks/", headers={"Accept-Encoding": "gzip", "Host": "localhost:8000"})
    assert (packed["Content-Encoding"], gzip.decompress(packed.content)) == ("gzip", plain.content)
    assert local.content == plain.content


def test_an_answer_with_a_secret_is_not_compressed_whatever_its_size(team, monkeypatch):
    monkeypatch.setattr("riskapp.site.compression._SMALLEST", 0)
    team.owner.open(made_up_study(0))
    accepts = {"Accept-Encoding": "gzip"}
    answers = [
        team.owner.call("POST", "invitations/", {"name": "An expert", "role": "expert"}, headers=accepts),
        team.owner.call("POST", "/tokens/", {"name": "mine"}, headers=accepts),
        team.owner.call("GET", "risks/", headers=accepts),
    ]
    found = [(answer.status_code, answer.get("Content-Encoding")) for answer in answers]
    assert found == [(201, None), (201, None), (200, "gzip")]

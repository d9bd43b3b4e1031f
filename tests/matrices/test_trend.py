from collections import Counter
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from riskapp.matrices.models import Trend
from riskapp.runs.engine_process import EngineProcess
from riskapp.runs.execution import execute
from tests.edits import update
from tests.matrices.registers import PRESETS, change, judged, study

START = datetime(2026, 3, 2, tzinfo=UTC)
BY_PARAMETER = {
    "name": "wet",
    "likelihood": {"kind": "number", "value": "rate", "unit": "per_metre"},
    "consequence": {"kind": "amount", "damage": {"repair": 1e6, "deaths": 0.001}},
}
TUNNEL = {
    "tubes": [{"name": "main"}],
    "sections": [{"name": "S", "tube": "main", "start": 0, "end": 100}],
    "parameters": [{"name": "rate", "value": 1e-6}],
}


@pytest.fixture
def at(monkeypatch):
    """Sets the clock, in days and hours from the start."""
    return lambda days, hours=0: monkeypatch.setattr(timezone, "now", lambda: START + timedelta(days, hours=hours))


def counts(point, stage="before"):
    found = point[stage]["levels"] | {None: point[stage]["unplaced"]}
    return {level: count for level, count in found.items() if count}


def present(caller, stage):
    live = {row["name"] for row in caller.rows("risks/") if row["status"] in {"open", "in_progress"}}
    ratings = [each for each in caller.get("ratings/")["ratings"] if each["risk"] in live and not each["opportunity"]]
    return Counter((rating[stage] or rating["before"])["level"] for rating in ratings)


def test_each_day_shows_the_register_as_it_stood_at_its_end(team, at):
    owner = team.owner
    at(0, 9)
    owner.open(study(judged("A", 5, 5), judged("gain", 5, 5, opportunity=True), {"name": "blank"}, **TUNNEL))
    at(0, 15)
    owner.expect(201, "POST", "risks/", BY_PARAMETER)  # 0.0001 events of 1M: classes 1 and 3.
    at(2, 9)
    owner.change("risks", owner.row("risks", "A"), likelihood_after={"kind": "class", "value": 1})
    at(2, 23)
    owner.change("parameters", owner.row("parameters", "rate"), value=1e-4)  # 0.01 events: class 3.
    at(5)
    change(owner, PRESETS["plain"])
    at(7)
    owner.edit(update("risks", owner.row("risks", "A"), status="closed"))
    owner.delete("risks", owner.row("risks", "blank"))
    at(8)
    owner.change("risks", owner.row("risks", "wet"), label="Nothing moves")

    trend = owner.get("matrix/trend/")
    assert [(each["at"][5:13], each["matrix"], counts(each), counts(each, "after")) for each in trend["points"]] == [
        ("03-02T15", 0, *[{"Unacceptable": 1, "Acceptable": 1, None: 1}] * 2),
        ("03-04T23", 0, {"Unacceptable": 1, "Unwanted": 1, None: 1}, {"Unwanted": 2, None: 1}),
        ("03-07T00", 1, {"High": 1, "Low": 1, None: 1}, {"Medium": 1, "Low": 1, None: 1}),
        ("03-09T00", 1, {"Low": 1}, {"Low": 1}),
    ]
    assert (trend["step"], trend["matrices"][1]["since"][:10]) == ("day", "2026-03-07")
    assert len(owner.get("matrix/trend/?time_zone=Europe/Prague")["points"]) == 5
    assert len(owner.get("matrix/trend/?step=change")["points"]) == 7
    assert "not a time zone" in owner.expect(400, "GET", "matrix/trend/?time_zone=Europe")["message"]


def test_a_tree_counts_from_the_end_of_its_run(team):
    assert [counts(point) for point in team.reviewer.get("matrix/trend/")["points"]] == [{None: 1}]
    with closing(EngineProcess()) as engine:
        execute(team.editor.expect(201, "POST", "runs/", {})["id"], engine)
    team.editor.expect(201, "POST", "risks/", judged("R2", 1, 1))
    expected = [{None: 1}, {"Unacceptable": 1}, {"Unacceptable": 1, "Negligible": 1}]
    assert [counts(point) for point in team.reviewer.get("matrix/trend/")["points"]] == expected
    Trend.objects.update(version="older")
    assert [counts(point) for point in team.reviewer.get("matrix/trend/")["points"]] == expected


def test_a_view_after_an_edit_of_a_risk_reads_none_of_the_others(team):
    team.owner.get("matrix/trend/")
    team.owner.expect(201, "POST", "risks/", judged("R2", 1, 1))
    with CaptureQueriesContext(connection) as captured:
        assert counts(team.owner.get("matrix/trend/")["points"][-1]) == {None: 1, "Negligible": 1}
    assert not any("register_risk" in query["sql"] for query in captured)


def act(owner, kind, number):
    risks = owner.rows("risks/")
    risk, (section,) = risks[number % len(risks)], owner.rows("sections/")
    if kind == "add":
        owner.expect(201, "POST", "risks/", judged(f"R{owner.get('')['latest_revision']}", number % 3 + 1, 2))
    elif kind == "judge":
        owner.change("risks", risk, likelihood_after={"kind": "class", "value": number % 3 + 1})
    elif kind == "status":
        owner.edit(update("risks", risk, status="occurred" if risk["status"] == "open" else "open"))
    elif kind == "delete" and len(risks) > 1:
        owner.delete("risks", risk)
    elif kind == "parameter":
        owner.change("parameters", owner.rows("parameters/")[0], name=f"rate{number}", value=10.0**-number)
    elif kind == "section":
        owner.change("sections", section, name=f"S{number}", end=10**number)
    elif kind == "life":
        owner.expect(200, "PATCH", "", {"revision": owner.get("")["revision"], "value_of_life": 10.0 ** (number + 7)})
    elif kind == "matrix":
        change(owner, list(PRESETS.values())[number % 4])


KINDS = st.sampled_from(["add", "judge", "status", "delete", "parameter", "section", "life", "matrix"])


@settings(max_examples=5, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.tuples(KINDS, st.integers(1, 6), st.booleans()), min_size=5, max_size=9))
def test_the_last_point_is_the_present_however_often_it_was_viewed(team, steps):
    owner = team.owner
    owner.open(study(BY_PARAMETER | {"sections": ["S"]}, judged("A", 3, 3), **TUNNEL))
    for kind, number, is_viewed in [*steps, ("add", 1, True)]:
        act(owner, kind, number)
        if is_viewed:
            points = owner.get("matrix/trend/")["points"]
            assert all(counts(points[-1], stage) == present(owner, stage) for stage in ("before", "after"))
    Trend.objects.all().delete()
    assert owner.get("matrix/trend/")["points"] == points

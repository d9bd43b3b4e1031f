import json
import math
from contextlib import closing

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from riskapp.cli import main
from riskapp.engine import Study, analyze
from riskapp.engine.study.parsing import parse_part
from riskapp.runs.engine_process import EngineProcess
from riskapp.runs.execution import execute
from tests.studies import conditions, document, gate
from tests.team import Form

PUMP = {
    "name": "F1",
    "label": "Does not start",
    "element": "pump",
    "cause": "Seized bearing",
    "local_effect": "No flow",
    "system_effect": "The face floods",
    "measures": "Weekly test",
    "severity": 8,
    "occurrence": 5,
    "detection": 3,
}
ELEMENTS = [{"name": "drainage"}, {"name": "pump", "label": "Sump pump", "parent": "drainage"}]


def open_worksheet(team, *lines, **more):
    team.owner.open(document(elements=ELEMENTS, failure_modes=list(lines), **more))
    return team.owner


def make(caller, what, line="F1", status=201, **body):
    return caller.expect(status, "POST", f"failure-modes/{caller.row('failure-modes', line)['id']}/{what}/", body)


def test_the_figures_follow_edits_to_lines_and_to_the_rank_tables(team):
    owner = open_worksheet(team, PUMP)
    figures = owner.get("fmeca/")
    assert figures["cells"] == [{"category": "II", "occurrence": 5, "lines": ["F1"]}]
    assert figures["elements"][0] == {"name": "drainage", "lines": 1, "category": "II", "rpn": 120}
    assert figures["single_failures"] == ["F1"]

    owner.change("failure-modes", owner.row("failure-modes", "F1"), detection=10)
    project = owner.get("")
    project["rank_tables"]["severity"]["bands"][2]["lowest"] = 9
    owner.expect(200, "PATCH", "", {"revision": project["revision"], "rank_tables": project["rank_tables"]})
    figures = owner.get("fmeca/")
    assert (figures["lines"][0]["rpn"], figures["lines"][0]["category"], figures["single_failures"]) == (400, "III", [])


def test_the_queries_do_not_grow_with_the_lines(team):
    def queries(count):
        owner = open_worksheet(team, *(PUMP | {"name": f"F{number}"} for number in range(count)))
        with CaptureQueriesContext(connection) as captured:
            owner.get("fmeca/")
        return len(captured)

    assert queries(1) == queries(60)


def test_a_line_becomes_a_risk_in_one_write_and_only_once(team):
    owner = open_worksheet(team, PUMP, risks=[{"name": "R7"}])
    risk = make(owner, "risk", scale="delay")
    assert [risk[field] for field in ("name", "label", "cause", "effect", "measures")] == [
        "R8",
        "Sump pump: Does not start",
        "Seized bearing",
        "The face floods",
        "Weekly test",
    ]
    # Rank 5 is 0.03 to 0.1 a year, and the matrix's class 4 is 0.03 to 0.3. Severity 8 of 10 is 4 of 5.
    assert (risk["likelihood"]["value"], risk["consequence"]["delay"], risk["consequence"]["cost"]) == (4, 4, None)
    assert "line F1" in risk["source"]
    line = owner.row("failure-modes", "F1")
    assert (line["risk"], line["revision"]) == ("R8", risk["revision"])
    assert "linked to risk “R8” already" in make(owner, "risk", status=409)["message"]

    owner.delete("risks", risk)
    assert owner.row("failure-modes", "F1")["risk"] is None


@pytest.mark.parametrize(
    ("line", "mission_time", "classes"),
    [
        ({"failure_rate": 1e-6, "severity": 1}, 8760, (3, 1)),  # 0.00876 in the year
        ({"failure_rate": 1e-6, "severity": 3}, 43800, (4, 2)),  # 0.0438 in five years
        ({"failure_rate": 1e-6, "occurrence": 10, "severity": 10}, 8760, (5, 5)),
        ({"occurrence": 1}, 8760, (1, None)),
        ({}, 8760, (None, None)),
    ],
)
def test_ranks_are_carried_to_the_matrix_by_the_stated_rule(team, line, mission_time, classes):
    risk = make(open_worksheet(team, {"name": "F1", **line}, mission_time=mission_time), "risk")
    assert ((risk["likelihood"] or {}).get("value"), (risk["consequence"] or {}).get("cost")) == classes


def test_a_reference_that_is_taken_makes_nothing(team):
    owner = open_worksheet(team, PUMP, risks=[{"name": "R1"}])
    assert "exists already" in make(owner, "risk", status=400, name="R1")["message"]
    assert owner.row("failure-modes", "F1")["risk"] is None


def test_a_failure_rate_becomes_an_exponential_component(team):
    taken = {"parameters": [{"name": "F1", "value": 1}]}
    owner = open_worksheet(team, PUMP | {"failure_rate": "2e-5"}, {"name": "F2"}, **taken)
    assert make(owner, "event")["name"] == owner.row("failure-modes", "F1")["event"] == "F1_2"
    owner.expect(201, "POST", "gates/", gate("top", "or", "F1_2"))
    [tree] = analyze(parse_part(Study, owner.get("study/"))).fault_trees
    assert tree.probability == pytest.approx(1 - math.exp(-2e-5 * 8760))
    assert "needs a failure rate" in make(owner, "event", line="F2", status=400)["message"]


def test_a_redundant_line_is_contradicted_only_by_a_cut_set_of_order_one(team):
    gates = [
        gate("top", "or", "A", "pair", "twins"),
        gate("pair", "and", "B", "lower"),
        gate("lower", "or", "C", "A"),
        gate("twins", "and", "D", "E"),
        gate("negating", "and", "F", "absent"),
        gate("absent", "not", "B"),
    ]
    owner = open_worksheet(
        team,
        *({"name": f"F{event}", "event": event, "redundant": True} for event in "ABCDF"),
        {"name": "honest", "event": "A"},
        events=conditions(**dict.fromkeys("ABCDEF", 0.1)),
        gates=gates,
        common_cause_groups=[{"name": "twin", "model": "beta", "members": ["D", "E"], "factors": [0.1]}],
    )

    def found():
        return {(each["line"], each["top"], each["common_cause"], each["out_of_date"]) for each in listed()}

    def listed():
        return owner.get("fmeca/")["contradictions"]

    with closing(EngineProcess()) as engine:
        execute(first := owner.expect(201, "POST", "runs/", {})["id"], engine)
        assert found() == set()
        for options in ({"cut_sets": True}, {"cut_sets": True, "top": "lower"}):
            execute(owner.expect(201, "POST", "runs/", {"options": options, "study_of": first})["id"], engine)
    assert found() == {("FA", "top", False, False), ("FD", "top", True, False)}
    owner.change("events", owner.row("events", "A"), value=0.2)
    assert {each["out_of_date"] for each in listed()} == {True}


def test_analyze_shows_the_worksheet(tmp_path, capsys):
    path = tmp_path / "study.json"
    path.write_text(json.dumps(document(elements=ELEMENTS, failure_modes=[PUMP])))
    assert main(["analyze", str(path), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["fmeca"]["lines"] == [
        {"name": "F1", "category": "II", "occurrence": 5, "rpn": 120}
    ]
    assert main(["analyze", str(path)]) == 0
    assert "F1 Does not start II 8 5 3 120" in " ".join(capsys.readouterr().out.split())


def test_the_exported_workbook_imports_again_unchanged_and_fills_another_project(team):
    rated = {"name": "F2", "label": "Leaks", "failure_rate": 2e-5, "redundant": True, "detected_by": "Eye"}
    owner = open_worksheet(team, PUMP | {"function": "Lift", "operational_mode": "Idle", "notes": "New"}, rated)
    workbook, figures = owner.call("GET", "register/export/").content, owner.get("fmeca/")["lines"]
    form, first = Form(kind="failure_modes", file=("register.xlsx", workbook)), owner.get("study/")["failure_modes"][0]
    imported = owner.expect(200, "POST", "tables/import/", form)
    assert (imported["created"], imported["updated"]) == (0, 0)

    owner.open(document())
    owner.expect(200, "POST", "tables/import/", form)
    assert owner.get("fmeca/")["lines"] == figures
    assert owner.get("study/")["failure_modes"][0] == first | {"element": "Sump pump"}
    assert owner.row("failure-modes", "F2")["redundant"]

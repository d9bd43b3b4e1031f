from contextlib import closing

import pytest

from riskapp.runs.engine_process import EngineProcess
from riskapp.runs.execution import execute
from tests.cycle.risks import counted, judged, queries_of, revise
from tests.edits import create

HALVED = {"likelihood_after": {"kind": "number", "value": 0.25, "unit": "count"}}
ROWS = {
    "halved": counted(0.5, repair=1000, delay_days=10) | HALVED,
    "judged after": counted(2, repair=300, deaths=1) | judged(1, 1, "_after"),
    "gain": counted(0.1, repair=-2000),
    "numbers after": judged(3, 3) | {f"{side}_after": value for side, value in counted(1, repair=70).items()},
    "days only": counted(1) | {"consequence": {"kind": "amount", "cost": 4, "damage": {"delay_days": 3}}},
    "classes": judged(5, 5),
    "half a class": counted(1, repair=9e6) | {"likelihood": {"kind": "class", "value": 5}},
    "bare": {},
    "closed": counted(1, repair=9e6) | {"status": "closed"},
}


def add(caller, rows):
    edited = caller.edit(*(create("risks", name=name, **values) for name, values in rows.items()))
    return {row["name"]: row["id"] for row in edited["rows"]}


def totals(caller, ids=None):
    return caller.expect(200, "POST", "register/totals/", {"ids": ids})


def figures(sums):
    (only,) = sums
    return only["expected_loss"], only["expected_delay_days"], only["expected_fatalities"]


def test_totals_add_the_rows_with_numbers_and_count_the_others(team):
    team.owner.open({"format": "riskapp-study", "version": 1, "name": "Totals"})
    ids = add(team.owner, ROWS)
    found = totals(team.owner)
    assert figures(found.pop("before")) == pytest.approx((500 + 600 - 200, 5 + 3, 2))
    assert figures(found.pop("after")) == pytest.approx((250 + 600 - 200 + 70, 2.5 + 3, 2))
    assert found == {"summed": 5, "only_classes": 2, "not_assessed": 1, "not_run": 0, "not_live": 1} | {
        "partly_judged": 1,
        "as_before": 3,
        "only_after": 1,
        "run": None,
    }
    assert figures(totals(team.owner, [ids["gain"], ids["gain"], ids["classes"]])["before"]) == (-200, None, None)
    assert totals(team.owner, [])["before"] == []


def test_totals_pass_over_the_risks_of_another_project(team):
    ids = add(team.owner, {"R2": counted(1, repair=5)})
    team.owner.open({"format": "riskapp-study", "version": 1, "name": "Other"})
    assert totals(team.owner, [ids["R2"]])["summed"] == 0
    team.owner.expect(400, "POST", "register/totals/", {"ids": [2**70]})


def test_totals_wait_for_a_run_and_then_agree_with_it(team):
    add(team.editor, {"R2": counted(0.5, repair=1000)})
    assert totals(team.reviewer)["not_run"] == 1
    run = team.editor.expect(201, "POST", "runs/", {})["id"]
    with closing(EngineProcess()) as engine:
        execute(run, engine)
    found = totals(team.reviewer)
    assert (figures(found["before"])[0], found["run"]) == (pytest.approx(2_447_730 + 500, abs=0.5), run)

    revise(team.editor, "R1", likelihood={"kind": "class", "value": 2})
    found = totals(team.reviewer)
    assert (figures(found["before"])[0], found["only_classes"]) == (500, 1)


def test_the_queries_do_not_grow_with_the_rows(team):
    few = queries_of(lambda: totals(team.editor))
    add(team.editor, {f"N{number}": counted(1, repair=number) for number in range(40)})
    assert len(queries_of(lambda: totals(team.editor))) == len(few)


def test_a_deleted_risk_is_listed_and_restored_from_the_history(team):
    risk = team.editor.row("risks", "R1")
    team.editor.delete("risks", risk)
    (change,) = team.reviewer.rows("changes/?collection=risks&action=delete")
    team.editor.edit({"action": "create", "collection": "risks", "id": change["row"], "values": change["before"]})
    assert team.editor.row("risks", "R1") | {"revision": 0} == risk | {"revision": 0}

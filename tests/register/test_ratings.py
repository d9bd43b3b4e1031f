from contextlib import closing

import pytest

from riskapp.runs.engine_process import EngineProcess
from riskapp.runs.execution import execute


def cells(caller):
    placed = {rating["risk"]: rating["before"] for rating in caller.get("ratings/")["ratings"]}
    return {
        name: (p["likelihood"], p["consequence"], p["level"], p["computed"]) for name, p in placed.items() if p["level"]
    }


def test_a_judged_risk_is_placed_at_once_and_a_computed_one_after_a_run(team):
    judged = {"name": "R2", "likelihood": {"kind": "class", "value": 2}, "consequence": {"kind": "class", "cost": 3}}
    team.editor.expect(201, "POST", "risks/", judged)
    assert cells(team.reviewer) == {"R2": (2, 3, "Acceptable", False)}

    with closing(EngineProcess()) as engine:
        execute(team.editor.expect(201, "POST", "runs/", {})["id"], engine)
    team.editor.change("risks", team.editor.row("risks", "R2"), likelihood={"kind": "class", "value": 4})
    assert cells(team.reviewer) == {"R1": (5, 4, "Unacceptable", True), "R2": (4, 3, "Unwanted", False)}

    team.editor.delete("risks", team.editor.row("risks", "R1"))
    assert cells(team.reviewer).keys() == {"R2"}


def test_a_rating_that_was_read_before_follows_its_parameter_and_the_run_of_a_tree_after_measures(team):
    def counts():
        found = {rating["risk"]: rating for rating in team.reviewer.get("ratings/")["ratings"]}
        stages = found["R2"]["before"], found["R3"]["after"]
        return [(placed["magnitudes"] or {}).get("expected_count") for placed in stages]

    parameter = team.editor.expect(201, "POST", "parameters/", {"name": "inrushes", "value": 2})
    counted = {"kind": "number", "value": "inrushes", "unit": "count"}
    tree = team.editor.row("risks", "R1")["likelihood"]
    judged = {"likelihood": {"kind": "class", "value": 5}, "consequence": {"kind": "class", "cost": 3}}
    team.editor.expect(201, "POST", "risks/", judged | {"name": "R2", "likelihood": counted})
    team.editor.expect(201, "POST", "risks/", judged | {"name": "R3", "likelihood_after": tree})
    assert counts() == [2, None]

    with closing(EngineProcess()) as engine:
        execute(team.editor.expect(201, "POST", "runs/", {})["id"], engine)
    assert counts() == [2, pytest.approx(0.52, rel=0.01)]
    team.editor.change("parameters", parameter, value=3)
    assert counts()[0] == 3

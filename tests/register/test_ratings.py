from contextlib import closing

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

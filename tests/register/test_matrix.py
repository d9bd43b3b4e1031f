from contextlib import closing

from riskapp.runs.engine_process import EngineProcess
from riskapp.runs.execution import execute


def cells(caller):
    placements = caller.get("matrix/")["placements"]
    return {p["risk"]: (p["likelihood"], p["consequence"], p["level"], p["computed"]) for p in placements}


def test_a_judged_risk_is_placed_at_once_and_a_computed_one_after_a_run(team):
    judged = {"name": "R2", "likelihood": {"kind": "class", "value": 2}, "consequence": {"kind": "class", "cost": 3}}
    team.editor.expect(201, "POST", "risks/", judged)
    assert cells(team.reviewer) == {"R2": (2, 3, "acceptable", False)}

    with closing(EngineProcess()) as engine:
        execute(team.editor.expect(201, "POST", "runs/", {})["id"], engine)
    team.editor.change("risks", team.editor.row("risks", "R2"), likelihood={"kind": "class", "value": 4})
    assert cells(team.reviewer) == {"R1": (5, 4, "unacceptable", True), "R2": (4, 3, "unwanted", False)}

    team.editor.delete("risks", team.editor.row("risks", "R1"))
    assert cells(team.reviewer).keys() == {"R2"}

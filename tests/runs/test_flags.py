"""Flags that runs raise and clear. The cave-in example has an expected loss of 2,447,730."""

import pytest

from riskapp.cycle import watching
from riskapp.runs.execution import execute
from tests.cycle.risks import raised, revise, told, trigger


def start(caller, **body):
    return caller.expect(201, "POST", "runs/", body)["id"]


def make_cheap(caller):
    revise(caller, "R1", consequence={"kind": "amount", "damage": {"repair": 1}})


def test_a_run_raises_a_flag_that_stands_until_a_run_finds_less(team, engine):
    team.editor.edit(trigger("expected_loss", "2M"))
    execute(start(team.owner), engine)
    (flag,) = team.reviewer.rows("flags/")
    assert flag["message"] == "The expected loss reached 2,447,730 EUR (threshold: 2,000,000 EUR)."
    assert flag["raised"]["run_number"] == 1
    assert [title[:21] for title in told(team.owner)] == ["Run 1 flagged risk R1"]
    assert team.owner.get("")["study_revision"] == team.owner.rows("runs/")[0]["study_revision"]

    make_cheap(team.editor)
    revise(team.editor, "R1", name="Renamed")
    assert raised(team.editor) == pytest.approx({"Renamed": 2_447_730})
    execute(start(team.editor), engine)
    assert team.reviewer.rows("flags/")[0]["cleared"]["run_number"] == 2


def test_neither_an_older_run_nor_a_follow_up_flags(team, engine):
    team.editor.edit(trigger("expected_loss", "2M"))
    older = start(team.editor)
    make_cheap(team.editor)
    execute(start(team.editor), engine)
    execute(older, engine)
    execute(start(team.editor, study_of=older), engine)
    assert {run["state"] for run in team.editor.rows("runs/")} == {"succeeded"}
    assert team.editor.rows("flags/") == []


def test_a_run_flags_although_whoever_started_it_has_left(team, engine):
    team.editor.edit(trigger("level", 4))
    run = start(team.editor)
    team.owner.delete("members", team.owner.rows("members/?role=editor")[0])
    execute(run, engine)
    assert raised(team.owner) == {"R1": 4}


def test_a_fault_in_flagging_is_logged_and_leaves_the_run_whole(team, engine, monkeypatch, caplog):
    team.editor.edit(trigger("level", 4))
    monkeypatch.setattr(watching, "raise_flags", lambda *_: 1 / 0)
    execute(run := start(team.editor), engine)
    assert team.editor.get(f"runs/{run}/")["state"] == "succeeded"
    assert "division by zero" in caplog.text

"""Runs through the real engine process."""

import os
import signal
import subprocess
import sys
import threading
from datetime import timedelta

import psutil
import pytest
from django.utils import timezone

from riskapp.runs.attempts import Attempt
from riskapp.runs.execution import execute
from riskapp.runs.models import Run
from riskapp.runs.sweeper import sweep
from tests.servers import hard_study, has_ended, wait_until
from tests.studies import ROOT, cave_in


def start(caller, **body):
    return caller.expect(201, "POST", "runs/", body)["id"]


def finish(caller, run_id, engine):
    execute(run_id, engine)
    return caller.get(f"runs/{run_id}/")


def test_a_run_freezes_its_study_and_keeps_its_result(team, engine):
    run_id = start(team.editor)
    assert "queued" in team.editor.expect(409, "GET", f"runs/{run_id}/result/")["message"]
    team.editor.change("parameters", team.editor.row("parameters", "design_error"), value=0.5)
    run = finish(team.reviewer, run_id, engine)
    assert (run["state"], run["progress"], run["number"], run["engine_version"]) == ("succeeded", 1, 1, "0.1.0")
    assert run["summary"]["expected_loss"] == pytest.approx(2_447_730, rel=1e-9)
    assert team.reviewer.get(f"runs/{run_id}/result/")["risk"]["expected_loss"] == run["summary"]["expected_loss"]
    assert team.reviewer.get(f"runs/{run_id}/study/") == cave_in()
    assert run["study_revision"] < team.reviewer.get("")["study_revision"]

    again = finish(team.editor, start(team.editor, study_of=run_id), engine)
    assert (again["summary"], again["study_revision"]) == (run["summary"], run["study_revision"])


def test_follow_ups_keep_the_number_of_their_run_and_are_listed_apart(team):
    first = start(team.editor)
    follow_up = start(team.editor, study_of=first)
    start(team.editor, study_of=follow_up)
    start(team.editor)

    def listed(query):
        return [(run["number"], run["study_of"]) for run in team.reviewer.get(f"runs/?{query}")["results"]]

    assert listed("follow_up=false") == [(2, None), (1, None)]
    assert listed("follow_up=true") == [(1, first), (1, first)]
    assert listed("number=1") == [(1, first), (1, first), (1, None)]


def test_the_engine_stays_warm_between_runs_and_a_second_delivery_does_nothing(team, engine):
    first = finish(team.editor, start(team.editor), engine)
    pid = engine.pid
    assert finish(team.editor, first["id"], engine) == first
    assert finish(team.editor, start(team.editor), engine)["state"] == "succeeded"
    assert engine.pid == pid


def test_a_failed_run_says_why_in_the_users_words(team, engine):
    team.editor.change("gates", team.editor.row("gates", "ground"), inputs=["G"])
    run = finish(team.editor, start(team.editor), engine)
    assert run["state"] == "failed"
    assert "“cave_in” has initiators, but can also happen from “G” alone" in run["failure"]
    assert run["problems"][0]["item"] == "cave_in"


def test_a_waiting_run_is_cancelled_at_once_and_an_ended_one_cannot_be(team, engine):
    run_id = start(team.editor)
    assert team.owner.expect(200, "POST", f"runs/{run_id}/cancel/")["state"] == "cancelled"
    assert finish(team.editor, run_id, engine)["state"] == "cancelled"
    ended = finish(team.editor, start(team.editor), engine)
    team.editor.expect(409, "POST", f"runs/{ended['id']}/cancel/")


@pytest.mark.parametrize("ending", [Attempt.succeed, lambda attempt: attempt.fail("Late")])
def test_a_late_ending_never_overwrites_a_cancellation(team, ending):
    run_id = start(team.editor)
    attempt = Attempt.claim(run_id)
    assert team.editor.expect(200, "POST", f"runs/{run_id}/cancel/")["cancel_requested"]
    ending(attempt)
    assert team.editor.get(f"runs/{run_id}/")["state"] == "cancelled"


def fall_silent():
    Run.objects.update(heartbeat_at=timezone.now() - timedelta(minutes=1))


def test_a_silent_workers_run_goes_to_another_and_its_late_answer_is_ignored(team, engine):
    run_id = start(team.editor)
    lost = Attempt.claim(run_id)
    sweep()
    assert Attempt.claim(run_id) is None
    fall_silent()
    sweep()
    second = Attempt.claim(run_id)
    lost.fail("Late")
    assert (lost.beat(0.1, "Late"), second.beat(0.5, "Working")) == (False, True)
    run = team.editor.get(f"runs/{run_id}/")
    assert (run["state"], run["progress"], run["activity"]) == ("running", 0.5, "Working")


def test_the_sweeper_gives_up_after_three_attempts_with_a_reason(team):
    run_id = start(team.editor)
    for _ in range(3):
        assert Attempt.claim(run_id)
        fall_silent()
        sweep()
    run = team.editor.get(f"runs/{run_id}/")
    assert (run["state"], "tried 3 times" in run["failure"]) == ("failed", True)


def test_a_run_whose_engine_is_killed_is_tried_again(team, engine):
    os.kill(engine.pid, signal.SIGSTOP)  # So that it cannot answer before it is killed.
    threading.Timer(0.5, os.kill, [engine.pid, signal.SIGKILL]).start()
    run = finish(team.editor, start(team.editor), engine)
    assert (run["state"], Run.objects.get().attempt) == ("succeeded", 2)


@pytest.mark.parametrize(("limit", "words"), [("RUN_TIME_LIMIT", "1 seconds"), ("RUN_MEMORY_LIMIT", "1 MB")])
def test_a_run_past_the_installations_limit_is_stopped_and_names_it(team, engine, settings, limit, words):
    setattr(settings, limit, 1)
    team.editor.open(hard_study())
    run = finish(team.editor, start(team.editor), engine)
    assert (run["state"], words in run["failure"]) == ("failed", True)


def test_a_budget_above_the_installations_limit_is_refused_at_once(team):
    assert "limit of 6000" in team.editor.expect(400, "POST", "runs/", {"options": {"memory_budget": 9000}})["message"]


def test_the_engine_dies_with_its_parent():
    code = "from riskapp.runs.engine_process import EngineProcess; print(EngineProcess().pid, flush=True); input()"
    with subprocess.Popen(
        [sys.executable, "-c", code], cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as parent:
        child = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
    wait_until(lambda: has_ended(child), "the engine to end")

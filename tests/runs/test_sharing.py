"""A simulation shared between two real engine processes."""

import json
import logging
from contextlib import closing

import pytest
from django.utils import timezone

from riskapp.engine import Options, analyze, parse_study
from riskapp.runs import sharing
from riskapp.runs.engine_process import EngineProcess
from riskapp.runs.execution import execute
from riskapp.runs.models import Run, RunPart
from riskapp.runs.sweeper import sweep
from tests.studies import cave_in

OPTIONS = {"samples": 32_000, "seed": 5}


@pytest.fixture(scope="module")
def second_engine():
    with closing(EngineProcess()) as process:
        yield process


@pytest.fixture(scope="module")
def alone():
    return json.loads(analyze(parse_study(cave_in()), Options(**OPTIONS)).model_dump_json())["risk"]


@pytest.mark.parametrize("lost", [0, 7, 32])
def test_the_result_is_the_same_whoever_computes_a_part(team, engine, second_engine, alone, caplog, lost):
    def call_workers(run_id, workers):
        RunPart.objects.filter(number__lt=lost).update(taken=True)  # By a worker that is never heard of again.
        sharing.assist(run_id, second_engine)

    run_id = team.editor.expect(201, "POST", "runs/", {"options": OPTIONS})["id"]
    with caplog.at_level(logging.INFO, sharing.__name__):
        execute(run_id, engine, call_workers=call_workers)
    assert team.editor.get(f"runs/{run_id}/result/")["risk"] == alone
    assert (f"simulated {32 - lost} of the 32 parts" in caplog.text) == (lost < 32)
    assert not RunPart.objects.exists()


def test_a_delivered_part_is_used_and_not_computed_again(team, engine, second_engine, alone):
    def call_workers(run_id, workers):
        sharing.assist(run_id, second_engine)
        RunPart.objects.update(sums=RunPart.objects.get(number=0).sums)

    run_id = team.editor.expect(201, "POST", "runs/", {"options": OPTIONS})["id"]
    execute(run_id, engine, call_workers=call_workers)
    assert team.editor.get(f"runs/{run_id}/result/")["risk"]["loss"]["mean"] != alone["loss"]["mean"]


@pytest.mark.parametrize("difference", [{"engine_version": "0.0.1"}, {"count": 33}])
def test_a_worker_that_would_compute_something_else_takes_no_part(team, second_engine, difference):
    run_id = team.editor.expect(201, "POST", "runs/", {"options": OPTIONS})["id"]
    sharing.offer(run_id, 32, lambda *_: None)
    RunPart.objects.update(**difference)
    sharing.assist(run_id, second_engine)
    assert RunPart.objects.filter(taken=False).count() == 32

    Run.objects.update(status="failed", finished_at=timezone.now())
    sweep()
    assert not RunPart.objects.exists()

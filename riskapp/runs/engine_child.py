"""The process in which the engine works. It reads jobs and writes messages, one line of JSON each.

It knows nothing of Django, so it is cheap to start again, and killing it can leave nothing half-written.
"""

import gc
import json
import os
import sys
import threading
import traceback
from base64 import b64decode, b64encode
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import Any

from riskapp.engine import Options, Result, StudyError
from riskapp.engine.analysis import Analysis
from riskapp.engine.boolean import BudgetExceededError, warm_up
from riskapp.engine.matrix import Rating
from riskapp.engine.simulation.failures import TooManyFailuresError
from riskapp.engine.study.parsing import parse_part
from riskapp.formats.study_json import read_study

_heard: SimpleQueue[bytes] = SimpleQueue()


def say(kind: str, **content: Any) -> None:
    print(json.dumps({"kind": kind, "content": content}), flush=True)


def _ask(kind: str, **content: Any) -> Any:
    say(kind, **content)
    return json.loads(_heard.get())


def _listen() -> None:
    """The pipe closes when the parent goes, however it goes. Then nobody wants the answer."""
    for line in sys.stdin.buffer:
        _heard.put(line)
    os._exit(0)


def _magnitudes(rating: Rating) -> list[dict[str, Any] | None]:
    stages = rating.before, rating.after or rating.before
    return [stage.magnitudes.model_dump() if stage.magnitudes else None for stage in stages]


def _outcome(result: Result) -> dict[str, Any]:
    headline = {"expected_loss", "expected_fatalities", "currency", "basis", "exact", "bounds"}
    ratings = result.matrix.ratings if result.matrix else []
    return {
        "result": result.model_dump_json(),
        "engine_version": result.engine_version,
        "summary": result.risk.model_dump(include=headline) if result.risk and result.risk.risks else None,
        "magnitudes": {rating.risk: stages for rating in ratings if any(stages := _magnitudes(rating))},
    }


def _alone(analysis: Analysis) -> dict[str, Any]:
    return _outcome(analysis.result())


def _share(analysis: Analysis) -> dict[str, Any]:
    say("offer", count=len(analysis.simulations))
    return _outcome(analysis.result(lambda number: b64decode(_ask("collect", number=number) or "")))


def _assist(analysis: Analysis) -> dict[str, Any]:
    count = len(analysis.simulations)
    with suppress(BudgetExceededError, TooManyFailuresError):
        while (number := _ask("ready", count=count)) is not None:
            sums = analysis.simulations.part(number, analysis.deadline)
            say("part", number=number, count=count, sums=b64encode(sums.to_bytes()).decode())
    return {}


_ROLES = {"alone": _alone, "share": _share, "assist": _assist}


def _work(job: dict[str, Any]) -> None:
    reported = None

    def report(fraction: float, activity: str) -> None:
        nonlocal reported
        if reported != (step := (round(fraction, 2), activity)):
            reported = step
            say("progress", progress=fraction, activity=activity)

    try:
        analysis = Analysis(read_study(job["study"].encode()), parse_part(Options, job["options"]), report)
        say("succeeded", **_ROLES[job["role"]](analysis))
    except StudyError as error:
        say("failed", failure=str(error), problems=[problem.model_dump() for problem in error.problems])
    except MemoryError:
        say("failed", failure="The machine ran out of memory for this study.")
    except Exception:
        failure = "The engine met a fault of its own, not one in your study. The server's log has the details."
        say("failed", failure=failure, traceback=traceback.format_exc())


def main(work: Callable[[dict[str, Any]], None] = _work) -> None:
    threading.Thread(target=_listen, daemon=True).start()
    warm_up()  # The process is started ahead of its first job, which then need not wait for the compiled code.
    gc.freeze()  # What is loaded by now stays to the end, and need not be searched for garbage during a job.
    while True:
        work(json.loads(_heard.get()))


if __name__ == "__main__":
    main()

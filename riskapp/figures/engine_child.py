"""The process that computes live figures. It speaks as the runs' child does, and knows nothing of Django either."""

import traceback
from functools import lru_cache
from typing import Any

from riskapp.engine import Study, StudyError
from riskapp.engine.boolean import Budget
from riskapp.engine.live.event_tree import event_tree_figures
from riskapp.engine.live.fault_tree import fault_tree_figures
from riskapp.engine.live.figures import EventTreeQuery, FaultTreeQuery, QuantityQuery
from riskapp.engine.live.ground import GroundQuery, ground_figures
from riskapp.engine.live.quantity import quantity_figures
from riskapp.engine.live.totals import TotalsQuery, total_figures
from riskapp.engine.study.items import Part
from riskapp.runs.engine_child import main, say

BUDGET = Budget(seconds=1.5, memory_bytes=500_000_000)

# Between two edits, every change of section or assumption asks about the same study.
_read_study = lru_cache(maxsize=2)(Study.model_validate_json)


def _figures(study: Study, kind: str, query: dict[str, Any]) -> Part:
    if kind == FaultTreeQuery.__name__:
        return fault_tree_figures(study, FaultTreeQuery.model_validate(query), BUDGET)
    if kind == EventTreeQuery.__name__:
        return event_tree_figures(study, EventTreeQuery.model_validate(query), BUDGET)
    if kind == TotalsQuery.__name__:
        return total_figures(study, TotalsQuery.model_validate(query), BUDGET)
    if kind == GroundQuery.__name__:
        return ground_figures(study, GroundQuery.model_validate(query))
    return quantity_figures(study, QuantityQuery.model_validate(query))


def _work(job: dict[str, Any]) -> None:
    say("started")
    try:
        say("succeeded", figures=_figures(_read_study(job["study"]), **job["options"]).model_dump(mode="json"))
    except StudyError as error:
        say("refused", problems=[problem.model_dump() for problem in error.problems])
    except MemoryError:
        say("exhausted")
    except Exception:
        say("failed", traceback=traceback.format_exc())


if __name__ == "__main__":
    main(_work)

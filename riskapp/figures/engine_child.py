"""The process that computes live figures. It speaks as the runs' child does, and knows nothing of Django either."""

import importlib
import traceback
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from riskapp.engine import Study, StudyError
from riskapp.engine.back_analysis.comparison import back_analysis_figures
from riskapp.engine.back_analysis.figures import BackAnalysisQuery
from riskapp.engine.boolean import Budget
from riskapp.engine.live.event_tree import event_tree_figures
from riskapp.engine.live.fault_tree import fault_tree_figures
from riskapp.engine.live.figures import EventTreeQuery, FaultTreeQuery, QuantityQuery
from riskapp.engine.live.ground import GroundQuery, ground_figures
from riskapp.engine.live.measures import MeasuresQuery, measures_figures
from riskapp.engine.live.missions import MissionQuery, mission_figures
from riskapp.engine.live.operation import OperationQuery, operation_figures
from riskapp.engine.live.quantity import quantity_figures
from riskapp.engine.live.summary import SummaryQuery, tree_summary
from riskapp.engine.live.totals import TotalsQuery, total_figures
from riskapp.engine.review.attribution import AttributionQuery, attribution
from riskapp.engine.review.what_if import StandingQuery, standing_figures
from riskapp.engine.study.items import Part
from riskapp.runs.engine_child import main, say

BUDGET = Budget(seconds=1.5, memory_bytes=500_000_000)

# Between two edits, every change of section or assumption asks about the same study.
_read_study = lru_cache(maxsize=2)(Study.model_validate_json)


_ANSWERS: dict[type[Part], Callable[[Study, Any, Budget], Part]] = {
    FaultTreeQuery: fault_tree_figures,
    EventTreeQuery: event_tree_figures,
    MissionQuery: mission_figures,
    OperationQuery: operation_figures,
    TotalsQuery: total_figures,
    MeasuresQuery: measures_figures,
    BackAnalysisQuery: back_analysis_figures,
    StandingQuery: standing_figures,
    AttributionQuery: attribution,
    SummaryQuery: tree_summary,
    GroundQuery: lambda study, query, budget: ground_figures(study, query),
    QuantityQuery: lambda study, query, budget: quantity_figures(study, query),
}


def _figures(study: Study, kind: str, query: dict[str, Any]) -> Part:
    if any(gate.is_dynamic for gate in study.gates):
        # SciPy would load these on first use, which can cost a chain its whole share of the budget.
        for module in ("scipy.sparse", "scipy.special"):
            importlib.import_module(module)
    query_type = next(each for each in _ANSWERS if each.__name__ == kind)
    return _ANSWERS[query_type](study, query_type.model_validate(query), BUDGET)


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

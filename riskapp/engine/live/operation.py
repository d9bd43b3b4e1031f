"""The routes in the working copy."""

from riskapp.engine.boolean import Budget
from riskapp.engine.deadline import Deadline
from riskapp.engine.live.excerpt import excerpt, own_problems
from riskapp.engine.live.figures import TreeFigures
from riskapp.engine.measures.changes import model_names
from riskapp.engine.operation.comparison import operation_result
from riskapp.engine.operation.results import OperationResult
from riskapp.engine.problems import Problem
from riskapp.engine.study.document import Study
from riskapp.engine.study.items import Part


class OperationQuery(Part):
    """It is about all the routes."""


class OperationFigures(TreeFigures):
    operation: OperationResult | None = None


def operation_figures(study: Study, query: OperationQuery, budget: Budget) -> OperationFigures:
    used = [name for route in study.routes for name in model_names(route)]
    study = excerpt(study, used).model_copy(update={"routes": study.routes})
    problems = own_problems(study)
    if any(problem.severity != "warning" for problem in problems):
        return OperationFigures(state="computed", problems=problems)
    if count := sum(item.illustrative for own in (study.inputs, study.event_trees, study.routes) for item in own):
        message = f"Illustrative inputs: {count}. They are placeholders, and no basis for a decision."
        problems.append(Problem(severity="warning", message=message))
    found = operation_result(study, Deadline(budget))
    if not all(route.exact for route in found.routes):
        return OperationFigures(state="too_hard", problems=problems)
    return OperationFigures(state="computed", problems=problems, operation=found)

"""The ranking of measures as it follows each edit."""

from dataclasses import replace

from pydantic import Field

from riskapp.engine.boolean import Budget, BudgetExceededError
from riskapp.engine.checks.measures import objective_problems
from riskapp.engine.deadline import Deadline
from riskapp.engine.live.excerpt import checked, excerpt_with_measures
from riskapp.engine.live.figures import TreeFigures
from riskapp.engine.measures.ranking import rank_measures
from riskapp.engine.measures.results import Alternative, MeasuresResult
from riskapp.engine.problems import Problem, StudyError
from riskapp.engine.study.document import Study
from riskapp.engine.study.fields import Number
from riskapp.engine.study.items import Part

_SECONDS = 5.0


class MeasuresQuery(Part):
    cost_limit: Number | None = Field(default=None, ge=0, description="The budget for the best set of measures.")


class MeasuresFigures(TreeFigures):
    alternatives: list[Alternative] = Field(default=[], description="The best value first.")
    measures: MeasuresResult | None = Field(default=None, description="Null while a problem stands in the way.")


def measures_figures(study: Study, query: MeasuresQuery, budget: Budget) -> MeasuresFigures:
    """An unfinished tree that no risk, measure or objective uses does not stand in the way."""
    if unknown := list(objective_problems(study, "unfinished")):
        return MeasuresFigures(state="computed", problems=unknown)
    part = excerpt_with_measures(study, study.risks, filter(None, [study.objective.tree]))
    study = part.model_copy(update={"objective": study.objective})
    problems = [each for each in checked(study) if each.severity != "warning" or each.collection == "measures"]
    if any(problem.severity != "warning" for problem in problems):
        return MeasuresFigures(state="computed", problems=problems)

    def warn(message: str, *, stops: bool = False) -> None:
        problems.append(Problem(severity="unfinished" if stops else "warning", message=message, collection="measures"))

    try:
        ranked = rank_measures(study, query.cost_limit, Deadline(replace(budget, seconds=_SECONDS)), warn)
    except BudgetExceededError:
        return MeasuresFigures(state="too_hard", problems=problems)
    except StudyError as error:
        warn(str(error), stops=True)
        return MeasuresFigures(state="computed", problems=problems)
    if not ranked.measures.exact:
        return MeasuresFigures(state="too_hard", problems=problems)
    return MeasuresFigures(state="computed", problems=problems, **ranked._asdict())

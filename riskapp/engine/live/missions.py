"""One mission in the working copy."""

from pydantic import Field

from riskapp.engine.boolean import Budget
from riskapp.engine.inputs.values import Values
from riskapp.engine.live.excerpt import column_of, excerpt, own_problems, require_known
from riskapp.engine.live.figures import TreeFigures
from riskapp.engine.measures.changes import model_names
from riskapp.engine.missions import MissionResult, mission_result
from riskapp.engine.study.document import Study
from riskapp.engine.study.fields import Name
from riskapp.engine.study.items import Part


class MissionQuery(Part):
    mission: Name
    section: Name | None = Field(default=None, description="Whose values to use. Null for the project-wide ones.")


class MissionFigures(TreeFigures):
    mission: MissionResult | None = None


def mission_figures(study: Study, query: MissionQuery, budget: Budget) -> MissionFigures:
    missions = {each.name: each for each in study.missions}
    require_known(query.mission, missions, noun="mission", field="mission")
    mission, column = missions[query.mission], column_of(query.section, study)
    study = excerpt(study, model_names(mission)).model_copy(update={"missions": (mission,)})
    problems = own_problems(study)
    if any(problem.severity != "warning" for problem in problems):
        return MissionFigures(state="computed", problems=problems)
    found = mission_result(mission, Values(study), column, budget)
    if not found.exact:
        return MissionFigures(state="too_hard", problems=problems)
    return MissionFigures(state="computed", problems=problems, mission=found)

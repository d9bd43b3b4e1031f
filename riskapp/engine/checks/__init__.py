"""Finds what is wrong with a study's content, without solving any tree."""

from riskapp.engine.checks.alignment import alignment_problems
from riskapp.engine.checks.common_cause import common_cause_problems
from riskapp.engine.checks.forks import fork_problems
from riskapp.engine.checks.ground import ground_warnings, observation_problems
from riskapp.engine.checks.links import loop_problems, name_problems
from riskapp.engine.checks.measures import measure_problems, objective_problems, taken_problems
from riskapp.engine.checks.missions import mission_problems
from riskapp.engine.checks.ranges import parameter_problems, range_problems
from riskapp.engine.checks.routes import route_problems
from riskapp.engine.checks.structure import structure_problems
from riskapp.engine.checks.suggestions import suggestion_warnings
from riskapp.engine.inputs.values import Values
from riskapp.engine.problems import Problem
from riskapp.engine.study.document import Study

_ORDER = ("invalid", "unfinished", "warning")


def check(study: Study) -> list[Problem]:
    """A study's problems, the gravest first. With none but warnings, it can be computed.

    Each stage relies on those before it, so an invalid study may hide problems that follow from the ones shown.
    """
    if problems := list(name_problems(study)) or list(loop_problems(study)) or list(observation_problems(study)):
        return problems
    values = Values(study)
    if problems := list(parameter_problems(values)) or list(range_problems(values)):
        return problems
    problems = [
        *alignment_problems(study),
        *structure_problems(values),
        *common_cause_problems(values),
        *fork_problems(values),
        *mission_problems(values),
        *suggestion_warnings(values),
        *(warning for item in study.ground_models for warning in ground_warnings(item, study.sections)),
    ]
    problems += [*measure_problems(study), *route_problems(study, check, problems)]
    if all(problem.severity == "warning" for problem in problems):
        problems += [*taken_problems(study, check), *objective_problems(study, "warning")]
    return sorted(problems, key=lambda problem: _ORDER.index(problem.severity))

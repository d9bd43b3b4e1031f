"""What is wrong with a row of the register, beyond the ranges of its numbers."""

from collections.abc import Iterator

from riskapp.engine.initiators import Initiators
from riskapp.engine.inputs.values import BASE, Values
from riskapp.engine.problems import Problem, figure, quoted
from riskapp.engine.study.assessments import ClassLikelihood, LikelihoodUnit
from riskapp.engine.study.document import Study
from riskapp.engine.study.items import first_repeated
from riskapp.engine.study.risks import Risk


def class_problems(study: Study) -> Iterator[Problem]:
    rows, columns = len(study.matrix.likelihood.classes), len(study.matrix.cost.classes)
    for risk in study.risks:
        for field, likelihood in risk.likelihoods():
            if isinstance(likelihood, ClassLikelihood) and likelihood.value > rows:
                yield risk.problem(f"has a likelihood class above the matrix's {rows}", field=f"{field}.value")
        for field, consequence in risk.consequences():
            for scale, rank in consequence.classes.items():
                if rank > columns:
                    yield risk.problem(f"has a {scale} class above the matrix's {columns}", field=f"{field}.{scale}")
    for trigger in study.triggers:
        if trigger.watches == "level" and trigger.threshold > (levels := len(study.matrix.levels)):
            cause = f"watches for level {figure(trigger.threshold)}, but the matrix has {levels} levels"
            yield trigger.problem(cause, field="threshold")


def register_problems(values: Values, initiators: Initiators) -> Iterator[Problem]:
    for risk in values.study.risks:
        for field, noun, names in (("sections", "section", risk.sections), ("tags", "tag", risk.tags)):
            if len(names) > 1 and (name := first_repeated(names)) is not None:
                yield risk.problem(f"lists {noun} {quoted(name)} twice", field=field)
    units = [
        (risk, field, unit)
        for risk in values.study.risks
        if risk.is_live
        for field, likelihood in risk.likelihoods()
        if (unit := initiators.likelihood_unit(likelihood))
    ]
    for_the_works = next((risk.name for risk, _, unit in units if unit != "per_year"), None)
    for risk, field, unit in units:
        if cause := _lack_of_place(risk, unit, values):
            yield risk.problem(cause, field="chainage" if values.columns else field, severity="unfinished")
        if unit == "per_year" and for_the_works:
            cause = f"is per year, and cannot be added to risks for the whole works such as {quoted(for_the_works)}"
            yield risk.problem(cause, field=field, severity="unfinished")


def _lack_of_place(risk: Risk, unit: LikelihoodUnit, values: Values) -> str | None:
    if not values.columns:
        return "has an intensity per metre, but the tunnel has no sections yet" if unit == "per_metre" else None
    if risk.chainage is None:
        return None
    start, end = figure(risk.chainage.start), figure(risk.chainage.end)
    if values.covered_by(risk)[BASE]:
        where = f"at {start} m" if start == end else f"from {start} m to {end} m"
        return f"lies {where}, outside {'its sections' if risk.sections else 'every section'}"
    if unit == "per_metre" and not values.lengths_under(risk).any():
        return f"has an intensity per metre, but no length: it lies at {start} m"
    return None

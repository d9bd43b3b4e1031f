"""The times that risks came true, beside what was assessed."""

from math import fsum

from riskapp.cycle import bodies
from riskapp.projects.models import Project
from riskapp.register.models import Risk as RiskRow
from riskapp.register.ratings import Rater, last_run
from riskapp.studies.building import build_model


def occurrences_of(project: Project) -> bodies.Occurrences:
    occurred = RiskRow.objects.filter(project=project).exclude(occurrences=[]).values_list("pk", flat=True)
    study = build_model(project, risks=lambda _: list(occurred))
    risks = study.risks
    listed = [
        bodies.ListedOccurrence(
            **dict(occurrence), risk=risk.name, risk_label=risk.label, assessed=rating.after or rating.before
        )
        for risk, rating in zip(risks, Rater(study, last_run(project)).rate(risks), strict=True)
        for occurrence in risk.occurrences
    ]
    return bodies.Occurrences(
        occurrences=sorted(listed, key=lambda each: each.on, reverse=True),
        cost=fsum(each.cost or 0 for each in listed),
        delay_days=fsum(each.delay_days or 0 for each in listed),
        without_cost=sum(each.cost is None for each in listed),
        without_delay=sum(each.delay_days is None for each in listed),
    )

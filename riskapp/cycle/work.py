"""What waits for one person, across their projects."""

from datetime import date
from typing import Any

from django.db.models import Count, F, OuterRef, Q, Subquery
from django.db.models.functions import Lower, Trim

from riskapp.accounts.models import User
from riskapp.cycle import bodies
from riskapp.cycle.flags import flag_fields, of_risk
from riskapp.cycle.models import Action, Flag
from riskapp.engine.study.risks import LIVE
from riskapp.projects.roles import Right, may, roles_with
from riskapp.register.models import Risk

_SHARED = ("id", "revision", "project", "name", "label")


def work_of(user: User, *, today: date, page: slice) -> bodies.Work:
    memberships = user.memberships.filter(role__in=roles_with(Right.READ), project__archived=False)
    members = {member.project_id: member for member in memberships.select_related("project")}
    theirs, address = Q(project__in=members, address=user.email), Lower(Trim("owner"))
    risks = Risk.objects.alias(address=address).filter(theirs, status__in=LIVE)
    actions = Action.objects.alias(address=address).filter(theirs, status="open")
    flags = Flag.objects.filter(project__in=members, cleared__isnull=True, risk_id__in=risks.values("pk"))

    def placed(row: dict[str, Any], due: date | None) -> dict[str, Any]:
        return row | {"project_name": members[row["project"]].project.name, "overdue": due is not None and due < today}

    by_review = risks.order_by(F("review_date").asc(nulls_last=True), "pk")
    its_risk = Risk.objects.filter(project=OuterRef("project"), name=OuterRef("risk"))
    by_due = actions.annotate(risk_label=Subquery(its_risk.values("label"))).order_by(
        F("due").asc(nulls_last=True), "pk"
    )
    newest = flags.annotate(reference=of_risk("name"), risk_label=of_risk("label")).order_by("-pk")
    return bodies.Work(
        today=today,
        counts=bodies.WorkCounts(
            **risks.aggregate(risks=Count("pk"), overdue_risks=Count("pk", filter=Q(review_date__lt=today))),
            **actions.aggregate(actions=Count("pk"), overdue_actions=Count("pk", filter=Q(due__lt=today))),
            flags=flags.count(),
        ),
        risks=[
            bodies.OwnRisk(**placed(row, row["review_date"]))
            for row in by_review.values(*_SHARED, "status", "response", "review_date")[page]
        ],
        actions=[
            bodies.OwnAction(**placed(row, row["due"]), can_edit=may(members[row["project"]], Right.EDIT))
            for row in by_due.values(*_SHARED, "risk", "risk_label", "due")[page]
        ],
        flags=[
            bodies.OwnFlag(
                **flag_fields(flag, flag.reference),
                risk_label=flag.risk_label,
                project=flag.project_id,
                project_name=members[flag.project_id].project.name,
            )
            for flag in newest[page]
        ],
    )

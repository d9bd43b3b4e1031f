"""The latest baseline of each of a person's projects."""

from collections import Counter, defaultdict

from django.db.models import Max, Q

from riskapp.accounts.models import User
from riskapp.projects.models import Member
from riskapp.projects.roles import Right, may, roles_with
from riskapp.review import bodies
from riskapp.review.correspondence import decisions, is_answered, present_decision, questions
from riskapp.review.frozen import baselines, present
from riskapp.review.models import Baseline


def portfolio_of(user: User) -> bodies.Portfolio:
    members = Member.objects.filter(user=user, role__in=roles_with(Right.REVIEW)).select_related("project")
    projects = {member.project_id: member.project for member in members.order_by("project__name", "project")}
    holdings = _holdings(user, list(members))
    groups = defaultdict(list)
    archived, without_figures = [], []
    for holding in (holdings[project] for project in projects if project in holdings):
        if projects[holding.project].archived:
            archived.append(holding)
        elif digest := holding.baseline.digest:
            groups[digest.currency, digest.basis].append(holding)
        else:
            without_figures.append(holding)
    return bodies.Portfolio(
        groups=[_group(groups[key]) for key in sorted(groups)],
        without_figures=without_figures,
        archived=archived,
        without_baseline=[
            bodies.Awaited(project=pk, name=project.name)
            for pk, project in projects.items()
            if pk not in holdings and not project.archived
        ],
    )


def _holdings(user: User, members: list[Member]) -> dict[int, bodies.Holding]:
    issued = Baseline.objects.filter(project__in=[member.project_id for member in members])
    latest = list(baselines().filter(pk__in=issued.values("project").annotate(last=Max("pk")).values("last")))
    seen = Q(by=user) | Q(project__in=[member.project_id for member in members if may(member, Right.READ)])
    decided = {each.baseline_id: each for each in decisions().filter(seen, baseline__in=latest).reverse()}
    waiting = Counter(
        each.project_id for each in questions().filter(seen, baseline__in=issued) if not is_answered(each)
    )
    holdings = {}
    for baseline in latest:
        digest, decision = (body := present(baseline)).digest, decided.get(baseline.pk)
        holdings[baseline.project_id] = bodies.Holding(
            project=baseline.project_id,
            baseline=body,
            exposure=(digest.pml.value if digest.pml else digest.expected_loss) if digest else None,
            decision=present_decision(decision) if decision else None,
            open_questions=waiting[baseline.project_id],
        )
    return holdings


def _group(holdings: list[bodies.Holding]) -> bodies.HoldingGroup:
    digests = [holding.baseline.digest for holding in holdings if holding.baseline.digest]
    insured = [digest.expected_insured_loss for digest in digests if digest.expected_insured_loss is not None]
    return bodies.HoldingGroup(
        currency=digests[0].currency,
        basis=digests[0].basis,
        expected_loss=sum(digest.expected_loss for digest in digests),
        expected_insured_loss=sum(insured) if insured else None,
        holdings=sorted(holdings, key=lambda holding: -(holding.exposure or 0)),
    )

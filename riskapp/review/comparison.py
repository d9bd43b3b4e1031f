"""What changed between two baselines, and what that did to the risk."""

import math
from collections.abc import Mapping

from riskapp.accounts.models import User
from riskapp.engine import Study
from riskapp.engine.digest import Digest
from riskapp.engine.live.excerpt import excerpt_with_measures
from riskapp.engine.review.attribution import Attribution, AttributionQuery
from riskapp.engine.review.comparing import Key, differences_between, renames_between, under_names
from riskapp.engine.review.tracing import counted_risks
from riskapp.figures.engines import figures_of
from riskapp.review.bodies import MOST_DIFFERENCES, BaselineComparison, RiskChange
from riskapp.review.frozen import Frozen, frozen, present
from riskapp.review.models import Baseline


def compare(earlier: Baseline, later: Baseline, *, user: User) -> BaselineComparison:
    old, new, ends = frozen(earlier), frozen(later), {"earlier": present(earlier), "later": present(later)}
    renames = renames_between(old.authorship, new.authorship)
    before = under_names(old.study, renames)
    differences = list(differences_between(before, new.study, renames))
    refusal, attribution = _refusal(*(end.digest for end in ends.values())), None
    if not refusal:
        query = AttributionQuery(earlier=_bearing(before))
        attribution = figures_of(Attribution, _bearing(new.study), query, person=user.pk)
    return BaselineComparison(
        **ends,
        count=len(differences),
        differences=differences[:MOST_DIFFERENCES],
        risks=[] if refusal else _moved(old, new, renames, before)[:MOST_DIFFERENCES],
        attribution=attribution,
        refusal=refusal,
    )


def _bearing(study: Study) -> Study:
    return excerpt_with_measures(study, counted_risks(study))


def _refusal(earlier: Digest | None, later: Digest | None) -> str | None:
    if not (earlier and later):
        return None if earlier or later else "No risk has numbers in either baseline."
    if earlier.currency != later.currency:
        return f"One is in {earlier.currency} and the other in {later.currency}, so their figures are not compared."
    if earlier.basis != later.basis:
        return "One is for the whole works and the other for a year, so their figures are not compared."
    return None


def _moved(old: Frozen, new: Frozen, renames: Mapping[Key, str], before: Study) -> list[RiskChange]:
    was, now = (
        {row.name: row.expected_loss for row in (end.result.standing.risks if end.result.standing else ())}
        for end in (old, new)
    )
    was = {renames.get(("risks", name), name): loss for name, loss in was.items()}
    labels = {risk.name: risk.label for risk in (*before.risks, *new.study.risks)}
    moved = [
        RiskChange(name=name, label=labels[name], earlier=was.get(name), later=now.get(name))
        for name in now | was
        if not math.isclose(was.get(name, 0), now.get(name, 0), rel_tol=1e-12)
    ]
    return sorted(moved, key=lambda risk: -abs((risk.later or 0) - (risk.earlier or 0)))

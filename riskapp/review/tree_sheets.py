"""The trees for a report: as many as fit its pages and the time, with those of the risks first."""

import time

from riskapp.accounts.models import User
from riskapp.engine import Study, StudyError
from riskapp.engine.review.tracing import counted_risks
from riskapp.engine.study.assessments import FaultTreeLikelihood
from riskapp.pictures.bodies import EventTreePictureQuery, FaultTreePictureQuery
from riskapp.pictures.drawing.documents import Sheets
from riskapp.pictures.drawing.sheets import TitleBlock, titled
from riskapp.pictures.services import TreeQuery, tree_pages
from riskapp.studies.mentions import REGISTER

MOST_PAGES = 100
SECONDS = 30
_NO_REGISTER = {collection: () for collection in REGISTER if collection != "risks"}


def tree_sheets(study: Study, block: TitleBlock, *, user: User) -> tuple[list[Sheets], list[str]]:
    """Those that are drawn, and the titles of the rest."""
    risks = counted_risks(study)
    tops = [side.top for risk in risks for _, side in risk.likelihoods() if isinstance(side, FaultTreeLikelihood)]
    labels = {item.name: item.label for item in (*study.gates, *study.event_trees)}
    event_trees = [tree.name for tree in study.event_trees]
    names = [*tops, *(name for risk in risks for name in risk.event_trees), *study.tops, *event_trees]
    # The engine reads the study anew for each tree, so it goes without the rows that no tree needs.
    study = study.model_copy(update={"risks": tuple(risk for risk in study.risks if risk.event_trees), **_NO_REGISTER})
    drawn, left_out, room, end = [], [], MOST_PAGES, time.monotonic() + SECONDS
    for name in dict.fromkeys(name for name in names if name in labels):
        query: TreeQuery = (
            EventTreePictureQuery(type="pdf", event_tree=name)
            if name in event_trees
            else FaultTreePictureQuery(type="pdf", top=name)
        )
        try:
            pages = tree_pages(study, block, query, user=user) if room and time.monotonic() < end else []
        except StudyError:  # Past the limits of a picture.
            pages = []
        if 0 < len(pages) <= room:
            drawn.append(Sheets(titled(name, labels[name]), pages))
            room -= len(pages)
        else:
            left_out.append(titled(name, labels[name]))
    return drawn, left_out

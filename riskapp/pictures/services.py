"""A project's tree as it stands, with its live figures, as a file."""

from django.db import transaction
from django.utils import timezone

from riskapp.accounts.models import User
from riskapp.engine import Study
from riskapp.engine.live.figures import EventTreeFigures, EventTreeQuery, FaultTreeFigures, FaultTreeQuery
from riskapp.figures.engines import figures_of
from riskapp.pictures.bodies import EventTreePictureQuery, FaultTreePictureQuery
from riskapp.pictures.drawing.event_tree import draw_event_tree
from riskapp.pictures.drawing.event_tree.grid import paths_under
from riskapp.pictures.drawing.fault_tree import draw_fault_tree
from riskapp.pictures.drawing.fault_tree.nodes import items_under
from riskapp.pictures.drawing.marks import Drawing
from riskapp.pictures.drawing.sheets import TitleBlock
from riskapp.pictures.drawing.typesetting import render
from riskapp.pictures.drawing.views.sheets import draw_sequences, draw_view
from riskapp.projects.models import Project
from riskapp.studies.building import build_trees

TreeQuery = FaultTreePictureQuery | EventTreePictureQuery


def project_picture(*, user: User, project: Project, query: TreeQuery) -> bytes:
    return drawn(*_as_it_stands(project, query.section), query, user=user)


def drawn(study: Study, block: TitleBlock, query: TreeQuery, *, user: User) -> bytes:
    name = query.top if isinstance(query, FaultTreePictureQuery) else query.event_tree
    return render(tree_pages(study, block, query, user=user), query.type, title=f"{study.name}: {name}")


def tree_pages(study: Study, block: TitleBlock, query: TreeQuery, *, user: User) -> list[Drawing]:
    if isinstance(query, FaultTreePictureQuery):
        return _fault_tree(study, block, query, user)
    return _event_tree(study, block, query, user)


def _fault_tree(study: Study, block: TitleBlock, query: FaultTreePictureQuery, user: User) -> list[Drawing]:
    items_under(study, query.top, as_png=query.type == "png")  # Too large a tree is refused before any work.
    figures = figures_of(FaultTreeFigures, study, FaultTreeQuery(top=query.top, section=query.section), person=user.pk)
    if query.view != "tree":
        return draw_view(query.view, study, query.top, figures, block, query.pages_of)
    return draw_fault_tree(study, query.top, figures, block, query.pages_of)


def _event_tree(study: Study, block: TitleBlock, query: EventTreePictureQuery, user: User) -> list[Drawing]:
    paths_under(study, query.event_tree, as_png=query.type == "png")
    asked = EventTreeQuery(event_tree=query.event_tree, section=query.section, risk=query.risk)
    figures = figures_of(EventTreeFigures, study, asked, person=user.pk)
    draw = draw_event_tree if query.view == "tree" else draw_sequences
    return draw(study, query.event_tree, figures, block, query.pages_of)


def _as_it_stands(project: Project, section: str | None) -> tuple[Study, TitleBlock]:
    with transaction.atomic():  # Building holds off writes, so the revision is that of the study.
        study = build_trees(project)
        project.refresh_from_db()
    return study, TitleBlock(study.name, project.latest_revision, timezone.localdate(), section)

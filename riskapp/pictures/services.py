"""A project's tree as it stands, with its live figures, as a file."""

from typing import TypeVar

from django.db import transaction
from django.utils import timezone

from riskapp.accounts.models import User
from riskapp.engine import Study
from riskapp.engine.live.figures import EventTreeFigures, EventTreeQuery, FaultTreeFigures, FaultTreeQuery, TreeFigures
from riskapp.engine.study.items import Part
from riskapp.figures.engines import LimitError, engines
from riskapp.pictures.bodies import EventTreePictureQuery, FaultTreePictureQuery
from riskapp.pictures.drawing.event_tree import draw_event_tree
from riskapp.pictures.drawing.event_tree.grid import paths_under
from riskapp.pictures.drawing.fault_tree import draw_fault_tree
from riskapp.pictures.drawing.fault_tree.nodes import items_under
from riskapp.pictures.drawing.sheets import TitleBlock
from riskapp.pictures.drawing.typesetting import render
from riskapp.projects.models import Project
from riskapp.studies.building import build_trees

F = TypeVar("F", bound=TreeFigures)


def fault_tree_picture(*, user: User, project: Project, query: FaultTreePictureQuery) -> bytes:
    study, block = _as_it_stands(project, query.section)
    items_under(study, query.top, as_png=query.type == "png")  # Too large a tree is refused before any work.
    figures = _figures(FaultTreeFigures, study, FaultTreeQuery(top=query.top, section=query.section), user)
    pages = draw_fault_tree(study, query.top, figures, block, query.pages_of)
    return render(pages, query.type, title=f"{study.name}: {query.top}")


def event_tree_picture(*, user: User, project: Project, query: EventTreePictureQuery) -> bytes:
    study, block = _as_it_stands(project, query.section)
    paths_under(study, query.event_tree, as_png=query.type == "png")
    asked = EventTreeQuery(event_tree=query.event_tree, section=query.section, risk=query.risk)
    figures = _figures(EventTreeFigures, study, asked, user)
    pages = draw_event_tree(study, query.event_tree, figures, block, query.pages_of)
    return render(pages, query.type, title=f"{study.name}: {query.event_tree}")


def _as_it_stands(project: Project, section: str | None) -> tuple[Study, TitleBlock]:
    with transaction.atomic():  # Building holds off writes, so the revision is that of the study.
        study = build_trees(project)
        project.refresh_from_db()
    return study, TitleBlock(study.name, project.latest_revision, timezone.localdate(), section)


def _figures(figures_type: type[F], study: Study, query: Part, user: User) -> F:
    try:
        found = engines.compute(study.model_dump_json(exclude_defaults=True), query, person=user.pk)
    except LimitError:
        return figures_type(state="too_hard")
    return figures_type.model_validate(found)

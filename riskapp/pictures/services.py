"""A project's tree as it stands, as a file."""

from django.db import transaction
from django.utils import timezone

from riskapp.engine import Study
from riskapp.pictures.bodies import EventTreePictureQuery, FaultTreePictureQuery
from riskapp.pictures.drawing.event_tree import draw_event_tree
from riskapp.pictures.drawing.fault_tree import draw_fault_tree
from riskapp.pictures.drawing.sheets import TitleBlock
from riskapp.pictures.drawing.typesetting import render
from riskapp.projects.models import Project
from riskapp.studies.building import build_study


def fault_tree_picture(*, project: Project, query: FaultTreePictureQuery) -> bytes:
    study, block = _as_it_stands(project, query.section or "Project-wide values")
    pages = draw_fault_tree(study, query.top, {}, block, query.pages_of)
    return render(pages, query.type, title=f"{study.name}: {query.top}")


def event_tree_picture(*, project: Project, query: EventTreePictureQuery) -> bytes:
    study, block = _as_it_stands(project, query.section or "All sections")
    pages = draw_event_tree(study, query.event_tree, {}, {}, block, query.pages_of)
    return render(pages, query.type, title=f"{study.name}: {query.event_tree}")


def _as_it_stands(project: Project, section: str) -> tuple[Study, TitleBlock]:
    with transaction.atomic():  # Building holds off writes, so the revision is that of the study.
        study = build_study(project)
        project.refresh_from_db()
    return study, TitleBlock(study.name, project.latest_revision, timezone.localdate(), section)

"""Making a risk or a basic event from a line. The new row and the line's link to it land in one write."""

import re
from typing import Any

from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError
from riskapp.engine.fmeca_links import as_event, as_risk
from riskapp.engine.problems import quoted
from riskapp.engine.study import fmeca
from riskapp.engine.study.document import MODEL_COLLECTIONS, Settings
from riskapp.engine.study.items import NamedItem
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.scales import ConsequenceScale
from riskapp.fmeca.models import Element, FailureMode
from riskapp.projects.models import Project
from riskapp.projects.roles import Right
from riskapp.projects.writes import Write, writing
from riskapp.studies.bodies import Create, Update
from riskapp.studies.editing import apply_edits
from riskapp.studies.names import free_name, next_reference
from riskapp.studies.rows import row_models


def make_risk(*, user: User, project_id: int, line_id: int, name: str | None, scale: ConsequenceScale) -> Any:
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        row, mode, element = _unlinked_line(write.project, line_id, "risk")
        name = name or next_reference(names_in(write.project, "risks"), "R")
        settings = parse_part(Settings, write.project.settings())
        return _add_linked(write, row, "risk", as_risk(mode, settings, name=name, element=element, scale=scale))


def make_event(*, user: User, project_id: int, line_id: int, name: str | None) -> Any:
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        row, mode, element = _unlinked_line(write.project, line_id, "event")
        name = name or free_name(re.sub(r"\W+", "_", mode.name), names_in(write.project, *MODEL_COLLECTIONS))
        return _add_linked(write, row, "event", as_event(mode, name=name, element=element))


def names_in(project: Project, *collections: str) -> set[str]:
    tables: list[Any] = [row_models()[collection]._default_manager for collection in collections]
    return {name for rows in tables for name in rows.filter(project=project).values_list("name", flat=True)}


def _unlinked_line(project: Project, line_id: int, link: str) -> tuple[FailureMode, fmeca.FailureMode, str]:
    """The row, its item and its element's title. A request that is sent twice finds the link made, and is refused."""
    row = get_object_or_404(FailureMode, project=project, pk=line_id)
    mode = fmeca.FailureMode.model_validate(row.state())
    if target := getattr(mode, link):
        raise ConflictError(f"{mode.title} is linked to {link} {quoted(target)} already. Remove that link first.")
    element = Element.objects.filter(project=project, name=mode.element).first()
    return row, mode, (element.label or element.name) if element else ""


def _add_linked(write: Write, line: FailureMode, link: str, item: NamedItem) -> Any:
    create = Create(action="create", collection=item.collection, values=item.model_dump(mode="json"))
    update = Update(
        action="update", collection=line.collection, id=line.pk, revision=line.revision, values={link: item.name}
    )
    return apply_edits(write, [create, update])[0]

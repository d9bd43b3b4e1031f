"""Making a project from a study, and changing what holds for the whole of it."""

from typing import Any

from riskapp.accounts.models import User
from riskapp.api.errors import invalid
from riskapp.engine import Problem, Study
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.scales import Matrix
from riskapp.projects.models import Project
from riskapp.projects.roles import Right
from riskapp.projects.services import founding
from riskapp.projects.writes import writing
from riskapp.studies.bodies import ProjectFields
from riskapp.studies.editing import apply_edits, require_valid
from riskapp.studies.storing import Slot, store


def create_project(*, user: User, study: Study) -> tuple[Project, list[Problem]]:
    """A new project that holds the whole study, and what it still lacks. An invalid study makes nothing."""
    problems = require_valid(study)
    with founding(user=user, settings=study) as write:
        store(write, [Slot(item.collection, item=item) for item in study.items()])
    return write.project, problems


def update_project(*, user: User, project_id: int, values: dict[str, Any], revision: int) -> Project:
    right = Right.MANAGE if "archived" in values else Right.EDIT
    with writing(right, user=user, project_id=project_id) as write:
        project, before = write.project, write.project.settings()
        fields = parse_part(ProjectFields, project.state() | values)
        if fields.matrix.size != Matrix.model_validate(project.matrix).size:
            cause = "would give the judged classes another meaning. Change it through matrix/preview/ and PUT matrix/"
            raise invalid(f"A matrix with another number of classes or levels {cause}.", field="matrix")
        write.update(project, fields.model_dump(mode="json"), seen=revision)
        if project.settings() != before:
            apply_edits(write, [])  # Refuses settings that the rows do not fit.
            write.changed_study = True
    return project

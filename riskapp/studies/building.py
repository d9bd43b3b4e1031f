"""From a project's rows to its study. Runs, checks and exports all start here."""

from typing import Any

from django.db import transaction

from riskapp.engine import Study
from riskapp.engine.study.parsing import parse_part
from riskapp.projects.models import Project
from riskapp.studies.rows import row_models


def build_study(project: Project) -> Study:
    """The project as it stands, with each collection in the order in which its rows were made."""
    with transaction.atomic():
        # Holding the row that every write takes first keeps a write from landing between two of these queries.
        project = Project.objects.select_for_update(no_key=True).get(pk=project.pk)
        collections = stored_values(project)
    return parse_part(Study, project.settings() | collections)


def stored_values(project: Project, *more: str) -> dict[str, list[dict[str, Any]]]:
    """The fields of each collection's items, and these columns besides. The caller holds the project's lock."""
    return {
        collection: list(
            model._default_manager.filter(project=project).order_by("pk").values(*model.item_type.model_fields, *more)
        )
        for collection, model in row_models().items()
    }

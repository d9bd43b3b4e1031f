"""A project's worksheet, read without the register and the model, which can be far larger."""

from riskapp.engine import Study
from riskapp.engine.study.parsing import parse_part
from riskapp.fmeca.models import Element, FailureMode
from riskapp.projects.models import Project


def worksheet_of(project: Project) -> Study:
    """A study that holds only the settings, the elements and the failure modes."""
    collections = {
        model.collection: list(
            model._default_manager.filter(project=project).order_by("pk").values(*model.item_type.model_fields)
        )
        for model in (Element, FailureMode)
    }
    return parse_part(Study, project.settings() | collections)

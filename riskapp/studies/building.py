"""From a project's rows to its study. Runs, checks and exports all start here."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction

from riskapp.engine import Study
from riskapp.engine.study.parsing import parse_part
from riskapp.projects.bulk import read_all
from riskapp.projects.models import Project
from riskapp.studies.mentions import REGISTER, risks_using
from riskapp.studies.rows import row_models
from riskapp.studies.storing import rows_of


def build_study(project: Project) -> Study:
    """The project as it stands, with each collection in the order in which its rows were made."""
    with holding_still(project) as project:
        values = stored_values(project, row_models())
    return parse_part(Study, values)


def build_trees(project: Project) -> Study:
    """All that a tree's figures and pictures depend on: the model, and the risks that lead into an event tree."""
    return build_model(project, risks=lambda project: risks_using(project, "event_trees"))


def build_model(project: Project, *, risks: Callable[[Project], Collection[int]] = lambda project: ()) -> Study:
    """The study without its register, except for the risks whose ids that function gives."""
    with holding_still(project) as project:
        values = stored_values(project, row_models().keys() - REGISTER)
        rows = rows_of(project, "risks").filter(pk__among=risks(project))
        values["risks"] = read_all(rows, list(rows.model.item_type.model_fields))
    return parse_part(Study, values)


@contextmanager
def holding_still(project: Project) -> Iterator[Project]:
    """The project as it is now. Holding the row that every write takes first keeps writes out until the block ends."""
    with transaction.atomic(savepoint=False):
        yield Project.objects.select_for_update(no_key=True).get(pk=project.pk)


def stored_values(project: Project, collections: Collection[str]) -> dict[str, Any]:
    """The project's settings and these collections, as data for a study."""
    return project.settings() | {
        name: read_all(rows_of(project, name), list(row_models()[name].item_type.model_fields)) for name in collections
    }

from typing import Any

from django.http import Http404

from riskapp.accounts.models import User
from riskapp.api.errors import invalid
from riskapp.engine.ground.reclassing import reclassed
from riskapp.engine.problems import quoted
from riskapp.engine.study.ground import GroundModel, Markov
from riskapp.ground.bodies import Reclassing
from riskapp.projects.roles import Right
from riskapp.projects.writes import writing
from riskapp.studies.bodies import Update
from riskapp.studies.draft import Draft
from riskapp.studies.editing import apply_edits, replacement


def reclass(*, user: User, project_id: int, model_id: int, change: Reclassing) -> dict[str, Any] | None:
    """Change a Markov model, and in the same write every observation and value that names its old classes."""
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        draft = Draft(write)
        item = draft.slots([(GroundModel.collection, model_id)])[0].item
        if not isinstance(item, GroundModel):
            raise Http404
        known = {each.name for each in item.model.classes} if isinstance(item.model, Markov) else set()
        if unknown := sorted(change.classes.keys() - known):
            raise invalid(f"{item.title} has no class {quoted(unknown[0])}.", field="classes")
        followers = [
            replacement(slot, new)
            for slot, old in draft.users_of(item)
            if (new := reclassed(old, item.name, change.classes)) != old
        ]
        own = Update(
            action="update", collection=item.collection, id=model_id, revision=change.revision, values=change.values
        )
        return apply_edits(write, [*followers, own])[-1]

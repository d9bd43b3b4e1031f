"""Which risks a write can have moved across a threshold. Only those are rated."""

from django.db.models import Q

from riskapp.cycle.flags import raised_flags
from riskapp.engine import Study
from riskapp.projects.models import Change
from riskapp.projects.writes import Write
from riskapp.studies.mentions import following_from, users

SOURCE = "trigger"

# What these hold can change the value of any number in a section.
_ALONG_THE_TUNNEL = {
    "sections": {"tube", "start", "end"},
    "ground_models": {"model"},
    "boreholes": {"tube", "chainage", "found"},
    "faces": {"tube", "chainage", "found"},
    "measures": {"status", "changes"},
}
# The fields of each collection on which a rating or a threshold depends. A tree counts only through a run.
_BEARING = {
    "project": {"matrix", "weighting", "value_of_life", "value_of_injury", "mission_time"},
    **_ALONG_THE_TUNNEL,
    "parameters": {"value"},
    "overrides": {"section", "input", "value"},
    "risks": {"name", "status", "sections", "chainage", "opportunity"}
    | {"likelihood", "consequence", "likelihood_after", "consequence_after"},
    "triggers": {"name", "label", "risk", "watches", "threshold", "stage"},
}


def assessed_by(likelihood: str, consequence: str) -> Q:
    """The risks that have a side of one of these kinds, before or after measures."""
    likelihoods = Q(likelihood__kind=likelihood) | Q(likelihood_after__kind=likelihood)
    return likelihoods | Q(consequence__kind=consequence) | Q(consequence_after__kind=consequence)


class Reach:
    def __init__(self, write: Write) -> None:
        self._write = write
        self._changes: dict[str, list[Change]] = {collection: [] for collection in _BEARING}
        for change in write.changes:
            if change.collection in _BEARING and not _BEARING[change.collection].isdisjoint(change.fields):
                self._changes[change.collection].append(change)
        self.altered_triggers = {change.row for change in self._changes["triggers"] if change.before}

    def __bool__(self) -> bool:
        return any(self._changes.values())

    def risks(self, model: Study) -> Q:
        changes, project = self._changes, self._write.project
        watched = {change.after["risk"] for change in changes["triggers"] if change.after}
        if changes["project"] or None in watched:
            return Q()
        inputs = {change.item for change in changes["parameters"]}
        inputs |= {
            state["input"] for change in changes["overrides"] for state in (change.before, change.after) if state
        }
        ids = {change.row for change in changes["risks"]} | users(project, following_from(inputs, model)).get(
            "risks", set()
        )
        flags = raised_flags(project).filter(source=SOURCE, source_id__among=self.altered_triggers)
        rows = Q(pk__among=ids) | Q(name__among=watched) | Q(pk__in=flags.values("risk_id"))
        has_moved = any(changes[collection] for collection in _ALONG_THE_TUNNEL)
        return rows | assessed_by("number", "amount") if has_moved else rows

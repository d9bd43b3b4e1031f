"""Lines that are marked redundant, although the fault trees say that their event is enough by itself."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from pydantic import Field

from riskapp.engine import Result
from riskapp.engine.study.fmeca import FailureMode
from riskapp.engine.study.items import Part
from riskapp.projects.models import Project
from riskapp.register.ratings import last_run
from riskapp.runs.models import Run
from riskapp.trees.models import Gate


class Contradiction(Part):
    line: str
    event: str
    top: str = Field(description="The top gate of which the event is a cut set of order 1.")
    section: str | None = Field(description="Whose house events applied. Null for the base values.")
    common_cause: bool = Field(description="The set is not the event's own failure, but one that it shares.")
    run: int = Field(description="The run's number.")
    out_of_date: bool = Field(description="The study has changed since that run.")


def contradictions(project: Project, modes: Sequence[FailureMode]) -> list[Contradiction]:
    """By the cut sets of the last run and its follow-ups. Where nobody has asked for any, none is found."""
    lines = defaultdict(list)
    for mode in modes:
        if mode.redundant and mode.event:
            lines[mode.event].append(mode.name)
    run = last_run(project) if lines else None
    if run is None:
        return []
    # An event that fails a lower gate alone may well be backed up above it.
    below_a_top = {
        name for inputs in Gate.objects.filter(project=project).values_list("inputs", flat=True) for name in inputs
    }
    found = {
        (line, top, is_shared): Contradiction(
            line=line,
            event=event,
            top=top,
            section=result.options.section,
            common_cause=is_shared,
            run=run.number,
            out_of_date=run.study_revision != project.study_revision,
        )
        for result in _results_with_cut_sets(run)
        for top, event, is_shared in _single_points(result)
        if top not in below_a_top
        for line in lines.get(event, ())
    }
    return list(found.values())


def _results_with_cut_sets(run: Run) -> Iterator[Result]:
    """One for each gate and section, since the runs that page through a list share their single points."""
    family = Run.objects.filter(project=run.project_id, number=run.number, status=Run.Status.SUCCEEDED)
    asked = family.filter(options__cut_sets=True).order_by("pk").values_list("pk", "options")
    newest = {(options.get("top"), options.get("section")): pk for pk, options in asked}
    return map(Result.model_validate_json, family.filter(pk__in=newest.values()).values_list("result", flat=True))


def _single_points(result: Result) -> Iterator[tuple[str, str, bool]]:
    """A top, an event that causes it alone, and whether it does so only in a failure from a common cause."""
    for tree in result.fault_trees:
        # Where negations were dropped, a set of one may need other events to be absent.
        if tree.cut_sets and not tree.cut_sets.negations_dropped:
            for name in tree.cut_sets.single_points:
                members = joint.members if (joint := result.common_cause_events.get(name)) else [name]
                yield from ((tree.top, member, len(members) > 1) for member in members)

"""Whole options side by side. An option is a project of its own, or an earlier run of one."""

from datetime import datetime
from functools import lru_cache

from django.db.models import Q
from pydantic import Field, StrictInt

from riskapp.accounts.models import User
from riskapp.api.errors import invalid
from riskapp.engine import Result
from riskapp.engine.digest import Digest, digest_of
from riskapp.engine.fn_verdict import LineVerdict
from riskapp.engine.study.items import Part
from riskapp.formats.study_json import read_study
from riskapp.projects.models import Project
from riskapp.projects.roles import readable_projects
from riskapp.runs.models import Run

MOST_OPTIONS = 6


class OptionChoice(Part):
    project: StrictInt = Field(ge=0, le=2**53)
    run: StrictInt | None = Field(default=None, ge=0, le=2**31 - 1, description="Its number. By default the latest.")


class OptionChoices(Part):
    options: tuple[OptionChoice, ...] = Field(max_length=MOST_OPTIONS)


class ComparedOption(Part):
    project: int
    name: str
    run: int | None = Field(default=None, description="Its number. Null if the project has no run with a result.")
    computed_at: datetime | None = None
    is_current: bool = Field(default=False, description="The project's study has not changed since.")
    digest: Digest | None = None
    lines: list[LineVerdict] = Field(default=[], description="Its own criterion lines.")


class ComparedOptions(Part):
    options: list[ComparedOption]


def compare_options(user: User, choices: OptionChoices) -> ComparedOptions:
    projects = readable_projects(user).in_bulk([choice.project for choice in choices.options])
    for at, choice in enumerate(choices.options):
        if choice.project not in projects:
            raise invalid(f"There is no project {choice.project} that you may read.", field=f"options.{at}.project")
    return ComparedOptions(options=[_option(projects[each.project], each.run) for each in choices.options])


def _option(project: Project, number: int | None) -> ComparedOption:
    """Of a run and its follow-ups, the last that simulated the loss tells the most."""
    runs = project.runs.filter(status=Run.Status.SUCCEEDED).defer(*Run.LARGE).order_by("number", "pk")
    if not (run := runs.filter(Q(number=number) if number is not None else Q()).last()):
        if number is not None:
            raise invalid(f"Run {number} of “{project.name}” does not exist, or has no result.", field="options")
        return ComparedOption(project=project.pk, name=project.name)
    run = next((each for each in runs.filter(number=run.number).reverse() if each.options["samples"]), run)
    known = {"name": project.name, "is_current": run.study_revision == project.study_revision}
    return _figures(run.pk, run.finished_at).model_copy(update=known)


@lru_cache(maxsize=64)
def _figures(run_id: int, finished_at: datetime | None) -> ComparedOption:
    run = Run.objects.get(pk=run_id)
    study, result = read_study(run.study.encode()), Result.model_validate_json(run.result)
    return ComparedOption(
        project=run.project_id,
        name=study.name,
        run=run.number,
        computed_at=finished_at,
        digest=digest_of(study, result),
        lines=result.standing.fn_verdict.lines if result.standing and result.standing.fn_verdict else [],
    )

"""A project's register as a file."""

from riskapp.engine.results import Result
from riskapp.formats.export.delimited import write_csv
from riskapp.formats.export.results import LastRun
from riskapp.formats.export.workbook import write_workbook
from riskapp.projects.models import Project
from riskapp.register.ratings import Rater, last_run
from riskapp.spreadsheets.bodies import ExportQuery
from riskapp.spreadsheets.snapshots import snapshot_of


def export_register(project: Project, query: ExportQuery) -> bytes:
    snapshot, run = snapshot_of(project), last_run(project)
    ratings = Rater(snapshot.study, run).rate(snapshot.study.risks)
    if query.format == "csv":
        return write_csv(snapshot, ratings, query.delimiter)
    if run is None:
        return write_workbook(snapshot, ratings)
    project.refresh_from_db(fields=["study_revision"])
    last = LastRun(
        number=run.number,
        day=run.created_at.date(),
        is_current=run.study_revision == project.study_revision,
        result=Result.model_validate_json(run.result),
        titles={risk.name: risk.label for risk in snapshot.study.risks},
    )
    return write_workbook(snapshot, ratings, last)

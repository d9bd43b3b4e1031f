from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError
from riskapp.matrices.bodies import ChangedMatrix, PreviewedMatrix
from riskapp.matrices.judgements import rewritten
from riskapp.matrices.models import AppliedMapping
from riskapp.matrices.rescaling import Rescaling, Rewrite
from riskapp.projects.roles import Right
from riskapp.projects.writes import Write, writing
from riskapp.studies.bodies import Update
from riskapp.studies.editing import apply_edits


def change_matrix(*, user: User, project_id: int, change: PreviewedMatrix) -> ChangedMatrix:
    """Store the matrix and move every judged class and level trigger onto it, in one write."""
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        project = write.project
        _require_as_previewed(write, change.revision)
        rescaling = Rescaling(project, change)
        if rescaling.new != rescaling.old:
            write.update(project, {"matrix": change.matrix.model_dump(mode="json")}, seen=project.revision)
            write.changed_study = True
            apply_edits(write, [_edit(rewrite) for rewrite in rescaling.rewrites])
            mapping = {scale: ranks for scale, (ranks, _) in rescaling.mapping.items()}
            AppliedMapping.objects.create(project=project, revision=write.revision, mapping=mapping)
    risks = sum(rewrite.collection == "risks" for rewrite in rescaling.rewrites)
    return ChangedMatrix(revision=project.latest_revision, risks=risks, triggers=len(rescaling.rewrites) - risks)


def _require_as_previewed(write: Write, revision: int) -> None:
    """What cannot move a risk, such as a comment or a new owner, does not spoil a preview."""
    triggers = write.project.changes.filter(revision__gt=revision, collection="triggers")
    if not write.project.study_revision <= revision < write.revision or triggers.exists():
        raise ConflictError("The project has changed since this preview. Nothing was saved: preview it again.")


def _edit(rewrite: Rewrite) -> Update:
    row = rewrite.row
    values = rewritten(row, rewrite.ranks)
    return Update(action="update", collection=rewrite.collection, id=row["id"], revision=row["revision"], values=values)

import hashlib
import unicodedata
from pathlib import PurePosixPath
from typing import Any

from django.apps import apps
from django.db.models import Count, Q, Sum
from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.api.errors import invalid
from riskapp.api.parsers import TooLargeError
from riskapp.attachments.models import Attachment, Content
from riskapp.engine.problems import quoted
from riskapp.projects.roles import Right
from riskapp.projects.writes import writing
from riskapp.studies.rows import row_models

MAX_BYTES = 25_000_000
MAX_PROJECT_BYTES = 2_000_000_000
MAX_ON_A_ROW = 100
_LONGEST_STEM, _LONGEST_SUFFIX = 200, 20


def refuse_large_file(size: int) -> None:
    if size > MAX_BYTES:
        raise TooLargeError(f"The file is larger than the limit of {MAX_BYTES // 1_000_000} MB.")


def plain_name(sent: str) -> str:
    """One line with no folder, and with nothing unseen, such as a mark that reverses how the ending reads."""
    words = unicodedata.normalize("NFC", sent).replace("\\", "/").rpartition("/")[2].split()
    name = PurePosixPath("".join(filter(str.isprintable, " ".join(words))).strip(". ") or "file")
    return name.stem[:_LONGEST_STEM] + name.suffix[:_LONGEST_SUFFIX]


def _holder_type(collection: str) -> tuple[Any, str]:
    """With its noun. One that is not of the study is in an app above this one."""
    if model := row_models().get(collection):
        return model, model.item_type.noun
    other: Any = next(each for each in apps.get_models() if getattr(each, "collection", None) == collection)
    return other, other.noun


def attach(*, user: User, project_id: int, collection: str, row: int, name: str, content: bytes) -> Attachment:
    refuse_large_file(len(content))
    name, digest = plain_name(name), hashlib.sha256(content).hexdigest()
    if not content:
        raise invalid(f"The file {quoted(name)} is empty.", field="file")
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        model, noun = _holder_type(collection)
        if not (holder := model._default_manager.filter(project=write.project, pk=row).first()):
            raise invalid(f"This project has no {noun} with the id {row}. It may have been deleted.", field="row")
        held = Attachment.objects.filter(project=write.project).aggregate(
            bytes=Sum("size", default=0), here=Count("pk", filter=Q(row_collection=collection, row=row))
        )
        if held["here"] >= MAX_ON_A_ROW:
            raise invalid(f"This {noun} has reached the limit of {MAX_ON_A_ROW} files.", field="file")
        if held["bytes"] + len(content) > MAX_PROJECT_BYTES:
            raise TooLargeError(f"The project's files would pass their limit of {MAX_PROJECT_BYTES / 1e9:g} GB.")
        attachment = Attachment(
            project=write.project,
            row_collection=collection,
            row=row,
            item=holder.identify()[0],
            name=name,
            size=len(content),
            sha256=digest,
            added_by=user,
            added_at=write.at,
        )
        write.create([attachment])
        Content.objects.create(attachment=attachment, data=content)
    return attachment


def remove_attachment(*, user: User, project_id: int, attachment_id: int) -> None:
    """The content goes for good. The history keeps the name, the size and the digest."""
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        write.delete_all([get_object_or_404(Attachment, project=write.project, pk=attachment_id)])

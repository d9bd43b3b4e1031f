"""Importing a register: all of it or nothing, as it was previewed, and once however often it is sent."""

import hashlib
import json
import secrets
from pathlib import PurePath
from typing import Any

from django.db import transaction

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError, invalid
from riskapp.engine import Problem, Study, StudyError
from riskapp.engine.study.document import Settings
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.scales import Matrix
from riskapp.formats.conversion import Conversion, Corrections, Source, convert, read_source, show
from riskapp.formats.conversion.entries import as_name
from riskapp.formats.export.snapshot import Snapshot
from riskapp.formats.files import File
from riskapp.formats.registers.plan import Plan
from riskapp.projects.models import Project, Receipt
from riskapp.projects.roles import Right
from riskapp.projects.services import founding
from riskapp.projects.writes import Write, writing
from riskapp.spreadsheets.bodies import ImportedRegister, RegisterPreview
from riskapp.spreadsheets.snapshots import earlier_risks, snapshot_of
from riskapp.studies.bodies import Create, Edit, Update
from riskapp.studies.editing import apply_edits

_last_read: dict[tuple[str, bytes, str, str], Source] = {}


def preview_import(*, project: Project, file: File, corrections: Corrections) -> RegisterPreview:
    return _preview(_into(project, _read(project, file, corrections), corrections))


def import_register(
    *, user: User, project: Project, file: File, corrections: Corrections, token: str
) -> ImportedRegister:
    source = _read(project, file, corrections)  # Before the write, which keeps all others waiting.
    with writing(Right.EDIT, user=user, project_id=project.pk) as write:
        if receipt := write.receipt(token):
            return ImportedRegister.model_validate(receipt)
        return _land(write, _into(write.project, source, corrections), token)


def preview_new_project(
    *, user: User, file: File, corrections: Corrections, settings: dict[str, Any]
) -> RegisterPreview:
    return _preview(_into_nothing(user, file, corrections, settings))


def import_new_project(
    *, user: User, file: File, corrections: Corrections, settings: dict[str, Any], token: str
) -> ImportedRegister:
    conversion = _into_nothing(user, file, corrections, settings)
    with transaction.atomic():
        # There is no project yet whose lock could keep two copies of one request apart.
        User.objects.select_for_update(no_key=True).get(pk=user.pk)
        if receipt := Receipt.objects.filter(project__members__user=user, user=user, key=token).first():
            return parse_part(ImportedRegister, receipt.outcome)
        with founding(user=user, settings=conversion.translator.snapshot.study) as write:
            return _land(write, conversion, token)


def _read(project: Project, file: File, corrections: Corrections) -> Source:
    return _source(file, corrections.plan, parse_part(Settings, project.settings()).matrix)


def _source(file: File, plan: Plan, matrix: Matrix) -> Source:
    """The last reading is kept, since an import mostly follows its preview at once."""
    key = file.name, hashlib.sha256(file.content).digest(), plan.model_dump_json(), matrix.model_dump_json()
    if (source := _last_read.get(key)) is None:
        _last_read.clear()
        source = _last_read[key] = read_source(file, plan, matrix)
    return source


def _into(project: Project, source: Source, corrections: Corrections) -> Conversion:
    snapshot = snapshot_of(project)
    return convert(source, snapshot, corrections, earlier_risks(project, snapshot, source.stamps().values()))


def _into_nothing(user: User, file: File, corrections: Corrections, settings: dict[str, Any]) -> Conversion:
    """The new project has the file's name and currency, unless the settings say otherwise."""
    given = parse_part(Settings, settings)
    source = _source(file, corrections.plan, given.matrix)
    proposed = {"name": as_name(PurePath(file.name).stem), "currency": source.currency()}
    study = parse_part(Study, {name: value for name, value in proposed.items() if value} | settings)
    return convert(source, Snapshot(study, {user.email: user.name}), corrections)


def _preview(conversion: Conversion) -> RegisterPreview:
    token = f"{secrets.token_hex(8)}-{_digest(conversion)}"
    name = conversion.translator.snapshot.study.name
    return RegisterPreview(**dict(show(conversion)), token=token, project_name=name)


def _digest(conversion: Conversion) -> str:
    """Of what the import would change, from what, and what its classes and amounts mean. Other edits leave it."""
    study = conversion.translator.snapshot.study
    changes = [(outcome.after["name"], outcome.differences()) for outcome, _ in conversion.changed]
    scales = study.matrix.model_dump(exclude={"levels", "cells"})
    whole = json.dumps([study.currency, scales, changes], sort_keys=True)
    return hashlib.sha256(whole.encode()).hexdigest()[:32]


def _land(write: Write, conversion: Conversion, token: str) -> ImportedRegister:
    if token.rpartition("-")[2] != _digest(conversion):
        cause = "The project, the file or the corrections have changed since the preview"
        raise ConflictError(f"{cause}, so the import would not be what it showed. Nothing was imported.")
    if waiting := [question for question in conversion.questions if question.blocks]:
        raise StudyError(
            Problem(severity="invalid", message=f"A question is open. {question.message}", field=question.setting)
            for question in waiting
        )
    if not conversion.outcomes:
        raise invalid("The file has no risks to import.", field="file")
    apply_edits(write, _edits(conversion))
    imported = ImportedRegister(project=write.project.pk, counts=conversion.counts)
    write.keep_receipt(token, imported.model_dump())
    _last_read.clear()
    return imported


def _edits(conversion: Conversion) -> list[Edit]:
    stamps = conversion.translator.snapshot.stamps
    edits: list[Edit] = [
        Create(action="create", collection="extra_columns", values=column.model_dump(mode="json"))
        for column in conversion.new_columns
    ]
    for outcome, fields in conversion.changed:
        if outcome.before:
            _, row, revision = stamps[outcome.before["name"]]
            edits.append(Update(action="update", collection="risks", id=row, revision=revision, values=fields))
        else:
            edits.append(Create(action="create", collection="risks", values=fields))
    return edits

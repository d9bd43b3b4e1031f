"""A baseline as one zip archive: its files, and a manifest that holds the checksum of each."""

import hashlib
import io
import platform
import zipfile
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from importlib.metadata import version
from pathlib import PurePosixPath
from typing import Literal

from pydantic import Field

from riskapp import __version__
from riskapp.engine import Result, Study, StudyError
from riskapp.engine.problems import quoted
from riskapp.engine.study.items import Part
from riskapp.engine.study.parsing import parse_part, require_format
from riskapp.formats.files import File, check_size, in_file
from riskapp.formats.study_json import read_json, read_study, write_json
from riskapp.formats.zips import parts_of

MANIFEST = "manifest.json"
FILES = STUDY, RESULT, AUTHORSHIP, REPORT = "study.json", "result.json", "authorship.json", "report.pdf"
_VERSION = 1
_DAMAGED = "It is not a zip archive, or it is damaged or cut short. Download the baseline again."


class Build(Part):
    """What decides the trials that a seed gives."""

    riskapp: str
    numpy: str
    scipy: str
    numba: str
    python: str
    machine: str

    @classmethod
    def here(cls) -> "Build":
        libraries = {name: version(name) for name in ("numpy", "scipy", "numba")}
        return cls(riskapp=__version__, python=platform.python_version(), machine=platform.machine(), **libraries)


class Issue(Part):
    project: str
    number: int
    name: str
    note: str
    issued_by: str
    issued_at: datetime
    run: int = Field(description="The run's number.")
    revision: int = Field(description="The project's, when the run froze its study.")
    build: Build


class Manifest(Issue):
    format: Literal["riskapp-baseline"] = "riskapp-baseline"
    version: Literal[1] = 1
    files: dict[str, str] = Field(description="The SHA-256 of each other file.")


def checksum(content: bytes) -> str:
    """Of the manifest it is the baseline's fingerprint, which so covers every file."""
    return hashlib.sha256(content).hexdigest()


def write_manifest(issue: Issue, files: Mapping[str, bytes]) -> bytes:
    manifest = Manifest(**dict(issue), files={name: checksum(content) for name, content in files.items()})
    return write_json({"format": manifest.format, "version": manifest.version} | manifest.model_dump(mode="json"))


def write_archive(manifest: bytes, files: Mapping[str, bytes], issued_at: datetime) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in {MANIFEST: manifest, **files}.items():
            entry = zipfile.ZipInfo(name, issued_at.timetuple()[:6])
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


@dataclass(frozen=True)
class Archive:
    manifest: Manifest
    files: Mapping[str, bytes]
    alterations: list[str]  # Each way in which the files are not those of the manifest.

    @property
    def fingerprint(self) -> str:
        return checksum(self.files[MANIFEST])

    def study(self) -> Study:
        try:
            return read_study(self._file(STUDY))
        except StudyError as error:
            raise in_file(STUDY, error.problems) from None

    def result(self) -> Result:
        try:
            return parse_part(Result, read_json(self._file(RESULT)))
        except StudyError as error:
            raise in_file(RESULT, error.problems) from None

    def _file(self, name: str) -> bytes:
        if name not in self.files:
            raise StudyError.because("It is not in the archive.")
        return self.files[name]


def read_archive(file: File) -> Archive:
    """It may have been unpacked and packed again, in a folder."""
    check_size(file)
    try:
        parts = [part for part in parts_of(file.content, if_damaged=_DAMAGED) if not _is_litter(part[0])]
        manifests = [name for name, _ in parts if PurePosixPath(name).name == MANIFEST]
        if not manifests:
            raise StudyError.because(f"It has no {MANIFEST}, so it is not a baseline's archive.")
        folder = min(manifests, key=len).removesuffix(MANIFEST)
        parts = [(name.removeprefix(folder), content) for name, content in parts]
        files = dict(parts)
        manifest = _manifest(files[MANIFEST])
    except StudyError as error:
        raise in_file(file.name, error.problems) from None
    repeated = [name for name, count in Counter(name for name, _ in parts).items() if count > 1]
    twice = [f"{quoted(name)} is in the archive more than once." for name in repeated]
    return Archive(manifest, files, [*twice, *_alterations(manifest, files)])


def _is_litter(name: str) -> bool:
    path = PurePosixPath(name)
    return name.endswith("/") or "__MACOSX" in path.parts or path.name in {".DS_Store", "Thumbs.db"}


def _manifest(content: bytes) -> Manifest:
    try:
        require_format(data := read_json(content), noun="manifest", mark="riskapp-baseline", latest=_VERSION)
        return parse_part(Manifest, data)
    except StudyError as error:
        raise in_file(MANIFEST, error.problems) from None


def _alterations(manifest: Manifest, files: Mapping[str, bytes]) -> list[str]:
    found = []
    for name in dict.fromkeys([*FILES, *manifest.files, *files]):
        if name not in files:
            found.append(f"{quoted(name)} is missing.")
        elif name not in {MANIFEST, *manifest.files}:
            found.append(f"{quoted(name)} is not in the manifest.")
        elif name != MANIFEST and checksum(files[name]) != manifest.files[name]:
            found.append(f"{quoted(name)} is not the file that was issued: its checksum differs.")
    return found

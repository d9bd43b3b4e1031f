"""A file that a user brought, what was read from it, and what can be wrong with it."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from riskapp.engine import Problem, Study, StudyError

MAX_FILE_BYTES = 50_000_000

# The file that each item came from, with its line where that is known, by collection and name.
Origins = Mapping[tuple[str | None, str | None], str]


class File(NamedTuple):
    name: str
    content: bytes


class Export(NamedTuple):
    """A file, and all that the format cannot hold of the study."""

    content: bytes
    warnings: tuple[Problem, ...]


@dataclass(frozen=True)
class Reading:
    """A study, where each of its items came from, and all that was not understood or was changed on the way in."""

    study: Study
    file_names: list[str]
    origins: Origins
    warnings: tuple[Problem, ...] = ()

    def located(self, problems: Iterable[Problem]) -> StudyError:
        """Problems that were found later, each told with its place in the files."""
        return located(problems, self.origins, self.file_names)


def plain_name(path: str) -> str:
    """What a file is found by: its name without folders, whatever the case."""
    return unicodedata.normalize("NFC", re.split(r"[/\\]", path)[-1].strip()).casefold()


def check_size(file: File) -> None:
    if len(file.content) > MAX_FILE_BYTES:
        cause = f"The file is larger than the limit of {MAX_FILE_BYTES // 1_000_000} MB."
        raise in_file(file.name, StudyError.because(cause).problems)
    if not file.content.strip():
        raise in_file(file.name, StudyError.because("The file is empty.").problems)


def in_file(name: str, problems: Iterable[Problem]) -> StudyError:
    """The same problems, with each message beginning with the file's name."""
    return StudyError(problem.model_copy(update={"message": f"{name}: {problem.message}"}) for problem in problems)


def located(problems: Iterable[Problem], origins: Origins, file_names: Iterable[str]) -> StudyError:
    everywhere = ", ".join(file_names)
    return StudyError(
        in_file(origins.get((problem.collection, problem.item), everywhere), [problem]).problems[0]
        for problem in problems
    )

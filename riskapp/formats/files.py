"""A file that a user brought, and what can be wrong with it."""

from collections.abc import Iterable
from typing import NamedTuple

from riskapp.engine import Problem, StudyError

MAX_FILE_BYTES = 50_000_000


class File(NamedTuple):
    name: str
    content: bytes


def in_file(name: str, problems: Iterable[Problem]) -> StudyError:
    """The same problems, with each message beginning with the file's name."""
    return StudyError(problem.model_copy(update={"message": f"{name}: {problem.message}"}) for problem in problems)

"""What a file of answers holds, and the checks that are the same for every format."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from riskapp.engine import Problem, StudyError
from riskapp.engine.experts.questions import MAX_EXPERTS, MAX_QUESTIONS, Query, Reason
from riskapp.engine.problems import quoted
from riskapp.engine.study.fields import Name
from riskapp.engine.study.items import Part
from riskapp.engine.study.parsing import MAX_PROBLEMS, parse_part
from riskapp.engine.study.quantities import MAX_LEVELS


class Given(Part):
    expert: Name
    values: tuple[float, ...] | None  # None if they skipped the question.
    reason: Reason = ""


@dataclass
class Asked:
    query: Query
    parameter: str  # What the file calls it, which may be a parameter's name.
    answers: dict[str, Given] = field(default_factory=dict)


@dataclass
class Answers:
    levels: Sequence[float] = ()
    experts: list[str] = field(default_factory=list)
    questions: list[Asked] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _problems: list[Problem] = field(default_factory=list)

    @contextmanager
    def at(self, place: str) -> Iterator[None]:
        """Notes a fault with its place and goes on, so that a file's faults are all told at once."""
        try:
            yield
        except ValueError as error:
            cause = str(error).removeprefix("The input: ").rstrip(".")
            self._problems.append(Problem(severity="invalid", message=f"{place}: {cause}."))
        for count, limit, noun in (
            (len(self.experts), MAX_EXPERTS, "experts"),
            (len(self.questions), MAX_QUESTIONS, "questions"),
        ):
            if count > limit:
                raise StudyError.because(f"{place}: a round has at most {limit} {noun}.")
        if len(self._problems) >= MAX_PROBLEMS:
            self.require_sound()

    def require_sound(self) -> None:
        if self._problems:
            raise StudyError(self._problems)

    def set_levels(self, levels: Sequence[float]) -> None:
        if not 2 <= len(levels) <= MAX_LEVELS or any(high <= low for low, high in pairwise((0, *levels, 1))):
            raise ValueError(f"it needs 2 to {MAX_LEVELS} different quantiles between 0 and 100 %, in rising order")
        self.levels = levels

    def ask(self, parameter: str, **fields: Any) -> Asked:
        self.questions.append(Asked(parse_part(Query, fields), parameter))
        return self.questions[-1]

    def give(self, asked: Asked, expert: str, values: Sequence[float] | None, reason: str = "") -> None:
        given = parse_part(Given, {"expert": expert, "values": values, "reason": reason})
        if given.expert in asked.answers:
            raise ValueError(f"{quoted(expert)} has answered {quoted(asked.query.text)} already")
        if values is not None:
            asked.query.require_answer(values, self.levels)
        if given.expert not in self.experts:
            self.experts.append(given.expert)
        asked.answers[given.expert] = given

    def finished(self, file_name: str) -> "Answers":
        self.require_sound()
        if not any(given.values for asked in self.questions for given in asked.answers.values()):
            raise StudyError.because(f"{file_name}: It holds no answers.")
        return self

"""What the reader has to say about a file, and where in it."""

from collections import defaultdict

from riskapp.engine import Problem
from riskapp.engine.problems import Severity, quoted
from riskapp.formats.open_psa.carried import Element

MOST_OF_A_KIND = 10


class ElementError(Exception):
    """An element cannot be read without a guess that might change a number."""

    def __init__(self, element: Element, message: str) -> None:
        super().__init__(message)
        self.element = element


class Report:
    def __init__(self) -> None:
        self.file_names: dict[Element, str] = {}  # By root element.
        self._warnings: dict[str, dict[Element, tuple[str, ...]]] = defaultdict(dict)

    def place(self, element: Element) -> str:
        return f"{self.file_names[element.getroottree().getroot()]}, line {element.sourceline}"

    def problem(self, element: Element, message: str, severity: Severity = "invalid") -> Problem:
        return Problem(severity=severity, message=f"{self.place(element)}: {message}")

    def warn(self, element: Element, template: str, *names: str) -> None:
        """The names are quoted into the template. Warnings of one template are of one kind."""
        self._warnings[template][element] = names

    @property
    def warnings(self) -> tuple[Problem, ...]:
        """The first few of each kind, and a count of the others."""
        problems = []
        for template, cases in self._warnings.items():
            for number, (element, names) in enumerate(list(cases.items())[:MOST_OF_A_KIND], start=1):
                message = template.format(*map(quoted, names))
                if number == MOST_OF_A_KIND < len(cases):
                    message += f" The same holds in {len(cases) - number} more places."
                problems.append(self.problem(element, message, "warning"))
        return tuple(problems)

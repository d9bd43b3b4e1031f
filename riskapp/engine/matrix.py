"""The risk matrix: a look-up table over classes of likelihood and loss."""

from bisect import bisect_right

from pydantic import Field

from riskapp.engine.study.items import Part
from riskapp.engine.study.risks import ClassConsequence, ClassLikelihood, Risk

# Rounding must not drop a value that is on a bound, such as 0.7 - 0.4, into the class below.
_ON_A_BOUND = 1 + 1e-12


class Scale(Part):
    classes: tuple[str, ...] = Field(description="The classes' names, from the lowest.")
    bounds: tuple[float, ...] = Field(description="Between the classes. A value on a bound is in the higher class.")

    def classify(self, value: float) -> int:
        """The class of a value, from 1."""
        return bisect_right(self.bounds, value * _ON_A_BOUND) + 1


class Placement(Part):
    """Where one risk lies in the matrix."""

    risk: str
    likelihood: int
    consequence: int
    level: str
    computed: bool = Field(description="Both classes follow from numbers. Otherwise at least one was judged.")


class Matrix(Part):
    likelihood: Scale = Field(description="Over the expected number of events during the works.")
    consequence: Scale = Field(description="Over the mean loss of one event.")
    levels: tuple[str, ...] = Field(description="From the lowest.")
    cells: tuple[tuple[str, ...], ...] = Field(description="The level for each likelihood class, then each loss class.")

    def place(self, risk: Risk, *, count: float | None = None, mean_damage: float | None = None) -> Placement | None:
        """Place a risk by its classes, or by its figures where it has numbers. None if either is lacking."""
        row = None if count is None else self.likelihood.classify(count)
        column = None if mean_damage is None or mean_damage < 0 else self.consequence.classify(mean_damage)
        computed = True
        if isinstance(risk.likelihood, ClassLikelihood):
            row, computed = risk.likelihood.value, False
        if isinstance(risk.consequence, ClassConsequence):
            column, computed = risk.consequence.cost, False
        if row is None or column is None or risk.likelihood is None or risk.consequence is None:
            return None
        level = self.cells[row - 1][column - 1]
        return Placement(risk=risk.name, likelihood=row, consequence=column, level=level, computed=computed)


_LEVELS = Scale(classes=("negligible", "acceptable", "unwanted", "unacceptable"), bounds=(4, 6, 8))

CONSTRUCTION_MATRIX = Matrix(
    likelihood=Scale(
        classes=("Very unlikely", "Unlikely", "Occasional", "Likely", "Very likely"),
        bounds=(0.0003, 0.003, 0.03, 0.3),
    ),
    consequence=Scale(
        classes=("Insignificant", "Considerable", "Serious", "Severe", "Disastrous"),
        bounds=(3e4, 3e5, 3e6, 3e7),
    ),
    levels=_LEVELS.classes,
    cells=tuple(
        tuple(_LEVELS.classes[_LEVELS.classify(row + column) - 1] for column in range(1, 6)) for row in range(1, 6)
    ),
)

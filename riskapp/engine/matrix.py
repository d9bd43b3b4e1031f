"""Where a risk lies in the matrix, before and after measures. Each side is placed by its number, or else its class."""

from collections.abc import Collection

from pydantic import Field

from riskapp.engine.magnitudes import Magnitudes
from riskapp.engine.study.assessments import ClassLikelihood, Consequence, Likelihood, scales_of
from riskapp.engine.study.items import Part
from riskapp.engine.study.risks import Risk
from riskapp.engine.study.scales import CONSEQUENCE_SCALES, ConsequenceScale, Matrix


class Placement(Part):
    """One assessment of a risk in the matrix. What is not assessed, or waits for a run, is null or left out."""

    likelihood: int | None = Field(description="Its class, from 1 for the lowest.")
    classes: dict[ConsequenceScale, int] = Field(description="Its class on each consequence scale.")
    consequence: int | None = Field(description="Of those, the one that gives the highest level.")
    level: str | None = Field(description="An opportunity has none.")
    judged: list[ConsequenceScale] = Field(description="The scales whose class was judged, and follows from no number.")
    computed: bool = Field(description="Both `likelihood` and `consequence` follow from numbers.")
    magnitudes: Magnitudes | None = Field(description="Null if it has no numbers.")


class Rating(Part):
    risk: str
    opportunity: bool = Field(description="It is placed by the size of its gain.")
    before: Placement
    after: Placement | None = Field(description="Null if it is not assessed after measures.")


def rate(
    risk: Risk,
    matrix: Matrix,
    before: Magnitudes | None = None,
    after: Magnitudes | None = None,
    *,
    measured: bool = False,
) -> Rating:
    """``before`` holds the numbers of the risk, and ``after`` those of ``risk.after_measures()``.

    A risk is ``measured`` if a measure that is taken changes one of its inputs.
    """
    # Where there are amounts their sign decides, so that a mark cannot take a loss out of the matrix.
    opportunity = before.is_gain if before and (before.cost or before.delay or before.people) else risk.opportunity
    classes = risk.consequence.classes if risk.consequence else {}
    first = _place(matrix, risk.likelihood, classes, before, opportunity)
    if not (risk.is_reassessed or measured):
        return Rating(risk=risk.name, opportunity=opportunity, before=first, after=None)
    own = risk.consequence_after.classes if risk.consequence_after else {}
    likelihood = risk.likelihood_after or risk.likelihood
    overruled = _overruled(risk.consequence_after, after)
    second = _place(matrix, likelihood, classes | own, after, opportunity, overruled=overruled)
    return Rating(risk=risk.name, opportunity=opportunity, before=first, after=second)


def _overruled(consequence: Consequence | None, numbers: Magnitudes | None) -> set[ConsequenceScale]:
    """The scales that were judged again after measures, where the only numbers are those from before."""
    if consequence is None or numbers is None or consequence.kind == "event_tree":
        return set()
    return consequence.classes.keys() - (scales_of(consequence.damage) if consequence.kind == "amount" else set())


def _place(
    matrix: Matrix,
    likelihood: Likelihood | None,
    classes: dict[ConsequenceScale, int],
    numbers: Magnitudes | None,
    opportunity: bool,
    overruled: Collection[ConsequenceScale] = (),
) -> Placement:
    row = likelihood.value if isinstance(likelihood, ClassLikelihood) else None
    is_counted = False
    if likelihood and row is None and numbers and numbers.expected_count is not None and numbers.basis == matrix.basis:
        row, is_counted = matrix.likelihood.classify(numbers.expected_count), True
    measured = {
        scale: matrix.scale(scale).classify(max(-size if opportunity and numbers.is_gain else size, 0))
        for scale in (CONSEQUENCE_SCALES if numbers else ())
        if numbers and (size := getattr(numbers, scale)) is not None and scale not in overruled
    }
    columns = classes | measured
    cells = matrix.cells[row - 1] if row and not opportunity else None
    worst = next(iter(columns), None)
    if len(columns) > 1:
        ranks = {scale: matrix.rank(cells[column - 1]) if cells else 0 for scale, column in columns.items()}
        worst = max(columns, key=lambda scale: (ranks[scale], columns[scale], scale in measured))
    return Placement(
        likelihood=row,
        classes={scale: columns[scale] for scale in CONSEQUENCE_SCALES if scale in columns},
        consequence=columns[worst] if worst else None,
        level=cells[columns[worst] - 1] if cells and worst else None,
        judged=[scale for scale in classes if scale not in measured],
        computed=is_counted and worst in measured,
        magnitudes=numbers,
    )

"""An FN curve against the project's criterion lines, and the risk to one person."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

import numpy as np
from pydantic import Field

from riskapp.engine.study.criteria import Criteria, ExposureUnit, FnLine, LineBasis
from riskapp.engine.study.items import Part
from riskapp.engine.study.scales import Basis

Zone = Literal["intolerable", "alarp", "tolerable", "not_negligible", "negligible", "undecided"]

_BASES: dict[LineBasis, str] = {
    "project": "for the whole works",
    "per_year": "per year",
    "per_km": "per km of the works",
    "per_km_year": "per km and year",
}
# A curve that lies on a line does not cross it by a rounding error.
_ON_THE_LINE = 1 + 1e-12


class LineVerdict(Part):
    name: str
    limit: Literal["upper", "lower"]
    slope: float
    smallest_n: int
    constant: float | None = Field(default=None, description="On the curve's basis. Null if the line is refused.")
    refusal: str | None = Field(default=None, description="What is missing to convert it.")
    crossed: list[tuple[int, int]] = Field(default=[], description="Each run of N in which the curve is above it.")
    worst_n: int | None = Field(default=None, description="Where the curve is highest in relation to the line.")
    worst_ratio: float | None = Field(default=None, description="The curve over the line there.")


class FnVerdict(Part):
    zone: Zone = Field(
        description="`tolerable` is below upper lines with no lower one, and `not_negligible` the reverse."
    )
    sentence: str
    lines: list[LineVerdict]


class IndividualRisk(Part):
    unit: ExposureUnit
    value: float | None = Field(default=None, description="The expected deaths for one unit. Null if it is refused.")
    limit: float | None = None
    within_limit: bool | None = None
    refusal: str | None = None


class _NotConvertibleError(Exception):
    """Its words continue a sentence about what cannot be converted."""


def _factor(given: LineBasis, wanted: Basis, criteria: Criteria) -> float:
    """What a frequency on one basis is multiplied by, to be on the other."""
    per_km = given in {"per_km", "per_km_year"}
    years = (given in {"per_year", "per_km_year"}) - (wanted == "per_year")  # The power of the duration.
    needs = {"length": per_km and not criteria.length, "duration": years and not criteria.years}
    if lacking := [what for what, lacks in needs.items() if lacks]:
        advice = f"State the {' and the '.join(lacking)} to convert it"
        raise _NotConvertibleError(f"is {_BASES[given]}, and the figures are {_BASES[wanted]}. {advice}")
    return ((criteria.length or 0) / 1000 if per_km else 1) * (criteria.years or 1.0) ** years


def _against(line: FnLine, curve: Sequence[tuple[int, float]], basis: Basis, criteria: Criteria) -> LineVerdict:
    known = LineVerdict(name=line.name, limit=line.limit, slope=line.slope, smallest_n=line.smallest_n)
    try:
        constant = line.constant * _factor(line.basis, basis, criteria)
    except _NotConvertibleError as error:
        return known.model_copy(update={"refusal": f"“{line.name}” {error}."})
    corners, frequencies = np.array(curve).reshape(-1, 2).T
    deaths = np.arange(line.smallest_n, int(corners.max(initial=0)) + 1)
    if not deaths.size:
        return known.model_copy(update={"constant": constant})
    ratios = frequencies[np.searchsorted(corners, deaths)] * deaths.astype(float) ** line.slope / constant
    edges = np.flatnonzero(np.diff(np.pad(ratios > _ON_THE_LINE, 1))) + line.smallest_n
    found = {
        "constant": constant,
        "crossed": [(first, after - 1) for first, after in pairwise(edges.tolist())][::2],
        "worst_n": int(deaths[ratios.argmax()]),
        "worst_ratio": float(ratios.max()),
    }
    return known.model_copy(update=found)


def fn_verdict(
    curve: Sequence[tuple[int, float]], basis: Basis, criteria: Criteria, *, exact: bool
) -> FnVerdict | None:
    """None without a line. A curve that is not exact is an upper bound, which proves only that a line is met."""
    if not criteria.lines:
        return None
    lines = [_against(line, curve, basis, criteria) for line in criteria.lines]
    zone, sentence = _zone(lines, exact=exact) if curve else ("undecided", "No verdict: no outcome gives deaths.")
    return FnVerdict(zone=zone, sentence=sentence, lines=lines)


def _zone(lines: list[LineVerdict], *, exact: bool) -> tuple[Zone, str]:
    upper, lower = ([line for line in lines if line.limit == limit] for limit in ("upper", "lower"))
    refusals = [line.refusal for line in lines if line.refusal]
    if crossing := _crossing(upper):
        if exact:
            return "intolerable", f"Intolerable: the curve {crossing}."
        return "undecided", f"No verdict: only an upper bound of the curve is known, and it {crossing}."
    if refusals:
        return "undecided", f"No verdict: {refusals[0]}"
    if crossing := _crossing(lower):
        subject = "the curve" if exact else "the curve's upper bound"
        if upper:
            return "alarp", f"Tolerable if as low as reasonably practicable: {subject} {crossing}, but no upper line."
        return "not_negligible", f"Not negligible: {subject} {crossing}. There is no upper line."
    if lower:
        return "negligible", "Negligible: the curve crosses no line."
    return "tolerable", "Tolerable: the curve crosses no line."


def _crossing(lines: list[LineVerdict]) -> str | None:
    line = min((each for each in lines if each.crossed), key=lambda each: each.crossed[0], default=None)
    return f"crosses “{line.name}” at N = {line.crossed[0][0]:,}" if line else None


def individual_risk(deaths: float, basis: Basis, criteria: Criteria) -> IndividualRisk | None:
    """The expected deaths over the exposure. It is a mean over all who are exposed."""
    if (exposure := criteria.exposure) is None:
        return None
    try:
        value = deaths / (exposure.amount * _factor(exposure.basis, basis, criteria))
    except _NotConvertibleError as error:
        return IndividualRisk(unit=exposure.unit, limit=exposure.limit, refusal=f"The exposure {error}.")
    within = None if exposure.limit is None else bool(value <= exposure.limit * _ON_THE_LINE)
    return IndividualRisk(unit=exposure.unit, value=value, limit=exposure.limit, within_limit=within)

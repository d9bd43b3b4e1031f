"""The figures of an FMECA worksheet (Prívara, 3.4.1): risk priority numbers, criticality and single failures."""

from collections import defaultdict
from collections.abc import Sequence

from pydantic import Field

from riskapp.engine.study.document import Study
from riskapp.engine.study.fmeca import Element, FailureMode
from riskapp.engine.study.items import Part
from riskapp.engine.study.ranks import CATEGORIES, HOURS_A_YEAR, Category, RankTables

GRAVE: tuple[Category, ...] = ("I", "II")


class LineFigures(Part):
    """What follows from one line. A figure is null while a rank that it needs is missing."""

    name: str
    category: Category | None = Field(description="Of its severity. I is the worst.")
    per_year: float | None = Field(description="Its failure rate in a year of 8,760 hours.")
    rate_rank: int | None = Field(description="The occurrence rank of that frequency.")
    occurrence: int | None = Field(description="Its own rank, or else `rate_rank`.")
    rpn: int | None = Field(description="Severity × occurrence × detection.")


class CriticalityCell(Part):
    category: Category
    occurrence: int
    lines: list[str]


class ElementFigures(Part):
    """Over the lines of an element and of all below it."""

    name: str
    lines: int
    category: Category | None = Field(description="The worst.")
    rpn: int | None = Field(description="The highest.")


class Criticality(Part):
    lines: list[LineFigures] = Field(description="In the order of the study's `failure_modes`.")
    ranking: list[str] = Field(description="The lines that have an RPN, from the highest. Severity breaks a tie.")
    cells: list[CriticalityCell] = Field(description="The cells of the criticality matrix that hold a line.")
    single_failures: list[str] = Field(
        description="The lines of category I, then II, that are not marked redundant, each from the highest RPN."
    )
    elements: list[ElementFigures]


def criticality(study: Study) -> Criticality:
    """Of the study it reads the rank tables, the elements and the failure modes."""
    modes = study.failure_modes
    lines = [line_figures(mode, study.rank_tables) for mode in modes]
    ranked = sorted(zip(modes, lines, strict=True), key=lambda pair: (-(pair[1].rpn or 0), -(pair[0].severity or 0)))
    return Criticality(
        lines=lines,
        ranking=[line.name for _, line in ranked if line.rpn],
        cells=_cells(lines),
        single_failures=[
            line.name for category in GRAVE for mode, line in ranked if line.category == category and not mode.redundant
        ],
        elements=_element_figures(study.elements, modes, lines),
    )


def line_figures(mode: FailureMode, tables: RankTables) -> LineFigures:
    """RPN = S × O × D (equation 3.22)."""
    per_year = None if mode.failure_rate is None else mode.failure_rate * HOURS_A_YEAR
    rate_rank = None if per_year is None else tables.occurrence.rank(per_year)
    occurrence = mode.occurrence or rate_rank
    return LineFigures(
        name=mode.name,
        category=tables.severity.category(mode.severity) if mode.severity else None,
        per_year=per_year,
        rate_rank=rate_rank,
        occurrence=occurrence,
        rpn=mode.severity * occurrence * mode.detection if mode.severity and occurrence and mode.detection else None,
    )


def element_paths(elements: Sequence[Element]) -> dict[str, tuple[str, ...]]:
    """For each element's name, the titles from the top of the breakdown down to its own."""
    paths: dict[str, tuple[str, ...]] = {}
    for element in _from_the_top(elements):
        paths[element.name] = (*paths.get(element.parent or "", ()), element.label or element.name)
    return paths


def _from_the_top(elements: Sequence[Element]) -> list[Element]:
    """Each element after the one that it is part of."""
    parts = defaultdict(list)
    for element in elements:
        parts[element.parent].append(element)
    ordered = parts[None]
    for element in ordered:
        ordered += parts[element.name]
    return ordered


def _cells(lines: Sequence[LineFigures]) -> list[CriticalityCell]:
    cells = defaultdict(list)
    for line in lines:
        if line.category and line.occurrence:
            cells[line.category, line.occurrence].append(line.name)
    return [
        CriticalityCell(category=category, occurrence=occurrence, lines=cells[category, occurrence])
        for category, occurrence in sorted(cells, key=lambda cell: (CATEGORIES.index(cell[0]), -cell[1]))
    ]


def _element_figures(
    elements: Sequence[Element], modes: Sequence[FailureMode], lines: Sequence[LineFigures]
) -> list[ElementFigures]:
    shares: dict[str | None, list[tuple[int, Category | None, int | None]]] = defaultdict(list)
    for mode, line in zip(modes, lines, strict=True):
        shares[mode.element].append((1, line.category, line.rpn))
    figures = {}
    for element in reversed(_from_the_top(elements)):
        own = shares[element.name]
        count = sum(count for count, _, _ in own)
        worst = min((category for _, category, _ in own if category), key=CATEGORIES.index, default=None)
        highest = max((rpn for _, _, rpn in own if rpn), default=None)
        shares[element.parent].append((count, worst, highest))
        figures[element.name] = ElementFigures(name=element.name, lines=count, category=worst, rpn=highest)
    return [figures[element.name] for element in elements]

"""The expected figures of any rows of the register as they stand, and the rows that those figures lack."""

from collections import Counter
from collections.abc import Sequence
from math import fsum
from typing import Annotated, Any

from pydantic import Field, StrictInt

from riskapp.engine.magnitudes import Magnitudes
from riskapp.engine.study.items import Part
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.risks import LIVE, Risk
from riskapp.engine.study.scales import Basis
from riskapp.projects.bulk import read_all
from riskapp.projects.models import Project
from riskapp.register.ratings import Rater, last_run
from riskapp.studies.building import build_model, holding_still
from riskapp.studies.storing import LARGEST_ID, rows_of

_SIDES = ("likelihood", "consequence")
_READ = ("name", "status", "sections", "chainage", "opportunity", *_SIDES, *(f"{side}_after" for side in _SIDES))
_FIGURES = ("expected_loss", "expected_delay_days", "expected_fatalities")


class RegisterRows(Part):
    ids: tuple[Annotated[StrictInt, Field(ge=1, le=LARGEST_ID)], ...] | None = Field(
        default=None, description="Null means every risk. An id that no risk of the project has is passed over."
    )


class RegisterSum(Part):
    """A figure is null if none of the rows gives a number for it."""

    basis: Basis
    exact: bool = Field(description="If false, they are upper bounds.")
    expected_loss: float | None
    expected_delay_days: float | None
    expected_fatalities: float | None


class RegisterTotals(Part):
    """Each row is in one of `summed`, `only_classes`, `not_assessed`, `not_run` and `not_live`."""

    before: list[RegisterSum] = Field(description="One for each basis: figures a year are not added to others.")
    after: list[RegisterSum]
    run: int | None = Field(description="The id of the run that gave the figures of trees, if any row has one.")
    summed: int = 0
    only_classes: int = Field(default=0, description="Rows whose likelihood or consequence is only a class.")
    not_assessed: int = Field(default=0, description="Rows that lack a likelihood or a consequence.")
    not_run: int = Field(default=0, description="Rows whose numbers give no figure yet, such as a tree before a run.")
    not_live: int = Field(default=0, description="Rows that have occurred or are closed.")
    partly_judged: int = Field(default=0, description="Summed rows that have only a class on some scale.")
    as_before: int = Field(default=0, description="Summed rows that have no new numbers after measures.")
    only_after: int = Field(default=0, description="Summed rows that have figures only after measures.")


def add_up(project: Project, ids: Sequence[int] | None) -> RegisterTotals:
    with holding_still(project) as project:
        model, run, rows = build_model(project), last_run(project), rows_of(project, "risks")
        found = read_all(rows if ids is None else rows.filter(pk__among=ids), _READ)
    lacks = [_lack(row) for row in found]
    counts = Counter(lack for lack in lacks if lack)
    risks = [parse_part(Risk, row) for row, lack in zip(found, lacks, strict=True) if not lack]
    before, after, rater = [], [], Rater(model, run)
    for risk, rating in zip(risks, rater.rate(risks), strict=True):
        later = risk.after_measures()
        first, second = (
            _figures(risk, rating.before.magnitudes),
            _figures(later, (rating.after or rating.before).magnitudes),
        )
        # A row that is in the total before measures never drops out of the one after them.
        if not (last := second or first):
            counts["not_run"] += 1
            continue
        before += [first] if first else []
        after.append(last)
        counts.update(
            summed=1,
            partly_judged=bool(first and rating.before.judged),
            as_before=not (second and rater.is_changed(risk)),
            only_after=not first,
        )
    has_trees = any(risk.uses_trees or risk.after_measures().uses_trees for risk in risks)
    return RegisterTotals(before=_sums(before), after=_sums(after), run=run.pk if run and has_trees else None, **counts)


def _lack(row: dict[str, Any]) -> str | None:
    """Why the row can have no figures, which is seen without parsing it."""
    if row["status"] not in LIVE:
        return "not_live"
    kinds = [{given["kind"] for given in (row[side], row[f"{side}_after"]) if given} for side in _SIDES]
    return "not_assessed" if set() in kinds else "only_classes" if {"class"} in kinds else None


def _figures(risk: Risk, numbers: Magnitudes | None) -> Magnitudes | None:
    """The last run may hold figures of a side that has since become a class."""
    return numbers if risk.has_numbers and any(getattr(numbers, name, None) is not None for name in _FIGURES) else None


def _sums(rows: Sequence[Magnitudes]) -> list[RegisterSum]:
    def total(basis: Basis, name: str) -> float | None:
        values = [value for row in rows if row.basis == basis and (value := getattr(row, name)) is not None]
        return fsum(values) if values else None

    return [
        RegisterSum(
            basis=basis,
            exact=all(row.exact for row in rows if row.basis == basis),
            **{name: total(basis, name) for name in _FIGURES},
        )
        for basis in sorted({row.basis for row in rows})
    ]

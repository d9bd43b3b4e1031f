"""Whether a stored result is what its study gives."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from riskapp.engine.analysis import analyze
from riskapp.engine.boolean import Progress
from riskapp.engine.results import Result
from riskapp.engine.study.document import Study

TOLERANCE = 1e-9
STANDARD_ERRORS = 5
_LONGEST_BUDGET = 3600.0
_OF_THE_RUN = {"seconds", "engine_version", "options"}
_PROSE = {"warnings", "sentence", "refusal", "refused"}
_SAMPLED = {"loss", "simulation", "uncertainty", "fn_bands", "pml"}
_ERRORS = {"mean": "sampling_error", "tail_mean": "tail_mean_error", "value": "sampling_error"}


@dataclass(frozen=True)
class Mismatch:
    place: str
    stored: Any
    found: Any


@dataclass
class Recomputation:
    compared: int = 0  # Numbers.
    mismatches: list[Mismatch] = field(default_factory=list)
    caveats: set[str] = field(default_factory=set)  # Wherever less than equality was asked for.


def recompute(study: Study, stored: Result, *, same_build: bool, progress: Progress | None = None) -> Recomputation:
    """With the same releases of the engine and its libraries, one seed must give the very same trials."""
    options = stored.options.model_copy(update={"time_budget": min(10 * stored.options.time_budget, _LONGEST_BUDGET)})
    found = analyze(study, options, progress=progress)
    comparison = _Comparison(stored, found, same_build=same_build)
    comparison.walk("", *(each.model_dump(mode="json", exclude=_OF_THE_RUN) for each in (stored, found)))
    return comparison.outcome


def _was_cut_short(result: Result) -> bool:
    """What a budget leaves out depends on the machine's speed."""
    parts = *result.fault_trees, *result.event_trees, result.risk, result.after_measures, result.measures
    return any(part and not part.exact for part in parts) or any("budget" in each.message for each in result.warnings)


def _trials_of(result: Result) -> tuple[float, float] | None:
    """What tells one set of trials from another."""
    loss = result.risk.loss if result.risk else None
    return (loss.mean, loss.largest) if loss and loss.standard_deviation else None


def _is_sampled(key: str, value: Any) -> bool:
    return key in _SAMPLED and isinstance(value, dict) and bool(key != "pml" or value["percentile"])


def _is_number(value: Any) -> bool:
    return type(value) in {int, float}


class _Comparison:
    def __init__(self, stored: Result, found: Result, *, same_build: bool) -> None:
        self.outcome = Recomputation()
        self._is_cut = _was_cut_short(stored) or _was_cut_short(found)
        self._is_strict = same_build and not self._is_cut
        self._has_same_trials = _trials_of(stored) is not None and _trials_of(stored) == _trials_of(found)
        self._is_searched = bool(stored.measures and not stored.measures.proven)

    def walk(self, place: str, stored: Any, found: Any) -> None:
        if isinstance(stored, dict) and isinstance(found, dict):
            self._parts(place, stored, found)
        elif isinstance(stored, list) and isinstance(found, list) and len(stored) == len(found):
            for position, (old, new) in enumerate(zip(stored, found, strict=True)):
                name = old.get("name", old.get("top", position)) if isinstance(old, dict) else position
                self.walk(f"{place}[{name}]", old, new)
        elif _is_number(stored) and _is_number(found):
            self._require(place, stored, found, math.isclose(stored, found, rel_tol=TOLERANCE))
        elif stored != found:
            self.outcome.mismatches.append(Mismatch(place, stored, found))

    def _require(self, place: str, stored: Any, found: Any, holds: bool) -> None:
        self.outcome.compared += 1
        if not holds:
            self.outcome.mismatches.append(Mismatch(place, stored, found))

    def _parts(self, place: str, stored: dict[str, Any], found: dict[str, Any]) -> None:
        if stored.get("exact") is False or found.get("exact") is False:
            self._bounds(place, stored, found)
            return
        for key in stored | found if self._is_strict else stored:
            inner, old, new = f"{place}.{key}".lstrip("."), stored.get(key), found.get(key)
            if self._depends_on_time(inner):
                self.outcome.caveats.add("The search among measures was not proven, so its sets are not compared.")
            elif self._is_strict or old == new:
                self.walk(inner, old, new)
            elif old is None or key in _PROSE:
                continue
            elif not self._has_same_trials and _is_sampled(key, old):
                self._sampled(inner, old, new or {})
            else:
                self.walk(inner, old, new)

    def _depends_on_time(self, place: str) -> bool:
        searched = place == "alternatives" or place.endswith((".best", ".most_efficient", ".best_without"))
        return self._is_searched and (searched or place in {"measures.evaluated", "measures.proven"})

    def _bounds(self, place: str, stored: dict[str, Any], found: dict[str, Any]) -> None:
        self.outcome.caveats.add("Where a tree was too hard to solve exactly, only its bounds are compared.")
        for key in ("probability", "intensity", "expected_loss"):
            if _is_number(stored.get(key)) and _is_number(found.get(key)):
                old, new = (each.get("bounds") or [each[key]] * 2 for each in (stored, found))
                low, high = max(old[0], new[0]), min(old[1], new[1])
                high = min(high, stored[key])  # The figure itself is given as an upper bound.
                self._require(f"{place}.{key}", stored[key], found[key], low <= high + TOLERANCE * abs(high))
        if found.get("exact") and "expected_fatalities" in stored:
            deaths, true = stored["expected_fatalities"], found["expected_fatalities"]
            self._require(f"{place}.expected_fatalities", deaths, true, true <= deaths * (1 + TOLERANCE))
        for key in ("loss", "simulation", "pml"):
            if _is_sampled(key, stored.get(key)):
                self._sampled(f"{place}.{key}", stored[key], found.get(key) or {})

    def _sampled(self, place: str, stored: dict[str, Any], found: dict[str, Any]) -> None:
        cause = "the budget cut a run short" if self._is_cut else "this is another build than the one that issued it"
        self.outcome.caveats.add(
            f"The trials differ, since {cause}. Simulated means and percentiles are compared within {STANDARD_ERRORS} "
            "standard errors, and simulated curves and shares are not compared."
        )
        now = {name: estimate for name, *estimate in _estimates(place, found)}
        for name, value, error in _estimates(place, stored):
            # A stored error is not taken on trust: a large one would let any figure pass.
            new, new_error = now.get(name, (math.nan, 0.0))
            ratio = math.sqrt(max(found.get("trials", 1) / stored.get("trials", 1), 1))
            allowed = STANDARD_ERRORS * math.hypot(min(error, 10 * ratio * new_error), new_error) + 2e-3 * abs(new)
            self._require(name, value, new, abs(value - new) <= allowed)


def _estimates(place: str, fields: dict[str, Any]) -> Iterator[tuple[str, float, float]]:
    """Each figure that has a sampling error, with that."""
    for key, value in fields.items():
        if _is_number(fields.get(_ERRORS.get(key, ""))):
            yield f"{place}.{key}", value, fields[_ERRORS[key]]
        elif key == "percentile_errors":
            yield from ((f"{place}.percentiles.{at}", fields["percentiles"][at], each) for at, each in value.items())
        elif isinstance(value, dict):
            yield from _estimates(f"{place}.{key}", value)

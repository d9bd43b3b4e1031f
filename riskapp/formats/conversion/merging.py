"""Laying a row's values over the stored risk, so that the outcome is a valid risk and nothing is lost."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from riskapp.formats.conversion.entries import Entry, as_name
from riskapp.formats.conversion.extras import fit_extras
from riskapp.formats.export.flat import STAGES, Flat, is_empty

_ACCEPTANCE = ("acceptance.by", "acceptance.reason", "acceptance.on")


class Merged(NamedTuple):
    """``clashes`` are the keys that the file and the project have each changed in their own way."""

    flat: Flat
    clashes: set[str]


def merge(entry: Entry, stored: Flat, base: Flat, *, prefer_theirs: bool) -> Merged:
    """``base`` is the risk as the file's author saw it. What they left as it was stays as it is stored now."""
    fit_extras(entry)
    values = {key: None if is_empty(value) else value for key, value in entry.values.items()}
    changes = {key: value for key, value in values.items() if base.get(key) != value != stored.get(key)}
    clashes = {key for key in changes if stored.get(key) != base.get(key)}
    if prefer_theirs:
        changes = {key: value for key, value in changes.items() if key not in clashes}
    if not changes:
        return Merged(stored, clashes)
    flat = _without_empty(stored | changes)
    _complete(flat)
    for key, cause in _misfits(flat):
        if changes.get(key) is not None and key in entry.originals:
            entry.keep(entry.originals[key], cause)
            flat.pop(key)
            flat |= {key: stored[key]} if key in stored else {}
    # What is left has lost its place to the changes, as a class does to a number. The differences show it.
    for key, _ in _misfits(flat):
        del flat[key]
    _complete(flat)
    entry.values = {}
    fit_extras(entry)
    return Merged(flat | entry.values, clashes)


def _without_empty(flat: Flat) -> Flat:
    return {key: value for key, value in flat.items() if value is not None}


def _complete(flat: Flat) -> None:
    """Give a chainage both its ends and a number its unit."""
    if ends := [flat[key] for key in ("chainage.start", "chainage.end") if key in flat]:
        flat["chainage.start"], flat["chainage.end"] = min(ends), max(ends)
    if "acceptance.by" in flat:
        flat["acceptance.by"] = as_name(flat["acceptance.by"]) or "?"
    for stage in STAGES:
        if f"likelihood{stage}.value" in flat:
            flat.setdefault(f"likelihood{stage}.unit", "probability")
        else:
            flat.pop(f"likelihood{stage}.unit", None)


def _misfits(flat: Flat) -> Iterator[tuple[str, str]]:
    """Each key whose value cannot stand beside the others, and why. Each is looked at once the last is settled."""
    if "chainage.tube" in flat and "chainage.start" not in flat:
        yield "chainage.tube", "A tube needs a chainage."
    for stage in STAGES:
        yield from _assessment_misfits(flat, f"likelihood{stage}", f"consequence{stage}")
    unaccepted = "Accepting a risk needs a named person and a reason."
    if not all(key in flat for key in _ACCEPTANCE[:2]):
        yield from ((key, unaccepted) for key in _ACCEPTANCE if key in flat)
    if flat.get("response") == "accept" and "acceptance.by" not in flat:
        yield "response", unaccepted


def _assessment_misfits(flat: Flat, likelihood: str, consequence: str) -> Iterator[tuple[str, str]]:
    """A tree beats a number, and a number beats a class, so that an old file cannot undo a row's deepening."""
    top, number, judged = (f"{likelihood}.{part}" for part in ("top", "value", "class"))
    if number in flat:
        points, is_probability = _plain_points(flat[number]), flat.get(f"{likelihood}.unit") == "probability"
        if top in flat:
            yield number, "The risk's likelihood is a fault tree."
        elif min(points, default=0) < 0 or (is_probability and max(points, default=0) > 1):
            yield number, "A probability lies between 0 and 1." if is_probability else "It cannot be negative."
    if judged in flat and (top in flat or number in flat):
        yield judged, f"The risk's likelihood is a {'fault tree' if top in flat else 'number'}."
    if f"{consequence}.event_tree" in flat:
        for key in [key for key in flat if key.startswith(f"{consequence}.damage.")]:
            yield key, "The risk's consequence is an event tree."


def _plain_points(quantity: Any) -> list[float]:
    """The engine's own check judges formulas and the other laws."""
    points = [quantity.get(end) for end in ("minimum", "maximum")] if isinstance(quantity, dict) else [quantity]
    return [point for point in points if isinstance(point, float)]

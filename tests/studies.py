"""Short ways to write the studies that tests need."""

import itertools
import json
from pathlib import Path

import pytest

from riskapp.engine import Options, analyze, parse_study

ROOT = Path(__file__).resolve().parents[1]
CAVE_IN = ROOT / "riskapp" / "examples" / "cave-in.json"


def cave_in(*, measures=False):
    """Its measures keep the sections and inputs that they change from being deleted."""
    example = json.loads(CAVE_IN.read_text(encoding="utf-8"))
    return {key: value for key, value in example.items() if measures or key != "measures"}


def document(**fields):
    return {"format": "riskapp-study", "version": 1, **fields}


def study(**fields):
    return parse_study(document(**fields))


def result(options=None, /, **fields):
    return analyze(study(**fields), Options(**options or {}))


def named(items, name):
    return next(item for item in items if item["name"] == name)


def conditions(**values):
    return [{"name": name, "value": value} for name, value in values.items()]


def initiators(unit="per_metre", **values):
    return [{"name": name, "kind": "initiator", "unit": unit, "value": value} for name, value in values.items()]


def gate(name, kind, *inputs, **more):
    return {"name": name, "kind": kind, "inputs": list(inputs), **more}


def tunnel(*chainages):
    """One tube cut at these chainages into sections S1, S2, ..."""
    sections = [
        {"name": f"S{number}", "tube": "T", "start": start, "end": end}
        for number, (start, end) in enumerate(itertools.pairwise(chainages), start=1)
    ]
    return {"tubes": [{"name": "T"}], "sections": sections}


def risk(name="R", *, top=None, count=None, event_tree=None, damage=None, **more):
    row = {"name": name}
    if top:
        row["likelihood"] = {"kind": "fault_tree", "top": top}
    if count is not None:
        row["likelihood"] = {"kind": "number", "value": count, "unit": more.pop("unit", "count")}
    if event_tree:
        row["consequence"] = {"kind": "event_tree", "event_tree": event_tree}
    if damage is not None:
        row["consequence"] = {"kind": "amount", "damage": damage}
    return row | more


def fork(name, *, partial=False, **branches):
    return {"name": name, "partial": partial, "branches": [{"name": key, **rest} for key, rest in branches.items()]}


def event_tree(name, *forks):
    return {"name": name, "forks": list(forks)}


def close(value, rel=1e-10):
    """With no absolute tolerance, which would take 0 for a small probability."""
    return pytest.approx(value, rel=rel, abs=0)

"""Matrices and judged risks to change them under."""

from hypothesis import strategies as st

from riskapp.matrices.presets import presets

SCALES = ("cost", "delay", "people", "environment")
PRESETS = {preset.name: preset.matrix.model_dump(mode="json") for preset in presets()}


def judged(name, likelihood, cost, **more):
    sides = {"likelihood": {"kind": "class", "value": likelihood}, "consequence": {"kind": "class", "cost": cost}}
    return {"name": name, **sides, **more}


def study(*risks, **more):
    return {"format": "riskapp-study", "version": 1, "risks": risks, **more}


def preview(caller, matrix, status=200, **more):
    return caller.expect(status, "POST", "matrix/preview/", {"matrix": matrix, **more})


def change(caller, matrix, **more):
    revision = caller.get("")["latest_revision"]
    return caller.expect(200, "PUT", "matrix/", {"matrix": matrix, "revision": revision, **more})


def cells(caller):
    return {row["name"]: (row["likelihood"]["value"], row["consequence"]["cost"]) for row in caller.rows("risks/")}


@st.composite
def scales(draw, count):
    names = draw(st.permutations("abcdefghijkl"))[:count]
    powers = draw(st.lists(st.integers(-4, 8), min_size=count - 1, max_size=count - 1, unique=True))
    return {"classes": names, "bounds": [10.0**power for power in sorted(powers)]}


@st.composite
def matrices(draw):
    rows, columns, count = draw(st.integers(3, 10)), draw(st.integers(3, 10)), draw(st.integers(2, 6))
    levels = draw(st.permutations("UVWXYZ"))[:count]
    random = draw(st.randoms(use_true_random=True))
    return {
        "basis": draw(st.sampled_from(["project", "per_year"])),
        "likelihood": draw(scales(rows)),
        **{scale: draw(scales(columns)) for scale in SCALES},
        "levels": [{"name": name, "colour": "#ffffff"} for name in levels],
        "cells": [random.choices(levels, k=columns) for _ in range(rows)],
    }

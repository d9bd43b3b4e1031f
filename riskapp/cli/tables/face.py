"""The risk at the face as tables."""

from collections.abc import Iterable

from rich.table import Table

from riskapp.cli.tables.cells import number, table
from riskapp.engine import Result, Study
from riskapp.engine.face.assessment import COLLAPSE_STATES
from riskapp.engine.study.face_observations import STATES

_MOST_FACTORS = 8


def face_tables(study: Study, result: Result) -> Iterable[Table | str]:
    if not (face := result.face):
        return
    (model,), at = study.face_models, face.at_hour
    labels = {factor.name: factor.label for factor in model.factors}
    states = zip(STATES, COLLAPSE_STATES, map(number, face.collapse_state), strict=True)
    yield table("Collapse state at the face", ("State", "Meaning", "Probability"), states, text_columns=2)
    steps = [
        (step.name, f"{step.start:g} to {step.end:g}", f"{max(own):.2f}")
        for step in model.steps
        if (own := [score for hour, score in (*face.outline, *face.risk_curve) if step.start <= hour <= step.end])
    ]
    yield table("Risk through the cycle (a score, not a probability)", ("Step", "Hours", "Highest"), steps)
    rows = [
        (each.name, labels[each.name], number(each.weighted_exposure), f"{each.score:.2f}", f"{each.share:.1%}")
        for each in at.factors[:_MOST_FACTORS]
    ]
    title = f"Hour {at.hour:g}: a score of {at.score:.2f}, {at.level}"
    yield table(title, ("Factor", "", "Weight × exposure", "Score", "Share"), rows, text_columns=2)
    yield from face.advice

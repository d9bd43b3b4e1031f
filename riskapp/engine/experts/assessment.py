"""From a round's answers to its weights, its scores and each question's pool."""

from collections.abc import Sequence
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from riskapp.engine.experts.cooke import Panel, Scores
from riskapp.engine.experts.pooling import Pooled, off_scale, on_scale
from riskapp.engine.experts.questions import MAX_EXPERTS, Query
from riskapp.engine.expressions import Floats
from riskapp.engine.study.fields import LARGEST_NUMBER, Flag, Name, NotNegative
from riskapp.engine.study.items import Part
from riskapp.engine.study.quantities import Estimate, Pool

FEW_QUESTIONS = 8


class ExpertWeighting(Part):
    method: Literal["equal", "manual", "cooke"] = "equal"
    weights: dict[Name, NotNegative] = Field(
        default={}, max_length=MAX_EXPERTS, description="For `manual`: by name, on any scale. Anyone left out has 0."
    )
    cut_off: Annotated[NotNegative, Field(le=1)] = Field(
        default=0.0, description="For `cooke`: an expert whose calibration is below it gets no weight."
    )
    optimised: Flag = Field(default=False, description="For `cooke`: use the cut-off that gives the best pool.")


class CookeScore(Part):
    calibration: float = Field(description="The p-value of the hypothesis that the quantiles are accurate.")
    information: float = Field(description="On the calibration questions.")
    information_on_all: float
    combined: float


class WeightedExpert(Part):
    name: str
    weight: float = Field(description="The weights add to 1.")
    score: CookeScore | None = Field(description="Null if they answered no calibration question.")


class PoolFigures(Part):
    values: list[float] = Field(description="One for each level.")
    median: float
    mean: float
    shares: dict[str, float] = Field(description="Each expert's weight among those who answered this question.")


class Disagreement(Part):
    pairs: int = Field(description="Of experts who answered.")
    pairs_apart: int = Field(description="Those whose ranges, from the lowest level to the highest, do not overlap.")
    outlying: list[str] = Field(description="The experts whose range does not hold the pool's median.")


class Assessed(Part):
    pool: Pool | None
    figures: PoolFigures | None
    disagreement: Disagreement


class RoundAssessment(Part):
    experts: list[WeightedExpert]
    pool_score: CookeScore | None
    cut_off: float | None
    warnings: list[str]
    questions: list[Assessed]


def assess(
    questions: Sequence[Query],
    experts: Sequence[str],
    answers: Sequence[Sequence[Estimate]],
    levels: Sequence[float],
    weighting: ExpertWeighting,
) -> RoundAssessment:
    """``answers`` has a list for each question, which leaves out those who skipped it."""
    panel = _panel(questions, experts, answers, levels)
    scores, cut_off = panel.scores(), None
    if weighting.method == "cooke":
        cut_off = panel.best_cut_off() if weighting.optimised else weighting.cut_off
        weights = scores.weights(cut_off)
    else:
        given = [weighting.weights.get(name, 0.0) if weighting.method == "manual" else 1.0 for name in experts]
        weights = np.array(given) * panel.answered.any(axis=1)
        weights /= weights.sum() or 1
    by_name = dict(zip(experts, weights.tolist(), strict=True))
    return RoundAssessment(
        experts=[
            WeightedExpert(name=name, weight=by_name[name], score=_score(scores, i)) for i, name in enumerate(experts)
        ],
        pool_score=_score(panel.scores_of_pools(weights[None]), 0),
        cut_off=cut_off,
        warnings=_warnings(panel, weights, weighting),
        questions=[
            _assessed(question, given, by_name, ends, levels)
            for question, given, ends in zip(questions, answers, panel.ranges, strict=True)
        ],
    )


def _panel(
    questions: Sequence[Query], experts: Sequence[str], answers: Sequence[Sequence[Estimate]], levels: Sequence[float]
) -> Panel:
    row = {name: index for index, name in enumerate(experts)}
    quantiles = np.full((len(experts), len(questions), len(levels)), np.nan)
    true_values = np.full(len(questions), np.nan)
    for column, (question, given) in enumerate(zip(questions, answers, strict=True)):
        for estimate in given:
            quantiles[row[estimate.expert], column] = estimate.values
        quantiles[:, column] = on_scale(quantiles[:, column], question.scale)
        if question.true_value is not None:
            true_values[column] = on_scale([question.true_value], question.scale)[0]
    return Panel(quantiles, levels, true_values)


def _score(scores: Scores, index: int) -> CookeScore | None:
    if np.isnan(scores.calibration[index]):
        return None
    return CookeScore(**{name: float(getattr(scores, name)[index]) for name in CookeScore.model_fields})


def _warnings(panel: Panel, weights: Floats, weighting: ExpertWeighting) -> list[str]:
    if not panel.answered.any():
        return []
    by_cooke, count = weighting.method == "cooke", panel.sample_size
    if by_cooke and not count:
        return ["Cooke's model needs answers to calibration questions, and there are none."]
    if not weights.any():
        return ["Nobody's calibration reaches the cut-off." if by_cooke else "Nobody who has answered has a weight."]
    warnings = []
    if by_cooke and count < FEW_QUESTIONS:
        warnings.append(
            f"The fewest calibration questions that an expert answered is {count}, and all are tested on that many. "
            f"Fewer than {FEW_QUESTIONS} say little about who is accurate."
        )
    if (panel.answered.any(axis=0) & (weights @ panel.answered == 0)).any():
        warnings.append("Some questions have no pool, as only experts without a weight answered them.")
    return warnings


def _assessed(
    question: Query, given: Sequence[Estimate], weights: dict[str, float], ends: Floats, levels: Sequence[float]
) -> Assessed:
    lows, highs = (np.array([estimate.values[end] for estimate in given]) for end in (0, -1))
    pool, figures, outlying = None, None, []
    if total := sum(weights[estimate.expert] for estimate in given):
        minimum, maximum = _tails(question, ends)
        pool = Pool(
            kind="pool",
            scale=question.scale,
            levels=tuple(levels),
            minimum=minimum,
            maximum=maximum,
            estimates=tuple(each.model_copy(update={"weight": weights[each.expert] / total}) for each in given),
        )
        law = Pooled(pool)
        *values, median = law.quantile(np.array([*levels, 0.5])).tolist()
        shares = {each.expert: each.weight for each in pool.estimates}
        figures = PoolFigures(values=values, median=median, mean=float(law.point()), shares=shares)
        outlying = [each.expert for each in given if not each.values[0] <= median <= each.values[-1]]
    pairs, apart = len(given) * (len(given) - 1) // 2, int((highs[:, None] < lows).sum())
    return Assessed(
        pool=pool, figures=figures, disagreement=Disagreement(pairs=pairs, pairs_apart=apart, outlying=outlying)
    )


def _tails(question: Query, ends: Floats) -> list[float]:
    """The intrinsic range, cut off where the quantity cannot be: a probability's tail must not pass 1."""
    least = 1 / LARGEST_NUMBER if question.scale == "log" else -LARGEST_NUMBER
    minimum = least if question.minimum is None else max(least, question.minimum)
    maximum = LARGEST_NUMBER if question.maximum is None else question.maximum
    return list(np.clip(off_scale(ends, question.scale), minimum, maximum).tolist())

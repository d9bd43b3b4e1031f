"""Weights from pairwise comparisons, by Saaty's analytic hierarchy and network processes."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np
from pydantic import Field

from riskapp.engine.expressions import Floats
from riskapp.engine.face.network import Network
from riskapp.engine.problems import Problem, quoted
from riskapp.engine.study.face import FaceModel, Judgement, PairwiseComparison
from riskapp.engine.study.items import Part

MOST_INCONSISTENCY = 0.1
# The mean consistency index of random judgements, by the number of things compared.
_RANDOM_INDEX = {3: 0.58, 4: 0.90, 5: 1.12, 6: 1.24, 7: 1.32, 8: 1.41, 9: 1.45}
_SQUARINGS = 60


class WorstJudgement(Judgement):
    implied: float = Field(description="The ratio of the two weights.")


class Priorities(Part):
    expert: str | None = Field(description="Null for all the experts together.")
    weights: dict[str, float]
    consistency_ratio: float
    worst: WorstJudgement | None = Field(description="The furthest from the weights. Among three, all are as far.")


class ComparedSet(Part):
    of: str | None
    combined: Priorities | None = Field(description="Of the geometric means. Null while a comparison is incomplete.")
    experts: list[Priorities] = Field(description="Those whose comparison is complete.")


class FaceWeights(Part):
    problems: list[Problem]
    sets: list[ComparedSet]
    ahp: dict[str, float] | None = Field(
        description="Of each group and factor. Null while a problem stands in the way."
    )
    anp: dict[str, float] | None = Field(description="The same with the influences. Null too if there are none.")


def priorities(matrix: Floats, names: Sequence[str], expert: str | None = None) -> Priorities:
    """The principal eigenvector of a reciprocal matrix."""
    values, vectors = np.linalg.eig(matrix)
    size, principal = len(names), values.real.argmax()
    weights = vectors[:, principal].real / vectors[:, principal].real.sum()
    ratio = (values.real[principal] - size) / (size - 1) / _RANDOM_INDEX[size] if size in _RANDOM_INDEX else 0.0
    implied = weights[:, None] / weights
    row, column = divmod(int(np.triu(abs(np.log(matrix / implied))).round(9).argmax()), size)
    pair = {"first": names[row], "second": names[column]}
    worst = WorstJudgement(**pair, ratio=np.clip(matrix[row, column], 1 / 9, 9), implied=implied[row, column])
    return Priorities(
        expert=expert,
        weights=dict(zip(names, weights.tolist(), strict=True)),
        consistency_ratio=ratio if ratio > 1e-9 else 0,
        worst=worst if ratio > 1e-9 else None,
    )


def limit_weights(supermatrix: Floats, start: Floats) -> Floats:
    """Of a matrix whose columns add to 1. Averaging it with the identity keeps its limit, and settles any cycle."""
    power = (supermatrix + np.eye(len(start))) / 2
    for _ in range(_SQUARINGS):
        power = power @ power
        power /= power.sum(axis=0)
    return power @ start


def face_weights(model: FaceModel) -> FaceWeights:
    """A set that nobody has compared keeps the proportions of its present weights."""
    by_set = defaultdict(list)
    for comparison in model.comparisons:
        by_set[comparison.of].append(comparison)
    problems: list[Problem] = []
    sets = [_compared(model, of, own, problems) for of, own in by_set.items()]
    if not all(each.combined for each in sets):
        return FaceWeights(problems=problems, sets=sets, ahp=None, anp=None)
    found = {each.of: each.combined.weights for each in sets if each.combined}
    present = Network(model).group_weights | {factor.name: factor.weight for factor in model.factors}

    def local(of: str | None, otherwise: Mapping[str, float]) -> dict[str, float]:
        own = found.get(of) or {name: otherwise[name] for name in model.members(of)}
        return {name: weight / sum(own.values()) for name, weight in own.items()}

    names = [factor.name for factor in model.factors]
    hierarchy = {
        name: whole * part
        for group, whole in local(None, present).items()
        for name, part in local(group, present).items()
    }
    start = np.array([hierarchy[name] for name in names])
    supermatrix = np.tile(start[:, None], len(names))
    influenced = {at: local(name, dict.fromkeys(names, 1.0)) for at, name in enumerate(names) if model.members(name)}
    for at, influences in influenced.items():
        passed = np.array([influences.get(name, 0) for name in names])
        supermatrix[:, at] = (1 - model.dependence) * start + model.dependence * passed
    network = _with_groups(model, limit_weights(supermatrix, start)) if influenced else None
    return FaceWeights(problems=problems, sets=sets, ahp=_with_groups(model, start), anp=network)


def _with_groups(model: FaceModel, weights: Floats) -> dict[str, float]:
    factors = {factor.name: max(float(weight), 1e-12) for factor, weight in zip(model.factors, weights, strict=True)}
    return {group: sum(factors[name] for name in model.members(group)) for group in model.members(None)} | factors


def _compared(
    model: FaceModel, of: str | None, own: Sequence[PairwiseComparison], problems: list[Problem]
) -> ComparedSet:
    names, matrices = model.members(of), {}
    kind = "in" if any(group.name == of for group in model.groups) else "of the influences on"
    subject = f"{kind} {model.title_of(of)}" if of else "of the groups"

    def note(message: str, *, stops: bool) -> None:
        problems.append(Problem(severity="unfinished" if stops else "warning", message=message, field="comparisons"))

    for comparison in own:
        ratios = {(each.first, each.second): each.ratio for each in comparison.judgements}
        ratios |= {(second, first): 1 / ratio for (first, second), ratio in ratios.items()}
        if missing := [pair for pair in combinations(names, 2) if pair not in ratios]:
            more = f", and {len(missing) - 1} more" if len(missing) > 1 else ""
            pair = " against ".join(map(model.title_of, missing[0]))
            note(f"The comparison by {quoted(comparison.expert)} {subject} lacks {pair}{more}.", stops=True)
        else:
            matrices[comparison.expert] = np.array(
                [[ratios.get((row, column), 1.0) for column in names] for row in names]
            )
    experts = [priorities(matrix, names, expert) for expert, matrix in matrices.items()]
    for each in experts:
        if each.consistency_ratio > MOST_INCONSISTENCY and each.worst:
            pair = " against ".join(map(model.title_of, (each.worst.first, each.worst.second)))
            ratio = f"a consistency ratio of {each.consistency_ratio:.2f}, above {MOST_INCONSISTENCY}"
            note(f"The comparison by {quoted(each.expert)} {subject} has {ratio}. Look again at {pair}.", stops=False)
    is_whole = len(matrices) == len(own)
    combined = priorities(np.exp(np.log(list(matrices.values())).mean(axis=0)), names) if is_whole else None
    return ComparedSet(of=of, combined=combined, experts=experts)

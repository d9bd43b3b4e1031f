"""Common-cause groups as independent events (Open-PSA Model Exchange Format, meta-logical layer).

A group has one event for each set of members that can fail together, and a member fails when any of its events does.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import comb, prod
from typing import NamedTuple

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.values import Values
from riskapp.engine.study.common_cause import CommonCauseGroup

_MOST_MEMBERS_IN_A_NAME = 12


class JointFailure(NamedTuple):
    """The event that just these members fail from one cause. With one member, its independent failure."""

    group: CommonCauseGroup
    members: tuple[str, ...]

    @property
    def name(self) -> str:
        """Such as ``pumps[A, B]``."""
        is_long = _MOST_MEMBERS_IN_A_NAME < len(self.members) == len(self.group.members)
        return f"{self.group.name}[{'all' if is_long else ', '.join(self.members)}]"


def levels(group: CommonCauseGroup) -> Sequence[int]:
    """How many members can fail at once. Factors typed as 0 at the end of the list make no events."""
    if group.model == "beta":
        return 1, len(group.members)
    used = max((position for position, factor in enumerate(group.factors, start=1) if factor != 0), default=0)
    return range(1, used + (2 if group.model == "mgl" else 1))


def joint_failures(group: CommonCauseGroup) -> Iterator[JointFailure]:
    return (JointFailure(group, members) for level in levels(group) for members in combinations(group.members, level))


def level_probabilities(group: CommonCauseGroup, values: Values) -> dict[int, Floats]:
    """Q(k), the probability of each event that fails k members. The first member's value stands for all."""
    total = values.named[group.members[0]]
    factors = [values.probability(factor) for factor in group.factors]
    return {level: _share(group, factors, level) * total for level in levels(group)}


def _share(group: CommonCauseGroup, factors: list[Floats], k: int) -> Floats:
    """Q(k) / Q. The beta factor is Prívara's equation 3.19."""
    sets_with_a_member = float(comb(len(group.members) - 1, k - 1))
    match group.model:
        case "beta":
            return 1 - factors[0] if k == 1 else factors[0]
        case "mgl":
            goes_further = factors[k - 1] if k < len(group.members) else 0.0
            return np.asarray(prod(factors[: k - 1]) * (1 - goes_further) / sets_with_a_member)
        case "alpha":
            mean_level = sum(level * alpha for level, alpha in enumerate(factors, start=1))
            return np.asarray(k * factors[k - 1] / mean_level / sets_with_a_member)
        case "phi":
            return factors[k - 1]

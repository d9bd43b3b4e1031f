"""The Bayesian network: factors feed their group, and the groups feed the collapse. As a tree it solves exactly."""

from collections.abc import Mapping, Sequence
from functools import lru_cache, reduce

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.face.clouds import state_probabilities
from riskapp.engine.study.face import FaceModel

STATE_WEIGHTS = np.array([1.0, 3.0, 5.0, 7.0])  # Table 1.
_SCORE_EDGES = (1.0, 2.5, 4.0, 5.5, 7.0)

# The probabilities of the four states, by a node's name.
States = Mapping[str, Floats]


@lru_cache(maxsize=16)
def conditional_table(weights: tuple[float, ...]) -> Floats:
    """Equations 8 to 10. Of shape (4 ** parents, 4), with the last parent's state changing fastest."""
    scores = reduce(np.add.outer, (weight / sum(weights) * STATE_WEIGHTS for weight in weights))
    table = state_probabilities(scores.ravel(), _SCORE_EDGES)
    table.flags.writeable = False
    return table


def _summed_out(table: Floats, parents: Sequence[Floats]) -> Floats:
    """The leading parents, each weighted by its probabilities."""
    for states in parents:
        table = states @ table.reshape(len(STATE_WEIGHTS), -1)
    return table


class Node:
    def __init__(self, weights: Mapping[str, float]) -> None:
        self.parents, self.table = list(weights), conditional_table(tuple(weights.values()))

    def forward(self, states: States) -> Floats:
        return _summed_out(self.table, [states[name] for name in self.parents])

    def given_each(self, states: States) -> dict[str, Floats]:
        """For each parent, P(this node's state | that parent's), of shape (4, 4) with the parent's first."""
        own, found, table = [states[name] for name in self.parents], {}, self.table
        for at, name in enumerate(self.parents):
            later = reduce(np.multiply.outer, own[at + 1 :], np.ones(())).ravel()
            found[name] = later @ table.reshape(len(STATE_WEIGHTS), len(later), -1)
            table = _summed_out(table, [own[at]])
        return found


class Network:
    def __init__(self, model: FaceModel) -> None:
        weights = {factor.name: factor.weight for factor in model.factors}
        members = {name: {each: weights[each] for each in model.members(name)} for name in model.members(None)}
        self.groups = {name: Node(own) for name, own in members.items()}
        self.group_weights = {
            group.name: group.weight or sum(members[group.name].values())
            for group in model.groups
            if group.name in members
        }
        self.collapse = Node(self.group_weights)


class Inference:
    """All that follows from the factors' states."""

    def __init__(self, network: Network, factors: States) -> None:
        groups = {name: node.forward(factors) for name, node in network.groups.items()}
        self.states = {**factors, **groups}
        self.collapse = network.collapse.forward(groups)
        # P(collapse state | a node's state), of shape (4, 4), with all other factors as they are.
        self.collapse_given = network.collapse.given_each(groups)
        for group, node in network.groups.items():
            through = self.collapse_given[group]
            self.collapse_given |= {name: table @ through for name, table in node.given_each(factors).items()}

    def given_collapse(self, name: str) -> Floats:
        """A node's states once the collapse is known to be in its worst."""
        joint = self.states[name] * self.collapse_given[name][:, -1]
        return np.asarray(joint / joint.sum())

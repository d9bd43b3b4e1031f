"""The paths of an event tree, with the numbers and damages that lie along each (Šejnoha et al., part IV)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.values import Values
from riskapp.engine.study.event_trees import Branch, Damage, EventTree, Fork

MAX_PATHS = 10_000

Houses = frozenset[tuple[str, bool]]


class Step(NamedTuple):
    tree: EventTree
    fork: Fork
    branch: Branch


class Requirement(NamedTuple):
    """A gate or an event that a path needs true or false, under the house events set before it."""

    name: str
    holds: bool
    houses: Houses


@dataclass(frozen=True)
class Path:
    """One way through an event tree and those that it continues in."""

    steps: tuple[Step, ...] = ()
    requirements: tuple[Requirement, ...] = ()
    damages: tuple[Damage, ...] = ()
    houses: Houses = frozenset()

    @property
    def sequence(self) -> str:
        """The name of the path's end, or else its answers."""
        named = self.steps[-1].branch.sequence if self.steps else "outcome"
        return named or "/".join(f"{fork.question or fork.name}={branch.name}" for _, fork, branch in self.steps)

    def then(self, step: Step) -> "Path":
        branch = step.branch
        houses = self._houses_on(branch)
        if branch.rest:
            # The rest is what the others leave, so each of their tops is read under that branch's house events.
            others = step.fork.branches
            needs = [Requirement(other.top, other.negated, self._houses_on(other)) for other in others if other.top]
        else:
            needs = [Requirement(branch.top, not branch.negated, houses)] if branch.top else []
        damages = (*self.damages, branch.damage) if branch.damage else self.damages
        return Path((*self.steps, step), (*self.requirements, *needs), damages, houses)

    def _houses_on(self, branch: Branch) -> Houses:
        return frozenset((dict(self.houses) | branch.houses).items()) if branch.houses else self.houses


def paths_of(start: EventTree, trees: Mapping[str, EventTree]) -> Iterator[Path]:
    """Every path, in the order in which the tree is drawn."""
    forks: dict[str, dict[str, Fork]] = {}
    pending: list[tuple[Path, EventTree, Fork | None]] = [(Path(), start, next(iter(start.forks), None))]
    while pending:
        path, tree, fork = pending.pop()
        if fork is None:
            yield path
            continue
        if tree.name not in forks:
            forks[tree.name] = {fork.name: fork for fork in tree.forks}
        for branch in reversed(fork.branches):
            longer = path.then(Step(tree, fork, branch))
            if branch.continues_in:
                following = trees[branch.continues_in]
                pending.append((longer, following, next(iter(following.forks), None)))
            else:
                pending.append((longer, tree, forks[tree.name][branch.next] if branch.next else None))


def branch_number(branch: Branch, values: Values) -> Floats:
    """The number that a branch carries itself: 1 where it carries none."""
    if branch.surface:
        return values.surface_share(branch.surface)
    return np.asarray(1.0) if branch.probability is None else values.probability(branch.probability)


def path_numbers(paths: Sequence[Path], values: Values) -> Floats:
    """The product of the numbers along each path, without its fault trees. Shape (paths, cases)."""
    known: dict[int, dict[str, Floats]] = {}
    products = np.ones((len(paths), *values.shape))
    for product, path in zip(products, paths, strict=True):
        for _, fork, branch in path.steps:
            if id(fork) not in known:
                known[id(fork)] = _fork_numbers(fork, values)
            product *= known[id(fork)][branch.name]
    return products


def _fork_numbers(fork: Fork, values: Values) -> dict[str, Floats]:
    own = [branch for branch in fork.branches if not branch.rest]
    has_rest = len(own) < len(fork.branches)
    numbers = [branch_number(branch, values) for branch in own]
    if any(branch.top for branch in own):
        # Beside branches that follow fault trees, the rest is a requirement and no number.
        left = np.asarray(1.0)
    else:
        if has_rest or not fork.partial:
            numbers = values.as_shares(numbers, of_all=not has_rest)
        left = np.asarray(1.0 - sum(numbers))
        # 1 - (0.7 + 0.2 + 0.1) leaves a rounding error, which must not show up as a possible outcome.
        left = np.where(left <= (len(own) - 1) * np.finfo(float).eps, 0.0, left)
    by_name = {branch.name: number for branch, number in zip(own, numbers, strict=True)}
    return {branch.name: by_name.get(branch.name, left) for branch in fork.branches}

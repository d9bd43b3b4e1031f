"""A module's outputs as independent variables of the diagram.

The first output is one variable. Each later one has a variable for every state of those before it, with the
probability that it has failed given that state. So the diagram gets the outputs' joint distribution exactly.
"""

import zlib
from contextlib import suppress
from functools import lru_cache
from itertools import product

import numpy as np
import scipy

from riskapp.engine.boolean import BudgetExceededError, Logic, negate
from riskapp.engine.deadline import Deadline
from riskapp.engine.dynamic.chain import Chain, Indices, build_chain
from riskapp.engine.dynamic.machine import Machine
from riskapp.engine.dynamic.modules import Module
from riskapp.engine.dynamic.simulation import failure_hours
from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.lifetimes import Lifetime
from riskapp.engine.inputs.values import Mask, Values
from riskapp.engine.study.quantities import Weibull

TRIALS = 200_000
_BATCH = 10_000
_MOST_AT_ONCE = 14  # Events with a plain probability. The chain starts in each combination of them.
_MOST_SECONDS = 20.0
_KEPT_CHAINS = 64

CHAINS: dict[object, Chain | None] = {}


def output_literals(logic: Logic, count: int) -> list[int]:
    """Adds 2 ** count - 1 variables."""
    literals, states = [], [logic.all_of([])]
    for _ in range(count):
        given = [(state, logic.variable()) for state in states]
        states = [logic.all_of([state, literal]) for state, own in given for literal in (negate(own), own)]
        literals.append(logic.any_of(states[1::2]))
    return literals


def _failed_and_all(chances: Floats) -> Floats:
    """For each variable, the chance that its state holds and its output has failed, and that its state holds."""
    levels = []
    while len(chances) > 1:
        failed, chances = chances[1::2], chances[::2] + chances[1::2]
        levels.append([failed, chances])
    return np.concatenate(levels[::-1], axis=1)


class ModuleSolver:
    """``chain`` is None if the module has to be simulated. ``trials`` is then the fewest behind any of its figures."""

    def __init__(self, module: Module, values: Values, deadline: Deadline) -> None:
        self.module, self.trials, self._machine = module, TRIALS, Machine(module)
        self._simulated = lru_cache(maxsize=8)(self._simulate)
        self._deadline = deadline
        laws = [[law for _, law in values.laws_of(event.name)] for event in module.events]
        ageing = np.array([any(map(Lifetime.ages, own)) for own in laws])
        at_once = [at for at, own in enumerate(laws) if not all(map(Lifetime.ages, own))]
        lives, _ = self._lives(values)
        plain = Lifetime(*lives[:-1].reshape(4, len(laws), -1))
        is_exponential = not any(
            isinstance(law, Weibull) and Lifetime.ages(law) and (law.shape, law.start) != (1, 0)
            for own in laws
            for law in own
        )
        self.chain: Chain | None = None
        if is_exponential and len(at_once) <= _MOST_AT_ONCE:
            self._beginnings = np.zeros((len(laws), 2 ** len(at_once)), dtype=bool)
            self._beginnings[at_once] = np.array(list(product([False, True], repeat=len(at_once)))).T
            key = module.gates, module.outputs, *((each.name, each.kind, each.dormancy) for each in module.events)
            with suppress(BudgetExceededError):
                chain = self._chain((key, ageing.tobytes(), *at_once), ageing, Deadline(deadline.share(0.7)))
                if chain and min(chain.seconds(plain.rate.max(axis=1), float(lives[-1].max()))) < _MOST_SECONDS:
                    self.chain = chain

    def _chain(self, key: object, ageing: Mask, deadline: Deadline) -> Chain | None:
        """Between two edits of a number the chain stays the same."""
        if key not in CHAINS:
            if len(CHAINS) >= _KEPT_CHAINS or sum(each.size for each in CHAINS.values() if each) > 200_000:
                CHAINS.clear()
            CHAINS[key] = build_chain(self._machine, self._beginnings, ageing, deadline)
        return CHAINS[key]

    def _lives(self, values: Values) -> tuple[Floats, tuple[int, ...]]:
        """The events' lifetimes part by part and then the hour, in columns that were of that shape."""
        parts = zip(*(values.lifetime(event.name) for event in self.module.events), strict=True)
        rows = np.broadcast_arrays(*(each for part in parts for each in part), values.mission_time)
        return np.array(rows).reshape(len(rows), -1), rows[0].shape

    def variables(self, values: Values, deadline: Deadline) -> Floats:
        """Their probabilities, shape (variables, *values.shape). Raises BudgetExceededError.

        Under one row of values a simulation does not: it makes do with fewer trials.
        """
        failed, whole = self._chances(values, deadline)
        return np.asarray(np.divide(failed, whole, out=np.zeros(whole.shape), where=whole != 0).clip(max=1))

    def interval(self, values: Values, deadline: Deadline) -> tuple[Floats, Floats]:
        """The 95 % interval of each variable of a simulated module, after Clopper and Pearson."""
        hits, tries = self._chances(values, deadline) * self.trials
        low = scipy.special.betaincinv(np.maximum(hits, 1e-9), tries - hits + 1, 0.025)
        high = scipy.special.betaincinv(hits + 1, np.maximum(tries - hits, 1e-9), 0.975)
        return np.where(hits > 0, low, 0), np.where(hits < tries, high, 1)

    def _chances(self, values: Values, deadline: Deadline) -> Floats:
        lives, shape = self._lives(values)
        found = np.full((2 ** len(self.module.outputs), lives.shape[1]), np.nan)
        if (sound := (np.isfinite(lives) & (lives >= 0)).all(axis=0)).any():
            distinct, back = np.unique(lives[:, sound], axis=1, return_inverse=True)
            sets, which = np.unique(distinct[:-1], axis=1, return_inverse=True)
            sets = sets.reshape(4, len(self.module.events), -1)
            own = self._patterns(sets, which.ravel(), distinct[-1], deadline, may_give_up=len(values.shape) > 1)
            found[:, sound] = own[:, back.ravel()]
        pairs = _failed_and_all(found)
        shape = (1,) * (len(values.shape) - len(shape)) + shape
        return np.broadcast_to(pairs.reshape(*pairs.shape[:2], *shape), (*pairs.shape[:2], *values.shape))

    def _patterns(
        self, sets: Floats, which: Indices, hours: Floats, deadline: Deadline, *, may_give_up: bool
    ) -> Floats:
        if self.chain:
            beginnings = np.ones((self._beginnings.shape[1], sets.shape[2]))
            for failed, chance in zip(self._beginnings, sets[0], strict=True):
                beginnings *= np.where(failed[:, None], chance, 1 - chance) if failed.any() else 1
            return self.chain.solve(beginnings, sets[1], which, hours, deadline)
        count, self._deadline = len(self.module.outputs), deadline
        found, bits = np.empty((2**count, len(hours))), 1 << np.arange(count)[::-1]
        for at in range(sets.shape[2]):
            if may_give_up:
                deadline.check()
            failing = self._simulated(sets[:, :, at].tobytes())
            for column in np.flatnonzero(which == at):
                found[:, column] = np.bincount(bits @ (failing <= hours[column]), minlength=2**count) / failing.shape[1]
        return found

    def _simulate(self, lives: bytes) -> Floats:
        """Always from the same random numbers, so that results repeat and two sets of values compare well."""
        own = Lifetime(*np.frombuffer(lives).reshape(4, -1, 1))
        generator = np.random.default_rng(zlib.crc32(self.module.first_dynamic.name.encode()))
        batches = [failure_hours(self._machine, own, _BATCH, generator)]
        while len(batches) * _BATCH < self.trials and self._deadline.share().seconds:
            batches.append(failure_hours(self._machine, own, _BATCH, generator))
        self.trials = len(batches) * _BATCH
        return np.hstack(batches)

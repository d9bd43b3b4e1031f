"""What a ground model gives each section."""

from collections.abc import Iterator

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.ground.crossings import expected_counts
from riskapp.engine.ground.markov import Chain, intensity_matrix
from riskapp.engine.stretches import Stretches
from riskapp.engine.study.document import Study
from riskapp.engine.study.ground import GroundModel, Markov, Observation
from riskapp.engine.study.quantities import GroundOutput


def observations(study: Study, model: str, tube: str | None) -> Iterator[Observation]:
    """Those that name a class of the model, and hold for this tube."""
    return (each for each in (*study.boreholes, *study.faces) if model in each.found and each.tube in {None, tube})


def chain_of(study: Study, name: str, model: Markov, tube: str | None) -> Chain:
    places = {each.name: place for place, each in enumerate(model.classes)}
    observed = {each.chainage: places[each.found[name]] for each in observations(study, name, tube)}
    return Chain(intensity_matrix(model), observed)


class GroundOutputs:
    """Arrays have one column for each case. The base case takes the whole tunnel."""

    def __init__(self, study: Study, stretches: Stretches) -> None:
        self._study, self._stretches = study, stretches
        self._models = {each.name: each for each in study.ground_models}
        self._totals: dict[str, tuple[Floats, Floats]] = {}

    def of(self, output: GroundOutput) -> Floats:
        """NaN if the model has no such output."""
        item = self._models[output.model]
        if output.misfit(item):
            return np.asarray(np.nan)
        if item.name not in self._totals:
            self._totals[item.name] = self._integrate(item)
        totals, lengths = self._totals[item.name]
        if isinstance(item.model, Markov):
            chosen = [each.name in output.classes for each in item.model.classes]
            shares: Floats = totals[:, chosen].sum(axis=1) / lengths
            return np.minimum(shares, 1)
        return totals / lengths if output.gives == "intensity" else -np.expm1(-totals)

    def _integrate(self, item: GroundModel) -> tuple[Floats, Floats]:
        """The expected metres of each class, or the expected crossings, and the metres over which they are."""
        model, stretches = item.model, self._stretches
        if not self._study.sections:
            if isinstance(model, Markov):
                return Chain(intensity_matrix(model), {}).stationary[None], np.ones(1)
            start, end = (np.array([model.profile[place].chainage]) for place in (0, -1))
            return expected_counts(model, start, end), end - start
        if isinstance(model, Markov):
            amounts = np.zeros((len(stretches.starts), len(model.classes)))
            for tube in set(stretches.tubes):
                own = stretches.tubes == tube
                chain = chain_of(self._study, item.name, model, tube)
                amounts[own] = chain.metres(stretches.starts[own], stretches.ends[own])
        else:
            amounts = expected_counts(model, stretches.starts, stretches.ends)
        return stretches.by_case(amounts), stretches.by_case(stretches.ends - stretches.starts)

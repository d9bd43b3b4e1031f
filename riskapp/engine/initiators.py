"""Which initiators stand under each gate, and so whether its figure is a probability or an intensity."""

from collections import defaultdict

from riskapp.engine.graphs import bottom_up
from riskapp.engine.study.assessments import FaultTreeLikelihood, Likelihood, LikelihoodUnit, NumberLikelihood
from riskapp.engine.study.document import Study
from riskapp.engine.study.fault_trees import IntensityUnit


class Initiators:
    def __init__(self, study: Study) -> None:
        self._gates = {gate.name: gate for gate in study.gates}
        self._units = {event.name: event.unit for event in study.events if event.unit}
        self._below: dict[str, tuple[str, ...]] = {name: (name,) for name in self._units}
        self.exist = bool(self._units)
        inputs = study.gate_inputs if self.exist else {}
        for name in bottom_up(inputs, inputs):
            self._below[name] = tuple(dict.fromkeys(i for child in inputs[name] for i in self.below(child)))

    def below(self, name: str) -> tuple[str, ...]:
        """The initiators under a gate, or an initiator itself."""
        return self._below.get(name, ())

    def by_unit(self, name: str) -> dict[IntensityUnit, list[str]]:
        units: dict[IntensityUnit, list[str]] = defaultdict(list)
        for initiator in self.below(name):
            units[self._units[initiator]].append(initiator)
        return units

    def unit(self, name: str) -> IntensityUnit | None:
        """The unit of a gate's intensity, or None where its figure is a probability."""
        return next((self._units[initiator] for initiator in self.below(name)), None)

    def likelihood_unit(self, likelihood: Likelihood | None) -> LikelihoodUnit | None:
        """The unit of a risk's likelihood, or None where it has no number."""
        if isinstance(likelihood, FaultTreeLikelihood):
            return self.unit(likelihood.top) or "probability"
        return likelihood.unit if isinstance(likelihood, NumberLikelihood) else None

    def branches(self, top: str) -> dict[tuple[str, ...], list[str]]:
        """The initiators of each branch of a tree, so that the branches' intensities add up to the top's.

        The branches are the inputs of the highest gate at which the initiators part ways. An initiator that stands
        in several of them is listed once, under all their names together.
        """
        carriers = [top]
        while len(carriers) == 1 and carriers[0] in self._gates and len(self.below(carriers[0])) > 1:
            carriers = [name for name in self._gates[carriers[0]].inputs if self.below(name)]
        places: dict[str, list[str]] = defaultdict(list)
        for carrier in carriers:
            for initiator in self.below(carrier):
                places[initiator].append(carrier)
        branches: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for initiator, names in places.items():
            branches[tuple(names)].append(initiator)
        return branches

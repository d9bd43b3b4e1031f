"""Which parts of a risk differ from trial to trial. What does not is computed once."""

from collections.abc import Iterable
from dataclasses import dataclass

from riskapp.engine.fault_trees import SolvedTrees, Terms, variable_values
from riskapp.engine.inputs.values import Values, varies_by_row
from riskapp.engine.scenarios import ScenarioPlan
from riskapp.engine.study.assessments import NumberLikelihood
from riskapp.engine.study.quantities import Quantity


@dataclass(frozen=True)
class Varies:
    likelihood: bool
    outcomes: bool
    damages: bool  # Through an uncertain parameter. A distribution typed into a damage is the same in every trial.
    deaths: bool

    def __bool__(self) -> bool:
        return self.likelihood or self.outcomes or self.damages


class Variation:
    def __init__(self, trees: SolvedTrees, probe: Values) -> None:
        """``probe`` is a small block of trials."""
        self._trees, self._probe = trees, probe
        drawn = variable_values(trees.formulas, probe)
        self._variables = {number for number, value in enumerate(drawn) if varies_by_row(value)}

    def in_terms(self, terms: Terms) -> bool:
        if not (terms and self._variables):
            return False
        initiators = (self._probe.named[term.initiator] for term in terms if term.initiator)
        return any(map(varies_by_row, initiators)) or not self._variables.isdisjoint(self._trees.variables_of(terms))

    def of(self, plan: ScenarioPlan) -> Varies:
        given, is_uncertain = plan.risk.likelihood, self._probe.is_uncertain
        likelihood = is_uncertain(given.value) if isinstance(given, NumberLikelihood) else self.in_terms(plan.top)
        on_paths = tuple({term for terms in plan.path_terms for term in terms})
        return Varies(
            likelihood=likelihood,
            outcomes=(likelihood and plan.joint_terms is not None)
            or self.in_terms(on_paths)
            or any(is_uncertain(each.probability) for fork in plan.forks for each in fork.branches),
            damages=self._in_means(quantity for damage in plan.damages for _, quantity in damage.entries()),
            deaths=self._in_means(damage.deaths for damage in plan.damages),
        )

    def _in_means(self, quantities: Iterable[Quantity | None]) -> bool:
        return any(map(self._probe.uses_uncertain, quantities))

"""Which gates and events of an unfinished model have a figure all the same."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from riskapp.engine.boolean import Budget, BudgetExceededError
from riskapp.engine.deadline import Deadline
from riskapp.engine.dynamic.modules import couplings
from riskapp.engine.fault_trees import house_settings
from riskapp.engine.formulas import Formulas
from riskapp.engine.graphs import reached
from riskapp.engine.initiators import Initiators
from riskapp.engine.inputs.values import Values
from riskapp.engine.intensities import doubtful_gates, require_one_initiator
from riskapp.engine.problems import Problem, StudyError
from riskapp.engine.study.common_cause import CommonCauseGroup
from riskapp.engine.study.document import Study


class Readiness:
    """``study`` is without the unfinished gates and groups, and ``ready`` names its nodes that have a figure.

    An event that is ``assumed`` needs no value. ``is_too_hard`` says that the budget left some gate unchecked.
    """

    def __init__(self, study: Study, problems: list[Problem], budget: Budget, assumed: Collection[str] = ()) -> None:
        self._users: dict[str, list[str]] = defaultdict(list)
        for gate in study.gates:
            for name in gate.inputs:
                self._users[name].append(gate.name)
        for event, acting in couplings(study).items():
            for name in acting:
                self._users[name].append(event)
        faulty = {(problem.collection, problem.item) for problem in problems if problem.severity == "unfinished"}
        empty = {event.name for event in study.events if event.value is None}
        groups = tuple(
            group
            for group in study.common_cause_groups
            if (group.collection, group.name) not in faulty and empty.isdisjoint(group.members)
        )
        # These have a value of their own, but what they share with other events is not known yet.
        self.in_unfinished_group = _members(study.common_cause_groups) - _members(groups)
        lacking = [*empty.difference(assumed), *(gate.name for gate in study.gates if ("gates", gate.name) in faulty)]
        unfinished = self.above([*lacking, *(user for name in self.in_unfinished_group for user in self._users[name])])
        gates = tuple(gate for gate in study.gates if gate.name not in unfinished)
        self.study = study.model_copy(update={"gates": gates, "common_cause_groups": groups})
        self.initiators = Initiators(self.study)
        self.ready = {node.name for node in (*study.events, *gates)} - unfinished
        self.is_too_hard = False
        self._breaches: dict[str, Problem] = {}
        if self.initiators.exist:
            self._check_intensities(Deadline(budget))

    def above(self, names: Iterable[str]) -> set[str]:
        """The names, and every gate that they stand under."""
        return reached(self._users, names)

    def breaches(self, tops: Iterable[str]) -> list[Problem]:
        """Where the rule of one initiator in each cut set first fails.

        A run asks it of tops alone, so a breach that a gate further up mends only costs its own gate a figure.
        """
        inputs = self.study.gate_inputs
        unmended = self._breaches.keys() - reached(inputs, self.ready & inputs.keys() & set(tops))
        return [
            problem if name in unmended else problem.model_copy(update={"severity": "warning"})
            for name, problem in self._breaches.items()
            if self._breaches.keys().isdisjoint(inputs[name])
        ]

    def _check_intensities(self, deadline: Deadline) -> None:
        study, formulas = self.study, Formulas(self.study)
        doubtful = doubtful_gates(study, formulas)
        settings = house_settings(Values(study)) if doubtful else {}
        for name in (gate.name for gate in study.gates if gate.name in doubtful):
            try:
                deadline.check()
                for houses in settings:
                    require_one_initiator(name, houses, study, formulas, deadline)
            except (StudyError, BudgetExceededError) as error:
                self.ready.remove(name)
                # A check that was too hard finds no fault with the gate's inputs.
                if isinstance(error, StudyError) and error.problems[0].field == "inputs":
                    self._breaches[name] = error.problems[0]
                else:
                    self.is_too_hard = True


def _members(groups: Iterable[CommonCauseGroup]) -> set[str]:
    return {name for group in groups for name in group.members}

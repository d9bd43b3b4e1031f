"""The rule that makes an intensity tree meaningful: every cut set holds exactly one initiator."""

from riskapp.engine.boolean import BudgetExceededError, negate, witness
from riskapp.engine.deadline import Deadline
from riskapp.engine.dynamic.modules import logic_gates
from riskapp.engine.formulas import Formulas, TrueHouses
from riskapp.engine.graphs import bottom_up
from riskapp.engine.problems import StudyError, listed
from riskapp.engine.study.document import Study

_MANY = 2


def doubtful_gates(study: Study, formulas: Formulas) -> set[str]:
    """The gates whose shape alone does not show that the rule holds. Most trees need no diagram to pass."""
    if not formulas.initiators.exist:
        return set()
    gates = {gate.name: gate for gate in logic_gates(study).values() if formulas.initiators.below(gate.name)}
    # The fewest and the most initiators that one of a gate's cut sets can hold.
    counts = {event.name: (1, 1) for event in study.events if event.kind == "initiator"}
    for name in bottom_up(study.gate_inputs, gates):
        if gate := gates.get(name):
            fewest, most = map(sorted, zip(*(counts.get(child, (0, 0)) for child in gate.inputs), strict=True))
            needed = len(gate.inputs) if gate.kind in {"and", "inhibit"} else gate.fewest_inputs
            bounds = min(sum(fewest[:needed]), _MANY), min(sum(most[-needed:]), _MANY)
            counts[name] = (0, _MANY) if gate.kind in {"not", "xor"} else bounds
    return {name for name in gates if counts[name] != (1, 1)}


def require_one_initiator(top: str, houses: TrueHouses, study: Study, formulas: Formulas, deadline: Deadline) -> None:
    """Raise a StudyError that names the events of a cut set with no initiator, or with more than one."""
    logic, initiators = formulas.logic, formulas.initiators.below(top)
    gate = next(gate for gate in study.gates if gate.name == top)
    one_suffices = logic.any_of(
        logic.all_of([formulas.whole(initiator, houses), formulas.given(initiator, top, houses)])
        for initiator in initiators
    )
    try:
        found = witness(logic, formulas.without_initiators(top, houses), budget=deadline.share())
        if found is None:
            needs_more = logic.all_of([formulas.whole(top, houses), negate(one_suffices)])
            found = witness(logic, needs_more, budget=deadline.share())
    except BudgetExceededError:
        cause = "is too hard to check for one initiator in each cut set within the budget, which can be raised"
        raise StudyError([gate.problem(cause, severity="unfinished")]) from None
    if found is None:
        return
    names = [formulas.names[variable] for variable in sorted(found)]
    if together := [name for name in names if name in initiators]:
        cause = f"needs the initiators {listed(together)} at once, and intensities cannot be multiplied"
    else:
        events = f"from {listed(names)} alone" if names else "when no event does"
        cause = f"has initiators, but can also happen {events}: every way to it needs one initiator"
    raise StudyError([gate.problem(cause, field="inputs", severity="unfinished")])

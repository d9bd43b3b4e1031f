"""The exact probability that a phased mission fails, and in which phase (Prívara, 3.2.3.1).

An event has one independent variable for each phase: it fails then, if it has lasted so far. In a phase it has failed
if any of its variables up to then is true. No tree negates, so a top that ever holds in a phase holds at its end.
"""

import numpy as np
from pydantic import Field

from riskapp.engine.boolean import FALSE, Budget, Logic, negate, solve
from riskapp.engine.formulas import combine
from riskapp.engine.graphs import bottom_up, reached
from riskapp.engine.inputs.values import Values
from riskapp.engine.study.items import Part
from riskapp.engine.study.missions import Mission


class PhaseResult(Part):
    name: str
    end: float = Field(description="The hour of the mission at which it ends.")
    probability: float = Field(description="That the mission fails in this phase, and not before.")
    share: float
    so_far: float = Field(description="That it has failed by the end of this phase.")


class MissionResult(Part):
    name: str
    probability: float
    exact: bool = Field(description="If false, it was too hard for the budget, and the figures are upper bounds.")
    bounds: tuple[float, float] | None = None
    phases: list[PhaseResult]


def mission_result(mission: Mission, values: Values, column: int, budget: Budget) -> MissionResult:
    study, logic = values.study, Logic()
    inputs, gates = study.gate_inputs, {gate.name: gate for gate in study.gates}
    ends = np.cumsum([phase.duration for phase in mission.phases])
    chances: list[float] = []

    def variable(chance: float) -> int:
        if not chance:
            return FALSE
        chances.append(chance)
        return logic.variable()

    lives = {
        name: values.lifetime_in(name, column)
        for name in sorted(reached(inputs, [phase.top for phase in mission.phases]) - gates.keys())
    }
    failed = {name: variable(float(life.at_once)) for name, life in lives.items()}
    so_far, first_then = [FALSE], []
    for phase, start, end in zip(mission.phases, [0, *ends], ends, strict=False):
        rates = {each.event: values.spread(values.of(each.rate))[column] for each in phase.rates}
        for name, life in lives.items():
            with np.errstate(all="ignore"):
                own = np.nan_to_num(np.diff(life.hazard(np.array([start, end])))[0], nan=np.inf)
            hazard = rates[name] * phase.duration if name in rates else own
            failed[name] = logic.any_of([failed[name], variable(-np.expm1(-hazard))])
        known = dict(failed)
        for name in bottom_up(inputs, [phase.top]):
            known[name] = combine(logic, gates[name], [known[each] for each in inputs[name]])
        first_then.append(logic.all_of([known[phase.top], negate(so_far[-1])]))
        so_far.append(logic.any_of([so_far[-1], known[phase.top]]))

    p = np.array(chances)
    solution = solve(logic, [*first_then, *so_far[1:]], typical=p, budget=budget)
    low, high = (each[:, 0] for each in solution.bounds(p[:, None]))
    parts, totals = np.split(high, 2)
    return MissionResult(
        name=mission.name,
        probability=high[-1],
        exact=all(solution.exact),
        bounds=None if all(solution.exact) else (low[-1], high[-1]),
        phases=[
            PhaseResult(name=phase.name, end=end, probability=part, share=part / (parts.sum() or 1), so_far=total)
            for phase, end, part, total in zip(mission.phases, ends, parts, totals, strict=True)
        ],
    )

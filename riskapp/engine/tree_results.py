"""The figures of each fault tree and event tree, apart from any damage."""

import numpy as np

from riskapp.engine.fault_trees import SolvedTrees, Terms
from riskapp.engine.findings import Findings
from riskapp.engine.inputs.values import BASE
from riskapp.engine.results import DynamicModule, EventTreeResult, FaultTreeResult, TopInSection
from riskapp.engine.scenarios import Scenario
from riskapp.engine.uncertainty.summary import Uncertainty


def fault_tree_result(top: str, terms: Terms, trees: SolvedTrees, findings: Findings) -> FaultTreeResult:
    unit = trees.formulas.initiators.unit(top)
    low, high = trees.evaluate(terms)
    exact = trees.is_exact(terms)
    is_estimate = trees.is_estimate(terms)
    best = trees.estimate(terms) if is_estimate else high
    count = best * trees.values.lengths
    at_least_one = -np.expm1(-count)
    sections = [
        TopInSection(
            name=name,
            probability=None if unit else best[column],
            intensity=best[column] if unit else None,
            expected_count=count[column] if unit == "per_metre" else None,
            probability_at_least_one=at_least_one[column] if unit == "per_metre" else None,
            exact=exact,
            bounds=None if exact else (low[column], high[column]),
        )
        for name, column in trees.values.columns.items()
    ]
    return FaultTreeResult(
        top=top,
        probability=None if unit else best[BASE],
        intensity=best[BASE] if unit else None,
        unit=unit,
        exact=exact,
        bounds=None if exact else (low[BASE], high[BASE]),
        sections=sections,
        estimated=is_estimate,
        dynamic_modules=_modules(terms, trees) if trees.is_dynamic(terms) else None,
        mean_time_to_failure=findings.mean_times.get(top),
        cut_sets=findings.cut_sets.get(top),
        path_sets=findings.path_sets.get(top),
        importance=findings.tree_importance.get(top),
        over_time=findings.over_time.get(top),
        uncertainty=findings.uncertainties.tops.get(top),
    )


def _modules(terms: Terms, trees: SolvedTrees) -> list[DynamicModule]:
    used = trees.variables_of(terms)
    return [
        DynamicModule(
            gates=[gate.name for gate in solver.module.gates if gate.is_dynamic],
            events=len(solver.module.events),
            states=solver.chain.size if solver.chain else None,
            trials=None if solver.chain else solver.trials,
        )
        for variables, solver in trees.modules.solvers.items()
        if not used.isdisjoint(variables)
    ]


def event_tree_result(
    event_tree: str, scenario: Scenario, uncertainty: dict[str, Uncertainty] | None
) -> EventTreeResult:
    """Paths that end in the same sequence add. Each section counts by its share of the events."""
    low, high = scenario.outcomes.low @ scenario.event_share, scenario.outcomes.high @ scenario.event_share
    if not np.array_equal(*scenario.count):
        # The sections' shares are themselves uncertain, so only the extremes are sure.
        low = scenario.outcomes.low[:, scenario.exposure.covered].min(axis=1)
        high = scenario.outcomes.high[:, scenario.exposure.covered].max(axis=1)
    # The upper bounds of several paths can add to more than 1, which the paths themselves can only at a partial fork.
    is_partial = any(step.fork.partial for path in scenario.plan.paths for step in path.steps)
    most = np.inf if is_partial else 1.0
    bounds = {
        name: (min(low[own].sum(), most), min(high[own].sum(), most)) for name, own in scenario.plan.sequences.items()
    }
    return EventTreeResult(
        initiating_event=scenario.plan.risk.name,
        event_tree=event_tree,
        sequences={name: upper for name, (_, upper) in bounds.items()},
        exact=scenario.exact,
        bounds=None if scenario.exact else bounds,
        uncertainty=uncertainty,
    )

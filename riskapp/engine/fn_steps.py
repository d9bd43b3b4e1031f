"""The outcomes behind each step of an FN curve."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from pydantic import Field

from riskapp.engine.fn_curve import events_by_deaths
from riskapp.engine.scenarios import Scenario
from riskapp.engine.study.document import Weighting
from riskapp.engine.study.items import Part

MOST_STEPS = 100
MOST_SCENARIOS = 8


class FnScenario(Part):
    risk: str
    outcome: int = Field(description="Its position among that risk's outcomes.")
    frequency: float = Field(description="Its expected number of events with N or more deaths.")
    share: float = Field(description="Of F(N).")


class FnStep(Part):
    n: int
    frequency: float
    scenarios: list[FnScenario] = Field(description=f"The {MOST_SCENARIOS} most frequent.")
    other_scenarios: int
    other_share: float


def fn_steps(scenarios: Sequence[Scenario], weighting: Weighting, curve: Sequence[tuple[int, float]]) -> list[FnStep]:
    """One for each corner, or for a choice of them that is even on the logarithmic axis."""
    if not curve:
        return []
    deaths, totals = np.array([n for n, _ in curve]), dict(curve)
    if len(deaths) > MOST_STEPS:
        deaths = np.unique(deaths[np.searchsorted(deaths, np.geomspace(1, deaths[-1], MOST_STEPS).round())])
    outcomes: list[dict[str, Any]] = []
    parts = []
    for scenario in scenarios:
        if any(damage.deaths is not None for damage in scenario.plan.damages):
            weights = scenario.weight(weighting).high * scenario.outcomes.high
            for position, masses in enumerate(scenario.death_distributions):
                events = np.append(events_by_deaths(weights[position : position + 1], [masses]), 0)
                outcomes.append({"risk": scenario.plan.risk.name, "outcome": position})
                parts.append(np.cumsum(events[::-1])[::-1][np.minimum(deaths, len(events) - 1)])

    steps = []
    for n, frequencies in zip(deaths.tolist(), np.array(parts).T, strict=True):
        order = np.argsort(-frequencies, kind="stable")[: np.count_nonzero(frequencies)]
        listed, others, shares = order[:MOST_SCENARIOS], order[MOST_SCENARIOS:], frequencies / frequencies.sum()
        behind = [FnScenario(**outcomes[each], frequency=frequencies[each], share=shares[each]) for each in listed]
        rest = {"other_scenarios": len(others), "other_share": shares[others].sum()}
        steps.append(FnStep(n=n, frequency=totals[n], scenarios=behind, **rest))
    return steps

"""What each outcome costs in money, time and people (Šejnoha et al., appendix 2)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from riskapp.engine.event_trees import Path
from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.deaths import deaths_distribution
from riskapp.engine.inputs.values import Values, varies_by_row
from riskapp.engine.study.document import Settings
from riskapp.engine.study.event_trees import Damage

_AMOUNTS = ("repair", "technology_change", "environmental_loss", "property_loss", "intangible_loss")

Size = TypeVar("Size", float, Floats)


@dataclass(frozen=True)
class Damages:
    """The mean damages of each path. Arrays have shape (paths, cases)."""

    money: dict[str, Floats]
    delay_days: Floats
    injured: Floats
    deaths: Floats

    @cached_property
    def loss(self) -> Floats:
        return np.asarray(sum(self.money.values()))


def damages_of(paths: Sequence[Path], values: Values) -> Damages:
    """Add the damages along each path. People count as money only where the study sets a value for them.

    A distribution typed into a damage says how one failure differs from the next, so a trial too takes its mean.
    """
    damages = {id(damage): damage for path in paths for damage in path.damages}
    means = {key: [(kind, values.mean(each)) for kind, each in damage.entries()] for key, damage in damages.items()}
    # Damages that are the same in every trial take one row instead of one for each.
    varies = any(varies_by_row(mean) for entries in means.values() for _, mean in entries)
    shape = values.shape if varies else (*(1 for _ in values.shape[:-1]), values.cases)
    sums = {kind: np.zeros((len(paths), *shape)) for kind in Damage.model_fields}
    for row, path in enumerate(paths):
        for damage in path.damages:
            for kind, mean in means[id(damage)]:
                sums[kind][row] = mean if kind == "delay_cost_per_day" else sums[kind][row] + mean
    return Damages(priced(sums, values.study), sums["delay_days"], sums["injured"], sums["deaths"])


def priced(sums: Mapping[str, Size], settings: Settings) -> dict[str, Size]:
    """Each kind of money, from each kind of damage."""
    money = {kind: sums[kind] for kind in _AMOUNTS}
    money["delay"] = sums["delay_days"] * sums["delay_cost_per_day"]
    money["people"] = sums["deaths"] * (settings.value_of_life or 0) + sums["injured"] * (settings.value_of_injury or 0)
    return money


def death_distributions(paths: Sequence[Path], values: Values) -> list[Floats]:
    """P(N = n) on each path, of shape (1 or cases, most deaths + 1)."""
    on_paths = [tuple(damage.deaths for damage in path.damages if damage.deaths is not None) for path in paths]
    distributions = {deaths: deaths_distribution(deaths, values) for deaths in set(on_paths)}
    return [distributions[deaths] for deaths in on_paths]

"""One fault tree and its inputs along the whole tunnel, to set beside another project's."""

import numpy as np
from pydantic import Field

from riskapp.engine.boolean import Budget
from riskapp.engine.expressions import Expression, Floats
from riskapp.engine.inputs.values import Values
from riskapp.engine.live.excerpt import excerpt
from riskapp.engine.live.fault_tree import fault_tree_figures
from riskapp.engine.live.figures import FaultTreeQuery, TreeFigures
from riskapp.engine.study.document import Study
from riskapp.engine.study.fault_trees import Event, IntensityUnit, Parameter
from riskapp.engine.study.fields import Name
from riskapp.engine.study.items import Part


class SummaryQuery(Part):
    top: Name


class AlongTunnel(Part):
    mean: float = Field(description="Over the sections, by their lengths. The base value if there are none.")
    low: float = Field(description="In any section.")
    high: float


class InputSummary(AlongTunnel):
    collection: str
    name: str
    label: str
    unit: str
    source: str
    illustrative: bool


class TreeSummary(TreeFigures):
    length: float = 0.0
    unit: IntensityUnit | None = None
    top: AlongTunnel | None = Field(default=None, description="Null while the tree is unfinished.")
    inputs: list[InputSummary] = Field(default=[], description="The events, and the parameters of their formulas.")


def tree_summary(study: Study, query: SummaryQuery, budget: Budget) -> TreeSummary:
    figures = fault_tree_figures(study, FaultTreeQuery(top=query.top, node=query.top), budget)
    values = Values(study := excerpt(study, [query.top]))
    node, parameters = figures.nodes.get(query.top), {each.name: each for each in study.parameters}

    def along(cases: Floats) -> AlongTunnel:
        own, weights = (cases[1:], values.lengths[1:]) if study.sections else (cases, None)
        low, high = own.min(), own.max()
        return AlongTunnel(mean=np.clip(np.average(own, weights=weights), low, high), low=low, high=high)

    # An event that merely names a parameter stands for it, and has it for its source.
    named = {
        event.name: parameters[event.value.names[0]]
        for event in study.events
        if isinstance(event.value, Expression) and event.value.is_name
    }
    items: list[Event | Parameter] = [*study.events, *(each for each in study.parameters if each not in named.values())]
    inputs = [
        InputSummary(
            **dict(along(cases)),
            collection=item.collection,
            name=item.name,
            label=item.label,
            unit=(item.unit or "").replace("per_", "per "),
            source=named.get(item.name, item).source,
            illustrative=named.get(item.name, item).illustrative,
        )
        for item in items
        if np.isfinite(cases := values.spread(values.named[item.name])).all()
    ]
    return TreeSummary(
        state=figures.state,
        problems=[problem for problem in figures.problems if problem.severity != "warning"],
        length=values.lengths.sum(),
        unit=node and node.unit,
        top=node and along(np.array([node.value, *(each.value for each in figures.sections)])),
        inputs=inputs,
    )

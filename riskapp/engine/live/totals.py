"""A study's risk in a few figures, to set beside those of the same study after a change."""

from typing import Literal

from pydantic import Field

from riskapp.engine.analysis import analyze
from riskapp.engine.boolean import Budget
from riskapp.engine.live.excerpt import checked, excerpt
from riskapp.engine.live.fault_tree import fault_tree_figures
from riskapp.engine.live.figures import FaultTreeQuery, NodeFigure, TreeFigures
from riskapp.engine.measures.changes import model_names
from riskapp.engine.options import Options
from riskapp.engine.results import Figures
from riskapp.engine.study.document import Study
from riskapp.engine.study.fields import Name
from riskapp.engine.study.items import Part
from riskapp.engine.study.scales import Basis


class TotalsQuery(Part):
    risks: list[Name]
    top: Name | None = None


class TotalFigures(TreeFigures):
    basis: Basis = "project"
    project: Figures | None = Field(default=None, description="Null while anything in the project is unfinished.")
    risks: dict[str, Figures] = Field(default={}, description="Of the rows concerned that can be computed.")
    top: NodeFigure | None = Field(default=None, description="The fault tree under the base values.")


def total_figures(study: Study, query: TotalsQuery, budget: Budget) -> TotalFigures:
    """If the whole study cannot be computed, the rows concerned still may be."""
    top = fault_tree_figures(study, FaultTreeQuery(top=query.top), budget) if query.top else None
    node = top.nodes.get(query.top or "") if top else None
    state: Literal["computed", "too_hard"] = top.state if top else "computed"
    wanted, part = set(query.risks), study
    if unfinished := [problem for problem in checked(study) if problem.severity != "warning"]:
        risks = tuple(risk for risk in study.risks if risk.name in wanted)
        part = excerpt(study, [name for risk in risks for name in model_names(risk)]).model_copy(
            update={"risks": risks}
        )
        if own := [problem for problem in checked(part) if problem.severity != "warning"]:
            return TotalFigures(state=state, problems=own, top=node)
    risk = analyze(part, Options(time_budget=budget.seconds, memory_budget=budget.memory_bytes / 1e6)).risk
    if risk is None:
        return TotalFigures(state=state, problems=unfinished, top=node)
    return TotalFigures(
        state=state if risk.exact else "too_hard",
        problems=unfinished,
        top=node,
        basis=risk.basis,
        project=_plain(risk) if risk.exact and not unfinished else None,
        risks={row.name: _plain(row) for row in risk.risks if row.name in wanted and row.exact},
    )


def _plain(figures: Figures) -> Figures:
    return Figures(**{name: getattr(figures, name) for name in Figures.model_fields})

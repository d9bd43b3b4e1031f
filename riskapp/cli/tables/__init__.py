"""A result as tables for the terminal."""

from collections.abc import Iterable

from rich.console import Console
from rich.table import Table

from riskapp.cli.tables.analyses import analysis_tables
from riskapp.cli.tables.cells import bounded, money, number, table
from riskapp.cli.tables.face import face_tables
from riskapp.cli.tables.fmeca import fmeca_tables
from riskapp.cli.tables.inputs import input_table
from riskapp.cli.tables.measures import measure_tables
from riskapp.cli.tables.operation import mission_tables, route_tables
from riskapp.cli.tables.sensitivity import sensitivity_tables
from riskapp.cli.tables.simulation import simulation_tables
from riskapp.cli.tables.stages import left_out, stage_tables, verdicts
from riskapp.engine import Result, Study
from riskapp.engine.results import Figures, RiskResult

_WEIGHTINGS = {"count": "the expected count", "at_least_one": "P(at least one)"}
_BASES = {"project": "for the whole works", "per_year": "per year"}
_FIGURES = ("Expected count", "P(at least one)", "Mean damage", "Expected loss", "Expected deaths")
# Wide enough that a table which is sent to a file is never folded.
_UNFOLDED = 1_000


def plain_console() -> Console:
    console = Console(markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = _UNFOLDED
    return console


def print_result(study: Study, result: Result) -> None:
    console = plain_console()
    console.print(f"{study.name}\n", style="bold")
    risks = _risk_tables(result.risk) if result.risk else ()
    asked = (
        *analysis_tables(result),
        *sensitivity_tables(result),
        *simulation_tables(result),
        *measure_tables(study, result),
        *mission_tables(result),
        *route_tables(result.operation),
        *face_tables(study, result),
    )
    for made in (*_tree_tables(result), *risks, *stage_tables(study, result), *asked):
        if isinstance(made, str) or made.row_count:
            console.print(made)
    console.print(*(made for made in (*fmeca_tables(study), input_table(result.inputs)) if made.row_count), end="")
    for line in _notes(study, result):
        console.print(line)


def _tree_tables(result: Result) -> Iterable[Table]:
    tops = [
        (
            tree.top,
            (tree.unit or "probability").replace("_", " "),
            bounded(tree.intensity or tree.probability or 0, tree.bounds),
        )
        for tree in result.fault_trees
    ]
    yield table("Fault trees, at base values", ("Top", "Unit", "Value"), tops, text_columns=2)
    for tree in result.event_trees:
        rows = [(name, bounded(value, (tree.bounds or {}).get(name))) for name, value in tree.sequences.items()]
        yield table(f"Sequences, given {tree.initiating_event}", ("Sequence", "Probability"), rows)


def _figures(name: str, figures: Figures) -> tuple[str, ...]:
    chances = number(figures.expected_count), number(figures.probability_at_least_one)
    return name, *chances, money(figures.mean_damage), money(figures.expected_loss), number(figures.expected_fatalities)


def _risk_tables(risk: RiskResult) -> Iterable[Table]:
    if not risk.risks:
        return
    terms = f"{risk.currency}, {_BASES[risk.basis]}{'' if risk.exact else ', upper bounds'}"
    yield table(f"Sections ({terms})", ("Section", *_FIGURES), [_figures(row.name, row) for row in risk.sections])
    rows = [*(_figures(row.name, row) for row in risk.risks), _figures("Total", risk)]
    yield table(f"Risks ({terms})", ("Risk", *_FIGURES), rows)
    steps = [(str(deaths), number(frequency)) for deaths, frequency in risk.fn_curve]
    title = f"FN curve ({terms.removeprefix(risk.currency + ', ')})"
    yield table(title, ("N", "Events with N or more deaths"), steps, text_columns=0)


def _notes(study: Study, result: Result) -> Iterable[str]:
    parts = [(result.risk, ""), (result.other_weighting, ""), (result.after_measures, " after measures")]
    if ahead := result.ahead:
        parts += [(ahead.risk, " ahead of the face"), (ahead.after_measures, " ahead of the face after measures")]
    for risk, stage in parts:
        if risk and risk.risks:
            loss = money(risk.expected_loss) if risk.bounds is None else " to ".join(map(money, risk.bounds))
            mark = "" if risk.exact else " (not exact)"
            yield f"Expected loss{stage}, weighted by {_WEIGHTINGS[risk.weighting]}: {loss} {risk.currency}{mark}"
    for tree in result.fault_trees:
        if tree.estimated:
            yield f"Estimate of {tree.top}, by simulation: {number(tree.intensity or tree.probability or 0)}"
        if (hours := tree.mean_time_to_failure) is not None:
            told = "infinite, since it may never fail" if hours == "Infinity" else f"{number(hours)} hours"
            yield f"Mean time to failure of {tree.top}: {told}"
    yield from verdicts(result)
    yield from left_out(study, result)
    if result.inputs.total:
        yield result.inputs.summary
    yield from (f"Warning: {warning.message}" for warning in result.warnings)

"""Tables of minimal sets, importance, curves over time and uncertainty."""

from collections.abc import Callable, Iterator, Mapping

from rich.table import Table

from riskapp.cli.tables.cells import money, number, table
from riskapp.engine import Result
from riskapp.engine.importance import Ranking, Worth
from riskapp.engine.minimal_sets import MinimalSets
from riskapp.engine.results import FaultTreeResult, RiskResult
from riskapp.engine.uncertainty.summary import Uncertainty

_METHODS = {"monte_carlo": "Monte Carlo", "latin_hypercube": "Latin hypercube"}


def analysis_tables(result: Result) -> Iterator[Table | str]:
    place = f" in section {result.options.section}" if result.options.section else ""
    for tree in result.fault_trees:
        yield from _tree_tables(tree, tree.top + place)
    tops = {tree.top: tree.uncertainty for tree in result.fault_trees if tree.uncertainty}
    yield from _uncertainty_table(f"the fault trees{place}", "Top", tops)
    for each in result.event_trees:
        yield from _uncertainty_table(
            f"the sequences, given {each.initiating_event}", "Sequence", each.uncertainty or {}
        )
    if result.risk:
        yield from _loss_tables(result.risk)


def _tree_tables(tree: FaultTreeResult, subject: str) -> Iterator[Table | str]:
    figure = f"Intensity {tree.unit.replace('_', ' ')}" if tree.unit else "Probability"
    if tree.cut_sets:
        yield from _set_tables("cut", subject, figure, tree.cut_sets)
    if tree.path_sets:
        yield from _set_tables("path", subject, "P(no condition happens)", tree.path_sets)
    if tree.importance:
        yield _importance_table(subject, tree.importance)
    if tree.over_time:
        rows = [(number(hour), number(value)) for hour, value in tree.over_time]
        yield table(f"{subject} over time", ("Hour", figure), rows, text_columns=0)


def _set_tables(kind: str, subject: str, figure: str, found: MinimalSets) -> Iterator[Table | str]:
    orders = [(str(order), count) for order, count in found.by_order_text.items()]
    yield table(f"Minimal {kind} sets of {subject}", ("Order", "Sets"), [*orders, ("Total", found.count_text)])
    rows = [
        (str(rank), ", ".join(each.events) or "(no event)", number(each.intensity or each.probability or 0))
        for rank, each in enumerate(found.sets, start=found.offset + 1)
    ]
    yield table(f"The most probable {kind} sets of {subject}", ("Rank", "Events", figure), rows, text_columns=2)
    notes = []
    if found.more:
        notes.append(f"More follow: --offset {found.offset + len(found.sets)}")
    if kind == "cut" and found.single_points:
        notes.append(f"Single points of failure: {', '.join(found.single_points)}")
    if found.negations_dropped:
        notes.append("The tree negates events, and the sets leave those out.")
    for name, value in (("rare-event sum", found.rare_event_sum), ("min-cut upper bound", found.min_cut_upper_bound)):
        if value is not None:
            notes.append(f"For comparison only, the {name}: {number(value)}")
    if notes:
        yield "\n".join([*notes, ""])


def _loss_tables(risk: RiskResult) -> Iterator[Table]:
    for row in risk.risks:
        if row.importance:
            yield _importance_table(f"the expected loss of {row.name} ({risk.currency})", row.importance, money)
    if risk.importance:
        yield _importance_table(f"the project's expected loss ({risk.currency})", risk.importance, money)
    if risk.uncertainty:
        yield from _uncertainty_table("the expected loss", "Currency", {risk.currency: risk.uncertainty}, money)


def _importance_table(subject: str, ranking: Ranking, shown: Callable[[float], str] = number) -> Table:
    rows = [
        (name, shown(each.birnbaum), *map(_ratio, (each.fussell_vesely, each.criticality, each.raw, each.rrw)))
        for name, each in ranking.items()
    ]
    return table(f"Importance to {subject}", ("Event", "Birnbaum", "Fussell-Vesely", "Criticality", "RAW", "RRW"), rows)


def _ratio(value: Worth | None) -> str:
    return "–" if value is None else "infinite" if isinstance(value, str) else number(value)


def _uncertainty_table(
    subject: str, noun: str, figures: Mapping[str, Uncertainty], shown: Callable[[float], str] = number
) -> Iterator[Table]:
    if not (first := next(iter(figures.values()), None)):
        return
    points = ("5", "50", "95", "99")
    title = f"Uncertainty of {subject} ({first.trials:,} {_METHODS[first.method]} trials, seed {first.seed})"
    headers = (noun, "Mean", "Sampling error", "Standard deviation", *(f"{point} %" for point in points))
    rows = [
        (
            name,
            *map(
                shown, (each.mean, each.sampling_error, each.standard_deviation, *(each.percentiles[p] for p in points))
            ),
        )
        for name, each in figures.items()
    ]
    yield table(title, headers, rows)

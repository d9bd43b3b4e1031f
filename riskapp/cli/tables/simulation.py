"""The simulated loss, and what an insurer pays of it."""

from collections.abc import Iterable

from rich.table import Table

from riskapp.cli.tables.cells import money, table
from riskapp.engine import Result
from riskapp.engine.results import RiskResult
from riskapp.engine.simulation.results import Simulated

_PERCENTILES = ("50", "80", "95", "99", "99.9")
_LARGEST_SHARES = 10


def simulation_tables(result: Result) -> Iterable[Table | str]:
    for risk, stage in ((result.risk, ""), (result.after_measures, " after measures")):
        if risk:
            yield from _of_stage(risk, stage)


def _of_stage(risk: RiskResult, stage: str) -> Iterable[Table | str]:
    if risk.expected_insured_loss is not None:
        yield f"Expected insured loss{stage}: {money(risk.expected_insured_loss)} {risk.currency}\n"
    if not (simulation := risk.simulation):
        return
    totals = {
        f"Loss, {risk.currency}": risk.loss,
        "Insured": simulation.insured,
        "Retained": simulation.retained,
        "Delay, days": simulation.delay_days,
        "Deaths": simulation.deaths,
    }
    tail = f"beyond P{simulation.tail_percentile:g}"
    yield table(
        f"What may happen{stage} ({simulation.trials:,} trials, seed {simulation.seed}; ± one standard error)",
        ("Total", "Mean", *(f"P{each}" for each in _PERCENTILES), f"Mean {tail}"),
        [(name, *_figures(total)) for name, total in totals.items() if total],
    )
    for heading, shares in {"Risk": simulation.tail_by_risk, "Section": simulation.tail_by_section}.items():
        rows = [(each.name, f"{100 * each.share:.1f} %") for each in shares[:_LARGEST_SHARES]]
        yield table(f"Largest shares of the loss {tail}{stage}", (heading, "Share"), rows)


def _figures(total: Simulated) -> list[str]:
    percentiles = ((total.percentiles[each], total.percentile_errors[each]) for each in _PERCENTILES)
    pairs = (total.mean, total.sampling_error), *percentiles, (total.tail_mean, total.tail_mean_error)
    return [f"{money(value)} ± {money(float(f'{error:.2g}'))}" if error else money(value) for value, error in pairs]

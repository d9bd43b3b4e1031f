"""The report's charts."""

from collections.abc import Iterator, Sequence

from riskapp.engine import Study
from riskapp.engine.measures.results import Alternative
from riskapp.engine.results import FnCurve, RiskResult
from riskapp.engine.simulation.results import Simulated
from riskapp.pictures.drawing.documents import WIDTH
from riskapp.pictures.drawing.marks import ACCENT, FAINT, LINE, MARK, WHITE, Drawing, shortened
from riskapp.pictures.drawing.plots import Axis, Plot, Point

_PALE = "#c9dde9"
_MOST_DOTS = 1_500


def profile(study: Study, tube: str, risk: RiskResult, before: RiskResult | None, *, height: float) -> Drawing:
    """Each section is a bar whose area is its expected loss. All tubes share the scale of the bars."""
    sections = [section for section in study.sections if section.tube == tube]
    stages = [(before, _PALE, "Before measures"), (risk, ACCENT, "After measures")] if before else [(risk, ACCENT, "")]
    heights = [0.0, *(each.loss_per_metre for stage, _, _ in stages for each in stage.sections)]
    ends = [end for section in sections for end in (section.start, section.end)]
    x = Axis.linear(f"Chainage of {shortened(tube, 80)}, m", ends, tight=True, steps=9)
    plot = Plot(
        x, Axis.linear(f"Expected loss, {study.currency} a metre", heights, steps=4), width=WIDTH, height=height
    )
    for stage, colour, name in stages:
        losses = {each.name: each.loss_per_metre for each in stage.sections}
        for at, section in enumerate(sections):
            top = losses.get(section.name, 0)
            corners = (section.start, 0), (section.start, top), (section.end, top), (section.end, 0)
            plot.area(corners, colour, stroke=WHITE if len(sections) < 150 else None, name="" if at else name)
    return plot.drawing


def _steps(curve: FnCurve) -> Iterator[Point]:
    """F holds from just past one corner up to the next, and is nothing past the last."""
    left = 1
    for deaths, frequency in curve:
        yield from ((left, frequency), (deaths, frequency))
        left = deaths
    yield left, 0


def fn_chart(risk: RiskResult, before: RiskResult | None, span: str, *, height: float = 240) -> Drawing:
    lines = [line for line in (risk.fn_verdict.lines if risk.fn_verdict else ()) if line.constant]
    bands = risk.fn_bands or {}
    curves = [risk.fn_curve, before.fn_curve if before else [], bands.get("95", [])]
    x = Axis.decades("Deaths, N", [1, 10, *(1.2 * deaths for curve in curves for deaths, _ in curve)])
    starts = [(line.constant or 0) / line.smallest_n**line.slope for line in lines]
    frequencies = [*starts, *(each * margin for curve in curves for _, each in curve for margin in (0.8, 1.2))]
    plot = Plot(x, Axis.decades(f"Events with N or more deaths, {span}", frequencies), width=WIDTH, height=height)

    def along(constant: float, slope: float, start: float) -> list[Point]:
        end = min(x.high, (constant / plot.y.low) ** (1 / max(slope, 0.1))) if constant > plot.y.low else start
        return [(deaths, constant / deaths**slope) for deaths in (start, max(start, end))]

    upper, lower = ([line for line in lines if line.limit == limit] for limit in ("upper", "lower"))
    if upper and lower:
        first = max(min(line.smallest_n for line in own) for own in (upper, lower))
        grid = [first * (x.high / first) ** (step / 200) for step in range(201)]
        top, bottom = (
            [(n, min((line.constant or 0) / n**line.slope for line in own if line.smallest_n <= n)) for n in grid]
            for own in (upper, lower)
        )
        plot.area([*top, *reversed(bottom)], "#fbf3dc", name="ALARP")
    if bands:
        plot.area(
            [*_steps(bands["95"]), *reversed(list(_steps(bands["5"])))],
            _PALE,
            name="5 to 95 %",
        )
    for line in lines:
        if line.smallest_n < x.high:
            points = along(line.constant or 0, line.slope, line.smallest_n)
            plot.line(points, colour := MARK if line.limit == "upper" else FAINT, dashed=True)
            plot.label(points[0], shortened(line.name, 50), colour)
    if before:
        plot.line(_steps(before.fn_curve), LINE, name="Before measures")
    plot.line(_steps(risk.fn_curve), ACCENT, name="After measures" if before else "")
    return plot.drawing


def exceedance(totals: dict[str, Simulated], currency: str) -> Drawing | None:
    curves = {name: [point for point in total.exceedance if min(point) > 0] for name, total in totals.items()}
    if len(points := [point for curve in curves.values() for point in curve]) < 2:
        return None
    x = Axis.decades(f"Loss, {currency}", (loss for loss, _ in points), most=5)
    y = Axis.decades("Probability of a greater loss", (chance for _, chance in points), most=6)
    plot = Plot(x, y, width=WIDTH, height=200)
    for (name, curve), colour in reversed(list(zip(curves.items(), (ACCENT, MARK, LINE), strict=False))):
        # Between two losses that occurred, the chance of a greater one stays as it is.
        steps = [point for at, own in enumerate(curve) for point in ((own[0], curve[max(at - 1, 0)][1]), own)]
        plot.line(steps, colour, name=name if len(curves) > 1 else "")
    return plot.drawing


def frontier(alternatives: Sequence[Alternative], best: Alternative, title: str, currency: str) -> Drawing:
    x = Axis.linear(f"Cost of the measures, {currency}", [0, *(each.cost for each in alternatives)], steps=7)
    plot = Plot(x, Axis.linear(title, [each.value for each in alternatives]), width=WIDTH, height=190)
    for each in alternatives[:: len(alternatives) // _MOST_DOTS + 1]:
        plot.dot((each.cost, each.value), _PALE, 1.6)
    efficient = sorted((each.cost, each.value) for each in alternatives if each.on_frontier)
    steps = [point for at, own in enumerate(efficient) for point in ((own[0], efficient[max(at - 1, 0)][1]), own)]
    plot.line(steps, ACCENT, name="Efficient frontier")
    for point in efficient:
        plot.dot(point, ACCENT, 2)
    plot.dot((best.cost, best.value), MARK, 3)
    plot.label((best.cost, best.value), "Best", MARK)
    return plot.drawing

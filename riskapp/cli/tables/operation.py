"""Missions and routes as tables."""

from collections.abc import Iterator

from rich.table import Table

from riskapp.cli.tables.cells import number, table
from riskapp.engine import Result
from riskapp.engine.operation.results import OperationResult


def mission_tables(result: Result) -> Iterator[Table]:
    for mission in result.missions or ():
        rows = [
            (each.name, *map(number, (each.end, each.probability, each.share, each.so_far))) for each in mission.phases
        ]
        title = f"Mission {mission.name}{'' if mission.exact else ' (upper bounds)'}"
        yield table(title, ("Phase", "Ends at hour", "Fails in it", "Share", "Failed so far"), rows)


def route_tables(found: OperationResult | None) -> Iterator[Table | str]:
    if not found:
        return
    rows = [
        (
            route.name + " (upper bounds)" * (not route.exact),
            route.role,
            *(number(each.expected_fatalities) for each in (*route.hazards.values(), route)),
            number(route.individual_risk),
        )
        for route in found.routes
    ]
    headings = ("Route", "Role", "Collisions", "Fires", "Dangerous goods", "All", "Per person-km")
    yield table("In operation: expected deaths a year", headings, rows, text_columns=2)
    if found.relative_to_reference is not None:
        yield f"The tunnel has {number(found.relative_to_reference)} times the deaths of its reference."
    if screening := found.screening:
        side = "above" if screening.exceeded else "not above"
        yield f"Dangerous goods are {side} the threshold of {number(screening.threshold)} deaths a year."

"""What the analysis of the routes returns."""

from pydantic import Field

from riskapp.engine.study.items import Part
from riskapp.engine.study.routes import Hazard, Role


class RiskToUsers(Part):
    expected_count: float = Field(description="Incidents a year.")
    expected_fatalities: float = Field(description="A year.")
    fn_curve: list[tuple[int, float]] = Field(description="Corners [N, F]: F incidents a year with N or more deaths.")


class HazardResult(RiskToUsers):
    share: float = Field(description="Of the route's expected deaths.")


class RouteResult(RiskToUsers):
    name: str
    role: Role
    exact: bool = Field(description="If false, the figures are upper bounds.")
    length: float = Field(description="Metres.")
    vehicle_km: float = Field(description="A year.")
    person_km: float = Field(description="A year.")
    individual_risk: float = Field(description="Deaths for each person-km.")
    fn_curve_per_km: list[tuple[int, float]] = Field(description="For each km and year.")
    hazards: dict[Hazard, HazardResult]


class Screening(Part):
    expected_fatalities: float = Field(description="A year, from dangerous goods in the tunnel.")
    threshold: float
    exceeded: bool = Field(description="If so, the tunnel has to be compared with other routes.")
    lowest: str | None = Field(description="Of the tunnel and its alternatives, the one with the fewest such deaths.")


class OperationResult(Part):
    routes: list[RouteResult]
    relative_to_reference: float | None = Field(description="The tunnel's expected deaths over the reference's.")
    screening: Screening | None = Field(description="Null until the tunnel has incidents with dangerous goods.")

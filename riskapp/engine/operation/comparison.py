"""Each route's risk in a year, and the tunnel's beside the others'."""

from typing import get_args

from riskapp.engine.deadline import Deadline
from riskapp.engine.fault_trees import FaultTrees
from riskapp.engine.inputs.values import BASE, Values
from riskapp.engine.operation.results import HazardResult, OperationResult, RiskToUsers, RouteResult, Screening
from riskapp.engine.operation.routes import DAYS_A_YEAR, study_of
from riskapp.engine.risk import risk_result
from riskapp.engine.scenarios import Scenario, plan_scenarios
from riskapp.engine.study.document import Study
from riskapp.engine.study.routes import Hazard, Route


def operation_result(study: Study, deadline: Deadline) -> OperationResult:
    routes = [_route_result(study, route, deadline) for route in study.routes]
    tunnel, reference = (next((each for each in routes if each.role == role), None) for role in ("tunnel", "reference"))
    with_goods = {
        route.name: route for route in study.routes if any(each.hazard == "dangerous_goods" for each in route.incidents)
    }
    screening = None
    if tunnel and tunnel.name in with_goods:
        deaths = {
            each.name: each.hazards["dangerous_goods"].expected_fatalities
            for each in routes
            if each.role != "reference" and each.name in with_goods
        }
        own, threshold = deaths[tunnel.name], with_goods[tunnel.name].threshold
        lowest = min(deaths, key=deaths.__getitem__) if len(deaths) > 1 else None
        screening = Screening(expected_fatalities=own, threshold=threshold, exceeded=own > threshold, lowest=lowest)
    ratio = None
    if tunnel and reference and reference.expected_fatalities > 0:
        ratio = tunnel.expected_fatalities / reference.expected_fatalities
    return OperationResult(routes=routes, relative_to_reference=ratio, screening=screening)


def _route_result(study: Study, route: Route, deadline: Deadline) -> RouteResult:
    values = Values(study_of(study, route))
    trees = FaultTrees(values, deadline)
    plans = plan_scenarios(list(values.study.risks), values, trees)
    solved = trees.solve(deadline.share(0.5), None)
    scenarios = [Scenario(plan, solved) for plan in plans]
    whole = risk_result(scenarios, values, "count")

    def of_hazard(hazard: Hazard) -> HazardResult:
        own = [each for each, incident in zip(scenarios, route.incidents, strict=True) if incident.hazard == hazard]
        part = risk_result(own, values, "count")
        share = part.expected_fatalities / (whole.expected_fatalities or 1)
        return HazardResult(**{name: getattr(part, name) for name in RiskToUsers.model_fields}, share=share)

    length, traffic, occupancy = (
        float(values.spread(values.of(each))[BASE]) for each in (route.length, route.traffic, route.occupancy)
    )
    vehicle_km = DAYS_A_YEAR * traffic * length / 1000
    return RouteResult(
        **{name: getattr(whole, name) for name in RiskToUsers.model_fields},
        name=route.name,
        role=route.role,
        exact=whole.exact,
        length=length,
        vehicle_km=vehicle_km,
        person_km=vehicle_km * occupancy,
        individual_risk=whole.expected_fatalities / (vehicle_km * occupancy),
        fn_curve_per_km=[(deaths, 1000 * frequency / length) for deaths, frequency in whole.fn_curve],
        hazards={hazard: of_hazard(hazard) for hazard in get_args(Hazard)},
    )

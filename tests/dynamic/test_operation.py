import pytest

from riskapp.engine import StudyError
from tests.dynamic.trees import computed
from tests.studies import close


def event_tree(name, deaths):
    branches = [
        {"name": "trapped", "probability": "trapped", "damage": {"deaths": deaths}},
        {"name": "out", "rest": True},
    ]
    return {"name": name, "forks": [{"name": "escape", "branches": branches}]}


def route(name, role, length=2000, **more):
    incidents = [
        {"hazard": hazard, "rate": rate, "event_tree": hazard}
        for hazard, rate in (("collision", 0.1), ("fire", 0.01), ("dangerous_goods", 0.001))
    ]
    return {
        "name": name,
        "role": role,
        "length": length,
        "traffic": 10_000,
        "occupancy": 1.5,
        "incidents": incidents,
    } | more


def road(*routes):
    return {
        "format": "riskapp-study",
        "version": 1,
        "parameters": [{"name": "trapped", "value": 0.01}],
        "event_trees": [event_tree("collision", 1), event_tree("fire", 5), event_tree("dangerous_goods", 20)],
        "routes": list(routes),
    }


def test_traffic_becomes_deaths_a_year_by_hand():
    halved = [{"parameter": "trapped", "value": 0.005}]
    routes = route("Ours", "tunnel"), route("Rules", "reference", values=halved), route("Pass", "alternative", 1000)
    found = computed(road(*routes)).operation
    tunnel = found.routes[0]
    # 7.3 million vehicle-km, with 0.1 × 1 + 0.01 × 5 + 0.001 × 20 deaths in a million if all were trapped.
    assert (tunnel.vehicle_km, tunnel.expected_fatalities) == close((7.3e6, 0.073 * 0.17))
    assert tunnel.individual_risk == close(0.01 * 0.17e-6 / 1.5)
    assert [each.share for each in tunnel.hazards.values()] == close([10 / 17, 5 / 17, 2 / 17])
    assert dict(tunnel.fn_curve_per_km) == close({1: 0.0365 * 0.111, 5: 0.0365 * 0.011, 20: 0.0365 * 0.001})
    assert found.relative_to_reference == close(2)
    assert (found.screening.expected_fatalities, found.screening.exceeded) == (close(0.00146), True)
    assert found.screening.lowest == "Pass"
    assert not computed(road(route("Ours", "tunnel", threshold=0.002))).operation.screening.exceeded


def test_a_route_with_no_incidents_has_no_deaths_and_no_screening():
    found = computed(road(route("Ours", "tunnel", incidents=[]))).operation
    assert (found.routes[0].expected_fatalities, found.screening) == (0, None)


@pytest.mark.parametrize(
    ("routes", "words"),
    [
        ([route(f"R{at}", "alternative") for at in range(4)], "“R3” is one too many"),
        ([route("R", "tunnel", traffic=0)], "“R” has the traffic 0"),
        ([route("R", "tunnel", values=[{"parameter": "trapped", "value": 2}])], "“R” cannot be computed.*is 2"),
    ],
)
def test_refusals_name_the_route(routes, words):
    with pytest.raises(StudyError, match=words):
        computed(road(*routes))

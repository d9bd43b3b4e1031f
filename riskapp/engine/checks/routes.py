"""What is wrong with a route: its own numbers, and the model under its values."""

from collections import Counter
from collections.abc import Callable, Iterator

from riskapp.engine.inputs.values import BASE, Values
from riskapp.engine.operation.routes import study_of
from riskapp.engine.problems import Problem, figure
from riskapp.engine.study.document import Study
from riskapp.engine.study.routes import MOST_ROUTES, Route


def route_problems(study: Study, check: Callable[[Study], list[Problem]], known: list[Problem]) -> Iterator[Problem]:
    """``known`` are the study's own problems, which are not told again for each route."""
    counts: Counter[str] = Counter()
    for route in study.routes:
        counts[route.role] += 1
        if counts[route.role] > (most := MOST_ROUTES[route.role]):
            yield route.problem(f"is one too many: the limit for the role {route.role} is {most}", field="role")
            continue
        own = study_of(study, route)
        faults = [each for each in check(own) if each.severity != "warning" and each not in known]
        of_model = [each for each in faults if each.collection != "risks"]
        for fault in (of_model or list(_number_problems(route, Values(own))) or faults)[:1]:
            # A later edit of the model may cause this, and must not be refused for it.
            cause = f"cannot be computed under its values. {fault.message.removesuffix('.')}"
            yield fault if fault.collection == "routes" else route.problem(cause, field="values", severity="unfinished")


def _number_problems(route: Route, values: Values) -> Iterator[Problem]:
    numbers = [(field, field, getattr(route, field), False) for field in ("length", "traffic", "occupancy")]
    numbers += [(f"incidents.{at}.rate", "rate", each.rate, True) for at, each in enumerate(route.incidents)]
    for field, noun, quantity, may_be_zero in numbers:
        value = float(values.spread(values.of(quantity))[BASE])
        if not (1e-12 < value < 1e12 or (may_be_zero and 0 <= value < 1e12)):
            rule = "from 0" if may_be_zero else "above 0 and"
            yield route.problem(f"has the {noun} {figure(value)}, but it must lie {rule} up to 1e12", field=field)

"""Observations and outputs must fit their ground model, and Rice's formula must suit its profile."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from riskapp.engine.problems import Problem, figure, quoted
from riskapp.engine.study.alignment import Section
from riskapp.engine.study.document import Study
from riskapp.engine.study.ground import GroundModel, Markov, Observation, Overburden

# Rice's formula leaves out the trend's slope. At a tenth of the random slope, it misses the rate by about an eighth.
_SLOW_TREND = 0.1
# Two classes nearer than this are at one place, where the chain cannot give both.
_SAME_PLACE = 1e-3


def observation_problems(study: Study) -> Iterator[Problem]:
    models = {each.name: each.model for each in study.ground_models}
    last: dict[tuple[str, str | None], Observation] = {}
    tubes: list[str | None] = [None, *(tube.name for tube in study.tubes)]
    for each in sorted((*study.boreholes, *study.faces), key=lambda each: each.chainage):
        for name, found in each.found.items():
            model = models[name]
            if not isinstance(model, Markov):
                yield each.problem(f"names a class of {quoted(name)}, which has no classes", field="found")
            elif all(known.name != found for known in model.classes):
                yield each.problem(f"found {quoted(found)}, but {quoted(name)} has no such class", field="found")
            keys = [(name, tube) for tube in ([each.tube] if each.tube else tubes)]
            near = (last[key] for key in keys if key in last and each.chainage - last[key].chainage < _SAME_PLACE)
            if other := next((other for other in near if other.found[name] != found), None):
                cause = f"found {quoted(found)} at {figure(each.chainage)} m, where {other.noun} {quoted(other.name)}"
                yield each.problem(f"{cause} found {quoted(other.found[name])}", field="found")
            last |= dict.fromkeys(keys, each)


def ground_warnings(item: GroundModel, sections: Sequence[Section]) -> Iterator[Problem]:
    model = item.model
    if isinstance(model, Markov):
        return
    first, last = model.profile[0].chainage, model.profile[-1].chainage
    if beyond := next((each for each in sections if each.start < first or each.end > last), None):
        cause = f"has a profile from {figure(first)} m to {figure(last)} m"
        advice = f"Section {quoted(beyond.name)} runs past it, and there the nearest depth holds"
        yield item.problem(f"{cause}. {advice}", field="model.profile", severity="warning")
    if isinstance(model, Overburden):
        yield from _rice_warnings(item, model)


def _rice_warnings(item: GroundModel, model: Overburden) -> Iterator[Problem]:
    if past := [point.chainage for point in model.profile if point.mean >= model.barrier]:
        cause = f"has a mean depth at or past the barrier at {figure(past[0])} m"
        advice = "Rice's formula counts crossings, and so misses ground that stays past it"
        yield item.problem(f"{cause}. {advice}", field="model.profile", severity="warning")
    steepest = _SLOW_TREND * model.omega * model.standard_deviation
    for low, high in pairwise(model.profile):
        if abs(high.mean - low.mean) > steepest * (high.chainage - low.chainage):
            cause = f"has a steep trend from {figure(low.chainage)} m to {figure(high.chainage)} m"
            advice = "Rice's formula assumes a slow one, so its rate there is only rough"
            yield item.problem(f"{cause}. {advice}", field="model.profile", severity="warning")
            return

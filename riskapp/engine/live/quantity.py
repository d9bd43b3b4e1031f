"""One quantity as a small plot: its spread, or its course over time."""

import numpy as np
import scipy

from riskapp.engine.checks import check
from riskapp.engine.expressions import Floats
from riskapp.engine.ground.outputs import GroundOutputs
from riskapp.engine.inputs.distributions import Discrete, Variate
from riskapp.engine.inputs.values import Values, varies_by_row
from riskapp.engine.live.excerpt import column_of, excerpt, require_known
from riskapp.engine.live.figures import QuantityCurve, QuantityFigures, QuantityQuery
from riskapp.engine.live.human import human_figures
from riskapp.engine.measures.changes import model_names
from riskapp.engine.problems import StudyError
from riskapp.engine.stretches import Stretches
from riskapp.engine.study.document import Study
from riskapp.engine.study.fault_trees import Parameter
from riskapp.engine.study.quantities import Distribution, GroundOutput, Quantity
from riskapp.engine.uncertainty.draws import Draws

TRIALS = 10_000
_PERCENTILES = (5, 50, 95)
_PLOTTED = np.array([0.002, 0.998])  # The quantiles between which a density is drawn.
_HOURS = 201
_CELLS = 120
_BINS = 40
_WIDE_SPREAD = 100
_NAME = "`value"  # No user's name holds a backtick.


class _Typed(Parameter):
    """The quantity as a parameter of the study, so that it is checked as one."""

    @property
    def title(self) -> str:
        return "The value"


def quantity_figures(study: Study, query: QuantityQuery) -> QuantityFigures:
    """Raises StudyError if the quantity has no value."""
    study = _with_value(study, query)
    values = Values(study)
    percentiles: Floats | None = None
    curve = trials = None
    if variate := _variate(query.value, values):
        percentiles = np.array([variate.quantile(np.asarray(each / 100)) for each in _PERCENTILES])
        curve = _exact_curve(variate)
    elif values.is_uncertain(query.value) and (sample := _sample(study)).size:
        percentiles = np.percentile(sample, _PERCENTILES, method="inverted_cdf")
        curve, trials = _sampled_curve(sample), len(sample)
    return QuantityFigures(
        mean=float(values.named[_NAME]),
        percentiles=None if percentiles is None else dict(zip(map(str, _PERCENTILES), percentiles, strict=True)),
        curve=curve if variate else _over_time(study) or curve,
        trials=trials,
        **human_figures(query.value, values),
    )


def quantity_moments(study: Study, value: Quantity) -> tuple[float, float]:
    """The mean and the variance of its base value. Raises StudyError if it has none."""
    study = _with_value(study, QuantityQuery(value=value))
    values = Values(study)
    mean = float(values.named[_NAME])
    if variate := _variate(value, values):
        # Even steps of a normal score reach far enough into a long tail, which even steps of probability do not.
        scores = np.linspace(-8, 8, 16_000)
        deviations = variate.quantile(scipy.special.ndtr(scores)) - mean
        return mean, float(np.average(deviations**2, weights=np.exp(-(scores**2) / 2)))
    return mean, float(_sample(study).var()) if values.is_uncertain(value) else 0.0


def _with_value(study: Study, query: QuantityQuery) -> Study:
    """A study of one case, which holds the quantity and the parameters that it uses as they are in the section."""
    column = column_of(query.section, study)
    own = {override.input: override.value for override in study.overrides if override.section == query.section}
    parameters = {
        each.name: each.model_copy(update={"value": own.get(each.name, each.value)}) for each in study.parameters
    }
    for name in model_names(query):
        require_known(name, parameters, noun="parameter", field="value")
    typed = _Typed.model_construct(name=_NAME, value=query.value)
    used = excerpt(Study.model_construct(parameters=(*parameters.values(), typed)), [_NAME]).parameters
    alone = Study.model_construct(mission_time=study.mission_time, parameters=_grounded(used, study, column))
    if problems := check(alone):
        raise StudyError(problem.model_copy(update={"collection": None, "item": None}) for problem in problems)
    return alone


def _grounded(parameters: tuple[Parameter, ...], study: Study, column: int) -> tuple[Parameter, ...]:
    """With what a ground model gives in this case as a plain number, since that needs the alignment."""
    outputs = GroundOutputs(study, Stretches.whole(study))
    models = {each.name: each for each in study.ground_models}

    def grounded(parameter: Parameter) -> Parameter:
        if not isinstance(output := parameter.value, GroundOutput):
            return parameter
        require_known(output.model, models, noun="ground model", field="value")
        if misfit := output.misfit(models[output.model]):
            raise StudyError.because(f"{parameter.title} cannot come from its ground model: {misfit}.")
        return parameter.model_copy(update={"value": float(outputs.of(output)[column])})

    return tuple(map(grounded, parameters))


def _variate(quantity: Quantity, values: Values) -> Variate | None:
    """The distribution that the quantity is or names, if its arguments are certain."""
    ((_, law),) = values.definitions(quantity)
    if not isinstance(law, Distribution):
        return None
    parameters = {parameter.name: parameter.value for parameter in values.study.parameters}
    if any(values.is_uncertain(parameters[name]) for name in model_names(law)):
        return None
    model = values.model(law)
    return model if isinstance(model, Variate) else None


def _exact_curve(variate: Variate) -> QuantityCurve | None:
    if isinstance(variate, Discrete):
        return _mass(np.array(variate.values), np.array(variate.probabilities))
    edges = _edges(variate.quantile(_PLOTTED), _CELLS)
    return _density(edges, -np.diff(variate.survival(edges)))


def _sample(study: Study) -> Floats:
    """The trials that leave the quantity a value."""
    with np.errstate(all="ignore"):
        draws = Draws(study, trials=TRIALS, method="latin_hypercube", seed=0, block=0)
    sample = draws.spread(draws.named[_NAME]).ravel()
    return sample[np.isfinite(sample)]


def _sampled_curve(sample: Floats) -> QuantityCurve | None:
    if len(np.unique(sample)) <= _BINS:
        return _mass(sample, np.full(len(sample), 1 / len(sample)))
    edges = _edges(np.quantile(sample, _PLOTTED), _BINS)
    return _density(edges, np.histogram(sample, edges)[0] / len(sample)) if len(edges) > 1 else None


def _edges(ends: Floats, cells: int) -> Floats:
    """Even cells would put the whole peak of a wide lognormal into the first."""
    low, high = ends
    is_wide = low > 0 and high > _WIDE_SPREAD * low
    return np.unique((np.geomspace if is_wide else np.linspace)(low, high, cells + 1))


def _density(edges: Floats, masses: Floats) -> QuantityCurve | None:
    """The mean density of each cell, at its middle."""
    with np.errstate(all="ignore"):
        points = _finite((edges[:-1] + edges[1:]) / 2, np.maximum(masses, 0) / np.diff(edges))
    return QuantityCurve(kind="density", points=points) if points else None


def _mass(values: Floats, probabilities: Floats) -> QuantityCurve:
    distinct, positions = np.unique(values, return_inverse=True)
    return QuantityCurve(kind="mass", points=_finite(distinct, np.bincount(positions, probabilities).astype(float)))


def _over_time(study: Study) -> QuantityCurve | None:
    hours = np.unique(np.linspace(0, study.mission_time, _HOURS))
    with np.errstate(all="ignore"):
        course = Values(study, hours=hours).named[_NAME]
    return QuantityCurve(kind="over_time", points=_finite(hours, course.ravel())) if varies_by_row(course) else None


def _finite(x: Floats, y: Floats) -> list[tuple[float, float]]:
    kept = np.isfinite(x) & np.isfinite(y)
    return list(zip(x[kept].tolist(), y[kept].tolist(), strict=True))

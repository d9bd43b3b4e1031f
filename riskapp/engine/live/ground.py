"""One ground model along one tube, and what it gives each section."""

import numpy as np
from pydantic import Field

from riskapp.engine.checks.ground import ground_warnings
from riskapp.engine.expressions import Floats
from riskapp.engine.ground.crossings import expected_counts, mean_depth, rate
from riskapp.engine.ground.markov import intensity_matrix
from riskapp.engine.ground.outputs import chain_of, observations
from riskapp.engine.ground.sketch import one_ground
from riskapp.engine.inputs.distributions import Z_95
from riskapp.engine.live.excerpt import require_known
from riskapp.engine.problems import Problem, StudyError
from riskapp.engine.stretches import Span, excavated
from riskapp.engine.study.alignment import Section
from riskapp.engine.study.document import Study
from riskapp.engine.study.fields import Chainage, Name
from riskapp.engine.study.ground import GroundModel, Joints, Markov, Overburden
from riskapp.engine.study.items import Part

_POINTS = 801
_UNKNOWN_LENGTH = 500.0  # What is drawn where nothing says how long the tube is.


class GroundQuery(Part):
    ground_model: Name
    tube: Name | None = Field(default=None, description="The first if not given.")
    start: Chainage | None = Field(default=None, description="Of the curves. The tube's own if not given.")
    end: Chainage | None = None


class ClassFigures(Part):
    name: str
    stationary: float = Field(description="Its share of the length far from any observation.")
    mean_length: float
    next: dict[str, float]
    intensities: dict[str, float] = Field(description="Its row of Q, per metre.")
    probabilities: list[float] = Field(description="One for each of `chainages`.")


class DepthFigures(Part):
    """Each curve has one value for each of `chainages`."""

    mean: list[float]
    shallow: list[float] = Field(description="The 5th percentile of the depth.")
    deep: list[float] = Field(description="The 95th percentile of the depth.")
    rate: list[float] = Field(description="Crossings of the barrier per metre.")
    sketch: list[tuple[float, float]] = Field(
        description="Chainages and depths of one ground that the model allows. It is only for drawing."
    )


class GroundInSection(Part):
    section: str
    start: float
    end: float
    shares: dict[str, float] | None = Field(default=None, description="Of a Markov model, by class.")
    expected_count: float | None = Field(default=None, description="Of crossings, like the two after it.")
    intensity: float | None = None
    probability: float | None = Field(default=None, description="Of at least one.")


class GroundFigures(Part):
    ground_model: str
    tube: str | None
    chainages: list[float]
    classes: list[ClassFigures] | None = Field(default=None, description="Of a Markov model.")
    depth: DepthFigures | None = Field(default=None, description="Of overburden or joints.")
    sections: list[GroundInSection] = Field(description="All the tube's, by chainage.")
    excavated: list[tuple[float, float]]
    problems: list[Problem]


def ground_figures(study: Study, query: GroundQuery) -> GroundFigures:
    """Raises StudyError if the query names what is not there."""
    items = {each.name: each for each in study.ground_models}
    require_known(query.ground_model, items, noun="ground model", field="ground_model")
    item, tubes = items[query.ground_model], [each.name for each in study.tubes]
    if query.tube is not None:
        require_known(query.tube, tubes, noun="tube", field="tube")
    tube = query.tube or next(iter(tubes), None)
    sections = sorted((each for each in study.sections if each.tube == tube), key=lambda each: each.start)
    if isinstance(item.model, Markov):
        marks = [each.chainage for each in observations(study, item.name, tube)]
        chainages = _chainages(query, sections, marks, _UNKNOWN_LENGTH)
        classes, in_sections = _markov(study, item, item.model, tube, chainages, sections)
        depth = None
    else:
        chainages = _chainages(query, sections, [point.chainage for point in item.model.profile], 0)
        depth, in_sections = _crossings(item.model, chainages, sections)
        classes = None
    return GroundFigures(
        ground_model=item.name,
        tube=tube,
        chainages=chainages.tolist(),
        classes=classes,
        depth=depth,
        sections=in_sections,
        excavated=excavated(study).get(tube or "", []),
        problems=list(ground_warnings(item, sections)),
    )


def _chainages(query: GroundQuery, sections: list[Section], marks: list[float], beyond: float) -> Floats:
    """Even steps, and the places where a curve has a corner, unless there are too many of those to see."""
    whole: Span = (min(marks, default=0), max(marks, default=0) + beyond)
    if sections:
        whole = sections[0].start, max(each.end for each in sections)
    start, end = (own if given is None else given for own, given in zip(whole, (query.start, query.end), strict=True))
    if end <= start:
        raise StudyError([Problem(severity="invalid", message="The curves must end after they start.", field="end")])
    corners = [mark for mark in marks if start < mark < end]
    return np.union1d(np.linspace(start, end, _POINTS), corners if len(corners) < _POINTS else [])


def _ends(sections: list[Section]) -> tuple[Floats, Floats]:
    return np.array([each.start for each in sections]), np.array([each.end for each in sections])


def _markov(
    study: Study, item: GroundModel, model: Markov, tube: str | None, chainages: Floats, sections: list[Section]
) -> tuple[list[ClassFigures], list[GroundInSection]]:
    chain, names = chain_of(study, item.name, model, tube), [each.name for each in model.classes]
    with np.errstate(all="ignore"):
        along, metres = chain.at(chainages), chain.metres(*_ends(sections)) if sections else np.zeros(0)
    if not (np.isfinite(along).all() and np.isfinite(metres).all()):
        raise StudyError([item.problem("has observations that cannot all hold: they are too near each other")])
    classes = [
        ClassFigures(
            name=name,
            stationary=chain.stationary[place],
            mean_length=-1 / row[place],
            next={other: each / -row[place] for other, each in zip(names, row, strict=True) if other != name},
            intensities=dict(zip(names, row, strict=True)),
            probabilities=along[:, place].tolist(),
        )
        for place, (name, row) in enumerate(zip(names, intensity_matrix(model), strict=True))
    ]
    return classes, [
        GroundInSection(
            section=each.name, start=each.start, end=each.end, shares=dict(zip(names, own / own.sum(), strict=True))
        )
        for each, own in zip(sections, metres, strict=True)
    ]


def _crossings(
    model: Overburden | Joints, chainages: Floats, sections: list[Section]
) -> tuple[DepthFigures, list[GroundInSection]]:
    mean, reach = mean_depth(model, chainages), Z_95 * model.standard_deviation
    depth = DepthFigures(
        mean=mean.tolist(),
        shallow=(mean - reach).tolist(),
        deep=(mean + reach).tolist(),
        rate=rate(model, chainages).tolist(),
        sketch=one_ground(model, chainages),
    )
    return depth, [
        GroundInSection(
            section=each.name,
            start=each.start,
            end=each.end,
            expected_count=count,
            intensity=count / each.length,
            probability=-np.expm1(-count),
        )
        for each, count in zip(sections, expected_counts(model, *_ends(sections)), strict=True)
    ]

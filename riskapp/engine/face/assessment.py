"""The state of collapse and the risk through the cycle, from what is observed."""

from collections.abc import Iterator, Mapping

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.face import results
from riskapp.engine.face.clouds import state_probabilities
from riskapp.engine.face.index import Cycle, level_of, loss_level, reaches
from riskapp.engine.face.network import STATE_WEIGHTS, Inference, Network
from riskapp.engine.problems import Problem, StudyError, figure
from riskapp.engine.study.face import FaceFactor, FaceModel
from riskapp.engine.study.face_observations import STATES, FaceObservation

COLLAPSE_STATES = ("no risk", "low risk", "medium risk", "high risk")
_TIE = 1e-9
_MOST_NAMED = 3

Observations = Mapping[str, FaceObservation]


def states_of(factor: FaceFactor, observation: FaceObservation | None) -> Floats:
    if observation is None:
        return np.full(len(STATES), 1 / len(STATES))
    if observation.state:
        return np.asarray(np.eye(len(STATES))[observation.state - 1])
    if observation.probabilities:
        return np.asarray(np.divide(observation.probabilities, sum(observation.probabilities)))
    return state_probabilities(observation.measured or 0.0, factor.edges)


def factor_states(model: FaceModel, observed: Observations) -> dict[str, Floats]:
    """Raises StudyError for what cannot be observed."""
    if faults := list(model.misfits(observed)):
        raise StudyError(
            Problem(severity="invalid", message=f"{cause[0].upper()}{cause[1:]}.", field=f"observed.{name}")
            for name, cause in faults
        )
    return {factor.name: states_of(factor, observed.get(factor.name)) for factor in model.factors}


def assess_face(
    model: FaceModel, observed: Observations | None = None, *, hour: float | None = None
) -> results.FaceResult:
    """Without observations it takes those that the model plans for."""
    return Assessment(model, model.planned if observed is None else observed).result(hour)


class Assessment:
    def __init__(self, model: FaceModel, observed: Observations) -> None:
        states = factor_states(model, observed)
        self._model, self._observed, self._cycle, self._network = model, observed, Cycle(model), Network(model)
        self._inference = Inference(self._network, states)
        self._state_weights = np.array(list(states.values())) @ STATE_WEIGHTS
        self._at_corners = self._cycle.scores(self._state_weights, self._cycle.corners)
        self._outline = self._at_corners.sum(axis=0)

    def summary(self) -> results.FaceSummary:
        model, collapse, peak = self._model, self._inference.collapse, float(self._outline.max())
        likeliest = int(np.flatnonzero(collapse >= collapse.max() - _TIE)[-1]) + 1
        causes = []
        if model.trigger_score and reaches(peak, model.trigger_score):
            causes.append(f"The score peaks at {peak:.1f}, and the trigger is {figure(model.trigger_score)}.")
        if model.trigger_state and likeliest >= model.trigger_state:
            causes.append(f"The likeliest collapse state is {COLLAPSE_STATES[likeliest - 1]}.")
        return results.FaceSummary(
            collapse_state=collapse.tolist(),
            likeliest_state=likeliest,
            peak=peak,
            peak_hour=round(float(self._cycle.corners[self._outline.argmax()]), 9),
            level=level_of(peak, model).name,
            alarm=" ".join(causes) or None,
            unobserved=len(model.factors) - len(self._observed),
        )

    def result(self, hour: float | None = None) -> results.FaceResult:
        model, cycle, summary = self._model, self._cycle, self.summary()
        if hour is not None and not 0 <= hour <= cycle.length:
            cause = f"The cycle runs from hour 0 to {figure(cycle.length)}, and has no hour {figure(hour)}."
            raise StudyError([Problem(severity="invalid", message=cause, field="hour")])
        scores, weights = cycle.scores(self._state_weights, cycle.whole_hours), self._network.group_weights
        improvements = sorted(self._improvements(), key=lambda each: (each.peak, each.collapse_state[::-1]))
        causes = sorted(map(self._cause, model.factors), key=lambda each: -each.given_collapse * each.relief)
        return results.FaceResult(
            **dict(summary),
            risk_curve=list(enumerate(scores.sum(axis=0).tolist())),
            outline=list(zip(cycle.corners.round(9).tolist(), self._outline.tolist(), strict=True)),
            at_hour=self._at(cycle.corners[self._outline.argmax()] if hour is None else hour),
            factors=list(map(self._factor, model.factors, cycle.weights, scores)),
            groups=[
                results.GroupResult(
                    **self._node(group.name),
                    weight=weights[group.name] / sum(weights.values()),
                    loss_level=loss_level(group, model),
                )
                for group in model.groups
                if group.name in weights
            ],
            causes=causes,
            improvements=improvements,
            advice=list(self._advice(summary)),
        )

    def _node(self, name: str) -> dict[str, object]:
        states, backward = self._inference.states[name], self._inference.given_collapse(name)
        return {"name": name, "states": states.tolist(), "given_collapse": backward.tolist()}

    def _factor(self, factor: FaceFactor, weight: float, scores: Floats) -> results.FactorResult:
        seen = self._observed.get(factor.name)
        return results.FactorResult(
            **self._node(factor.name),
            weight=weight,
            observed=seen is not None,
            value=seen.measured if seen else None,
            safe_distance=seen.blast.safe_distance if seen and seen.blast else None,
            scores=scores.tolist(),
        )

    def _at(self, hour: float) -> results.FaceHour:
        """The ranking is that of equation 13."""
        cycle, hours = self._cycle, np.array([hour])
        exposures, scores = cycle.exposures(hours)[:, 0], cycle.scores(self._state_weights, hours)[:, 0]
        whole = float(scores.sum())
        factors = [
            results.FactorAtHour(
                name=factor.name,
                exposure=exposure,
                weighted_exposure=exposure * weight,
                score=score,
                share=score / (whole or 1),
            )
            for factor, exposure, weight, score in zip(
                self._model.factors, exposures, cycle.weights, scores, strict=True
            )
        ]
        factors.sort(key=lambda each: -each.weighted_exposure)
        return results.FaceHour(
            hour=round(float(hour), 9), score=whole, level=level_of(whole, self._model).name, factors=factors
        )

    def _cause(self, factor: FaceFactor) -> results.LikelyCause:
        inference, name = self._inference, factor.name
        return results.LikelyCause(
            factor=name,
            before=inference.states[name][2:].sum(),
            given_collapse=inference.given_collapse(name)[2:].sum(),
            relief=max(0, 1 - inference.collapse_given[name][0, -1] / inference.collapse[-1]),
        )

    def _improvements(self) -> Iterator[results.Improvement]:
        for at, factor in enumerate(self._model.factors):
            states = self._inference.states[factor.name]
            if factor.remedy and factor.name in self._observed and states.argmax() > 0:
                better = np.array([states[0] + states[1], states[2], states[3], 0])
                saved = self._at_corners[at] * (1 - better @ STATE_WEIGHTS / self._state_weights[at])
                collapse = better @ self._inference.collapse_given[factor.name]
                yield results.Improvement(
                    factor=factor.name, peak=(self._outline - saved).max(), collapse_state=collapse.tolist()
                )

    def _advice(self, summary: results.FaceSummary) -> Iterator[str]:
        model, level = self._model, level_of(summary.peak, self._model)
        if summary.alarm:
            yield f"Suspend the round, rectify, and assess again. {summary.alarm}"
        elif level.advice:
            yield level.advice
        at_peak = self._at_corners[:, self._outline.argmax()]
        leading = [model.factors[at] for at in np.argsort(-at_peak, kind="stable")]
        names = ", ".join(each.label or each.name for each in leading[:_MOST_NAMED])
        yield f"The risk peaks at hour {figure(summary.peak_hour)}, led by: {names}."
        if unseen := [each.label or each.name for each in leading if each.name not in self._observed]:
            count = f"{len(unseen)} factors are" if len(unseen) > 1 else "1 factor is"
            first = ", ".join(unseen[:_MOST_NAMED])
            yield f"{count} not observed, and so taken as equally likely in each state. Look first at: {first}."

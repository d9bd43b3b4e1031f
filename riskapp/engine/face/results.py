"""What an assessment of the face returns. Four probabilities are of the states I, the best, to IV, the worst."""

from pydantic import Field

from riskapp.engine.study.items import Part


class FaceSummary(Part):
    collapse_state: list[float]
    likeliest_state: int = Field(description="From 1. Of two that tie, the worse.")
    peak: float = Field(description="The highest score of the cycle.")
    peak_hour: float
    level: str = Field(description="Of the peak.")
    alarm: str | None = Field(description="Why it has reached the model's trigger, if it has.")
    unobserved: int = Field(description="The factors that are taken as equally likely in each state.")


class NodeResult(Part):
    name: str
    states: list[float]
    given_collapse: list[float] = Field(description="Its states once the collapse is known to be in its worst.")
    weight: float = Field(description="As it is used.")


class GroupResult(NodeResult):
    loss_level: float


class FactorResult(NodeResult):
    observed: bool
    value: float | None = Field(description="As it was measured, or as its formula gives it.")
    safe_distance: float | None = Field(description="In metres, if a blast was given.")
    scores: list[float] = Field(description="Its part of each point of `risk_curve`.")


class FactorAtHour(Part):
    name: str
    exposure: float
    weighted_exposure: float = Field(description="Weight times exposure.")
    score: float
    share: float


class FaceHour(Part):
    hour: float
    score: float
    level: str
    factors: list[FactorAtHour] = Field(description="By weight times exposure, the largest first.")


class LikelyCause(Part):
    factor: str
    before: float = Field(description="The probability of state III or IV.")
    given_collapse: float = Field(description="The same, once the collapse is known to be in its worst state.")
    relief: float = Field(description="The part by which the chance of that state would be lower, had it been in I.")


class Improvement(Part):
    """One observed factor that has a remedy, made one state better."""

    factor: str
    peak: float
    collapse_state: list[float]


class FaceResult(FaceSummary):
    risk_curve: list[tuple[int, float]] = Field(description="Points [hour, score], for every whole hour.")
    outline: list[tuple[float, float]] = Field(description="The same curve by its corners, whole hours or not.")
    at_hour: FaceHour = Field(description="The one that was asked for, or else the peak.")
    factors: list[FactorResult]
    groups: list[GroupResult]
    causes: list[LikelyCause] = Field(description="By `given_collapse` times `relief`, the largest first.")
    improvements: list[Improvement] = Field(description="The lowest peak first.")
    advice: list[str]

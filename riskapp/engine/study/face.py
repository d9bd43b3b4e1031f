"""The model of collapse at the face, after Wu et al. (2022): factors in groups, and the cycle of the work."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from riskapp.engine.problems import figure, quoted
from riskapp.engine.study.face_observations import STATES, FaceObservation, State
from riskapp.engine.study.fields import Illustrative, Label, Name, NotNegative, Number, Positive, Source, Text
from riskapp.engine.study.items import NamedItem, Part, Refers, first_repeated

# A node's table has four to the power of its parents rows.
MAX_PARENTS = 9
MAX_HOURS = 1_000
LOSS_INDICATORS = ("casualties", "economic", "delay", "environment", "reputation")
MARKS = (100.0, 75.0, 50.0, 25.0, 0.0)

Hour = Annotated[NotNegative, Field(le=MAX_HOURS)]
Weight = Annotated[Number, Field(ge=1e-12, le=1e12)]
Observed = dict[Name, FaceObservation]


def _listed(numbers: tuple[float | None, ...]) -> str:
    return ", ".join("open" if each is None else figure(each) for each in numbers)


class FaceFactor(Part):
    name: Name
    label: Label = ""
    group: Name
    weight: Weight = Field(description="Among all the factors.")
    exposure: tuple[Hour, ...] = Field(description="The hours at which it starts, is whole, starts to fade and ends.")
    grades: tuple[Label, ...] = Field(default=(), description="What each of the four states looks like.")
    bands: tuple[Number | None, ...] = Field(
        default=(), description="If it is measured: five edges, from the best end to the worst. An end may be null."
    )
    unit: Label = ""
    minimum: Number | None = Field(default=0.0, description="A measured value below it is impossible.")
    maximum: Number | None = None
    formula: Literal["integrity", "blasting"] | None = Field(default=None, description="That can give its value.")
    remedy: Label = Field(default="", description="What improves it. Empty if nothing on site can.")
    influenced_by: tuple[Name, ...] = Field(default=(), max_length=MAX_PARENTS, description="For weights by ANP.")

    @property
    def title(self) -> str:
        return f"{quoted(self.label)} ({self.name})" if self.label else quoted(self.name)

    @property
    def edges(self) -> tuple[float, ...]:
        """An open band takes its neighbour's width."""
        if not self.bands:
            return MARKS
        first, second, third, fourth, last = self.bands
        assert second is not None and third is not None and fourth is not None  # noqa: PT018
        return (
            2 * second - third if first is None else first,
            second,
            third,
            fourth,
            2 * fourth - third if last is None else last,
        )

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        hours = self.exposure
        if len(hours) != 4 or list(hours) != sorted(hours) or hours[0] == hours[-1]:
            raise ValueError(
                f"its exposure must be four hours in order, the last after the first, not {_listed(hours)}"
            )
        if len(self.grades) not in {0, len(STATES)}:
            raise ValueError(f"it needs a grade for each of the four states or for none, and has {len(self.grades)}")
        if self.bands and (len(self.bands) != len(STATES) + 1 or None in self.bands[1:-1]):
            raise ValueError(
                f"its bands need five edges, of which only the ends may be open, not {_listed(self.bands)}"
            )
        widths = [later - earlier for earlier, later in pairwise(self.edges)]
        if not (min(widths) > 1e-30 or max(widths) < -1e-30):
            raise ValueError(f"the edges of its bands must all rise or all fall, but are {_listed(self.bands)}")
        if self.formula and not self.bands:
            raise ValueError("a formula gives a value, so it needs bands")
        if self.minimum is not None and self.maximum is not None and self.minimum >= self.maximum:
            raise ValueError("its minimum must lie below its maximum")
        return self

    def misfit(self, observation: FaceObservation) -> str | None:
        """Why that cannot be observed of it, in words that follow its title."""
        if observation.velocities and self.formula != "integrity":
            return "does not follow from wave velocities"
        if observation.blast and self.formula != "blasting":
            return "does not follow from a blast"
        if (value := observation.measured) is None:
            return None
        (low, high), unit = ((self.minimum, self.maximum), self.unit) if self.bands else ((0, 100), "marks")
        for limit, side, is_beyond in ((low, "less", value.__lt__), (high, "more", value.__gt__)):
            if limit is not None and is_beyond(limit):
                return f"cannot be {f'{figure(value)} {unit}'.strip()}: it is never {side} than {figure(limit)}"
        return None


class FaceGroup(Part):
    name: Name
    label: Label = ""
    weight: Weight | None = Field(default=None, description="In the collapse state. Null is the sum of its factors'.")
    loss: Annotated[Positive, Field(le=5)] | None = Field(default=None, description="Its loss level, up to 5.")
    indicators: tuple[Annotated[Number, Field(ge=1, le=5)], ...] = Field(
        default=(), description=f"Instead, its levels from 1 to 5 for: {', '.join(LOSS_INDICATORS)}."
    )

    @model_validator(mode="after")
    def _has_one_loss(self) -> Self:
        if len(self.indicators) != (len(LOSS_INDICATORS) if self.loss is None else 0):
            raise ValueError("it needs either a loss level, or the levels of all five indicators")
        return self


class CycleStep(Part):
    name: Name
    start: Hour
    end: Hour

    @model_validator(mode="after")
    def _takes_time(self) -> Self:
        if self.end <= self.start:
            raise ValueError(
                f"it must end after it starts, but runs from hour {figure(self.start)} to {figure(self.end)}"
            )
        return self


class FaceLevel(Part):
    name: Name
    start: NotNegative = Field(description="The lowest score that is in it.")
    advice: Label = ""


class Judgement(Part):
    first: Name
    second: Name
    ratio: Number = Field(ge=0.11, le=9, description="How many times as much the first matters, from 1/9 to 9.")


class PairwiseComparison(Part):
    """One expert's judgements on one set. It may be incomplete until weights are made from it."""

    of: Name | None = Field(
        default=None, description="Null compares the groups; a group, its factors; a factor, those that influence it."
    )
    expert: Name
    judgements: tuple[Judgement, ...] = Field(default=(), max_length=MAX_PARENTS**2)


# The bounds are those of table 10 in Wu et al.
LEVELS = (
    FaceLevel(name="Tolerable", start=0, advice="No further measure is needed."),
    FaceLevel(name="Borderline", start=10, advice="Watch the leading factors, and consider preventive measures."),
    FaceLevel(name="High", start=15, advice="Take preventive measures before the round."),
    FaceLevel(name="Critical", start=20, advice="Stop, and lower the risk whatever that costs."),
)


class FaceModel(NamedItem):
    """A study has at most one."""

    collection = "face_models"
    noun = "face model"

    groups: tuple[FaceGroup, ...] = Field(min_length=1, max_length=100)
    factors: tuple[FaceFactor, ...] = Field(min_length=1, max_length=1_000)
    steps: tuple[CycleStep, ...] = Field(default=(), max_length=100, description="They may overlap.")
    indicator_weights: tuple[NotNegative, ...] = Field(default=(0.2,) * 5, description="On any scale.")
    scale: Annotated[Positive, Field(le=1e6)] = Field(
        default=10 / 7, description="What a factor's expected state weight, from 1 to 7, is multiplied by."
    )
    levels: tuple[FaceLevel, ...] = Field(default=LEVELS, min_length=2, max_length=6, description="From the lowest.")
    trigger_score: Positive | None = Field(default=15.0, description="A peak that reaches it raises an alarm.")
    trigger_state: State | None = Field(default=4, description="So does a likeliest collapse state that reaches this.")
    risk: Annotated[Name | None, Refers(("risks",), when_deleted="clear")] = Field(
        default=None, description="The row of the register that an alarm flags."
    )
    planned: Observed = Field(default={}, description="What is expected before the work, by factor.")
    comparisons: tuple[PairwiseComparison, ...] = Field(default=(), max_length=1_000)
    dependence: Annotated[Positive, Field(le=1)] = Field(
        default=0.5, description="In ANP, the part of a factor's weight that it passes to those that influence it."
    )
    source: Source = ""
    illustrative: Illustrative = False
    notes: Text = ""

    def members(self, of: str | None) -> list[str]:
        """What a comparison of that is among."""
        if of is None:
            return [group.name for group in self.groups if self.members(group.name)]
        influences = (name for factor in self.factors if factor.name == of for name in factor.influenced_by)
        return [*(factor.name for factor in self.factors if factor.group == of), *influences]

    def title_of(self, name: str) -> str:
        label = next(each.label for own in (self.groups, self.factors) for each in own if each.name == name)
        return f"{quoted(label)} ({name})" if label else quoted(name)

    def misfits(self, observed: Mapping[str, FaceObservation]) -> Iterator[tuple[str, str]]:
        """Each name that cannot be observed so, with a sentence that lacks its capital and its stop."""
        factors = {factor.name: factor for factor in self.factors}
        for name, observation in observed.items():
            if name not in factors:
                yield name, f"there is no factor {quoted(name)}"
            elif cause := factors[name].misfit(observation):
                yield name, f"factor {factors[name].title} {cause}"

    @model_validator(mode="after")
    def _is_sound(self) -> Self:
        for check in (self._network_faults, self._setting_faults, self._comparison_faults):
            for fault in check():
                raise ValueError(fault)
        return self

    def _network_faults(self) -> Iterator[str]:
        groups, factors = [each.name for each in self.groups], [each.name for each in self.factors]
        if (name := first_repeated([*groups, *factors])) is not None:
            yield f"it has two groups or factors named {quoted(name)}"
        for factor in self.factors:
            if factor.group not in groups:
                yield f"factor {factor.title} is in the group {quoted(factor.group)}, and there is none of that name"
            if first_repeated([factor.name, *factor.influenced_by]) or not set(factors) >= set(factor.influenced_by):
                yield f"factor {factor.title} can be influenced only by other factors, each named once"
        for name, count in Counter(factor.group for factor in self.factors).items():
            if count > MAX_PARENTS:
                yield (
                    f"group {self.title_of(name)} has {count} factors, and the limit is {MAX_PARENTS}, since its table "
                    f"would have 4^{count} rows. Split it into two groups"
                )
        if len(groups) > MAX_PARENTS:
            yield f"it has {len(groups)} groups, and the limit is {MAX_PARENTS}"

    def _setting_faults(self) -> Iterator[str]:
        if len(self.indicator_weights) != len(LOSS_INDICATORS) or not sum(self.indicator_weights):
            yield "it needs a weight for each of the five loss indicators, and not all of them 0"
        starts = [level.start for level in self.levels]
        if starts[0] or starts != sorted(set(starts)):
            yield f"its levels must start at 0 and rise, not at {_listed(tuple(starts))}"
        for noun, own in (("levels", self.levels), ("steps", self.steps)):
            if (name := first_repeated(each.name for each in own)) is not None:
                yield f"it has two {noun} named {quoted(name)}"
        yield from (cause for _, cause in self.misfits(self.planned))

    def _comparison_faults(self) -> Iterator[str]:
        seen = set()
        for each in self.comparisons:
            subject = f"the comparison by {quoted(each.expert)} of {quoted(each.of) if each.of else 'the groups'}"
            among, pairs = set(self.members(each.of)), [frozenset((one.first, one.second)) for one in each.judgements]
            if not among or (each.of, each.expert) in seen:
                yield f"{subject} is given twice" if among else f"{subject} has nothing to compare"
            seen.add((each.of, each.expert))
            for pair, count in Counter(pairs).items():
                if len(pair) < 2 or count > 1 or not pair <= among:
                    yield f"{subject} cannot judge {' against '.join(map(quoted, sorted(pair)))}" + " twice" * (
                        count > 1
                    )

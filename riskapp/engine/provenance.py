"""The inputs on which a result rests, and which of them a reader should question."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal

from pydantic import Field

from riskapp.engine.checks.suggestions import outside_range
from riskapp.engine.dynamic.modules import couplings
from riskapp.engine.expressions import Expression
from riskapp.engine.graphs import bottom_up
from riskapp.engine.inputs.values import Mask, Values
from riskapp.engine.measures.changes import changes_by_input, dependencies_with_measures, model_names
from riskapp.engine.scenarios import ScenarioPlan
from riskapp.engine.study.alignment import Override
from riskapp.engine.study.assessments import AmountConsequence, FaultTreeLikelihood, NumberLikelihood
from riskapp.engine.study.common_cause import CommonCauseGroup
from riskapp.engine.study.event_trees import EventTree
from riskapp.engine.study.fault_trees import Event, Parameter
from riskapp.engine.study.ground import GroundModel
from riskapp.engine.study.items import Part
from riskapp.engine.study.measures import Measure
from riskapp.engine.study.quantities import GroundOutput, Law, Quantity
from riskapp.engine.study.references import references
from riskapp.engine.study.risks import Risk

_Holder = Parameter | Event | Override | CommonCauseGroup | EventTree | GroundModel | Measure | Risk


class OutsideRange(Part):
    value: float = Field(description="A distribution's mean. If it differs by section, the first that is outside.")
    low: float | None
    high: float | None
    reason: str = Field(description="Empty if none was given.")


class FlaggedInput(Part):
    collection: Literal[
        "parameters", "events", "common_cause_groups", "event_trees", "ground_models", "measures", "risks"
    ]
    name: str
    section: str | None = Field(default=None, description="If it is this section's own value of the input.")
    source: str
    illustrative: bool
    unsourced: bool = Field(description="It has no source, and is not marked illustrative either.")
    outside_range: OutsideRange | None = None


class InputAccount(Part):
    """An input is an item that holds numbers of its own, or a section's value. One that no figure uses is left out."""

    of: Literal["risk", "trees"] = Field(
        description="The totals before and after measures or, where no risk has numbers, all the trees."
    )
    total: int
    illustrative: int
    outside_range: int = Field(description="Outside the range that a library suggests, with or without a reason.")
    unsourced: int
    flagged: list[FlaggedInput] = Field(description="Each input that is in one or more of those three counts.")

    @property
    def summary(self) -> str:
        counts = {
            "illustrative": self.illustrative,
            "outside the suggested range": self.outside_range,
            "without a source": self.unsourced,
        }
        parts = ", ".join(f"{count:,} {words}" for words, count in counts.items() if count)
        subject = "The risk rests" if self.of == "risk" else "The trees rest"
        return f"{subject} on {self.total:,} input{'s' * (self.total != 1)}: {parts or 'each with a source'}."


def input_account(plans: Sequence[ScenarioPlan], values: Values) -> InputAccount:
    risks = [plan.risk for plan in plans if plan.is_quantified]
    trace = _Trace(values, risks)
    total, flagged = 0, []
    for item, quantities, outside in trace.used():
        # A mere name passes on another input, and is not counted beside it unless it is flagged itself.
        if not (
            isinstance(item, GroundModel | Measure)
            or item.illustrative
            or outside
            or any(map(is_own_number, quantities))
        ):
            continue
        total += 1
        unsourced = not (item.illustrative or item.source.strip())
        if item.illustrative or unsourced or outside:
            marks = {"source": item.source, "illustrative": item.illustrative, "unsourced": unsourced}
            flagged.append(FlaggedInput.model_validate(trace.address(item) | marks | {"outside_range": outside}))
    return InputAccount(
        of="risk" if risks else "trees",
        total=total,
        illustrative=sum(each.illustrative for each in flagged),
        outside_range=sum(each.outside_range is not None for each in flagged),
        unsourced=sum(each.unsourced for each in flagged),
        flagged=flagged,
    )


class _Trace:
    """The cases in which each item is used. A base value that every such section overrides is used in none."""

    def __init__(self, values: Values, risks: Sequence[Risk]) -> None:
        self._values, self._risks = values, risks
        study = values.study
        self._inputs = {item.name: item for item in study.inputs}
        self._cases: dict[str, Mask] = {}
        self._start()
        self._overrides: dict[str, list[Override]] = defaultdict(list)
        for override in study.overrides:
            self._overrides[override.input].append(override)
        trees = {tree.name: _named_by(tree) for tree in study.event_trees}
        self._hand_down({**study.gate_inputs, **trees})
        acting = couplings(study)
        while news := {gate: name for name in self._cases for gate in acting.get(name, ()) if gate not in self._cases}:
            for gate, name in news.items():
                self._use([gate], self._cases[name])
            self._hand_down({**study.gate_inputs})
        self._groups = [group for group in study.common_cause_groups if self._reaches(group)]
        self._measures: dict[str, Measure] = {}
        taken = [measure for measure in study.measures if measure.is_taken and risks]
        changes = {name: own for names, own in changes_by_input(study, taken).items() for name in names}
        for name in reversed(list(bottom_up(dependencies_with_measures(study), list(self._cases)))):
            for item, cases in self._values_of(name):
                self._use(_names_in(item.value), cases)
            for position, change in changes.get(name, ()) if name in self._cases else ():
                self._measures[taken[position].name] = taken[position]
                self._use(_names_in(change.value), self._cases[name])

    def _start(self) -> None:
        values, study = self._values, self._values.study
        for risk in self._risks:
            names = [name for quantity in _quantities(risk) for name in _names_in(quantity)]
            names += [risk.likelihood.top] if isinstance(risk.likelihood, FaultTreeLikelihood) else []
            names += [] if isinstance(risk.consequence, AmountConsequence) else _named_by(risk.consequence)
            if names:
                self._use(names, values.covered_by(risk))
        if not self._risks:
            self._use(study.tops, values.everywhere)
            self._use(
                [name for each in (*study.missions, *study.routes) for name in model_names(each)], values.everywhere
            )
            self._use([tree.name for tree in study.event_trees], values.covered_by(None))

    def _use(self, names: Sequence[str], cases: Mask) -> None:
        for name in names:
            known = self._cases.get(name, cases)
            self._cases[name] = cases if known is cases else known | cases

    def _hand_down(self, uses: dict[str, Sequence[str]]) -> None:
        for name in reversed(list(bottom_up(uses, list(self._cases)))):
            self._use(uses[name], self._cases[name])

    def _reaches(self, group: CommonCauseGroup) -> bool:
        members = [name for name in group.members if name in self._cases]
        for member in members:
            self._use([name for factor in group.factors for name in _names_in(factor)], self._cases[member])
        return bool(members)

    def _values_of(self, name: str) -> Iterator[tuple[Parameter | Event | Override, Mask]]:
        """An input's base value and its sections' values, as far as they are used."""
        if (cases := self._cases.get(name)) is None:
            return
        if name not in self._overrides:
            yield self._inputs[name], cases
            return
        if (own := cases & self._values.not_overridden(name)).any():
            yield self._inputs[name], own
        for override in self._overrides[name]:
            if cases[self._values.columns[override.section]]:
                yield override, self._values.only(override.section)

    def used(self) -> Iterator[tuple[_Holder, Sequence[Quantity | None], OutsideRange | None]]:
        study, models = self._values.study, set()
        held: list[tuple[_Holder, Sequence[Quantity | None], OutsideRange | None]] = [
            (item, [item.value], self._departure(name, item, cases))
            for name in self._inputs
            for item, cases in self._values_of(name)
        ]
        held += [(group, group.factors, None) for group in self._groups]
        held += [(tree, _in_tree(tree), None) for tree in study.event_trees if tree.name in self._cases]
        held += [(each, [one.value for one in each.changes], None) for each in self._measures.values()]
        stages: dict[str, list[Quantity]] = defaultdict(list)
        for risk in self._risks:
            stages[risk.name] += _quantities(risk)
        held += [(risk, stages[risk.name], None) for risk in study.risks if risk.name in stages]
        for each in held:
            models |= {quantity.model for quantity in each[1] if isinstance(quantity, GroundOutput)}
            yield each
        yield from ((model, (), None) for model in study.ground_models if model.name in models)

    def _departure(self, name: str, item: Parameter | Event | Override, cases: Mask) -> OutsideRange | None:
        suggestion, values = self._inputs[name].suggestion, self._values
        if not suggestion or not (outside := outside_range(values, name, suggestion) & cases).any():
            return None
        value = values.spread(values.named[name])[outside.argmax()]
        return OutsideRange(value=value, low=suggestion.low, high=suggestion.high, reason=item.range_reason.strip())

    def address(self, item: _Holder) -> dict[str, str]:
        if isinstance(item, Override):
            return self.address(self._inputs[item.input]) | {"section": item.section}
        return {"collection": item.collection, "name": item.name}


def is_own_number(quantity: Quantity | None) -> bool:
    """Otherwise it only passes on a value whose source is stated elsewhere."""
    return not (isinstance(quantity, GroundOutput) or (isinstance(quantity, Expression) and quantity.is_name))


def _named_by(part: Part | None) -> list[str]:
    """The names of the model's one namespace that the part uses."""
    found = references(part) if part else ()
    return [each.name for each in found if each.collections[0] not in {"surface_categories", "ground_models"}]


def _names_in(quantity: Quantity | None) -> Sequence[str]:
    if isinstance(quantity, Expression):
        return quantity.names
    return _named_by(quantity) if isinstance(quantity, Law) else ()


def _quantities(risk: Risk) -> list[Quantity]:
    found = [risk.likelihood.value] if isinstance(risk.likelihood, NumberLikelihood) else []
    if isinstance(risk.consequence, AmountConsequence):
        found += [quantity for _, quantity in risk.consequence.damage.entries()]
    return found


def _in_tree(tree: EventTree) -> list[Quantity]:
    branches = [branch for fork in tree.forks for branch in fork.branches]
    found = [branch.probability for branch in branches if branch.probability is not None]
    return found + [quantity for branch in branches if branch.damage for _, quantity in branch.damage.entries()]

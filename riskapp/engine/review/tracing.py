"""From a figure down to the numbers that it rests on."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice

from pydantic import Field

from riskapp.engine.graphs import reached
from riskapp.engine.inputs.values import BASE, Values, dependencies
from riskapp.engine.measures.changes import changes_by_input, model_names, model_uses
from riskapp.engine.problems import StudyError, quoted
from riskapp.engine.provenance import InputAccount, OutsideRange, is_own_number
from riskapp.engine.review.authorship import SETTINGS, Act, Authorship
from riskapp.engine.review.numbers import TypedNumber, numbers_in
from riskapp.engine.study.alignment import Override
from riskapp.engine.study.document import ITEM_TYPES, MODEL_COLLECTIONS, Study
from riskapp.engine.study.fields import LongName, Name
from riskapp.engine.study.items import Item, Part
from riskapp.engine.study.quantities import GroundOutput, Quantity
from riskapp.engine.study.risks import Risk

MOST_INPUTS = 2_000
PRICES = {"value_of_life": "Value of a life", "value_of_injury": "Value of an injury"}
_NOUNS = {item_type.collection: item_type.noun for item_type in ITEM_TYPES}


class TraceQuery(Part):
    collection: Name | None = Field(default=None, description="Of the item to open. With none, the whole risk.")
    name: LongName | None = None
    section: Name | None = Field(default=None, description="Only the values that hold in this section.")


class TracedInput(Part):
    collection: str = Field(description="Of the item that holds it, or `project` for a setting.")
    name: str
    label: str
    section: str | None = Field(description="If it is this section's own value.")
    field: str = Field(description="With the three above, its address in a what-if.")
    place: str = Field(description="That field in words, if the item has several numbers.")
    value: Quantity
    mean: float | None = Field(description="Of a parameter or an event that is not a plain number.")
    unit: str
    source: str
    illustrative: bool
    unsourced: bool = Field(description="It should have a source, and is not marked illustrative either.")
    outside_range: OutsideRange | None
    set_by: Act | None


class Trace(Part):
    changed_by: Act | None = Field(description="The last change to the item that was opened.")
    count: int
    inputs: list[TracedInput] = Field(description=f"The first {MOST_INPUTS:,}.")


def find_item(study: Study, collection: str, name: str) -> Item:
    items: Sequence[Item] = getattr(study, collection) if collection in _NOUNS else ()
    if not (item := next((each for each in items if each.key == name), None)):
        raise StudyError.because(f"There is no {_NOUNS.get(collection, 'item')} {quoted(name)} in this baseline.")
    return item


def counted_risks(study: Study) -> list[Risk]:
    """Those that are in the totals, before or after measures."""
    return [risk for risk in study.risks if risk.is_live and risk.after_measures().has_numbers]


class Tracer:
    def __init__(self, study: Study, account: InputAccount, authorship: Authorship) -> None:
        self._study, self._authorship = study, authorship
        self._outside = {
            (each.name, each.section): each.outside_range for each in account.flagged if each.outside_range
        }
        self._inputs = {item.name: item for item in study.inputs}

    @cached_property
    def _values(self) -> Values:
        return Values(self._study)

    def trace(self, query: TraceQuery) -> Trace:
        study, section = self._study, query.name if query.collection == "sections" else query.section
        item = find_item(study, query.collection, query.name or "") if query.collection else None
        if section is not None:
            find_item(study, "sections", section)
        numbers = list(self._numbers(item if query.collection != "sections" else None, section))
        inputs = [self._traced(holder, number) for holder, number in islice(numbers, MOST_INPUTS)]
        prices = list(self._prices()) if item is None or item.collection in {"sections", "risks"} else []
        return Trace(
            changed_by=item and self._authorship.of(item.collection, item.key),
            count=len(numbers) + len(prices),
            inputs=[*inputs, *prices],
        )

    def _starts(self, item: Item | None, section: str | None) -> list[Item]:
        if item:
            return [item]
        risks = counted_risks(self._study)
        if section is not None:
            return [risk for risk in risks if self._values.covered_by(risk)[self._values.columns[section]]]
        return [*risks] or [*self._study.gates, *self._study.event_trees]

    def _numbers(self, item: Item | None, section: str | None) -> Iterator[tuple[Item, TypedNumber]]:
        study, starts = self._study, self._starts(item, section)
        taken = [measure for measure in study.measures if measure.is_taken]
        uses, changes = model_uses(study, dependencies(study)), changes_by_input(study, taken)
        for names, own in changes.items():
            for name in names:
                uses.setdefault(name, []).extend(used for _, change in own for used in model_names(change))
        own_names = (each.key for each in starts if each.collection in MODEL_COLLECTIONS)
        used = reached(uses, [*own_names, *(name for each in starts for name in model_names(each))])
        overrides: dict[str, list[Override]] = {}
        for override in study.overrides:
            if section in {None, override.section}:
                overrides.setdefault(override.input, []).append(override)
        holders: list[Item] = []
        for each in (each for each in study.inputs if each.name in used):
            holders += [*([] if section and each.name in overrides else [each]), *overrides.get(each.name, ())]
        holders += [group for group in study.common_cause_groups if group is not item and used & set(group.members)]
        holders += [tree for tree in study.event_trees if tree.name in used]
        holders += [each for each in starts if each.collection not in MODEL_COLLECTIONS]
        changing = {at for names, own in changes.items() if used & set(names) for at, _ in own}
        holders += [taken[at] for at in sorted(changing) if taken[at] is not item]
        return ((holder, number) for holder in holders for number in numbers_in(holder))

    def _traced(self, holder: Item, number: TypedNumber) -> TracedInput:
        section = holder.section if isinstance(holder, Override) else None
        item = self._inputs[holder.input] if isinstance(holder, Override) else holder
        is_input, mean = number.field == "value", None
        if is_input and not isinstance(number.value, float):
            mean = self._values.spread(self._values.named[item.key])[self._values.columns[section] if section else BASE]
        unit = (getattr(item, "unit", "") or "").replace("per_", "per ") if is_input else ""
        source, illustrative = getattr(holder, "source", ""), getattr(holder, "illustrative", False)
        return TracedInput(
            collection=item.collection,
            name=item.key,
            label=getattr(item, "label", ""),
            section=section,
            field=number.field,
            place=number.place,
            value=number.value,
            mean=None if isinstance(number.value, GroundOutput) and not section else mean,
            unit=unit or number.unit.format(currency=self._study.currency),
            source=source,
            illustrative=illustrative,
            unsourced=is_own_number(number.value) and not (illustrative or source.strip()),
            outside_range=self._outside.get((item.key, section)) if is_input else None,
            set_by=self._authorship.of(holder.collection, holder.key, number.field),
        )

    def _prices(self) -> Iterator[TracedInput]:
        for field, label in PRICES.items():
            if (value := getattr(self._study, field)) is not None:
                yield TracedInput(
                    collection=SETTINGS,
                    name=field,
                    label=label,
                    section=None,
                    field="value",
                    place="",
                    value=value,
                    mean=None,
                    unit=self._study.currency,
                    source="",
                    illustrative=False,
                    unsourced=False,
                    outside_range=None,
                    set_by=self._authorship.of(SETTINGS, "", field),
                )

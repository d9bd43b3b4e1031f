"""How much of the change in risk between two studies each of their differences accounts for.

A difference is made alone in the earlier study, and undone alone in the later one. Its part is the mean of the two
effects, which for two differences is their Shapley value. What three or more do only together is left as a remainder.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import replace

import numpy as np
from pydantic import Field

from riskapp.engine.analysis import analyze
from riskapp.engine.boolean import Budget, BudgetExceededError
from riskapp.engine.deadline import Deadline
from riskapp.engine.expressions import Floats
from riskapp.engine.graphs import reached
from riskapp.engine.inputs.values import dependencies
from riskapp.engine.live.excerpt import ALIGNMENT, excerpt_with_measures
from riskapp.engine.live.figures import TreeFigures
from riskapp.engine.measures.changes import model_names, model_uses
from riskapp.engine.options import Options
from riskapp.engine.problems import StudyError
from riskapp.engine.review.authorship import SETTINGS
from riskapp.engine.review.comparing import Key, items_of
from riskapp.engine.study.document import ITEM_TYPES, MODEL_COLLECTIONS, Study
from riskapp.engine.study.items import Item, Part
from riskapp.engine.study.references import references

_SECONDS = 5.0
_BEARING_SETTINGS = ("weighting", "value_of_life", "value_of_injury", "mission_time")
_GEOMETRY = {"tubes", "sections", "surface_categories", "surface_strips"}
_RISK_FIELDS = {"sections", "chainage", "likelihood", "consequence", "likelihood_after", "consequence_after"}
_WORDS = {"label", "notes", "source", "illustrative", "range_reason", "suggestion", "symbol", "owner", "cost"}
_NOISE = 1e-12

# Expected loss and deaths, by risk.
_Figures = dict[str, Floats]


class AttributionQuery(Part):
    earlier: Study = Field(description="Under the later study's names.")


class ChangedItem(Part):
    collection: str = Field(description="`project` for a setting.")
    name: str


class Effect(Part):
    expected_loss: float
    expected_fatalities: float


class Contribution(Effect):
    items: list[ChangedItem] = Field(description="Several where one cannot be changed without the others.")


class Attribution(TreeFigures):
    contributions: list[Contribution] = Field(default=[], description="The largest in loss first. None is zero.")
    remainder: Effect | None = Field(default=None, description="Of changes acting together, and of any `left_out`.")
    left_out: list[ChangedItem] = Field(default=[], description="Not computable alone, or not within the time.")


def attribution(later: Study, query: AttributionQuery, budget: Budget) -> Attribution:
    deadline = Deadline(replace(budget, seconds=_SECONDS))
    ends = _End(query.earlier, deadline), _End(later, deadline)
    groups, effects = _groups(*ends), dict[tuple[Key, ...], Floats]()
    moved = {risk for end in ends for risk in end.risks_moved_by([key for group in groups for key in group])}
    try:
        for end in ends:
            end.figures = end.computed(end.study, moved)
    except BudgetExceededError:
        return Attribution(state="too_hard")
    # Risks add, so those that changed by themselves are all tried at once.
    rows = {group: group[0][1] for group in groups if len(group) == 1 and group[0][0] == "risks"}
    with suppress(BudgetExceededError):
        if by_risk := _effects(*ends, [group[0] for group in rows]):
            effects = {group: by_risk[name] for group, name in rows.items()}
        for group in groups:
            if group not in effects and (by_risk := _effects(*ends, group)) is not None:
                effects[group] = _total(by_risk.values())
    before, after = (_total(end.figures.values()) for end in ends)
    noise = _NOISE * np.maximum(abs(before), abs(after))

    def written(effect: Floats) -> dict[str, float]:
        return dict(zip(Effect.model_fields, np.where(abs(effect) > noise, effect, 0).tolist(), strict=True))

    ranked = sorted(effects, key=lambda group: tuple(-abs(effects[group])))
    return Attribution(
        state="computed",
        contributions=[
            Contribution(items=_named(group), **own)
            for group in ranked
            if any((own := written(effects[group])).values())
        ],
        remainder=Effect(**written(after - before - _total(effects.values()))),
        left_out=_named(key for group in groups if group not in effects for key in group),
    )


def _named(keys: Iterable[Key]) -> list[ChangedItem]:
    return [ChangedItem(collection=collection, name=name) for collection, name in keys]


def _total(figures: Iterable[Floats]) -> Floats:
    return sum(figures, np.zeros(2))


class _End:
    """One of the two studies."""

    def __init__(self, study: Study, deadline: Deadline) -> None:
        self.study, self.items, self._deadline = study, items_of(study), deadline
        self.figures: _Figures = {}  # Of the risks that any difference can move.
        self._users: dict[str, list[str]] = defaultdict(list)
        uses = model_uses(study, dependencies(study))
        for change in (change for measure in study.measures for change in measure.changes):
            uses.setdefault(change.input, []).extend(model_names(change))
        for user, names in uses.items():
            for name in names:
                self._users[name].append(user)
        self._used_by_risk = {risk.name: set(model_names(risk)) for risk in study.risks}

    def computed(self, study: Study, risks: Collection[str]) -> _Figures:
        study = excerpt_with_measures(study, [risk for risk in study.risks if risk.name in risks])
        self._deadline.check()
        budget = self._deadline.share()
        options = Options(time_budget=max(budget.seconds, 1e-3), memory_budget=budget.memory_bytes / 1e6)
        risk = analyze(study, options).standing if study.risks else None
        if risk and not risk.exact:
            raise BudgetExceededError("A tree was too hard.")
        return {
            row.name: np.array([row.expected_loss, row.expected_fatalities]) for row in (risk.risks if risk else ())
        }

    def risks_moved_by(self, keys: Collection[Key]) -> set[str]:
        if any(collection in {SETTINGS, *ALIGNMENT} for collection, _ in keys):
            return set(self._used_by_risk)
        names = [name for key in keys if key in self.items for name in _names_set_by(self.items[key])]
        moved, own = reached(self._users, names), {name for collection, name in keys if collection == "risks"}
        return own | {risk for risk, used in self._used_by_risk.items() if moved and not used.isdisjoint(moved)}

    def moved_towards(self, other: "_End", keys: Collection[Key], risks: Collection[str]) -> _Figures | None:
        """How those risks move if these items are as in the other study. None if that study would not be valid."""
        mixed = self.items | {key: other.items.get(key) for key in keys}
        changes = {name: getattr(other.study, name) for collection, name in keys if collection == SETTINGS}
        for collection in {collection for collection, _ in keys} - {SETTINGS}:
            changes[collection] = tuple(item for (own, _), item in mixed.items() if item and own == collection)
        study = self.study.model_copy(update=changes)
        try:
            found = self.computed(study, risks)
        except StudyError:
            return None
        return {name: found.get(name, np.zeros(2)) - self.figures.get(name, 0) for name in risks}


def _names_set_by(item: Item) -> list[str]:
    if item.collection in MODEL_COLLECTIONS:
        return [item.key]
    return [] if item.collection == "risks" else model_names(item)


def _effects(earlier: _End, later: _End, keys: Collection[Key]) -> _Figures | None:
    risks = earlier.risks_moved_by(keys) | later.risks_moved_by(keys)
    made, undone = earlier.moved_towards(later, keys, risks), later.moved_towards(earlier, keys, risks)
    if made is None or undone is None:
        return made if undone is None else {name: -effect for name, effect in undone.items()}
    return {name: (made[name] - undone[name]) / 2 for name in risks}


def _differ(old: Item | None, new: Item | None) -> bool:
    if old is None or new is None or old == new:
        return old != new
    fields = _RISK_FIELDS if old.collection == "risks" else type(old).model_fields.keys() - _WORDS
    return any(getattr(old, field) != getattr(new, field) for field in fields)


def _groups(earlier: _End, later: _End) -> list[tuple[Key, ...]]:
    """An item goes with any that it uses and that only one study has. Sections and strips are one change."""
    old, new = earlier.items, later.items
    changed = [key for key in new | old if _differ(old.get(key), new.get(key))]
    geometry, ties = [key for key in changed if key[0] in _GEOMETRY], defaultdict[Key, list[Key]](list)
    pairs = [(geometry[0], key) for key in geometry]
    for key in changed:
        found = (each for item in (old.get(key), new.get(key)) if item for each in references(item))
        used = ((collection, each.name) for each in found for collection in each.collections)
        pairs += [(key, other) for other in used if (other in old) != (other in new)]
        pairs += [(key, other) for other in _governed(key, earlier, later) if _differ(old.get(other), new.get(other))]
    for one, other in pairs:
        ties[one].append(other)
        ties[other].append(one)
    groups, seen = [], set[Key]()
    order = [item_type.collection for item_type in ITEM_TYPES]
    for key in changed:
        if key not in seen:
            seen |= (group := reached(ties, [key]))
            groups.append(tuple(sorted(group, key=lambda each: (-order.index(each[0]), each[1]))))
    settings = (name for name in _BEARING_SETTINGS if getattr(earlier.study, name) != getattr(later.study, name))
    return [*groups, *(((SETTINGS, name),) for name in settings)]


def _governed(key: Key, *ends: _End) -> list[Key]:
    """The measures that this one requires or excludes, which cannot be taken or dropped without regard to it."""
    items = (end.items.get(key) for end in ends if key[0] == "measures")
    found = (each for item in items if item for each in references(item))
    return [("measures", each.name) for each in found if each.collections == ("measures",)]

"""Which field each column holds, by its heading and by what its cells look like."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from riskapp.formats.grids.amounts import CURRENCIES, DURATIONS
from riskapp.formats.grids.sheets import Cell, filled
from riskapp.formats.registers.contents import Kind, kind_of
from riskapp.formats.registers.meanings import POINTS, SCALES, STAGES, meanings_of, repeated
from riskapp.formats.registers.plan import ASSESSED, ColumnPlan, FieldName, Point, Stage
from riskapp.formats.registers.vocabulary import Meaning


class Rule(NamedTuple):
    """A heading with the idea, and with cells of one of the kinds, holds the field. Other ideas count against it."""

    field: FieldName
    idea: str
    strength: float
    kinds: str
    also: str = ""


class Choice(NamedTuple):
    field: FieldName
    stage: Stage | None = None
    point: Point | None = None


_PROSE = "empty words text"
_NAMES = "empty words text code graded"
_GRADES = "empty graded code words"
_AMOUNTS = "empty graded money duration"
_DEGREE = "score amount impact effect category minimum likely maximum"
_RULES = (
    Rule("reference", "id", 10, "empty graded code words station date text", "hazard event"),
    Rule("reference", "risk", 4, "code"),
    Rule("title", "title", 9, f"{_PROSE} code", "hazard event description"),
    Rule("title", "hazard", 8.5, _PROSE, "description event other"),
    Rule("title", "risk", 8, _PROSE, "event"),
    Rule("title", "description", 7, _PROSE, "event"),
    Rule("title", "event", 5, _PROSE),
    Rule("title", "risk", 3, "code"),
    Rule("description", "description", 6, _PROSE, "hazard event"),
    Rule("cause", "cause", 10, _PROSE, "description event hazard"),
    Rule("cause", "factor", 4, _PROSE, "description"),
    Rule("effect", "effect", 10, _PROSE, "description event hazard impact"),
    Rule("effect", "impact", 9, _PROSE, "description event hazard"),
    Rule("category", "category", 10, _NAMES, "hazard type title"),
    Rule("category", "type", 4, _NAMES, "hazard"),
    Rule("sections", "section", 8, _NAMES, "title id"),
    Rule("chainage", "chainage", 10, "empty graded station code text", "section start end"),
    Rule("chainage", "section", 9, "station", "start end"),
    Rule("chainage", "start", 3, "station"),
    Rule("chainage", "end", 3, "station"),
    Rule("phase", "phase", 9, _NAMES),
    Rule("owner", "owner", 10, f"{_PROSE} code", "title"),
    Rule("carried_by", "carrier", 10, _PROSE, "owner"),
    Rule("status", "status", 10, _NAMES),
    Rule("response", "response", 9, _PROSE, "type category"),
    Rule("measures", "measures", 10, _PROSE, "action response description"),
    Rule("measures", "action", 7, _PROSE, "response description"),
    Rule("review_date", "review", 10, "empty date", "date delay"),
    Rule("review_date", "date", 10, "graded words text code", "review"),
    Rule("tags", "tags", 10, _NAMES),
    Rule("likelihood", "likelihood", 10, _GRADES, "score frequency category minimum likely maximum event"),
    Rule("likelihood", "frequency", 9, _GRADES, "score category"),
    Rule("detection", "detection", 11, "empty graded", "score likelihood"),
    *(Rule(scale, scale, 11, _AMOUNTS, _DEGREE) for scale in ("cost", "delay", "people", "environment")),
    Rule("cost", "impact", 10.5, "money", _DEGREE),
    Rule("cost", "amount", 4, "money"),
    Rule("cost", "risk", 4, "money", "minimum maximum"),
    *(Rule("cost", point, 4, "money", "amount") for point in ("minimum", "likely", "maximum")),
    Rule("delay", "impact", 10.5, "duration", _DEGREE),
    Rule("consequence", "impact", 10, "empty graded code", _DEGREE),
    Rule("consequence", "effect", 8, "graded", _DEGREE),
)
# A heading with one of these is about that, whatever else it says: "Action owner", "Cost of measures", "Risk score".
_DECISIVE = frozenset(
    {"id", "date", "score", "owner", "status", "cost", "other", "likelihood", "category", "type", "review"}
    | {"impact", "measures", "action", "response", "cause"}
)
_RISKS = frozenset({"risk", "event"})
_PENALTY = 3.1
# A column without cells gives way to any that has some.
_EMPTY_SHARE = 0.3


def choose_fields(
    headings: Sequence[Sequence[str]], columns: Sequence[Sequence[Cell]], given: dict[int, ColumnPlan]
) -> dict[int, Choice]:
    """The strongest claims are met first, after those of the plan. A column that is left out is an extra one."""
    meanings = meanings_of(headings)
    repeats = repeated(headings, meanings)
    kinds = [_kind(meaning, cells) for meaning, cells in zip(meanings, columns, strict=True)]
    claims = []
    for at, meaning in enumerate(meanings):
        fixed = given.get(at)
        fields = [(100.0, fixed.field)] if fixed and fixed.field else _claims(meaning, kinds[at], meanings)
        for strength, field in fields:
            for handicap, choice in _choices(field, meaning, fixed, is_repeat=at in repeats):
                claims.append((handicap - strength, at, choice))
    chosen: dict[int, Choice] = {}
    taken: set[tuple[Choice, bool]] = set()
    for weakness, at, choice in sorted(claims, key=lambda claim: claim[:2]):
        # A scale can have a column of classes and a column of amounts.
        is_amount = choice.field in SCALES and (kinds[at] in {"money", "duration"} or _is_large(columns[at]))
        if at not in chosen and ((choice, is_amount) not in taken or weakness < -50):
            chosen[at] = choice
            taken.add((choice, is_amount))
    return {at: choice for at, choice in chosen.items() if at in given or not _is_expected_value(choice, chosen)}


def _is_expected_value(choice: Choice, chosen: dict[int, Choice]) -> bool:
    """A "likely cost" beside a plain cost, with no minimum or maximum, is that cost times its probability."""
    points = {other.point for other in chosen.values() if other[:2] == choice[:2]}
    return choice.point == "likely" and points == {"single", "likely"}


def _is_large(cells: Sequence[Cell]) -> bool:
    return any(
        cell > 10 if isinstance(cell, float) else str(cell)[:3].isdecimal() and len(str(cell)) > 2 for cell in cells
    )


def _kind(meaning: Meaning, cells: Sequence[Cell]) -> Kind:
    kind = kind_of(cells)
    if kind == "graded" and meaning.unit.name in CURRENCIES.values():
        return "money"
    if kind == "graded" and meaning.unit.name in DURATIONS.values():
        return "duration"
    if kind in {"words", "text"} and meaning.ideas & {"impact", "likelihood"} and "description" not in meaning.ideas:
        values = filled(cells)
        is_scale = meaning.class_count or all(len(str(value)) == 1 for value in values)
        is_flag = meaning.ideas & SCALES and len(set(values)) <= 2  # As under "Schedule impact?".
        is_few = meaning.is_degree or len(set(values)) <= min(6, len(values) / 2)
        if is_scale or (kind == "words" and is_few and not is_flag):
            return "graded"
        if "likelihood" in meaning.ideas and max(len(str(value)) for value in values) <= 30:
            return "words"
    return kind


def _claims(meaning: Meaning, kind: Kind, everything: list[Meaning]) -> Iterator[tuple[float, FieldName]]:
    ideas = meaning.ideas
    for rule in _RULES:
        if rule.idea not in ideas or kind not in rule.kinds.split():
            continue
        others = ideas - {rule.idea, "risk", *rule.also.split()}
        if rule.field in ASSESSED:
            # In "after measures" the measures only name the stage.
            others -= STAGES | ({"measures", "action", "response"} if ideas & {"before", "after"} else set())
        if rule.field == "effect" and others & SCALES:
            continue
        is_bare = rule.idea in {"risk", "event"} and bool(others or meaning.unknown)
        if others & _DECISIVE or (rule.idea == "date" and "review" not in ideas) or (is_bare and rule.field != "cost"):
            continue
        strength = rule.strength - _PENALTY * (len(others) + meaning.unknown) + 0.2 * ("risk" in ideas - {rule.idea})
        strength -= 0.05 * meaning.is_degree
        if kind == "empty":
            strength = (strength + (rule.field == "consequence")) * _EMPTY_SHARE
        if strength > 0:
            yield strength, rule.field
    if ideas == {"risk"} and not meaning.unknown and kind in {"words", "text"}:
        # Beside a hazard, the risk is what the hazard can do.
        yield 1, "effect" if any("hazard" in other.ideas for other in everything) else "description"
    elif kind == "text" and ideas & _RISKS and ideas <= _RISKS | STAGES | {"start", "end"}:
        # "Risk to the works", in a sheet where nothing else names the risk.
        yield 0.5 / (1 + meaning.unknown), "title"


def _choices(
    field: FieldName, meaning: Meaning, fixed: ColumnPlan | None, *, is_repeat: bool
) -> Iterator[tuple[float, Choice]]:
    """Each place that a column could take, with what speaks against it."""
    ideas = meaning.ideas
    if field == "chainage" and len(ideas & {"start", "end"}) == 1 and not (fixed and fixed.field):
        field = "chainage_start" if "start" in ideas else "chainage_end"
    if field not in ASSESSED:
        yield 0, Choice(field)
        if field == "chainage" and is_repeat:
            yield 1, Choice("chainage_end")
        return
    point = (fixed and fixed.point) or next((point for point in POINTS if point in ideas), "single")
    if fixed and fixed.stage:
        yield 0, Choice(field, fixed.stage, point)
    elif ideas & {"before", "after"}:
        yield -0.5, Choice(field, "before" if "before" in ideas else "after", point)
    else:
        yield 0, Choice(field, "before", point)
        if is_repeat or "current" in ideas:
            yield 0.1, Choice(field, "after", point)

"""Lays instructions out as the forks and branches of a study's event tree.

A branch holds house settings, then one gate, and one number. What does not fit goes into further forks that ask no
question. A formula over several gates is decided there gate by gate. Making it a gate would add a top to the results
and take away those that it uses.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from riskapp.engine.study.event_trees import MAX_FORKS
from riskapp.formats.open_psa.carried import Element
from riskapp.formats.open_psa.names import Names
from riskapp.formats.open_psa.reader.draft import Fields
from riskapp.formats.open_psa.reader.elements import truth
from riskapp.formats.open_psa.reader.fault_trees import REFERENCES, FaultTrees, operands, vote_range
from riskapp.formats.open_psa.reader.instructions import Instruction, Multiply, Require, SetHouse
from riskapp.formats.open_psa.reader.quantities import is_complement
from riskapp.formats.open_psa.reader.report import ElementError

MAX_ARGUMENTS = 1_000
_ROUNDING = 1e-12


class End(NamedTuple):
    """Where a branch leads: ``next``, ``continues_in`` or ``sequence``, and the name."""

    field: str
    name: str

    @property
    def fields(self) -> Fields:
        return {self.field: self.name}


class Forks:
    """The forks of one event tree."""

    def __init__(self, fault_trees: FaultTrees) -> None:
        self._fault_trees = fault_trees
        self._names = Names()
        self._decisions: dict[tuple[Element, End | None, End | None], End | None] = {}
        self.by_name: dict[str, Fields] = {}

    def reserve(self, wish: str, element: Element) -> End:
        """A fork whose branches are still to come."""
        if len(self.by_name) >= MAX_FORKS:
            raise ElementError(element, f"The event tree has more forks than the limit of {MAX_FORKS:,}.")
        name = self._names.claim(wish)
        self.by_name[name] = {"name": name}
        return End("next", name)

    def fill(self, fork: End, branches: list[Fields], question: str | None = None) -> End:
        self.by_name[fork.name] |= {"question": question, "partial": not _is_whole(branches), "branches": branches}
        return fork

    def branch(self, name: str, instructions: Sequence[Instruction], end: End, element: Element) -> Fields:
        """A branch that carries out the instructions and then leads to the end."""
        branch: Fields = {}
        # From the end backwards, since each branch must know what follows it.
        for instruction in reversed(instructions):
            if _is_full(branch, instruction):
                end, branch = self.lead_in(branch | end.fields, element), {}
            match instruction:
                case SetHouse(house, state):
                    branch["houses"] = {house: state} | branch.get("houses", {})
                case Multiply(quantity):
                    branch["probability"] = quantity
                case Require(formula) if literal := self._literal(formula):
                    branch |= literal
                case Require(formula):
                    if branch:
                        end = self.lead_in(branch | end.fields, element)
                    decided = self._decide(formula, end, None)
                    end, branch = (decided, {}) if decided else (end, {"probability": 0.0})
        return {"name": name} | branch | end.fields

    def lead_in(self, branch: Fields, element: Element) -> End:
        """A fork of this one branch."""
        return self.fill(self.reserve("step", element), [branch | {"name": "then"}])

    def _literal(self, formula: Element, negated: bool = False) -> Fields | None:
        if formula.tag in REFERENCES:
            return {"top": self._fault_trees.referent(formula, "").name, "negated": negated}
        if formula.tag in {"not", "null", "and", "or"} and len(formula) == 1:
            return self._literal(formula[0], negated != (formula.tag == "not"))
        return None

    def _decide(self, formula: Element, if_true: End | None, if_false: End | None) -> End | None:
        """The start of forks that lead to one end or the other. None is an end that no path takes."""
        key = formula, if_true, if_false
        if key not in self._decisions:
            self._decisions[key] = self._new_decision(*key)
        return self._decisions[key]

    def _new_decision(self, formula: Element, if_true: End | None, if_false: End | None) -> End | None:
        if formula.tag == "constant":
            return if_true if truth(formula) else if_false
        if formula.tag in REFERENCES:
            top = self._fault_trees.referent(formula, "").name
            if if_true == if_false:
                return if_true
            answers = (("true", False, if_true), ("false", True, if_false))
            branches = [{"name": name, "top": top, "negated": no} | end.fields for name, no, end in answers if end]
            return self.fill(self.reserve(top, formula), branches)
        parts = operands(formula)
        if len(parts) > MAX_ARGUMENTS:
            raise ElementError(formula, f"A formula on a path takes at most {MAX_ARGUMENTS:,} arguments. Use a gate.")
        if formula.tag == "imply":
            return self._decide(parts[0], self._decide(parts[1], if_true, if_false), if_true)
        # Every other connective depends only on how many of its arguments are true. Entry k of `ends` is where to go
        # on when k of those asked so far were.
        holds = _count_rule(formula)
        ends = [if_true if holds(count) else if_false for count in range(len(parts) + 1)]
        for part in reversed(parts):
            pairs = list(zip(ends[1:], ends, strict=False))
            starts = {pair: self._decide(part, *pair) for pair in dict.fromkeys(pairs)}
            ends = [starts[pair] for pair in pairs]
        return ends[0]


def _count_rule(formula: Element) -> Callable[[int], bool]:
    size = len(formula)
    if formula.tag in {"atleast", "cardinality"}:
        fewest, most = vote_range(formula)
        return lambda count: fewest <= count <= most
    rules: dict[object, Callable[[int], bool]] = {
        "and": lambda count: count == size,
        "nand": lambda count: count < size,
        "or": lambda count: count > 0,
        "null": lambda count: count > 0,
        "nor": lambda count: count == 0,
        "not": lambda count: count == 0,
        "xor": lambda count: count % 2 == 1,
        "iff": lambda count: (size - count) % 2 == 0,
    }
    return rules[formula.tag]


def _is_full(branch: Fields, earlier: Instruction) -> bool:
    """Whether the branch has no room for an instruction that comes before all that it holds."""
    if isinstance(earlier, Require):
        return "top" in branch or "houses" in branch
    return isinstance(earlier, Multiply) and "probability" in branch


def _is_whole(branches: list[Fields]) -> bool:
    """Whether the branches plainly share out all of the probability."""
    numbers = [branch.get("probability", 1.0) for branch in branches]
    if not any("top" in branch for branch in branches):
        if len(branches) > 1 and any("probability" not in branch for branch in branches):
            return False
        if all(isinstance(number, float) for number in numbers):
            return bool(abs(sum(numbers) - 1) <= _ROUNDING)
        return len(numbers) == 2 and (is_complement(*numbers) or is_complement(*reversed(numbers)))
    if len(branches) != 2 or any("probability" in branch for branch in branches):
        return False
    first, second = branches
    same = all(first.get(key) == second.get(key) for key in ("top", "houses"))
    return same and first["negated"] != second["negated"]

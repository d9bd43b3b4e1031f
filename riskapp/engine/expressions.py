"""Formulas over parameters, such as ``2 * design_error``. They are parsed here and never handed to Python."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, reduce
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from riskapp.engine.notation import EXPONENT, SUFFIX, scaled
from riskapp.engine.problems import quoted

Floats = NDArray[np.float64]
T = TypeVar("T")

MAX_LENGTH = 10_000
MAX_NESTING = 60
# The names of the two operations that are neither a binary operator nor one of the ``FUNCTIONS``.
NEGATION, MISSION_TIME = "negation", "mission_time"

_WORD = r"[^\W\d]\w*"
_TOKEN = re.compile(
    rf"""\s*(?:
        (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:{EXPONENT})?)(?:\ ?(?P<suffix>{SUFFIX})(?!\w))?
      | (?P<word>{_WORD})
      | `(?P<quoted>[^`]+)`
      | (?P<symbol><=|>=|==|!=|[-+*/^(),<>])
      | (?P<stray>\S)
    )""",
    re.VERBOSE,
)


class _Operation(NamedTuple):
    apply: Callable[..., Any]
    arity: int | None  # None: one argument or more


_OPERATORS: dict[str, tuple[int, Callable[..., Any]]] = {
    "<": (1, np.less),
    "<=": (1, np.less_equal),
    ">": (1, np.greater),
    ">=": (1, np.greater_equal),
    "==": (1, np.equal),
    "!=": (1, np.not_equal),
    "+": (2, np.add),
    "-": (2, np.subtract),
    "*": (3, np.multiply),
    "/": (3, np.divide),
    "^": (4, np.power),
}
_POWER = _OPERATORS["^"][0]

FUNCTIONS: dict[str, _Operation] = {
    **{
        name: _Operation(getattr(np, name), 1)
        for name in "abs acos asin atan ceil cos cosh exp floor log log10 sin sinh sqrt tan tanh".split()  # noqa: SIM905
    },
    "if": _Operation(np.where, 3),
    "max": _Operation(lambda *values: reduce(np.maximum, values), None),
    "min": _Operation(lambda *values: reduce(np.minimum, values), None),
    "mod": _Operation(np.fmod, 2),
    "pi": _Operation(lambda: np.pi, 0),
}
_COMPUTE: dict[str, Callable[..., Any]] = {
    NEGATION: np.negative,
    **{symbol: function for symbol, (_, function) in _OPERATORS.items()},
    **{name: function.apply for name, function in FUNCTIONS.items()},
}


class _Apply(NamedTuple):
    name: str
    arity: int


_Step = float | str | _Apply  # A string is a parameter's name.


class Expression(str):
    """The text of a formula, known to be well formed. Raises ValueError with the place and the cause."""

    def __init__(self, text: str) -> None:
        if len(text) > MAX_LENGTH:
            raise ValueError(f"a formula may have at most {MAX_LENGTH:,} characters")
        self._steps = _Parser(text).parse()

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The parameters that the formula uses."""
        return tuple(dict.fromkeys(step for step in self._steps if isinstance(step, str)))

    @property
    def is_name(self) -> bool:
        """Whether the formula is one parameter and nothing else."""
        return len(self._steps) == 1 and bool(self.names)

    def fold(
        self, *, number: Callable[[float], T], parameter: Callable[[str], T], operation: Callable[[str, list[T]], T]
    ) -> T:
        """Translate the formula from its leaves up.

        An operation is given with its translated arguments, and is named by its operator's symbol, by its key in
        ``FUNCTIONS``, or as ``NEGATION`` or ``MISSION_TIME``.
        """
        stack: list[T] = []
        for step in self._steps:
            if isinstance(step, _Apply):
                first = len(stack) - step.arity
                stack[first:] = [operation(step.name, stack[first:])]
            else:
                stack.append(parameter(step) if isinstance(step, str) else number(step))
        return stack[0]

    def evaluate(self, values: Mapping[str, Floats], mission_time: Floats) -> Floats:
        """Compute over arrays that broadcast together. An undefined result is NaN or infinite."""

        def compute(name: str, arguments: list[Floats]) -> Floats:
            return mission_time if name == MISSION_TIME else np.asarray(_COMPUTE[name](*arguments), dtype=float)

        with np.errstate(all="ignore"):
            return self.fold(number=np.asarray, parameter=values.__getitem__, operation=compute)

    def renamed(self, old: str, new: str) -> "Expression":
        """The same formula with one parameter's name changed."""

        def replace(token: re.Match[str]) -> str:
            is_call = self[token.end() :].lstrip().startswith("(")
            if (token["word"] or token["quoted"]) != old or is_call:
                return token[0]
            return token[0].removesuffix(token[0].lstrip()) + reference_to(new)

        return Expression(_TOKEN.sub(replace, self))


def reference_to(name: str) -> str:
    """How a formula spells a parameter: bare if it is one word, otherwise between backticks."""
    return name if re.fullmatch(_WORD, name) else f"`{name}`"


class _Parser:
    """Precedence climbing, which writes the formula's steps in postfix order."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._tokens: Iterator[re.Match[str]] = _TOKEN.finditer(text.rstrip())
        self._token = next(self._tokens, None)
        self._steps: list[_Step] = []

    def parse(self) -> list[_Step]:
        self._operation(weakest=0, depth=0)
        if self._token:
            raise self._unexpected()
        return self._steps

    def _operation(self, weakest: int, depth: int) -> None:
        if depth > MAX_NESTING:
            raise ValueError(f"a formula may be nested at most {MAX_NESTING} deep")
        self._operand(depth)
        while self._token and (operator := _OPERATORS.get(self._token["symbol"])) and operator[0] >= weakest:
            symbol, strength = self._token["symbol"], operator[0]
            self._advance()
            self._operation(strength if strength == _POWER else strength + 1, depth + 1)
            self._steps.append(_Apply(symbol, 2))

    def _operand(self, depth: int) -> None:
        token = self._token
        if self._take("-"):
            self._operation(_POWER, depth + 1)
            self._steps.append(_Apply(NEGATION, 1))
        elif self._take("("):
            self._operation(0, depth + 1)
            self._expect(")")
        elif token and token["number"]:
            self._advance()
            self._steps.append(scaled(token["number"], token["suffix"]))
        elif token and (name := token["word"] or token["quoted"]):
            self._advance()
            self._steps.append(self._call(name, depth) if self._take("(") else name)
        else:
            raise self._unexpected()

    def _call(self, name: str, depth: int) -> _Step:
        if name == MISSION_TIME:
            self._expect(")")
            return _Apply(MISSION_TIME, 0)
        if name not in FUNCTIONS:
            raise ValueError(f"there is no function {quoted(name)}")
        count = 0
        while not self._take(")"):
            if count:
                self._expect(",")
            self._operation(0, depth + 1)
            count += 1
        arity = FUNCTIONS[name].arity
        if count != (max(count, 1) if arity is None else arity):
            wanted = "at least 1" if arity is None else arity
            raise ValueError(f"the function {quoted(name)} was given {count} arguments, and takes {wanted}")
        return _Apply(name, count)

    def _advance(self) -> None:
        self._token = next(self._tokens, None)

    def _take(self, symbol: str) -> bool:
        found = self._token is not None and self._token["symbol"] == symbol
        if found:
            self._advance()
        return found

    def _expect(self, symbol: str) -> None:
        if not self._take(symbol):
            raise self._unexpected()

    def _unexpected(self) -> ValueError:
        if not self._token:
            return ValueError(f"the formula {quoted(self._text)} ends too early")
        found = self._token[0].lstrip()
        position = self._token.end() - len(found) + 1
        hint = " (a formula takes a decimal point, not a comma)" if found == "," else ""
        return ValueError(
            f"{quoted(self._text)} is not a number or a formula: {quoted(found)} at position {position} "
            f"is out of place{hint}"
        )

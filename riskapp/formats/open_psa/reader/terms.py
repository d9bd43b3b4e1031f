"""Open-PSA's arithmetic as the text of a study's formulas, with no more brackets than it needs."""

from collections.abc import Sequence
from typing import NamedTuple

from riskapp.engine import expressions
from riskapp.formats.open_psa.vocabulary import FUNCTIONS, OPERATORS

_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
_STRENGTHS = {"add": _SUM, "sub": _SUM, "mul": _PRODUCT, "div": _PRODUCT, "pow": _POWER}

# The number of arguments that each operation takes. None is one or more.
ARITIES: dict[str, int | None] = {
    **dict.fromkeys(OPERATORS, 2),
    **{tag: expressions.FUNCTIONS[name].arity for tag, name in FUNCTIONS.items()},
    **dict.fromkeys(("add", "sub", "mul", "div", "mean", "and", "or")),
    **dict.fromkeys(("neg", "not"), 1),
}


class Term(NamedTuple):
    text: str
    strength: int = _ATOM

    def within(self, strength: int) -> str:
        return self.text if self.strength >= strength else f"({self.text})"


def numeral(value: float) -> Term:
    return Term(repr(value).removesuffix(".0"), _SUM if repr(value).startswith("-") else _ATOM)


def applied(tag: str, *terms: Term) -> Term:
    if tag in FUNCTIONS:
        return Term(f"{FUNCTIONS[tag]}({', '.join(term.text for term in terms)})")
    match tag:
        case "neg":
            return Term(f"-{terms[0].within(_ATOM)}", _SUM)
        case "not":
            return applied("eq", terms[0], numeral(0))
        case "and" | "or":
            return applied("min" if tag == "and" else "max", *(applied("df", term, numeral(0)) for term in terms))
        case "mean":
            return applied("div", applied("add", *terms), numeral(len(terms)))
    return _chain(tag, terms)


def _chain(tag: str, terms: Sequence[Term]) -> Term:
    if len(terms) == 1:
        return terms[0]
    strength = _STRENGTHS.get(tag, _COMPARISON)
    first = terms[0].within(strength if strength in {_SUM, _PRODUCT} else strength + 1)
    return Term(f" {OPERATORS[tag]} ".join([first, *(term.within(strength + 1) for term in terms[1:])]), strength)

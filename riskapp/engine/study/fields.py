"""The kinds of field that a study is made of: names, text, numbers and formulas."""

import math
import re
import unicodedata
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, PlainSerializer, PlainValidator, Strict, WithJsonSchema

from riskapp.engine.expressions import Expression
from riskapp.engine.notation import read_chainage, read_fraction, read_number
from riskapp.engine.problems import figure, quoted

# Products of a few inputs must stay finite, and no real quantity comes near this.
LARGEST_NUMBER = 1e30
LONGEST_CHAINAGE = 1e8

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")
_NOT_IN_A_NAME = re.compile(r"[\x00-\x1f\x7f-\x9f`\u2028\u2029]")


def plain_text(text: str) -> str:
    if _CONTROL.search(text):
        raise ValueError("text may not hold control characters")
    return text


def _name(text: str) -> str:
    name = unicodedata.normalize("NFC", text.strip())
    if not name:
        raise ValueError("a name is needed")
    if _NOT_IN_A_NAME.search(name):
        raise ValueError("a name may not hold backticks, line breaks or control characters")
    return name


def _number(value: Any) -> float:
    if type(value) is float and abs(value) <= LARGEST_NUMBER:
        return value + 0.0  # Adding zero turns -0.0 into 0.0.
    number = read_fraction(value) if isinstance(value, str) else value
    if value == "":
        raise ValueError("a number is needed")
    if isinstance(number, bool) or not isinstance(number, int | float):
        raise ValueError(f"{quoted(value)} is not a number")
    if isinstance(number, float) and not math.isfinite(number):
        raise ValueError(f"{quoted(value)} is not a finite number")
    if abs(number) > LARGEST_NUMBER:
        raise ValueError(f"{quoted(value)} is beyond the limit of {figure(LARGEST_NUMBER)}")
    return float(number) + 0.0


def _scalar(value: Any) -> float | str:
    if isinstance(value, Expression):
        return value
    if isinstance(value, str) and value and read_number(value) is None:
        if value.strip().lstrip("+-").lower() in {"nan", "inf", "infinity"}:
            raise ValueError(f"{quoted(value)} is not a finite number")
        return Expression(unicodedata.normalize("NFC", plain_text(value).strip()))
    return _number(value)


def _chainage(value: Any) -> float:
    metres = _number(read_chainage(value) if isinstance(value, str) else value)
    if abs(metres) > LONGEST_CHAINAGE:
        raise ValueError(f"a chainage may be at most {LONGEST_CHAINAGE:,.0f} m")
    return metres


def _not_negative(value: float) -> float:
    if value < 0:
        raise ValueError("it cannot be negative")
    return value


def _positive(value: float) -> float:
    if value <= 0:
        raise ValueError("it must be above 0")
    return value


def _day(value: Any) -> date:
    if type(value) is date:
        return value
    if not (isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", value.strip())):
        raise ValueError(f"{quoted(value)} is not a date written as 2026-12-31")
    try:
        return date.fromisoformat(value.strip())
    except ValueError:
        raise ValueError(f"there is no such day as {quoted(value)}") from None


def _not_blank(text: str) -> str:
    if not text.strip():
        raise ValueError("it cannot be empty")
    return text


def _typed_in(description: str) -> WithJsonSchema:
    """Text is accepted where a number is stored."""
    schema = {"anyOf": [{"type": "number"}, {"type": "string"}], "description": description}
    return WithJsonSchema(schema, mode="validation")


Name = Annotated[str, Field(max_length=200), AfterValidator(_name)]
# The name of a common-cause event holds those of its group and its members.
LongName = Annotated[str, Field(max_length=3_000), AfterValidator(_name)]
Label = Annotated[str, Field(max_length=500), AfterValidator(plain_text)]
Text = Annotated[str, Field(max_length=20_000), AfterValidator(plain_text)]
Statement = Annotated[Text, AfterValidator(_not_blank)]
Owner = Annotated[Label, Field(description="A member's e-mail address, which assigns it to them, or any other name.")]
Day = Annotated[date, BeforeValidator(_day)]
Phase = Literal["planning", "design", "tender", "construction", "operation"]
Flag = Annotated[bool, Strict()]
Source = Annotated[Text, Field(description="On whose word, or from which document, the value stands.")]
Illustrative = Annotated[Flag, Field(description="The value is a placeholder, not an assessment.")]
Number = Annotated[float, BeforeValidator(_number), _typed_in("A number, or text such as `3 %` or `2.5M`.")]
NotNegative = Annotated[Number, AfterValidator(_not_negative)]
Positive = Annotated[Number, AfterValidator(_positive)]
WholeNumber = Annotated[int, BeforeValidator(_number), _typed_in("A whole number, or text such as `100k`.")]
Chainage = Annotated[float, BeforeValidator(_chainage), _typed_in("Metres, or a station such as `K244+885`.")]

# After validation a string here is always an Expression.
Scalar = Annotated[
    float | str,
    PlainValidator(_scalar),
    PlainSerializer(lambda value: value if isinstance(value, float) else str(value)),
    WithJsonSchema({"anyOf": [{"type": "number"}, {"type": "string"}], "description": "A number or a formula."}),
]

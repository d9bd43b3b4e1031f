import contextlib
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine.expressions import Expression

VALUES = {"a": np.asarray(2.0), "Wassereinbruch Süd": np.asarray(5.0), "塌方": np.asarray(7.0), "k": np.asarray(3.0)}


def value(text):
    return float(Expression(text).evaluate(VALUES, np.asarray(100.0)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1/1000", 0.001),
        ("1 + a * 3 - 4 / a", 5),
        ("10 - 3 - 2", 5),
        ("-a^2", -4),
        ("a^-1", 0.5),
        ("a^3^2", 512),
        ("(1 - 10 %) * 2.5M", 2_250_000),
        ("`Wassereinbruch Süd` + 塌方", 12),
        ("2 * k + 2k", 2006),
        ("1 - exp(-0.01 * mission_time())", 1 - math.exp(-1)),
        ("min(a, 1, 3) + max(a) + if(a >= 2, 10, 20) + cos(pi())", 12),
    ],
)
def test_formulas_follow_the_usual_rules(text, expected):
    assert value(text) == pytest.approx(expected, rel=1e-15)


@given(st.recursive(st.integers(1, 9).map("{}.0".format), lambda inner: st.one_of(
    st.tuples(inner, st.sampled_from("+-*"), inner).map(" ".join), inner.map("(-{})".format))))  # fmt: skip
def test_arithmetic_agrees_with_pythons(text):
    assert value(text) == eval(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("__import__('os')", "no function “__import__”"),
        ("a.real", "“.” at position 2"),
        ("a * * 2", r"“\*” at position 5"),
        ("(a + 1", "ends too early"),
        ("0,03 * a", "decimal point, not a comma"),
        ("exp(1, 2)", "given 2 arguments, and takes 1"),
        ("(" * 100 + "1" + ")" * 100, "nested at most 60 deep"),
        ("1+" * 6000 + "1", "at most 10,000 characters"),
    ],
    ids=lambda text: text[:20],
)
def test_what_is_not_a_formula_is_refused_with_the_place(text, message):
    with pytest.raises(ValueError, match=message):
        Expression(text)


@given(st.text("a1.e+-*/^(),` <=%", max_size=12))
def test_any_text_is_a_formula_or_a_value_error(text):
    with contextlib.suppress(ValueError):
        formula = Expression(text)
        assert formula.evaluate(dict.fromkeys(formula.names, np.asarray(1.0)), np.asarray(1.0)).shape == ()


def test_renaming_changes_whole_names_only_and_quotes_where_needed():
    assert Expression("exp(exp) + exp2 * `exp`").renamed("exp", "new name") == "exp(`new name`) + exp2 * `new name`"


def test_a_formula_folds_from_its_leaves_up_with_named_operations():
    prefix = Expression("-a^2 + max(`b c`, 3) * mission_time()").fold(
        number=str, parameter=str.upper, operation=lambda name, arguments: f"{name}[{' '.join(arguments)}]"
    )
    assert prefix == "+[negation[^[A 2.0]] *[max[B C 3.0] mission_time[]]]"

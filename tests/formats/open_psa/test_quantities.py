"""Expressions, built-ins and deviates, against closed forms."""

import math

import pytest
from scipy import stats

from riskapp.engine.inputs.values import Values
from tests.formats.open_psa.models import close, define, figures, messages, model, read, refs, tag

TIME, TWO = tag("system-mission-time"), tag("parameter", name="two-fold")
EXPRESSIONS = {
    "difference of a difference": (tag("sub", 9, tag("sub", 5, TWO), 1), 5),
    "quotient of a product": (tag("div", 24, tag("mul", 3, TWO), 2), 2),
    "product of a sum": (tag("mul", tag("add", 1, TWO), -4), -12),
    "power of a negative": (tag("pow", -3, TWO), 9),
    "power of a negation": (tag("pow", tag("neg", TWO), 2), 4),
    "power of a power": (tag("pow", tag("pow", TWO, 3), 2), 64),
    "negated power": (tag("neg", tag("pow", TWO, -1e-1)), -(2**-0.1)),
    "mean": (tag("mean", 1, TWO, 6), 3),
    "functions": (tag("max", tag("log10", 1e3), tag("mod", 9, 5), tag("cos", tag("pi"))), 4),
    "comparison of comparisons": (tag("eq", tag("lt", 3, TWO), tag("geq", 1, TWO)), 1),
    "logic": (tag("add", tag("and", TWO, -1), tag("or", 0, -3), tag("not", TWO), tag("bool", value="true")), 3),
    "ite": (tag("ite", tag("df", TWO, 2), 5, tag("int", value=7)), 7),
    "first case wins": (tag("switch", tag("case", 0, 1), tag("case", TWO, 2), tag("case", 1, 3), 4), 2),
    "exponential": (tag("exponential", 1e-20, TIME), 8760e-20),
    "nested exponential": (tag("mul", TWO, tag("exponential", 0.5, 1)), 2 * (1 - math.exp(-0.5))),
    "GLM": (tag("GLM", 0.1, 1, 3, 0.5), 0.25 - 0.15 * math.exp(-2)),
    "Weibull": (tag("Weibull", 10, TWO, 5, 10), 1 - math.exp(-0.25)),
    "periodic test": (tag("periodic-test", 0.01, 100, 30, 150), 1 - math.exp(-0.2)),
    "deviates": (tag("add", tag("uniform-deviate", 1, 3), tag("gamma-deviate", 2, 3), tag("beta-deviate", 1, 3)), 8.25),
    "deviate of a deviate": (tag("normal-deviate", tag("uniform-deviate", 1, 3), 1), 2),
    "histogram": (tag("histogram", 0, tag("bin", 2, 3), tag("bin", 8, 1)), 2),
}


def values_of(expression):
    return Values(read(model(define("parameter", "x", expression), define("parameter", "two-fold", 2))).study)


@pytest.mark.parametrize("name", EXPRESSIONS)
def test_the_value_of_an_expression(name):
    expression, expected = EXPRESSIONS[name]
    assert float(values_of(expression).named["x"]) == close(expected)


def quantile(expression, share):
    values = values_of(expression)
    return float(values.model(values.study.parameters[0].value).quantile(share))


@pytest.mark.parametrize("level", [0.9, 0.95, 0.99])
def test_an_error_factor_holds_at_its_own_level(level):
    deviate = tag("lognormal-deviate", 1e-3, 3, level)
    assert quantile(deviate, level) / quantile(deviate, 0.5) == close(3)


def test_a_lognormal_of_two_arguments_is_given_by_its_logarithm():
    expected = stats.lognorm(s=2, scale=math.exp(-7)).ppf(0.8)
    assert quantile(tag("lognormal-deviate", -7, TWO), 0.8) == close(expected)


def test_a_deviate_inside_a_formula_stays_uncertain():
    values = values_of(tag("mul", 2, tag("uniform-deviate", 1, 3)))
    assert {parameter.name: values.is_uncertain(parameter.value) for parameter in values.study.parameters} == {
        "x (uniform)": True,
        "x": True,
        "two-fold": False,
    }


def test_a_parameter_gives_way_to_an_event_of_its_name():
    event = define("basic-event", "A", tag("div", tag("parameter", name="A"), 2))
    reading = read(model(define("parameter", "A", 0.5), event, define("gate", "Top", refs("A"))))
    assert figures(reading.study) == {"Top": 0.25}
    assert messages(reading) == "a.xml, line 2: The name “A” is taken, so this one is “A (parameter)”."


def test_a_component_follows_the_studys_mission_time():
    study = read(model(define("basic-event", "A", tag("exponential", 0.1, TIME)))).study
    assert float(Values(study.model_copy(update={"mission_time": 10})).named["A"]) == close(1 - math.exp(-1))

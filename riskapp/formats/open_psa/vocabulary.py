"""Open-PSA's words for a study's laws, operators and common-cause models. The reader and the writer share them."""

from typing import NamedTuple


class BuiltIn(NamedTuple):
    tag: str
    kind: str
    fields: tuple[str, ...]  # The law's field for each of the element's arguments.


# Of several forms of one law, the shortest comes first.
BUILT_INS = (
    BuiltIn("uniform-deviate", "uniform", ("minimum", "maximum")),
    BuiltIn("normal-deviate", "normal", ("mean", "standard_deviation")),
    BuiltIn("gamma-deviate", "gamma", ("shape", "scale")),
    BuiltIn("beta-deviate", "beta", ("alpha", "beta")),
    BuiltIn("exponential", "exponential", ("rate", "time")),
    BuiltIn("GLM", "repairable", ("demand_failure", "rate", "repair_rate", "time")),
    BuiltIn("Weibull", "weibull", ("scale", "shape", "start", "time")),
    BuiltIn("periodic-test", "tested_standby", ("rate", "test_interval", "first_test", "time")),
    BuiltIn("periodic-test", "tested_standby", ("rate", "repair_rate", "test_interval", "first_test", "time")),
    BuiltIn(
        "periodic-test",
        "tested_standby",
        (
            "rate",
            "rate_in_test",
            "repair_rate",
            "test_interval",
            "first_test",
            "test_failure",
            "test_duration",
            "available_in_test",
            "coverage",
            "restart_failure",
            "time",
        ),
    ),
)

ERROR_FACTOR_LEVEL = 0.95
UNITS = frozenset({"bool", "int", "float", "hours", "hours-1", "years", "years-1", "fit", "demands"})
COMMON_CAUSE_MODELS = {"beta-factor": "beta", "MGL": "mgl", "alpha-factor": "alpha", "phi-factor": "phi"}

OPERATORS = {
    "lt": "<",
    "leq": "<=",
    "gt": ">",
    "geq": ">=",
    "eq": "==",
    "df": "!=",
    "add": "+",
    "sub": "-",
    "mul": "*",
    "div": "/",
    "pow": "^",
}
FUNCTIONS = {
    "ite": "if",
    **{name: name for name in ("abs", "ceil", "floor", "exp", "log", "log10", "sqrt", "mod", "min", "max", "pi")},
    **{name: name for name in ("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh")},
}


def factor_levels(model: str, members: int) -> range:
    """The level of each of a common-cause group's factors."""
    return range({"beta": members, "mgl": 2}.get(model, 1), members + 1)

import pytest

from riskapp.engine import check
from tests.studies import close, conditions, gate, initiators, result, study, tunnel


def group(model, factors, members="ABCD", name="pumps"):
    return {"name": name, "model": model, "members": list(members), "factors": factors}


def three_of_four(*groups, **fields):
    model = {"events": conditions(**dict.fromkeys("ABCD", 0.05)), "gates": [gate("T", "at_least", *"ABCD", minimum=3)]}
    return model | {"common_cause_groups": list(groups)} | fields


@pytest.mark.parametrize(
    ("model", "factors", "by_scram"),
    [
        ("beta", [0.1], 0.00535044),
        ("mgl", [0.1, 0.2, 0.3], 0.00230648),
        ("mgl", [0.1, 0, 0], 0.00126262),
        ("alpha", [0.9, 0.05, 0.03, 0.02], 0.00940177),
        ("phi", [0.9, 0.05, 0.03, 0.02], 0.00871164),
    ],
)
def test_each_model_agrees_with_scram(model, factors, by_scram):
    assert result(**three_of_four(group(model, factors))).fault_trees[0].probability == close(by_scram, rel=5e-6)


def test_a_factor_can_differ_by_section():
    (tree,) = result(
        **tunnel(0, 1),
        parameters=[{"name": "beta", "value": 0}],
        overrides=[{"section": "S1", "input": "beta", "value": 0.2}],
        events=conditions(A=0.1, B=0.1),
        gates=[gate("T", "and", "A", "B")],
        common_cause_groups=[group("beta", ["beta"], "AB")],
    ).fault_trees
    assert tree.probability == close(0.01)
    assert tree.sections[0].probability == close(0.02 + 0.98 * 0.08**2)


UNCERTAIN = {"kind": "lognormal", "mean": 0.05, "error_factor": 3}
MANY = [f"e{n}" for n in range(13)]


@pytest.mark.parametrize(
    ("fields", "severity", "message"),
    [
        (
            three_of_four(group("beta", [0.1], "AB"), group("beta", [0.1], "BC", "fans")),
            "invalid",
            "“fans” shares “B” with group “pumps”",
        ),
        (three_of_four(group("mgl", [0.1])), "unfinished", "it has 1, and the mgl model of 4 members needs 3"),
        (three_of_four(group("beta", [0.1], "A")), "unfinished", "needs at least 2 members"),
        (three_of_four(group("beta", [1.1])), "invalid", "a factor that is 1.1"),
        (three_of_four(group("phi", [0.5, 0.4], "AB")), "unfinished", "add to 0.9, not 1"),
        (three_of_four(group("alpha", [0, 0], "AB")), "unfinished", "are all 0"),
        (three_of_four(group("beta", [0.1], "AX")), "invalid", "“X”, but there is no event"),
        (
            three_of_four(group("beta", [0.1]), events=conditions(A=0.1, B=0.1, C=0.2, D=0.1)),
            "unfinished",
            "“A” is 0.1 and “C” is 0.2",
        ),
        (
            three_of_four(group("beta", [0.1], "AB"), events=conditions(A=0.05, B=UNCERTAIN, C=0, D=0)),
            "unfinished",
            "“A” and “B” differ in their uncertainty",
        ),
        (
            {"events": initiators(A=0.1, B=0.1), "common_cause_groups": [group("beta", [0.1], "AB")]},
            "invalid",
            "“A”, which is not a condition",
        ),
        (
            {"events": conditions(A=0, B=0, **{"pumps[A]": 0}), "common_cause_groups": [group("beta", [0.1], "AB")]},
            "invalid",
            "makes an event “pumps[A]”, but another",
        ),
        (
            {"events": conditions(**dict.fromkeys(MANY, 0)), "common_cause_groups": [group("mgl", [0.1] * 12, MANY)]},
            "invalid",
            "limit of 4,095",
        ),
    ],
)
def test_a_faulty_group_is_named_with_its_cause(fields, severity, message):
    problem = check(study(**fields))[0]
    assert (problem.severity, problem.collection) == (severity, "common_cause_groups")
    assert message in problem.message

"""From consequence classes to amounts, and from either to an event tree with the same figures."""

from typing import Any

from riskapp.engine.magnitudes import Magnitudes
from riskapp.engine.matrix import rate
from riskapp.engine.problems import listed
from riskapp.engine.study.assessments import AmountConsequence, ClassConsequence, Consequence, EventTreeConsequence
from riskapp.engine.study.event_trees import Damage
from riskapp.engine.study.risks import Risk
from riskapp.register.deepening.steps import Step, middle

_KIND_FOR_A_CLASS = {"cost": "repair", "delay": "delay_days", "people": "deaths", "environment": "environmental_loss"}


def to_amount(step: Step) -> None:
    if step.is_after and isinstance(step.risk.consequence, EventTreeConsequence):
        raise step.refusal("has an event tree before measures, which amounts would replace whole: deepen it to a tree")
    amount, source = _guess(step)
    step.changes[step.field_of("consequence")] = amount.model_dump(mode="json")
    if source:
        step.mark_illustrative(source)


def to_event_tree(step: Step, *, existing: str | None) -> None:
    """Classes stay on the scales for which it may have no number."""
    risk, field = step.risk, step.field_of("consequence")
    left: Consequence | None = getattr(risk, field)
    if existing:
        name = existing
    elif step.is_after and isinstance(risk.consequence, EventTreeConsequence) and not (left and left.kind == "amount"):
        first = next(tree for tree in step.study.event_trees if tree.name == risk.consequence.event_tree)
        name = step.add(
            "event_trees", "outcomes", **first.model_dump(mode="json", exclude={"name"}) | {"label": step.label}
        )
    else:
        left, source = _guess(step)
        risk = risk.model_copy(update={field: left})
        name = _single_outcome(step, _damage_after(risk) if step.is_after else left.damage, source)
    step.changes[field] = {"kind": "event_tree", "event_tree": name, **(left.classes if left else {})}
    if not step.is_after and isinstance(after := risk.consequence_after, AmountConsequence):
        # Amounts after measures take what they leave out from the amounts before, but can take nothing from a tree.
        step.changes["consequence_after"] = after.model_copy(update={"damage": _damage_after(risk)}).model_dump(
            mode="json"
        )


def _damage_after(risk: Risk) -> Damage:
    consequence = risk.after_measures().consequence
    assert isinstance(consequence, AmountConsequence)
    return consequence.damage


def _guess(step: Step) -> tuple[AmountConsequence, str | None]:
    """The present consequence as amounts, and where they come from if they are made up from classes."""
    before = step.risk.consequence
    given = (step.is_after and step.risk.consequence_after) or before
    if isinstance(given, AmountConsequence):
        return given, None
    classes = given.classes if isinstance(given, ClassConsequence) else {}
    if isinstance(before, ClassConsequence):
        classes = before.classes | classes
    matrix = step.study.matrix
    sign = -1 if rate(step.risk, matrix, Magnitudes.without_trees(step.risk, step.values)).opportunity else 1
    # There is no negative number of deaths, so a gain in safety stays a class.
    kept: dict[str, Any] = {"people": classes.pop("people")} if sign < 0 and "people" in classes else {}
    if not classes:
        raise step.refusal("has no consequence class or amount to start from")
    amounts = {_KIND_FOR_A_CLASS[scale]: sign * middle(matrix.scale(scale), rank) for scale, rank in classes.items()}
    source = f"The middle of each consequence class: {listed(classes)}."
    return AmountConsequence(kind="amount", damage=Damage(**amounts), **kept), source


def _single_outcome(step: Step, damage: Damage, source: str | None) -> str:
    values = step.values
    if any((values.spread(values.of(amount)) < 0).any() for _, amount in damage.entries()):
        raise step.refusal("has a gain, and an event tree holds only losses")
    branch = {"name": "any", "label": "Any", "damage": damage.model_dump(mode="json")}
    return step.add(
        "event_trees",
        "outcomes",
        label=step.label,
        questions=[{"name": "outcome", "label": "Outcome"}],
        forks=[{"name": "outcome", "question": "outcome", "branches": [branch]}],
        **step.provenance(source),
    )

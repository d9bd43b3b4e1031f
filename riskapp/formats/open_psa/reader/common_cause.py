"""Common-cause groups. In Open-PSA a group gives its members their probability, and in a study each has its own."""

from riskapp.engine.problems import quoted
from riskapp.formats.open_psa.carried import Element
from riskapp.formats.open_psa.reader.definitions import Definition, Definitions
from riskapp.formats.open_psa.reader.draft import Draft
from riskapp.formats.open_psa.reader.elements import arguments, attribute, misplaced, only, whole_number
from riskapp.formats.open_psa.reader.quantities import Quantities
from riskapp.formats.open_psa.reader.report import ElementError
from riskapp.formats.open_psa.vocabulary import COMMON_CAUSE_MODELS, factor_levels


def add_groups(definitions: Definitions, draft: Draft, quantities: Quantities) -> None:
    for group in definitions.of_kind("CCF-group"):
        for part in group.body:
            if part.tag not in {"members", "distribution", "factors", "factor"}:
                raise misplaced(part, "<members>, <distribution> or <factors>")
        members = [_member(reference, group, definitions) for reference in arguments(_part(group, "members"))]
        model = attribute(group.element, "model")
        if model not in COMMON_CAUSE_MODELS:
            raise ElementError(group.element, f"The model {quoted(model)} is not {', '.join(COMMON_CAUSE_MODELS)}.")
        fields = {"model": COMMON_CAUSE_MODELS[model], "members": [member.name for member in members]}
        if group.is_exact:
            factors, values = [], group.fields.pop("member_values", None)
        else:
            levels = factor_levels(COMMON_CAUSE_MODELS[model], len(members))
            factors = [quantities.scalar(factor, group) for factor in _factors(group, levels)]
            values = [quantities.scalar(arguments(_part(group, "distribution"), 1)[0], group)] * len(members)
        if not isinstance(values, list) or len(values) != len(members):
            raise ElementError(group.element, "The attributes of this group are damaged. Remove them.")
        for member, value in zip(members, values, strict=True):
            member.fields["value"] = value
        draft.add("common_cause_groups", group.name, group.element, fields | {"factors": factors} | group.fields)


def _part(group: Definition, tag: str) -> Element:
    return only([part for part in group.body if part.tag == tag], group.element, f"<{tag}>")


def _member(reference: Element, group: Definition, definitions: Definitions) -> Definition:
    if reference.tag != "basic-event":
        raise misplaced(reference, "<basic-event>")
    member = definitions.require("event", reference, group.scope)
    if member.kind != "basic-event" or member.body or "value" in member.fields:
        message = f"{quoted(member.name)} takes its probability from this group, but is also defined in another way."
        raise ElementError(reference, message)
    return member


def _factors(group: Definition, levels: range) -> list[Element]:
    """The expressions by rising level. A factor that names no level takes the one after the last."""
    listed = [factor for part in group.body if part.tag == "factors" for factor in part]
    found: dict[int, Element] = {}
    level = levels.start - 1
    for factor in listed + [part for part in group.body if part.tag == "factor"]:
        if factor.tag != "factor":
            raise misplaced(factor, "<factor>")
        level = level + 1 if factor.get("level") is None else whole_number(factor, "level")
        if level in found:
            raise ElementError(factor, f"The group has two factors of level {level}.")
        found[level] = arguments(factor, 1)[0]
    # The beta model has a single factor, so there is no doubt about it whatever level it is given.
    if len(found) != len(levels) or (len(levels) > 1 and sorted(found) != list(levels)):
        message = f"The group needs one factor for each level from {levels.start} to {levels.stop - 1}."
        raise ElementError(group.element, message)
    return [found[level] for level in sorted(found)]

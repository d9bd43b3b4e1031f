"""A risk as one value for each cell, under keys such as ``likelihood.class``. An empty cell has no key."""

from typing import Any

from riskapp.engine.study.risks import Risk

Flat = dict[str, Any]

EXTRA = "extra."
STAGES = ("", "_after")
_NESTED = ("chainage", "acceptance", "extra", "likelihood", "likelihood_after", "consequence", "consequence_after")


def is_empty(value: object) -> bool:
    return not value and type(value) not in {int, float}


def flatten(risk: Risk) -> Flat:
    flat: Flat = risk.model_dump(mode="json", exclude_defaults=True) | {"status": risk.status}
    for name in _NESTED:
        parts = flat.pop(name, {})
        if name != "extra":
            if parts.pop("kind", None) == "class" and "value" in parts:
                parts = {"class": parts["value"]}
            parts |= {f"damage.{kind}": amount for kind, amount in parts.pop("damage", {}).items()}
        flat |= {f"{name}.{key}": value for key, value in parts.items() if value != ""}
    return flat


def nest(flat: Flat) -> dict[str, Any]:
    """The risk's fields as JSON data, without those that have their default."""
    fields: dict[str, Any] = {}
    for key, value in flat.items():
        name, _, inner = key.partition(".")
        if not inner:
            fields[name] = value
        elif name != "extra" and inner.startswith("damage."):
            fields.setdefault(name, {}).setdefault("damage", {})[inner.removeprefix("damage.")] = value
        else:
            fields.setdefault(name, {})[inner] = value
    for stage in STAGES:
        if side := fields.get(f"likelihood{stage}"):
            side["kind"] = "fault_tree" if "top" in side else "number" if "value" in side else "class"
            if "class" in side:
                side["value"] = side.pop("class")
        if side := fields.get(f"consequence{stage}"):
            side["kind"] = "event_tree" if "event_tree" in side else "amount" if "damage" in side else "class"
    return fields

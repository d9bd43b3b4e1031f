"""A register of any length, with the mix of rows that a project has. Its values are illustrative."""

import random
from typing import Any

HAZARDS = ("Face collapse", "Water inflow", "Settlement", "Rock burst", "Fire", "Gas ingress", "Late permit")
PLACES = ("the north portal", "the fault zone", "the river crossing", "a cross passage", "the old town", "shaft 2")
CATEGORIES = ("Ground", "Design", "Plant", "Third parties", "Contract", "Environment")
OWNERS = ("Site manager", "Geologist", "Designer", "Client", "Safety officer")
EXTRA_COLUMNS = ("Contract package", "Raised by", "Workshop")
SECTIONS = [{"name": f"S{n + 1}", "tube": "main", "start": 500 * n, "end": 500 * (n + 1)} for n in range(12)]


def made_up_risks(count: int) -> list[dict[str, Any]]:
    """Of every ten rows, five are judged, three have one amount and two have three points."""
    generator = random.Random(count)
    return [_described(number, generator) | _assessed(number, generator) for number in range(1, count + 1)]


def made_up_study(count: int) -> dict[str, Any]:
    return {
        "format": "riskapp-study",
        "version": 1,
        "name": f"{count:,} risks",
        "tubes": [{"name": "main"}],
        "sections": SECTIONS,
        "extra_columns": [{"name": name} for name in EXTRA_COLUMNS],
        "risks": made_up_risks(count),
    }


def _described(number: int, generator: random.Random) -> dict[str, Any]:
    hazard, place, start = generator.choice(HAZARDS), generator.choice(PLACES), generator.randrange(5_800)
    cells = f"Lot {generator.randint(1, 9)}", generator.choice(OWNERS), f"Workshop {generator.randint(1, 40)}"
    return {
        "name": f"R{number}",
        "label": f"{hazard} at {place}",
        "cause": f"The conditions at {place} differ from those that borehole {generator.randint(1, 900)} showed.",
        "effect": f"Work stops at {place} until the damage is made good.",
        "measures": "Probe ahead of the face, and review the support at each shift.",
        "category": generator.choice(CATEGORIES),
        "owner": generator.choice(OWNERS),
        "status": generator.choice(("open", "open", "open", "in_progress", "closed")),
        "review_date": f"2027-{generator.randint(1, 12):02}-{generator.randint(13, 28)}",
        "chainage": {"start": start, "end": start + generator.randint(10, 200)} if number % 3 == 0 else None,
        "extra": dict(zip(EXTRA_COLUMNS, cells, strict=True)),
    }


def _assessed(number: int, generator: random.Random) -> dict[str, Any]:
    if number % 10 < 5:
        row, column = generator.randint(2, 5), generator.randint(1, 5)
        before, after = ({"kind": "class", "value": value} for value in (row, row - 1))
        consequence: dict[str, Any] = {"kind": "class", "cost": column}
    else:
        chance, cost = generator.randint(2, 600) / 1_000, round(10 ** generator.uniform(4, 7.5), -3)
        before, after = ({"kind": "number", "value": value, "unit": "probability"} for value in (chance, chance / 2))
        points = {"kind": "pert", "minimum": cost / 2, "mode": cost, "maximum": 3 * cost}
        damage = {"repair": cost if number % 10 < 8 else points, "delay_days": generator.randint(1, 200)}
        consequence = {"kind": "amount", "damage": damage}
    return {"likelihood": before, "consequence": consequence, "likelihood_after": after if number % 2 else None}

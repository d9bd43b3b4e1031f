"""The cave-in example grown to many sections and to all four types of failure. Its numbers are illustrative."""

import json
import random
from itertools import accumulate, pairwise
from typing import Any

from benchmarks.tools import ROOT

# Each type's intensities, as a multiple of those of a cave-in.
FAILURES = {"cave_in": 1.0, "deformation": 1.5, "subsidence": 0.7, "water": 0.4}

Fields = dict[str, Any]


def long_tunnel(sections: int, seed: int) -> Fields:
    """A study in which every section has its own length, ground and chance that a failure reaches the surface."""
    example = json.loads((ROOT / "riskapp" / "examples" / "cave-in.json").read_text(encoding="utf-8"))
    study = example | _alignment(example, sections, random.Random(seed)) | {"measures": []}
    study |= {"events": [event for event in example["events"] if "unit" not in event]}
    study |= {"gates": [], "event_trees": [], "risks": []}
    for failure, factor in FAILURES.items():
        for collection, items in _failure(example, failure, factor).items():
            study[collection] += items
    return dict(study)


def _alignment(example: Fields, sections: int, generator: random.Random) -> Fields:
    """The surface changes as often as the ground does, at other chainages."""
    ends = list(accumulate((generator.randint(10, 90) for _ in range(sections)), initial=0))
    surface_ends = [0, *sorted(generator.sample(range(1, ends[-1]), sections - 1)), ends[-1]]
    categories = [category["name"] for category in example["surface_categories"]]
    return {
        "sections": [
            {"name": f"S{number}", "tube": "main", "start": start, "end": end}
            for number, (start, end) in enumerate(pairwise(ends))
        ],
        "surface_strips": [
            {"tube": "main", "start": start, "end": end, "category": generator.choice(categories)}
            for start, end in pairwise(surface_ends)
        ],
        "overrides": [
            {"section": f"S{number}", "input": name, "value": generator.uniform(0.01, highest)}
            for number in range(sections)
            for name, highest in (("unfavourable_ground", 0.2), ("reaches_surface", 0.9), ("execution_error", 0.1))
        ],
    }


def _failure(example: Fields, failure: str, factor: float) -> dict[str, list[Fields]]:
    """A copy of the example's initiators, gates, event tree and risk. All copies share the conditions."""
    copy = json.loads(json.dumps(example).replace("cave_in", failure))
    own = {gate["name"]: f"{failure}_by_{gate['name']}" for gate in copy["gates"] if gate["name"] != failure}
    for gate in copy["gates"]:
        gate["name"], *gate["inputs"] = (own.get(name, name) for name in (gate["name"], *gate["inputs"]))
    for fork in copy["event_trees"][0]["forks"]:
        for branch in fork["branches"]:
            if "next" not in branch:
                branch["sequence"] = f"{failure}_{fork['name']}_{branch['name']}"
    return {
        "events": [event | {"value": factor * event["value"]} for event in copy["events"] if "unit" in event],
        "gates": copy["gates"],
        "event_trees": copy["event_trees"],
        "risks": [copy["risks"][0] | {"name": f"{failure}_risk"}],
    }

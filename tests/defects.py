"""Bad studies, each named for its defect: where the example is changed, to what, and what the message must say."""

from tests.studies import cave_in

FIRST_FORK = "event_trees.0.forks.0"
DEATHS = "event_trees.0.forks.1.branches.0.damage.deaths"

DEFECTS = {
    "probability above one": ("events.0.value", 1.2, r"Event “G” is 1\.2, but a probability must lie between 0 and 1"),
    "probability above one in a section": (
        "overrides.0.value",
        1.2,
        r"“G” is 1\.2 in section “Portal” \(from “unfavourable_ground”\)",
    ),
    "negative intensity": ("events.3.value", -1, "“cave_in_G” is -1, but an intensity"),
    "not a number": ("parameters.2.value", float("nan"), "Parameter “design_error”, value: “nan” is not a finite"),
    "not a number as text": ("parameters.2.value", "NaN", "“design_error”, value: “NaN” is not a finite"),
    "true for a number": ("parameters.2.value", True, "“design_error”, value: “True” is not a number"),
    "division by zero": ("parameters.2.value", "1/0", "“design_error” is “1/0”, which has no finite value"),
    "code for a formula": ("parameters.2.value", "__import__('os')", "“design_error”, value: there is no function"),
    "loop of gates": ("gates.1.inputs", ["G", "cave_in"], "loop: cave_in → ground → cave_in"),
    "loop of parameters": ("parameters.2.value", "design_error / 2", "loop: design_error → design_error"),
    "loop of forks": ("event_trees.0.forks.3.branches.0.next", "surface", "“cave_in_outcomes”: its forks form a loop"),
    "unknown input": ("gates.1.inputs", ["G", "cave_inG"], "Gate “ground” refers to “cave_inG”.*mean “cave_in_G”"),
    "unknown parameter": ("events.0.value", "rock", "Event “G” refers to “rock”, but there is no parameter"),
    "unknown section": ("overrides.0.section", "Shaft", "refers to “Shaft”, but there is no section"),
    "unknown field": ("sections.0.strat", 0, "Section “Portal”, strat: there is no such field .*“start”"),
    "unknown gate kind": ("gates.0.kind", "nand", "Gate “cave_in”, kind: “nand” is not one of"),
    "name used twice": ("gates.1.name", "G", "Gate “G” has the same name as the event"),
    "section ends before it starts": ("sections.1.end", 100, "“Main drive”, end: .* from 200 m to 100 m"),
    "branches miss one": (
        f"{FIRST_FORK}.branches.1",
        {"name": "no", "probability": 0.6},
        r"fork “surface” whose branches add to 0\.9, not 1",
    ),
    "branches miss one in a section": (
        f"{FIRST_FORK}.branches.1",
        {"name": "no", "probability": 0.7},
        r"add to 1\.5 in section “Portal”",
    ),
    "intensity on a branch": (f"{FIRST_FORK}.branches.0", {"name": "yes", "top": "ground"}, "“ground” is an intensity"),
    "negative damage": (
        f"{FIRST_FORK}.branches.0.damage.repair",
        -5,
        "repair on branch “yes” of fork “surface” that is -5",
    ),
    "deaths miss one": (f"{DEATHS}.probabilities.0", 0.4, "discrete distribution whose probabilities must add to 1"),
    "negative deaths": (f"{DEATHS}.values.0", -1, "deaths .* reaches too far"),
    "missing argument": (DEATHS, {"kind": "gamma", "shape": 1}, "branch “yes”, damage, deaths, scale: it is missing"),
    "class off the matrix": ("risks.0.likelihood", {"kind": "class", "value": 6}, "“R1” has a likelihood class above"),
    "newer version": ("version", 2, "format version 2, from a newer Tunnel Risk"),
    "not a study": ("format", "other", "not a study"),
}


def changed(path, value):
    document = place = cave_in()
    *parents, last = (int(step) if step.isdigit() else step for step in path.split("."))
    for step in parents:
        place = place[step]
    place[last] = value
    return document

"""Libraries for tests, as JSON data."""

from tests.studies import cave_in, gate, named

MODEL = ("surface_categories", "parameters", "events", "gates", "event_trees")


def flooding(inrush=0.05, pumps_fail=0.1):
    """Its top has the probability inrush × pumps_fail."""
    return {
        "top": "flooded",
        "events": [
            {"name": "inrush", "value": inrush, "source": "Site logs", "suggestion": {"low": 0.01, "high": 0.2}},
            {"name": "pumps_fail", "value": pumps_fail, "illustrative": True},
        ],
        "gates": [gate("flooded", "and", "inrush", "pumps_fail")],
    }


def collapse():
    """The cave-in example's trees."""
    study = cave_in()
    named(study["parameters"], "design_error")["suggestion"] = {"low": 0.005, "high": 0.05}
    return {"top": "cave_in", "event_tree": "cave_in_outcomes", **{name: study[name] for name in MODEL}}


def entry(name, *fragments, **more):
    first = fragments[0]
    kind = "event_tree" if "top" not in first else "failure_type" if "event_tree" in first else "fault_tree"
    versions = [{"number": number, "fragment": fragment} for number, fragment in enumerate(fragments, start=1)]
    return {"name": name, "kind": kind, "versions": versions, **more}


def library_file(*entries, name="Company trees"):
    return {"format": "riskapp-library", "version": 1, "name": name, "entries": list(entries)}

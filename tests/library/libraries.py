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


def imported(caller, *entries, **settings):
    """The library, and the ids of its entries."""
    library = caller.expect(201, "POST", "/libraries/import/", library_file(*entries))
    library = share(caller, library, **settings) if settings else library
    return library, *(each["id"] for each in caller.rows(f"/library-entries/?library={library['id']}"))


def share(caller, library, status=200, **settings):
    path = f"/libraries/{library['id']}/"
    return caller.expect(status, "PATCH", path, {"revision": caller.get(path)["revision"], **settings})


def extend(caller, library, *entries, status=200):
    return caller.expect(status, "POST", f"/libraries/{library['id']}/file/", library_file(*entries))


def take(caller, entry, status=201, **body):
    return caller.expect(status, "POST", "takings/", {"entry": entry, **body})


def previewed(caller, body):
    """A publication as the browser sends it after the preview."""
    draft = {
        name: body[name]
        for name in ("top", "event_tree", "face_model", "entry", "inputs", "with_notes")
        if name in body
    }
    shown = caller.expect(200, "POST", "publications/preview/", draft)
    return body | {"study_revision": shown["study_revision"], "follows": shown["follows"]}


def publish(caller, status=201, **body):
    return caller.expect(status, "POST", "publications/", previewed(caller, body))

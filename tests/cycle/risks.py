"""Short ways to write the risks and triggers of these tests."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.edits import create


def judged(likelihood, cost, stage=""):
    """In the preset matrix, a sum of 6 is Unwanted (level 3), and one of 8 Unacceptable (level 4)."""
    return {
        f"likelihood{stage}": {"kind": "class", "value": likelihood},
        f"consequence{stage}": {"kind": "class", "cost": cost},
    }


def counted(value, unit="count", **damage):
    return {
        "likelihood": {"kind": "number", "value": value, "unit": unit},
        "consequence": {"kind": "amount", "damage": damage},
    }


def trigger(watches, threshold, name="T1", **more):
    return create("triggers", name=name, watches=watches, threshold=threshold, **more)


def amend(caller, collection, row, values):
    """Unlike `Caller.change`, it can set a field that is called `status`."""
    return caller.expect(200, "PATCH", f"{collection}/{row['id']}/", {"revision": row["revision"], **values})


def revise(caller, name, collection="risks", /, **values):
    return amend(caller, collection, caller.row(collection, name), values)


def raised(caller):
    return {flag["risk"]: flag["value"] for flag in caller.rows("flags/?raised=true")}


def told(caller):
    """The titles of the caller's notifications, oldest first."""
    return [notification["title"] for notification in reversed(caller.rows("/notifications/"))]


def queries_of(deed):
    with CaptureQueriesContext(connection) as queries:
        deed()
    return [query["sql"] for query in queries]

"""Every route, in every role, as an outsider and as nobody. A route that is not in the table fails the test."""

import re
from typing import NamedTuple

import pytest
from django.db import transaction
from django.urls import URLResolver, get_resolver

from riskapp.accounts.models import Installation
from riskapp.engine import analyze, parse_study
from riskapp.engine.study.scales import CONSTRUCTION_MATRIX
from riskapp.projects.models import Change
from riskapp.runs.models import Run
from tests.estimates.rounds import Asking
from tests.face.models import small_model
from tests.library.libraries import entry, flooding, imported, library_file, previewed, publish, take
from tests.studies import cave_in
from tests.team import PASSWORD, ROLES, Form

SIGNED_IN = {*ROLES, "outsider", "administrator"}
ANYONE = SIGNED_IN | {"nobody"}
READERS, EDITORS, OWNERS = set(ROLES[:3]), set(ROLES[:2]), set(ROLES[:1])


class Access(NamedTuple):
    allowed: set[str]
    body: dict | None = None
    query: str = ""


PROFILE = [{"chainage": 0, "mean": 5}, {"chainage": 2000, "mean": 5}]
JOINTS = {"kind": "joints", "profile": PROFILE, "standard_deviation": 1, "barrier": 8, "joints_per_metre": 0.1}
NEW_ROWS = {
    "tubes": {"name": "spare"},
    "sections": {"name": "spare", "tube": "main", "start": 2000, "end": 2100},
    "surface-categories": {"name": "spare"},
    "surface-strips": {"tube": "main", "start": 2000, "end": 2100, "category": "open"},
    "ground-models": {"name": "spare", "model": JOINTS},
    "boreholes": {"name": "spare", "chainage": 100},
    "faces": {"name": "spare", "tube": "main", "start": 0, "chainage": 100},
    "parameters": {"name": "spare", "value": 1},
    "overrides": {"section": "Portal", "input": "design_error", "value": 0.1},
    "events": {"name": "spare"},
    "gates": {"name": "spare", "kind": "or"},
    "common-cause-groups": {"name": "spare", "model": "beta", "members": ["D", "X"], "factors": [0.1]},
    "event-trees": {"name": "spare"},
    "back-analyses": {"name": "spare", "subject": "cave_in", "records": [{"exposure": 9000, "incidents": 2}]},
    "measures": {"name": "spare"},
    "risks": {"name": "spare"},
    "extra-columns": {"name": "spare"},
    "actions": {"name": "spare", "risk": "R1"},
    "triggers": {"name": "spare", "watches": "level", "threshold": 4},
    "elements": {"name": "spare"},
    "failure-modes": {"name": "spare", "failure_rate": 1e-6},
    "missions": {"name": "spare", "phases": [{"name": "Drive", "duration": 1, "top": "G"}]},
    "routes": {"name": "spare", "role": "alternative", "length": 1000, "traffic": 100, "occupancy": 1},
    "face-models": small_model(),
    "members": {"email": "outsider@example.org", "role": "reviewer"},
}
ACCOUNT = {"email": "new@example.org", "name": "New", "password": PASSWORD}
INVITATION = {"name": "A geologist", "role": "expert"}
ANSWERS = Form({"files": ("answers.csv", b"Expert,Question,5%,50%,95%\nA,How deep?,1,2,3")})
THREAD = {"collection": "risks", "text": "On whose word?"}
P = "/projects/{project}/"

TABLE = {
    "GET /schema/": Access(ANYONE),
    "GET /docs/": Access(ANYONE),
    "GET /session/": Access(ANYONE),
    "POST /session/": Access(ANYONE, {"email": "owner@example.org", "password": PASSWORD}),
    "DELETE /session/": Access(ANYONE),
    "POST /first-account/": Access(set(), ACCOUNT),
    "POST /password/": Access(SIGNED_IN, {"current_password": PASSWORD, "new_password": "another long phrase"}),
    "GET /accounts/": Access({"administrator"}),
    "POST /accounts/": Access({"administrator"}, ACCOUNT),
    "GET /tokens/": Access(SIGNED_IN),
    "POST /tokens/": Access(SIGNED_IN, {"name": "script"}),
    "DELETE /tokens/{id}/": Access(OWNERS),
    **{f"GET /{leaf}/": Access(SIGNED_IN) for leaf in ("my-work", "notifications", "notifications/settings")},
    "POST /notifications/read/": Access(SIGNED_IN, {}),
    "PUT /notifications/settings/": Access(SIGNED_IN, {"by_mail": False}),
    "GET /examples/": Access(SIGNED_IN),
    "POST /examples/{name}/open/": Access(SIGNED_IN),
    "GET /projects/": Access(SIGNED_IN),
    "POST /projects/": Access(SIGNED_IN, {"name": "New"}),
    "POST /projects/import/": Access(SIGNED_IN, cave_in()),
    f"GET {P}": Access(READERS),
    f"PATCH {P}": Access(EDITORS, {"name": "Renamed"}),
    **{f"GET {P}{leaf}/": Access(READERS) for leaf in ("study", "problems", "changes", "ratings", "members", "runs")},
    **{f"GET {P}open-psa/{leaf}": Access(READERS) for leaf in ("", "report/")},
    f"GET {P}pictures/fault-tree/": Access(READERS, query="?top=cave_in"),
    f"GET {P}pictures/event-tree/": Access(READERS, query="?event_tree=cave_in_outcomes"),
    f"POST {P}register/totals/": Access(READERS, {}),
    "GET /matrix-presets/": Access(SIGNED_IN),
    **{f"GET {P}matrix/{leaf}": Access(READERS) for leaf in ("", "trend/")},
    f"POST {P}matrix/preview/": Access(EDITORS, {"matrix": CONSTRUCTION_MATRIX.model_dump()}),
    f"PUT {P}matrix/": Access(EDITORS, {"matrix": CONSTRUCTION_MATRIX.model_dump(), "revision": 1}),
    **{f"GET {P}{leaf}/": Access(READERS) for leaf in ("flags", "occurrences")},
    f"GET {P}revisions/": Access(READERS),
    **{
        f"POST {P}tables/{leaf}/": Access(EDITORS, {"kind": "parameters", "text": "a\t1"})
        for leaf in ("preview", "import")
    },
    f"GET {P}register/export/": Access(READERS),
    **{f"POST {P}register/import/{leaf}": Access(EDITORS) for leaf in ("", "preview/")},
    **{f"POST /projects/import/register/{leaf}": Access(SIGNED_IN) for leaf in ("", "preview/")},
    f"POST {P}edits/": Access(
        EDITORS, {"edits": [{"action": "create", "collection": "tubes", "values": {"name": "b"}}]}
    ),
    **{f"GET {P}threads/{leaf}": Access(READERS) for leaf in ("", "{id}/")},
    f"POST {P}threads/": Access(READERS, THREAD),
    f"PATCH {P}threads/{{id}}/": Access(READERS, {"resolved": True}),
    f"POST {P}threads/{{id}}/comments/": Access(READERS, {"text": "Mine."}),
    **{f"GET {P}attachments/{leaf}": Access(READERS) for leaf in ("", "{id}/", "{id}/content/")},
    f"POST {P}attachments/": Access(EDITORS),
    f"DELETE {P}attachments/{{id}}/": Access(EDITORS),
    f"POST {P}risks/{{id}}/deepen/": Access(EDITORS, {"to": "fault_tree", "existing": "cave_in", "revision": 10**6}),
    f"PUT {P}presence/": Access(READERS, {"tab": "a", "place": "register"}),
    f"DELETE {P}presence/": Access(READERS, query="?tab=a"),
    f"GET {P}invitations/": Access(READERS),
    f"POST {P}invitations/": Access(EDITORS, INVITATION),
    f"DELETE {P}invitations/{{id}}/": Access(EDITORS),
    "POST /invitations/read/": Access(ANYONE, {}),
    "POST /invitations/accept/": Access(ANYONE, {"account": ACCOUNT}),
    f"POST {P}members/": Access(OWNERS, NEW_ROWS["members"]),
    f"PATCH {P}members/{{id}}/": Access(OWNERS, {"role": "editor"}),
    f"DELETE {P}members/{{id}}/": Access(OWNERS),
    f"POST {P}figures/fault-tree/": Access(READERS, {"top": "cave_in"}),
    f"POST {P}figures/event-tree/": Access(READERS, {"event_tree": "cave_in_outcomes"}),
    f"POST {P}figures/mission/": Access(READERS, {"mission": "spare"}),
    f"GET {P}figures/operation/": Access(READERS),
    **{f"GET {P}{leaf}/": Access(READERS, query="?top=G") for leaf in ("galileo", "pnml")},
    f"POST {P}figures/measures/": Access(READERS, {}),
    f"POST {P}figures/quantity/": Access(READERS, {"value": "3 %"}),
    f"POST {P}figures/ground-model/": Access(READERS, {"ground_model": "spare"}),
    f"POST {P}ground-models/{{id}}/reclass/": Access(EDITORS, {"values": {}, "classes": {}}),
    f"GET {P}back-analyses/{{id}}/figures/": Access(READERS),
    f"POST {P}back-analyses/{{id}}/adopt/": Access(EDITORS, {}),
    "GET /compared-trees/": Access(SIGNED_IN),
    "POST /compared-trees/figures/": Access(SIGNED_IN, {"trees": []}),
    "GET /face-preset/": Access(SIGNED_IN),
    "GET /portfolio/": Access(SIGNED_IN),
    "POST /compared-options/": Access(SIGNED_IN, {"options": []}),
    f"POST {P}copy/": Access(READERS, {"name": "Another route"}),
    f"GET {P}fmeca/": Access(READERS),
    **{f"POST {P}failure-modes/{{id}}/{leaf}/": Access(EDITORS, {}) for leaf in ("risk", "event")},
    f"POST {P}runs/": Access(EDITORS, {}),
    f"POST {P}runs/{{id}}/cancel/": Access(EDITORS),
    **{f"GET {P}runs/{{id}}/{leaf}": Access(READERS) for leaf in ("", "result/", "study/")},
}
R = f"{P}rounds/{{id}}/"
ASKED = set(ROLES[:4])
TABLE |= {
    **{f"GET {P}{leaf}/": Access(READERS) for leaf in ("rounds", "adopted-pools")},
    **{f"GET {R}{leaf}": Access(READERS) for leaf in ("", "results/", "spreadsheet/")},
    f"POST {P}rounds/": Access(EDITORS, {"name": "Ground"}),
    f"POST {P}rounds/import/": Access(EDITORS, ANSWERS),
    f"PATCH {R}": Access(EDITORS, {}),
    f"PATCH {R}questions/{{question}}/": Access(EDITORS, {}),
    **{f"DELETE {R}{leaf}": Access(EDITORS) for leaf in ("", "questions/{question}/", "experts/{expert}/")},
    **{f"POST {R}{leaf}/": Access(EDITORS, {}) for leaf in ("open", "close", "next", "adopt")},
    f"POST {R}questions/": Access(EDITORS, {"text": "How deep?"}),
    f"POST {R}experts/": Access(EDITORS, {"name": "Another"}),
    f"POST {R}experts/{{expert}}/invitation/": Access(EDITORS, {}),
    **{f"GET {P}questionnaires/{leaf}": Access(ASKED) for leaf in ("", "{id}/")},
    f"PUT {P}questionnaires/{{id}}/answers/{{question}}/": Access(ASKED, {"values": None}),
}
# The owner maintains a library that is shared with the project, and the editor has made a proposal to it.
VERSIONS, PICTURE = "/library-entries/{entry}/versions/", "?tree=fault_tree"
LIBRARY_TABLE = {
    **{f"GET /{leaf}/": Access(SIGNED_IN) for leaf in ("libraries", "library-entries", "library-entries/tags")},
    "GET /library-proposals/": Access(SIGNED_IN),
    "POST /libraries/": Access(SIGNED_IN, {"name": "New"}),
    "POST /libraries/import/": Access(SIGNED_IN, library_file()),
    **{
        f"GET /{leaf}": Access(READERS) for leaf in ("libraries/{id}/", "libraries/{id}/file/", "library-entries/{id}/")
    },
    **{f"PATCH /{leaf}/{{id}}/": Access(OWNERS, {}) for leaf in ("libraries", "library-entries")},
    "DELETE /libraries/{id}/": Access(OWNERS),
    "POST /libraries/{id}/file/": Access(OWNERS, library_file()),
    **{f"GET {VERSIONS}{leaf}": Access(READERS) for leaf in ("", "{number}/")},
    f"GET {VERSIONS}{{number}}/picture/": Access(READERS, query=PICTURE),
    "GET /library-proposals/{id}/": Access(EDITORS),
    "GET /library-proposals/{id}/picture/": Access(EDITORS, query=PICTURE),
    "POST /library-proposals/{id}/decision/": Access(OWNERS, {"state": "accepted"}),
    f"GET {P}takings/": Access(READERS),
    **{f"POST {P}takings/{leaf}": Access(EDITORS) for leaf in ("", "preview/", "{id}/upgrade/")},
    f"DELETE {P}takings/{{id}}/": Access(EDITORS),
    f"POST {P}takings/{{id}}/upgrade/preview/": Access(READERS, {}),
    f"POST {P}publications/preview/": Access(EDITORS, {"top": "ground"}),
    f"POST {P}publications/": Access(EDITORS),
}
B, REVIEWERS = f"{P}baselines/{{id}}/", {*READERS, "insurer"}
REVIEW_TABLE = {
    **{f"GET {P}{leaf}/": Access(REVIEWERS) for leaf in ("baselines", "review-questions", "decisions")},
    f"POST {P}baselines/": Access(OWNERS),
    **{f"GET {B}{leaf}": Access(REVIEWERS) for leaf in ("", "study/", "result/", "report/", "archive/")},
    f"GET {B}comparison/": Access(REVIEWERS, query="?earlier={id}"),
    f"GET {B}pictures/fault-tree/": Access(REVIEWERS, query="?top=cave_in"),
    f"GET {B}pictures/event-tree/": Access(REVIEWERS, query="?event_tree=cave_in_outcomes"),
    **{f"POST {B}{leaf}/": Access(REVIEWERS, {}) for leaf in ("trace", "what-if")},
    f"POST {P}review-questions/": Access(REVIEWERS, {"text": "Why?"}),
    f"POST {P}review-questions/{{id}}/replies/": Access(REVIEWERS, {"text": "Because."}),
    f"POST {P}decisions/": Access({"insurer"}, {"outcome": "declined"}),
}
A, ROUND = f"{P}face-assessments/", {"chainage": 100, "observed": {"X1": {"state": 1}}}
FACE_TABLE = {
    **{f"GET {P}face/{leaf}/": Access(READERS) for leaf in ("weights", "network")},
    f"POST {P}figures/face/": Access(READERS, {}),
    **{f"GET {A}{leaf}": Access(READERS) for leaf in ("", "export/", "{id}/", "{id}/diagnosis/", "{id}/network/")},
    f"POST {A}": Access(EDITORS, ROUND | {"chainage": 200}),
    f"POST {A}import/": Access(EDITORS, Form(file=("log.csv", b"Chainage,Date,X1\n5,2020-01-01,II"))),
    f"POST {A}{{id}}/withdraw/": Access(EDITORS, {"reason": "A slip."}),
}
TABLE |= LIBRARY_TABLE | REVIEW_TABLE | FACE_TABLE
for _collection in NEW_ROWS.keys() - {"members"}:
    TABLE |= {
        f"GET {P}{_collection}/": Access(READERS),
        f"POST {P}{_collection}/": Access(EDITORS, NEW_ROWS[_collection]),
        f"GET {P}{_collection}/{{id}}/": Access(READERS),
        f"PATCH {P}{_collection}/{{id}}/": Access(EDITORS, {}),
        f"DELETE {P}{_collection}/{{id}}/": Access(EDITORS),
    }


def served(patterns=None, prefix="/"):
    for pattern in patterns or get_resolver().url_patterns:
        route = prefix + re.sub(r"<\w+:(\w+)>", r"{\1}", str(pattern.pattern))
        if isinstance(pattern, URLResolver):
            yield from served(pattern.url_patterns, route)
        elif route.startswith("/api/"):
            view = pattern.callback
            methods = getattr(view, "actions", None) or [m for m in view.cls.http_method_names if hasattr(view.cls, m)]
            yield from (f"{m.upper()} {route.removeprefix('/api/v1')}" for m in methods if m not in {"head", "options"})


def test_the_table_covers_every_route():
    assert set(served()) == TABLE.keys()


def in_a_round(team, method, path, body):
    asking = Asking(team, *(getattr(team, role) for role in ROLES[:4]))
    seat, question = asking.post("experts/", {"name": "Invited"}, 201), asking.question()
    if path.endswith(("results/", "spreadsheet/", "next/", "adopt/")):
        asking.answer(team.expert, [0.1, 0.2, 0.3])
        asking.post("close/")
    revision = (question if "{question}" in path else asking.read())["revision"]
    if method == "PATCH" or path.endswith("adopt/"):
        body = {"revision": revision} | ({} if method == "PATCH" else {"pools": [{"question": question["id"]}]})
    path = path.format(project=team.owner.project, id=asking.id, question=question["id"], expert=seat["id"])
    return method, path + (f"?revision={revision}" if method == "DELETE" else ""), body


def prepare_in_library(team, route):
    (method, path), (_, body, query), owner = route.split(), TABLE[route], team.owner
    shared = {"visibility": "shared", "projects": [owner.project]}
    library, flood = imported(owner, entry("flooding", flooding(), flooding(0.06)), **shared)
    row, proposal = library, {"top": "ground", "entry": flood, "propose": True}
    if "library-entries/{id}" in path:
        row = owner.get(f"/library-entries/{flood}/")
    elif "library-proposals/{id}" in path:
        row = {"id": publish(team.editor, **proposal)["proposal"]}
    elif "takings/{id}" in path:
        row = take(owner, flood, version=1)["taking"]
    if method == "PATCH":
        body = {"revision": row["revision"]}
    elif path.endswith("/upgrade/"):
        body = {"version": 2, "study_revision": owner.get("")["study_revision"]}
    elif method == "POST" and body is None:
        body = {"entry": flood} if "takings" in path else previewed(owner, proposal)
    path = path.format(project=owner.project, id=row["id"], entry=flood, number=1)
    return method, path + (f"?revision={row['revision']}" if method == "DELETE" else query), body


def prepare_in_review(team, route):
    (method, path), (_, body, query), owner = route.split(), TABLE[route], team.owner
    issued = {"name": "Tender", "run": owner.expect(201, "POST", "runs/", {})["id"]}
    Run.objects.update(status=Run.Status.SUCCEEDED, result=analyze(parse_study(cave_in())).model_dump_json())
    if route == f"POST {P}baselines/":
        return method, path.format(project=owner.project), issued
    row = owner.expect(201, "POST", "baselines/", issued)
    if "replies" in path:
        row = team.insurer.expect(201, "POST", "review-questions/", body | {"baseline": row["id"]})
    elif body:
        body = body | {"baseline": row["id"]}
    return method, (path + query).format(project=owner.project, id=row["id"]), body


def prepare(team, route):
    """A request that would succeed for someone who is allowed to make it."""
    if route in FACE_TABLE:
        team.owner.expect(201, "POST", "face-models/", small_model())
        row, (method, path) = team.owner.expect(201, "POST", "face-assessments/", ROUND), route.split()
        return method, path.format(project=team.owner.project, id=row["id"]), TABLE[route].body
    if route in REVIEW_TABLE:
        return prepare_in_review(team, route)
    if "/rounds/{id}" in route or "/questionnaires/{id}" in route:
        return in_a_round(team, *route.split(), TABLE[route].body)
    return (prepare_in_library if route in LIBRARY_TABLE else prepare_in_project)(team, route)


def prepare_in_project(team, route):
    (method, path), body, owner = route.split(), TABLE[route].body, team.owner
    row = owner.get("")
    if "/threads/" in path:
        thread = THREAD | {"row": owner.row("risks", "R1")["id"]}
        path = path.format(project=owner.project, id=owner.expect(201, "POST", "threads/", thread)["id"])
        return method, path, thread if body is THREAD else body
    if "/invitations/" in path:
        link = owner.expect(201, "POST", "invitations/", INVITATION)
        body = body if "{project}" in path else body | {"token": link["token"]}
        return method, path.format(project=owner.project, id=link["id"]), body
    if "/attachments/" in path:
        form = Form(collection="risks", row=owner.row("risks", "R1")["id"], file=("log.txt", b"Water at the face"))
        path = path.format(project=owner.project, id=owner.expect(201, "POST", "attachments/", form)["id"])
        return method, path, form if method == "POST" else None
    if "register/" in path and "import/" in path:
        path, form = path.format(project=owner.project), Form(file=("risks.csv", b"Risk,Likelihood\nFlood,4"))
        shown = owner.expect(200, "POST", path.removesuffix("preview/") + "preview/", form)
        return method, path, Form(form, token=shown["token"])
    if subject := re.search("/figures/(mission|ground-model)/", path):
        owner.expect(201, "POST", f"{subject[1]}s/", NEW_ROWS[f"{subject[1]}s"])
    if collection := re.search(r"([\w-]+)/\{id\}", path):
        if collection[1] == "tokens":
            row = owner.expect(201, "POST", "/tokens/", {"name": "the owner's"})
        else:
            new = {"email": "administrator@example.org", "role": "expert"} if collection[1] == "members" else None
            row = owner.expect(201, "POST", f"{collection[1]}/", new or NEW_ROWS.get(collection[1], {}))
        if path.endswith("result/"):
            Run.objects.update(status=Run.Status.SUCCEEDED, result="{}")
    path = path.format(project=owner.project, id=row["id"], name="cave-in") + TABLE[route].query
    if method == "PATCH" or path.endswith("/reclass/"):
        body = body | {"revision": row["revision"]}
    return method, path + (f"?revision={row.get('revision')}" if method == "DELETE" and "?" not in path else ""), body


@pytest.mark.parametrize("route", sorted(TABLE))
def test_a_route_answers_only_those_who_may_use_it(team, route):
    method, path, body = prepare(team, route)
    changes = Change.objects.count()
    for who in sorted(ANYONE):
        with transaction.atomic():
            response = getattr(team, who).call(method, path, body)
            if who in TABLE[route].allowed:
                assert response.status_code in {200, 201, 204}, (who, response.content)
            else:
                assert response.status_code in refusals(who, route), (who, response.content)
                assert response.json().keys() == {"code", "message", "problems", "current", "clashes"}
                assert Change.objects.count() == changes
            transaction.set_rollback(True)
    assert Installation.objects.count() == 1
    if "{project}" in route and "{id}" in route:  # Nor can its row be reached through another project.
        team.outsider.open(cave_in())
        path = path.replace(f"/projects/{team.owner.project}/", f"/projects/{team.outsider.project}/")
        team.outsider.expect(404, method, path, body)


def refusals(who, route):
    if "first-account" in route:
        return {403}
    if who == "nobody":
        return {401}
    if " /librar" in route:
        return {403} if who in (EDITORS if "proposals" in route else READERS) else {404}
    is_member = who in ROLES or (who == "administrator" and "members/{id}" in route)
    hidden = "tokens" in route or ("{project}" in route and not is_member)
    return {404} if hidden else {403}


def test_a_list_holds_only_its_own_projects_rows(team):
    team.outsider.open({"format": "riskapp-study", "version": 1})
    for collection in [*NEW_ROWS.keys() - {"members"}, "runs"]:
        team.owner.expect(201, "POST", "runs/", {})
        assert team.outsider.rows(f"{collection}/") == []
    assert {change["user"]["name"] for change in team.outsider.rows("changes/")} == {"Outsider"}
    assert [project["id"] for project in team.outsider.rows("/projects/")] == [team.outsider.project]


def test_experts_and_insurers_see_a_projects_name_and_nothing_of_its_content(team):
    for caller in (team.expert, team.insurer):
        (project,) = caller.rows("/projects/")
        assert (project["name"], project["description"], project["changed_at"]) == ("Cave-in example", None, None)

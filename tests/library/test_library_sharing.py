"""Keeping, finding and sharing libraries, as API clients see it."""

import json

import pytest

from riskapp.library import files
from riskapp.library.models import Version
from tests.library.libraries import collapse, entry, extend, flooding, imported, library_file, share, take
from tests.pictures.reading import page_texts
from tests.team import ROLES, Form

EVERYONE = {*ROLES, "outsider", "administrator"}


def readers(team, library, flood):
    """Those who get anything of the library. Whoever is refused by one route is refused by all."""
    found = set()
    paths = [f"/libraries/{library['id']}/{leaf}" for leaf in ("", "file/")]
    paths += [f"/library-entries/{flood}/{leaf}" for leaf in ("", "versions/", "versions/1/")]
    for who in EVERYONE:
        caller = getattr(team, who)
        seen = {{200: True, 404: False}[caller.call("GET", path).status_code] for path in paths}
        seen.add(library["id"] in [each["id"] for each in caller.rows("/libraries/")])
        seen.add(flood in [each["id"] for each in caller.rows("/library-entries/")])
        seen.add("Secret ground" in caller.get("/library-entries/tags/")["ground"])
        assert len(seen) == 1, who
        found |= {who} if True in seen else set()
    return found


def test_a_library_is_seen_only_by_those_with_whom_it_is_shared(team):
    library, flood = imported(team.editor, entry("flooding", flooding(), tags={"ground": ["Secret ground"]}))
    assert readers(team, library, flood) == {"editor"}
    take(team.owner, flood, 404)

    share(team.editor, library, people=["outsider@example.org"], projects=[team.owner.project])
    assert readers(team, library, flood) == {"editor"}
    share(team.editor, library, visibility="shared")
    assert readers(team, library, flood) == {"owner", "editor", "reviewer", "outsider"}
    seen = team.outsider.get(f"/libraries/{library['id']}/")
    assert (seen["people"], seen["projects"], seen["maintained"]) == (None, None, False)

    share(team.editor, library, visibility="open")
    assert readers(team, library, flood) == EVERYONE


def test_a_library_is_shared_only_with_projects_that_its_maintainer_can_read(team):
    for caller in (team.outsider, team.expert, team.insurer):
        (library,) = imported(caller)
        assert "You have no project" in share(caller, library, 400, projects=[team.owner.project])["message"]


def test_a_library_keeps_a_maintainer_and_refuses_a_stale_change(team):
    (library,) = imported(team.owner)
    share(team.owner, library, 400, maintainers=[])
    assert "no account for nobody@" in share(team.owner, library, 400, people=["nobody@example.org"])["message"]
    share(team.owner, library, name="Ours", maintainers=["editor@example.org", "owner@example.org"])
    stale = team.editor.expect(409, "PATCH", f"/libraries/{library['id']}/", {"revision": 1, "name": "Mine"})
    assert stale["current"]["name"] == "Ours"


def test_library_entries_are_found_by_words_and_tags(team):
    wet = entry("flooding", flooding(), label="Zatopení čelby", tags={"method": ["NATM"], "ground": ["Karst"]})
    library, *_ = imported(team.owner, wet, entry("collapse", collapse(), tags={"method": ["NATM", "Shield"]}))

    def found(query):
        return [each["name"] for each in team.owner.rows(f"/library-entries/?library={library['id']}&{query}")]

    assert found("search=ČELBY") == found("ground=karst") == found("kind=fault_tree") == ["flooding"]
    assert found("search=execution+shield") == found("method=Shield") == ["collapse"]
    assert found("method=NATM") == ["flooding", "collapse"]
    assert found("search=%25") == found("method=Shield&ground=Karst") == []


def test_a_library_is_exported_and_imported_unchanged(team):
    document = library_file(entry("flooding", flooding(), flooding(0.06), retired=True), entry("collapse", collapse()))
    form = Form(file=("trees.json", json.dumps(document).encode()))
    library = team.owner.expect(201, "POST", "/libraries/import/", form)
    assert team.owner.get(f"/libraries/{library['id']}/file/") == document


def test_a_published_library_version_is_immutable_and_shows_what_is_new(team):
    library, flood = imported(team.owner, entry("flooding", flooding()))
    refusal = extend(team.owner, library, entry("new", flooding()), entry("flooding", flooding(0.06)), status=400)
    assert "version 1 differs" in refusal["message"]
    assert len(team.owner.rows(f"/library-entries/?library={library['id']}")) == 1
    with pytest.raises(TypeError, match="immutable"):
        Version.objects.update(note="Other")

    extend(team.owner, library, entry("flooding", flooding(), flooding(0.06)))
    (difference,) = team.owner.get(f"/library-entries/{flood}/versions/2/")["differences"]
    assert (difference["name"], difference["fields"]) == ("inrush", [{"field": "value", "before": 0.05, "after": 0.06}])


def test_a_library_that_a_project_has_taken_from_cannot_be_deleted(team):
    library, flood = imported(team.owner, entry("flooding", flooding()))
    taking = take(team.owner, flood)["taking"]
    assert team.owner.expect(409, "DELETE", f"/libraries/{library['id']}/")["code"] == "in_use"
    team.owner.delete("takings", taking)
    team.owner.expect(204, "DELETE", f"/libraries/{library['id']}/")
    assert team.owner.row("events", "inrush")["suggestion"]["origin"] == "Company trees: flooding, version 1"


def test_a_built_in_library_is_open_read_only_and_follows_its_file(team, monkeypatch):
    def load(*entries):
        content = json.dumps(library_file(*entries, name="Shipped")).encode()
        monkeypatch.setattr(files, "library_files", lambda: {"shipped": content})
        files.load_built_in()
        (library,) = (each for each in team.outsider.rows("/libraries/") if each["name"] == "Shipped")
        return library, team.outsider.rows(f"/library-entries/?library={library['id']}")

    load(entry("flooding", flooding()), entry("collapse", collapse()))
    library, (flood, gone) = load(entry("flooding", flooding(0.07), flooding(0.06), label="Flooding"))
    assert (library["built_in"], flood["latest"], flood["label"], gone["retired"]) == (True, 2, "Flooding", True)
    assert team.outsider.get(f"/library-entries/{flood['id']}/versions/1/")["fragment"]["events"][0]["value"] == 0.05
    share(team.administrator, library, 403, name="Mine")
    assert "retired" in take(team.owner, gone["id"], 400)["message"]


def test_a_library_tree_is_drawn_with_its_figures_and_no_project(team):
    _, flood = imported(team.outsider, entry("flooding", flooding()))
    path = f"/library-entries/{flood}/versions/1/picture/?type=pdf&tree="
    text = " ".join(page_texts(team.outsider.call("GET", path + "fault_tree").content))
    assert all(word in text for word in ("0.005", "Company trees", "Version"))
    team.outsider.expect(404, "GET", path + "event_tree")

"""From a project back to a library."""

import json

import pytest

from riskapp.engine.inputs.values import Values
from riskapp.formats.libraries import Fragment
from tests.edits import create, update
from tests.library.libraries import entry, extend, flooding, imported, previewed, publish, take
from tests.library.test_library_taking import preview, upgrade
from tests.studies import close, document, gate, named, study, tunnel

POOL = {"kind": "pool", "scale": "log", "minimum": 1e-5, "maximum": 0.5}
ESTIMATES = [
    {"expert": "Secret One", "values": [0.001, 0.01, 0.1], "reason": "Secret"},
    {"expert": "Secret Two", "values": [0.002, 0.005, 0.02]},
]
CLASSES = [
    {"name": "good", "mean_length": 30, "next": {"secret": 1}},
    {"name": "secret", "mean_length": 10, "next": {"good": 1}},
]


def secretive():
    """Whatever must stay in the project holds the word."""
    return document(
        name="Secret tunnel",
        tubes=[{"name": "secret"}],
        sections=[{"name": "Secret section", "tube": "secret", "start": 0, "end": 100}],
        surface_categories=[{"name": "secret"}],
        ground_models=[{"name": "secret_model", "model": {"kind": "markov", "classes": CLASSES}}],
        boreholes=[{"name": "Secret hole", "chainage": 5}],
        parameters=[
            {"name": "pooled", "value": POOL | {"estimates": ESTIMATES}, "source": "Secret round", "notes": "Secret"},
            {"name": "secret_factor", "value": 0.5},
        ],
        overrides=[{"section": "Secret section", "input": "a", "value": "secret_factor", "source": "Secret"}],
        events=[
            {
                "name": "a",
                "value": "pooled",
                "source": "Agreed by SECRET ONE and editor@example.org",
                "notes": "Secret",
            },
            {
                "name": "b",
                "value": {"kind": "ground", "model": "secret_model", "gives": "share", "classes": ["secret"]},
            },
            {"name": "c", "value": 0.1, "range_reason": "Secret", "suggestion": {"high": 0.05, "origin": "Secret"}},
            {"name": "secret_twin", "value": 0.1},
        ],
        gates=[gate("top", "or", "a", "b", "c"), gate("secret_top", "and", "top", "secret_twin")],
        common_cause_groups=[{"name": "secret", "model": "beta", "members": ["c", "secret_twin"], "factors": [0.1]}],
        risks=[{"name": "Secret risk", "likelihood": {"kind": "fault_tree", "top": "top"}}],
    )


def test_only_what_the_preview_shows_leaves_the_project_for_a_library(team):
    owner = team.owner
    owner.open(secretive())
    owner.expect(201, "POST", "members/", {"email": "editor@example.org", "role": "editor"})
    (library,) = imported(owner)
    body = {"top": "top", "library": library["id"], "new_entry": {"name": "ours"}}
    assert "outside the range that it suggests" in publish(owner, 400, **body)["message"]

    inputs = {"c": {"low": "1 %", "high": 0.2, "source": "Supplier"}}
    shown = owner.expect(200, "POST", "publications/preview/", {"top": "top", "inputs": inputs})["fragment"]
    published = publish(owner, inputs=inputs, **body)
    assert owner.get(f"/library-entries/{published['entry']}/versions/1/")["fragment"] == shown
    text = json.dumps(owner.get(f"/libraries/{library['id']}/file/")).lower()
    assert "secret" not in text
    assert named(shown["events"], "a")["source"] == "Agreed by … and …"
    assert named(shown["events"], "b")["value"] == close(10 / (10 + 30), rel=1e-9)
    assert (named(shown["events"], "c")["suggestion"]["low"], named(shown["events"], "c")["source"]) == (
        0.01,
        "Supplier",
    )
    pooled = Values(study(parameters=secretive()["parameters"])).named["pooled"]
    assert Values(Fragment.model_validate(shown).study()).named["pooled"] == pytest.approx(pooled, rel=2e-3)


def test_a_tree_goes_back_under_the_library_names_and_its_project_upgrades_to_no_effect(team):
    owner = team.owner
    owner.open(document(events=[{"name": "inrush", "value": 0.5}], **tunnel(0, 10)))
    _, flood = imported(owner, entry("flooding", flooding()))
    taking = take(owner, flood)["taking"]
    assert "Nothing differs" in publish(owner, 400, top="flooded", entry=flood)["message"]
    owner.edit(
        update("gates", owner.row("gates", "flooded"), inputs=["inrush_2", "pumps_fail", "alarm"]),
        create("events", name="alarm", value=0.3),
    )

    assert publish(owner, top="flooded", entry=flood, note="Alarms")["version"] == 2
    version = owner.get(f"/library-entries/{flood}/versions/2/")
    assert version["fragment"]["gates"][0]["inputs"] == ["inrush", "pumps_fail", "alarm"]
    assert [(each["name"], each["action"]) for each in version["differences"]] == [
        ("alarm", "added"),
        ("flooded", "changed"),
    ]
    shown = preview(owner, taking)
    assert {each["outcome"] for each in shown["incoming"]} == {"already"}
    assert shown["before"]["top"]["value"] == shown["after"]["top"]["value"] == close(0.05 * 0.1 * 0.3)
    assert len(upgrade(owner, taking)["items"]) == 4


def test_a_publication_to_a_library_is_refused_if_either_side_has_moved_since_its_preview(team):
    owner = team.owner
    library, flood = imported(owner, entry("flooding", flooding()))
    body = previewed(owner, {"top": "ground", "entry": flood})
    extend(owner, library, entry("flooding", flooding(), flooding(0.06)))
    assert "has version 2 by now" in owner.expect(409, "POST", "publications/", body)["message"]
    owner.change("events", owner.row("events", "G"), label="Not previewed")
    assert "since the preview" in owner.expect(409, "POST", "publications/", body | {"follows": 2})["message"]


def test_a_proposal_to_a_library_is_reviewed_by_its_maintainers_who_learn_nothing_of_the_project(team):
    author, maintainer = team.editor, team.outsider
    library, flood = imported(maintainer, entry("flooding", flooding()), visibility="open")
    publish(author, 403, top="ground", entry=flood)
    first, second = (publish(author, top=top, entry=flood, propose=True, note="Why") for top in ("ground", "design"))
    third = publish(author, top="ground", library=library["id"], new_entry={"name": "ground"}, propose=True)
    assert maintainer.get(f"/library-entries/{flood}/")["latest"] == 1
    assert team.owner.rows("/library-proposals/") == []
    told = maintainer.rows("/notifications/")[-1]
    assert (told["title"], told["project"]) == ("Editor proposes “flooding” for the library “Company trees”", None)
    assert "Cave-in example" not in json.dumps(maintainer.get(f"/library-proposals/{first['proposal']}/"))

    def decide(caller, proposal, status=200, **body):
        return caller.expect(status, "POST", f"/library-proposals/{proposal['proposal']}/decision/", body)

    decide(author, first, 403, state="accepted")
    decide(maintainer, first, 403, state="withdrawn")
    assert decide(maintainer, first, state="accepted")["version"] == 2
    decide(maintainer, first, 409, state="accepted")
    assert "has version 2 by now" in decide(maintainer, second, 409, state="accepted")["message"]
    decide(maintainer, second, state="declined", answer="Too narrow")
    assert [each["text"] for each in author.rows("/notifications/")] == ["Too narrow", ""]
    added = decide(maintainer, third, state="accepted")["entry"]
    assert maintainer.get(f"/library-entries/{added}/versions/1/")["published_by"]["name"] == "Editor"

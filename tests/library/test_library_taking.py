"""Taking a version into a project, and upgrading it."""

from riskapp.engine import analyze, parse_study
from tests.edits import create, delete, restore, update
from tests.library.libraries import collapse, entry, extend, flooding, imported, share, take
from tests.studies import close, document, gate, named, tunnel


def results(caller):
    return analyze(parse_study(caller.get("study/")))


def preview(caller, taking, **body):
    return caller.expect(200, "POST", f"takings/{taking['id']}/upgrade/preview/", body)


def upgrade(caller, taking, status=200, **body):
    shown = preview(caller, taking, **body)
    body |= {"version": shown["version"], "study_revision": shown["study_revision"]}
    return caller.expect(status, "POST", f"takings/{taking['id']}/upgrade/", body)


def flood_project(caller):
    """A risk that costs 1,000,000 × P(flooded)."""
    row = {"name": "R7", "consequence": {"kind": "amount", "damage": {"repair": 1e6}}}
    caller.open(document(risks=[row]))
    library, flood = imported(caller, entry("flooding", flooding()))
    return library, take(caller, flood, risk="R7")["taking"]


def test_a_library_version_is_taken_in_one_write_with_its_suggestions(team):
    owner = team.owner
    _, taking = flood_project(owner)
    assert results(owner).risk.expected_loss == close(1e6 * 0.05 * 0.1)
    said = {"value": 0.05, "low": 0.01, "high": 0.2, "source": "Site logs"}
    assert owner.row("events", "inrush")["suggestion"] == said | {"origin": "Company trees: flooding, version 1"}
    changes = owner.rows(f"changes/?revision={owner.get('')['latest_revision']}")
    assert [each["collection"] for each in changes] == ["takings", "events", "events", "gates", "risks"]

    owner.change("gates", owner.row("gates", "flooded"), name="wet")
    row = owner.row("events", "inrush")
    owner.edit(update("gates", owner.row("gates", "wet"), inputs=["pumps_fail"]), delete("events", row))
    owner.edit(restore("events", row))
    (now,) = owner.rows("takings/")
    assert (now["top"], len(now["items"]), now["id"]) == ("wet", 3, taking["id"])


def test_a_library_tree_shares_like_causes_but_never_the_failure_itself(team):
    owner, loss = team.owner, results(team.owner).risk.expected_loss
    _, tree = imported(owner, entry("collapse", collapse(), label="Collapse"))
    shown = owner.expect(200, "POST", "takings/preview/", {"entry": tree, "new_risk": True})
    becomes = {clash["name"]: clash["becomes"] for clash in shown["clashes"]}
    assert [becomes[name] for name in ("design_error", "D", "road")] == ["design_error", "D", "road"]
    assert [becomes[name] for name in ("cave_in", "cave_in_G", "ground")] == ["cave_in_2", "cave_in_G_2", "ground_2"]
    assert (shown["added"], shown["problems"]) == ({"events": 7, "gates": 8, "event_trees": 1, "risks": 1}, [])

    assert take(owner, tree, new_risk=True, study_revision=shown["study_revision"])["risk"] == "R2"
    assert results(owner).risk.expected_loss == close(2 * loss)
    assert owner.row("parameters", "design_error")["suggestion"]["high"] == 0.05
    take(owner, tree, 409, new_risk=True, study_revision=shown["study_revision"])


def test_the_user_settles_a_library_name_clash_and_formulas_follow(team):
    owner = team.owner
    _, tree = imported(owner, entry("collapse", collapse()))

    def choosing(name, status=400, **choice):
        return take(owner, tree, status, names=[{"collection": "parameters", "name": name, **choice}])

    assert "has that name already" in choosing("design_error", rename="G")["message"]
    assert "of another kind" in choosing("design_error", share="G")["message"]
    twice = [{"collection": "events", "name": name, "share": "G"} for name in "GD"]
    assert "since another item does" in take(owner, tree, 400, names=twice)["message"]
    assert "has no “nothing”" in choosing("nothing", rename="x")["message"]
    choosing("design_error", 201, rename="their design")
    assert owner.row("events", "D_2")["value"] == "`their design`"
    assert owner.row("gates", "design_2")["inputs"] == ["D_2", "cave_in_D_2"]


def test_taking_from_a_library_warns_of_another_currency_and_of_missing_strips(team):
    team.owner.open(document(currency="CZK", **tunnel(0, 100)))
    _, tree = imported(team.owner, entry("collapse", collapse()))
    shown = team.owner.expect(200, "POST", "takings/preview/", {"entry": tree, "new_risk": True})
    messages = " ".join(problem["message"] for problem in shown["problems"])
    assert "in EUR and the project's in CZK" in messages
    assert "surface strips" in messages


def test_a_new_library_version_alters_nothing_until_the_project_upgrades(team):
    owner = team.owner
    library, taking = flood_project(owner)
    owner.change("events", owner.row("events", "pumps_fail"), value=0.2, name="pumps")
    run = owner.expect(201, "POST", "runs/", {})
    study, revision = owner.get("study/"), owner.get("")["latest_revision"]

    extend(owner, library, entry("flooding", flooding(), flooding(inrush=0.08)))
    shown = preview(owner, taking)
    assert (owner.get("study/"), owner.get("")["latest_revision"]) == (study, revision)
    assert owner.rows("takings/")[0]["newer"] == 2
    assert [(each["name"], each["outcome"]) for each in shown["incoming"]] == [("inrush", "taken")]
    assert [each["name"] for each in shown["own"]] == ["pumps"]
    assert shown["before"]["project"]["expected_loss"] == close(1e6 * 0.05 * 0.2)
    assert shown["after"]["risks"]["R7"]["expected_loss"] == close(1e6 * 0.08 * 0.2)
    assert shown["after"]["top"]["value"] == close(0.08 * 0.2)

    assert upgrade(owner, taking)["newer"] is None
    assert results(owner).risk.expected_loss == close(1e6 * 0.08 * 0.2)
    assert owner.row("events", "pumps")["suggestion"]["origin"].endswith("version 2")
    assert owner.get(f"runs/{run['id']}/study/") == study


def test_a_library_conflict_waits_for_the_user(team):
    owner = team.owner
    library, taking = flood_project(owner)
    owner.change("events", owner.row("events", "inrush"), value=0.3, source="Our probe", range_reason="Karst")
    owner.expect(201, "POST", "gates/", gate("unfinished", "or"))
    extend(owner, library, entry("flooding", flooding(), flooding(inrush=0.08)))
    shown = preview(owner, taking)
    assert shown["incoming"][0]["disputed"][0] == {"field": "value", "before": 0.05, "project": 0.3, "library": 0.08}
    assert (shown["after"]["project"], shown["after"]["risks"]["R7"]["expected_loss"]) == (None, close(30_000))
    assert upgrade(owner, taking, 409)["code"] == "unsettled"

    upgrade(owner, taking, choices=[{"collection": "events", "name": "inrush", "keep": "library"}])
    row = owner.row("events", "inrush")
    assert (row["value"], row["source"], row["range_reason"]) == (0.08, "Site logs", "")


def test_a_library_upgrade_follows_a_new_top_and_an_event_that_became_a_gate(team):
    owner = team.owner
    library, taking = flood_project(owner)
    owner.edit(create("events", name="power", value=0.9))  # Another thing of the same name.
    events = [flooding()["events"][0], {"name": "power", "value": 0.1}, {"name": "wear", "value": 0.2}]
    gates = [gate("drowned", "and", "inrush", "pumps_fail"), gate("pumps_fail", "or", "power", "wear")]
    extend(owner, library, entry("flooding", flooding(), {"top": "drowned", "events": events, "gates": gates}))
    assert upgrade(owner, taking)["top"] == "drowned"
    study = owner.get("study/")
    assert {each["name"] for each in study["gates"]} == {"drowned", "pumps_fail"}
    assert named(study["gates"], "pumps_fail")["inputs"] == ["power_2", "wear"]
    assert results(owner).risk.expected_loss == close(1e6 * 0.05 * (1 - 0.9 * 0.8))


def test_a_project_that_loses_sight_of_a_library_keeps_its_trees_and_learns_nothing_new(team):
    library, flood = imported(team.outsider, entry("flooding", flooding()), visibility="open")
    taking = take(team.owner, flood)["taking"]
    share(team.outsider, library, visibility="private", name="Secret")
    extend(team.outsider, library, entry("flooding", flooding(), flooding(0.06)))
    assert team.owner.rows("takings/") == [taking | {"entry": None}]
    team.owner.expect(404, "POST", f"takings/{taking['id']}/upgrade/preview/", {})

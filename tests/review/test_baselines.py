import pytest

from riskapp.review.models import Baseline
from tests.review.projects import flooding, joined, set_value
from tests.studies import cave_in, close, document, named


def traced(caller, baseline, **query):
    found = caller.expect(200, "POST", f"{baseline['at']}trace/", query)["inputs"]
    return {(each["name"], each["section"] or each["field"]): each for each in found}


def what_if(caller, baseline, status=200, **body):
    return caller.expect(status, "POST", f"{baseline['at']}what-if/", body)


def test_a_baseline_stays_as_issued_while_the_working_copy_moves_on(team, issue):
    baseline = issue(joined(team))
    archive = team.insurer.call("GET", f"{baseline['at']}archive/").content
    set_value(team.editor, "chance", 0.9)
    team.owner.expect(200, "PATCH", "", {"revision": team.owner.get("")["revision"], "name": "Secret"})
    (seen,) = team.insurer.rows("baselines/")
    assert (seen["project_name"], seen["digest"]["expected_loss"]) == ("Flooding", close(150))
    assert seen["inputs"] == {"total": 3, "illustrative": 1, "outside_range": 0, "unsourced": 1}
    assert named(team.insurer.get(f"{baseline['at']}study/")["parameters"], "chance")["value"] == 0.1
    assert team.insurer.call("GET", f"{baseline['at']}archive/").content == archive
    with pytest.raises(TypeError, match="append-only"):
        Baseline.objects.update(name="Other")


def test_issuing_is_told_to_the_insurer_and_kept_in_the_history(team, issue):
    baseline = issue(joined(team))
    (notice,) = team.insurer.rows("/notifications/")
    assert notice["path"] == f"/projects/{team.owner.project}/baselines/{baseline['id']}"
    assert [change["item"] for change in team.owner.rows("changes/?collection=baselines")] == ["Tender"]


def test_only_a_finished_run_of_this_project_is_issued_and_under_a_new_name(team, issue, run):
    def refusal(name, run):
        return team.owner.expect(400, "POST", "baselines/", {"name": name, "run": run})["message"]

    foreign = run(team.owner)
    issue(joined(team))
    assert "no run with the id" in refusal("Second", foreign)
    assert "its state is queued" in refusal("Second", team.owner.expect(201, "POST", "runs/", {})["id"])
    assert "named “Tender” already" in refusal("Tender", run(team.owner))


def test_a_project_with_nothing_in_it_can_be_issued(team, issue):
    baseline = issue(joined(team, document()))
    assert baseline["digest"] is None
    assert "no figure to move" in what_if(team.insurer, baseline, 400)["message"]


def test_a_figure_opens_to_its_own_inputs_with_who_set_each(team, run):
    owner = joined(team)
    set_value(team.editor, "chance", 0.2)
    owner.change("parameters", owner.row("parameters", "chance"), label="Chance of a flood")
    frozen = run(owner)
    set_value(team.editor, "cost", 1)
    baseline = owner.expect(201, "POST", "baselines/", {"name": "Tender", "run": frozen})
    inputs = traced(team.insurer, {"at": f"baselines/{baseline['id']}/"}, collection="risks", name="Flood")
    assert {name for name, _ in inputs} == {"chance", "cost", "Flood"}
    chance, cost = inputs["chance", "value"], inputs["cost", "value"]
    assert (chance["value"], chance["source"], chance["set_by"]["by"]) == (0.2, "Pump records", "Editor")
    assert (cost["value"], cost["illustrative"], cost["set_by"]["by"]) == (1000, True, "Owner")


def test_a_section_opens_to_the_values_that_hold_there(team, issue):
    owner = joined(team, cave_in())
    tree = owner.row("event-trees", "cave_in_outcomes")
    tree["forks"][0]["branches"][0]["damage"]["repair"] = 2_500_000
    team.editor.change("event-trees", tree, forks=tree["forks"])
    inputs = traced(team.insurer, issue(owner), collection="sections", name="Portal")
    assert inputs["unfavourable_ground", "Portal"]["value"] == 0.15
    assert {("unfavourable_ground", "value"), ("unfavourable_ground", "Fault zone")}.isdisjoint(inputs)
    repairs = (inputs["cave_in_outcomes", f"forks.surface.branches.{way}.damage.repair"] for way in ("yes", "no"))
    assert [each["set_by"]["by"] for each in repairs] == ["Editor", "Owner"]


def test_a_what_if_moves_the_figures_and_leaves_no_trace(team, issue):
    baseline = issue(joined(team))
    revision = team.owner.get("")["latest_revision"]
    values = [
        {"collection": "parameters", "name": "chance", "value": "30 %"},
        {"collection": "risks", "name": "Fire", "field": "consequence.damage.repair", "value": 7000},
        {"collection": "project", "name": "value_of_life", "value": 500},
    ]
    found = what_if(team.insurer, baseline, values=values, measures={"pumps": True}, insurance={"deductible": 900})
    assert found["loss_by_risk"] == {"Flood": close(150), "Fire": close(80)}
    assert found["digest"]["expected_insured_loss"] == close(0.15 * 100 + 0.01 * 7100)
    assert team.owner.get("")["latest_revision"] == revision


def test_a_what_if_that_changes_nothing_gives_the_very_figures_of_the_baseline(team, issue):
    study = cave_in(measures=True) | {"insurance": {"deductible": 1e5, "aggregate_limit": 5e6}}
    study["measures"][0]["status"] = "adopted"
    study["risks"].append({"name": "Not assessed"})
    baseline = issue(joined(team, study), samples=5000, seed=4)
    assert what_if(team.insurer, baseline)["digest"] == baseline["digest"]


@pytest.mark.parametrize(
    ("tried", "words"),
    [
        ({"collection": "parameters", "name": "chance", "value": -1}, "Flood"),
        ({"collection": "parameters", "name": "chance", "value": "a +"}, "chance"),
        ({"collection": "parameters", "name": "gone", "value": 1}, "no parameter “gone”"),
        ({"collection": "risks", "name": "Fire", "field": "label", "value": 1}, "no number at"),
        ({"collection": "project", "name": "currency", "value": "USD"}, "cannot change"),
    ],
)
def test_a_what_if_names_the_value_that_it_cannot_take(team, issue, tried, words):
    assert words in what_if(team.insurer, issue(joined(team)), 400, values=[tried])["message"]


def compared(team, earlier, later):
    return team.insurer.get(f"{later['at']}comparison/?earlier={earlier['id']}")


def test_a_comparison_shares_the_change_among_its_causes(team, issue):
    earlier = issue(owner := joined(team))
    set_value(owner, "chance", 0.3)
    set_value(owner, "cost", 2000)
    set_value(owner, "unused", 8)
    owner.delete("risks", owner.row("risks", "Fire"))
    found = compared(team, earlier, issue(owner, "Start"))
    actions = {each["name"]: each["action"] for each in found["differences"]}
    assert actions == {"chance": "changed", "cost": "changed", "unused": "changed", "Fire": "removed"}
    parts = {each["items"][0]["name"]: each["expected_loss"] for each in found["attribution"]["contributions"]}
    assert parts == {"chance": close(0.2 * 1500), "cost": close(1000 * 0.2), "Fire": close(-50)}
    assert found["attribution"]["remainder"] == {"expected_loss": 0, "expected_fatalities": 0}
    assert [(each["name"], each["later"]) for each in found["risks"]] == [("Flood", close(600)), ("Fire", None)]


def test_a_rename_is_one_difference_and_moves_nothing(team, issue):
    earlier = issue(owner := joined(team))
    owner.change("parameters", owner.row("parameters", "chance"), name="odds")
    owner.change("risks", owner.row("risks", "Fire"), name="Blaze")
    pumps = owner.row("measures", "pumps")
    owner.expect(200, "PATCH", f"measures/{pumps['id']}/", {"revision": pumps["revision"], "status": "adopted"})
    found = compared(team, earlier, issue(owner, "Start"))
    fields = {each["name"]: [one["field"] for one in each["fields"]] for each in found["differences"]}
    assert fields == {"odds": ["name"], "Blaze": ["name"], "pumps": ["status"]}
    (only,) = found["attribution"]["contributions"]
    assert (only["items"], only["expected_loss"]) == ([{"collection": "measures", "name": "pumps"}], close(-50))


def test_figures_in_two_currencies_are_not_compared(team, issue):
    earlier = issue(owner := joined(team))
    owner.expect(200, "PATCH", "", {"revision": owner.get("")["revision"], "currency": "CZK"})
    found = compared(team, earlier, issue(owner, "Start"))
    assert ("EUR" in found["refusal"], found["attribution"], found["count"]) == (True, None, 1)


def test_a_portfolio_keeps_currencies_apart_and_puts_the_largest_exposure_first(team, issue):
    for name, currency, cost in (("Small", "EUR", 1e4), ("Czech", "CZK", 1e4), ("Large", "EUR", 1e5)):
        owner = joined(team, flooding(name=name, currency=currency, pml="worst_scenario"))
        issue(owner, "Superseded")
        set_value(owner, "cost", cost)
        issue(owner)
    found = team.insurer.get("/portfolio/")
    assert [
        (
            group["currency"],
            group["expected_loss"],
            [(each["baseline"]["project_name"], each["exposure"]) for each in group["holdings"]],
        )
        for group in found["groups"]
    ] == [
        ("CZK", close(1050), [("Czech", close(1e4))]),
        ("EUR", close(11_100), [("Large", close(1e5)), ("Small", close(1e4))]),
    ]
    assert [each["name"] for each in found["without_baseline"]] == ["Cave-in example"]
    assert not any(team.expert.get("/portfolio/").values())


def test_a_copy_is_an_option_beside_its_original(team, run):
    owner, original = joined(team), team.owner.project
    run(owner, samples=1000)
    owner.project = owner.expect(201, "POST", "copy/", {"name": "Northern route"})["id"]
    choices = {"options": [{"project": original}, {"project": owner.project}]}
    assert owner.expect(200, "POST", "/compared-options/", choices)["options"][1]["run"] is None
    set_value(owner, "chance", 0.2)
    run(owner)
    first, second = owner.expect(200, "POST", "/compared-options/", choices)["options"]
    assert (first["digest"]["trials"], second["name"], second["digest"]["expected_loss"]) == (
        1000,
        "Northern route",
        close(250),
    )
    assert second["digest"]["fn_curve"][-1] == [2, close(0.01)]
    assert "that you may read" in team.insurer.expect(400, "POST", "/compared-options/", choices)["message"]

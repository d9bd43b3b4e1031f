from tests.studies import cave_in, close, conditions, document, risk

HALVING = {"name": "pumps", "cost": 30, "changes": [{"input": "chance", "factor": 0.05}]}


def flooded(team):
    rows = [risk("R1", count="chance", damage={"repair": 1000})]
    team.owner.open(document(parameters=conditions(chance=0.1), risks=rows, measures=[HALVING]))
    return team.owner


def adopt(owner, **more):
    row = owner.row("measures", "pumps")
    owner.expect(200, "PATCH", f"measures/{row['id']}/", {"revision": row["revision"], "status": "adopted", **more})


def test_the_ranking_follows_an_edit_with_no_run(team):
    owner = flooded(team)
    assert owner.expect(200, "POST", "figures/measures/", {})["measures"]["best"]["net_benefit"] == close(65)
    owner.change("measures", owner.row("measures", "pumps"), cost=120)
    found = owner.expect(200, "POST", "figures/measures/", {"cost_limit": 100})["measures"]
    assert (found["appraisals"][0]["efficient"], found["best"]["measures"]) == (False, [])


def test_an_unfinished_tree_that_nothing_uses_does_not_stop_the_ranking(team):
    team.owner.open(cave_in(measures=True) | {"gates": [*cave_in()["gates"], {"name": "begun", "kind": "or"}]})
    assert len(team.owner.expect(200, "POST", "figures/measures/", {})["alternatives"]) == 24


def test_the_ranking_says_what_it_lacks(team):
    team.owner.open(document(parameters=conditions(chance=0.1), measures=[HALVING]))
    found = team.owner.expect(200, "POST", "figures/measures/", {})
    assert found["measures"] is None
    assert "nothing to rank the measures by" in found["problems"][0]["message"]


def test_adopting_a_measure_moves_the_register_and_its_trend_at_once(team):
    owner = flooded(team)
    seen = owner.get("ratings/")
    assert seen["ratings"][0]["after"] is None
    adopt(owner)
    (rating,) = owner.get(f"ratings/?since={seen['revision']}")["ratings"]
    assert (rating["before"]["likelihood"], rating["after"]["likelihood"]) == (4, 3)
    totals = owner.expect(200, "POST", "register/totals/", {})
    assert (totals["after"][0]["expected_loss"], totals["as_before"]) == (close(5), 0)
    assert owner.get("matrix/trend/")["points"][-1]["after"]["levels"][rating["after"]["level"]] == 1


def test_a_taken_measure_that_breaks_a_risks_range_is_among_the_problems(team):
    owner = flooded(team)
    adopt(owner, changes=[{"input": "chance", "value": -1}])
    assert "With the measures" in owner.get("problems/")["problems"][0]["message"]


def test_a_measure_follows_a_rename_and_keeps_its_input_from_being_deleted(team):
    team.editor.open(cave_in(measures=True))
    team.editor.change("sections", team.editor.row("sections", "Portal"), name="West portal")
    assert team.editor.row("measures", "pipe_umbrella")["changes"][0]["sections"] == ["West portal"]
    refusal = team.editor.delete("measures", team.editor.row("measures", "probe_drilling"), 400)
    assert "grouting" in refusal["message"]

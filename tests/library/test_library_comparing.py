import pytest

from tests.engine.test_back_analysis import MEAN, intensity
from tests.library.libraries import entry, flooding, imported, take


def compare(caller, *trees, status=200):
    body = {"trees": [{"project": project, "top": top} for project, top in trees]}
    return caller.expect(status, "POST", "/compared-trees/figures/", body)


def test_a_library_trees_inputs_line_up_across_projects_whatever_they_are_called(team):
    owner, first = team.owner, team.owner.project
    _, flood = imported(owner, entry("flooding", flooding()))
    take(owner, flood)
    owner.open({"format": "riskapp-study", "version": 1})
    take(owner, flood)
    owner.change("events", owner.row("events", "inrush"), name="water", value=0.15)
    listed = [(each["project"], each["top"]) for each in owner.get("/compared-trees/")["trees"] if each["entry"]]
    assert listed == [(first, "flooded"), (owner.project, "flooded")]
    found = compare(owner, *listed)
    assert [tree["figures"]["top"]["mean"] for tree in found["trees"]] == pytest.approx([0.005, 0.015])
    rows = {row["name"]: [value["mean"] for value in row["values"]] for row in found["inputs"]}
    assert rows == {"inrush": [0.05, 0.15], "pumps_fail": [0.1, 0.1]}


def test_an_intensity_is_compared_by_its_mean_over_the_tunnel(team):
    top = compare(team.reviewer, (team.owner.project, "cave_in"))["trees"][0]["figures"]["top"]
    assert top == pytest.approx({"mean": MEAN, "low": intensity(0.03), "high": intensity(0.15)})


@pytest.mark.parametrize("who", ["expert", "insurer", "outsider"])
def test_a_project_is_compared_only_by_those_who_read_it(team, who):
    assert getattr(team, who).get("/compared-trees/") == {"trees": []}
    compare(getattr(team, who), (team.owner.project, "cave_in"), status=404)

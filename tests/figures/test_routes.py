import pytest

from riskapp.figures import engines
from riskapp.figures.views import LiveEventTree, LiveFaultTree, LiveQuantity
from tests.servers import hard_study
from tests.studies import close


def ask(caller, route, status=200, **body):
    return caller.expect(status, "POST", f"figures/{route}/", body)


def test_figures_follow_an_edit_and_name_its_revision(team):
    def ground():
        found = LiveFaultTree(**ask(team.reviewer, "fault-tree", top="cave_in", section="Main drive", cut_sets=2))
        assert found.study_revision == team.owner.get("")["study_revision"]
        return found.nodes["ground"].value

    assert ground() == close(3e-5)
    team.owner.change("events", team.owner.row("events", "cave_in_G"), value="0,002")
    assert ground() == close(6e-5)


def test_asking_changes_nothing(team):
    before = team.owner.get(""), team.owner.get("study/")
    assert ask(team.editor, "fault-tree", top="cave_in", assume={"G": True})["nodes"]["G"] == {"value": 1, "unit": None}
    assert (team.owner.get(""), team.owner.get("study/")) == before


def test_the_worked_event_tree_gives_the_expected_loss_of_a_run(team):
    found = LiveEventTree(**ask(team.reviewer, "event-tree", event_tree="cave_in_outcomes", section=None, risk=None))
    assert sum(outcome.expected_loss for outcome in found.outcomes) == close(2_447_730)


def test_a_quantity_may_use_the_projects_parameters(team):
    value = {"kind": "uniform", "minimum": "design_error", "maximum": "4 %"}
    found = LiveQuantity(**ask(team.reviewer, "quantity", value=value))
    assert (found.mean, found.percentiles["5"], found.curve.kind) == (close(0.03), close(0.021), "density")


@pytest.mark.parametrize(
    ("route", "body", "field"),
    [
        ("fault-tree", {}, "top"),
        ("fault-tree", {"top": "cave_in_outcomes"}, "top"),
        ("fault-tree", {"top": "cave_in", "assume": {"G": "yes"}}, "assume.G"),
        ("fault-tree", {"top": "cave_in", "cut_sets": 1001}, "cut_sets"),
        ("event-tree", {"event_tree": "cave_in"}, "event_tree"),
        ("event-tree", {"event_tree": "cave_in_outcomes", "risk": "R2"}, "risk"),
        ("quantity", {"value": "1 +"}, "value"),
        ("quantity", {"value": None}, "value"),
        ("quantity", {"value": "log(0)"}, "value"),
        ("quantity", {"value": {"kind": "beta", "alpha": 1}}, "value.beta"),
        ("quantity", {"value": 1, "section": "Shaft"}, "section"),
    ],
)
def test_bad_input_is_refused_with_its_field(team, route, body, field):
    assert ask(team.owner, route, 400, **body)["problems"][0]["field"] == field


def test_past_the_time_limit_a_tree_is_too_hard_and_the_next_is_served(team, monkeypatch):
    team.outsider.open(hard_study())
    with monkeypatch.context() as patch:
        patch.setattr(engines, "TIME_LIMIT", 0.1)
        found = ask(team.outsider, "fault-tree", top="top")
    assert (found["state"], found["nodes"]) == ("too_hard", {})
    assert ask(team.outsider, "fault-tree", top="g0")["nodes"]["g0"]["value"] == close(1e-4)

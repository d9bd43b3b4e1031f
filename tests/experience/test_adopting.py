import pytest

from riskapp.engine import analyze
from riskapp.engine.study.parsing import parse_study

LOSS = 2_447_730


def record(caller, subject, incidents, exposure, **fields):
    records = [{"tunnel": "Past", "incidents": incidents, "exposure": exposure}]
    return caller.expect(201, "POST", "back-analyses/", {"name": "B", "subject": subject, "records": records, **fields})


def adopt(caller, row, status=200, **body):
    return caller.expect(status, "POST", f"back-analyses/{row['id']}/adopt/", body)


def figures(caller, row):
    return caller.get(f"back-analyses/{row['id']}/figures/")


def loss(caller):
    return analyze(parse_study(caller.get("study/"))).risk.expected_loss


def test_adopting_scales_the_whole_tree_once_however_often_it_is_done(team):
    owner = team.owner
    owner.change("events", owner.row("events", "cave_in_D"), value={"kind": "uniform", "minimum": 0, "maximum": 0.001})
    owner.change("events", owner.row("events", "cave_in_X"), value="0.0001 + 0.0001")
    owner.expect(201, "POST", "overrides/", {"section": "Portal", "input": "cave_in_G", "value": 0.001})
    row = record(owner, "cave_in", 9, 10_000)
    before = figures(owner, row)
    law = before["update"]["posterior"]["law"]
    for _ in range(2):
        parameter = adopt(owner, row, posterior=law)
        assert loss(owner) == pytest.approx(LOSS * law["shape"] * law["scale"])
        after = figures(owner, row)
        assert (after["total"], after["update"]["is_adopted"]) == (before["total"], True)
    assert parameter["name"] == "cave_in_factor"
    assert "“B”: 9 in 10" in parameter["source"]


@pytest.mark.parametrize(("subject", "holder"), [("design_error", "design_error"), ("D", "D_updated")])
def test_a_longer_record_starts_from_the_first_prior(team, subject, holder):
    owner = team.owner
    owner.change("parameters", owner.row("parameters", "design_error"), value={"kind": "beta", "alpha": 2, "beta": 98})
    row = record(owner, subject, 3, 40, counting="per_demand")
    adopt(owner, row)
    owner.change("back-analyses", owner.row("back-analyses", "B"), records=[{"incidents": 4, "exposure": 60}])
    assert not figures(owner, row)["update"]["is_adopted"]
    parameter = adopt(owner, row)
    assert parameter["name"] == owner.row("events", "D")["value"] == holder
    assert (parameter["value"]["alpha"], parameter["value"]["beta"]) == pytest.approx((6, 154))


def test_an_update_that_has_changed_since_it_was_seen_is_not_adopted(team):
    row = record(team.owner, "cave_in", 9, 10_000)
    seen = figures(team.owner, row)["update"]["posterior"]["law"]
    team.editor.change("back-analyses", row, error_factor=5)
    adopt(team.owner, row, 409, posterior=seen)
    assert loss(team.owner) == pytest.approx(LOSS)


def test_the_records_outlast_their_subject(team):
    team.owner.expect(201, "POST", "parameters/", {"name": "rate", "value": 1e-4})
    row = record(team.owner, "rate", 1, 100)
    team.owner.delete("parameters", team.owner.row("parameters", "rate"))
    assert team.owner.row("back-analyses", "B")["records"] == row["records"]
    assert "needs a subject" in adopt(team.owner, row, 400)["message"]

from contextlib import closing

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskapp.engine import StudyError, analyze, parse_study
from riskapp.engine.study.scales import Scale
from riskapp.register.deepening.services import deepened
from riskapp.register.deepening.steps import Deepening, middle
from riskapp.runs.engine_process import EngineProcess
from riskapp.runs.execution import execute
from tests.studies import cave_in, close, risk, study, tunnel

CAUSES = "- Sand lens\n2. Late support; Probe holes skipped\n\nSand lens"
LOGNORMAL = {"kind": "lognormal", "mean": 0.02, "error_factor": 3}
JUDGED = {"likelihood": {"kind": "class", "value": 3}, "consequence": {"kind": "class", "cost": 3, "delay": 2}}


def deepen(model, to, **more):
    first = model.risks[0]
    step, document = deepened(model, first, Deepening(revision=0, to=to, **more)), model.to_document()
    for collection, values in step.items:
        document.setdefault(collection, []).append(values)
    document["risks"][0] |= step.changes
    return parse_study(document)


def figures(model):
    result = analyze(model)
    totals = (result.risk, result.after_measures or result.risk)
    return [figure for each in totals for figure in (each.expected_loss, each.expected_fatalities)]


def test_a_quantified_row_has_the_same_loss_after_deepening_and_a_run_and_keeps_its_history(team):
    values = risk("R 2", count=2.5, damage={"repair": 4e5, "delay_days": 10, "delay_cost_per_day": 1e4}, cause=CAUSES)
    made = row = team.editor.expect(201, "POST", "risks/", values)
    team.editor.expect(201, "POST", "parameters/", {"name": "R_2_top", "value": 1})
    for asked in ({"to": "fault_tree", "from_causes": True}, {"to": "event_tree"}):
        row = team.editor.expect(200, "POST", f"risks/{row['id']}/deepen/", {"revision": row["revision"], **asked})
    assert (row["likelihood"]["top"], row["consequence"]["event_tree"]) == ("R_2_top_2", "R_2_outcomes")
    causes = [team.editor.row("events", name)["label"] for name in team.editor.row("gates", "R_2_top_2")["inputs"]]
    assert causes == ["Sand lens", "Late support", "Probe holes skipped"]

    history = team.reviewer.rows(f"changes/?collection=risks&row={made['id']}")
    assert [change["fields"] for change in history[1:]] == [["likelihood"], ["consequence"]]
    assert team.editor.row("event-trees", "R_2_outcomes")["revision"] == row["revision"] == made["revision"] + 3
    run = team.editor.expect(201, "POST", "runs/", {})["id"]
    with closing(EngineProcess()) as engine:
        execute(run, engine)
    assert team.editor.get(f"runs/{run}/result/")["risk"]["risks"][1]["expected_loss"] == close(2.5 * 5e5)


def test_a_guess_that_a_colleague_has_changed_is_not_deepened_unseen(team):
    row = team.editor.expect(201, "POST", "risks/", {"name": "R2", **JUDGED})
    route, seen = f"risks/{row['id']}/deepen/", {"revision": row["revision"]}
    team.owner.change("risks", row, label="Flooding")
    assert team.editor.expect(200, "POST", route, seen | {"to": "number"})["label"] == "Flooding"
    assert "by Editor" in team.owner.expect(409, "POST", route, seen | {"to": "fault_tree"})["message"]
    unknown = {"revision": row["revision"] + 2, "to": "event_tree", "existing": "nowhere"}
    assert "no event tree of that name" in team.owner.expect(400, "POST", route, unknown)["message"]


@settings(max_examples=25)
@given(
    value=st.sampled_from([1e-18, 0.3, 1.0, "p / 2", LOGNORMAL]),
    unit=st.sampled_from(["probability", "count", "per_metre", "per_year"]),
    weighting=st.sampled_from(["count", "at_least_one"]),
    has_sections=st.booleans(),
    from_causes=st.booleans(),
)
def test_no_figure_jumps_in_any_unit_or_stage(value, unit, weighting, has_sections, from_causes):
    row = risk(count=value, unit=unit, damage={"repair": 1e6, "deaths": 0.5}, cause=CAUSES)
    row["consequence_after"] = {"kind": "amount", "damage": {"repair": 1e5}}
    more = {}
    if has_sections or unit == "per_metre":
        row["chainage"] = {"start": 50, "end": 333.3}
        more = tunnel(0, 100, 400) | {"overrides": [{"section": "S2", "input": "p", "value": 0.5}]}
    model = study(weighting=weighting, parameters=[{"name": "p", "value": 0.1}], risks=[row], **more)
    expected = figures(model)
    for to, options in (("fault_tree", {"from_causes": from_causes}), ("event_tree", {})):
        model = deepen(deepen(model, to, **options), to, stage="after")
        assert figures(model) == pytest.approx(
            expected, rel=1e-9, abs=1e-9 if value == 1e-18 and unit == "count" else 0
        )


def test_classes_become_their_middles_marked_illustrative_and_keep_their_cell():
    model = deepen(deepen(study(risks=[{"name": "R", **JUDGED}]), "number"), "amount")
    (row,), (rating,) = model.risks, analyze(model).matrix.ratings
    # The square roots of 0.003 × 0.03, 300,000 × 3 million and 7 × 30, to two digits.
    assert (row.likelihood.value, dict(row.consequence.damage.entries())) == (
        0.0095,
        {"repair": 9.5e5, "delay_days": 14},
    )
    assert row.illustrative
    assert "“Occasional”" in row.source
    assert (rating.before.likelihood, rating.before.classes, rating.before.computed) == (
        3,
        {"cost": 3, "delay": 2},
        True,
    )


@given(st.lists(st.floats(1e-9, 1e12), min_size=2, max_size=9, unique_by=lambda bound: f"{bound:.5g}").map(sorted))
def test_a_middle_lies_in_its_class(bounds):
    bounds = [float(f"{bound:.5g}") for bound in bounds]
    scale, ranks = Scale(classes=[*"abcdefghij"][: len(bounds) + 1], bounds=bounds), range(1, len(bounds) + 2)
    assert [scale.classify(middle(scale, rank)) for rank in ranks] == list(ranks)


def test_an_opportunity_becomes_a_gain_which_no_event_tree_can_hold():
    model = deepen(study(risks=[{"name": "R", "opportunity": True, **JUDGED}]), "amount")
    assert model.risks[0].consequence.damage.repair == -9.5e5
    with pytest.raises(StudyError, match="holds only losses"):
        deepen(model, "event_tree")


def test_after_measures_the_trees_from_before_are_built_on():
    model = deepen(deepen(parse_study(cave_in()), "fault_tree", stage="after"), "event_tree", stage="after")
    assert model.gates[-1].inputs == ("cave_in", "R1_after_measures_fail")
    assert analyze(model).after_measures.expected_loss == close(2_447_730, rel=1e-6)


@pytest.mark.parametrize(
    ("row", "asked", "cause"),
    [
        (risk(count=2.5), {"to": "fault_tree"}, "is expected 2.5 times.*sections"),
        (risk(count=0.5), {"to": "number"}, "as deep as that already"),
        (risk(count=0.5), {"to": "fault_tree", "from_causes": True}, "lists 0 causes"),
        (risk(), {"to": "fault_tree"}, "no likelihood class or number"),
        (risk(), {"to": "event_tree", "stage": "after"}, "no consequence class or amount"),
    ],
)
def test_a_step_that_cannot_keep_the_figure_is_refused(row, asked, cause):
    with pytest.raises(StudyError, match=cause):
        deepen(study(risks=[row]), **asked)

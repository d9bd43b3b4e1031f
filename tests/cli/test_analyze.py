import json
import math
import os
import subprocess
import sys

import pytest

from riskapp.cli import main
from riskapp.engine import Options
from tests.defects import DEFECTS, changed
from tests.studies import CAVE_IN, ROOT, conditions, document, gate, risk


@pytest.fixture
def run(capsys):
    def run(*arguments):
        return main(["analyze", *map(str, arguments)]), *capsys.readouterr()

    return run


def test_the_command_prints_the_contracts_keys_and_needs_no_database(tmp_path):
    command = [sys.executable, ROOT / "manage.py", "analyze", CAVE_IN, "--json"]
    environment = os.environ | {"RISKAPP_DATA_DIR": str(tmp_path / "data")}
    found = json.loads(subprocess.run(command, capture_output=True, check=True, cwd=tmp_path, env=environment).stdout)
    assert found["risk"]["expected_loss"] == pytest.approx(2_447_730, rel=1e-9)
    assert [n for n, _ in found["risk"]["fn_curve"]] == [1, 3, 10]
    assert (found["fault_trees"][0]["top"], found["fault_trees"][0]["exact"]) == ("cave_in", True)
    assert found["event_trees"][0]["initiating_event"] == "R1"
    assert found["seconds"] > 0
    assert list(tmp_path.iterdir()) == []


def test_tables_show_the_sections_and_both_weightings(run):
    code, out, _ = run(CAVE_IN)
    assert code == 0
    for text in ("Fault zone", "1,211,895", "2,447,730 EUR", "2,257,660 EUR", "0.0019665"):
        assert text in out


def test_tables_and_json_tell_the_inputs_to_question(run, tmp_path):
    path, events = tmp_path / "study.json", conditions(**{f"e{number}": 0.1 for number in range(30)})
    events[-1] |= {"source": "Logs", "suggestion": {"high": 0.05}, "range_reason": "Wet\nground"}
    path.write_text(json.dumps(document(events=events, gates=[gate("T", "or", *(each["name"] for each in events))])))
    out = run(path)[1]
    assert "the first 20 of 30" in out
    assert "0.1 is above the suggested 0.05: Wet ground" in out
    assert "The trees rest on 30 inputs: 1 outside the suggested range, 29 without a source." in out
    assert len(json.loads(run(path, "--json")[1])["inputs"]["flagged"]) == 30


def test_tables_keep_names_as_text_and_never_round_to_one(run, tmp_path):
    path = tmp_path / "study.json"
    path.write_text(json.dumps(document(events=conditions(A=0.9999999), gates=[gate("[bold]T", "or", "A")])))
    assert ["[bold]T", "probability", "0.9999999"] in [line.split() for line in run(path)[1].splitlines()]


def test_set_is_repeatable_and_takes_a_section(run):
    sets = ["design_error=0", "execution_error=0", "unfavourable_ground=0", "unfavourable_ground@Portal=1/10"]
    _, out, _ = run(CAVE_IN, "--json", *(f"--set={each}" for each in sets))
    assert json.loads(out)["risk"]["expected_loss"] == pytest.approx(0.1 * 0.001 * 200 * 8_595_000, rel=1e-12)


def test_the_weighting_can_be_chosen(run):
    _, out, _ = run(CAVE_IN, "--json", "--weighting", "at_least_one")
    assert json.loads(out)["risk"]["expected_loss"] == pytest.approx(2_257_659.774446084, rel=1e-9)


@pytest.mark.parametrize("defect", DEFECTS)
def test_a_bad_file_exits_with_two_and_one_line_that_names_it(run, tmp_path, defect):
    path = tmp_path / "bad.json"
    path.write_text(json.dumps(changed(*DEFECTS[defect][:2])))
    code, out, err = run(path)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert f"{path}: " in err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--set", "design_eror=0.1"], "no parameter or event “design_eror”. Did you mean “design_error”?"),
        (["--set", "design_error"], "takes NAME=VALUE"),
        (["--set", "design_error="], "“design_error”, value: a number is needed"),
        (["--set", "design_error=1.2"], "is 1.2 (from “design_error”), but a probability"),
        (["--set", "design_error=nan"], "not a finite number"),
        (["--set", "design_error@Shaft=0.1"], "there is no section"),
        (["--mission-time", "-1"], "cannot be negative"),
        (["missing.json"], "missing.json: It cannot be read: No such file"),
    ],
)
def test_a_bad_argument_exits_with_two(run, arguments, message):
    code, _, err = run(CAVE_IN, *arguments)
    assert code == 2
    assert message in err


def test_every_option_has_a_flag(run, capsys):
    with pytest.raises(SystemExit):
        run("--help")
    flags = capsys.readouterr().out.split()
    assert [name for name in Options.model_fields if f"--{name.replace('_', '-')}" not in flags] == []


@pytest.fixture
def pumps(tmp_path):
    path = tmp_path / "pumps.json"
    events = conditions(
        B1={"kind": "exponential", "rate": 1e-3}, B2={"kind": "uniform", "minimum": 0, "maximum": 1}, B3=0.1
    )
    path.write_text(
        json.dumps(document(events=events, gates=[gate("T", "and", "B1", "G"), gate("G", "or", "B2", "B3")]))
    )
    return path


def test_json_holds_the_analyses_under_the_contracts_keys(run, pumps):
    flags = "--json", "--cut-sets", "--importance", "--samples", "1e4", "--seed", 5, "--mission-time", 100
    (tree,) = json.loads(run(pumps, *flags)[1])["fault_trees"]
    p = (1 - math.exp(-0.1)) * 0.55
    assert (tree["cut_sets"]["count"], tree["cut_sets"]["by_order"]) == (2, {"2": 2})
    assert tree["importance"]["B1"]["rrw"] == "Infinity"
    assert (tree["probability"], tree["importance"]["B1"]["birnbaum"]) == pytest.approx((p, 0.55))
    assert (tree["uncertainty"]["mean"], tree["uncertainty"]["seed"]) == (pytest.approx(p, rel=0.02), 5)
    assert not {"bounds", "path_sets", "over_time"} & tree.keys()


def test_an_undefined_measure_is_null_and_not_missing(run):
    found = json.loads(run(CAVE_IN, "--json", "--importance")[1])
    assert found["risk"]["importance"]["cave_in_G"]["raw"] is None


def test_tables_show_every_analysis(run, pumps):
    flags = "--cut-sets", "--path-sets", "--importance", "--over-time", "--samples", 100, "--limit", 1
    out = run(pumps, *flags)[1]
    for text in (
        "B1, B2",
        "More follow: --offset 1",
        "rare-event sum",
        "path sets of T",
        "T over time",
        "100 Monte Carlo",
    ):
        assert text in out
    assert next(line.split() for line in out.splitlines() if "infinite" in line)[::5] == ["B1", "infinite"]
    out = run(CAVE_IN, *flags)[1]
    for text in ("Importance to the project's expected loss", "Uncertainty of the expected loss", "of the sequences"):
        assert text in out


def test_tables_compare_the_stages_and_name_what_the_totals_lack(run, tmp_path):
    halved = {"likelihood_after": {"kind": "number", "value": 0.1, "unit": "count"}}
    rows = [
        risk("A", count=0.2, damage={"repair": 1e6}, **halved),
        risk("B", count=1, damage={"repair": 5e3}),
        risk("C", count=1, damage={"repair": 9e9}, status="closed"),
        risk("D", count=1),
    ]
    (path := tmp_path / "study.json").write_text(json.dumps(document(risks=rows)))
    lines = [" ".join(line.split()) for line in run(path)[1].splitlines()]
    assert {
        "A 200,000 100,000 0 0",
        "All risks 205,000 105,000 0 0",
        "A Unwanted Unwanted",
        "With no numbers after measures, and so as before: B",
        "Not in the totals, as occurred or closed: C",
        "Not in the totals, for lack of numbers: D",
    } <= set(lines)


def test_alternatives_are_listed_with_the_contracts_keys_and_tabled(run):
    strahov = CAVE_IN.with_name("strahov.json")
    found = json.loads(run(strahov, "--alternatives", "--json", "--set", "shared_equipment=1")[1])["alternatives"]
    assert (len(found), len(found[0]["measures"]), found[0]["cost"]) == (1024, 10, 99_000_000)
    assert found[0]["value"] == pytest.approx(0.714597, abs=1e-6)
    out = run(CAVE_IN, "--alternatives", "--cost-limit", "300k")[1]
    assert "Best set within 300,000 EUR (proven best): design_check, probe_drilling" in out

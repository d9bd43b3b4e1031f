import json
import subprocess
import sys

import pytest

from riskapp.cli import main
from tests.reference import REFERENCE
from tests.studies import ROOT

REGISTER = "Site risks\nID;Risk;Likelihood;Cost (EUR)\nR1;Flood [/b]\x1b[2J;Likely;1,200\nR2;;;\nR3;;;\n"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "risks.csv").write_text(REGISTER)
    return lambda *arguments: (main(["import-register", *arguments]), *capsys.readouterr())


def test_json_lists_the_rows_and_the_skipped_rows_without_django(run):
    command = [
        sys.executable,
        "-X",
        "importtime",
        ROOT / "manage.py",
        "import-register",
        "risks.csv",
        "--dry-run",
        "--json",
    ]
    done = subprocess.run(command, capture_output=True, check=True)
    read = json.loads(done.stdout)
    assert [row["reference"] for row in read["rows"]] == ["R1"]
    assert [(row["row"], row["text"]) for row in read["skipped"]] == [(1, "Site risks"), (4, "R2"), (5, "R3")]
    assert b"django" not in done.stderr


@pytest.mark.reference
def test_each_public_register_gives_its_rows(run):
    for name, expected in json.loads((REFERENCE / "registers" / "expected.json").read_text()).items():
        code, output, _ = run(str(REFERENCE / "registers" / name), "--dry-run", "--json")
        assert (code, len(json.loads(output)["rows"])) == (0, expected["rows"]), name


def test_tables_show_the_columns_the_rows_and_the_questions(run):
    code, output, _ = run("risks.csv", "--dry-run")
    assert code == 0
    for expected in (
        "Likely = 4",
        "Flood [/b]",
        "likelihood 4 of 5",
        "4 to 5",
        "Question: “1,200” in D3",
        "Rows read: 1.",
    ):
        assert expected in output
    assert "\x1b" not in output


def test_the_printed_json_can_be_corrected_and_handed_back(run, tmp_path):
    read = json.loads(run("risks.csv", "--dry-run", "--json")[1])
    read["plan"]["columns"][3]["decimal_mark"] = "."
    for plan in (read, read["plan"]):
        (tmp_path / "plan.json").write_text(json.dumps(plan))
        again = json.loads(run("risks.csv", "--dry-run", "--json", "--plan", "plan.json")[1])
        assert (again["rows"][0]["before"]["cost"]["number"], again["questions"]) == (1200, [])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("risks.csv", "stores nothing. Add --dry-run."),
        ("absent.xlsx --dry-run", "absent.xlsx: It cannot be read"),
        ("risks.csv --dry-run --plan risks.csv", "risks.csv: Line 1, column 1 is not valid JSON"),
        ("risks.csv --dry-run --plan plan.json", "plan.json: "),
    ],
)
def test_bad_input_exits_with_2_and_one_message(run, tmp_path, arguments, message):
    (tmp_path / "plan.json").write_text('{"columns": [{"column": "A", "field": "colour"}]}')
    code, output, errors = run(*arguments.split())
    assert (code, output, errors.count("\n")) == (2, "", 1)
    assert message in errors

"""The export, as openpyxl and the csv module read it."""

import csv
import io
import json
from contextlib import closing
from datetime import datetime

import openpyxl
import pytest

from riskapp.runs.engine_process import EngineProcess
from riskapp.runs.execution import execute
from riskapp.runs.models import Run
from tests.edits import create

RISK = {
    "name": "007",
    "label": "=1+1",
    "cause": "-Příliš vody",
    "owner": "editor@example.org",
    "review_date": "2027-03-04",
    "likelihood": {"kind": "number", "value": 0.1, "unit": "probability"},
    "consequence": {"kind": "amount", "damage": {"repair": 400_000.5}},
    "likelihood_after": {"kind": "class", "value": 1},
}


def workbook(caller):
    return openpyxl.load_workbook(io.BytesIO(caller.call("GET", "register/export/").content))


def records(sheet, header=1):
    headings = [cell.value for cell in sheet[header]]
    return [dict(zip(headings, row, strict=True)) for row in sheet.iter_rows(min_row=header + 1)]


def test_the_workbook_has_real_numbers_and_dates_and_its_text_stays_text(team):
    team.editor.edit(
        create("risks", **RISK),
        create("actions", name="A1", label="@pump", risk="007", due="2027-01-02"),
        create("failure_modes", name="F1", label="Stalls", severity=9, occurrence=4, detection=2),
    )
    book = workbook(team.reviewer)
    register = book["Register"]
    row = records(register)[1]
    texts = [(row[name].value, row[name].data_type) for name in ("Reference", "Title", "Cause", "Owner")]
    assert texts == [("007", "s"), ("=1+1", "s"), ("-Příliš vody", "s"), ("Editor", "s")]
    assert (row["Cost (EUR)"].value, row["Review date"].value) == (400_000.5, datetime(2027, 3, 4))
    assert row["Expected loss (EUR)"].value == pytest.approx(40_000.05)
    assert (row["Level"].value, row["Level"].fill.fgColor.rgb) == ("Unwanted", "FFFADCB4")
    assert (register.freeze_panes, register.auto_filter.ref) == ("C2", register.dimensions)
    (status,) = (rule for rule in register.data_validations.dataValidation if row["Status"].coordinate in rule.sqref)
    (choices,) = book["Lists"][status.formula1.partition("!")[2]]
    assert [cell.value for cell in choices] == ["Open", "In progress", "Occurred", "Closed"]

    # A probability of 0.1 is likely, and 400,000 is serious. After measures it is very unlikely.
    rows = book["Matrix"].iter_rows(values_only=True)
    counts = [(row[0], row[3]) for row in rows if isinstance(row[3], int)]
    assert counts == [("4 - Likely", 1), ("1 - Very unlikely", 1)]
    assert records(book["Actions"])[0]["Due"].value == datetime(2027, 1, 2)
    assert records(book["FMECA"])[0]["RPN"].value == 72
    assert "not been run" in book["Results"]["A1"].value


def test_the_results_say_when_they_are_old_or_approximate_and_an_infinite_worth_comes_first(team):
    with closing(EngineProcess()) as engine:
        execute(team.editor.expect(201, "POST", "runs/", {"options": {"importance": True}})["id"], engine)
    book = workbook(team.reviewer)
    totals = {row[0]: row[1] for row in book["Results"].iter_rows(values_only=True)}
    assert totals["Expected loss (EUR)"] == pytest.approx(2_447_730, abs=1)
    assert not any(str(line).startswith(("Out of date", "Approximate")) for line in totals)
    sections = [row["Expected loss (EUR)"].value for row in records(book["Results by section"])]
    assert sum(sections) == pytest.approx(2_447_730, abs=1)
    assert records(book["FN curve"])[0]["N, deaths"].value == 1

    result = json.loads(Run.objects.get().result)
    result["risk"]["exact"] = False
    min(result["risk"]["importance"].values(), key=lambda each: each["rank"])["rrw"] = "Infinity"
    Run.objects.update(result=json.dumps(result))
    team.editor.expect(201, "POST", "risks/", RISK)
    importance = workbook(team.reviewer)["Importance"]
    assert [importance[place].value.partition(":")[0] for place in ("A1", "A2")] == ["Out of date", "Approximate"]
    assert records(importance, header=3)[0]["RRW"].value == "∞"


@pytest.mark.parametrize(("name", "delimiter", "cost"), [("comma", ",", "400000.5"), ("semicolon", ";", "400000,5")])
def test_csv_marks_its_encoding_and_guards_its_text(team, name, delimiter, cost):
    team.editor.expect(201, "POST", "risks/", RISK)
    response = team.reviewer.call("GET", f"register/export/?format=csv&delimiter={name}")
    assert response.content.startswith(b"\xef\xbb\xbf")
    assert "cave-in-example-register.csv" in response["Content-Disposition"]
    _, row = csv.DictReader(io.StringIO(response.content.decode("utf-8-sig")), delimiter=delimiter)
    assert (row["Title"], row["Cause"], row["Cost (EUR)"]) == ("'=1+1", "'-Příliš vody", cost)

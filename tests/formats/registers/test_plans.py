import json
import random
from contextlib import suppress
from datetime import date

import pytest

from riskapp.engine import StudyError
from tests.spreadsheets import fields, preview, reasons, value, xlsx

OPEN = """
Risk  | Likelihood | Cost  | Delay | Review date
Flood | Likely     | 1,200 | 8     | 03/04/2026
Fire  | Iffy       | 900   | 2     | 05/05/2026
"""


def test_what_the_file_leaves_open_is_asked_about_and_not_read():
    read = preview(OPEN)
    asked = [(question.column, question.setting, question.word) for question in read.questions]
    assert asked == [
        ("B", "classes", "Iffy"),
        ("C", "decimal_mark", None),
        ("D", "read_as", None),
        ("E", "date_order", None),
    ]
    assert [[cell.cell for cell in row.unread] for row in read.rows] == [["C2", "D2", "E2"], ["B3", "D3"]]
    assert (list(read.rows[0].before), read.rows[0].review_date) == (["likelihood"], None)


def test_answers_in_the_plan_close_the_questions():
    answers = [
        {"column": "B", "classes": {"iffy": 2}},
        {"column": "C", "decimal_mark": "."},
        {"column": "D", "read_as": "number", "unit": "weeks"},
        {"column": "E", "date_order": "mdy"},
    ]
    read = preview(OPEN, columns=answers)
    flood, fire = read.rows
    assert (read.questions, flood.unread, flood.review_date) == ([], (), date(2026, 3, 4))
    assert list(map(value, flood.before.values())) == [
        {"class_number": 4},
        {"number": 1200},
        {"number": 8, "unit": "weeks"},
    ]
    assert fire.before["likelihood"].class_number == 2


def test_round_thousands_under_an_open_mark_are_not_proposed_as_classes():
    text = "Risk | Cost\nFlood | 2,000\nFire | 4,000"
    plan = preview(text).plan.model_dump()
    plan["columns"][1]["decimal_mark"] = "."
    assert [row.before["cost"].number for row in preview(text, **plan).rows] == [2000, 4000]


def test_a_plan_that_is_handed_back_changes_nothing():
    read = preview(OPEN)
    assert preview(OPEN, **json.loads(read.plan.model_dump_json())) == read


def test_any_guess_can_be_corrected_in_the_proposed_plan():
    text = "Risk | What | Odds | Impact | Secret\nFlood | Water breaks in | High | High | x"
    plan = preview(text).plan.model_dump()
    _, what, odds, impact, secret = plan["columns"]
    what["field"], odds["field"], secret["field"] = "effect", "likelihood", "ignored"
    impact.update(stage="after", classes={"High": 5})
    (row,) = preview(text, **plan).rows
    assert (row.effect, row.extra) == ("Water breaks in", {})
    assert (row.before["likelihood"].class_number, row.after["consequence"].class_number) == (4, 5)


def test_a_field_that_the_plan_gives_away_is_not_proposed_again():
    assert fields(preview("Risk | Name\nFlood | Wet", columns=[{"column": "A", "field": "title"}])) == "title extra"


def test_a_file_without_a_header_is_read_by_a_plan():
    columns = [{"column": "A", "field": "title"}, {"column": "B", "field": "likelihood"}]
    assert [row.title for row in preview("Flood | 3\nFire | 1", header_rows=[], columns=columns).rows] == [
        "Flood",
        "Fire",
    ]


def test_rows_can_be_kept_skipped_or_cut_off():
    read = preview(
        "Risk | Cost\nFlood | 500\nTotal | 900\nFire | 400\nLeak | 30", keep_rows=[3], skip_rows=[2], last_row=4
    )
    assert ([row.title for row in read.rows], reasons(read)) == (["Total", "Fire"], {2: "by_plan", 5: "below_table"})


@pytest.mark.parametrize(
    ("plan", "cause"),
    [
        ({"sheet": "Risks"}, "no sheet “Risks”"),
        ({"header_rows": [9]}, "a header in row 9, but the last is 3"),
        ({"encoding": "rot13"}, "encoding “rot13” is not known"),
        ({"columns": [{"column": "Z"}]}, "column Z, but the last is E"),
        ({"columns": [{"column": "A"}] * 2}, "column A twice"),
        ({"columns": [{"column": "A", "heading": "ID"}]}, "Column A is headed “Risk”, and not “ID”"),
    ],
)
def test_a_plan_that_does_not_fit_the_file_is_refused(plan, cause):
    with pytest.raises(StudyError, match=cause):
        preview(OPEN, **plan)


def test_any_grid_is_refused_or_has_each_row_accounted_for():
    chance = random.Random(1)
    words = "Risk,ID,Likelihood,Impact,Cost,Min,After,Review,Chainage,Category,Total,Legend,P,High,Flood,R1,-,20%,1+200"
    pool = [*words.split(","), "1,200", "03/04/2026", "1e308 bn", "²", "0", 3, 0.5, -7, date(2026, 1, 1), *[""] * 12]
    for _ in range(150):
        rows = [chance.choices(pool, k=5) for _ in range(7)]
        top = chance.randrange(6)
        content = xlsx({"S": rows}, [chance.choice([(top, 1, top + 1, 1), (top, 0, top, 2)])])
        with suppress(StudyError):
            read = preview(content)
            places = [*read.plan.header_rows, *reasons(read), *(row.row for row in read.rows)]
            assert len(places) == len(set(places))
            assert set(places) >= {number for number, row in enumerate(rows, 1) if set(row) != {""}}

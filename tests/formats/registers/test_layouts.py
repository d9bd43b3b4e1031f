from datetime import date

import pytest

from riskapp.engine import StudyError
from tests.spreadsheets import delimited, fields, ods, preview, reasons, rows_of, xls, xlsx

PLAIN = """
ID | Risk    | Likelihood | Impact | Owner
1  | Cave-in | 2          | 5      | Designer
2  | Flood   | 3          | 4      | Contractor
"""
TWO_ROWS = """
Tunnel risk register
ID | Risk    | Before measures |        | Mitigation | After measures |
   |         | Likelihood      | Impact |            | Likelihood     | Impact
R1 | Cave-in | 3               | 5      | Forepoling | 1              | 4
"""


def titles(read):
    return [row.title for row in read.rows]


@pytest.mark.parametrize("make", [xlsx, xls, ods])
def test_every_format_gives_the_same_rows(make):
    rows = [
        ["ID", "Risk", "Probability", "Cost (EUR)", "Next review"],
        [7, "Cave-in\nat the face", 0.2, -1500, date(2026, 4, 3)],
    ]
    (row,) = preview(make({"Risks": rows})).rows
    assert (row.reference, row.title, row.review_date) == ("7", "Cave-in\nat the face", date(2026, 4, 3))
    assert preview(delimited(rows, ";")).rows == preview(delimited(rows, "\t")).rows == [row]


def test_a_title_and_particulars_above_the_header_are_skipped():
    read = preview("Risk register\nProject: | Metro D | Owner: | City\n" + PLAIN)
    assert (read.plan.header_rows, titles(read)) == ((4,), ["Cave-in", "Flood"])
    assert reasons(read) == {1: "above_header", 2: "above_header"}


@pytest.mark.parametrize("make", [xlsx, xls, ods, None])
def test_a_header_of_two_rows_gives_the_stages(make):
    merges = [(0, 0, 0, 6), (1, 0, 2, 0), (1, 1, 2, 1), (1, 2, 1, 3), (1, 4, 2, 4), (1, 5, 1, 6)]
    read = preview(make({"S": rows_of(TWO_ROWS)}, merges) if make else TWO_ROWS)
    assert read.plan.header_rows == (2, 3)
    assert fields(read) == "reference title likelihood consequence measures likelihood' consequence'"
    assert read.rows[0].after["consequence"].class_number == 4


def test_a_header_of_three_rows_gives_stage_scale_and_point():
    read = preview("""
Risk  | Initial     |           |        |     | Residual    |           |        |
      | Probability | Cost (k€) |        |     | Probability | Cost (k€) |        |
      |             | Min       | Likely | Max |             | Min       | Likely | Max
Flood | 20%         | 1         | 2      | 4   | 5%          | 1         | 1.5    | 3
""")
    cost = read.rows[0].after["cost"]
    assert (read.plan.header_rows, cost.minimum, cost.likely, cost.maximum, cost.unit) == (
        (1, 2, 3),
        1e3,
        1500,
        3e3,
        "EUR",
    )


def test_a_row_of_units_belongs_to_the_header():
    (row,) = preview("Risk | Likelihood | Delay\n | (1-4) | [weeks]\nFlood | 2 | 3").rows
    assert (row.before["likelihood"].class_count, row.before["delay"].number, row.before["delay"].unit) == (
        4,
        3,
        "weeks",
    )


def test_the_register_is_found_on_the_third_sheet():
    scales = rows_of("Likelihood | Description | Score\nRare | Once in a century | 1\nLikely | Every year | 4")
    sheets = {"Cover": [["Risk register"]], "Scales": scales, "Live": rows_of(PLAIN), "Template": rows_of(PLAIN)[:1]}
    read = preview(xlsx(sheets))
    assert (read.plan.sheet, read.sheets, read.questions) == ("Live", list(sheets), [])


def test_two_registers_in_a_workbook_are_asked_about():
    content = xlsx({"North": rows_of(PLAIN), "South": rows_of(PLAIN.replace("Flood", "Fire"))})
    assert [(question.setting, question.options) for question in preview(content).questions] == [
        ("sheet", ("North", "South"))
    ]
    read = preview(content, sheet="South")
    assert (titles(read), read.questions) == (["Cave-in", "Fire"], [])


def test_spacer_columns_are_left_out_and_others_are_kept():
    read = preview("| Risk | | Likelihood | Asset | Asset |\n| Flood | | 3 | Shaft | Pump | loose")
    assert [column.column for column in read.plan.columns] == list("BDEFG")
    assert read.rows[0].extra == {"Asset (E)": "Shaft", "Asset (F)": "Pump", "Column G": "loose"}
    assert "Row 2 has more cells than the header" in read.warnings[0]


def test_a_category_on_a_groups_first_row_is_for_the_group():
    text = "Category | Risk | Likelihood\nGround | Cave-in | 2\n | Heave | 1\nWater | Flood | 3\n | Leak | 4"
    assert [row.category for row in preview(text).rows] == ["Ground", "Ground", "Water", "Water"]
    gap = text.replace("Water", "Ground")
    assert [row.category for row in preview(gap).rows] == ["Ground", "", "Ground", ""]


def test_a_heading_row_names_the_category_of_its_group():
    read = preview("ID | Risk | Likelihood\nGround\nR1 | Cave-in | 2\n\n | Water\nR2 | Flood | 3\nR3 | Leak")
    assert [(row.title, row.category) for row in read.rows] == [
        ("Cave-in", "Ground"),
        ("Flood", "Water"),
        ("Leak", "Water"),
    ]
    assert reasons(read) == {2: "group_heading", 4: "empty", 5: "group_heading"}


def test_cells_merged_downward_go_to_each_row_and_a_second_measure_to_its_risk():
    rows = rows_of("""
Phase | Risk    | Likelihood | Mitigation
Drive | Cave-in | 2          | Forepoling
      |         |            | Face bolts
      | Flood   | 3          | Pumps
""")
    read = preview(xlsx({"S": rows}, [(1, 0, 3, 0), (1, 1, 2, 1), (1, 2, 2, 2)]))
    assert [(row.phase, row.measures) for row in read.rows] == [("Drive", "Forepoling\nFace bolts"), ("Drive", "Pumps")]
    assert reasons(read) == {3: "continuation"}


def test_hundreds_of_unused_rows_are_skipped_each_with_its_reason():
    unused = [f"{number} | | | 0" for number in range(3, 303)] + ["| | |"] * 200
    read = preview(PLAIN + "\n".join([*unused, "303 | None", "304 | N/A | - | -", "305 | -", "306 | Fire | 1 | 5"]))
    assert titles(read) == ["Cave-in", "Flood", "Fire"]
    assert list(reasons(read).values()) == ["numbered_only"] * 300 + ["empty"] * 200 + ["placeholder"] * 3
    assert list(reasons(read)) == list(range(4, 507))


def test_a_risk_is_kept_if_it_has_a_title_or_an_assessment():
    read = preview(PLAIN + "3 | N/A | 4 | 4\n\n4 | Total loss of power\n4 | Key staff leave | 1 | 1")
    assert titles(read)[2:] == ["", "Total loss of power", "Key staff leave"]
    assert [row.warnings for row in read.rows[2:]] == [("It has no title.",), (), ("Row 6 has the same reference.",)]


@pytest.mark.parametrize(
    "legend",
    [
        "\nLegend\n1 | Rare | < 5%\n2 | Unlikely | 5% to 20%",
        "Key:\n1 | Rare | < 5%\n2 | Unlikely | 5% to 20%",
        "\n | Likelihood | Score\n | Once in a century | 1\n | Every year | 5",
        "\n1 | Rare\n2 | Unlikely\n3 | Possible\n4 | Likely",
        "\n\nScores were agreed at the workshop.\n\n | Prepared by the site office",
    ],
)
def test_a_legend_under_the_table_is_skipped(legend):
    read = preview(PLAIN + legend)
    assert (titles(read), read.plan.last_row, read.questions) == (["Cave-in", "Flood"], 3, [])
    assert set(reasons(read).values()) - {"empty"} == {"below_table"}


def test_guidance_a_repeated_header_and_a_total_are_skipped():
    header = "Risk | Probability | Cost\n"
    guidance = "Say what could go wrong | How likely is it to happen? | What would it cost to put right?\n"
    read = preview(f"{header}{guidance}Flood | 10% | 500\n{header}Fire | 5% | 900\nTotal | | 1400")
    assert (titles(read), reasons(read)) == (["Flood", "Fire"], {2: "guidance", 4: "repeated_header", 6: "total"})


def test_headings_in_an_unknown_language_lead_to_a_question():
    read = preview("Númer | Áhætta | Líkur\n1 | Hrun úr lofti við gröft ganga | 3\n2 | Vatn flæðir inn í göngin | 2")
    assert titles(read) == ["Hrun úr lofti við gröft ganga", "Vatn flæðir inn í göngin"]
    assert [(question.setting, question.column) for question in read.questions] == [("field", "B")]


def test_a_table_of_numbers_is_no_register():
    with pytest.raises(StudyError, match="register: It has no column of risks under the header in row 1"):
        preview("x | y\n1 | 2")

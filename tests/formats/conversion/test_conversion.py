"""Files from elsewhere become risks in the project's own terms, and nothing of them is lost."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskapp.engine import StudyError
from riskapp.formats.conversion.classes import in_proportion
from tests.formats.conversion.importing import Imported, project
from tests.reference import REFERENCE
from tests.spreadsheets import delimited
from tests.studies import cave_in


def judged(imported, side="likelihood", part="value"):
    return [each and each.get(part) for each in imported.field(side)]


@pytest.mark.parametrize(
    ("count", "onto", "expected"),
    [(3, 5, [1, 3, 5]), (4, 5, [1, 2, 4, 5]), (10, 5, [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]), (5, 3, [1, 2, 2, 3, 3])],
)
def test_scales_of_another_size_keep_their_ends_and_their_order(count, onto, expected):
    assert [in_proportion(number, count, onto) for number in range(1, count + 1)] == expected


def test_the_projects_own_class_names_win_and_are_not_asked_about():
    imported = Imported("Risk|Likelihood|Impact\nFlood|Likely|Serious\nFire|Rare|Minor\nSlip|Possible|Severe")
    assert judged(imported) == [4, 1, 3]
    assert judged(imported, "consequence", "cost") == [3, 2, 4]

    matrix = project().study.matrix.model_dump()
    matrix["likelihood"]["classes"] = ["Never seen", "Heard of", "Now and then", "Every job", "Every week"]
    text = "Risk|Likelihood\nFlood|Every job\nFire|Heard of\nSlip|Low"
    imported = Imported(text, project(matrix=matrix))
    assert (judged(imported), imported.preview.questions) == ([4, 2, 2], [])


def test_classes_that_fall_together_are_kept_as_they_were_and_can_be_corrected():
    text = "Risk|Likelihood (1-10)|Impact (1-10)\nFlood|10|1\nFire|9|6"
    imported = Imported(text, scale="delay")
    assert (judged(imported), judged(imported, "consequence", "delay")) == ([5, 5], [1, 3])
    assert imported.field("extra") == [{"Likelihood (1-10) (as imported)": text} for text in ("10", "9")]
    assert judged(Imported(text, classes={"likelihood": {"9": 4}})) == [5, 4]
    with pytest.raises(StudyError, match="likelihood has 5 classes"):
        Imported(text, classes={"likelihood": {"9": 6}})


def test_what_a_cell_says_beyond_its_class_is_kept():
    imported = Imported("Risk|Likelihood|Impact\nFlood|High (30%)|Major (4)\nFire|Low to medium|B - Minor")
    assert judged(imported) == [4, 3]
    assert imported.field("extra") == [{"Likelihood (as imported)": text} for text in ("High (30%)", "Low to medium")]


def test_an_impact_scored_out_of_a_hundred_is_not_taken_for_money():
    imported = Imported("Risk|Probability|Impact (0-100)\nFlood|0.3|80\nFire|0.1|25")
    assert imported.field("consequence") == [None, None]
    assert imported.field("extra") == [{"Impact (0-100) (as imported)": text} for text in ("80", "25")]


def test_words_become_choices_and_the_unknown_ones_are_kept():
    text = """
    Risk|Status|Response|Phase|Owner
    Flood|Uzavřeno|Réduire|Bau|ana example
    Fire|Parked|Accept|Diseño|Someone <ANA@example.org>
    Slip|En curso|Transfer||Namesake"""
    imported = Imported(text)
    assert imported.field("status") == ["closed", "open", "in_progress"]
    assert imported.field("response") == ["mitigate", None, "transfer"]
    assert imported.field("phase") == ["construction", "design", None]
    assert imported.field("owner") == ["ana@example.org", "ana@example.org", "Namesake"]
    assert imported.risks[1].extra == {"Status (as imported)": "Parked", "Response (as imported)": "Accept"}
    assert "a named person and a reason" in imported.notes[1]
    assert Imported(text, words={"status": {"Parked": "occurred"}}).risks[1].status == "occurred"


def test_ranges_and_three_points_become_distributions_in_days_and_in_the_currency():
    imported = Imported("""
    Risk|Probability|Cost (kEUR)|Delay
    Flood|50% to 75%|150 / 400 / 900|2 - 3 weeks
    Fire|< 5%|-40|36 hours
    Slip|> 90%|7 / 7 / 7|1 year""")
    assert [(each["minimum"], each["maximum"]) for each in judged(imported)] == [(0.5, 0.75), (0, 0.05), (0.9, 1)]
    assert judged(imported, "consequence", "damage") == [
        {
            "repair": {"kind": "triangular", "minimum": 150e3, "mode": 400e3, "maximum": 900e3},
            "delay_days": {"kind": "uniform", "minimum": 14, "maximum": 21},
        },
        {"repair": -40e3, "delay_days": 1.5},
        {"repair": 7e3, "delay_days": 365.25},
    ]
    assert imported.field("opportunity") == [False, True, False]
    assert imported.asked == imported.preview.obstacles == []


def test_a_row_that_is_called_an_opportunity_is_a_gain():
    imported = Imported(
        "Risk|Threat or opportunity|Category|Cost (EUR)\nFlood|Threat|A|500\nReuse spoil|Opportunity|A|800"
    )
    assert imported.field("opportunity") == [False, True]
    assert judged(imported, "consequence", "damage") == [{"repair": 500}, {"repair": -800}]


def test_another_currency_is_asked_about():
    text = "Risk|Cost\nFlood|1100 CHF\nFire|500 EUR"
    assert Imported(text).asked == ["rates"]
    converted = Imported(text, rates={"CHF": 1.1})
    assert (converted.asked, judged(converted, "consequence", "damage")) == ([], [{"repair": 1210}, {"repair": 500}])
    assert converted.field("extra") == [{"Cost (as imported)": "1100 CHF"}, {}]
    assert Imported("Risk|Cost\nFlood|$1100", project(currency="CAD")).asked == []


def test_references_are_kept_made_and_told_apart():
    imported = Imported("ID|Risk|Likelihood\nGEO-007|Flood|1\n|Fire|2\nGEO-007|Slip|3\nGEO-`9|Fall|4\nGEO-002|Gas|5")
    assert imported.field("name") == ["GEO-007", "GEO-008", "GEO-007 (2)", "GEO-'9", "GEO-002"]
    assert "Row 2 has the same reference" in imported.notes[2]
    assert imported.risks[3].extra == {"Reference (as imported)": "GEO-`9"}


def test_what_cannot_be_taken_is_kept_and_told():
    title, remark = "Flooding " * 70 + "ends", "x" * 20_005
    rows = [
        ["Risk", "Section", "Review date", "Cost (EUR)", "Remark", "Score", "Raised"],
        [title, "portal, Shaft 9", "soon", "500", remark, "007", "2026-01-31"],
        ["Fire", "Portal", "2026-03-04", "900", "", "12", "2026-02-01"],
    ]
    imported = Imported(delimited(rows), project(cave_in(), risks=[]))
    first = imported.risks[0]
    assert (len(first.label), first.sections, first.review_date) == (500, ("Portal",), None)
    assert first.extra["Remark"] + first.extra["Remark, part 2"] == remark
    kept = {name: first.extra[f"{name} (as imported)"] for name in ("Risk", "Section", "Review date")}
    assert kept == {"Risk": title, "Section": "portal, Shaft 9", "Review date": "soon"}
    assert len(imported.preview.rows[0].notes) == 3
    assert (imported.columns["Score"], imported.columns["Raised"]) == ("text", "date")


def test_rows_that_the_project_has_update_it_or_are_added_as_the_user_says():
    into = project(cave_in())
    text = "ID|Risk|Likelihood|Owner\nR1|Collapse|2|Site\n|Fire|3|"
    assert Imported(text, into).asked == ["existing"]
    updated = Imported(text, into, existing="update")
    assert [field for field, *_ in updated.differences()] == ["label", "owner", "extra.Likelihood (as imported)"]
    assert updated.risks[0].likelihood == into.study.risks[0].likelihood
    assert Imported(text, into, existing="add").field("name") == ["R1 (2)", "R2"]


TEXTS = ["", "3", "0", "11", "-2", "High", "20%", "5 - 2", "1/2/3", "> 4", "< -3", "1e17", "4 CHF", "2 weeks", "Accept"]
TEXTS += ["1+200", "K1+000 - K0+500", "a`b", "x\x7fy", "two\nlines", "=1+1", "2026-02-30", "a, a", "-", "1e9 - 1e12"]
CELLS = st.sampled_from(TEXTS)
HEADINGS = ["ID", "Probability", "Impact", "Cost", "Delay", "Fatalities", "Residual probability", "Response"]
HEADINGS += ["Chainage"]
HEADINGS += ["Tags", "Section", "Review date", "Min cost", "Max cost", "Owner", "No`tes", "Frequency (per month)"]


@settings(max_examples=60)
@given(st.lists(st.sampled_from(HEADINGS), min_size=2, max_size=8), st.data())
def test_any_cells_give_a_valid_project(headings, data):
    rows = [[f"Flooding of shaft {row}", *(data.draw(CELLS) for _ in headings)] for row in range(4)]
    imported = Imported(delimited([["Risk", *headings], *rows]), plan={"header_rows": [1], "keep_rows": [2, 3, 4, 5]})
    assert (len(imported.risks), imported.preview.obstacles) == (4, [])


@pytest.mark.reference
def test_each_reference_file_imports_with_no_question_but_its_currency():
    for name, expected in json.loads((REFERENCE / "registers" / "expected.json").read_text()).items():
        imported = Imported((REFERENCE / "registers" / name).read_bytes())
        assert (len(imported.risks), imported.preview.obstacles) == (expected["rows"], []), name
        assert imported.asked == ["rates"] * len(imported.preview.currencies), name
        assert all(risk.label and risk.likelihood and risk.consequence for risk in imported.risks), name

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine import StudyError
from riskapp.formats.estimates import read_answers
from riskapp.formats.files import File
from tests.spreadsheets import ods, xlsx

DTT = """\
* CLASS ASCII OUTPUT FILE. NQ=   3   QU=   5  50  95
    1 Expert 1    1    Inflow at 2 LOG  1.00000E-0002  2.50000E+0000  3.00000E+0001     Water at the portal, l/s
    1 Expert 1    2         Settle UNI -4.00000E+0000  0.00000E+0000  6.00000E+0000
    2        B    1    Inflow at 2 LOG -9.99500E+0002 -9.99500E+0002 -9.99500E+0002
    2        B    2         Settle UNI  1.00000E+0000 -9.99600E+0002  3.00000E+0000
"""
RLS = """\
    1         Settle -9.99500E+0002 UNI   Settlement, mm
    2    Inflow at 2  1.20000E+0001 LOG
"""
HEADER = "Expert;Question;Unit;5 %;50 %;95 %;True value\n"


def read(mark=None, **files):
    contents = {name: text.encode() if isinstance(text, str) else text for name, text in files.items()}
    return read_answers([File(f"a.{suffix}", content) for suffix, content in contents.items()], mark)


def values(answers):
    return {(asked.query.text, g.expert): g.values for asked in answers.questions for g in asked.answers.values()}


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_cooke_excalibur_files_are_joined_by_item_name_and_missing_values_are_skips(ending):
    answers = read(rls=RLS, dtt=DTT.replace("\n", ending) + "\x1a")
    assert values(answers) == {
        ("Water at the portal, l/s", "Expert 1"): (0.01, 2.5, 30),
        ("Water at the portal, l/s", "B"): None,
        ("Settlement, mm", "Expert 1"): (-4, 0, 6),
        ("Settlement, mm", "B"): None,
    }
    assert [(each.query.scale, each.query.true_value) for each in answers.questions] == [("log", 12), ("linear", None)]
    assert answers.warnings == ["a.dtt, line 5: some quantiles are missing, so the question counts as skipped."]


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"dtt": DTT.replace("2.50000E+0000", "4.00000E+0001")}, "line 2: the 95 % value, 30, must be above the 50 %"),
        ({"dtt": DTT.replace("NQ=   3", "NQ=   4")}, "line 1: an Excalibur file starts with"),
        ({"dtt": DTT.replace("  6.00000E+0000", "")}, "line 3: it has 2 values"),
        ({"dtt": DTT.replace("6.00000E+0000", "6.00000E+9999")}, "line 3: a value must be 0, or between"),
        ({"dtt": DTT, "rls": RLS.replace("LOG", "UNI")}, "on the other scale elsewhere"),
        ({"rls": RLS}, "one Excalibur .dtt file"),
        ({"csv": "Who;What\nA;B"}, "No row has the headings"),
        ({"csv": HEADER}, "no answers"),
        ({"csv": HEADER + "A;Q;;1;3;2"}, "row 2: the 95 % value, 2, must be above the 50 % value, 3"),
        ({"csv": HEADER + "A;Q;;1;;2"}, "row 2: column E has no value"),
        ({"csv": HEADER + "A;Q;;1;2;3\nA;Q;;1;2;4"}, "row 3: “A” has answered “Q” already"),
        ({"csv": HEADER + "A;Q;m;1;2;3\nB;Q;km;1;2;4"}, "its rows differ in the column C"),
        ({"csv": HEADER + "A;Q;;1;1,200;3000"}, "“1,200” can be read in two ways"),
        ({"csv": HEADER + "A;Q;km;1;25 m;30"}, "“25 m” is not a number"),
        ({"csv": HEADER + "".join(f"E{n};Q;;1;2;3\n" for n in range(201))}, "at most 200 experts"),
    ],
)
def test_a_fault_is_told_with_its_place(files, words):
    with pytest.raises(StudyError, match=words):
        read(**files)


@pytest.mark.parametrize("write", [xlsx, ods])
def test_a_workbook_may_have_a_title_grouped_rows_and_other_headings(write):
    rows = [
        ["Workshop"],
        [],
        ["Item", "Assessor", "P95", "Median", 0.05, "Rationale", "Realisation", "Date"],
        ["Depth", "A", 30, 20, 10, "Logs", "", "May"],
        ["", "B", "n/a", "", "", "", 22],
    ]
    answers = read(book=write({"Notes": [["Read me"]], "Answers": rows}))
    assert values(answers) == {("Depth", "A"): (10, 20, 30), ("Depth", "B"): None}
    assert (answers.levels, answers.questions[0].query.true_value) == ([0.05, 0.5, 0.95], 22)
    assert answers.warnings == ["a.book, sheet “Answers”: the column “Date” was not read."]


def test_numbers_are_read_in_the_questions_unit_and_with_the_files_decimal_mark():
    answers = read(csv=HEADER + "A;P;%;0,5 %;1,250;1/20\nA;L;m;25 m;1.200;2k\nA;F;;1e-4;3 %;1 in 4")
    assert list(values(answers).values()) == [(0.5, 1.25, 5), (25, 1200, 2000), (1e-4, 0.03, 0.25)]
    assert values(read(".", csv=HEADER + "A;Q;;1;1,200;3000")) == {("Q", "A"): (1, 1200, 3000)}


@given(st.integers(0, len(DTT)), st.integers(0, 30), st.text(max_size=5))
def test_a_damaged_excalibur_file_is_read_or_refused_with_its_name(at, cut, put):
    try:
        message = "a.dtt" * bool(read(dtt=DTT[:at] + put + DTT[at + cut :], rls=RLS).questions)
    except StudyError as error:
        message = str(error)
    assert message.startswith("a.dtt")


def test_a_name_in_another_case_or_form_is_the_same_and_a_total_is_no_expert():
    rows = [
        "Eva;Přítok;;1;2;3",
        "B;pr\u030cítok.;;2;3;4",
        "EVA;Depth > 5;;1;2;4",
        "b;Depth < 5;;1;2;5",
        "Total;;;5;9;16",
    ]
    answers = read(csv=HEADER + "\n".join(rows))
    assert list(values(answers)) == [("Přítok", "Eva"), ("Přítok", "B"), ("Depth > 5", "Eva"), ("Depth < 5", "B")]
    assert answers.warnings == ["a.csv, row 6: it is a total, and was left out."]

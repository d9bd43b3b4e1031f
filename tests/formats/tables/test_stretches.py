from itertools import accumulate

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine import StudyError
from tests.formats.tables.tables import made, read, reasons, states
from tests.spreadsheets import delimited, ods, xls, xlsx

TWO = [("Portal", 1200, 1400), ("Fault", 1400, 1750)]
PROJECT = {
    "tubes": [{"name": "north", "label": "North tube"}, {"name": "south"}],
    "sections": [{"name": name, "tube": "north", "start": start, "end": end} for name, start, end in TWO],
    "surface_categories": [{"name": "road", "label": "Main road"}],
    "surface_strips": [
        {"tube": tube, "category": "road", "start": start, "end": end}
        for tube, start, end in (("north", 1200, 1300), ("north", 1300, 1750), ("south", 0, 50))
    ],
    "parameters": [{"name": "cover", "label": "Depth of cover", "value": 10, "unit": "m"}],
    "events": [{"name": "inrush", "value": 0.1}],
    "overrides": [{"section": "Portal", "input": "cover", "value": 8, "source": "Borehole 2"}],
}


def sections(reading):
    return made(reading, "sections", "name", "start", "end")


@pytest.mark.parametrize(
    "text",
    [
        "Section|Start|End\nPortal|1200|1400\nFault|1400|1750",
        "Portal|1200|1400\nFault|1400|1750",
        "Portal|1200|200\nFault|1400|350",
        "1+200|1+400|Portal\n1+400|1+750|Fault",
        "1|Portal|K1+200|K1+400\n2|Fault|K1+400|K1+750",
        "Portal|1+200 - 1+400\nFault|1+400 – 1+750",
        "Portal;1200;1400\nFault;1400;1750",
        "No.|Name|From chainage|To chainage|Length (m)\n1|Portal|1200|1400|200\n2|Fault|1400|1750|350",
        "Length|Section|Start\n200 m|Portal|1.2 km\n350 m|Fault|1.4 km",
        "Section|Chainage\nPortal|1+200 to 1+400\nFault|1+400 to 1+750",
        "Section|Chainage|Chainage\nPortal|1200|1400\nFault|1400|1750",
        "Section|Chainage\nPortal|1200\nFault|1400\n|1750",
        "Section|Chainage|\n|from|to\nPortal|1200|1400\nFault|1400|1750",
        "Section|Start|End\n|km|km\nPortal|1.200|1.400\nFault|1.400|1.750",
        "Section|Start|End\nPortal|1400|1200\nFault|1750|1400",
        "Úsek|Staničení od [km]|Staničení do [km]\nPortal|1,200|1,400\nFault|1,400|1,750",
        "Abschnitt|von TM|bis TM\nPortal|1.200,0|1.400,0\nFault|1.400,0|1.750,0",
        "Tronçon|PK début|PK fin\nPortal|1+200|1+400\nFault|1+400|1+750",
        "Tratta|Da|A\nPortal|1200|1400\nFault|1400|1750",
        "Tramo|P.K. inicial|Longitud\nPortal|1+200|200\nFault|1+400|350",
        "区段|起始里程|终止里程\nPortal|ZK1+200|ZK1+400\nFault|ZK1+400|ZK1+750",
        "Szakasz|Kezdet|Vége\nPortal|1200|1400\nFault|1400|1750",
    ],
)
def test_sections_are_read_in_any_layout_and_language(text):
    reading = read("sections", text)
    assert sections(reading) == TWO
    assert reading.preview.made == ["Tube “main”"]


@given(st.lists(st.integers(5, 3000), min_size=2, max_size=8), st.integers(3001, 200_000), st.booleans())
def test_a_block_without_a_header_gives_back_its_stretches(lengths, first, by_length):
    ends = list(accumulate(lengths, initial=first))
    rows = [(f"Part {chr(65 + at)}", ends[at], ends[at + 1]) for at in range(len(lengths))]
    text = "\n".join(f"{name}|{start}|{end - start if by_length else end}" for name, start, end in rows)
    assert sections(read("sections", text)) == rows


def test_lengths_alone_follow_on_from_each_other_in_each_tube():
    reading = read("sections", "Tube|Section|Length\nEast|A|100\n|B|50\nWest|A|70")
    assert made(reading, "sections", "name", "tube", "start", "end") == [
        ("A (East)", "East", 0, 100),
        ("B", "East", 100, 150),
        ("A (West)", "West", 0, 70),
    ]


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_the_sheet_and_the_header_are_found_and_other_rows_are_explained(write):
    rows = [["Alignment, issue B"], [], ["Section", "Start", "End"], list(TWO[0]), [], list(TWO[1])]
    rows += [["Total", "", 550], ["Subject to survey"]]
    reading = read("sections", write({"Cover": [["Project", "Ring road"]], "Geology": rows}))
    assert sections(reading) == TWO
    assert reasons(reading) == {1: "above_header", 5: "empty", 7: "total", 8: "note"}


def test_a_row_is_new_changed_or_the_same():
    reading = read("sections", "portal|1200|1400\nFault|1400|1700\nShaft|1650|1800\nFar|1900|2000", PROJECT)
    assert states(reading) == {1: "same", 2: "changed", 3: "new", 4: "new"}
    assert [(one.was, one.value) for one in reading.preview.rows[1].values if one.is_changed] == [(1750, 1700)]
    told = " ".join(problem.message for problem in reading.preview.problems)
    assert "overlaps “Fault” from 1650 m to 1700 m" in told
    assert "no section from 1800 m to 1900 m" in told


def test_further_columns_become_the_sections_values():
    text = (
        "Section|Depth of cover (m)|inrush (%)|Repair (kEUR)|Rock\nPortal|12|5|1.5|shale\nFault|2 * 20||2 / 3 / 9|clay"
    )
    reading = read("sections", text, PROJECT)
    assert made(reading, "overrides", "section", "input", "value", "source") == [
        ("Portal", "cover", 12, ""),
        ("Portal", "inrush", 0.05, ""),
        ("Portal", "Repair", 1500, ""),
        ("Fault", "cover", "2 * 20", ""),
        ("Fault", "Repair", {"kind": "pert", "minimum": 2000, "mode": 3000, "maximum": 9000}, ""),
    ]
    assert made(reading, "parameters", "name", "unit", "illustrative") == [("Repair", "EUR", True)]
    assert reading.preview.warnings == ["Column E (“Rock”) is left out."]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Section|Start|End\nA|0|soon\nB|5|9", "Row 2: “soon” in C2: it is not a chainage"),
        ("Section|Start|End\nA|0|5\nA|5|9", "Row 3: Section “A” is in row 2 already."),
        ("Section|Start|End\nA|5|5", "it must end after it starts"),
        ("Section|cover\nShaft|3", "The project has no section “Shaft”"),
        ("Section|inrush\nPortal|3", "Row 2: The value of “inrush” in section “Portal”"),
        ("Section|cover\nPortal|3 weeks", "is in “m”, but this value is in “weeks”"),
        ("Section|cover|Depth of cover\nPortal|3|4", "Columns B and C both hold the values of “cover”."),
        ("Section|Start|End", "no row to import"),
    ],
)
def test_what_cannot_be_imported_is_refused_with_its_place(text, cause):
    reading = read("sections", text, PROJECT)
    assert not reading.preview.can_import
    assert cause in reading.obstacles()[0].message


@pytest.mark.parametrize(
    ("cells", "setting", "answers"),
    [
        ("1,200|1,400", "decimal_mark", {".": (1200, 1400)}),
        ("12.3|12.75", "power_of_ten", {3: (12300, 12750), 0: (12.3, 12.75)}),
    ],
)
def test_a_number_that_its_table_does_not_settle_is_asked_about(cells, setting, answers):
    text = f"Section|Start|End\nA|{cells}"
    preview = read("sections", text).preview
    (question,) = preview.questions
    assert (question.setting, question.columns, preview.can_import) == (setting, ["B", "C"], False)
    for answer, ends in answers.items():
        assert answer in [choice.value for choice in question.choices]
        columns = [{"column": letter, setting: answer} for letter in question.columns]
        assert sections(read("sections", text, columns=columns)) == [("A", *ends)]


def test_a_plan_corrects_any_guess_and_the_previews_plan_gives_the_same_again():
    content = delimited([["Portal", 1200, 2000, 7], ["Draft", 0, 1, 0]])
    columns = [{"column": "C", "field": "length"}, {"column": "D", "field": "values", "name": "cover"}]
    reading = read("sections", content, PROJECT, columns=columns, skip_rows=[2])
    assert (sections(reading), reasons(reading)) == ([("Portal", 1200, 3200)], {2: "by_plan"})
    assert made(reading, "overrides", "value") == [(7,)]
    assert read("sections", content, PROJECT, **reading.preview.plan.model_dump()).changes == reading.changes


@pytest.mark.parametrize(
    ("plan", "cause"),
    [
        ({"columns": [{"column": "B", "field": "depth"}]}, "“depth” is not one of"),
        ({"columns": [{"column": "Z"}]}, "the last is C"),
        ({"columns": [{"column": letter, "field": "end"} for letter in "BC"]}, "B and C the same field"),
        ({"options": {"tube": "west"}}, "“west” is not one of “north” and “south”"),
        ({"header_rows": [9]}, "row 9"),
    ],
)
def test_a_plan_that_does_not_fit_is_refused(plan, cause):
    with pytest.raises(StudyError, match=cause):
        read("sections", "A|0|5", PROJECT, **plan)


def test_a_table_past_the_limit_is_refused():
    with pytest.raises(StudyError, match="limit of 20,000"):
        read("sections", "A|0|5\n" * 20_001)


@pytest.mark.parametrize(
    "text",
    [
        "Main Road|1200|1300\nPark|1300|1500",
        "From|To|Land use\n1+200|1+300|road\n1+300|1+500|Park",
        "Röhre|von|Länge|Bebauung\nNorth tube|1200|100|Road\n|1300|200|Park",
    ],
)
def test_strips_are_added_or_replace_those_of_their_tube(text):
    kept = read("surface_strips", text, PROJECT)
    assert list(states(kept).values()) == ["same", "new"]
    assert made(kept, "surface_strips", "tube", "category", "start", "end") == [("north", "Park", 1300, 1500)]
    assert (kept.preview.made, kept.preview.deleted) == (["Surface category “Park”"], [])
    assert any("overlaps" in problem.message for problem in kept.preview.problems)
    replaced = read("surface_strips", text, PROJECT, options={"other_strips": "delete"})
    assert replaced.preview.deleted == ["Surface strip “road, 1300–1750 m of north”"]


def test_strips_need_a_category():
    assert "No column was recognised as “Category”" in read("surface_strips", "0|5").obstacles()[0].message

import random
from contextlib import suppress
from datetime import date

import pytest

from riskapp.engine import StudyError
from riskapp.formats import zips
from riskapp.formats.files import MAX_FILE_BYTES, File
from riskapp.formats.grids import read_book, read_pasted, survey
from tests.spreadsheets import archive, delimited, ods, ods_of, parts_of, xls, xlsx

SHEET = "xl/worksheets/sheet1.xml"


def book(content, **options):
    return read_book(File("upload.csv", content), **options)


@pytest.mark.parametrize("make", [xlsx, xls, ods])
def test_a_workbook_is_known_by_its_content_and_keeps_its_places(make):
    rows = [[], ["", " Závěr ", "", 3], ["", "two\nlines", date(2026, 4, 3), 0.25]]
    (sheet,) = book(make({"Rizika": rows}, [(1, 1, 1, 2)])).sheets
    assert sheet.name == "Rizika"
    assert sheet.rows == [[""] * 4, ["", "Závěr", "", 3], rows[2]]
    assert sheet.merges == [(1, 1, 1, 2)]


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_delimiters_and_unicode_are_found(delimiter, encoding):
    rows = [["Risk", "Cost, EUR", "Note"], ["塌方; wet", "1,5", 'say "no"\nand stop'], ["Süd", "2,5", ""]]
    read = book(delimited(rows, delimiter, encoding))
    assert (read.sheets[0].rows, read.delimiter, read.likely_encodings) == (rows, delimiter, [])


def test_decimal_commas_do_not_pass_for_the_delimiter():
    assert book(b"Risk;P;Cost\nFlood, deep;0,1;1,5\nFire, hot;0,2;2,5\n").delimiter == ";"


def test_excels_line_that_names_the_delimiter_is_obeyed():
    assert book(b"sep=;\r\na,b;c\r\n").sheets[0].rows == [[""] * 2, ["a,b", "c"]]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Pravděpodobnost;Příčina;Zřícení čelby", "cp1250"),
        ("Prawdopodobieństwo;Zawał stropu;Opóźnienie", "cp1250"),
        ("Pravdepodobnosť;Zavalenie čelby;Dôsledok", "cp1250"),
        ("Prawdopodobieństwo;Osiadanie ścian, pęknięcia i ciągły wyciek", "iso8859-2"),
        ("Probabilité;Coût (€);Fontis à côté", "cp1252"),
        ("Maßnahme;Verzögerung;Überflutung", "cp1252"),
        ("Sannsynlighet;Årsak;Høy", "cp1252"),
        ("Descripción;Daño;Inundación", "cp1252"),
        ("Maßnahme;Verzögerung;Überflutung", "mac-roman"),
        ("风险;概率;影响\n隧道塌方;高;严重\n突水突泥;中;一般", "gb18030"),
        ("Риск;Вероятность;Влияние\nПриток воды;высокая;среднее", "cp1251"),  # noqa: RUF001
    ],
)
def test_a_code_page_is_found_by_the_language_it_spells(text, encoding):
    assert book(text.encode(encoding)).sheets[0].rows == [line.split(";") for line in text.split("\n")]


def test_code_pages_that_fit_equally_are_both_offered():
    content = "Riziko;Dopad\nčelba;3".encode("cp1250")
    assert book(content).likely_encodings == [("cp1252", "èelba"), ("cp1250", "čelba")]
    assert book(content, encoding="cp1250").sheets[0].rows[1][0] == "čelba"


def test_a_pasted_block_is_a_sheet():
    assert read_pasted('Portal\t0+000\r\n"Fault\nzone"\t1,5\r\n').rows == [["Portal", "0+000"], ["Fault\nzone", "1,5"]]


def test_a_formulas_error_is_not_taken_for_an_empty_cell():
    parts = parts_of(xlsx({"S": [[1, 2, 3]]}))
    parts[SHEET] = parts[SHEET].replace(b'<c r="B1"><v>2<', b'<c r="B1" t="e"><f>1/0</f><v>#DIV/0!<')
    assert book(archive(parts)).sheets[0].rows == [[1, "#DIV/0!", 3]]


def with_far_row(row):
    parts = parts_of(xlsx({"S": [["a"]]}))
    parts[SHEET] = parts[SHEET].replace(b"</sheetData>", row + b"</sheetData>")
    return archive(parts)


def repeated(rows, columns, cell='office:value-type="float" office:value="1"'):
    return (
        f'<table:table-row table:number-rows-repeated="{rows}">'
        f'<table:table-cell table:number-columns-repeated="{columns}" {cell}/></table:table-row>'
    )


BAD = {
    "larger than the limit of 50 MB": lambda: b"a" * (MAX_FILE_BYTES + 1),
    "The file is empty": lambda: b" \n",
    "row 1,048,576 and column XFD, which is past the limit of 200,000 rows": lambda: with_far_row(
        b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
    ),
    "limit of 200,000 rows": lambda: with_far_row(b'<row r="900000"><c><v>1</v></c></row>'),
    "column IV, which is past the limit of 5,000,000 cells": lambda: xls(
        {"S": [["a"], *[[]] * 65_000, [*[""] * 255, 1]]}
    ),
    "column ALL, which is past the limit of 5,000,000 cells": lambda: ods_of(
        f'<table:table table:name="S">{repeated(100_000, 1_000)}</table:table>'
    ),
    "limit of 1,000 columns": lambda: b"a," * 2_000,
    "line 2 opens a quotation mark that is never closed": lambda: b'a,b\n1,"2\n3,4\n',
    "Line 2 is not utf-8 text": lambda: "žžžžžž,b\n".encode() + b"\xff,c",
    "damaged or cut short": lambda: xlsx({"S": [["a"]]})[:-200],
    "not an .xlsx or .ods workbook": lambda: archive({"word/document.xml": "<a/>"}),
    "neither a workbook nor delimited text": lambda: b"<html><table></table></html>",
    r"neither a workbook \(.xlsx": lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\x02",
}


@pytest.mark.parametrize("cause", BAD)
def test_a_bad_file_is_refused_with_its_cause(cause):
    with pytest.raises(StudyError, match=f"^upload.csv: .*{cause}"):
        book(BAD[cause]())


def test_an_archive_may_not_unpack_past_the_limit(monkeypatch):
    for module in (survey, zips):
        monkeypatch.setattr(module, "MAX_UNPACKED_BYTES", 2_000_000)
    padded = archive(parts_of(xlsx({"S": [["a"]]})) | {"padding": b"0" * 2_000_000})
    one_text_many_times = xlsx({"S": [["x" * 30_000] * 100]})
    for content in (padded, one_text_many_times):
        with pytest.raises(StudyError, match="unpacks to more than the limit of 2 MB"):
            book(content)


def test_formats_on_far_empty_cells_do_not_count():
    formatted = with_far_row(b'<row r="1048576"><c r="XFD1048576" s="0"/></row>')
    assert book(formatted).sheets[0].rows == [["a"]]
    padded = f'<table:table table:name="S">{repeated(1, 2)}{repeated(1_048_000, 16_384, "")}</table:table>'
    assert book(ods_of(padded)).sheets[0].rows == [[1, 1]]


@pytest.mark.parametrize("make", [xlsx, xls, ods])
def test_a_damaged_workbook_is_read_or_refused(make):
    whole, chance = make({"S": [["Risk", "P"], ["Flood", 3]]}), random.Random(1)
    with pytest.raises(StudyError, match="damaged"):
        book(whole[: len(whole) // 2])
    for _ in range(100):
        content = bytearray(whole)
        content[chance.randrange(4, len(whole))] = chance.randrange(256)
        with suppress(StudyError):
            book(bytes(content))

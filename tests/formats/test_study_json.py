import json

import pytest

from riskapp.engine import StudyError, analyze
from riskapp.examples import example_files
from riskapp.formats.files import MAX_FILE_BYTES, File
from riskapp.formats.reading import read_files
from riskapp.formats.study_json import read_study, write_study
from tests.studies import CAVE_IN, cave_in, conditions, document, gate

TEXT = CAVE_IN.read_text(encoding="utf-8")


def as_file(name, **fields):
    return File(name, json.dumps(document(**fields)).encode())


@pytest.mark.parametrize("name", example_files())
def test_an_example_is_written_back_byte_for_byte(name):
    content = example_files()[name]
    assert write_study(read_study(content)) == content


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_byte_order_marks_and_windows_line_ends_change_nothing(encoding):
    assert read_study(TEXT.replace("\n", "\r\n").encode(encoding)).to_document() == cave_in(measures=True)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "The file is empty"),
        (TEXT.encode("cp1250"), "Line 5 is not UTF-8"),
        (b'{\n"format": }', "Line 2, column 11 is not valid JSON"),
        (b'{"name": "a", "start": 1, "start": 2}', "The key “start” is twice in the object named “a”"),
        (b"[" * 100_000, "The JSON is nested too deeply"),
        (b"[]", "This is not a study"),
        (b" " * (MAX_FILE_BYTES + 1), "The file is larger than the limit of 50 MB"),
    ],
    ids=lambda value: str(value[:20]),
)
def test_a_file_that_cannot_be_read_is_named_with_the_cause(content, message):
    with pytest.raises(StudyError, match=f"^bad.json: {message}"):
        read_files([File("bad.json", content)])


def test_several_files_form_one_model():
    files = [as_file("a", gates=[gate("T", "and", "A", "B")]), as_file("b", events=conditions(A=0.5, B=0.25))]
    assert analyze(read_files(files).study).fault_trees[0].probability == 0.125


def test_files_that_disagree_on_a_setting_are_refused():
    with pytest.raises(StudyError, match="b: Its currency is CZK, but an earlier file says EUR"):
        read_files([as_file("a", currency="EUR"), as_file("b", currency="CZK")])


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"// mine\n{}", "no comments"), (b"```json\n{}\n```", "code fence"), (b'{"a": [1,\n]}', "comma")],
)
def test_a_slip_of_editing_by_hand_is_named(content, cause):
    with pytest.raises(StudyError, match=cause):
        read_files([File("a.json", content)])

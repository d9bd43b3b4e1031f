import json
import re

import pytest

from riskapp.engine import StudyError
from riskapp.formats.files import File
from riskapp.formats.libraries import read_library, write_library
from tests.library.libraries import collapse, entry, flooding, library_file
from tests.studies import ROOT, gate


def read(document):
    return read_library(File("trees.json", json.dumps(document).encode()))


def test_a_library_file_comes_out_as_it_went_in():
    document = library_file(entry("flooding", flooding(), flooding(0.06)), entry("collapse", collapse()))
    assert json.loads(write_library(read(document))) == document


def test_the_library_in_the_manual_can_be_read():
    example = re.search(r"```json\n(.*?)```", (ROOT / "docs" / "libraries.md").read_text(encoding="utf-8"), re.DOTALL)
    assert read(json.loads(example[1])).entries[0].versions[0].fragment.top == "flooded"


def with_fragment(**changes):
    return library_file(entry("flooding", flooding() | changes))


def with_events(*events):
    return with_fragment(events=[flooding()["events"][0], *events])


@pytest.mark.parametrize(
    ("document", "message"),
    [
        ({"format": "riskapp-study", "version": 1}, "This is not a library"),
        (library_file() | {"version": 2}, "from a newer Tunnel Risk"),
        (library_file(entry("a", flooding()), entry("a", flooding())), "two entries named “a”"),
        (library_file(entry("a", flooding(), collapse())), "version 2 does not fit: an entry of the kind fault_tree"),
        (library_file(entry("a", flooding(), versions=[{"number": 2, "fragment": flooding()}] * 2)), "2 follows 2"),
        (with_fragment(top="dry"), "its top “dry” is not one of its gates"),
        (with_fragment(sections=[]), "sections: there is no such field"),
        (with_fragment(gates=[gate("flooded", "or", "inrush", "rain")]), "version 1: Gate “flooded” refers to “rain”"),
        (with_fragment(gates=[gate("flooded", "or", "inrush")]), "Event “pumps_fail” is not used"),
        (with_events({"name": "pumps_fail"}), "Event “pumps_fail” has no value yet"),
        (with_events({"name": "pumps_fail", "value": 2}), "a probability must lie between 0 and 1"),
        (with_events({"name": "pumps_fail", "valeu": 1}), "Entry “flooding”, .*event “pumps_fail”, valeu"),
        (library_file(entry("a", flooding(0.3))), "is 0.3, outside the range that it suggests"),
    ],
)
def test_a_bad_library_file_is_refused_with_the_place_and_the_cause(document, message):
    with pytest.raises(StudyError, match=f"^trees.json: .*{message}"):
        read(document)

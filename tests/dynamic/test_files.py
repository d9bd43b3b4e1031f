import codecs
import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskapp.cli import main
from riskapp.engine import StudyError, analyze, check, parse_study
from riskapp.formats.files import File
from riskapp.formats.galileo import write_galileo
from riskapp.formats.open_psa import write_open_psa
from riskapp.formats.reading import read_files
from tests.dynamic.trees import document, rates, top
from tests.reference import REFERENCE
from tests.studies import close, named

DFT = '// Pumps\ntoplevel "Čerpadla";\n"Čerpadla" WSP "A" /* then */ B;\n'
DFT += '"A" lambda=5e-1;\nB lambda = .5 dorm=0.3 cov=1;\n'
FTA = (
    "my events.ped\nS NULL 0\n0\nM Top 1 \n23 No power\nfor a long time\nO NULL 4 \nC wet 0 \nN remark 0 \nB a 0 \n"
    "I C:\\models\\Sub.FTA 0 \n"
)
SUB = "my events.ped\nS NULL 0\n0\nM NULL 2 \n0\nT sub.fta 0 \nX NULL 2 \nBD a 0 \nU b 0 \n"
PED = "a;;B\0;Pump; main;1.0e-001;\0;\nb;;U\0;Přívod;2.0e-001;L;\nwet;;C\0;;0.5;\0;\n"
OPEN_FTA = {"top.fta": FTA, "sub.fta": SUB, "My Events.ped": PED}


def read(files, encode=str.encode):
    return read_files([File(name, encode(text)) for name, text in files.items()])


def at_hour_1(reading):
    return analyze(reading.study.model_copy(update={"mission_time": 1.0})).fault_trees


@pytest.mark.reference
@pytest.mark.parametrize("folder", ["galileo", "openfta"])
def test_the_command_gives_every_reference_case(folder, capsys):
    cases = json.loads((REFERENCE / folder / "expected.json").read_text(encoding="utf-8"))
    assert len(cases) >= 4
    for name, case in cases.items():
        paths = [str(REFERENCE / folder / each) for each in case["files"]]
        assert main(["analyze", *paths, "--json", "--mission-time=1", "--cut-sets"]) == 0, name
        (found,) = json.loads(capsys.readouterr().out)["fault_trees"]
        assert (found["probability"], found["exact"]) == (close(case["probability"], 1e-6), True), name
        assert "cut_sets" not in case or found["cut_sets"]["count"] == case["cut_sets"], name


@pytest.mark.parametrize(
    "encode",
    [
        str.encode,
        lambda text: codecs.BOM_UTF8 + text.replace("\n", "\r\n").encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r").encode("cp1250"),
    ],
)
def test_however_the_files_were_saved(encode):
    assert at_hour_1(read({"a.dft": DFT}, encode))[0].probability == close(0.1118531, 1e-6)
    reading = read(OPEN_FTA, encode)
    (found,) = at_hour_1(reading)
    assert (found.top, found.probability) == ("Top", close(0.5 * (1 - 0.9 * math.exp(-0.2))))
    assert (reading.study.gates[1].label, reading.study.events[1].label) == ("No power for a long time", "Pump; main")
    assert ["remark" in reading.warnings[0].message, "exclusive OR" in reading.warnings[1].message] == [True, True]


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"a.dft": DFT.replace("WSP", "por")}, "a.dft, line 3: “Čerpadla” is of the kind “por”"),
        ({"a.dft": DFT.replace("WSP", "2of3")}, "line 3: .* is 2of3, but has 2 inputs"),
        ({"a.dft": DFT.replace(" B;", " C;")}, "line 3: “C” is used, but is not defined"),
        ({"a.dft": DFT.replace(" B;", " B")}, "line 3: .* does not end in “;”"),
        ({"a.dft": DFT.replace("5e-1", "-1")}, "line 4: “A” has lambda=“-1”"),
        ({"a.dft": DFT.replace("cov=1", "repair=2")}, "line 5: “B” has “repair”=2, which is not modelled"),
        ({"a.dft": DFT.replace("*/", "")}, "line 3: A comment is opened"),
        ({"a.dft": DFT + "B prob=1;"}, "line 6: “B” is defined already"),
        ({"top.fta": FTA}, "top.fta, line 1: It needs “my events.ped” and “Sub.FTA”"),
        ({"my events.ped": PED}, "Give its tree"),
        (OPEN_FTA | {"top.fta": FTA.replace("NULL 4", "NULL 5")}, "The file ends before the 5 nodes"),
        (OPEN_FTA | {"top.fta": FTA.replace("NULL 4", "NULL 3")}, "top.fta, line 11: The tree is complete"),
        (OPEN_FTA | {"top.fta": FTA.replace("B a", "Z a")}, "line 10: “Z a 0” is no node"),
        (OPEN_FTA | {"My Events.ped": PED.replace("0.5", "half")}, "ped, line 3: “wet” has the value “half”"),
    ],
)
def test_a_malformed_file_names_its_line_and_cause(files, words):
    with pytest.raises(StudyError, match=words):
        read(files)


def test_an_event_that_the_database_lacks_is_reported_and_not_taken_as_0():
    reading = read(OPEN_FTA | {"sub.fta": SUB.replace("U b", "U c")})
    assert "sub.fta, line 9: “c” is not in the tree's .ped file" in reading.warnings[-1].message
    with pytest.raises(StudyError, match="“c” has no value"):
        analyze(reading.study)


def test_the_command_finds_companions_only_beside_the_file(tmp_path, capsys):
    (inner := tmp_path / "model").mkdir()
    (inner / "top.fta").write_text(FTA.replace("C:\\models\\Sub.FTA", "../sub.fta"))
    (inner / "MY EVENTS.PED").write_bytes(PED.encode())
    (tmp_path / "sub.fta").write_text(SUB)
    assert main(["analyze", str(inner / "top.fta")]) == 2
    assert "It needs “sub.fta”." in capsys.readouterr().err


@settings(max_examples=300)
@given(
    st.sampled_from(["a.dft", *OPEN_FTA]),
    st.integers(0, 200),
    st.integers(0, 6),
    st.text('"; \n=/*019MOIBT`é\0', max_size=4),
)
def test_a_damaged_file_is_read_or_refused_in_words(name, at, length, put):
    files = {"a.dft": DFT} if name == "a.dft" else dict(OPEN_FTA)
    at %= len(files[name])
    files[name] = files[name][:at] + put + files[name][at + length :]
    try:
        messages = [each.message for each in check(read(files).study)]
    except StudyError as error:
        messages = [str(error)]
    assert all(message.endswith((".", ")", ";")) for message in messages)


def test_a_cold_gate_over_a_dormant_rate_is_read_as_warm_and_says_so():
    reading = read({"a.dft": DFT.replace("WSP", "csp")})
    assert at_hour_1(reading)[0].probability == close(0.1118531, 1e-6)
    assert "is read as a warm spare gate" in reading.warnings[0].message


def test_an_export_reads_back_with_the_gates_that_stand_apart():
    study = document(
        "T 2of3 G H P; G csp A S; H csp B S; P pand C D; F fdep X A; Q seq C B; X prob=0.1;"
        + rates(A=1, B=2, C=0.5, D=3, S=1)
    )
    written = write_galileo(parse_study(study)).content
    assert at_hour_1(read_files([File("a.dft", written)]))[0].probability == close(top(study).probability)
    with pytest.raises(StudyError, match="is dynamic, and Open-PSA has no such gate"):
        write_open_psa(parse_study(study))
    named(study["gates"], "T").update(kind="xor", minimum=None)
    with pytest.raises(StudyError, match="“T” is a XOR gate, which Galileo lacks"):
        write_galileo(parse_study(study))


def test_coverage_is_left_out_with_a_warning():
    reading = read({"a.dft": DFT.replace("cov=1", "cov=0.9 res=0 repl=1 prob=0")})
    assert at_hour_1(reading)[0].probability == close(0.1118531, 1e-6)
    assert "line 5: The coverage and restoration of “B”" in reading.warnings[0].message

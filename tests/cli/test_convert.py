import json

import pytest

from riskapp.cli import main
from tests.studies import CAVE_IN, cave_in

MODEL = """<opsa-mef>
<define-fault-tree name="T"><define-gate name="Top"><basic-event name="A"/></define-gate></define-fault-tree>
<model-data><define-basic-event name="A">{}</define-basic-event></model-data>
</opsa-mef>"""


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: (main(["convert", *map(str, arguments)]), capsys.readouterr().err)


def test_a_study_goes_to_open_psa_and_back(run, tmp_path):
    code, errors = run(CAVE_IN, "--to", "open-psa", "--output", "model.xml")
    assert code == 0
    assert "Warning: Open-PSA has no damages" in errors
    assert run("model.xml", "--to", "study", "--output", "back.json") == (0, "")
    assert json.loads((tmp_path / "back.json").read_bytes()) == cave_in(measures=True)


def test_a_section_can_be_chosen(run):
    _, errors = run(CAVE_IN, "--to", "open-psa", "--section", "Portal", "--output", "model.xml")
    assert "the values of section “Portal”" in errors


def test_an_unfinished_model_is_converted_with_a_warning(run, tmp_path):
    (tmp_path / "model.xml").write_text(MODEL.format(""))
    assert run("model.xml", "--to", "study", "--output", "out.json") == (0, "Warning: Event “A” has no value yet.\n")


@pytest.mark.parametrize("target", ["study", "open-psa"])
def test_bad_input_gives_one_message_and_no_file(run, tmp_path, target):
    (tmp_path / "model.xml").write_text(MODEL.format('<float value="2"/>'))
    message = "riskapp: model.xml, line 3: Event “A” is 2, but a probability must lie between 0 and 1.\n"
    assert run("model.xml", "--to", target, "--output", "out") == (2, message)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(("output", "cause"), [("model.xml", "one of the files"), ("absent/out.json", "No such file")])
def test_an_output_that_cannot_be_written_is_refused(run, tmp_path, output, cause):
    (tmp_path / "model.xml").write_text(MODEL.format(""))
    code, errors = run("model.xml", "--to", "study", "--output", output)
    assert (code, (tmp_path / "model.xml").read_text()) == (2, MODEL.format(""))
    assert cause in errors


def test_analyze_shows_what_the_reader_left_out(capsys, tmp_path):
    (tmp_path / "model.xml").write_text(
        MODEL.format('<float value="0.5"/>').replace("<model-data>", "<x/><model-data>")
    )
    main(["analyze", str(tmp_path / "model.xml"), "--json"])
    (warning,) = json.loads(capsys.readouterr().out)["warnings"]
    assert warning["message"].endswith("model.xml, line 3: The element “x” is left out.")

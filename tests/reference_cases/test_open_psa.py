"""The Open-PSA reference cases, through the command that a user runs."""

import csv

import pytest

from riskapp.engine import analyze, with_value
from riskapp.engine.event_trees import paths_of
from riskapp.formats.files import File
from riskapp.formats.open_psa import write_open_psa
from riskapp.formats.reading import read_files
from tests.formats.open_psa.models import close, figures, needs_scram, scram, scram_figures
from tests.reference import REFERENCE
from tests.reference_cases.cases import analyzed, expected_in, read

pytestmark = pytest.mark.reference

FOLDER = REFERENCE / "open-psa"
CASES = expected_in(FOLDER)
SIX_DIGITS = 1e-5
SLOW_IN_SCRAM = {"FRI-MCR", "LLOCA", "mhtgr"}


@pytest.mark.parametrize("name", CASES)
def test_probabilities_and_sequences(name, capsys):
    case = CASES[name]
    result = analyzed(capsys, *(FOLDER / file for file in case["files"]))
    tops = {tree["top"]: tree["probability"] for tree in result["fault_trees"]}
    if case["fault_trees"]:
        assert tops == close({top: tree["probability"] for top, tree in case["fault_trees"].items()}, SIX_DIGITS)
    sequences = {tree["initiating_event"]: tree["sequences"] for tree in result["event_trees"]}
    assert sequences.keys() == case["event_trees"].keys()
    for start, expected in case["event_trees"].items():
        known = {sequence: value for sequence, value in expected.items() if value is not None}
        assert sequences[start].keys() == expected.keys()
        assert {sequence: sequences[start][sequence] for sequence in known} == close(known, SIX_DIGITS)
    assert all(tree["exact"] for tree in result["fault_trees"] + result["event_trees"])


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case.get("fault_trees")])
def test_cut_sets_and_importance(name, capsys):
    case = CASES[name]
    result = analyzed(capsys, *(FOLDER / file for file in case["files"]), "--cut-sets", "--importance")
    for tree in result["fault_trees"]:
        expected = case["fault_trees"][tree["top"]]
        assert tree["cut_sets"]["count"] == expected["cut_sets"]
        for event, measures in expected.get("importance", {}).items():
            assert {key: tree["importance"][event][key] for key in measures} == close(measures, SIX_DIGITS)


@pytest.mark.parametrize("name", [*CASES, "mhtgr"])
def test_an_export_comes_back_unchanged(name):
    study = study_of(name)
    assert read_files([File("export.xml", write_open_psa(study).content)]).study.to_document() == study.to_document()


@needs_scram
@pytest.mark.parametrize("name", [*CASES, "mhtgr"])
def test_scram_accepts_an_export_and_gives_our_figures(name):
    study = study_of(name)
    content = write_open_psa(study).content
    scram(content, "--validate")
    if name not in SLOW_IN_SCRAM:
        # An identifier cannot hold the dot of a private gate's name.
        ours = {key.replace(".", "-") if isinstance(key, str) else key: value for key, value in figures(study).items()}
        assert scram_figures(content) == close(ours, SIX_DIGITS)


def study_of(name):
    files = ["mhtgr/SGTL-S.xml"] if name == "mhtgr" else CASES[name]["files"]
    return read(*(FOLDER / file for file in files)).study


def table(name):
    with (FOLDER / "sr2ml" / f"{name}.expected.csv").open() as lines:
        return [{key: float(value) for key, value in row.items()} for row in csv.DictReader(lines)]


@pytest.mark.parametrize("name", ["and_withNOT_withNOT_embedded", "cardinality", "component", "iff", "imply"])
def test_truth_tables(name):
    for row in table(f"FTimporter_{name}"):
        study, top = read(FOLDER / "sr2ml" / f"FTimporter_{name}.xml").study, row.pop("TOP")
        for event, state in row.items():
            study = with_value(study, event, state)
        assert [(tree.top, tree.probability) for tree in analyze(study).fault_trees] == [("TOP", top)]


@pytest.mark.parametrize("name", ["ETimporterDefineBranch", "ETimporter_3branches"])
def test_sequence_tables(name):
    """The tables number answers and sequences from 0 in their order, and give -1 to a question that is not asked."""
    (tree,) = read(FOLDER / "sr2ml" / f"{name}.xml").study.event_trees
    paths = list(paths_of(tree, {}))
    sequences = sorted(path.sequence for path in paths)
    rows = [
        {question.name: -1 for question in tree.questions}
        | {fork.question: fork.branches.index(branch) for _, fork, branch in path.steps}
        | {"sequence": sequences.index(path.sequence)}
        for path in paths
    ]
    assert rows == table(name)


def test_the_mhtgr_file_opens_with_its_frequency():
    study = study_of("mhtgr")
    (risk,), (tree,) = study.risks, study.event_trees
    assert (risk.name, risk.likelihood.value, risk.likelihood.unit) == ("SGTL-IE", 0.4, "per_year")
    assert (len(tree.questions), len(tree.forks), len(study.gates), len(study.events)) == (20, 119, 1369, 358)

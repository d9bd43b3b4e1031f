"""The Open-PSA reference cases, through the command that a user runs."""

import csv

import pytest

from riskapp.engine import analyze, with_value
from riskapp.engine.event_trees import paths_of
from tests.reference import REFERENCE
from tests.reference_cases.cases import analyzed, close, expected_in, read

pytestmark = pytest.mark.reference

FOLDER = REFERENCE / "open-psa"
CASES = expected_in(FOLDER)
SIX_DIGITS = 1e-5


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
    study = read(FOLDER / "mhtgr" / "SGTL-S.xml").study
    (risk,), (tree,) = study.risks, study.event_trees
    assert (risk.name, risk.likelihood.value, risk.likelihood.unit) == ("SGTL-IE", 0.4, "per_year")
    assert (len(tree.questions), len(tree.forks), len(study.gates), len(study.events)) == (20, 119, 1369, 358)

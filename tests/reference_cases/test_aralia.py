"""The Aralia industrial fault trees, through the command that a user runs."""

import pytest

from riskapp.formats.files import File
from riskapp.formats.open_psa import write_open_psa
from riskapp.formats.reading import read_files
from tests.formats.open_psa.models import close, needs_scram, scram
from tests.reference import REFERENCE
from tests.reference_cases.cases import analyzed, expected_in, read

pytestmark = pytest.mark.reference

FOLDER = REFERENCE / "aralia"
CASES = expected_in(FOLDER)


def top_of(name, capsys, *flags):
    (tree,) = analyzed(capsys, FOLDER / f"{name}.xml", *flags)["fault_trees"]
    return tree


@pytest.mark.parametrize("name", [name for name in CASES if name != "nus9601"])
def test_probability_and_cut_sets(name, capsys):
    case = CASES[name]
    tree = top_of(name, capsys, "--time-budget", 600, *(["--cut-sets", "--limit", 1] if "cut_sets" in case else []))
    assert (tree["probability"], tree["exact"]) == (close(case["probability"], 1e-9), True)
    if "cut_sets" in case:
        assert (tree["cut_sets"]["count"], tree["cut_sets"]["by_order"]) == (case["cut_sets"], case["by_order"])


def test_a_tree_beyond_its_budget_gives_bounds(capsys):
    tree = top_of("nus9601", capsys, "--time-budget", 3, "--memory-budget", 200)
    low, high = tree["bounds"]
    assert not tree["exact"]
    assert 0 <= low < high <= 1


def test_birnbaum_keeps_its_sign_in_a_tree_with_negations(capsys):
    assert top_of("das9601", capsys, "--importance")["importance"]["e10"]["birnbaum"] == close(
        0.03344087505739866, 1e-9
    )


@needs_scram
@pytest.mark.parametrize("name", CASES)
def test_an_export_is_valid_and_comes_back_unchanged(name):
    study = read(FOLDER / f"{name}.xml").study
    content = write_open_psa(study).content
    scram(content, "--validate")
    assert read_files([File("export.xml", content)]).study.to_document() == study.to_document()

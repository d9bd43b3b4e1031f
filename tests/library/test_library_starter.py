import pytest

from riskapp.engine import analyze
from riskapp.engine.study.parsing import parse_study
from riskapp.examples import library_files
from riskapp.formats.files import File
from riskapp.formats.libraries import read_library
from tests.library.libraries import take

STARTER = read_library(File("starter.json", library_files()["starter"]))


@pytest.mark.parametrize(
    "entry", [each for each in STARTER.entries if each.kind == "failure_type"], ids=lambda entry: entry.name
)
def test_a_starter_tree_has_seven_branches_and_claims_only_the_papers_values(entry):
    fragment = entry.versions[-1].fragment
    assert len(next(gate for gate in fragment.gates if gate.name == fragment.top).inputs) == 7
    assert 25 <= len(fragment.events) <= 40
    inputs = fragment.study().inputs
    assert all(each.suggestion.has_range for each in inputs)
    cited = {each.value: each.source for each in inputs if not each.illustrative}
    assert cited.keys() == ({0.001, 0.1} if entry.name == "cave_in" else set())
    assert all("Šejnoha" in source for source in cited.values())
    assert all(tree.illustrative for tree in fragment.event_trees)


def test_the_whole_starter_library_runs_in_one_project_and_says_what_is_illustrative(team):
    owner = team.owner
    alignment = {"tubes": [{"name": "t"}], "sections": [{"name": "S", "tube": "t", "start": 0, "end": 1000}]}
    owner.open({"format": "riskapp-study", "version": 1, **alignment})
    for entry in owner.rows("/library-entries/?kind=failure_type"):
        take(owner, entry["id"], new_risk=True)
    study = parse_study(owner.get("study/"))
    result = analyze(study)
    assert sum(event.name.startswith("fault_zone") for event in study.events) == 1
    assert [row.expected_loss > 0 for row in result.risk.risks] == [True] * 5
    assert result.inputs.illustrative == result.inputs.total - 2
    assert result.inputs.outside_range == 0

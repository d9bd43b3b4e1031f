"""The register travels in attributes, and what other tools will miss of it is reported."""

from riskapp.engine import check, parse_study
from riskapp.formats.open_psa import write_open_psa
from tests.formats.open_psa.models import read
from tests.studies import cave_in, risk


def managed():
    document = cave_in()
    (first,) = document["risks"]
    first["consequence"]["environment"] = 2
    first |= {"likelihood_after": {"kind": "fault_tree", "top": "design"}, "extra": {"Úsek": "A\nB"}, "tags": ["x"]}
    occurred = {"status": "occurred", "occurrences": [{"on": "2026-03-04", "cost": 5}], "review_date": "2026-05-06"}
    accepted = {"response": "accept", "acceptance": {"by": "The client", "reason": "Insured"}}
    far = risk("R 2", count=0.1, damage={"repair": 5}, chainage={"start": 900, "end": 950}, **occurred, **accepted)
    return parse_study(
        document
        | {
            "risks": [first, far],
            "extra_columns": [{"name": "Úsek"}],
            "actions": [{"name": "A1", "risk": "R 2", "due": "2026-01-02"}],
            "triggers": [{"name": "T1", "risk": "R 2", "watches": "level", "threshold": 3}],
            "elements": [{"name": "Fan"}],
            "failure_modes": [{"name": "F1", "element": "Fan", "risk": "R 2", "event": "D"}],
        }
    )


def test_every_field_and_collection_of_the_register_comes_back():
    export = write_open_psa(managed())
    assert read(export.content).study.to_document() == managed().to_document()
    told = "\n".join(warning.message for warning in export.warnings)
    for loss in ("“R1” as before measures", "“R 2” as live", "“actions”", "“failure modes”"):
        assert loss in told


def test_one_sections_export_leaves_out_a_risk_that_lies_elsewhere_and_what_hangs_on_it():
    portal = read(write_open_psa(managed(), section="Portal").content).study
    assert [row.name for row in portal.risks] == ["R1"]
    assert (portal.actions, portal.triggers, portal.failure_modes[0].risk) == ((), (), None)
    assert [problem for problem in check(portal) if problem.severity != "warning"] == []

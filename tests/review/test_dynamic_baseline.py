from riskapp.cli import main
from tests.dynamic.test_operation import road, route
from tests.dynamic.trees import document, rates
from tests.review.projects import joined
from tests.studies import named, risk


def test_a_baseline_with_an_estimate_a_mission_and_a_route_is_reported_and_verified(team, issue, tmp_path):
    study = document("T csp A B; U or C;" + rates(A=1, B=1, C=1)) | road(route("Ours", "tunnel"))
    named(study["events"], "B")["value"] = {"kind": "weibull", "scale": 1, "shape": 2}
    study["missions"] = [{"name": "M", "phases": [{"name": "P", "duration": 1, "top": "U"}]}]
    study["risks"] = [risk(top="T", damage={"repair": 1000})]
    owner = joined(team, study)
    path = issue(owner)["at"]
    assert owner.call("GET", f"{path}report/").content.startswith(b"%PDF")
    (archive := tmp_path / "baseline.zip").write_bytes(owner.call("GET", f"{path}archive/").content)
    assert main(["verify", str(archive)]) == 0

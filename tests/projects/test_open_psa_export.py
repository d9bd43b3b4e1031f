import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from lxml import etree

from tests.studies import cave_in, conditions, document, gate


def ground(response):
    (value,) = etree.fromstring(response.content).xpath("//define-parameter[@name='unfavourable_ground']/float/@value")
    return float(value)


def test_the_export_is_an_attachment_that_imports_as_the_same_study(team):
    response = team.reviewer.call("GET", "open-psa/", headers={"Accept": "application/xml"})
    assert response["Content-Type"] == "application/xml"
    assert response["Content-Disposition"] == 'attachment; filename="cave-in-example.xml"'
    upload = {"files": SimpleUploadedFile("model.xml", response.content)}
    copy = team.owner.client.post("/api/v1/projects/import/", upload).json()["project"]["id"]
    assert team.owner.get(f"/projects/{copy}/study/") == cave_in()


@pytest.mark.parametrize(("query", "value"), [("", 0.03), ("?section=", 0.03), ("?section=Fault+zone", 0.06)])
def test_the_export_has_the_base_values_or_a_sections(team, query, value):
    assert ground(team.owner.call("GET", f"open-psa/{query}")) == value


def test_the_report_names_what_the_format_cannot_hold(team):
    problems = team.owner.get("open-psa/report/?section=Portal")["problems"]
    assert {problem["severity"] for problem in problems} == {"warning"}
    text = " ".join(problem["message"] for problem in problems)
    assert "the values of section “Portal”" in text
    assert "Open-PSA has no damages" in text


def test_a_plain_fault_tree_loses_nothing(team):
    team.owner.open(document(events=conditions(a=0.1, b=0.2), gates=[gate("top", "or", "a", "b")]))
    assert team.owner.get("open-psa/report/") == {"problems": []}


@pytest.mark.parametrize("route", ["open-psa/", "open-psa/report/"])
def test_an_unknown_section_and_a_half_made_gate_are_refused_by_name(team, route):
    assert "no section “Shaft”" in team.owner.expect(400, "GET", f"{route}?section=Shaft")["message"]
    team.owner.expect(201, "POST", "gates/", {"name": "empty", "kind": "or"})
    assert "“empty”" in team.owner.expect(400, "GET", route)["message"]

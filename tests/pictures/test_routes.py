import re
from urllib.parse import unquote

import pytest

from tests.pictures.reading import page_texts
from tests.studies import conditions, document, event_tree, fork, gate

FAULT_TREE = "pictures/fault-tree/?top=cave_in"
EVENT_TREE = "pictures/event-tree/?event_tree=cave_in_outcomes"


def text_of(caller, path):
    response = caller.call("GET", f"{path}&type=pdf")
    assert response.status_code == 200, response.content
    return " ".join(page_texts(response.content))


@pytest.mark.parametrize(("path", "name"), [(FAULT_TREE, "cave_in"), (EVENT_TREE, "cave_in_outcomes")])
@pytest.mark.parametrize(
    ("suffix", "content_type", "start"),
    [("svg", "image/svg+xml", b"<svg"), ("png", "image/png", b"\x89PNG"), ("pdf", "application/pdf", b"%PDF")],
)
def test_a_tree_comes_as_an_attachment_of_the_type_asked_for(team, path, name, suffix, content_type, start):
    response = team.reviewer.call("GET", f"{path}&type={suffix}&section=", headers={"Accept": content_type})
    assert response.content.startswith(start)
    assert response["Content-Type"] == content_type
    assert response["Content-Disposition"] == f'attachment; filename="cave-in-example-{name}.{suffix}"'


def test_the_title_block_names_the_project_tree_section_and_revision(team):
    revision = team.owner.get("")["latest_revision"]
    assert (
        f"Project Cave-in example Fault tree Cave-in collapse (cave_in) Section Portal Revision {revision} Date 2"
        in text_of(team.owner, f"{FAULT_TREE}&section=Portal")
    )


def test_the_figures_of_a_fault_tree_are_those_of_the_section(team):
    # 0.03 × 0.001, and at the portal 0.15 × 0.001.
    assert "3e-5 per m" in text_of(team.owner, "pictures/fault-tree/?top=ground")
    assert "1.5e-4 per m" in text_of(team.owner, "pictures/fault-tree/?top=ground&section=Portal")


def test_a_picture_says_so_only_if_it_rests_on_illustrative_inputs(team):
    assert "illustrative" not in text_of(team.owner, "pictures/fault-tree/?top=ground")
    assert "illustrative" in text_of(team.owner, "pictures/fault-tree/?top=ground&section=Portal")


def test_the_table_of_outcomes_adds_to_the_worked_cases_risk(team):
    text = text_of(team.owner, EVENT_TREE)
    assert "175 2,000,000 300,000 1,750,000 500,000 1,000,000 250,000 5,800,000 – 1.25 " in text
    assert "Sum 1 2,447,730" in text
    assert "Risk is for Cave-in collapse (R1)" in text


def test_an_unfinished_fault_tree_has_the_figures_that_exist(team):
    gates = [gate("top", "or", "done", "empty"), gate("done", "and", "a", "b"), gate("empty", "or")]
    team.owner.open(document(events=conditions(a=0.9999, b=1e-18), gates=gates))
    words = text_of(team.owner, "pictures/fault-tree/?top=top").partition(" Project")[0].split()
    assert sorted(word for word in words if word[0].isdigit()) == ["0.9999", "1e-18", "1e-18"]
    assert "no inputs yet" in " ".join(words)
    assert "unfinished," in words


def test_an_unfinished_event_tree_has_the_figures_that_exist(team):
    first = fork("first", yes={"probability": 0.25, "next": "second"}, no={"rest": True})
    second = fork("second", fails={"top": "empty"}, works={"rest": True})
    team.owner.open(document(gates=[gate("empty", "or")], event_trees=[event_tree("tree", first, second)]))
    text = text_of(team.owner, "pictures/event-tree/?event_tree=tree")
    assert re.findall(r"0\.\d+", text) == ["0.75", "0.25", "0.75"]
    assert "unfinished" in text
    assert "Sum" not in text


def test_the_rest_of_a_tiny_probability_is_not_shown_as_certain(team):
    team.owner.open(
        document(event_trees=[event_tree("tree", fork("f", yes={"probability": 1e-18}, no={"rest": True}))])
    )
    text = text_of(team.owner, "pictures/event-tree/?event_tree=tree")
    assert text.count("1e-18") == text.count("≈ 1") == 2  # On the branch and in the table.


def test_a_png_past_its_limit_is_refused_in_favour_of_the_other_types(team):
    events = conditions(**{f"e{number}": 0.1 for number in range(1000)})
    team.owner.open(document(events=events, gates=[gate("top", "or", *(each["name"] for each in events))]))
    assert (
        "1,000 boxes. Export it as SVG"
        in team.owner.expect(400, "GET", "pictures/fault-tree/?top=top&type=png")["message"]
    )


def test_a_file_name_is_safe_and_short_whatever_the_names(team):
    team.owner.open(document(name='../"a";' + "隧" * 190, events=[{"name": "道" * 200}]))
    response = team.owner.call("GET", "pictures/fault-tree/?top=" + "%E9%81%93" * 200)
    assert unquote(response["Content-Disposition"]) == f"attachment; filename*=utf-8''a{'隧' * 24}-{'道' * 26}.svg"


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("pictures/fault-tree/", "top"),
        ("pictures/fault-tree/?top=nothing", "“nothing”"),
        ("pictures/event-tree/?event_tree=cave_in", "“cave_in”"),
        (f"{FAULT_TREE}&section=nowhere", "“nowhere”"),
        (f"{EVENT_TREE}&risk=r9", "“r9”"),
        (f"{FAULT_TREE}&type=gif", "type"),
        (f"{FAULT_TREE}&paper=a0", "paper"),
        (f"{FAULT_TREE}&risk=R1", "risk"),
    ],
)
def test_a_bad_request_is_told_why(team, path, words):
    assert words in team.owner.expect(400, "GET", path)["message"].lower()

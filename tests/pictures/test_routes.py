from urllib.parse import unquote

import pytest

from tests.pictures.reading import page_texts
from tests.studies import document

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
        (f"{FAULT_TREE}&type=gif", "type"),
        (f"{FAULT_TREE}&paper=a0", "paper"),
        (f"{FAULT_TREE}&risk=R1", "risk"),
    ],
)
def test_a_bad_request_is_told_why(team, path, words):
    assert words in team.owner.expect(400, "GET", path)["message"].lower()

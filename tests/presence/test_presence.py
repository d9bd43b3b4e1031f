from datetime import timedelta

import pytest
from django.db import connection
from django.db.models import F
from django.test.utils import CaptureQueriesContext

from riskapp.presence.models import Tab
from tests.studies import cave_in


def here(caller, tab="a", place="fault-tree:12", item=None):
    return caller.expect(200, "PUT", "presence/", {"tab": tab, "place": place, "item": item})["present"]


def let_pass(seconds):
    Tab.objects.update(seen_at=F("seen_at") - timedelta(seconds=seconds))


def test_each_sees_the_others_and_nothing_is_recorded(team):
    before = team.owner.get("")
    assert here(team.reviewer) == here(team.reviewer, item="G") == []
    seen = {"tab": "a", "user": team.reviewer.user.pk, "name": "Reviewer", "place": "fault-tree:12", "item": "G"}
    assert here(team.owner) == [seen]
    assert [tab["name"] for tab in here(team.owner, tab="b")] == ["Reviewer", "Owner"]
    assert team.owner.get("") == before
    team.outsider.open(cave_in())
    assert here(team.outsider) == []


def test_a_tab_stays_while_it_speaks_and_goes_when_it_is_silent(team):
    for _ in range(4):
        here(team.editor)
        let_pass(4)
        assert len(here(team.owner)) == 1
    let_pass(7)
    assert here(team.owner) == []


def test_only_its_own_user_takes_a_tab_away(team):
    here(team.editor)
    team.reviewer.expect(204, "DELETE", "presence/?tab=a")
    assert len(here(team.owner)) == 1
    team.editor.expect(204, "DELETE", "presence/?tab=a")
    assert here(team.owner) == []


def test_a_tab_that_has_just_said_the_same_is_not_written_again(team):
    here(team.editor)
    with CaptureQueriesContext(connection) as queries:
        here(team.editor)
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}


def test_a_user_keeps_only_the_newest_twenty_tabs(team):
    for number in range(25):
        here(team.editor, tab=str(number))
    assert [int(tab["tab"]) for tab in here(team.owner)] == list(range(5, 25))


@pytest.mark.parametrize("more", [{"tab": ""}, {"tab": "a" * 65}, {"place": "a\x00"}, {"item": "a" * 501}, {"item": 1}])
def test_faulty_whereabouts_are_refused(team, more):
    team.editor.expect(400, "PUT", "presence/", {"tab": "a", "place": "register"} | more)


@pytest.mark.parametrize("query", ["", "?tab=%00"])
def test_leaving_needs_a_tab(team, query):
    team.editor.expect(400, "DELETE", f"presence/{query}")

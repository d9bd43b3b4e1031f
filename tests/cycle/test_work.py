"""My work, overdue actions and occurrences."""

from tests.cycle.risks import counted, judged, queries_of, revise, trigger
from tests.edits import create
from tests.studies import cave_in

ME = "reviewer@example.org"


def assign(caller):
    caller.edit(
        create("risks", name="undated", owner=ME, **judged(5, 5)),
        create("risks", name="today", owner=" Reviewer@Example.org", review_date="2020-06-15"),
        create("risks", name="late", label="Inflow", owner=ME, review_date="2020-06-14"),
        create("risks", name="closed", owner=ME, status="closed", review_date="2020-01-01"),
        create("risks", name="another's", owner="editor@example.org", **judged(5, 5)),
        create("actions", name="soon", risk="R1", owner=ME, due="9000-01-01"),
        create("actions", name="late", risk="late", owner=ME, due="2020-06-14"),
        create("actions", name="done", risk="R1", owner=ME, due="2020-01-01", status="done"),
        create("actions", name="undated", risk="R1"),
        trigger("level", 4),
    )


def names(rows):
    return [row["name"] for row in rows]


def test_my_work_lists_what_is_mine_with_the_most_urgent_first(team):
    assign(team.editor)
    work = team.reviewer.get("/my-work/?today=2020-06-15")
    assert names(work["risks"]) == ["late", "today", "undated"]
    assert [row["overdue"] for row in work["risks"] + work["actions"]] == [True, False, False, True, False]
    late = work["actions"][0]
    assert (late["risk_label"], late["project_name"], late["can_edit"]) == ("Inflow", "Cave-in example", False)
    assert [flag["risk"] for flag in work["flags"]] == ["undated"]
    assert work["counts"] == {"risks": 3, "overdue_risks": 1, "actions": 2, "overdue_actions": 1, "flags": 1}
    assert names(team.reviewer.get("/my-work/?limit=1&offset=1")["risks"]) == ["today"]
    assert "2020-02-30" in team.reviewer.expect(400, "GET", "/my-work/?today=2020-02-30")["message"]


def test_my_work_spans_the_projects_that_i_may_read_in_the_same_number_of_queries(team):
    assign(team.editor)
    for_one = queries_of(lambda: team.reviewer.get("/my-work/"))
    for role, archived in (("editor", False), ("expert", False), ("insurer", False), (None, False), ("editor", True)):
        team.outsider.open(cave_in())
        assign(team.outsider)
        if role:
            team.outsider.expect(201, "POST", "members/", {"email": ME, "role": role})
        team.outsider.expect(200, "PATCH", "", {"revision": 1, "archived": archived})
    work = team.reviewer.get("/my-work/")
    assert [len(work[part]) for part in ("risks", "actions", "flags")] == [6, 4, 2]
    assert len(queries_of(lambda: team.reviewer.get("/my-work/"))) == len(for_one)


def test_actions_are_filtered_by_owner_and_by_being_overdue(team):
    assign(team.editor)
    assert names(team.reviewer.rows("actions/?overdue=true")) == ["late"]
    assert names(team.reviewer.rows("actions/?overdue=false")) == ["soon", "done", "undated"]
    assert names(team.reviewer.rows(f"actions/?status=open&owner={ME.upper()}")) == ["soon", "late"]


def test_occurrences_are_listed_beside_their_assessment_and_added_up(team):
    twice = [{"on": "2020-01-05", "cost": "1.5k", "delay_days": 3}, {"on": "2020-03-01", "cost": 250}]
    team.editor.edit(
        create("risks", name="R2", occurrences=twice, **counted(2, repair=900, delay_days=4)),
        create("risks", name="R3", **judged(2, 3)),
    )
    revise(team.editor, "R3", status="occurred", occurrences=[{"on": "2020-02-01", "delay_days": 10}])
    found = team.reviewer.get("occurrences/")
    last, judged_one, _ = listed = found.pop("occurrences")
    assert [each["on"] for each in listed] == ["2020-03-01", "2020-02-01", "2020-01-05"]
    assert (last["assessed"]["magnitudes"]["cost"], judged_one["assessed"]["classes"]) == (900, {"cost": 3})
    assert found == {"cost": 1750, "delay_days": 13, "without_cost": 1, "without_delay": 1}

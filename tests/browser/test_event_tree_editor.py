import re

import pytest
from playwright.sync_api import expect

from tests.browser.event_tree import EventTree
from tests.studies import conditions, document, event_tree, fork, gate, risk

PEOPLE = "Harms people? Yes"


@pytest.fixture
def tree(page, cave_in):
    opened = EventTree(page, cave_in)
    opened.totals("risk", "2,447,730")
    return opened


def forks(api, project):
    return {
        each["name"]: each["branches"] for each in api.send_json("GET", f"{project}study/")["event_trees"][0]["forks"]
    }


def test_editor_builds_an_event_tree_by_keyboard_alone(page, api, empty):
    page.goto(f"/{empty}overview")
    tree = EventTree.new(page, "After flooding")
    tree.enter("q", "Pumps fail? = 20 %")
    tree.enter("q", "Crew trapped?")
    expect(tree.selection).to_contain_text("?")
    expect(tree.panel.get_by_role("tab", name="Problems 1")).to_be_visible()
    tree.enter("0", ",1")
    tree.shows("probability", "0.02", "0.18", "0.08", "0.72")

    tree.press("Alt+ArrowLeft")
    expect(tree.questions).to_have_text(["Crew trapped?", "Pumps fail?"])
    tree.shows("probability", "0.02", "0.08", "0.18", "0.72")
    tree.press("Alt+ArrowRight", "ArrowDown", "ArrowDown", "ArrowDown", "v")
    expect(page.get_by_text("This fork stands at 2 places, and all change.")).to_be_visible()
    page.keyboard.type("0.5")
    tree.press("Shift+Enter")
    tree.shows("probability", "0.02", "0.18", "0.4", "0.4")
    tree.press("Alt+ArrowLeft")
    expect(page.get_by_text("its branches or their probabilities depend on the answer before it")).to_be_visible()
    tree.press("u", "Enter")
    tree.shows("probability", "0.02", "0.18", "0.08", "0.72")

    tree.press("ArrowLeft", "e")
    tree.shows("probability", "0.02", "0.18", "0.8")
    tree.press("ArrowUp", "d")
    page.keyboard.type("2M")
    tree.press("Enter", "Escape")
    tree.shows("damage", "2,000,000", "2,000,000", "0")
    expect(tree.grid).to_be_focused()
    tree.press("End", "ArrowRight", "ArrowRight", "5")
    page.keyboard.type("00k")
    tree.press("ArrowUp", "Enter")
    tree.shows("damage", "2,500,000", "2,000,000", "0")
    tree.totals("damage", "410,000")

    tree.press("Home", "ArrowRight")
    tree.enter("b", "Partly = 0.3")
    tree.shows("probability", "0.02", "0.18", "0.03", "0.27", "0.5")
    tree.enter("F2", "One of two")
    expect(tree.branch("Pumps fail? One of two")).to_be_visible()
    tree.press("Delete", "ArrowUp", "ArrowRight", "Delete", "Enter")
    tree.shows("damage", "2,000,000", "0")
    tree.press("Control+z")
    tree.totals("damage", "410,000")
    assert list(forks(api, empty)) == ["pumps_fail", "crew_trapped"]


def test_editor_takes_fault_trees_sets_house_events_and_leads_into_another_tree(page, api):
    events = [*conditions(pump=0.1), {"name": "flooded_sump", "kind": "house", "value": 0}]
    after = event_tree("rescue", fork("f", slow={"probability": 0.25}, quick={"rest": True}))
    study = document(
        events=events, gates=[gate("no_drainage", "or", "pump", "flooded_sump")], event_trees=[event_tree("E"), after]
    )
    tree = EventTree(page, api.open(study), "E")
    tree.enter("q", "Inrush? = 0.5")
    tree.enter("q", "Drained?")
    tree.press("v")
    page.keyboard.type("not no_dr")
    tree.press("ArrowDown", "Enter")
    tree.shows("probability", "0.45", "0.05", "0.45", "0.05")

    tree.press("ArrowLeft")
    tree.panel.get_by_placeholder("Set a house event").click()
    page.get_by_role("option", name="flooded_sump").click()
    tree.shows("probability", "0", "0.5", "0.45", "0.05")
    tree.select("Inrush? No")
    tree.press("l", "Enter")
    tree.shows("probability", "0", "0.5", "0.125", "0.375")

    tree.press("Home")
    tree.fill({"Name": "inrush"})
    expect(page).to_have_url(re.compile("name=inrush$"))
    tree.press("ArrowRight", "ArrowRight", "j")
    expect(page.get_by_role("heading", name="no_drainage", level=1)).to_be_visible()


def test_editors_of_different_branches_both_land_and_see_each_other(tree, colleague, api, cave_in):
    theirs = EventTree(colleague(cave_in), cave_in)
    theirs.select(PEOPLE, 1)
    expect(tree.branch(PEOPLE).nth(1).get_by_role("img", name="Test Colleague is here")).to_be_visible()
    tree.page.context.set_offline(True)
    tree.select(PEOPLE, 0)
    tree.enter("v", "0.3")
    theirs.enter("v", "0.1")
    theirs.enter("F2", "Some")
    theirs.saved()
    tree.page.context.set_offline(False)
    for each in (tree, theirs):
        expect(each.branch(PEOPLE).first.locator(".branch-odds")).to_have_text("0.3")
        expect(each.branch("Harms people? Some").locator(".branch-odds")).to_have_text("0.1")
    stored = forks(api, cave_in)
    assert [stored[name][0]["probability"] for name in ("people_at_surface", "people_underground")] == [0.3, 0.1]


def test_editors_who_add_a_question_at_one_place_choose_between_them(tree, colleague, cave_in):
    theirs = EventTree(colleague(cave_in), cave_in)
    tree.page.context.set_offline(True)
    tree.enter("q", "At night? = 0.5")
    theirs.enter("q", "In winter? = 0.25")
    theirs.saved()
    tree.page.context.set_offline(False)
    tree.page.get_by_role("dialog").get_by_role("button", name="Keep theirs").click()
    tree.page.get_by_role("status").filter(has_text="1 fork that no path reaches").get_by_role("button").click()
    expect(tree.panel.get_by_role("tab", name="Problems", exact=True)).to_be_visible()
    expect(tree.branch("In winter? Yes").first).to_be_visible()
    tree.totals("risk", "2,447,730")


def test_editor_keeps_a_refused_damage_in_its_field_and_has_a_link_to_the_branch(tree, page):
    tree.select(PEOPLE, 1)
    expect(page).to_have_url(re.compile("path=no%60yes"))
    page.reload()
    expect(tree.branch(PEOPLE).nth(1)).to_have_attribute("aria-selected", "true")
    tree.fill({"Repair": "-5"})
    expect(tree.panel.get_by_role("alert")).to_contain_text("Not saved")
    expect(tree.panel.get_by_label("Repair, EUR", exact=True).first).to_have_value("-5")
    tree.fill({"Repair": "1M"})
    expect(tree.selection).to_contain_text("Repair 1M")
    expect(tree.panel.get_by_role("alert")).to_have_count(0)


def test_editor_leads_from_a_problem_to_its_branch_and_restores_from_the_history(tree):
    tree.select(PEOPLE, 1)
    tree.press("v", "Backspace", "Enter", "Home")
    tree.totals("risk", "–")
    tree.panel.get_by_role("tab", name="Problems 1").click()
    tree.panel.get_by_role("link", name="no probability yet").click()
    expect(tree.branch(PEOPLE).nth(1)).to_have_attribute("aria-selected", "true")
    tree.panel.get_by_role("tab", name="History").click()
    tree.panel.get_by_role("button", name="Restore").click()
    tree.totals("risk", "2,447,730")


def test_editor_lets_a_reviewer_comment_and_export_but_not_edit(tree, colleague, cave_in):
    reviewer = colleague(cave_in, "reviewer")
    reviewer.route("**/members/?*", lambda _: None)  # They never arrive, and a comment does not wait for them.
    theirs = EventTree(reviewer, cave_in)
    theirs.select(PEOPLE)
    theirs.press("e", "5", "q")
    expect(theirs.panel.get_by_label("Probability", exact=True).first).to_be_disabled()
    expect(theirs.page.get_by_role("button", name="Add a question")).to_have_count(0)
    theirs.press("m")
    theirs.page.keyboard.type("On whose word?")
    theirs.panel.get_by_role("button", name="Comment", exact=True).click()
    tree.panel.get_by_role("tab", name="Comments 1").click()
    expect(tree.panel.get_by_role("article")).to_contain_text(PEOPLE)
    expect(tree.branch(PEOPLE).first).to_contain_text("Has open comments")
    theirs.page.get_by_role("button", name="Export").click()
    with theirs.page.expect_download() as download:
        theirs.page.get_by_role("menuitem", name="SVG picture").click()
    assert download.value.suggested_filename.endswith("cave_in_outcomes.svg")


def test_editor_keeps_only_the_rows_in_view_of_a_tree_with_thousands_of_paths(page, api):
    onward = [{"next": f"f{n + 1}"} for n in range(10)] + [{}]
    chain = [fork(f"f{n}", yes={"probability": 0.5} | to, no={"rest": True} | to) for n, to in enumerate(onward)]
    tree = EventTree(
        page, api.open(document(event_trees=[event_tree("E", *chain)], risks=[risk("R", count=1, event_tree="E")])), "E"
    )
    expect(page.get_by_text("2,048 outcomes")).to_be_visible()
    tree.press("ArrowRight", "ArrowDown", "End")
    expect(tree.selection).to_be_in_viewport()
    expect(tree.selection).to_have_text("4.88e-4")
    expect(tree.selection.locator("..")).to_have_attribute("aria-rowindex", "1026")
    assert tree.grid.get_by_role("row").count() < 60


def test_editor_saves_a_field_before_the_key_that_follows_leaving_it(page, cave_in):
    tree = EventTree(page, cave_in)
    tree.select("Reaches the surface? No")
    tree.panel.get_by_label(re.compile("^Repair")).fill("700k")
    page.context.set_offline(True)  # So that the picture has only the pending edits to go by.
    tree.grid.evaluate(
        """async (grid) => {
            grid.focus();
            await Promise.resolve();
            grid.dispatchEvent(new KeyboardEvent("keydown", { key: "e", bubbles: true }));
        }"""
    )
    expect(tree.save_state).to_have_text("Offline: 2 edits waiting")
    expect(tree.grid.locator("tbody [data-measure=probability]")).to_have_count(13)

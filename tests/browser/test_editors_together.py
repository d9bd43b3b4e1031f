"""Two people in one fault tree. Going offline is how a test makes two edits cross."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.fault_tree import FaultTree, flooding, stored
from tests.servers import ACCOUNT


@pytest.fixture
def project(api):
    return api.open(flooding())


@pytest.fixture
def mine(page, project):
    return FaultTree(page, project)


@pytest.fixture
def theirs(colleague, project):
    return FaultTree(colleague(project), project)


def offline(tree, state=True):
    tree.page.context.set_offline(state)
    if state:
        expect(tree.save_state).to_contain_text("Offline")


def test_editors_merge_see_each_other_and_undo_only_their_own(mine, theirs, api, project):
    theirs.select("power")
    expect(mine.node("power").get_by_role("img", name="Test Colleague is here")).to_be_visible()
    offline(mine)
    mine.enter("e", "storm = 0.5")
    mine.select("power")
    mine.enter("F2", "No power")
    theirs.enter("v", "0.5")
    theirs.enter("e", "Burst main = 0.5")
    theirs.saved()
    offline(mine, False)
    for tree in (mine, theirs):
        tree.shows("flooding", "0.878")  # 1 − 0.98 × 0.5³
        tree.shows("No power", "0.5")

    mine.press("Control+z", "Control+z")
    theirs.shows("flooding", "0.755")
    assert stored(api, project).items() >= {"flooding": ["or", "pumps", "power", "burst_main"], "power": 0.5}.items()
    assert "storm" not in stored(api, project)


@pytest.mark.parametrize(("choice", "value"), [("Use mine", "0.4"), ("Keep theirs", "0.6")])
def test_editor_shows_both_values_of_a_conflict_and_lets_the_later_one_choose(mine, theirs, choice, value):
    mine.select("power")
    mine.press("v")
    mine.page.keyboard.type("0.4")
    theirs.select("power")
    theirs.enter("v", "0.6")
    mine.shows("power", "0.6")  # Their value arrives while mine is being typed.
    mine.press("Enter")
    dialog = mine.page.get_by_role("dialog", name="Someone else changed this")
    expect(dialog).to_contain_text("Test Colleague")
    expect(dialog.get_by_role("row").last.get_by_role("cell")).to_have_text(["Value", "0.6", "0.4"])
    dialog.get_by_role("button", name=choice).click()
    mine.saved()
    for tree in (mine, theirs):
        tree.shows("power", value)
    mine.press("Control+z")
    mine.shows("power", "0.6")


def test_editor_asks_before_deleting_what_another_changed_and_tells_of_an_edit_to_what_they_deleted(mine, theirs):
    offline(mine)
    mine.select("power")
    mine.press("Delete")
    mine.select("pump_a")
    mine.enter("v", "0.9")
    theirs.select("power")
    theirs.enter("v", "0.5")
    theirs.select("pump_a")
    theirs.press("Delete")
    theirs.saved()
    offline(mine, False)
    expect(mine.page.get_by_role("button", name="Delete it anyway")).to_be_visible()
    mine.page.get_by_role("button", name="Keep theirs").click()
    expect(mine.page.get_by_role("alert")).to_contain_text(re.compile("Not saved.*pump_a.*deleted by Test Colleague"))
    mine.shows("flooding", "0.6")  # 1 − 0.8 × 0.5


def test_editors_cannot_make_a_loop_between_them(mine, theirs, api, project):
    theirs.enter("g", "drains")
    expect(mine.node("drains")).to_be_visible()
    offline(mine)
    mine.select("pumps")
    mine.enter("e", "drains")
    theirs.enter("e", "pumps")
    theirs.saved()
    offline(mine, False)
    expect(mine.page.get_by_role("alert")).to_contain_text("loop")
    mine.saved()
    assert stored(api, project).items() >= {"pumps": ["and", "pump_a", "pump_b"], "drains": ["or", "pumps"]}.items()
    expect(mine.node("drains")).to_have_count(1)


def test_editor_sends_again_after_a_lost_answer_and_a_reload_and_applies_once(mine, page, api, project):
    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page.route("**/edits/", lose_the_answer)
    mine.enter("e", "storm")
    mine.enter("v", "0.5")
    expect(mine.save_state).to_have_text("Offline: 2 edits waiting")
    assert stored(api, project)["storm"] is None
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    expect(mine.save_state).to_have_text("Offline: 2 edits waiting")
    expect(mine.node("storm")).to_have_count(1)
    page.unroute_all(behavior="ignoreErrors")
    mine.shows("flooding", "0.657")
    changes = api.send_json("GET", f"{project}changes/?search=storm")["results"]
    assert [change["action"] for change in changes] == ["create", "update"]


def test_editor_keeps_edits_through_an_expired_login(mine, page, api, project):
    offline(mine)
    mine.enter("e", "storm = 0.5")
    page.context.clear_cookies(name="riskapp_session")
    offline(mine, False)
    dialog = page.get_by_role("dialog", name="Sign in again")
    dialog.get_by_label("Password", exact=True).fill(ACCOUNT["password"])
    assert "storm" not in stored(api, project)
    page.keyboard.press("Enter")
    mine.shows("flooding", "0.657")
    mine.saved()


def test_a_page_opened_after_the_login_expired_appears_once_it_is_renewed(mine, page):
    page.route("**/changes/*", lambda route: route.abort())  # So that the page's own read meets the refusal first.
    page.context.clear_cookies(name="riskapp_session")
    page.evaluate("document.querySelector('nav a[href$=register]').click()")
    page.get_by_role("dialog", name="Sign in again").get_by_label("Password", exact=True).fill(ACCOUNT["password"])
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Register", level=1)).to_be_visible()


def test_editor_lets_a_reviewer_read_and_comment_but_not_edit(mine, colleague, api, project):
    reviewer = FaultTree(colleague(project, "reviewer", "Test Reviewer"), project)
    reviewer.shows("flooding", "0.314")
    before = stored(api, project)
    reviewer.select("power")
    reviewer.press("Delete", "o", "Control+x")
    expect(reviewer.panel.get_by_label("Name")).not_to_be_editable()
    expect(reviewer.save_state).to_have_text("Read-only")
    reviewer.press("m")
    reviewer.panel.get_by_label("New comment").fill("Where is 0.3 from?")
    reviewer.press("Control+Enter")

    expect(mine.node("power").get_by_text("Has open comments")).to_be_attached()
    mine.select("power")
    mine.page.get_by_role("tab", name="Comments 1").click()
    mine.panel.get_by_label("Reply").fill("The outage log.")
    mine.panel.get_by_role("button", name="Reply").click()
    mine.panel.get_by_role("button", name="Resolve").click()
    thread = reviewer.panel.get_by_role("article")
    expect(thread).to_contain_text("The outage log.")
    expect(thread).to_contain_text("Resolved by Test Engineer")
    assert stored(api, project) == before

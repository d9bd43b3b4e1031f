import re

from playwright.sync_api import expect

from benchmarks.browser import wait_until
from tests.studies import document


def cell(page, reference, heading):
    grid = page.get_by_role("grid", name="FMECA worksheet")
    headings = grid.get_by_role("row").nth(1).get_by_role("columnheader")
    expect(headings.first).to_be_visible()
    column = headings.evaluate_all("all => all.map(each => each.ariaLabel)").index(heading)
    row = grid.get_by_role("row").filter(has=page.get_by_role("button", name=reference, exact=True))
    return row.get_by_role("gridcell").nth(column)


def enter(page, reference, heading, text):
    cell(page, reference, heading).click()
    page.keyboard.type(text)
    page.keyboard.press("Enter")


def test_a_line_is_typed_ranked_and_followed_into_the_register_and_the_trees(page, api, empty):
    page.goto(f"/{empty}register/fmeca?view=ranks")
    breakdown = page.get_by_role("navigation", name="System breakdown")
    for title in ("Drainage", "Sump pump"):
        page.get_by_role("button", name="Add an element").click()
        page.get_by_role("textbox", name="Name").fill(title)
        page.keyboard.press("Enter")
        breakdown.get_by_role("button", name=title, exact=True).click()

    page.get_by_role("button", name="Add a line").click()
    for text in ("Does not start", "2e-5"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    page.keyboard.type("8")
    expect(page.get_by_text("Light injury, harmful exposure")).to_be_visible()
    page.keyboard.press("Enter")
    enter(page, "F1", "Detection", "3")
    # 2e-5 an hour is 0.175 a year, which is rank 6.
    expect(cell(page, "F1", "RPN")).to_have_text("144")
    expect(breakdown.get_by_role("button", name="Drainage II 144")).to_be_visible()

    page.get_by_role("button", name="Rank tables").click()
    page.get_by_role("tab", name="Occurrence", exact=True).click()
    page.get_by_label("Failures a year from which the rank is 7").fill("0,15")
    page.get_by_role("button", name="Save").click()
    expect(cell(page, "F1", "RPN")).to_have_text("168")

    page.get_by_text("Criticality", exact=True).click()
    expect(page.get_by_role("region", name="Single failures")).to_contain_text("Does not start")
    page.get_by_role("button", name="Category II, occurrence 7: 1 line").click()
    page.get_by_role("grid").get_by_role("button", name="F1", exact=True).click()
    page.get_by_role("button", name="Make a risk").click()
    page.get_by_role("menuitem", name="delay").click()
    expect(page.get_by_role("link", name="Open the risk")).to_have_attribute("href", re.compile(r"register\?risk=R1"))
    page.get_by_role("button", name="Make an event").click()
    page.get_by_role("link", name="Open the event").click()
    page.get_by_role("region", name="In the FMECA worksheet").get_by_role("link").click()
    expect(page.get_by_role("dialog", name="Line F1")).to_be_visible()
    [risk] = api.send_json("GET", f"{empty}risks/")["results"]
    assert (risk["label"], risk["consequence"]["delay"]) == ("Sump pump: Does not start", 4)


def test_pasted_lines_are_sorted_and_searched_and_outlive_their_element(page, api, colleague):
    project = api.open(document(elements=[{"name": "Air"}, {"name": "Fan", "parent": "Air"}]))
    page.goto(f"/{project}register/fmeca?view=ranks")
    page.get_by_role("gridcell", name="Add a line").click()
    page.evaluate(
        "text => navigator.clipboard.writeText(text)", "Fan\tStalls\t\t4\t2\t2\nAir\tDuct tears\t\t10\t3\t5\n"
    )
    page.keyboard.press("Control+V")
    expect(cell(page, "F2", "RPN")).to_have_text("150")
    references = page.get_by_role("grid").get_by_role("button", name=re.compile(r"^F\d"))
    page.get_by_role("button", name="RPN", exact=True).click()
    expect(references).to_have_text(["F2", "F1"])
    page.get_by_label("Search the lines").fill("fan stall")
    expect(references).to_have_text(["F1"])

    page.get_by_role("button", name="Change Fan").click()
    page.get_by_role("menuitem", name="Delete").click()
    wait_until(lambda: api.send_json("GET", f"{project}failure-modes/?element=Air")["count"] == 2, "the deletion", 30)

    page.get_by_role("button", name="Import or paste").click()
    page.get_by_role("dialog").get_by_role("textbox").fill("Ref.\tSeverity\tRedundant\nF1\t9\tyes")
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("table", name="Rows")).to_contain_text(re.compile("4 → 9.*No → Yes"))
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("dialog")).to_have_count(0)

    reviewer = colleague(project, "reviewer")
    reviewer.goto(f"/{project}register/fmeca")
    expect(cell(reviewer, "F1", "RPN")).to_have_text("36")
    expect(reviewer.get_by_role("grid")).to_have_attribute("aria-readonly", "true")
    expect(reviewer.get_by_role("button", name=re.compile("^(Add|Import|Delete|Change)"))).to_have_count(0)

import re

from playwright.sync_api import expect

# With the preset's bounds, 10 % of 2M is "Likely" and "Severe", and its expected loss is 200,000.
BLOCK = (
    "Settlement\tDesigner\t10 %\t2M\nZatopení štoly\tDesigner\tLikely\t4 - Severe\nLate permit\tClient\tsometimes\t1\n"
)


def grid(page):
    return page.get_by_role("grid", name="Risks")


def row(page, reference):
    return grid(page).get_by_role("row").filter(has=page.get_by_role("button", name=reference, exact=True))


def cell(page, reference, title):
    index = grid(page).get_by_role("columnheader", name=title, exact=True).get_attribute("data-heading")
    return row(page, reference).locator(f"[data-column='{index}']")


def expect_listed(page, *references):
    expect(grid(page).locator("[data-column='0'] button")).to_have_text(references)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def type_on(page, text):
    for part in re.split("(\t)", text):
        if part == "\t":
            page.keyboard.press("Tab")
        else:
            page.keyboard.type(part)


def type_into(page, reference, title, text):
    cell(page, reference, title).click()
    type_on(page, text)


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+v")


def fill_the_register(page):
    expect(page.get_by_role("main")).to_contain_text("No risks yet")
    press(page, "Add a risk")
    type_on(page, "Flooding\tClient\t2\t9\n")
    expect(page.get_by_role("alert")).to_contain_text("“9” is not a class from 1 to 5")
    page.keyboard.press("Backspace")
    type_on(page, "3\n")
    expect(row(page, "R1")).to_contain_text(re.compile("Flooding.*Client.*Unlikely.*Serious.*Acceptable"))

    paste(page, BLOCK)
    expect(page.get_by_role("dialog")).to_contain_text("“sometimes” is not a class")
    press(page, "Take the other 11 cells")
    expect(cell(page, "R2", "Expected loss")).to_have_text("200,000")
    expect(cell(page, "R2", "Cost").get_by_title("Computed")).to_be_visible()
    expect(cell(page, "R3", "Cost").get_by_title("Judged")).to_be_visible()
    type_into(page, "R2", "Likelihood after measures", "1 %\n")
    totals = page.get_by_role("region", name="Totals")
    expect(totals).to_contain_text(re.compile("Before measures200,000.*After measures20,000"))
    expect(totals).to_contain_text("Not in them: 2 rows with only classes, 1 not fully assessed.")


def add_a_column_of_dates(page):
    press(page, "Columns")
    press(page, "Add a column")
    page.get_by_label("Heading").fill("Raised")
    press(page, "Add the column")
    cell(page, "R1", "Raised").click()
    paste(page, "03/04/2026\nspring\n")
    expect(cell(page, "R2", "Raised")).to_have_text("spring")
    page.keyboard.press("Alt+ArrowUp")
    press(page, "Rename, retype or delete")
    page.get_by_label("Heading").fill("Raised on")
    page.get_by_role("dialog").get_by_text("Date", exact=True).click()
    page.get_by_label("3 April 2026").check()
    expect(page.get_by_role("dialog")).to_contain_text("1 cell does not fit")
    press(page, "Save")
    expect(cell(page, "R1", "Raised on")).to_have_text("3 Apr 2026")
    expect(cell(page, "R2", "Raised on")).to_contain_text("spring")


def edit_together_and_undo(page):
    cell(page, "R1", "Title").click()
    page.keyboard.press("Shift+ArrowDown")
    press(page, "Edit together")
    page.get_by_role("combobox", name="New value").fill("Insurer")
    press(page, "Set it in 2 risks")
    expect(grid(page).get_by_role("gridcell", name="Insurer")).to_have_count(2)
    press(page, "Undo")
    expect(cell(page, "R2", "Owner")).to_have_text("Designer")

    type_into(page, "R1", "Response", "acc\n")
    page.get_by_label("Reason").fill("Pumps stand by.")
    press(page, "Accept")
    expect(cell(page, "R1", "Response")).to_have_text("Accept")


def test_a_register_is_typed_pasted_and_shared_by_its_link(page, api, empty, colleague):
    page.goto(f"/{empty}register")
    fill_the_register(page)
    add_a_column_of_dates(page)
    edit_together_and_undo(page)
    assert api.send_json("GET", f"{empty}risks/?name=R1")["results"][0]["extra"] == {"Raised on": "2026-04-03"}

    page.get_by_label("Search the risks").fill("stoly")
    expect_listed(page, "R3")
    expect(page.get_by_role("region", name="Totals")).to_contain_text("Not in them: 1 row with only classes.")
    page.get_by_label("Search the risks").fill("")
    press(page, "Title: sort and filter")
    press(page, "Sort descending")
    press(page, "Owner: sort and filter")
    page.get_by_role("checkbox", name="Designer").check()
    press(page, "Group by it")
    expect(grid(page)).to_contain_text("Owner: Designer 2")
    expect_listed(page, "R3", "R2")

    reviewer = colleague(empty, "reviewer")
    reviewer.goto(page.url)
    expect_listed(reviewer, "R3", "R2")
    expect(reviewer.get_by_role("button", name="Add a risk")).to_have_count(0)
    type_into(reviewer, "R3", "Title", "x")
    expect(reviewer.get_by_role("textbox")).to_have_count(0)

    # A row keeps its place for the one who changes it.
    type_into(page, "R3", "Title", "Adit floods\n")
    expect_listed(reviewer, "R2", "R3")
    expect_listed(page, "R3", "R2")
    press(page, "Apply again")
    expect_listed(page, "R2", "R3")

    page.goto(f"/{empty}register?cell=2-3&stage=before")
    expect_listed(page, "R1")
    press(page, "R1")
    expect(page.get_by_role("dialog")).to_contain_text("Risk R1: Flooding")


def test_two_editors_merge_settle_a_conflict_and_restore_a_risk(page, api, cave_in, colleague):
    api.send_json("POST", f"{cave_in}actions/", {"name": "A1", "label": "Probe ahead", "risk": "R1"})
    api.wait_for(api.start_run(cave_in), "succeeded")
    other = colleague(cave_in)
    for each in (page, other):
        each.goto(f"/{cave_in}register?columns=label,owner,likelihood,expected_loss,fault_tree")
    expect(page.get_by_role("region", name="Totals")).to_contain_text("2,447,730")
    expect(row(page, "R1").get_by_role("link")).to_have_attribute("href", f"/{cave_in}trees/fault-tree?node=cave_in")
    type_into(page, "R1", "Likelihood", "2")
    expect(page.get_by_role("alert")).to_contain_text("It comes from a fault tree")

    type_into(page, "R1", "Title", "Mine")
    type_into(other, "R1", "Title", "Theirs\tGeologist\n")
    expect(cell(page, "R1", "Owner")).to_have_text("Geologist")
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog", name="Someone else changed this")).to_contain_text(re.compile("Theirs.*Mine"))
    press(page, "Use mine")
    expect(row(other, "R1")).to_contain_text("MineGeologist")

    cell(other, "R1", "Title").click()
    press(other, "Delete")
    expect(page.get_by_role("main")).to_contain_text("No risks yet")
    press(page, "Deleted risks")
    press(page, "Restore R1")
    expect(cell(other, "R1", "Expected loss")).to_have_text("2,447,730")
    assert [action["risk"] for action in api.send_json("GET", f"{cave_in}actions/")["results"]] == ["R1"]

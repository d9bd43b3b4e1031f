import re

from playwright.sync_api import expect

from tests.cycle.risks import counted


def fill_in(page, button, fields):
    dialog = page.locator(".mantine-Modal-content")
    for label, text in fields.items():
        dialog.get_by_label(label).first.fill(text)
    dialog.get_by_role("button", name=button, exact=True).click()
    expect(dialog).to_have_count(0)


def test_a_risk_is_flagged_worked_on_by_a_colleague_accepted_and_occurs(page, api, empty, colleague):
    other = colleague(empty, name="Site Manager")
    api.send_json("POST", f"{empty}risks/", {"name": "R1", "label": "Inflow", **counted(0.5, repair="4M")})
    page.goto(f"/{empty}register?risk=R1&tab=management")
    drawer = page.get_by_role("dialog", name="Risk R1")
    drawer.get_by_role("button", name="New trigger").click()
    page.get_by_label("Watches").select_option("expected_loss")
    fill_in(page, "Add the trigger", {"Threshold": "1.5M", "Title": "Tell the client"})
    expect(drawer).to_contain_text("The expected loss reached 2,000,000 EUR (threshold: 1,500,000 EUR).")
    drawer.get_by_role("button", name="New action").click()
    fill_in(page, "Add the action", {"Owner": "Site Manager", "Due": "2020-01-31", "What to do": "Probe ahead"})
    expect(drawer).to_contain_text("1 action overdue")

    drawer.get_by_role("tab", name="Comments").click()
    drawer.get_by_placeholder("Type @").press_sequentially("@Si")
    expect(page.get_by_role("option", name="Site Manager")).to_be_visible()
    page.keyboard.press("Enter")
    page.keyboard.type("can you?")
    page.keyboard.press("Control+Enter")
    expect(drawer.get_by_role("article")).to_contain_text("@Site Manager can you?")
    drawer.get_by_role("tab", name="Management").click()

    other.goto("/my-work")
    expect(other.get_by_role("row", name="Probe ahead")).to_contain_text("Overdue")
    other.get_by_label("Done: Probe ahead").click()
    expect(drawer.get_by_label("Done: Probe ahead")).to_be_checked()
    other.get_by_role("button", name="Notifications, 2 unread").click()
    other.get_by_role("link", name="mentioned you on risk").click()
    expect(other.get_by_role("article")).to_contain_text("can you?")

    drawer.get_by_role("button", name="Accept…").click()
    fill_in(page, "Accept", {"Reason": "Cheaper than grouting."})
    expect(drawer).to_contain_text(re.compile("Accepted by Test Engineer on .*Cheaper than grouting."))
    drawer.get_by_role("button", name="Record an occurrence").click()
    page.get_by_label("No: it has occurred").check()
    fill_in(page, "Record it", {"Real cost": "3.1M"})
    expect(drawer).to_contain_text("1 cleared flag")
    expect(drawer.get_by_role("region", name="Occurrences")).to_contain_text(re.compile("3,100,000.*4,000,000"))

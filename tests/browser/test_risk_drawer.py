import re
from pathlib import Path

from playwright.sync_api import expect

JUDGED = {
    "name": "R2",
    "label": "Flooding",
    "cause": "Sand lens\nPump fails",
    "likelihood": {"kind": "class", "value": 4},
    "consequence": {"kind": "class", "cost": 3},
}


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_a_guess_is_assessed_after_measures_and_deepened_into_a_tree(page, api, empty, warm_engine):
    made = api.send_json("POST", f"{empty}risks/", JUDGED)
    page.goto(f"/{empty}register?risk=R2")
    before, after = (page.get_by_role("region", name=f"{stage} measures") for stage in ("Before", "After"))
    expect(before).to_contain_text(re.compile("Unwanted.*Not in the totals"))
    page.get_by_role("radiogroup", name="Likelihood after measures given as").get_by_text("Number").click()
    page.get_by_role("combobox", name="Value").fill("1.2")
    press(page, "Save")
    expect(page.get_by_role("alert")).to_contain_text("between 0 and 1")
    page.get_by_role("combobox", name="Value").fill("1 %")
    page.get_by_role("tab", name="Details").click()
    page.get_by_label("Carried by").first.fill("Contractor")
    page.get_by_role("tab", name="Assessment").click()
    api.send_json("PATCH", f"{empty}risks/{made['id']}/", {"revision": made["revision"], "category": "Water"})
    page.keyboard.press("Escape")
    press(page, "Keep editing")

    press(page, "Deepen the consequence")
    press(page, "Deepen")
    expect(page.get_by_role("combobox", name="Cost, EUR")).to_have_value("950 000")
    expect(after).to_contain_text(re.compile("Unwanted.*Expected loss 9,500 EUR"))
    stored = api.send_json("GET", f"{empty}risks/{made['id']}/")
    assert (stored["carried_by"], stored["category"]) == ("Contractor", "Water")

    press(page, "Deepen the likelihood")
    page.get_by_role("radio", name="from the row's causes").check()
    press(page, "Deepen and open the tree")
    expect(page).to_have_url(re.compile("trees/fault-tree.*R2_top"))
    expect(page.get_by_role("main")).to_contain_text("Pump fails")
    api.wait_for(api.start_run(empty), "succeeded")
    page.get_by_role("link", name="Overview").click()
    expect(page.get_by_role("figure", name="Expected loss")).to_contain_text("90,250 EUR9,500 after measures")
    expect(page.get_by_role("region", name="Highest risks")).to_contain_text("Flooding")


def test_a_file_is_attached_downloaded_and_removed_and_the_history_tells(page, api, empty):
    api.send_json("POST", f"{empty}risks/", JUDGED)
    page.goto(f"/{empty}register?risk=R2&tab=files")
    files = [
        {"name": name, "mimeType": "text/plain", "buffer": content}
        for name, content in (("empty.txt", b""), ("Čelba.txt", b"Water"))
    ]
    page.get_by_label("Files to attach").set_input_files(files)
    expect(page.get_by_role("alert")).to_contain_text("“empty.txt” was not attached")
    with page.expect_download() as saving:
        press(page, "Čelba.txt")
    assert Path(saving.value.path()).read_bytes() == b"Water"
    press(page, "Remove “Čelba.txt”")
    press(page, "Remove")
    expect(page.get_by_role("tab", name="Files")).to_have_text("Files")
    page.goto(f"/{empty}history")
    expect(page.get_by_role("main")).to_contain_text(re.compile("Removed file Čelba.txt.*On: risk R2"))

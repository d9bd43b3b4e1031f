import base64

from playwright.sync_api import expect

from tests.formats.conversion.importing import edited
from tests.spreadsheets import delimited, rows_of

DROP = """([name, content]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0))], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""
REGISTER = """
Risks of lot 2
No.|Risk|Likelihood|Impact|Review date|Who|Lot
G1|Flooding of the shaft|Likely|High|03/04/2026|Site office|A
G2|=Fire|Now and then|Low|05/06/2026|Designer|B
G3|Blow-out|Rare|High||Designer|B
G4"""


def drop(page, name, content):
    page.evaluate(DROP, [name, base64.b64encode(content).decode()])


def test_a_dropped_register_becomes_a_project_and_its_edited_export_updates_it(page, api):
    page.goto("/")
    page.get_by_role("button", name="Import a register").wait_for()
    drop(page, "Metro D.csv", delimited(rows_of(REGISTER)))
    dialog = page.get_by_role("dialog")
    making = dialog.get_by_role("button", name="Make the project")
    expect(dialog).to_contain_text("“03/04/2026” in E3 can be read in more than one way")
    expect(making).to_be_disabled()
    dialog.get_by_role("button", name="Month, day, year").click()
    expect(dialog.get_by_role("table")).to_contain_text("2026-03-04")
    dialog.get_by_label("Column F holds").select_option("owner")
    dialog.get_by_label("Import row 5").click()
    dialog.get_by_role("button", name="Choose the classes").click()
    dialog.get_by_label("Likelihood for “Now and then”").select_option("3")
    dialog.get_by_label("Cost for “High”").select_option("5")
    dialog.get_by_role("tab", name="Skipped").click()
    expect(dialog.get_by_role("table")).to_contain_text("It holds only a number.")
    expect(dialog.get_by_role("status")).to_have_text("5 rows: 2 new, 3 skipped.")
    making.click()

    page.get_by_role("button", name="Export").click()
    with page.expect_download() as download:
        page.get_by_role("menuitem", name="Excel workbook").click()
    assert download.value.suggested_filename == "metro-d-register.xlsx"
    drop(page, "edited.xlsx", edited(download.value.path().read_bytes(), {3: {"Title": "Fire in the TBM"}}))
    expect(dialog.get_by_role("region", name="Differences")).to_contain_text("=Fire → Fire in the TBM")
    dialog.get_by_role("button", name="Import", exact=True).click()
    expect(dialog).to_be_hidden()
    expect(page.get_by_text("Fire in the TBM").first).to_be_visible()

    risks = api.send_json("GET", f"projects/{page.url.split('/')[4]}/study/")["risks"]
    assert [(risk["likelihood"]["value"], risk["consequence"]["cost"]) for risk in risks] == [(4, 5), (3, 2)]
    assert [risks[0][name] for name in ("owner", "review_date", "extra")] == ["Site office", "2026-03-04", {"Lot": "A"}]

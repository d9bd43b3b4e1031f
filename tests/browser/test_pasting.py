from playwright.sync_api import expect

from tests.spreadsheets import xlsx

PASTE = """text => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""


def test_sections_are_pasted_and_strips_come_from_a_file(page, api, empty):
    page.goto(f"/{empty}alignment")
    page.get_by_placeholder("New section").click()
    page.evaluate(
        PASTE, "Section\tFrom\tTo\tCover\nPortal\t1,200\t1,400\t8\nFault\t1,400\t1,750\t24\nShaft\t1,750\tsoon\t9"
    )
    dialog = page.get_by_role("dialog")
    importing = dialog.get_by_role("button", name="Import", exact=True)
    dialog.get_by_role("button", name="1200", exact=True).click()
    expect(dialog).to_contain_text("“soon” in C4")
    expect(importing).to_be_disabled()
    dialog.get_by_role("button", name="Skip the refused rows").click()
    expect(dialog.get_by_role("status")).to_have_text("3 rows: 2 new, 1 skipped.")
    importing.click()
    expect(page.get_by_label("End of Fault")).to_have_value("1750")

    page.get_by_role("button", name="Import or paste surface strips").click()
    content = xlsx({"Surface": [["Road", 1200, 1550]]})
    dialog.get_by_label("File to import").set_input_files(
        {"name": "a.xlsx", "mimeType": "text/plain", "buffer": content}
    )
    expect(dialog).to_contain_text("no surface strip from 1550 m to 1750 m")
    dialog.get_by_label("Column C holds").select_option("length")
    expect(dialog.get_by_role("table")).to_contain_text("2750")
    importing.click()
    expect(dialog).to_be_hidden()
    study = api.send_json("GET", f"{empty}study/")
    assert [strip["end"] for strip in study["surface_strips"]] == [2750]
    assert [(one["input"], one["value"]) for one in study["overrides"]] == [("Cover", 8), ("Cover", 24)]

from playwright.sync_api import expect

from benchmarks.browser import ACCOUNT, visiting


def test_an_expert_gets_from_a_link_on_a_phone_to_a_pool_that_a_parameter_adopts(browser, address, page, cave_in):
    page.goto(f"/{cave_in}estimates")
    page.get_by_role("button", name="Ask experts").click()
    page.get_by_label("Subject").fill("Ground at the portal")
    page.get_by_role("dialog").get_by_label("Parameters").first.fill("Unfav")
    page.get_by_role("option", name="Unfavourable ground").click()
    page.get_by_label("Subject").press("Enter")
    page.get_by_label("Their name").fill("Test Geologist")
    page.get_by_role("button", name="Make their link").click()
    link = page.get_by_label("Link for Test Geologist").input_value()
    page.get_by_role("button", name="Open the round").click()
    expect(page.get_by_role("button", name="Close the round")).to_be_visible()

    with visiting(browser, address, None) as phone:
        phone.set_viewport_size({"width": 390, "height": 844})
        phone.goto(link)
        phone.get_by_label("E-mail address").fill("geologist@example.org")
        phone.get_by_label("New password").fill(ACCOUNT["password"])
        phone.get_by_role("button", name="Make my account and join").click()
        for label, text in (("Low", "1/100"), ("Middle", "30 %"), ("High", "0,2")):
            phone.get_by_label(label).fill(text)
        expect(phone.get_by_role("alert")).to_have_text("The 95 % value, 0.2, must be above the 50 % value, 0.3.")
        phone.get_by_label("Middle").fill("5 %")
        expect(phone.get_by_text("0.01 · 0.05 · 0.2")).to_be_visible()
        phone.get_by_label("Your reason").fill("Two <b>faults</b> in the cores.")
        phone.get_by_role("button", name="Save").click()
        expect(phone.get_by_text("✓ Saved")).to_be_visible()
        assert phone.evaluate("document.documentElement.scrollWidth") == 390

    page.get_by_role("button", name="Close the round").click()
    page.get_by_role("button", name="Close it for good").click()
    page.get_by_role("button", name="Adopt pools").click()
    page.get_by_role("button", name="Adopt 1 pool").click()
    page.get_by_role("link", name="Unfavourable ground").click()
    drawer = page.get_by_role("dialog")
    expect(drawer).to_contain_text("Test Geologist weight 100.0 %")
    expect(drawer).to_contain_text("Two <b>faults</b> in the cores.")
    drawer.get_by_role("link", name="Ground at the portal, round 1").click()
    expect(page.get_by_text("✓ Adopted")).to_be_visible()

"""A newcomer's first minutes, on an installation that has nothing in it."""

from playwright.sync_api import expect

from benchmarks.browser import visiting
from tests.browser.reading import headline, panel, press_run
from tests.servers import ACCOUNT, serving

COMPILING = 180_000


def test_a_newcomer_changes_the_ground_of_a_section_and_sees_the_new_risk(browser, tmp_path):
    with serving(tmp_path) as address, visiting(browser, address, account=None) as page:
        page.goto("/")
        page.get_by_label("Your name").fill(ACCOUNT["name"])
        page.get_by_label("E-mail address").fill(ACCOUNT["email"])
        page.get_by_label("Password", exact=True).fill(ACCOUNT["password"])
        page.get_by_role("button", name="Make the account").click()
        page.get_by_role("button", name="Open a copy of Cave-in").click()
        expect(headline(page, "Expected loss")).to_contain_text("2,447,730 EUR", timeout=COMPILING)

        page.get_by_role("navigation").get_by_role("link", name="Alignment").click()
        page.get_by_role("textbox", name="Unfavourable ground in Fault zone").fill("12 %")
        press_run(page)

        # The tree gives 3e-5 + 4.5e-3 × G per metre: 5.7e-4 at 0.12, and so 0.342 events in the 600 m in place of
        # 0.18. At 4,300,000 each, the zone's loss is 1,470,600 in place of 774,000.
        notice = page.get_by_role("alert").filter(has_text="Run 2 has ended")
        expect(notice).to_contain_text("Expected loss 3,144,330 EUR")
        notice.get_by_role("link", name="See the result").click()
        expect(headline(page, "Expected loss")).to_contain_text("3,144,330 EUR▲ Up 696,600")
        zone = panel(page, "Profile").get_by_role("button", name="Fault zone")
        expect(zone).to_have_accessible_name("Fault zone, 1,400–2,000 m: 2,451 EUR per metre, 1,470,600 in all")
        # Half of the 0.162 further events reach the surface. There 0.15 harm people, with 1, 3 and 10 or more deaths
        # in 0.5, 0.2 and 0.05 of those. Underground it is 0.05, with 0.4, 0.1 and 0. Before: 0.0248, 0.00915, 0.00197.
        expect(page.get_by_role("img", name="F(1) = 0.0325, F(3) = 0.012, F(10) = 0.00257")).to_be_visible()
        # 0.681 events are above the bound of 0.3, and their mean of 4.6 million lies between 3 and 30.
        cell = page.get_by_role("cell", name="Very likely, Severe: unacceptable")
        expect(cell.get_by_role("link", name="R1")).to_be_visible()

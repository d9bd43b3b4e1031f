import re

from playwright.sync_api import expect


def row(page, text):
    return page.get_by_role("region", name="Risks", exact=True).get_by_role("row").filter(has_text=text)


def choose_kind(page, side, kind):
    page.get_by_role("radiogroup", name=f"{side} given as").get_by_text(kind).click()


def test_a_guess_takes_its_cell_and_is_deepened_into_numbers(page, api, cave_in):
    api.wait_for(api.start_run(cave_in), "succeeded")
    page.goto(f"/{cave_in}register")
    expect(row(page, "Cave-in collapse")).to_contain_text("2,447,730")
    page.get_by_role("button", name="Add a risk").click()
    page.get_by_label("Title").fill("Flooding")
    page.get_by_label("Likelihood class", exact=True).select_option("2")
    page.get_by_label("Cost class", exact=True).select_option("3")
    page.get_by_role("button", name="Add the risk").click()
    expect(row(page, "Flooding")).to_contain_text(re.compile("R2.*Unlikely.*Serious.*Acceptable"))
    expect(page.get_by_role("main")).to_contain_text("older than the last edit")

    page.get_by_role("button", name="Unlikely, Serious: acceptable, 1 risk").click()
    expect(row(page, "Cave-in collapse")).to_have_count(0)
    page.get_by_role("button", name="Show the risks of every cell").click()

    page.get_by_role("button", name="Flooding").click()
    choose_kind(page, "Likelihood", "Number")
    page.get_by_label("Value", exact=True).first.fill("1.2")
    choose_kind(page, "Consequence", "Amount")
    page.get_by_role("combobox", name="Cost, EUR").fill("4M")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("1.2")
    page.get_by_role("combobox", name="Value", exact=True).fill("5 %")
    page.keyboard.press("Enter")
    expect(row(page, "Flooding")).to_contain_text("Not run yet")
    page.get_by_role("dialog").get_by_role("button", name="Close").click()
    page.get_by_role("button", name="Run", exact=True).click()
    expect(row(page, "Flooding")).to_contain_text(re.compile("Likely.*Severe.*Unacceptable.*200,000"))
    expect(page.get_by_role("main")).not_to_contain_text("older than the last edit")


def test_a_risk_is_tied_to_its_trees_and_links_to_them(page, cave_in):
    page.goto(f"/{cave_in}register")
    page.get_by_role("button", name="Add a risk").click()
    for side, noun, search in (("Likelihood", "fault tree", "Design alone"), ("Consequence", "event tree", "After")):
        choose_kind(page, side, noun)
        page.get_by_role("combobox", name=f"The {noun}").fill(search)
        page.get_by_role("option", name=search).click()
    page.get_by_role("button", name="Add the risk").click()
    links = {"Fault tree": "fault-tree?node=design", "Event tree": "event-tree?name=cave_in_outcomes"}
    for name, address in links.items():
        expect(row(page, "R2").get_by_role("link", name=name)).to_have_attribute("href", f"/{cave_in}trees/{address}")

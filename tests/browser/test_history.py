from playwright.sync_api import expect

from tests.studies import conditions, document


def test_an_import_is_one_entry_and_an_edit_shows_before_and_after(page, api):
    events = conditions(**{f"e{number}": 0.1 for number in range(1500)})
    project = api.open(document(events=events, parameters=[{"name": "inflow", "value": 3}]))
    (parameter,) = api.send_json("GET", f"{project}parameters/")["results"]
    api.send_json("PATCH", f"{project}parameters/{parameter['id']}/", {"revision": parameter["revision"], "value": 7})
    page.goto(f"/{project}history")
    entries = page.get_by_role("list", name="Changes").get_by_role("listitem")
    expect(entries).to_contain_text(["Value: 3 → 7", "Made the project with 1 parameter, 1,500 events."])
    page.get_by_role("button", name="Show the 1,503 changes").click()
    expect(page.get_by_role("link", name="e5", exact=True)).to_be_visible()

    page.get_by_role("searchbox").fill("e1499")
    expect(entries).to_contain_text(["Added event e1499"])
    page.get_by_role("searchbox").fill("")
    page.get_by_label("What").select_option("Parameters")
    expect(entries).to_contain_text(["Changed parameter inflow", "Added parameter inflow"])
    page.get_by_role("link", name="inflow").first.click()
    expect(page.get_by_role("dialog", name="Parameter “inflow”")).to_be_visible()


def test_a_filter_starts_again_from_the_first_page(page, api, empty):
    for number in range(31):
        api.send_json("POST", f"{empty}tubes/", {"name": f"tube {number}"})
    page.goto(f"/{empty}history")
    entries = page.get_by_role("list", name="Changes").get_by_role("listitem")
    page.get_by_role("button", name="Page 2").click()
    expect(entries).to_contain_text(["Added tube tube 0", "Made project Empty"])
    page.get_by_label("What").select_option("Tubes")
    expect(entries.first).to_contain_text("Added tube tube 30")
    expect(page).to_have_url(f"/{empty}history?what=tubes")
    entries.get_by_role("link", name="tube 30").click()
    expect(page.get_by_role("combobox", name="Tube", exact=True)).to_have_value("tube 30")

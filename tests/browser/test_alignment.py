from playwright.sync_api import expect

from tests.servers import wait_until

GAMMA = "\N{GREEK SMALL LETTER GAMMA}"


def cell(page, name):
    return page.get_by_role("textbox", name=name, exact=True)


def enter(page, name, text):
    cell(page, name).fill(text)
    page.keyboard.press("Enter")


def type_rows(page, first_field, *rows):
    """Types each row at the foot of a sheet. After one click it takes only the keyboard, and waits for nothing."""
    page.get_by_label(first_field).click()
    for row in rows:
        *first, last = row.split("\t")
        for text in first:
            page.keyboard.type(text)
            page.keyboard.press("Tab")
        page.keyboard.type(last)
        page.keyboard.press("Enter")


def stored(api, project, collection, *fields):
    return [tuple(row[field] for field in fields) for row in api.send_json("GET", f"{project}{collection}/")["results"]]


def test_an_alignment_and_its_values_are_typed_into_an_empty_project(page, api, empty):
    page.goto(f"/{empty}trees/parameters")
    type_rows(page, "Name of the new parameter", "G\tGround\t3 %", "delay\t\t10k\tEUR/day")
    type_rows(page, "Name of the new parameter", "cost\t\t1,200")
    expect(page.get_by_role("alert")).to_contain_text("can be read in two ways")
    expect(cell(page, "Value of the new parameter")).to_have_value("1,200")
    page.get_by_role("link", name="Alignment").click()
    type_rows(page, "Name of the new section", "Portal\t\t200", "Main drive\t\t1+400", "Fault zone\t\t2 km")
    type_rows(page, "Category of the new surface strip", "Road\t\t50", "Open\t\t1500", "road\t\t1560")
    expect(page.get_by_role("main")).to_contain_text("has no surface strip from 1560 m to 2000 m")
    page.get_by_role("combobox", name="Add a column").fill("Ground")
    page.keyboard.press("Enter")
    expect(cell(page, "Ground in Main drive")).to_have_attribute("placeholder", "0.03")
    cell(page, "Ground in Portal").fill("0,15")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowDown")
    page.keyboard.type("6 %\n")
    expect(cell(page, "Ground in Fault zone")).to_have_value("0.06")

    assert stored(api, empty, "parameters", "name", "value", "unit") == [("G", 0.03, ""), ("delay", 10_000, "EUR/day")]
    assert stored(api, empty, "sections", "start", "end") == [(0, 200), (200, 1400), (1400, 2000)]
    assert stored(api, empty, "surface-strips", "category", "end") == [("Road", 50), ("Open", 1500), ("Road", 1560)]
    assert stored(api, empty, "overrides", "section", "value") == [("Portal", 0.15), ("Fault zone", 0.06)]


def test_a_boundary_moves_its_neighbour_and_a_split_keeps_the_values(page, api, cave_in):
    page.goto(f"/{cave_in}alignment")
    enter(page, "End of Portal", "1500")
    expect(page.get_by_role("alert")).to_contain_text("must end after it starts")
    enter(page, "End of Portal", "K0+250")
    expect(cell(page, "Start of Main drive")).to_have_value("250")
    page.get_by_role("button", name="Undo").click()
    expect(cell(page, "Start of Main drive")).to_have_value("200")
    expect(cell(page, "End of Portal")).to_have_value("200")

    page.get_by_role("button", name="Open section Fault zone").click()
    cell(page, "At chainage, m").fill("1700")
    enter(page, "Name of the far part", "Shear zone")
    expect(cell(page, "Unfavourable ground in Shear zone")).to_have_value("0.06")
    assert stored(api, cave_in, "sections", "start", "end")[2:] == [(1400, 1700), (1700, 2000)]


def test_a_sections_value_takes_a_distribution_and_goes_back_to_the_base(page, api, cave_in):
    page.goto(f"/{cave_in}trees/parameters?parameter=unfavourable_ground")
    expect(page.get_by_role("dialog").get_by_role("link", name="Unfavourable ground")).to_be_visible()
    page.get_by_role("button", name="Distribution and source of Unfavourable ground in Portal").click()
    dialog = page.get_by_role("dialog", name="Unfavourable ground in Portal")
    dialog.get_by_role("button", name="Choose the form").click()
    page.get_by_role("menuitem", name="Lognormal").click()
    dialog.get_by_label("Source").fill("Borehole 4")
    enter(page, "Error factor", "2")
    expect(page.get_by_role("button", name="Lognormal (mean 0.15, error factor 2)")).to_be_visible()
    enter(page, "Unfavourable ground in Fault zone", "")
    wait_until(lambda: len(stored(api, cave_in, "overrides")) == 3, "the value to go")
    assert stored(api, cave_in, "overrides", "source")[0] == ("Borehole 4",)


def test_a_reviewer_reads_the_alignment_without_controls(colleague, cave_in):
    page = colleague(cave_in, "reviewer")
    page.goto(f"/{cave_in}alignment")
    expect(cell(page, "Unfavourable ground in Portal")).not_to_be_editable()
    for verb in ("Add", "Delete"):
        expect(page.get_by_role("button", name=verb)).to_have_count(0)


def test_a_common_cause_group_asks_for_the_factors_of_its_model(page, api, cave_in):
    page.goto(f"/{cave_in}trees/common-cause")
    page.get_by_role("button", name="Add a group").click()
    cell(page, "Name").fill("errors")
    for member in ("(D)", "(X)", "(G)"):
        page.get_by_role("combobox", name="Members").fill(member)
        page.get_by_role("option", name=member).click()
    page.keyboard.press("Tab")
    page.get_by_label("Model").select_option("Multiple Greek letters")
    cell(page, "β: 2 or more, given 1").fill("10 %")
    enter(page, f"{GAMMA}: 3 or more, given 2", "0.3")
    expect(page.get_by_role("cell", name=f"β = 0.1; {GAMMA} = 0.3")).to_be_visible()
    expect(page.get_by_role("main")).to_contain_text("needs members of equal probability")
    assert stored(api, cave_in, "common-cause-groups", "model", "members") == [("mgl", ["D", "X", "G"])]

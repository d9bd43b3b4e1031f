"""The cave-in case, typed into an empty project as an engineer would."""

import pytest
from playwright.sync_api import expect

from tests.browser.event_tree import EventTree
from tests.browser.fault_tree import FaultTree
from tests.browser.reading import headline, press_run

PARAMETERS = {"ground": "0.03", "reaches_surface": "0.3", "design_error": "2 %", "execution_error": "5 %"}
SECTIONS = {"Portal": "200", "Main drive": "1.4 km", "Fault zone": "2000"}
OWN_VALUES = {
    "ground": {"Portal": "0.15", "Fault zone": "0.06"},
    "reaches_surface": {"Portal": "0.8", "Fault zone": "0.5"},
}
STRIPS = [("Road", 50), ("Buildings", 350), ("Open", 1500), ("Road", 1560), ("Buildings", 1800), ("Open", 2000)]
CAUSES = """
Ground alone [AND]
    G = ground
    In such ground = 0.001 /m
Design alone [AND]
    D = design_error
    With such a design = 0.0005 /m
Execution alone [AND]
    X = execution_error
    With such execution = 0.0002 /m
Ground and design [AND]
    G
    D
    Given G and D = 0.1 /m
Ground and execution [AND]
    G
    X
    Given G and X = 0.02 /m
Design and execution [AND]
    D
    X
    Given D and X = 0.01 /m
All three [AND]
    G
    D
    X
    Given all three = 0.5 /m
"""


def go(page, place):
    page.get_by_role("navigation").get_by_role("link", name=place).click()


def add_row(page, noun, **fields):
    cells = [page.get_by_label(f"{title} of the new {noun}") for title in fields]
    for cell, text in zip(cells, fields.values(), strict=True):
        cell.fill(text)
    page.keyboard.press("Enter")
    expect(cells[0]).to_have_value("")


def enter_parameters(page):
    go(page, "Trees")
    page.get_by_role("main").get_by_text("Parameters", exact=True).click()
    for name, value in PARAMETERS.items():
        add_row(page, "parameter", Name=name, Value=value)


def enter_alignment(page):
    go(page, "Alignment")
    for name, end in SECTIONS.items():
        add_row(page, "section", Name=name, End=end)
    for category, end in STRIPS:
        add_row(page, "surface strip", Category=category, End=str(end))
    for parameter, values in OWN_VALUES.items():
        page.get_by_placeholder("Add a parameter or an event").click()
        page.get_by_role("option", name=parameter).click()
        for section, value in values.items():
            page.get_by_role("textbox", name=f"{parameter} in {section}").fill(value)
            page.keyboard.press("Enter")


def draw_fault_tree(page):
    go(page, "Trees")
    page.get_by_role("button", name="New fault tree").click()
    page.get_by_label("Top event").fill("Cave-in collapse")
    page.keyboard.press("Enter")
    tree = FaultTree(page)
    tree.paste(CAUSES)
    expect(tree.node("Ground alone")).to_have_count(1)


def enter_deaths(tree, values, probabilities):
    tree.panel.get_by_role("button", name="Choose the form of Deaths").click()
    tree.page.get_by_role("menuitem", name="Discrete").click()
    tree.fill({"Values": values, "Their probabilities": probabilities})


def draw_event_tree(page):
    tree = EventTree.new(page, "After a cave-in")
    tree.enter("q", "Reaches the surface? = reaches_surface")
    tree.fill({"Repair": "2M", "Change of technology": "300k", "Delay": "175", "Cost of a day": "10k"})
    tree.enter("q", "Harms people? = 0.15")
    enter_deaths(tree, "0; 1; 3; 10", "0.5; 0.3; 0.15; 0.05")
    tree.enter("q", "Harms the environment? = 0.2")
    tree.fill({"Environment": "500k"})
    tree.enter("q", "What stands above?")
    tree.press("s", "ArrowDown")
    tree.fill({"Property": "1M", "Intangible": "250k"})
    tree.press("ArrowDown")
    tree.fill({"Property": "6M", "Intangible": "2M"})

    # Underground all is as at the surface, but for the figures and the last question.
    tree.select("Reaches the surface? No")
    tree.fill({"Repair": "600k", "Change of technology": "100k", "Delay": "40", "Cost of a day": "10k"})
    tree.press("Shift+O", "ArrowRight")
    tree.enter("v", "0.05")
    tree.fill({"Values": "0; 1; 3", "Their probabilities": "0.6; 0.3; 0.1"})
    tree.press("ArrowRight")
    tree.enter("v", "0.05")
    tree.press("ArrowRight", "k")
    expect(page.get_by_text("16 outcomes")).to_be_visible()
    return tree


@pytest.mark.usefixtures("warm_engine")
def test_an_engineer_builds_the_worked_case_with_the_editors_from_an_empty_project(page, empty):
    page.goto(f"/{empty}overview")
    enter_parameters(page)
    enter_alignment(page)
    draw_fault_tree(page)
    tree = draw_event_tree(page)

    page.get_by_role("button", name="Add it to the register").click()
    expect(page.get_by_role("combobox", name="The fault tree")).to_have_value("Cave-in collapse")
    page.get_by_role("button", name="Add the risk").click()
    tree.totals("risk", "2,447,730")

    go(page, "Results")
    press_run(page.get_by_role("banner"))
    expect(headline(page, "Expected loss")).to_contain_text("2,447,730 EUR")
    # The deaths are in no sum of money, so the FN curve is what shows that they were entered right.
    expect(page.get_by_role("img", name="F(1) = 0.0248, F(3) = 0.00915, F(10) = 0.00197")).to_be_visible()

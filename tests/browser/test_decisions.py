"""From a measure to the simulated loss and the FN verdict."""

import pytest
from playwright.sync_api import expect

from tests.review.projects import flooding

pytestmark = pytest.mark.usefixtures("warm_engine")


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def figure(page, title):
    return page.get_by_role("figure", name=title, exact=True)


def test_a_measure_is_added_ranked_and_adopted(page, api):
    project = api.open(flooding())
    page.goto(f"/{project}measures")
    button(page, "Add a measure").click()
    page.get_by_label("Title").fill("Sprinklers")
    page.get_by_label("Cost, EUR").fill("20")
    page.get_by_role("combobox", name="Input").click()
    page.get_by_role("option", name="Fire: likelihood").click()
    expect(page.get_by_text("Now 0.01")).to_be_visible()
    page.get_by_label("Factor").fill("10 %")
    button(page, "Add the measure").click()
    expect(page.get_by_role("row", name="Sprinklers").first).to_contain_text("+25")
    page.get_by_label("Budget, EUR").fill("25")
    best = page.get_by_role("region", name="The best within 25 EUR")
    expect(best).to_contain_text("Sprinklers")
    button(best, "Adopt this set").click()
    expect(page.get_by_label("Status of Sprinklers")).to_have_value("adopted")
    expect(page.get_by_label("Status of pumps")).to_have_value("proposed")


def test_terms_and_a_criterion_are_set_and_show_in_the_results(page, api):
    project = api.open(flooding())
    page.goto(f"/{project}settings/insurance")
    terms = page.get_by_role("region", name="Terms")
    terms.get_by_role("switch").check()
    terms.get_by_label("Deductible").fill("0.5k")
    button(terms, "Save").click()
    expect(terms.get_by_label("Deductible")).to_have_value("500")
    page.get_by_role("tab", name="Risk to people").click()
    button(page, "Add the Dutch line").click()
    page.get_by_label("Length, m").fill("400")
    page.get_by_label("Duration, years").fill("0.5")
    button(page, "Save").click()
    expect(button(page, "Discard")).to_be_hidden()
    api.wait_for(api.start_run(project), "succeeded")

    page.goto(f"/{project}results?view=people")
    expect(page.get_by_role("note", name="FN verdict")).to_contain_text("crosses “Dutch line” at N = 2")
    page.get_by_role("tab", name="Loss").click()
    button(page, "Draw the trials").click()
    expect(figure(page, "Expected insured loss")).to_contain_text("95")
    expect(figure(page, "Probable maximum loss")).to_contain_text("P99 of the loss")
    page.get_by_role("tab", name="Sensitivity").click()
    button(page, "Sweep chance").click()
    expect(page.get_by_role("img", name="Sweep of chance: from 125 at 0.075 to 175 at 0.125")).to_be_visible()


def test_a_copy_stands_beside_its_original(page, api):
    project = api.open(flooding())
    api.wait_for(api.start_run(project), "succeeded")
    page.goto(f"/{project}measures/options")
    button(page, "Copy as a new option").click()
    page.get_by_label("Name").fill("Northern route")
    button(page, "Copy and open it").click()
    expect(page.get_by_role("heading", name="Northern route")).to_be_visible()
    api.wait_for(api.start_run(f"projects/{page.url.split('/')[-2]}/"), "succeeded")
    page.goto(f"/{project}measures/options")
    expect(page.get_by_role("img", name="Northern route, run 1: F(2) = 0.01")).to_be_visible()

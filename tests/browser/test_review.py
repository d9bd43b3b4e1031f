"""An owner issues baselines, and an insurer reviews them."""

import pytest
from playwright.sync_api import expect

from riskapp.cli import main
from tests.review.projects import flooding

pytestmark = pytest.mark.usefixtures("warm_engine")


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def issue(page, project, name):
    page.goto(f"/{project}review")
    button(page, "Issue a baseline").click()
    page.get_by_role("dialog").get_by_label("Name").fill(name)
    button(page, "Run and issue").click()
    expect(page.get_by_text(f": {name}. Issued by")).to_be_visible()


def test_an_insurer_reads_tries_asks_and_decides(page, api, colleague, tmp_path):
    project = api.open(flooding(name="<b>Flooding</b>"))
    insurer = colleague(project, "insurer", "Test Underwriter")
    issue(page, project, "Tender")

    insurer.goto("/")
    insurer.get_by_role("link", name="<b>Flooding</b>").click()
    expect(insurer.get_by_role("figure", name="Expected loss", exact=True)).to_contain_text("150")
    insurer.get_by_role("link", name="Flood", exact=True).click()
    opened = insurer.get_by_role("dialog")
    expect(opened.get_by_role("row", name="Pump records")).to_contain_text("Test Engineer")
    opened.get_by_label("Try another value for chance").fill("0.4")
    insurer.keyboard.press("Enter")
    expect(opened.get_by_role("status")).to_contain_text("from 150 to 450 EUR")
    opened.get_by_label("Ask about this").fill("Which pumps?")
    button(opened, "Ask").click()
    expect(opened.get_by_role("article")).to_contain_text("Open")

    page.goto(f"/{project}review")
    page.get_by_role("link", name="Which pumps?").click()
    page.get_by_label("Your reply").fill("Those at the low point.")
    button(page, "Reply").click()
    expect(page.get_by_role("article")).to_contain_text("Answered")

    insurer.keyboard.press("Escape")
    insurer.get_by_role("tab", name="Questions and decision").click()
    expect(insurer.get_by_text("Those at the low point.")).to_be_visible()
    insurer.get_by_label("Accepted with conditions").check()
    insurer.get_by_role("textbox", name="Conditions").fill("Fit the pumps")
    button(insurer, "Record the decision").click()
    expect(insurer.get_by_role("listitem").filter(has_text="Fit the pumps")).to_be_visible()
    with insurer.expect_download() as download:
        insurer.get_by_role("link", name="Archive").click()
    download.value.save_as(archive := tmp_path / "baseline.zip")
    assert main(["verify", str(archive)]) == 0
    insurer.get_by_role("link", name="Portfolio").click()
    expect(insurer.get_by_role("row", name="Flooding")).to_contain_text("Accepted with conditions")


def test_each_tab_of_a_baseline_opens_for_an_insurer_and_leads_nowhere_else(page, api, cave_in, colleague):
    insurer = colleague(cave_in, "insurer")
    issue(page, cave_in, "Tender")
    (row,) = api.send_json("GET", f"{cave_in}parameters/?name=design_error")["results"]
    api.send_json("PATCH", f"{cave_in}parameters/{row['id']}/", {"revision": row["revision"], "value": 0.04})
    issue(page, cave_in, "Start")
    refused = []
    insurer.on("response", lambda response: response.status >= 400 and refused.append(response.url))
    insurer.goto(f"/{cave_in}baselines")
    for tab, panel in {
        "Summary": "The largest risks",
        "Risk": "Contributions",
        "Loss": "What may happen",
        "People": "The scenarios behind a step",
        "Measures": "Together",
        "Register": "Register",
        "Trees": "Picture",
        "Inputs": "Inputs",
        "What if": "Values",
        "Changes": "What each change accounts for",
    }.items():
        insurer.get_by_role("tab", name=tab, exact=True).click()
        expect(insurer.get_by_role("region", name=panel, exact=True)).to_be_visible()
        expect(insurer.locator("a[href^='/projects/']:not([href*='/baselines/'])")).to_have_count(0)
    expect(insurer.get_by_role("row", name="Design error").first).to_contain_text("100.0 %")
    assert refused == []

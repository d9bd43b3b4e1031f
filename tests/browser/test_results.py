"""Runs, and the risk that Overview and Results show. The cave-in figures are those of the worked case."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.reading import headline, panel, press_run, rows
from tests.servers import hard_study
from tests.studies import cave_in as cave_in_study
from tests.studies import document, gate, named, risk, tunnel

pytestmark = pytest.mark.usefixtures("warm_engine")


def change(api, project, collection, name, **values):
    row = named(api.send_json("GET", f"{project}{collection}/")["results"], name)
    api.send_json("PATCH", f"{project}{collection}/{row['id']}/", {"revision": row["revision"], **values})


def test_a_result_shows_both_weightings_and_what_drives_a_stretch(page, cave_in):
    page.goto(f"/{cave_in}results")
    expect(page.get_by_text("No result yet")).to_be_visible()
    press_run(page)
    expect(headline(page, "Expected loss")).to_contain_text("2,447,730 EUR")
    expect(headline(page, "Expected fatalities")).to_contain_text("0.0569")
    expect(page.get_by_role("img", name="F(1) = 0.0248, F(3) = 0.00915, F(10) = 0.00197")).to_be_visible()
    expect(rows(panel(page, "Contributions"))).to_contain_text(["1,211,895", "774,000", "461,835"])

    panel(page, "Profile").get_by_role("button", name="Portal, 0–200 m: 6,059 EUR per metre").click()
    drivers = panel(page, "What drives Portal")
    # 0.15 × 0.02 × 0.1 per metre, over 200 m, at 8,595,000 an event.
    expect(rows(drivers).first).to_contain_text(re.compile("Ground and design.*515,700"))
    expect(drivers.get_by_role("row", name="Unfavourable ground 0.15 0.03 Illustrative")).to_be_visible()

    page.get_by_label("Weighting").get_by_text("P(at least one)").click()
    expect(headline(page, "Expected loss")).to_contain_text("2,257,660 EUR")
    page.reload()
    expect(headline(drivers, "Loss in this section")).to_contain_text("1,130,334 EUR")
    drivers.get_by_role("link", name="Ground and design").click()
    expect(page).to_have_url(re.compile(r"trees/fault-tree\?.*node=ground_design"))


def test_an_old_result_says_so_and_keeps_the_study_that_it_froze(page, api, cave_in):
    api.wait_for(api.start_run(cave_in), "succeeded")
    page.goto(f"/{cave_in}overview")
    expect(headline(page, "Expected loss")).to_contain_text("2,447,730")
    change(api, cave_in, "sections", "Portal", label="West portal")
    change(api, cave_in, "parameters", "delay_cost_per_day", value=0)
    expect(page.get_by_text("older than the last edit")).to_be_visible()
    expect(panel(page, "Profile")).not_to_contain_text("West portal")

    page.get_by_role("button", name="Update the result").click()
    # Days: 0.141 × (0.8 × 175 + 0.2 × 40) + 0.198 × (0.3 × 175 + 0.7 × 40) + 0.18 × (0.5 × 175 + 0.5 × 40) = 56.157.
    expect(headline(page, "Expected loss")).to_contain_text("1,886,160 EUR▼ Down 561,570 (22.9 %) since run 1")
    expect(panel(page, "Profile")).to_contain_text("West portal")
    expect(page.get_by_text("older than the last edit")).to_be_hidden()

    page.get_by_role("link", name="See the whole result").click()
    page.get_by_role("tab", name="Runs").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the study of run 1").click()
    assert json.loads(download.value.path().read_text(encoding="utf-8")) == cave_in_study(measures=True)
    page.get_by_role("link", name="Run 1", exact=True).click()
    expect(headline(page, "Expected loss")).to_contain_text("2,447,730")
    expect(page.get_by_text("Run 2 is up to date")).to_be_visible()


def test_a_reviewer_is_told_of_a_colleagues_run_and_cannot_start_one(api, cave_in, colleague):
    reviewer = colleague(cave_in, "reviewer")
    with reviewer.expect_response(re.compile(r"/runs/\?limit")):
        reviewer.goto(f"/{cave_in}history")
    api.start_run(cave_in)
    notice = reviewer.get_by_role("alert").filter(has_text="Run 1 by Test Engineer has ended")
    expect(notice).to_contain_text("Expected loss 2,447,730 EUR")
    notice.get_by_role("link", name="See the result").click()
    reviewer.get_by_role("tab", name="Cut sets").click()
    expect(reviewer.get_by_text("An owner or an editor can compute it")).to_be_visible()
    expect(reviewer.get_by_role("button", name="Run", exact=True)).to_have_count(0)
    api.start_run(cave_in, cut_sets=True)
    reviewer.goto(f"/{cave_in}results?view=cut-sets")
    expect(headline(reviewer, "Minimal cut sets")).to_contain_text("7")


def test_each_tube_has_its_profile_and_a_risk_can_be_seen_alone(page, api):
    alignment = tunnel(0, 100, 300)
    alignment["tubes"].append({"name": "<b>South</b>"})
    alignment["sections"].append({"name": "S3", "tube": "<b>South</b>", "start": 0, "end": 200})
    risks = [
        risk("Inflow", count=0.5, damage={"repair": 1000}, sections=["S1"]),
        risk("Rockfall", count=2, damage={"repair": 4000}, sections=["S3"]),
        risk("Permit"),
    ]
    page.goto(f"/{api.open(document(**alignment, risks=risks))}results")
    press_run(page)
    expect(headline(page, "Expected loss")).to_contain_text("8,500")
    expect(page.get_by_text("leave out 1 risk without numbers: Permit")).to_be_visible()
    expect(page.get_by_label("Profile of <b>South</b>").get_by_role("button", name="40 EUR per metre")).to_be_visible()
    page.get_by_role("combobox", name="Shown risk").click()
    page.get_by_role("option", name="Inflow").click()
    expect(headline(page, "Expected loss")).to_have_text("Expected loss500 EUR")


def test_a_refused_and_a_failed_run_lead_to_the_cause(page, api, cave_in):
    page.goto(f"/{api.open(document(gates=[gate('bare', 'or')]))}overview")
    press_run(page)
    page.get_by_role("dialog", name="The run cannot start").get_by_role("link", name="bare").click()
    expect(page).to_have_url(re.compile("node=bare"))

    change(api, cave_in, "gates", "ground", inputs=["G"])
    page.goto(f"/{cave_in}overview")
    press_run(page)
    expect(page.get_by_role("dialog", name="Run 1 failed").get_by_role("link", name="from “G” alone")).to_be_visible()


def test_a_tree_too_hard_gets_bounds_and_a_longer_run_can_be_cancelled(page, api):
    project = api.open(hard_study())
    page.goto(f"/{project}results")
    page.get_by_role("button", name="Options of the run").click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Time, seconds").fill("soon")
    press_run(dialog)
    expect(dialog.get_by_role("alert")).to_contain_text("“soon” is not a number")
    dialog.get_by_label("Time, seconds").fill("0,5")
    press_run(dialog)
    expect(rows(panel(page, "Top events"))).to_contain_text([re.compile(r"\d to \d.*Not exact")])

    page.get_by_role("button", name="Raise the budget").click()
    expect(dialog.get_by_label("Time, seconds")).to_have_value("60")
    press_run(dialog)
    expect(page.get_by_role("progressbar", name="Progress of run 2")).to_be_visible()
    page.get_by_role("button", name="Cancel").click()
    page.get_by_role("tab", name="Runs").click()
    expect(rows(panel(page, "Runs"))).to_contain_text(["Cancelled", "Succeeded"])


def test_a_result_says_how_many_inputs_are_illustrative_and_opens_to_them(page, api, cave_in):
    change(api, cave_in, "parameters", "design_error", suggestion={"high": 0.01}, range_reason="A new designer")
    api.wait_for(api.start_run(cave_in), "succeeded")
    page.goto(f"/{cave_in}overview")
    expect(page.get_by_text("rests on 18 inputs: 14 illustrative, 1 outside the suggested range.")).to_be_visible()
    page.get_by_role("link", name="14 illustrative").click()
    listed = rows(panel(page, "Inputs to question"))
    expect(listed).to_have_count(14)
    page.get_by_role("link", name="1 outside the suggested range").click()
    expect(listed).to_contain_text(["0.02, against at most 0.01. Reason: A new designer"])
    listed.get_by_role("link", name="Design error").click()
    expect(page).to_have_url(re.compile(r"trees/parameters\?parameter=design_error"))

"""The analyses on the Results screen, against closed forms."""

import math
import re

import pytest
from playwright.sync_api import expect

from tests.browser.reading import headline, panel, press_run, rows
from tests.studies import conditions, document, gate

pytestmark = pytest.mark.usefixtures("warm_engine")

PUMPS = """<opsa-mef>
  <define-initiating-event name="Inflow" event-tree="Drainage"/>
  <define-event-tree name="Drainage">
    <define-functional-event name="Pumping"/>
    <define-sequence name="Dry"/>
    <define-sequence name="Flooded"/>
    <initial-state><fork functional-event="Pumping">
      <path state="works"><collect-formula><not><gate name="NoPumping"/></not></collect-formula>
        <sequence name="Dry"/></path>
      <path state="fails"><collect-formula><gate name="NoPumping"/></collect-formula><sequence name="Flooded"/></path>
    </fork></initial-state>
  </define-event-tree>
  <define-fault-tree name="Pumps">
    <define-gate name="NoPumping"><or><basic-event name="Power"/><gate name="Both"/></or></define-gate>
    <define-gate name="Both"><and><basic-event name="PumpA"/><basic-event name="PumpB"/></and></define-gate>
    <define-basic-event name="Power"><float value="0.1"/></define-basic-event>
    <define-basic-event name="PumpA"><float value="0.2"/></define-basic-event>
    <define-basic-event name="PumpB"><float value="0.3"/></define-basic-event>
  </define-fault-tree>
</opsa-mef>"""


@pytest.fixture
def show(page, api):
    """Runs a project, and opens a view of its result."""

    def open_view(project, view):
        api.wait_for(api.start_run(project), "succeeded")
        page.goto(f"/{project}results?view={view}")

    return open_view


def choose(page, field, option):
    page.get_by_role("combobox", name=field, exact=True).click()
    page.get_by_role("option", name=option, exact=True).click()


def test_an_open_psa_model_has_its_top_sequences_sets_and_importance(page, api, show):
    imported = api.post("projects/import/", files={"files": ("pumps.xml", PUMPS.encode())}).json()
    show(f"projects/{imported['project']['id']}/", "fault-trees")
    expect(page.get_by_role("row", name="NoPumping 0.154 probability Exact")).to_be_visible()  # 1 − 0.9 × 0.94
    page.get_by_role("tab", name="Event trees").click()
    expect(rows(panel(page, "Sequences"))).to_have_text(["Dry0.846", "Flooded0.154"])

    page.get_by_role("tab", name="Cut sets").click()
    expect(page.get_by_role("note", name="1 single point of failure")).to_contain_text("Power")
    expect(headline(page, "Rare-event sum")).to_contain_text("0.16")
    page.get_by_role("tab", name="Path sets").click()
    expect(rows(panel(page, "Sets"))).to_contain_text([re.compile("PumpA.*0.72"), re.compile("PumpB.*0.63")])

    page.get_by_role("tab", name="Importance").click()
    # With Power true the top is 1, and with it false 0.06.
    expect(page.get_by_role("row", name="1 Power 0.94 6.49 2.57 0.61 0.61")).to_be_visible()
    choose(page, "Of", "Both")
    expect(page.get_by_role("row", name="PumpA 0.3 5 ∞ 1 1")).to_be_visible()
    page.get_by_role("link", name="PumpA").click()
    expect(page).to_have_url(re.compile(r"trees/fault-tree\?.*node=PumpA"))


def test_cut_sets_are_paged_and_filtered_without_a_new_latest_result(page, api, show):
    pairs = [gate(f"g{n}", "or", f"a{n}", f"b{n}") for n in range(8)]
    events = conditions(**{f"{letter}{n}": value for n in range(8) for letter, value in (("a", 0.5), ("b", 0.25))})
    project = api.open(document(events=events, gates=[gate("top", "and", *(each["name"] for each in pairs)), *pairs]))
    show(project, "cut-sets")
    expect(headline(page, "Minimal cut sets")).to_contain_text("256")
    sets = panel(page, "Sets")
    page.get_by_role("button", name="Next").click()
    expect(sets).to_contain_text("Sets 101 to 200")
    page.get_by_role("button", name="Previous").click()
    expect(rows(sets).first).to_contain_text("0.00391")  # 0.5 ^ 8

    page.get_by_label("Cut-off").fill("small")
    page.get_by_role("button", name="Filter").click()
    expect(page.get_by_role("alert")).to_contain_text("“small” is not a number")
    page.get_by_label("Cut-off").fill("0,0015")
    choose(page, "With event", "b7")
    page.get_by_role("button", name="Filter").click()
    expect(rows(sets)).to_have_text([re.compile("b7.*0.00195")])
    page.reload()
    expect(rows(sets)).to_have_count(1)
    page.get_by_label("Highest order").fill("7")
    page.get_by_role("button", name="Filter").click()
    expect(sets).to_contain_text("No set passes the filters")

    page.get_by_role("combobox", name="Shown run").click()
    expect(page.get_by_role("option")).to_have_text(["Run 1, latest"])
    assert api.send_json("GET", f"{project}runs/?follow_up=true")["count"] == 4  # Going back a page needed none.


def test_importance_is_given_for_the_expected_loss_and_for_a_section(page, cave_in, show):
    show(cave_in, "importance")
    # Without unfavourable ground, 3e-5 per metre is left: 200, 1,200 and 600 m at each section's mean damage.
    left = 3e-5 * (200 * 8_595_000 + 1200 * 2_332_500 + 600 * 4_300_000)
    first = rows(panel(page, "Importance")).first
    expect(first).to_contain_text(re.compile(f"Unfavourable ground.*{1 - left / 2_447_730:.3f}"))
    choose(page, "Of", "Cave-in collapse")
    choose(page, "In section", "Portal")
    expect(first).to_contain_text(re.compile(f"Unfavourable ground.*{1 - 3e-5 / 7.05e-4:.3f}"))


def test_the_curve_over_time_ends_at_the_chosen_mission_time(page, api):
    events = conditions(fan={"kind": "exponential", "rate": 1e-3})
    page.goto(f"/{api.open(document(events=events, gates=[gate('top', 'or', 'fan')]))}results?view=over-time")
    page.get_by_role("button", name="Options of the run").click()
    page.get_by_label("Mission time").fill("1000")
    press_run(page.get_by_role("dialog"))
    expect(page.get_by_role("img", name=f"{1 - math.exp(-1):.3f} at hour 1,000")).to_be_visible()
    expect(page.get_by_text("older than the last edit")).to_be_hidden()


def test_trials_give_the_mean_and_percentiles_of_a_uniform_input(page, api, show):
    events = conditions(leak={"kind": "uniform", "minimum": 0.2, "maximum": 0.6})
    show(api.open(document(events=events, gates=[gate("top", "or", "leak")])), "uncertainty")
    choose(page, "Method", "Latin hypercube")
    page.get_by_label("Seed").fill("7")
    page.get_by_role("button", name="Draw the trials").click()
    expect(page.get_by_text("10,000 trials by Latin hypercube, with seed 7")).to_be_visible()
    expect(headline(page, "Mean")).to_have_text("Mean0.4")
    expect(page.get_by_role("row", name="95 % 0.58", exact=True)).to_be_visible()
    expect(page.get_by_role("img", name="Histogram of the trials, from 0.2 to 0.6")).to_be_visible()

"""Models from other tools, dynamic gates, human errors, missions, operation and the other views."""

import pytest
from playwright.sync_api import expect

from tests.dynamic.test_files import OPEN_FTA
from tests.dynamic.trees import document, rates

pytestmark = pytest.mark.usefixtures("warm_engine")

PUMPS = "T and A B; Any or A B;" + rates(A=0.5, B=0.5)


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def choose(page, field, option):
    field.click()
    page.get_by_role("option", name=option, exact=True).click()


def test_an_upload_asks_for_a_missing_companion_by_name(page):
    page.goto("/")
    button(page, "Import files").first.click()
    files = [{"name": name, "mimeType": "text/plain", "buffer": text.encode()} for name, text in OPEN_FTA.items()]
    for given, words in ((files[:2], "It needs “my events.ped”"), (files[2:], "exclusive OR")):
        page.get_by_label("Files to import").set_input_files(given)
        button(page, "Import as a new project").click()
        expect(page.get_by_role("dialog")).to_contain_text(words)


def test_a_gate_is_made_a_warm_spare_and_followed_over_time(page, api):
    project = api.open(document(PUMPS))
    page.goto(f"/{project}trees/fault-tree?top=T&as=block_diagram")
    expect(page.get_by_role("img", name="Block diagram")).to_be_visible()
    page.keyboard.press("Escape")
    page.get_by_label("Kind of gate").select_option("warm_spare")
    expect(page.get_by_role("tab", name="Problems")).to_contain_text("1")
    page.goto(f"/{project}trees/fault-tree?top=T&node=B")
    page.get_by_label("Dormancy").fill("0.3")
    page.keyboard.press("Enter")
    expect(page.get_by_text("0.112", exact=True).first).to_be_visible()  # DFTCalc's own test gives 0.1118531.
    page.get_by_role("tab", name="Cut sets").click()
    expect(page.get_by_text("A dynamic tree has no cut sets")).to_be_visible()
    button(page, "Export").click()
    with page.expect_download() as download:
        page.get_by_role("menuitem", name="Galileo").click()
    assert '"T" wsp "A" "B";' in download.value.path().read_text()
    button(page, "Other views").click()
    expect(page.get_by_text("This tree has no success tree: “T” is a dynamic gate")).to_be_visible()

    api.wait_for(api.start_run(project, over_time=True), "succeeded")
    page.goto(f"/{project}results?view=over-time&of=gate:T")
    expect(page.get_by_role("figure", name="Mean time to failure")).to_contain_text("3.54")  # 1 / 0.65 + 1 / 0.5


def test_a_human_error_shows_its_two_times(page, api):
    page.goto(f"/{api.open(document(PUMPS))}trees/fault-tree?top=T&node=A")
    button(page, "Choose the form of Probability").click()
    page.get_by_role("menuitem", name="Response against time available").click()
    for label, value in (
        ("Median response", "4"),
        ("its logarithm", "0.6"),
        ("Median time", "10"),
        ("that one", "0.3"),
    ):
        page.get_by_label(label).fill(value)
    page.keyboard.press("Enter")
    expect(page.get_by_text("The response comes too late with the probability 0.086.")).to_be_visible()
    expect(page.get_by_role("img", name="Distributions of the response time")).to_be_visible()


def test_a_mission_shows_each_phases_share(page, api):
    page.goto(f"/{api.open(document(PUMPS))}trees/missions")
    button(page, "Add a mission").click()
    page.get_by_label("Name").fill("Fire")
    button(page, "Add a phase").click()
    for number, top in ((1, "T"), (2, "Any")):
        phase = page.get_by_role("group", name=f"phase {number}")
        phase.get_by_label("Hours").fill("1")
        choose(page, phase.get_by_role("combobox", name="It fails if"), top)
    button(page, "Add the mission").click()
    expect(page.get_by_role("figure", name="mission fails")).to_contain_text("0.864665")  # 1 - exp(-2)
    expect(page.get_by_role("row", name="Phase 1")).to_contain_text("17.9 %")  # (1 - exp(-0.5))² of that


def test_the_road_tunnel_template_is_screened_and_compared(page, api, empty):
    (entry,) = api.send_json("GET", "library-entries/?failure_type=Operation")["results"]
    api.send_json("POST", f"{empty}takings/", {"entry": entry["id"]})
    page.goto(f"/{empty}trees/operation")
    button(page, "Add the tunnel").click()
    for label, value in (("Name", "Hill"), ("Length", "2000"), ("Vehicles a day", "10k"), ("People in", "1.5")):
        page.get_by_label(label).fill(value)
    button(page, "Add the route").click()
    # 7.3e-3 incidents × 0.1 released × (0.2 × 11 + 0.8 × 0.54) deaths
    expect(page.get_by_text("0.00192 deaths a year are above the threshold of 0.001")).to_be_visible()
    for name, length in (("Rules", "4000"), ("Pass", "1000")):
        button(page, "Add a route").click()
        page.get_by_label("Name").fill(name)
        page.get_by_label("Length").fill(length)
        button(page, "Add the route").click()
        expect(page.get_by_role("dialog")).to_have_count(0)
    expect(page.get_by_role("figure", name="Beside the reference")).to_contain_text("0.5")
    expect(page.get_by_text("The fewest are on “Pass”")).to_be_visible()
    page.goto(f"/{empty}trees/event-tree?name=road_incident")
    button(page, "Sequence diagram").click()
    expect(page.get_by_role("img", name="Sequence diagram")).to_be_visible()

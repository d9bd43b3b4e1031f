import json
import re

from playwright.sync_api import expect

from tests.library.libraries import entry, flooding, library_file


def library_of(api, name, *fragments):
    library = api.send_json("POST", "libraries/import/", library_file(entry("flooding", *fragments), name=name))
    return library, api.send_json("GET", f"library-entries/?library={library['id']}")["results"][0]


def choose(scope, label, option):
    scope.get_by_role("combobox", name=label, exact=True).click()
    scope.page.get_by_role("option", name=option).click()


def test_a_starter_library_tree_is_found_previewed_and_taken(page, api):
    project = api.send_json("POST", "projects/", {"name": "Metro line D"})
    page.goto("/")
    page.get_by_role("link", name="Libraries").click()
    choose(page.get_by_role("main"), "Method", "EPB shield")
    expect(page.get_by_role("row")).to_have_count(2)
    page.get_by_role("link", name="Cave-in collapse, shield machine").click()
    expect(page.get_by_role("region", name="What it holds")).to_contain_text("Illustrative")
    page.get_by_text("Fault tree", exact=True).click()
    expect(page.get_by_role("img", name="Fault tree")).not_to_have_js_property("naturalWidth", 0)

    page.get_by_role("button", name="Use in a project").click()
    page.get_by_role("menuitem", name="Metro line D").click()
    expect(page.get_by_role("dialog")).to_contain_text("30 events")
    page.get_by_role("button", name="Take and open").click()
    expect(page).to_have_url(re.compile("fault-tree.*shield_cave_in"))
    (risk,) = api.send_json("GET", f"projects/{project['id']}/risks/")["results"]
    assert risk["likelihood"] == risk["likelihood"] | {"kind": "fault_tree", "top": "shield_cave_in"}


def test_a_library_upgrade_shows_its_effect_and_keeps_the_side_that_is_chosen(page, api, empty):
    library, flood = library_of(api, "Upgraded", flooding())
    api.send_json("POST", f"{empty}takings/", {"entry": flood["id"]})
    page.goto(f"/{empty}trees/fault-tree?node=inrush")
    panel = page.get_by_role("complementary", name="Side panel")
    panel.get_by_label("Probability", exact=True).fill("0.4")
    page.keyboard.press("Enter")
    expect(panel.get_by_role("group", name="Suggested value")).to_contain_text("Outside the suggested range")
    panel.get_by_label("Reason for leaving the range").fill("A karst river runs beside the tube.")
    panel.get_by_label("Reason for leaving the range").blur()
    expect(page.get_by_role("status", name="Save state")).to_have_text("Saved")

    newer = library_file(entry("flooding", flooding(), flooding(inrush=0.02, pumps_fail=0.2)))
    api.send_json("POST", f"libraries/{library['id']}/file/", newer)
    page.goto(f"/{empty}trees/library")
    page.get_by_role("button", name="See version 2").click()
    top, upgrade = page.get_by_role("row", name="Top event"), page.get_by_role("button", name="Upgrade to version 2")
    expect(top.get_by_role("cell")).to_have_text([re.compile("Top event"), "0.04", "0.08", "+100.0 %"])
    expect(upgrade).to_be_disabled()
    page.get_by_role("radio", name="Take the library’s").check()
    expect(top).to_contain_text("0.004")
    page.get_by_role("radio", name="Keep the project’s").check()
    upgrade.click()
    expect(page.get_by_role("region", name="Taken")).to_contain_text("Upgraded, version 2")
    events = api.send_json("GET", f"{empty}events/")["results"]
    assert [(event["value"], event["range_reason"]) for event in events] == [
        (0.4, "A karst river runs beside the tube."),
        (0.2, ""),
    ]


def test_a_library_is_shared_and_a_proposal_for_it_is_accepted(page, api, cave_in, colleague):
    theirs = colleague(cave_in)
    page.goto("/libraries/all")
    page.get_by_role("button", name="New library").click()
    page.get_by_label("Name").fill("Urban drives")
    page.get_by_role("button", name="Make the library").click()
    page.get_by_role("radio", name="Shared").check()
    page.get_by_role("combobox", name="People").fill(
        api.send_json("GET", f"{cave_in}members/")["results"][1]["user"]["email"]
    )
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("region", name="Entries")).to_contain_text("Chosen people")

    theirs.goto(f"/{cave_in}trees/library")
    theirs.get_by_role("button", name="Publish a tree").click()
    dialog = theirs.get_by_role("dialog")
    choose(dialog, "Fault tree", "Cave-in collapse")
    dialog.get_by_label("Title").fill("Shallow cave-in")
    dialog.get_by_label(re.compile("^Lowest for")).first.fill("little")
    expect(dialog.get_by_role("alert").last).to_contain_text("little")
    dialog.get_by_label(re.compile("^Lowest for")).first.fill("0")
    dialog.get_by_label(re.compile("^Highest for")).first.fill("50 %")
    dialog.get_by_role("button", name="Propose to the maintainers").click()
    expect(theirs.get_by_role("region", name="Decision")).to_contain_text("It waits for the library’s maintainers")

    page.get_by_role("tab", name="Proposals").click()
    page.get_by_role("link", name="Shallow cave-in").click()
    page.get_by_role("button", name="Accept as version 1").click()
    page.get_by_role("link", name="Open version 1").click()
    expect(page.get_by_role("region", name="What it holds")).to_contain_text("0 to 0.5")


def test_a_library_file_is_exported_and_imported_and_a_bad_one_is_named(page, api, tmp_path):
    library, _ = library_of(api, "Travelling", flooding())
    page.goto(f"/libraries/all/{library['id']}")
    with page.expect_download() as download:
        page.get_by_role("button", name="Export").click()
    exported = json.loads(download.value.path().read_text())
    page.get_by_role("tab", name="Libraries").click()
    expect(page.get_by_role("button", name="Import a library")).to_be_visible()
    for name, content in {"bad.json": exported | {"entris": []}, "good.json": exported | {"name": "Arrived"}}.items():
        (tmp_path / name).write_text(json.dumps(content))
    page.get_by_label("Library file").set_input_files(tmp_path / "bad.json")
    expect(page.get_by_role("alert")).to_contain_text("bad.json: Entris: there is no such field")
    page.get_by_label("Library file").set_input_files(tmp_path / "good.json")
    expect(page.get_by_role("heading", level=1)).to_have_text("Arrived")
    expect(page.get_by_role("region", name="Entries")).to_contain_text("flooding")


def test_projects_that_took_one_library_tree_are_compared(page, api):
    _, flood = library_of(api, "Compared", flooding(), flooding(inrush=0.2))
    for version, name in enumerate(("North drive", "South drive"), start=1):
        project = api.send_json("POST", "projects/", {"name": name})
        api.send_json("POST", f"projects/{project['id']}/takings/", {"entry": flood["id"], "version": version})
    page.goto("/libraries/compare")
    page.get_by_role("combobox", name="Fault trees").click()
    for name in ("North drive", "South drive"):
        page.get_by_role("option", name=name).click()
    page.keyboard.press("Escape")
    expect(page.get_by_role("row", name="North drive flooded").first).to_contain_text("0.005")
    page.get_by_role("switch", name="Only those that differ").check()
    inputs = page.get_by_role("region", name="Inputs")
    expect(inputs.get_by_role("cell")).to_have_text(["inrush", "0.05", "0.2"])


def test_a_judged_risk_is_deepened_with_a_library_tree_and_keeps_its_consequence(page, api, empty):
    judged = {"likelihood": {"kind": "class", "value": 3}, "consequence": {"kind": "class", "cost": 4}}
    risk = api.send_json("POST", f"{empty}risks/", {"name": "G-7", **judged})
    page.goto(f"/{empty}register?risk=G-7")
    page.get_by_role("button", name="Deepen").first.click()
    page.get_by_role("link", name="Take a tree from a library").click()
    page.get_by_role("button", name="Choose Excess subsidence trough").click()
    page.get_by_role("button", name="Take and open").click()
    expect(page).to_have_url(re.compile("fault-tree.*subsidence"))
    (deepened,) = api.send_json("GET", f"{empty}risks/")["results"]
    assert (deepened["likelihood"]["top"], deepened["consequence"]) == ("subsidence", risk["consequence"])

import json
import re

from playwright.sync_api import expect

from tests.servers import ACCOUNT
from tests.studies import cave_in as cave_in_study

TREE = """<opsa-mef>
  <define-fault-tree name="Pumps">
    <label>Left out on the way in</label>
    <define-gate name="top"><and><basic-event name="A"/><basic-event name="B"/></and></define-gate>
  </define-fault-tree>
</opsa-mef>"""
DATA = """<opsa-mef><model-data>
  <define-basic-event name="A"><float value="0.1"/></define-basic-event>
  <define-basic-event name="B"><float value="0.2"/></define-basic-event>
</model-data></opsa-mef>"""


def import_files(page, **files):
    payload = [{"name": f"{name}.xml", "mimeType": "text/xml", "buffer": text.encode()} for name, text in files.items()]
    page.get_by_label("Files to import").set_input_files(payload)
    page.get_by_role("button", name="Import as a new project").click()


def opened_project(page):
    expect(page).to_have_url(re.compile(r"/projects/\d+/overview"))
    return re.search(r"projects/\d+/", page.url)[0]


def test_an_example_opens_with_its_first_run_started(page, api):
    page.goto("/")
    page.get_by_role("button", name="Open a copy of Cave-in example").click()
    assert api.send_json("GET", f"{opened_project(page)}runs/")["count"] == 1


def test_an_import_names_the_faulty_line_and_then_reports_what_it_left_out(page, api):
    page.goto("/")
    page.get_by_role("button", name="Import files").click()
    import_files(page, tree=TREE, data=DATA.replace("0.2", "1.2"))
    expect(page.get_by_role("alert")).to_contain_text(re.compile(r"Nothing was imported.*data\.xml.*line 3"))
    import_files(page, data=DATA)
    expect(page.get_by_role("list", name="Problems")).to_contain_text("tree.xml")
    page.get_by_role("dialog", name="Imported “tree”").get_by_role("link", name="Open the project").click()
    events = api.send_json("GET", f"{opened_project(page)}study/")["events"]
    assert {event["name"]: event["value"] for event in events} == {"A": 0.1, "B": 0.2}


def test_exports_give_the_study_and_one_sections_open_psa(page, cave_in):
    page.goto(f"/{cave_in}settings")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the study").click()
    assert json.loads(download.value.path().read_bytes()) == cave_in_study(measures=True)
    page.get_by_role("button", name="Export as Open-PSA").click()
    page.get_by_role("combobox", name="Section").click()
    page.get_by_role("option", name="Portal").click()
    expect(page.get_by_role("list", name="Problems")).to_contain_text("Portal")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the file").click()
    assert download.value.suggested_filename == "cave-in-example-portal.xml"


def test_a_setting_that_someone_else_changed_is_put_to_the_user(page, api, empty):
    page.goto(f"/{empty}settings")
    page.get_by_label("Currency").fill("CZK")
    page.get_by_label("Value of a life").fill("2.5M")
    api.send_json("PATCH", empty, {"revision": 1, "currency": "CHF"})
    page.get_by_role("button", name="Save", exact=True).click()
    page.get_by_role("button", name="Keep theirs").click()
    expect(page.get_by_label("Value of a life, CHF")).to_have_value("2 500 000")


def test_an_owner_makes_a_project_changes_a_role_and_archives(page, colleague):
    page.goto("/")
    page.get_by_role("button", name="New project").click()
    page.get_by_label("Name").fill("Finished tunnel")
    page.keyboard.press("Enter")
    project = opened_project(page)
    other = colleague(project, "reviewer")
    other.goto(f"/{project}settings")
    expect(other.get_by_label("Currency")).to_be_disabled()
    expect(other.get_by_role("button", name="Add the member")).to_have_count(0)
    page.goto(f"/{project}settings")
    page.get_by_label("Role of Test Colleague").select_option("Insurer")
    page.get_by_role("button", name="Archive the project").click()
    expect(page.get_by_role("heading", name="This project is archived")).to_be_visible()
    other.goto("/")
    archived = other.get_by_role("region", name="Archived")
    expect(archived).to_contain_text("Open it to review its baselines")
    expect(archived.get_by_role("link")).to_have_attribute("href", re.compile("baselines$"))


def test_a_member_is_added_and_removed_but_the_last_owner_stays(page, api, empty):
    api.send_json("POST", "accounts/", ACCOUNT | {"email": "member@example.org", "name": "Test Member"})
    page.goto(f"/{empty}settings")
    page.get_by_label("E-mail address of an account").fill("member@example.org")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Remove Test Member").click()
    page.get_by_role("button", name="Remove", exact=True).click()
    expect(page.get_by_label("Role of Test Member")).to_have_count(0)
    page.get_by_label("Role of Test Engineer").select_option("Editor")
    expect(page.get_by_role("alert")).to_contain_text("A project needs an owner")
    expect(page.get_by_label("Role of Test Engineer")).to_have_value("owner")


def test_an_administrator_makes_an_account_whose_user_sets_a_password_and_a_token(page, api):
    page.goto("/account")
    page.get_by_role("button", name="New account").click()
    for label, text in {
        "Name": "Newcomer",
        "E-mail address": "new@example.org",
        "First password": "a first phrase",
    }.items():
        page.get_by_role("dialog").get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Enter")
    expect(page.get_by_role("cell", name="new@example.org")).to_be_visible()

    page.context.clear_cookies()
    page.request.post("/api/v1/session/", data={"email": "new@example.org", "password": "a first phrase"})
    page.reload()
    page.get_by_label("Current password").fill("a first phrase")
    page.get_by_label("New password", exact=True).fill("a second phrase")
    page.get_by_label("New password again").fill("a second phrase")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Your password is changed.")).to_be_visible()
    expect(page.get_by_role("region", name="All accounts")).to_have_count(0)

    page.get_by_label("What it is for").fill("Nightly export")
    page.keyboard.press("Enter")
    header = {"Authorization": f"Bearer {page.get_by_label('Secret of Nightly export').input_value()}"}
    assert api.get("session/", headers=header).json()["account"]["name"] == "Newcomer"
    page.get_by_role("button", name="Revoke token").click()
    page.get_by_role("button", name="Revoke", exact=True).click()
    expect(page.get_by_label("Secret of Nightly export")).to_have_count(0)
    assert api.get("projects/", headers=header).status_code == 401

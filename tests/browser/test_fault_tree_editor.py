import pytest
from playwright.sync_api import expect

from tests.browser.fault_tree import FaultTree, flooding, stored
from tests.studies import conditions, document, gate


@pytest.fixture
def project(api):
    return api.open(flooding())


@pytest.fixture
def tree(page, project):
    opened = FaultTree(page, project)
    opened.shows("flooding", "0.314")
    return opened


def test_editor_builds_a_tree_by_keyboard_alone(page, api, empty):
    page.goto(f"/{empty}trees")
    page.get_by_role("button", name="New fault tree").press("Enter")
    page.get_by_label("Top event").fill("Face floods")
    page.keyboard.press("Enter")
    tree = FaultTree(page)
    tree.enter("g", "Pumps fail [AND]")
    tree.enter("e", "No power = 10 %")
    tree.enter("e", "Diesel fails = 0,2")
    tree.press("ArrowUp", "ArrowUp")
    tree.enter("Shift+G", "Seal leaks")
    tree.press("k")
    tree.enter("e", "Seal A = 5e-1")
    tree.enter("e", "Seal B")
    tree.enter("v", "0.5")
    tree.press("e")
    page.keyboard.type("no pow")
    tree.press("ArrowDown", "Enter")

    # With no power (0.1): the diesel or one seal, 1 − 0.8 × 0.25. With power (0.9): both seals, 0.25.
    tree.shows("Face floods", "0.305")
    expect(tree.node("No power")).to_have_count(2)
    expect(tree.node("No power").first).to_contain_text("×2")
    tree.press("Alt+ArrowUp")
    tree.enter("F2", "Mains lost")
    tree.press("u")
    expect(tree.node("Mains lost").first).to_have_accessible_name("Mains lost, Undeveloped event, repeated, 0.1")
    tree.saved()
    assert stored(api, empty) == {
        "face_floods": ["or", "pumps_fail", "seal_leaks"],
        "pumps_fail": ["and", "no_power", "diesel_fails"],
        "seal_leaks": ["at_least", "seal_a", "no_power", "seal_b"],
        **{"no_power": 0.1, "diesel_fails": 0.2, "seal_a": 0.5, "seal_b": 0.5},
    }


def test_editor_undoes_a_deletion_with_its_section_values_and_redoes_it(page, api, project):
    api.send_json("POST", f"{project}overrides/", {"section": "S1", "input": "pump_a", "value": 0.5})
    tree = FaultTree(page, project)
    tree.page.get_by_label("Section", exact=True).first.click()
    tree.page.get_by_role("option", name="S1").click()
    tree.shows("flooding", "0.37")
    before = api.send_json("GET", f"{project}study/")
    tree.select("pumps")
    tree.press("Delete")
    tree.shows("flooding", "0.3")
    assert stored(api, project) == {"flooding": ["or", "power"], "power": 0.3}
    tree.press("Control+z")
    tree.shows("flooding", "0.37")
    assert api.send_json("GET", f"{project}study/") == before
    tree.press("Control+Shift+z")
    tree.shows("flooding", "0.3")


def test_editor_restores_a_gate_with_the_branch_that_was_deleted_from_it(tree, page, api, project):
    api.send_json("POST", f"{project}overrides/", {"section": "S1", "input": "pump_a", "value": 0.5})
    tree.select("pumps")
    tree.press("Delete")
    tree.enter("F2", "mains")
    tree.shows("flooding", "0.3")
    tree.press("Home")
    page.get_by_role("tab", name="History").click()
    tree.panel.get_by_role("listitem").filter(has_text="Added").get_by_role("button", name="Restore").click()
    tree.shows("flooding", "0.314")
    assert stored(api, project)["flooding"] == ["or", "pumps", "mains"]
    assert [each["value"] for each in api.send_json("GET", f"{project}overrides/")["results"]] == [0.5]


def test_editor_pastes_a_copy_the_same_events_and_an_outline_also_between_trees(tree, page, api, project):
    tree.select("pumps")
    tree.press("Control+c")
    page.get_by_role("link", name="Trees").last.click()
    page.get_by_role("button", name="New fault tree").click()
    page.get_by_label("Top event").fill("twice")
    page.keyboard.press("Enter")
    expect(tree.canvas).to_be_focused()
    tree.press("a", "Control+Shift+v")
    tree.shows("twice", "0.02")
    tree.press("Home", "Control+v")
    tree.shows("twice", "4e-4")  # The copy fails independently.
    tree.press("Home")
    tree.paste("- Alarm missed (or)\n    - Horn broken = 0.5\n    - pump_a\n")
    tree.shows("Alarm missed", "0.55")
    tree.shows("twice", "4e-4")  # The same pump_a has failed already.
    assert (
        stored(api, project).items()
        >= {
            "twice": ["and", "pumps", "pumps_2", "alarm_missed"],
            "pumps_2": ["and", "pump_a_2", "pump_b_2"],
            "alarm_missed": ["or", "horn_broken", "pump_a"],
        }.items()
    )


def test_editor_moves_a_node_by_drag_and_by_cut_and_refuses_a_loop(tree, page, api, project):
    tree.node("power").locator(".node-label").hover()
    page.mouse.down()
    box = tree.node("pumps").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 10, steps=5)
    page.mouse.up()
    tree.shows("flooding", "0.006")
    tree.select("pump_b")
    tree.press("Control+x", "Home", "Control+v")
    tree.shows("flooding", "0.224")  # 1 − 0.97 × 0.8

    tree.select("pump_a")
    tree.enter("e", "flooding")
    expect(page.get_by_role("alert")).to_have_text("That would make a loop: “flooding” → “pumps” → “flooding”.")
    tree.press("Escape")
    assert (
        stored(api, project).items()
        >= {"flooding": ["or", "pumps", "pump_b"], "pumps": ["and", "pump_a", "power"]}.items()
    )


def test_editor_saves_an_unfinished_tree_and_leads_to_each_problem(tree, page):
    tree.enter("e", "Blocked drain")
    tree.press("Home")
    tree.shows("flooding", "")
    tree.shows("pumps", "0.02")
    page.get_by_role("tab", name="Problems 1").click()
    tree.panel.get_by_role("link", name="has no value yet").click()
    expect(tree.node("Blocked drain")).to_have_attribute("aria-selected", "true")
    page.get_by_role("tab", name="Node").click()
    value = tree.panel.get_by_label("Probability", exact=True).first
    value.fill("1.2")
    value.press("Enter")
    expect(tree.panel.get_by_role("alert")).to_contain_text("1.2")
    value.fill("50 %")
    tree.select("power")  # Leaving the field saves it.
    tree.shows("flooding", "0.657")


def test_editor_shows_what_if_importance_and_cut_sets_without_saving(tree, page, api, project):
    revision = api.send_json("GET", project)["latest_revision"]
    tree.select("pump_a")
    tree.press("1")
    tree.shows("flooding", "0.44")
    tree.press("0")
    tree.shows("flooding", "0.3")
    tree.press("Escape")
    tree.shows("flooding", "0.314")

    page.get_by_label("Colour by importance").first.click()
    page.get_by_role("option", name="Birnbaum").click()
    expect(tree.node("pump_a")).to_contain_text("B 0.14")
    page.get_by_role("tab", name="Cut sets").click()
    tree.panel.get_by_role("button", name="pump_a · pump_b").click()
    expect(tree.node("pumps")).to_have_attribute("data-light", "lit")
    expect(tree.node("power")).to_have_attribute("data-light", "dim")
    assert api.send_json("GET", project)["latest_revision"] == revision


def test_editor_collapses_searches_drills_in_and_has_a_link_for_the_place(tree, page):
    tree.press("ArrowDown", "Space")
    expect(tree.node("pump_a")).to_have_count(0)
    tree.enter("/", "p_b")
    expect(tree.node("pump_b")).to_have_attribute("aria-selected", "true")
    tree.press("ArrowUp", "ArrowUp", "d")
    expect(tree.node("power")).to_have_count(0)
    page.wait_for_url("**root=pumps*")
    page.reload()
    expect(page.get_by_role("heading", level=1)).to_have_text("pumps")
    tree.press("Shift+D")
    expect(tree.node("power")).to_be_visible()


def test_editor_changes_many_events_in_the_table(tree, page, api, project):
    tree.press("t")
    page.get_by_label("Value of pump_a", exact=True).click()
    tree.paste("0,5\r\n25 %\r\n")
    expect(page.get_by_label("Value of pump_b", exact=True)).to_have_value("0.25")
    page.get_by_label("Tick all").check()
    page.get_by_label("Change to the ticked events").select_option("Set the source")
    page.get_by_label("New source").fill("Maker's sheet")
    page.get_by_role("button", name="Change 3 events").click()
    expect(page.get_by_label("Source of power")).to_have_value("Maker's sheet")
    events = api.send_json("GET", f"{project}events/")["results"]
    assert [(each["value"], each["source"]) for each in events] == [
        (value, "Maker's sheet") for value in (0.5, 0.25, 0.3)
    ]


def test_editor_panel_sets_a_distribution_a_section_value_and_restores_from_history(tree, page):
    tree.select("power")
    tree.panel.get_by_role("button", name="Choose the form of Probability").click()
    page.get_by_role("menuitem", name="Uniform").click()
    tree.panel.get_by_label("Minimum").fill("0.4")
    tree.panel.get_by_label("Maximum").fill("0.6")
    tree.press("Enter")
    tree.shows("flooding", "0.51")
    expect(tree.panel).to_contain_text("90 % lies from 0.41 to 0.59")
    tree.panel.get_by_role("button", name="Value in each section").click()
    tree.panel.get_by_label("power in S2", exact=True).fill("0.9")
    tree.press("Enter")
    expect(tree.panel.get_by_role("row", name="S2").locator(".live")).to_have_text("0.9")
    page.get_by_role("tab", name="History").click()
    tree.panel.get_by_role("button", name="Restore").click()
    tree.shows("flooding", "0.314")


def test_editor_keeps_odd_names_as_text_and_exports_the_tree(page, api):
    label = "<img src=x onerror=alert(1)> 隧道坍塌导致地表沉降和建筑物损坏的风险事件"
    events = [{"name": "constructor", "value": 0.5}, {"name": "__proto__", "label": label, "value": 0.5}]
    tree = FaultTree(
        page, api.open(document(events=events, gates=[gate("a&b", "and", "constructor", "__proto__")])), "a%26b"
    )
    tree.shows("a&b", "0.25")
    text = tree.node(label).locator(".node-label span")
    expect(text).to_have_text(label)
    assert text.evaluate("span => span.scrollHeight <= span.clientHeight && span.scrollWidth <= span.clientWidth")
    page.get_by_role("button", name="Export").click()
    with page.expect_download() as download:
        page.get_by_role("menuitem", name="PDF, A4").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")
    assert download.value.suggested_filename.endswith(".pdf")


def test_editor_draws_a_shared_gate_once_and_a_transfer_elsewhere(page, api):
    gates = [gate("top", "or", "left", "right"), gate("shared", "or", "a", "b")]
    gates += [gate(side, "and", "shared", own) for side, own in (("left", "c"), ("right", "d"))]
    tree = FaultTree(page, api.open(document(events=conditions(a=0.5, b=0.5, c=0.5, d=0.5), gates=gates)), "top")
    tree.shows("top", "0.563")
    expect(tree.node("a")).to_have_count(1)
    tree.select("d")
    tree.press("ArrowLeft")
    expect(tree.node("shared").last).to_have_accessible_name("shared, OR gate, transfer, repeated, 0.75")
    expect(tree.panel.get_by_role("region", name="Where used").get_by_role("button")).to_have_text(["left", "right"])
    tree.press("j")
    expect(tree.node("shared").first).to_have_attribute("aria-selected", "true")

"""A site engineer assesses the face, and a project makes the model its own."""

import re

import pytest
from playwright.sync_api import expect

from tests.face.models import small_model, yutangxi
from tests.review.projects import flooding

pytestmark = pytest.mark.usefixtures("warm_engine")


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def factor(page, name):
    return page.get_by_role("group", name=name, exact=True)


def peak(page):
    return page.get_by_role("figure", name="Peak score")


def test_on_a_tablet_a_round_passes_the_trigger_and_is_cleared(page, api):
    project = api.open(yutangxi())
    page.set_viewport_size({"width": 768, "height": 1024})
    page.goto(f"/{project}face/assess")
    expect(factor(page, "Rainfall")).to_contain_text("Not observed")
    page.get_by_label("Chainage").fill("K244+995")
    page.get_by_label("Rainfall, measured").fill("-5")
    expect(factor(page, "Rainfall").get_by_role("alert")).to_contain_text("“Rainfall” (X11) cannot be -5 mm")
    page.get_by_label("Rainfall, measured").fill("180")
    button(factor(page, "Planes of weakness"), "Smooth and open").click()
    button(page, "Other ways to give Integrity of the rock mass").click()
    page.get_by_role("menuitem", name="From wave velocities").click()
    page.get_by_label("In the rock mass").fill("1.5")
    page.get_by_label("In intact rock").fill("5")
    expect(page.get_by_text("That gives 0.09")).to_be_visible()
    expect(peak(page)).to_contain_text("Above the trigger")
    page.reload()
    expect(page.get_by_label("Rainfall, measured")).to_have_value("180")
    page.locator("input[type=file]").set_input_files(
        {"name": "face.png", "mimeType": "image/png", "buffer": page.screenshot()}
    )
    button(page, "Save the assessment").click()

    expect(page.get_by_text("Alarm open")).to_be_visible()
    page.get_by_role("img", name="face.png").scroll_into_view_if_needed()
    expect(page.get_by_role("img", name="face.png")).to_have_js_property("naturalWidth", 768)
    assert api.send_json("GET", f"{project}flags/?raised=true")["count"] == 1
    page.get_by_text("Diagnosis after an incident").click()
    for ranking in ("By weight × exposure", "By the network, given a collapse"):
        expect(page.get_by_role("region", name=ranking).get_by_role("row").nth(1)).to_contain_text("Rainfall")

    page.get_by_role("link", name="Assess after rectification").click()
    page.get_by_label("Rectification").fill("Drained and grouted")
    page.get_by_label("Rainfall, measured").fill("5")
    expect(factor(page, "Rainfall")).to_contain_text("Was 180 mm")
    button(factor(page, "Planes of weakness"), "Rough, slightly open").click()
    button(page, "Save the assessment").click()
    expect(page.get_by_text("Assessment 1 at 244995 m is cleared.")).to_be_visible()
    assert api.send_json("GET", f"{project}flags/?raised=true")["count"] == 0


def test_an_imported_log_appears_along_the_profile(page, api):
    study = flooding() | {
        "face_models": [small_model()],
        "tubes": [{"name": "Main"}],
        "sections": [{"name": "All", "tube": "Main", "start": 0, "end": 500}],
    }
    study["risks"][0]["sections"] = ["All"]
    project = api.open(study)
    page.goto(f"/{project}face/log")
    button(page, "Import a spreadsheet").click()
    for content, words in ((b"120,2026-03-01,V", "Row 2: Factor “X1” takes"), (b"120,2026-03-01,IV", "120")):
        page.locator("input[type=file]").set_input_files(
            {"name": "log.csv", "mimeType": "text/csv", "buffer": b"Chainage,Date,X1\n" + content}
        )
        expect(page.get_by_role("dialog")).to_contain_text(words)
    button(page, "Import 1 assessment").click()
    mark = page.get_by_role("link", name=re.compile("The face at 120 m"))
    expect(mark).to_be_visible()
    api.wait_for(api.start_run(project), "succeeded")
    page.goto(f"/{project}results")
    mark.click()
    expect(page.get_by_role("heading", name="The face at 120 m")).to_be_visible()


def test_comparisons_give_weights_and_point_out_the_worst_judgement(page, api):
    project = api.open(flooding() | {"face_models": [small_model([[1, 1, 1]])]})
    page.goto(f"/{project}face/weights")
    page.get_by_label("Expert's name").fill("A")
    button(page, "Add their comparison").click()
    expect(page.get_by_text("lacks “X1” against “X2”")).to_be_visible()
    for pair, ratio in (("X1 against X2", "2"), ("X2 against X3", "2"), ("X1 against X3", "0.25")):
        page.get_by_label(f"A: {pair}").select_option(ratio)
        expect(page.get_by_label(f"A: {pair}")).to_have_value(ratio)
    expect(page.get_by_text("The worst judgement")).to_be_visible()
    page.get_by_label("A: X1 against X3").select_option("4")
    expect(page.get_by_text("Consistency ratio 0.00")).to_be_visible()
    button(page, "Use the AHP weights").click()
    expect(page.get_by_role("row", name="X1 0.57143 0.57143")).to_be_visible()  # 4 : 2 : 1


def test_a_model_is_taken_edited_kept_and_taken_by_another_project(page, api, empty, cave_in):
    api.send_json("POST", "libraries/", {"name": "Faces"})
    page.goto(f"/{empty}face")
    button(page, "Start from a model").click()
    button(page, "Take it").click()
    expect(peak(page)).to_contain_text("12.7")
    page.get_by_role("slider", name="Hour of the cycle").press("ArrowRight")
    expect(page.get_by_role("heading", name="Hour 19")).to_be_visible()

    page.goto(f"/{empty}face/model")
    button(page, "Rainfall").click()
    drawer = page.get_by_role("dialog")
    drawer.get_by_label("Is whole").fill("60")
    button(drawer, "Save").click()
    expect(drawer).to_contain_text(re.compile("X11.*four hours in order"))
    drawer.get_by_label("Is whole").fill("7")
    button(drawer, "Save").click()
    expect(page.get_by_role("row", name="Rainfall")).to_contain_text("1, 7, 51, 69")
    button(page, "Keep in a library").click()
    page.get_by_role("dialog").get_by_role("combobox").select_option(label="Faces: a new entry")
    button(page, "Publish it").click()
    expect(page).to_have_url(re.compile("/libraries/"))
    expect(page.get_by_role("row", name="Rainfall")).to_be_visible()

    page.goto(f"/{cave_in}face/model?take=")
    page.get_by_role("dialog").get_by_role("combobox").select_option(label="Faces: Drill and blast")
    button(page, "Take it").click()
    expect(page.get_by_role("row", name="Rainfall")).to_contain_text("1, 7, 51, 69")

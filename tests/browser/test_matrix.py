import re

from playwright.sync_api import expect

from tests.matrices.registers import judged, study

RISKS = (
    judged("R1", 4, 3, label="Flooding", likelihood_after={"kind": "class", "value": 2}),
    judged("R2", 1, 2, label="Late permit"),
    judged("R3", 3, 1, status="closed"),
    {"name": "R4"},
)


def button(page, name):
    return page.get_by_role("button", name=name)


def likelihoods(api, project):
    return [row["likelihood"]["value"] for row in api.send_json("GET", f"{project}risks/")["results"][:3]]


def test_the_matrix_shows_what_measures_do_and_leads_to_the_register(page, api):
    tree = judged("R5", 1, 1, likelihood_after={"kind": "fault_tree", "top": "leak"})
    model = study(*RISKS, tree) | {"events": [{"name": "leak", "value": 0.1}]}
    page.goto(f"/{api.open(model)}register/matrix")
    expect(page.get_by_role("main")).to_contain_text("1 risk is not in the matrix: 1 not assessed (R4).")
    expect(page.get_by_role("img", name="Now: 2 Negligible, 0 Acceptable, 1 Unwanted")).to_contain_text("Unwanted: 1")
    page.get_by_role("radiogroup", name="Before or after measures", exact=True).get_by_text("Arrows").click()
    expect(page.locator(".matrix-arrows")).to_have_text("R1")
    expect(page.get_by_role("main")).to_contain_text("1 waiting for a run (R5)")
    expect(page.get_by_role("img", name="Now: 1 Negligible, 1 Acceptable, 0 Unwanted")).to_be_visible()
    button(page, "Unlikely, Serious: Acceptable, 1 risk").click()
    expect(page.get_by_role("region", name="Unlikely, Serious")).to_contain_text("Flooding4, 3 → 2, 3")
    page.get_by_role("link", name="Show in the register").click()
    expect(page).to_have_url(re.compile(r"register\?cell=2-3&stage=after$"))


def test_the_scales_are_edited_previewed_applied_and_restored(page, api):
    project = api.open(study(*RISKS))
    page.goto(f"/{project}register/matrix/scales")
    button(page, "Start from").click()
    page.get_by_role("menuitem", name="Plain 3 × 3").click()
    expect(page.get_by_role("main")).to_contain_text("taken as EUR and not converted")
    button(page, "Add a highest class").click()
    page.get_by_label("Name of likelihood class 4").fill("Certain")
    page.get_by_label("Lower bound of likelihood class 4").fill("1 %")
    button(page, "Low, Low: Low").click()
    expect(page.get_by_role("main")).to_contain_text("2 cells have a lower level than a milder neighbour")
    page.keyboard.type("1")
    page.keyboard.press("ArrowRight")
    page.keyboard.type("2")
    button(page, "Preview the change").click()
    expect(page.get_by_role("main")).to_contain_text("0.01 follows 0.3")
    page.get_by_label("Lower bound of likelihood class 4").fill("200 %")
    page.get_by_role("link", name="Cancel").click()
    button(page, "Stay").click()
    button(page, "Preview the change").click()
    expect(page.get_by_role("main")).to_contain_text("Very unlikely, Unlikely and Occasional merge into Low.")
    page.get_by_label("What likelihood class 4 becomes").select_option("4")
    expect(page.get_by_role("main")).to_contain_text("likelihood 4 is now Certain")

    api.send_json("POST", f"{project}risks/", judged("R5", 5, 5))
    button(page, "Apply the matrix").click()
    expect(page.get_by_role("main")).to_contain_text(re.compile("Nothing was applied.*4 of 5 risks"))
    button(page, "Apply the matrix").click()
    expect(button(page, "Certain, Medium: High, 1 risk")).to_be_visible()
    expect(page.get_by_role("region", name="Trend")).to_contain_text("Matrix changed")
    assert likelihoods(api, project) == [4, 1, 1]
    assert api.send_json("GET", project)["matrix"]["cells"][0] == ["Low", "Medium", "Medium"]

    page.get_by_role("link", name="Edit the scales").click()
    for name in ("Restore the previous matrix", "Preview the change", "Apply the matrix"):
        button(page, name).click()
    expect(button(page, "Likely, Serious: Unwanted, 1 risk")).to_be_visible()
    assert likelihoods(api, project) == [4, 1, 3]

from playwright.sync_api import expect

from tests.browser.test_pasting import PASTE


def test_a_markov_model_is_filled_in_observed_and_used(page, api, cave_in):
    page.goto(f"/{cave_in}estimates/ground")
    page.get_by_role("button", name="Model the ground classes").click()
    page.get_by_role("button", name="Edit the model").click()
    dialog, values = page.get_by_role("dialog"), page.get_by_role("region", name="Each section's value")
    numbers = {"Mean length of good": "120", "Mean length of fair": "60", "Mean length of poor": "15"}
    numbers |= {"From good to fair": "0,8", "From good to poor": "20 %", "From fair to good": "0.7"}
    numbers |= {"From fair to poor": "0.3", "From poor to good": "2/5"}
    for label, text in numbers.items():
        dialog.get_by_label(label).fill(text)
    dialog.get_by_role("button", name="Save").click()
    expect(dialog).to_contain_text("the probabilities after class “poor” add to 1.1, not 1")
    dialog.get_by_label("From poor to fair").fill("0.6")
    dialog.get_by_role("button", name="Save").click()
    expect(values.get_by_role("row", name="Stationary")).to_contain_text("0.0412")

    page.get_by_label("Chainage of the new face position").fill("0+000")
    page.get_by_label("Class of the new face position").fill("Good")
    page.keyboard.press("Enter")
    expect(values.get_by_role("row", name="Portal")).to_contain_text("0.0342")
    page.get_by_label("Chainage of the new borehole").click()
    page.evaluate(PASTE, "Borehole\tChainage\tClass\nB7\t1+700\tpoor")
    dialog.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_label("Class of borehole B7")).to_have_value("poor")

    page.get_by_role("button", name="Use as a parameter").click()
    dialog.get_by_label("Parameter", exact=True).fill("unfavourable_ground")
    dialog.get_by_role("button", name="Replace its value").click()
    page.get_by_role("button", name="Edit the model").click()
    dialog.get_by_label("Name of class 3").fill("faulted")
    dialog.get_by_role("button", name="Save").click()
    expect(page.get_by_label("Class of borehole B7")).to_have_value("faulted")
    assert not api.send_json("GET", f"{cave_in}overrides/?input=unfavourable_ground")["results"]
    values.get_by_role("link").click()
    expect(dialog).to_contain_text("Ground classes: share of faulted")
    dialog.get_by_role("link", name="Open the ground model").click()
    expect(page.get_by_role("img", name="probability of each ground class")).to_be_visible()

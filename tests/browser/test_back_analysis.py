from playwright.sync_api import expect


def test_a_record_is_set_beside_the_tree_and_its_update_is_adopted(page, api, cave_in):
    page.goto(f"/{cave_in}estimates/back-analysis")
    page.get_by_role("button", name="New back-analysis").click()
    page.get_by_role("button", name="Start it").click()
    page.get_by_label("Tunnel of the new record").fill("An earlier drive")
    for text in ("10 000", "10"):
        page.keyboard.press("Tab")
        page.keyboard.type(text)
    page.keyboard.press("Enter")
    # Garwood's interval for ten events is 4.795 to 18.39.
    verdict = page.get_by_role("region", name="Observed and expected").get_by_role("status")
    expect(verdict).to_contain_text("4.79e-4 to 0.00184")
    expect(verdict).to_contain_text("lies below it")

    before = len(api.send_json("GET", f"{cave_in}parameters/")["results"])
    page.get_by_role("button", name="Adopt the update").click()
    expect(page.get_by_role("region", name="Bayesian update")).to_contain_text("holds this posterior")
    assert len(api.send_json("GET", f"{cave_in}parameters/")["results"]) == before + 1

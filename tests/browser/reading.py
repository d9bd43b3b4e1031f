"""How the tests of results find their way about a page."""


def press_run(place):
    place.get_by_role("button", name="Run", exact=True).click()


def panel(page, title):
    return page.get_by_role("region", name=title, exact=True)


def headline(place, title):
    return place.get_by_role("figure", name=title, exact=True)


def rows(place):
    return place.locator("tbody tr")

"""The event-tree editor, worked as a user does."""

import re

from playwright.sync_api import expect

from tests.browser.editor import Editor


class EventTree(Editor):
    def __init__(self, page, project=None, name="cave_in_outcomes"):
        super().__init__(page)
        if project:
            page.goto(f"/{project}trees/event-tree?name={name}")
        self.grid = page.get_by_role("grid")
        self.questions = self.grid.locator(".question")
        self.selection = self.grid.locator("[aria-selected=true]")
        expect(self.grid).to_be_focused()

    @classmethod
    def new(cls, page, label):
        page.get_by_role("navigation").get_by_role("link", name="Trees").click()
        page.get_by_role("button", name="New event tree").press("Enter")
        page.get_by_role("dialog").get_by_role("textbox").fill(label)
        page.keyboard.press("Enter")
        return cls(page)

    def branch(self, text):
        """Every place of a branch such as `Harms people? Yes`, from the top."""
        return self.grid.get_by_role("gridcell", name=re.compile(f"^{re.escape(text)},"))

    def select(self, text, place=0):
        self.branch(text).nth(place).locator(".branch-label").click()

    def fill(self, fields):
        """Type in the side panel, and go back to the picture."""
        for label, text in fields.items():
            self.panel.get_by_label(re.compile(f"^{label}")).fill(text)
        self.grid.focus()

    def shows(self, measure, *figures):
        expect(self.grid.locator(f"tbody [data-measure={measure}]")).to_have_text(list(figures))

    def totals(self, measure, figure):
        expect(self.grid.locator(f"tfoot [data-measure={measure}]")).to_have_text(figure)

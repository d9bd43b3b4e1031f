"""What a user does alike in both tree editors."""

from playwright.sync_api import expect


class Editor:
    def __init__(self, page):
        self.page = page
        self.panel = page.get_by_role("complementary", name="Side panel")
        self.save_state = page.get_by_role("status", name="Save state")

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def enter(self, key, text):
        """Press a key that opens a field on the canvas, and fill it."""
        self.press(key)
        self.page.keyboard.type(text)
        self.press("Enter")

    def saved(self):
        expect(self.save_state).to_have_text("Saved")

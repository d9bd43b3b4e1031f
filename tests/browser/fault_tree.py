"""The fault-tree editor, worked as a user does."""

import re

from playwright.sync_api import expect

from tests.browser.editor import Editor
from tests.studies import conditions, document, gate, tunnel


def flooding():
    """P(top) = 1 − (1 − 0.1 × 0.2) × (1 − 0.3) = 0.314."""
    gates = [gate("flooding", "or", "pumps", "power"), gate("pumps", "and", "pump_a", "pump_b")]
    return document(name="Sump", events=conditions(pump_a=0.1, pump_b=0.2, power=0.3), gates=gates, **tunnel(0, 50, 90))


class FaultTree(Editor):
    def __init__(self, page, project=None, top="flooding"):
        super().__init__(page)
        if project:
            page.goto(f"/{project}trees/fault-tree?top={top}")
        self.canvas = page.get_by_role("tree")
        expect(self.canvas).to_be_focused()

    def node(self, label):
        return self.page.get_by_role("treeitem", name=re.compile(f"^{re.escape(label)},"))

    def select(self, label):
        self.node(label).first.locator(".node-label").click()
        expect(self.node(label).first).to_have_attribute("aria-selected", "true")

    def paste(self, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.press("Control+v")

    def shows(self, label, figure):
        expect(self.node(label).first.locator(".node-figure")).to_have_text(figure)


def stored(api, project):
    """Each gate's kind and inputs, and each event's value."""
    study = api.send_json("GET", f"{project}study/")
    gates = {each["name"]: [each["kind"], *each.get("inputs", [])] for each in study.get("gates", [])}
    return gates | {each["name"]: each.get("value") for each in study.get("events", [])}

"""A fault tree as one sheet, or as pages."""

import math
from collections.abc import Mapping

from riskapp.engine import Study
from riskapp.engine.live.figures import FaultTreeFigures
from riskapp.engine.study.fault_trees import Event, Gate
from riskapp.pictures.drawing.fault_tree import symbols
from riskapp.pictures.drawing.fault_tree.nodes import Node, items_under, nodes_of
from riskapp.pictures.drawing.fault_tree.painting import Transfers, paint, symbol_beside
from riskapp.pictures.drawing.fault_tree.parts import Page, cut, fill_pages
from riskapp.pictures.drawing.marks import Drawing
from riskapp.pictures.drawing.notes import fault_tree_notes
from riskapp.pictures.drawing.sheets import LEAST_SCALE, Frame, Paper, TitleBlock, paper_width, titled

# On one sheet, a tree beyond this size is cut into parts too: a ribbon many metres long is of no use to anyone.
_SHEET = (3000.0, 2000.0)


def draw_fault_tree(
    study: Study,
    top: str,
    figures: FaultTreeFigures,
    block: TitleBlock,
    paper: Paper | None = None,
    *,
    instead: tuple[str, Mapping[str, Gate | Event]] | None = None,
) -> list[Drawing]:
    """Pages of that paper, or without one a single sheet. A node that has no figure is drawn without.

    ``instead`` holds the title and the nodes of another tree of the same shape.
    """
    kind, items = instead or ("Fault tree", items_under(study, top))
    nodes = nodes_of(items, figures.nodes)
    notes = fault_tree_notes(study, top, figures, block.section)

    def frame(width: float, *, transfers: bool) -> Frame:
        key = symbols.key(_symbols_of(nodes) | ({"transfer"} if transfers else set()))
        return Frame(block, kind, titled(top, items[top].label), notes, width, key)

    if paper is None:
        (page,) = fill_pages(cut(nodes, top, *_SHEET), _SHEET[0], math.inf)
        transfers = Transfers([page])
        return [frame(page.width, transfers=bool(transfers.numbers)).sheet(paint(page, transfers))]
    around = frame(paper_width(paper), transfers=True)
    pages = _pages(nodes, top, *around.room(paper))
    transfers = Transfers(pages)
    if not transfers.numbers:
        around = frame(paper_width(paper), transfers=False)
    return around.pages([paint(page, transfers) for page in pages], paper)


def _pages(nodes: Mapping[str, Node], top: str, width: float, height: float) -> list[Page]:
    """At full size, unless shrinking a little keeps the whole tree on one page."""
    pages = fill_pages(cut(nodes, top, width, height), width, height)
    if 1 < sum(len(page.parts) for page in pages) <= 12:
        larger = (width / LEAST_SCALE, height / LEAST_SCALE)
        if len(shrunk := fill_pages(cut(nodes, top, *larger), *larger)) == 1:
            return shrunk
    return pages


def _symbols_of(nodes: Mapping[str, Node]) -> set[str]:
    conditions = (nodes[node.condition] for node in nodes.values() if node.condition)
    return {
        *(node.symbol for node in nodes.values()),
        *(symbol_beside(node) for node in conditions if not node.is_gate),
        *("repeated" for node in nodes.values() if node.uses > 1 and not node.is_gate),
    }

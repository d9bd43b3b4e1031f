"""An event tree with its table of outcomes, as one sheet or as pages."""

from riskapp.engine import Study
from riskapp.engine.live.figures import EventTreeFigures
from riskapp.pictures.drawing.event_tree.grid import MAX_PAGES, grid_of, paths_under, too_large
from riskapp.pictures.drawing.event_tree.layout import Layout, width_of
from riskapp.pictures.drawing.event_tree.painting import paint
from riskapp.pictures.drawing.event_tree.table import table_of
from riskapp.pictures.drawing.marks import Drawing
from riskapp.pictures.drawing.notes import event_tree_notes
from riskapp.pictures.drawing.sheets import LEAST_SCALE, Frame, Paper, TitleBlock, paper_width, titled


def draw_event_tree(
    study: Study, name: str, figures: EventTreeFigures, block: TitleBlock, paper: Paper | None = None
) -> list[Drawing]:
    """Pages of that paper, or without one a single sheet. Figures that are not given are left out."""
    tree, paths = paths_under(study, name)
    layout = Layout(grid_of(tree, paths, figures.outcomes), table_of(paths, figures.outcomes, study.currency))
    width = paper_width(paper) if paper else width_of(layout.strips)
    notes = event_tree_notes(study, name, figures, block.section)
    frame = Frame(block, "Event tree", titled(tree.name, tree.label), notes, width)
    if paper is None:
        return [frame.sheet(paint(layout, range(len(paths)), layout.strips))]
    across = layout.strip_runs(width / LEAST_SCALE)
    scale = min(1.0, width / max(map(width_of, across)))
    down = layout.row_runs(frame.room(paper)[1] / scale)
    if len(down) * len(across) > MAX_PAGES:
        raise too_large(tree, f"{MAX_PAGES} pages")
    return frame.pages([paint(layout, rows, strips) for rows in down for strips in across], paper, largest=scale)

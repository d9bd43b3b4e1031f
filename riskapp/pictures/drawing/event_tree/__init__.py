"""An event tree with its table of outcomes, as one sheet or as pages."""

from collections.abc import Mapping

from riskapp.engine import Study
from riskapp.pictures.drawing.event_tree.grid import BranchKey, grid_of, keys_of, paths_under
from riskapp.pictures.drawing.event_tree.layout import Layout, width_of
from riskapp.pictures.drawing.event_tree.painting import paint
from riskapp.pictures.drawing.event_tree.table import Outcome, table_of
from riskapp.pictures.drawing.marks import Drawing
from riskapp.pictures.drawing.sheets import LEAST_SCALE, Frame, Paper, TitleBlock, paper_width, titled


def draw_event_tree(
    study: Study,
    name: str,
    probabilities: Mapping[BranchKey, float],
    outcomes: Mapping[tuple[BranchKey, ...], Outcome],
    block: TitleBlock,
    paper: Paper | None = None,
) -> list[Drawing]:
    """Pages of that paper, or without one a single sheet. Figures that are not given are left out."""
    tree, paths = paths_under(study, name)
    table = table_of(paths, [outcomes.get(keys_of(path), Outcome()) for path in paths], study.currency)
    layout = Layout(grid_of(tree, paths, probabilities), table)
    width = paper_width(paper) if paper else width_of(layout.strips)
    frame = Frame(block, kind="Event tree", tree=titled(tree.name, tree.label), width=width)
    if paper is None:
        return [frame.sheet(paint(layout, range(len(paths)), layout.strips))]
    across = layout.strip_runs(width / LEAST_SCALE)
    scale = min(1.0, width / max(map(width_of, across)))
    down = layout.row_runs(frame.room(paper)[1] / scale)
    return frame.pages([paint(layout, rows, strips) for rows in down for strips in across], paper, largest=scale)

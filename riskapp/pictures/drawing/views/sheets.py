"""Each view with its frame and notes."""

from decimal import Decimal

from riskapp.engine import Study
from riskapp.engine.live.figures import EventTreeFigures, FaultTreeFigures, NodeFigure
from riskapp.engine.other_views import TITLES, View, nodes_for, petri_net, success_gate
from riskapp.engine.study.fault_trees import Gate
from riskapp.pictures.drawing.event_tree.grid import paths_under
from riskapp.pictures.drawing.fault_tree import draw_fault_tree
from riskapp.pictures.drawing.marks import Drawing
from riskapp.pictures.drawing.notes import event_tree_notes, fault_tree_notes
from riskapp.pictures.drawing.sheets import Paper, TitleBlock, titled
from riskapp.pictures.drawing.views import block_diagram, sequence_diagram
from riskapp.pictures.drawing.views.petri_net import NOTE, net_drawing
from riskapp.pictures.drawing.views.pieces import framed


def draw_view(
    view: View, study: Study, top: str, figures: FaultTreeFigures, block: TitleBlock, paper: Paper | None
) -> list[Drawing]:
    nodes = nodes_for(view, study, top)
    if view == "success_tree":
        items = {
            name: (success_gate(node) if isinstance(node, Gate) else node).model_copy(
                update={"label": f"Not: {node.label or name}"}
            )
            for name, node in nodes.items()
        }
        # An intensity has no complement, and one that would read as 1 for what is not certain is left out.
        rest = {name: float(1 - Decimal(repr(each.value))) for name, each in figures.nodes.items() if not each.unit}
        own = {
            name: NodeFigure(value=value, unit=None)
            for name, value in rest.items()
            if value < 1 or not figures.nodes[name].value
        }
        figures = figures.model_copy(update={"nodes": own})
        return draw_fault_tree(study, top, figures, block, paper, instead=(TITLES[view], items))
    if view == "petri_net":
        body, notes = net_drawing(petri_net(study, top, block.section), nodes), [NOTE]
    else:
        body = block_diagram.block_diagram(nodes, top, figures.nodes)
        notes = [block_diagram.NOTE, *fault_tree_notes(study, top, figures, block.section)]
    return framed(body, block, TITLES[view], titled(top, nodes[top].label), notes, paper)


def draw_sequences(
    study: Study, name: str, figures: EventTreeFigures, block: TitleBlock, paper: Paper | None
) -> list[Drawing]:
    tree, paths = paths_under(study, name)
    start = next((risk for risk in study.risks if risk.name == figures.risk), tree)
    body = sequence_diagram.sequence_diagram(start.label or start.name, paths, figures.outcomes, study.currency)
    notes = [sequence_diagram.NOTE, *event_tree_notes(study, name, figures, block.section)]
    return framed(body, block, "Event sequence diagram", titled(name, tree.label), notes, paper)

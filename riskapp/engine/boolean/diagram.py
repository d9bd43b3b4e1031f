"""A finished binary decision diagram, ordered and reduced, with complement edges and independent modules."""

from typing import NamedTuple

import numpy as np

from riskapp.engine.boolean.kernels import Ints
from riskapp.engine.boolean.node_table import HIGH, LEVEL, LOW

BYTES_A_NODE = 100
"""What a finished node takes while it is assembled, evaluated or conditioned."""


class Fragment(NamedTuple):
    """The diagram of one module, as it comes out of a `NodeTable`."""

    order: list[int]
    """The node of the formula that each level tests."""
    nodes: Ints
    """(nodes, 3)"""
    roots: Ints
    """(roots,) Edges."""

    @property
    def size_bytes(self) -> int:
        return BYTES_A_NODE * len(self.nodes)


class Diagram(NamedTuple):
    """An edge is twice a node's number, plus one when it is complemented. Node 0 is the constant false.

    Each level tests a variable or a module, which is a function of variables that appear nowhere else. Every module
    has a run of levels to itself, below the level that tests it. Module 0 holds the roots and is tested nowhere.
    Nodes are sorted from the deepest level up, so whatever a node depends on comes before it.
    """

    level: Ints
    """(nodes,) The constant's level is the number of levels."""
    low: Ints
    """(nodes,) The edge to follow when the test is false. It is never complemented."""
    high: Ints
    """(nodes,) The edge to follow when the test is true."""
    tested: Ints
    """(levels,) A variable's number, or minus a module's."""
    module_start: Ints
    """(modules + 1,) Each module's first level, and last the number of levels."""
    module_root: Ints
    """(modules,) The edge to each module's function."""
    roots: Ints
    """(roots,) The edge to each root's function."""


def assemble(fragments: dict[int, Fragment], variables: dict[int, int], *, every_root: bool = False) -> Diagram:
    """Join the modules' diagrams, given by their nodes in the formula, each after those that it uses.

    The last holds the roots, and those that it does not need are left out. `variables` gives the number of each node
    that is a variable. With `every_root` the other modules' roots follow its own, from the last module to the first.
    """
    top_first: list[Fragment] = []
    module_of: dict[int, int] = {}
    needed: set[int] = set()
    for node, part in reversed(fragments.items()):
        if node in needed or not top_first:
            module_of[node] = len(top_first)
            top_first.append(part)
            needed.update(part.order)
    tested = [variables[leaf] if leaf in variables else -module_of[leaf] for part in top_first for leaf in part.order]
    module_start = np.cumsum([0] + [len(part.order) for part in top_first], dtype=np.int32)
    sizes = [len(part.nodes) for part in top_first]
    constants = np.cumsum([0, *sizes[:-1]], dtype=np.int32)

    nodes = np.concatenate([part.nodes for part in top_first])
    level = nodes[:, LEVEL] + np.repeat(module_start[:-1], sizes)
    level[constants] = len(tested)
    # NumPy sorts keys of up to 16 bits in linear time.
    height = (len(tested) - level).astype(np.min_scalar_type(len(tested)))
    kept = np.argsort(height, kind="stable")[len(constants) - 1 :]
    renamed = np.zeros(len(nodes), np.int32)
    renamed[kept] = np.arange(0, 2 * len(kept), 2, dtype=np.int32)

    def rename(edges: Ints, offsets: Ints) -> Ints:
        return np.asarray(renamed[(edges >> 1) + offsets] | (edges & 1), np.int32)

    offsets = np.repeat(constants, sizes)
    roots = [part.roots for part in (top_first if every_root else top_first[:1])]
    return Diagram(
        level=level[kept],
        low=rename(nodes[:, LOW], offsets)[kept],
        high=rename(nodes[:, HIGH], offsets)[kept],
        tested=np.array(tested, np.int32),
        module_start=module_start,
        module_root=rename(np.array([0] + [part.roots[0] for part in top_first[1:]], np.int32), constants),
        roots=rename(np.concatenate(roots), np.repeat(constants[: len(roots)], list(map(len, roots)))),
    )

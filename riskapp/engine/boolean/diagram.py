"""A finished binary decision diagram, ordered and reduced, with complement edges and independent modules."""

from typing import NamedTuple

from riskapp.engine.boolean.kernels import Ints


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

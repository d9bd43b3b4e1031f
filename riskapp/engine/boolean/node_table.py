"""Flat arrays that hold a diagram while it is built: its nodes, their hash table and a cache of results.

An edge is twice a node's number, plus one when it is complemented. Node 0 is the constant false, and lies below all
levels. Nodes are stored in order of creation, so children come before their parents.
"""

from collections.abc import Sequence

import numpy as np

from riskapp.engine.boolean.budget import Allowance
from riskapp.engine.boolean.kernels import Ints, Longs, kernel

LEVEL, LOW, HIGH = range(3)
"""Columns of the array of nodes."""

_BYTES_A_NODE = 50
"""With its share of the hash table and the cache, and of the old arrays while the table grows."""
_SMALL_CAPACITY = 1 << 16


class NodeTable:
    """Starts small and grows on request.

    `nodes` is (capacity, 3), and the first `count` rows are in use. `unique` is an open hash table whose entries hold
    a node's hash above its number, so that a probe seldom has to read a node. `cache` (slots, 3) keeps for each hash
    the latest two operands and their result.
    """

    def __init__(self, levels: int) -> None:
        capacity = 64 << (levels // 8).bit_length()
        self.nodes = np.empty((capacity, 3), np.int32)
        self.nodes[0] = levels, 0, 0
        self.count = 1
        self.unique = np.zeros(2 * capacity, np.int64)
        self.cache = np.zeros((capacity // 2, 3), np.int32)

    @property
    def size_bytes(self) -> int:
        return _BYTES_A_NODE * len(self.nodes)

    def add_leaves(self) -> Ints:
        """Give a new table one node for each level, true where that level's test is, and return their edges."""
        levels = int(self.nodes[0, LEVEL])
        self.count += levels
        self.nodes[1 : self.count] = 0, 0, 1
        self.nodes[1 : self.count, LEVEL] = np.arange(levels)
        _index(self.nodes, self.count, self.unique)
        return np.arange(2, 2 * self.count, 2, dtype=np.int32)

    def has_room(self, nodes: int) -> bool:
        return self.count + nodes < len(self.nodes)

    def make_room(self, nodes: int, live: Sequence[Ints], allowance: Allowance) -> None:
        """Free the nodes that the arrays of `live` edges do not reach, and grow if that leaves too little room.

        The edges are updated in place.
        """
        renamed = self._compact(live)
        capacity = len(self.nodes)
        needed = self.count + nodes
        comfortable = max(3 * needed, min(4 * capacity, _SMALL_CAPACITY))
        affordable = allowance.memory_bytes // _BYTES_A_NODE
        while capacity < 1.25 * needed or (capacity < comfortable and 2 * capacity <= affordable):
            capacity *= 2
            allowance.check_memory(_BYTES_A_NODE * capacity)

        old_nodes, old_cache = self.nodes, self.cache
        if capacity > len(old_nodes):
            self.nodes = np.empty((capacity, 3), np.int32)
            self.nodes[: self.count] = old_nodes[: self.count]
            self.unique = np.zeros(2 * capacity, np.int64)
        else:
            self.unique.fill(0)
        self.cache = np.zeros((capacity // 2, 3), np.int32)
        _index(self.nodes, self.count, self.unique)
        _carry_over(old_cache, self.cache, renamed)

    def extract(self, roots: Ints) -> Ints:
        """The nodes that `roots` reach, which are updated in place. This is the table's last use."""
        self._compact([roots])
        return self.nodes[: self.count].copy()

    def _compact(self, live: Sequence[Ints]) -> Ints:
        renamed = np.zeros(self.count, np.int32)
        for edges in live:
            renamed[edges >> 1] = 1
        self.count = _drop_unreached(self.nodes, renamed)
        for edges in live:
            edges[...] = renamed[edges >> 1] | (edges & 1)
        return renamed


@kernel
def hash_pair(a: int, b: int) -> int:
    return ((a * 0x2545F4914F6CDD1D + b) * 0x5851F42D4C957F2D >> 32) & 0x7FFFFFFF


@kernel
def find_or_add(nodes: Ints, unique: Longs, count: int, level: int, low: int, high: int) -> int:
    """The number of the node with these fields. If there is none it is added as `count`, for the caller to raise."""
    key = hash_pair(low + (level << 32), high)
    slot = key & (len(unique) - 1)
    node = count
    while unique[slot]:
        if unique[slot] >> 32 == key:
            other = unique[slot] & 0xFFFFFFFF
            if (nodes[other, LEVEL] == level) & (nodes[other, LOW] == low) & (nodes[other, HIGH] == high):
                node = other
                break
        slot = (slot + 1) & (len(unique) - 1)
    nodes[node, LEVEL], nodes[node, LOW], nodes[node, HIGH] = level, low, high
    unique[slot] = key << 32 | node
    return node


@kernel
def _drop_unreached(nodes: Ints, renamed: Ints) -> int:
    """Close up the nodes under those marked in `renamed`, leave there the new edge to each, and count them."""
    for node in range(len(renamed) - 1, 0, -1):
        if renamed[node]:
            renamed[nodes[node, LOW] >> 1] = renamed[nodes[node, HIGH] >> 1] = 1
    renamed[0] = 0
    count = 1
    for node in range(1, len(renamed)):
        if renamed[node]:
            low, high = nodes[node, LOW], nodes[node, HIGH]
            nodes[count, LEVEL] = nodes[node, LEVEL]
            nodes[count, LOW], nodes[count, HIGH] = renamed[low >> 1] | (low & 1), renamed[high >> 1] | (high & 1)
            renamed[node] = 2 * count
            count += 1
    return count


@kernel
def _index(nodes: Ints, count: int, unique: Longs) -> None:
    """Fill an empty hash table with the nodes."""
    for node in range(1, count):
        key = hash_pair(nodes[node, LOW] + (nodes[node, LEVEL] << 32), nodes[node, HIGH])
        slot = key & (len(unique) - 1)
        while unique[slot]:
            slot = (slot + 1) & (len(unique) - 1)
        unique[slot] = key << 32 | node


@kernel
def _carry_over(old_cache: Ints, cache: Ints, renamed: Ints) -> None:
    """Fill an empty cache with the old results whose nodes have all survived."""
    for old in range(len(old_cache)):
        f, g, result = old_cache[old, 0], old_cache[old, 1], old_cache[old, 2]
        if renamed[f >> 1] and renamed[g >> 1] and (result < 2 or renamed[result >> 1]):
            f, g = renamed[f >> 1] | (f & 1), renamed[g >> 1] | (g & 1)
            slot = hash_pair(f, g) & (len(cache) - 1)
            cache[slot, 0], cache[slot, 1], cache[slot, 2] = f, g, renamed[result >> 1] | (result & 1)

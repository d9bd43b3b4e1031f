"""Walks over names that refer to names. None recurses, so a chain of any depth is fine."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

Graph = Mapping[str, Sequence[str]]
Node = TypeVar("Node")


class LoopError(ValueError):
    """Names that lead back to themselves. It prints as ``A → B → A``."""

    def __init__(self, names: list[str]) -> None:
        self.names = names
        shown = names if len(names) <= 12 else [*names[:6], "…", *names[-5:]]
        super().__init__(" → ".join([*shown, names[0]]))


def bottom_up(graph: Graph, starts: Iterable[str], *, known: Container[str] = ()) -> Iterator[str]:
    """Each name of the graph that the starts reach, once, after all that it refers to. Known ones end the walk."""
    done: set[str] = set()
    path: dict[str, None] = {}
    pending = [iter(starts)]
    while pending:
        for name in pending[-1]:
            if name in graph and name not in done and name not in known:
                if name in path:
                    names = list(path)
                    raise LoopError(names[names.index(name) :])
                path[name] = None
                pending.append(iter(graph[name]))
                break
        else:
            pending.pop()
            if path:
                name = path.popitem()[0]
                done.add(name)
                yield name


def find_loop(graph: Graph) -> LoopError | None:
    try:
        for _ in bottom_up(graph, graph):
            pass
    except LoopError as loop:
        return loop
    return None


def reached(graph: Mapping[Node, Sequence[Node]], starts: Iterable[Node]) -> set[Node]:
    """The starts, and every name that they lead to."""
    found = set(starts)
    pending = list(found)
    while pending:
        new = set(graph.get(pending.pop(), ())) - found
        found |= new
        pending += new
    return found

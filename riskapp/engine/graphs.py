"""Walks over names that refer to names. None recurses, so a chain of any depth is fine."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

Graph = Mapping[str, Sequence[str]]


class LoopError(ValueError):
    """Names that lead back to themselves. It prints as ``A → B → A``."""

    def __init__(self, names: list[str]) -> None:
        self.names = names
        shown = names if len(names) <= 12 else [*names[:6], "…", *names[-5:]]
        super().__init__(" → ".join([*shown, names[0]]))


def bottom_up(graph: Graph, starts: Iterable[str]) -> Iterator[str]:
    """Each name that the starts reach, once, after all that it refers to. A name not in the graph is a leaf."""
    done: set[str] = set()
    for start in starts:
        path = {} if start in done else {start: iter(graph.get(start, ()))}
        while path:
            name = next(reversed(path))
            for child in path[name]:
                if child in path:
                    names = list(path)
                    raise LoopError(names[names.index(child) :])
                if child in graph and child not in done:
                    path[child] = iter(graph[child])
                    break
                if child not in done:
                    done.add(child)
                    yield child
            else:
                path.popitem()
                done.add(name)
                yield name


def find_loop(graph: Graph) -> LoopError | None:
    try:
        for _ in bottom_up(graph, graph):
            pass
    except LoopError as loop:
        return loop
    return None

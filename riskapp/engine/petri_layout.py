"""Where a Petri net's parts stand: the events in the first column, and the top in the last."""

from collections import defaultdict

from riskapp.engine.other_views import PetriNet

Position = tuple[int, float]  # A column and a row.


def positions(net: PetriNet) -> tuple[list[Position], list[Position]]:
    """Of the places, and of the transitions. Each stands level with what feeds it, or as near as there is room."""
    givers: dict[int, list[int]] = defaultdict(list)
    for at, transition in enumerate(net.transitions):
        for place in transition.gives:
            givers[place].append(at)
    places: list[Position] = []
    transitions: dict[int, Position] = {}
    lowest: dict[int, float] = defaultdict(lambda: -1.0)

    def after(sources: list[Position], room: float, column: int = 0) -> Position:
        column = column or 1 + max(each for each, _ in sources)
        lowest[column] = max(sum(row for _, row in sources) / len(sources), lowest[column] + room)
        return column, lowest[column]

    for place in range(len(net.places)):
        if not (own := givers[place]):
            lowest[0] = max(lowest.values(), default=-1.0) + 1
            places.append((0, lowest[0]))
            continue
        column = 1 + max(places[each][0] for at in own for each in net.transitions[at].takes)
        for at in own:
            if at not in transitions:
                transitions[at] = after([places[each] for each in net.transitions[at].takes], 0.6, column)
        places.append(after([transitions[at] for at in own], 1))
    return places, [transitions[at] for at in range(len(net.transitions))]

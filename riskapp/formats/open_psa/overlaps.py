"""Where tools disagree: we add the paths that end in one sequence, and SCRAM takes the union of their formulas."""

from riskapp.engine import Problem
from riskapp.engine.graphs import bottom_up
from riskapp.engine.problems import listed
from riskapp.engine.study.event_trees import EventTree


def overlap_warnings(tree: EventTree) -> list[Problem]:
    """The two agree unless the branches of a partial fork can be taken together and end alike."""
    forks = {fork.name: fork for fork in tree.forks}
    if not any(branch.top or branch.continues_in for fork in tree.forks for branch in fork.branches):
        return []
    bits: dict[str, int] = {}  # One for each sequence and link, since sets would grow with the square of the tree.
    ends: dict[str, int] = {}
    doubtful = []
    for name in bottom_up(tree.successors, forks):
        ends[name] = shared = 0
        for branch in forks[name].branches:
            end = branch.sequence or branch.continues_in
            reached = bits.setdefault(end, 1 << len(bits)) if end else ends.get(branch.next or "", 0)
            shared |= ends[name] & reached
            ends[name] |= reached
        if forks[name].partial and shared:
            doubtful.append(name)
    if not doubtful:
        return []
    cause = (
        f"has paths from fork {listed(doubtful)} that end in the same sequence. If they can happen together, "
        "Tunnel Risk adds them and SCRAM counts what they share once"
    )
    return [tree.problem(cause, field="forks", severity="warning")]

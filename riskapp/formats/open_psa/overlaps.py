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
    ends: dict[str, set[str | None]] = {}
    doubtful = []
    for name in bottom_up(tree.successors, forks):
        reached = [
            ends[branch.next] if branch.next else {branch.sequence or branch.continues_in} - {None}
            for branch in forks[name].branches
        ]
        ends[name] = set().union(*reached)
        if forks[name].partial and len(ends[name]) < sum(map(len, reached)):
            doubtful.append(name)
    if not doubtful:
        return []
    cause = (
        f"has paths from fork {listed(doubtful)} that end in the same sequence. If they can happen together, "
        "Tunnel Risk adds them and SCRAM counts what they share once"
    )
    return [tree.problem(cause, field="forks", severity="warning")]

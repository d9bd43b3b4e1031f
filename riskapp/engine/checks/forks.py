"""A fork's branches add to 1 wherever its tree is used, and a tree's paths are few enough to list."""

from collections.abc import Iterator

import numpy as np

from riskapp.engine.event_trees import MAX_PATHS, branch_number
from riskapp.engine.graphs import bottom_up
from riskapp.engine.inputs.distributions import SUM_TOLERANCE
from riskapp.engine.inputs.values import Mask, Values
from riskapp.engine.problems import Problem, figure, listed, quoted
from riskapp.engine.study.document import Study
from riskapp.engine.study.event_trees import Branch, EventTree, Fork


def fork_problems(values: Values) -> Iterator[Problem]:
    study = values.study
    in_use = _cases_in_use(values)
    for tree in study.event_trees:
        reached = set(bottom_up(tree.successors, [fork.name for fork in tree.forks[:1]]))
        for index, fork in enumerate(tree.forks):
            if fork.name not in reached:
                yield tree.problem(f"has no path that reaches fork {quoted(fork.name)}", severity="warning")
            yield from _sum_problems(tree, fork, f"forks.{index}", values, in_use.get(tree.name))
    yield from _size_problems(study)


def _cases_in_use(values: Values) -> dict[str, Mask]:
    links = values.study.event_tree_links
    in_use: dict[str, Mask] = {}
    for risk in values.study.risks:
        for name in bottom_up(links, risk.event_trees):
            in_use[name] = in_use.get(name, False) | values.covered_by(risk)
    return in_use


def _sum_problems(tree: EventTree, fork: Fork, field: str, values: Values, in_use: Mask | None) -> Iterator[Problem]:
    own = [branch for branch in fork.branches if not branch.rest]
    has_rest = len(own) < len(fork.branches)
    subject = f"has a fork {quoted(fork.name)}"
    if any(branch.top for branch in own):
        if has_rest and any(branch.is_numeric or not branch.top for branch in own):
            yield tree.problem(f"{subject} that mixes numbers and fault trees, so it has no clear rest", field=field)
        elif not fork.partial and not _is_yes_or_no(fork.branches):
            cause = "that follows a fault tree: give it one branch for the top and one for the rest, or mark it partial"
            yield tree.problem(f"{subject} {cause}", field=field)
        elif not fork.partial and not has_rest and (houses := _disputed_houses(fork, values.study)):
            cause = f"whose branches read one fault tree under different values of {listed(houses)}"
            yield tree.problem(f"{subject} {cause}, so they need not add to 1", field=field, severity="warning")
        return
    if len(fork.branches) > 1 and not fork.partial and (blank := [each.name for each in own if not each.is_numeric]):
        cause = f"with no probability yet for {listed(blank)}"
        yield tree.problem(f"{subject} {cause}", field=field, severity="unfinished")
        return
    total = values.spread(np.asarray(sum(branch_number(branch, values) for branch in own)))
    wrong = (total > 1 + SUM_TOLERANCE) if has_rest else (np.abs(total - 1) > SUM_TOLERANCE) & (not fork.partial)
    # Surface shares depend on the strips, which may have a gap or an overlap while they are being edited.
    on_surface = any(branch.surface for branch in own)
    if on_surface:
        wrong &= values.covered_by(None) if in_use is None else in_use
    if wrong.any():
        column = int(np.argmax(wrong))
        cause = f"{subject} whose branches add to {figure(total[column])}{values.place(column)}, "
        if on_surface:
            advice = "not 1: cover its length once with surface strips of the fork's categories"
            yield tree.problem(cause + advice, field=field, severity="unfinished")
        else:
            advice = "more than 1" if has_rest else "not 1: let one take the rest, or mark the fork partial"
            yield tree.problem(cause + advice, field=field)


def _is_yes_or_no(branches: tuple[Branch, ...]) -> bool:
    if len(branches) != 2 or any(branch.is_numeric for branch in branches):
        return False
    first, second = branches
    return first.rest or second.rest or (first.top == second.top and first.negated != second.negated)


def _disputed_houses(fork: Fork, study: Study) -> list[str]:
    """The house events under a yes-or-no fork's top that its two branches do not set alike."""
    first, second = fork.branches
    names = {name for name, _ in first.houses.items() ^ second.houses.items()}
    if not names or first.top is None:
        return []
    inputs = study.gate_inputs
    return sorted(names & {first.top, *(name for gate in bottom_up(inputs, [first.top]) for name in inputs[gate])})


def _size_problems(study: Study) -> Iterator[Problem]:
    trees, links = {tree.name: tree for tree in study.event_trees}, study.event_tree_links
    tree_paths: dict[str | None, int] = {}
    for name in bottom_up(links, links):
        tree = trees[name]
        forks = {fork.name: fork for fork in tree.forks}
        paths: dict[str | None, int] = {}
        for fork_name in bottom_up(tree.successors, list(forks)[:1]):
            ends = (
                paths.get(branch.next) or tree_paths.get(branch.continues_in, 1) for branch in forks[fork_name].branches
            )
            paths[fork_name] = min(sum(ends), MAX_PATHS + 1)
        tree_paths[name] = max(paths.values(), default=1)
        if tree_paths[name] > MAX_PATHS:
            yield tree.problem(f"has more paths than the limit of {MAX_PATHS:,}", field="forks")

"""The paths of an event tree as rows, and its questions as columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from riskapp.engine import Study, StudyError
from riskapp.engine.event_trees import Path, Step, paths_of
from riskapp.engine.live.excerpt import require_known
from riskapp.engine.live.figures import OutcomeFigures
from riskapp.engine.study.event_trees import EventTree
from riskapp.pictures.drawing.numbers import NEARLY_ONE, ROUNDING, written
from riskapp.pictures.drawing.typesetting import too_large_for_png

MAX_PATHS = 2_000
MAX_PATHS_AS_PNG = 500
MAX_BRANCHES = 10_000
MAX_QUESTIONS = 60
MAX_PAGES = 500


@dataclass(eq=False)
class Column:
    question: tuple[str, str] | None  # The names of its event tree and of itself.
    heading: str


class Answer(NamedTuple):
    """A branch where it is drawn. Its line runs along the first of its rows."""

    column: Column
    label: str
    detail: str
    first_row: int


@dataclass
class Junction:
    """A fork where it is drawn. One that several branches lead to is drawn after each of them."""

    column: Column
    first_row: int
    last_row: int  # In which its last branch starts.


@dataclass
class Grid:
    columns: list[Column]
    rows: list[list[Answer]]
    junctions: list[Junction]


def paths_under(study: Study, name: str, *, as_png: bool = False) -> tuple[EventTree, list[Path]]:
    """The event tree and its paths. One that is too large to draw is refused."""
    trees = {tree.name: tree for tree in study.event_trees}
    require_known(name, trees, noun="event tree", field="event_tree")
    paths: list[Path] = []
    branches = 0
    for path in paths_of(trees[name], trees):
        branches += len(path.steps) - (shared_steps(path, paths[-1]) if paths else 0)
        paths.append(path)
        if branches > MAX_BRANCHES:
            raise too_large(trees[name], f"{MAX_BRANCHES:,} branches")
        if len(paths) > MAX_PATHS:
            raise too_large(trees[name], f"{MAX_PATHS:,} paths")
        _refuse_many_questions(trees[name], len(path.steps))
    if as_png and len(paths) > MAX_PATHS_AS_PNG:
        raise too_large_for_png(f"{MAX_PATHS_AS_PNG} paths")
    return trees[name], paths


def shared_steps(path: Path, other: Path) -> int:
    alongside = enumerate(zip(path.steps, other.steps, strict=False))
    return next((depth for depth, (one, two) in alongside if one.branch.name != two.branch.name), 0)


def too_large(tree: EventTree, limit: str) -> StudyError:
    return StudyError.because(f"{tree.title} would be drawn with more than {limit}, which is the limit.")


def _refuse_many_questions(tree: EventTree, count: int) -> None:
    if count > MAX_QUESTIONS:
        raise too_large(tree, f"{MAX_QUESTIONS} questions")


def grid_of(tree: EventTree, paths: Sequence[Path], outcomes: Sequence[OutcomeFigures]) -> Grid:
    """There is an outcome for each path, or none at all."""
    _refuse_many_questions(tree, len(tree.questions))
    grid = Grid([Column((tree.name, each.name), each.label or each.name) for each in tree.questions], [], [])
    odds: list[Sequence[float | None]] = [outcome.branch_probabilities for outcome in outcomes]
    odds = odds or [[None] * len(path.steps) for path in paths]
    undecided = {
        id(step.fork)
        for path, along in zip(paths, odds, strict=True)
        for step, probability in zip(path.steps, along, strict=True)
        if probability and probability < ROUNDING
    }
    open_junctions: list[Junction] = []
    for number, path in enumerate(paths):
        shared = shared_steps(path, paths[number - 1]) if number else 0
        row = grid.rows[-1][:shared] if grid.rows else []
        del open_junctions[shared + 1 :]
        for depth, step in enumerate(path.steps[shared:], start=shared):
            if depth == len(open_junctions):
                column = _column_for(step, grid.columns, after=row[-1].column if row else None)
                _refuse_many_questions(tree, len(grid.columns))
                open_junctions.append(Junction(column, number, number))
                grid.junctions.append(open_junctions[-1])
            junction = open_junctions[depth]
            junction.last_row = number
            detail = _detail(step, odds[number][depth], is_undecided=id(step.fork) in undecided)
            row.append(Answer(junction.column, step.branch.label or step.branch.name, detail, number))
        grid.rows.append(row)
    return grid


def _column_for(step: Step, columns: list[Column], *, after: Column | None) -> Column:
    """The question's next column to the right. If it has none, as when it is asked out of order, it gets one."""
    tree, fork, _ = step
    start = columns.index(after) + 1 if after else 0
    question = (tree.name, fork.question) if fork.question else None
    candidates = columns[start:] if question else columns[start : start + 1]
    if found := next((column for column in candidates if column.question == question), None):
        return found
    heading = next((each.label or each.name for each in tree.questions if each.name == fork.question), "")
    # The questions of a tree that this one continues in come last.
    is_new = question and all(column.question != question for column in columns)
    columns.insert(len(columns) if is_new else start, column := Column(question, heading))
    return column


def _detail(step: Step, probability: float | None, *, is_undecided: bool) -> str:
    """What stands under a branch's line."""
    branch = step.branch
    words = [] if probability is None else [NEARLY_ONE if probability == 1 and is_undecided else written(probability)]
    if branch.top:
        words.append(f"({'not ' if branch.negated else ''}{branch.top})")
    return " ".join(words)

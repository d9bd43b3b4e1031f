"""The web process's own engines. They are apart from the runs', and no one person can hold them all."""

import threading
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from riskapp.api.errors import BusyError
from riskapp.engine import Problem, Study, StudyError
from riskapp.engine.live.figures import TreeFigures
from riskapp.engine.study.items import Part
from riskapp.runs.engine_process import EngineProcess

F = TypeVar("F", bound=TreeFigures)

# The engine keeps to a budget well inside these. They are for the work that it cannot interrupt.
TIME_LIMIT = 8.0
MEGABYTE_LIMIT = 1500.0
START_LIMIT = 180.0  # The first start after an installation compiles the solver.
WAIT_LIMIT = 15.0
_PROCESSES = 2
_PATIENCE = 0.5
_NEWER_REQUESTS = 2
_TICK = 0.05
_NO_TIME = "The engine has no time for these figures just now. Ask again."


class LimitError(Exception):
    """The engine passed the limit on time or memory, and was stopped."""


class Engines:
    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._all: list[EngineProcess] = []
        self._idle: list[EngineProcess] = []  # The last is the surest to be warm.
        self._served: set[int] = set()
        self._queues: dict[int, list[object]] = defaultdict(list)

    def start(self, count: int = 1) -> None:
        """One is enough until somebody opens an editor."""
        with self._changed:
            while len(self._all) < count:
                self._all.append(EngineProcess("riskapp.figures.engine_child"))
                self._idle.insert(0, self._all[-1])

    def close(self) -> None:
        with self._changed:
            for engine in self._all:
                engine.close()
            self._all, self._idle = [], []

    @property
    def pids(self) -> list[int]:
        return [engine.pid for engine in self._all]

    def compute(self, study: str, query: Part, *, person: int) -> dict[str, Any]:
        """The figures as JSON data. Raises StudyError, LimitError or BusyError."""
        self.start(_PROCESSES)
        options = {"kind": type(query).__name__, "query": query.model_dump(mode="json")}
        for _ in range(_PROCESSES + 1):  # Each may have been killed from outside, through no fault of this request.
            with self._engine_for(person) as engine:
                kind = "died"
                try:
                    engine.submit(study, options)
                    kind, content = _answer(engine)
                finally:
                    if kind in {"died", "exhausted"}:
                        engine.restart()
            match kind:
                case "succeeded":
                    return dict(content["figures"])
                case "refused":
                    raise StudyError(Problem(**problem) for problem in content["problems"])
                case "exhausted":
                    raise LimitError
                case "failed":
                    raise RuntimeError(f"Live figures failed in the engine:\n{content['traceback']}")
        raise BusyError(_NO_TIME)

    @contextmanager
    def _engine_for(self, person: int) -> Iterator[EngineProcess]:
        with self._changed:
            self._wait_for_turn(person)
            self._served.add(person)
            engine = self._idle.pop()
        pid = engine.pid
        try:
            yield engine
        finally:
            with self._changed:
                self._served.remove(person)
                if engine in self._all:
                    self._idle.insert(len(self._idle) if engine.pid == pid else 0, engine)
                self._changed.notify_all()

    def _wait_for_turn(self, person: int) -> None:
        """A request that waits holds one of the server's few threads, so behind a slow one only the newest stay."""
        queue, ticket, since = self._queues[person], object(), time.monotonic()
        queue.append(ticket)
        try:
            while not (self._idle and person not in self._served and queue[0] is ticket):
                waited = time.monotonic() - since
                if waited > WAIT_LIMIT or (waited > _PATIENCE and ticket not in queue[-_NEWER_REQUESTS:]):
                    raise BusyError(_NO_TIME)
                self._changed.wait(_TICK)
        finally:
            queue.remove(ticket)


def _answer(engine: EngineProcess) -> tuple[str, dict[str, Any]]:
    """The engine's last message about the job, or one in its place. The clock starts when it takes the job up."""
    overdue, end = "died", time.monotonic() + START_LIMIT
    while time.monotonic() < end:
        match engine.next_message(_TICK):
            case ("started", _):
                overdue, end = "exhausted", time.monotonic() + TIME_LIMIT
            case (kind, content):
                return kind, content
            case None if engine.megabytes > MEGABYTE_LIMIT:
                return "exhausted", {}
    return overdue, {}


engines = Engines()


def figures_of(figures_type: type[F], study: Study, query: Part, *, person: int) -> F:
    """Typed figures, which are empty and say so if the engine passed its limit."""
    try:
        found = engines.compute(study.model_dump_json(exclude_defaults=True), query, person=person)
    except LimitError:
        return figures_type(state="too_hard")
    return figures_type.model_validate(found)

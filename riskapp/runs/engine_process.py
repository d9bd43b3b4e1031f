"""The worker's end of the engine's child process, which stays warm between runs.

It is a plain subprocess because the children of Celery's prefork pool may not use multiprocessing.
"""

import json
import os
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any, Literal, NamedTuple

import psutil

import riskapp


class Message(NamedTuple):
    kind: str  # Such as "progress", "succeeded" or "failed". The last one is "died".
    content: dict[str, Any]


class EngineProcess:
    def __init__(self, module: str = "riskapp.runs.engine_child") -> None:
        self._module = module
        self._start()

    def _start(self) -> None:
        paths = [str(Path(riskapp.__file__).parents[1]), *filter(None, [os.environ.get("PYTHONPATH")])]
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", self._module],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)},
            start_new_session=True,  # Ctrl+C is for the parent, which then gives the run back.
        )
        self._messages: SimpleQueue[Message] = SimpleQueue()
        threading.Thread(target=_listen, args=[self._process, self._messages], daemon=True).start()

    @property
    def pid(self) -> int:
        return self._process.pid

    @property
    def megabytes(self) -> float:
        try:
            return psutil.Process(self.pid).memory_info().rss / 1e6
        except psutil.Error:
            return 0.0

    def submit(self, study: str, options: dict[str, Any], role: Literal["alone", "share", "assist"] = "alone") -> None:
        if self._process.poll() is not None:
            self.restart()
        job = {"study": study, "options": options, "role": role}
        # A child that is still starting reads nothing yet, and the worker must keep up its heartbeat meanwhile.
        threading.Thread(target=_tell, args=[self._process, job], daemon=True).start()

    def answer(self, answer: str | int | None) -> None:
        """To a message after which the child waits."""
        _tell(self._process, answer)

    def next_message(self, seconds: float) -> Message | None:
        try:
            return self._messages.get(timeout=seconds)
        except Empty:
            return None

    def restart(self) -> None:
        """The only sure way to stop work in progress."""
        self.close()
        self._start()

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.close()


def _tell(process: subprocess.Popen[bytes], content: object) -> None:
    assert process.stdin
    with suppress(OSError, ValueError):  # The child is gone, which the listener reports.
        process.stdin.write(json.dumps(content).encode() + b"\n")
        process.stdin.flush()


def _listen(process: subprocess.Popen[bytes], messages: SimpleQueue[Message]) -> None:
    assert process.stdout
    with process.stdout as lines, suppress(json.JSONDecodeError):  # A killed child may leave half a line.
        for line in lines:
            messages.put(Message(**json.loads(line)))
    messages.put(Message("died", {}))

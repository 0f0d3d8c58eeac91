"""A job on a `concurrent.futures.Executor`: the library's lifter makes tasks, and its workers carry them out."""

import os
import threading
import time
import uuid
from concurrent import futures
from dataclasses import dataclass
from typing import Any

from ._errors import CancelledError, Error, InvalidArgumentError, StoredDataError, TimeLimitError
from ._native import Handle, call
from ._options import Options, to_handle
from ._running import TICK_SECONDS, Observer, announce, supervise

# After this many rounds in a row with no usable result, the executor is taken to be broken.
_FRUITLESS_ROUNDS = 3

_Future = futures.Future[tuple[bytes, float]]


@dataclass
class Traffic:
    """What went between the lifter and an executor."""

    rounds: int = 0
    """The sets of tasks, each of which waited for the one before."""
    tasks: int = 0
    lost: int = 0
    """The tasks that gave no usable result."""
    bytes_sent: int = 0
    bytes_received: int = 0
    lifter_seconds: float = 0.0
    """The time that this process spent between rounds and on taking in results. More workers do not shorten it."""
    worker_seconds: float = 0.0
    """The time of all tasks together."""


@dataclass(frozen=True)
class _Terms:
    """What a worker is told along with each task."""

    run: uuid.UUID
    round: int
    """Tells a repeated task from the lost one. Dask answers an identical call from its cache, even with an error."""
    settings: dict[str, Any]
    seconds_left: float


# Each thread of an executor keeps its worker, and so its trace, from task to task.
_kept = threading.local()
# The runs that this process coordinates, and whether each has ended. Tasks on its own threads stop with their run.
_ended: dict[uuid.UUID, threading.Event] = {}


def carry_out(task: bytes, terms: _Terms) -> tuple[bytes, float]:
    """Runs in the executor. Gives the result of a task, and the seconds that it took."""
    started, ended = time.monotonic(), _ended.get(terms.run)
    settings, options, worker = vars(_kept).pop("state", (None, None, None))
    if settings != terms.settings:
        options = to_handle(terms.settings)
        worker = call("worker_new", options=options)

    def tick() -> None:
        if time.monotonic() - started > terms.seconds_left:
            raise TimeLimitError("the time limit was reached")
        if ended is not None and ended.is_set():
            raise CancelledError("the computation has ended")

    result = supervise(lambda: call("worker_run", worker, task, len(task)), options, tick)
    _kept.state = terms.settings, options, worker
    return result, time.monotonic() - started


def _count_workers(executor: Any) -> int:
    """The interface has no such question, so this knows Dask's, mpi4py's and the standard library's executors."""
    if threads_by_worker := getattr(getattr(executor, "_client", None), "nthreads", None):
        count = sum(threads_by_worker().values())
    else:
        count = getattr(executor, "num_workers", 0) or getattr(executor, "_max_workers", 0)
    return count or os.cpu_count() or 1


def _take_finished(pending: set[_Future]) -> set[_Future]:
    """Drop these soon: Dask computes a result again if its worker dies while anything still refers to its future."""
    futures.wait(pending, TICK_SECONDS, futures.FIRST_COMPLETED)
    # `wait` overlooks a future that was cancelled before its executor came to it.
    finished = {future for future in pending if future.done()}
    pending -= finished
    return finished


class Coordinator:
    """One run of a job on an executor."""

    def __init__(self, job: Handle, settings: Options, observer: Observer) -> None:
        executor = settings.get("executor")
        if not isinstance(executor, futures.Executor):
            raise TypeError("`executor` must be a concurrent.futures.Executor; for Dask, pass client.get_executor()")
        if (workers := settings.get("workers")) is not None and workers < 1:
            raise InvalidArgumentError(f"`workers` is {workers}, but must be at least 1")
        self.traffic = Traffic()
        self.warnings: list[str] = []
        self._executor, self._workers, self._observer = executor, workers, observer
        self._options = to_handle(settings)
        self._lifter = call("lifter_new", job, options=self._options)
        self._timeout = float(settings.get("timeout") or "inf")
        self._deadline = time.monotonic() + self._timeout
        self._run = uuid.uuid4()
        self._worker_settings = {
            "threads": settings.get("worker_threads", 1),
            "seed": settings.get("seed"),
            "max_memory": settings.get("max_memory"),
        }
        to_handle(self._worker_settings)  # Bad values are refused here, and not by every worker.

    def result(self) -> Handle:
        """The basis. If this raises, tasks that have not started are withdrawn."""
        _ended[self._run] = threading.Event()
        try:
            fruitless = 0
            while tasks := self._step("lifter_tasks", self._workers or _count_workers(self._executor)):
                failures = self._round(tasks)
                fruitless = fruitless + 1 if len(failures) == len(tasks) else 0
                if fruitless == _FRUITLESS_ROUNDS:
                    raise failures[-1]
                self.traffic.lost += len(failures)
                self.warnings += [f"a task was lost, and its work done again: {error!r}" for error in failures]
            basis: Handle = self._step("lifter_result")
            return basis
        finally:
            _ended.pop(self._run).set()

    def _step(self, name: str, *arguments: Any) -> Any:
        started = time.monotonic()
        try:
            return supervise(lambda: call(name, self._lifter, *arguments), self._options, self._tick_in_step)
        finally:
            self.traffic.lifter_seconds += time.monotonic() - started

    def _tick_in_step(self) -> None:
        self._check_time()
        announce(self._options, self._observer)

    def _check_time(self) -> None:
        if time.monotonic() > self._deadline:
            raise TimeLimitError(f"the time limit of {self._timeout:g} s was reached")

    def _round(self, tasks: list[bytes]) -> list[Exception]:
        """Feeds each result as it comes, so that a checkpoint has it at once. Gives the causes of the lost tasks."""
        self.traffic.rounds += 1
        terms = _Terms(self._run, self.traffic.rounds, self._worker_settings, self._deadline - time.monotonic())
        pending: set[_Future] = set()
        failures: list[Exception] = []
        try:
            for task in tasks:
                pending.add(self._executor.submit(carry_out, task, terms))
                self.traffic.tasks += 1
                self.traffic.bytes_sent += len(task)
            while pending:
                failures += [error for error in map(self._feed, _take_finished(pending)) if error is not None]
                self._check_time()
                self._observer("tasks", self.traffic.tasks - len(pending), 0, "tasks done")
        finally:
            for future in pending:
                future.cancel()
        return failures

    def _feed(self, future: _Future) -> Exception | None:
        try:
            result, seconds = future.result()
            self.traffic.bytes_received += len(result)
            self.traffic.worker_seconds += seconds
        except StoredDataError as error:
            return error
        except Error:  # The library would say the same of the next task.
            raise
        except Exception as error:  # noqa: BLE001 - each executor has its own exceptions for a lost task.
            return error
        try:
            self._step("lifter_feed", result, len(result))
        except StoredDataError as error:
            return error
        return None

"""A job on a `concurrent.futures.Executor`: the library's lifter makes tasks, and its workers carry them out."""

import os
import threading
import time
import uuid
from concurrent import futures
from typing import Any

from ._cluster import Traffic, _Terms, carry_out, ended_runs
from ._errors import Error, InvalidArgumentError, StoredDataError, TimeLimitError
from ._native import Handle, call
from ._options import Options, to_handle
from ._progress import Observer, tell_progress
from ._running import TICK_SECONDS, supervise

# After this many rounds in a row with no usable result, the executor is taken to be broken.
_FRUITLESS_ROUNDS = 3

_Future = futures.Future[tuple[bytes, float]]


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
        workers = settings.get("workers")
        if workers is not None and workers < 1:
            raise InvalidArgumentError(f"`workers` is {workers}, but must be at least 1")
        self.traffic = Traffic()
        self.warnings: list[str] = []
        self._executor = executor
        self._workers = workers
        self._observer = observer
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
        ended_runs[self._run] = threading.Event()
        try:
            fruitless = 0
            while tasks := self._step("lifter_tasks", self._workers or _count_workers(self._executor)):
                failures = self._round(tasks)
                if len(failures) == len(tasks):
                    fruitless += 1
                else:
                    fruitless = 0
                if fruitless == _FRUITLESS_ROUNDS:
                    raise failures[-1]
                self.traffic.lost += len(failures)
                self.warnings += [f"a task was lost, and its work done again: {error!r}" for error in failures]
            basis: Handle = self._step("lifter_result")
            return basis
        finally:
            ended_runs.pop(self._run).set()

    def _step(self, name: str, *arguments: Any) -> Any:
        started = time.monotonic()
        try:
            return supervise(lambda: call(name, self._lifter, *arguments), self._options, self._tick_in_step)
        finally:
            self.traffic.lifter_seconds += time.monotonic() - started

    def _tick_in_step(self) -> None:
        self._check_time()
        tell_progress(self._options, self._observer)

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
                failures += self._feed_finished(pending)
                self._check_time()
                self._observer("tasks", self.traffic.tasks - len(pending), 0, "tasks done")
        finally:
            for future in pending:
                future.cancel()
        return failures

    def _feed_finished(self, pending: set[_Future]) -> list[Exception]:
        """A function of its own, so that no variable keeps a finished future during the next wait."""
        failures = []
        for future in _take_finished(pending):
            error = self._feed(future)
            if error is not None:
                failures.append(error)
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

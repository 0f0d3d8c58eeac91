"""Solves a problem on two Dask worker processes, one of which is killed in the middle of a task."""

import itertools
import os
import signal
import sys
import threading
import time
from pathlib import Path

import pbw
from distributed import Client, LocalCluster, get_worker

FATAL_TASK = 2


def starts(number="*"):
    return [int(path.name.split("-")[1]) for path in Path().glob(f"started-{number}-*")]


def watched(number, function, *arguments):
    is_fatal = number == FATAL_TASK and not starts(number)
    Path(f"started-{number}-{os.getpid()}").touch()
    if not is_fatal:
        return function(*arguments)
    # A result that has not left the worker yet is as unfinished as a running task.
    deadline = time.monotonic() + 60
    while get_worker().data and time.monotonic() < deadline:
        time.sleep(0.01)
    threading.Timer(0.002, os.kill, (os.getpid(), signal.SIGKILL)).start()
    function(*arguments)
    threading.Event().wait()


def main():
    problem = pbw.Problem.read(sys.argv[1])
    shape = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(**shape) as cluster, Client(cluster) as client:
        executor = client.get_executor()
        submit = executor.submit
        numbers = itertools.count()
        executor.submit = lambda *call: submit(watched, next(numbers), *call)
        basis = problem.solve(executor=executor)

    traffic = basis.report.traffic
    assert basis == problem.solve(verify="modular") and basis.report.guarantee == "proved"
    assert traffic.lost == 0 and traffic.tasks > max(traffic.rounds, FATAL_TASK + 1)
    assert sorted(starts()) == sorted([*range(traffic.tasks), FATAL_TASK])
    print("one task was repeated")


if __name__ == "__main__":
    main()

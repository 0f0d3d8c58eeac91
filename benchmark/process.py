"""Runs one command under a time limit, and leaves none of its processes behind."""

import os
import signal
import subprocess
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

STDOUT, STDERR = "stdout", "stderr"
"""The files that take a command's output."""

STARTED, FINISHED = "started", "finished"
"""The files that a command with its own clock creates around the timed call. The second holds the seconds."""

_UNTIMED_LIMIT = 300.0
"""The seconds allowed for a start-up, and for printing after the timed call."""


class RunError(Exception):
    """A program ended without a result."""

    def __init__(self, cause: str, status: int | None = None) -> None:
        super().__init__(cause)
        self.status = status


@dataclass(frozen=True)
class Usage:
    seconds: float
    cpu_seconds: float
    """Of the whole process, start-up included."""
    mebibytes: float


def run(command: Sequence[str | Path], folder: Path, limit: float, *, own_clock: bool = False) -> Usage | None:
    """Runs `command` in the empty directory `folder`. Returns None if it was stopped at the limit."""
    # A direct child would inherit this process's peak memory; a child of GNU time starts from next to nothing.
    metered = ["time", "--format=%U %S %M", "--output=usage", *command]
    ended = threading.Event()
    with (folder / STDOUT).open("w") as out, (folder / STDERR).open("w") as err:
        start = time.perf_counter()
        child = subprocess.Popen(
            metered, cwd=folder, stdin=subprocess.DEVNULL, stdout=out, stderr=err, start_new_session=True
        )
    wall = 0.0

    def wait() -> None:
        nonlocal wall
        child.wait()
        wall = time.perf_counter() - start
        ended.set()

    try:
        threading.Thread(target=wait).start()
        if own_clock and not _appears(folder / STARTED, ended, _UNTIMED_LIMIT):
            raise RunError(f"no start: {_last_words(folder)}")
        in_time = _appears(folder / FINISHED, ended, limit) if own_clock else ended.wait(limit)
        if not in_time and not ended.is_set():
            return None
        if not ended.wait(_UNTIMED_LIMIT) or child.returncode or not in_time:
            raise RunError(f"exit status {child.returncode}: {_last_words(folder)}", child.returncode)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(child.pid, signal.SIGKILL)
        child.wait()
    seconds = float((folder / FINISHED).read_text()) if own_clock else wall
    user, system, kibibytes = map(float, (folder / "usage").read_text().split())
    return Usage(seconds, user + system, kibibytes / 1024)


def _appears(file: Path, ended: threading.Event, limit: float) -> bool:
    deadline = time.monotonic() + limit
    while not file.exists() and time.monotonic() < deadline and not ended.wait(0.02):
        pass
    return file.exists()


def _last_words(folder: Path) -> str:
    text = (folder / STDERR).read_text().strip() or (folder / STDOUT).read_text()
    return " ".join(text[-300:].split())


def output_of(*command: str | Path) -> str:
    """What a short command prints."""
    return subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, check=True).stdout

"""Measures a program on a row, unless the results already tell enough."""

import hashlib
import math
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timezone
from fnmatch import fnmatchcase
from pathlib import Path

from . import process
from .answers import fingerprint
from .interval import duration
from .problems import OUTSIDE, Row
from .programs import EXACT
from .programs.base import Program, Setting
from .programs.pbw import Pbw
from .release import LATEST
from .results import Measurement, scatter
from .standings import Standings, time_of

MOST_RUNS = 5


@dataclass(frozen=True)
class Plan:
    """What to measure, and how much time to give it. Names are chosen by shell patterns."""

    rows: list[str]
    skip: list[str]
    programs: list[str]
    pbw_limit: float
    peer_limit: float
    repeat_within: float
    remeasure: str | None
    uncapped: bool
    levels: tuple[str, ...] = ("*",)
    longer_than: float = 0.0
    """Beside a release: the seconds that a row must be expected to take it."""
    against: str = LATEST
    """The number of that release."""
    shorter_than: float = math.inf

    def has_row(self, name: str) -> bool:
        return matches(name, self.rows or ["*"]) and not matches(name, self.skip)

    def has_program(self, program: Program) -> bool:
        has_level = not isinstance(program, Pbw) or matches(program.verify, self.levels)
        return has_level and matches(program.name, self.programs)

    def is_stale(self, is_ours: bool, is_of_other_build: bool = False) -> bool:
        if self.remeasure == "other-builds":
            return is_ours and is_of_other_build
        return self.remeasure == "all" or (self.remeasure == "pbw" and is_ours)


def matches(name: str, patterns: Sequence[str]) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns)


def _digest(file: Path) -> str:
    with file.open("rb") as raw:
        return hashlib.file_digest(raw, "sha256").hexdigest()[:32]


def _outcome(measurement: Measurement) -> str:
    if measurement.error:
        return f"FAILED: {measurement.error}"
    parts = [time_of(measurement).show(duration), *["out of memory"] * measurement.out_of_memory]
    if details := measurement.details:
        parts += [f"CPU {measurement.cpu_seconds:.2f} s", f"{measurement.mebibytes:,.0f} MiB"]
        parts += [f"serial {details.serial_share:.0%}", details.guarantee or "no guarantee"]
    return ", ".join(parts)


@dataclass
class Runner:
    standings: Standings
    setting: Setting
    plan: Plan
    faults: int = 0
    _run: str = field(default_factory=lambda: datetime.now(timezone.utc).isoformat(timespec="seconds"))
    _measured: set[tuple[str, str]] = field(default_factory=set)
    _versions: dict[str, str] = field(default_factory=dict)
    _fingerprints: dict[tuple[str, str], str] = field(default_factory=dict)

    def version(self, program: Program) -> str:
        if program.system not in self._versions:
            self._versions[program.system] = program.version(self.setting)
        return self._versions[program.system]

    def is_of_other_build(self, ours: Measurement | None) -> bool:
        return ours is None or ours.version != self.version(EXACT)

    def ensure(self, row: Row, program: Program, cap: float | None = None) -> None:
        """`cap` is the time of a rival, past which this program's is of no interest."""
        plan, is_ours = self.plan, program.system == Pbw.system
        if not (plan.has_row(row.name) and plan.has_program(program) and program.accepts(row)):
            return
        limit = plan.pbw_limit if is_ours else plan.peer_limit
        if cap is not None and not plan.uncapped:
            limit = min(limit, cap)
        if (row.name, program.name) in self._measured:
            return
        stale = plan.is_stale(is_ours, is_ours and self.is_of_other_build(self.standings.get(row, program)))
        known = self.standings.time(row, program)
        if not stale and (known.is_exact or known.low >= limit):
            return
        # Bounds from an older build say nothing about a new one.
        if self.standings.presumed_minimum(row, program, self._measured if stale else None) >= limit:
            if stale:
                self.standings.results.forget(row.name, program.name)
            print(f"{row.name:28} {program.name:22} not run", flush=True)
            return
        self._measured.add((row.name, program.name))
        measurement = self._median(row, program, limit)
        # The page is rendered without the other folders, and could not tell a wrong answer from a right one.
        if row.suite == OUTSIDE and row.answer and measurement.answer not in (None, row.answer):
            measurement = Measurement(measurement.version, error="the answer differs from the known basis")
        self.record(row.name, program.name, measurement)
        if self.standings.disagrees(row, program):
            self.faults += 1
            print(f"{row.name:28} {program.name:22} WRONG ANSWER", flush=True)

    def record(self, row: str, program: str, measurement: Measurement) -> None:
        self.standings.results.record(row, program, replace(measurement, run=self._run))
        self.faults += measurement.error is not None
        print(f"{row:28} {program:22} {_outcome(measurement)}", flush=True)

    def _median(self, row: Row, program: Program, limit: float) -> Measurement:
        """Adds runs two at a time, while they fit into the time for repeats."""
        self.version(program)
        start = time.monotonic()
        runs = [self._once(row, program, limit)]
        cost = time.monotonic() - start
        while runs[0].finished and len(runs) < MOST_RUNS and (len(runs) + 2) * cost <= self.plan.repeat_within:
            runs += [self._once(row, program, limit) for _ in range(2)]
        if len({run.answer for run in runs if not run.stopped}) > 1:
            error = next((run.error for run in runs if run.error), "the answer changed from run to run")
            return Measurement(runs[0].version, error=error)
        return replace(sorted(runs, key=time_of)[len(runs) // 2], scatter=scatter([run.seconds for run in runs]))

    def _once(self, row: Row, program: Program, limit: float) -> Measurement:
        base = Measurement(self.version(program))
        with tempfile.TemporaryDirectory(prefix="pbw-benchmark-") as name:
            folder = Path(name)
            command, start = program.command(row, self.setting, folder), time.monotonic()
            try:
                usage = process.run(command, folder, limit, own_clock=program.own_clock)
                if usage is None:
                    return replace(base, seconds=limit, stopped=True)
                details = program.details(folder)
                text = _digest(folder / process.STDOUT) if program.prints_answer(row) else None
                answer = self._fingerprint(row, folder / process.STDOUT, text) if text else None
            except (process.RunError, ValueError, LookupError) as error:
                if isinstance(error, process.RunError) and program.ran_out_of_memory(error):
                    return replace(base, seconds=round(time.monotonic() - start, 4), stopped=True, out_of_memory=True)
                return replace(base, error=str(error)[:400])
        # A host's clock may show nothing.
        seconds = round(usage.seconds, 5) or 1e-5
        cpu, memory = round(usage.cpu_seconds, 2), round(usage.mebibytes, 1)
        return replace(
            base, seconds=seconds, cpu_seconds=cpu, mebibytes=memory, answer=answer, details=details, text=text
        )

    def _fingerprint(self, row: Row, file: Path, text: str) -> str:
        """An answer can run to a gigabyte, so the same text is parsed only once."""
        if not row.answer_variables:  # Only pbw prints such an answer, and always in the same way.
            return text
        for (name, _), earlier in self.standings.results.measurements.items():
            if name == row.name and earlier.text == text and earlier.answer:
                return earlier.answer
        if (row.name, text) not in self._fingerprints:
            with file.open() as lines:
                self._fingerprints[row.name, text] = fingerprint(lines, row.answer_variables, row.check_prime)
        return self._fingerprints[row.name, text]

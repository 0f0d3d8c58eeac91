"""The data file: a machine, and what was measured on it."""

import json
import os
import platform
import re
from dataclasses import asdict, dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Details:
    """The report of a run of pbw. Times are in seconds."""

    stages: dict[str, float]
    work: float
    span: float
    primes: int
    saved_bytes: int = 0


@dataclass(frozen=True)
class Measurement:
    """A finished run, one that was `stopped` after `seconds`, or one that ended in an `error`."""

    version: str
    seconds: float = 0.0
    stopped: bool = False
    error: str | None = None
    mebibytes: float | None = None
    answer: str | None = None
    details: Details | None = None

    @property
    def finished(self) -> bool:
        return not self.stopped and self.error is None


@dataclass(frozen=True)
class Machine:
    processor: str
    vectors: str
    cores: int
    gibibytes: int
    system: str

    @classmethod
    def current(cls, cores: int) -> "Machine":
        info = Path("/proc/cpuinfo").read_text()
        model = re.search(r"model name\s*: (.*)", info)
        vectors = "AVX-512" if " avx512f" in info else "AVX2" if " avx2" in info else "no AVX2"
        memory = round(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30)
        system = platform.freedesktop_os_release()["PRETTY_NAME"]
        return cls(model[1] if model else platform.machine(), vectors, cores, memory, system)

    def __str__(self) -> str:
        return f"{self.cores} cores of {self.processor} ({self.vectors}), {self.gibibytes} GiB, {self.system}"


@dataclass
class Results:
    file: Path
    machine: Machine
    measurements: dict[tuple[str, str], Measurement] = field(default_factory=dict)
    """By the names of the row and the program."""

    @classmethod
    def load(cls, file: Path) -> "Results":
        machine, *records = map(json.loads, file.read_text().splitlines())
        results = cls(file, Machine(**machine))
        for record in records:
            key = record.pop("row"), record.pop("program")
            details = record.pop("details", None)
            results.measurements[key] = Measurement(**record, details=details and Details(**details))
        return results

    def record(self, row: str, program: str, measurement: Measurement) -> None:
        self.measurements[row, program] = measurement
        self.save()

    def forget(self, row: str, program: str) -> None:
        self.measurements.pop((row, program), None)
        self.save()

    def save(self) -> None:
        """Replaces the file at a stroke: the machine, then a measurement a line, sorted so that diffs stay small."""
        records = [asdict(self.machine)]
        for (row, program), measurement in sorted(self.measurements.items()):
            given = {key: value for key, value in asdict(measurement).items() if value}
            records.append({"row": row, "program": program, **given})
        partial = self.file.with_suffix(".partial")
        partial.write_text("".join(json.dumps(record) + "\n" for record in records))
        partial.replace(self.file)

"""The command of libpbw, timed as a whole: reading and printing count."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path

from ..problems import Row
from ..process import output_of
from ..results import Details
from .base import Program, Setting

_REPORT = "report.json"


@dataclass(frozen=True)
class Pbw(Program):
    verify: str
    threads: int | None = None
    checkpoint: bool = False

    system = "pbw"

    def version(self, setting: Setting) -> str:
        binary = setting.prefix / "bin/pbw"
        build = hashlib.sha256(binary.read_bytes()).hexdigest()[:8]
        return f"{output_of(binary, '--version').strip()} (build {build})"

    def command(self, row: Row, setting: Setting, folder: Path) -> list[str | Path]:
        task: list[str | Path] = (
            ["gb", row.file]
            if row.file
            else ["bernstein-sato", "--variables", ",".join(row.variables), *row.generators]
        )
        flags = [f"--verify={self.verify}", f"--threads={self.threads or setting.cores}", f"--report-json={_REPORT}"]
        if self.checkpoint:
            flags.append("--checkpoint=checkpoint")
        return [setting.prefix / "bin/pbw", *task, *flags]

    def details(self, folder: Path) -> Details:
        report = json.loads((folder / _REPORT).read_text())
        stages = {stage: round(seconds, 4) for stage, seconds in report["seconds"].items() if stage != "total"}
        # The wall time of printing understates its work, so the serial share errs on the high side.
        return Details(
            stages=stages,
            work=round(stages["reading"] + report["work_seconds"] + stages["printing"], 4),
            span=round(stages["reading"] + report["span_seconds"] + report["writing_seconds"], 4),
            primes=len(report["primes_used"]),
            saved_bytes=sum(file.stat().st_size for file in folder.glob("checkpoint/**/*") if file.is_file()),
        )

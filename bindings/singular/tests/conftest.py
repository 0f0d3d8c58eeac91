"""Runs scripts in real Singular, which finds the installed binding through SINGULARPATH alone."""

import contextlib
import os
import signal
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

PATIENCE = 120
PRELUDE = Path(__file__).with_name("prelude.sing").read_text()


@dataclass
class Singular:
    directory: Path
    cwd: Path

    @contextlib.contextmanager
    def start(self, script, prelude=PRELUDE, search_path=True):
        """A running Singular, in a process group of its own that does not outlive the block."""
        environment = {
            key: value for key, value in os.environ.items() if key not in ("LD_LIBRARY_PATH", "SINGULARPATH")
        }
        if search_path:
            environment["SINGULARPATH"] = str(self.directory)
        (self.cwd / "script.sing").write_text(f"{prelude}\n{script}\nquit;\n")
        with subprocess.Popen(
            ["timeout", "--signal=KILL", str(PATIENCE), "Singular", "--quiet", "--no-rc", "script.sing"],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            cwd=self.cwd,
            env=environment,
            start_new_session=True,
        ) as process:
            try:
                yield process
            finally:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)

    def output(self, script, **how):
        """All that a script prints, errors included. Singular must reach its end."""
        with self.start(script, **how) as process:
            output = process.stdout.read()
            assert process.wait() == 0, output
        return output

    def lines(self, script, **how):
        """The lines of a script that must give no error and no warning."""
        output = self.output(script, **how)
        assert "   ? " not in output and "// **" not in output, output
        return output.splitlines()

    def agreed(self, script):
        """The elements that a script shows twice, with ours(..) and then theirs(..), as one sorted list."""
        lines = self.lines(script)
        ours, theirs = (sorted(line[7:] for line in lines if line.startswith(tag)) for tag in ("ours   ", "theirs "))
        assert ours == theirs
        assert len(ours) + len(theirs) == len(lines), lines
        return ours


@pytest.fixture
def singular(prefix, tmp_path):
    [library] = prefix.glob("**/singular/pbw.lib")
    return Singular(library.parent, tmp_path)

"""Runs real Macaulay2 on the installed package: the program that PBW_M2 names, or else M2."""

import os
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).parent
# Sessions start in a folder of their own, so a relative path is resolved here.
NAME = os.environ.get("PBW_M2", "M2")
PROGRAM = os.path.abspath(NAME) if os.sep in NAME else NAME


class Macaulay2:
    """Starts sessions in a temporary folder as their home, with no LD_LIBRARY_PATH and one prefix on the path."""

    def __init__(self, prefix, home):
        self.prefix, self.home = prefix, home

    def start(self, code, prelude=True):
        script = self.home / "script.m2"
        head = f'path = prepend("{self.prefix}/share/Macaulay2/", path)\n' if self.prefix else ""
        script.write_text(head + (f'load "{HERE}/prelude.m2"\n' if prelude else "") + code + "\nexit 0\n")
        return self.launch("--stop", script)

    def interactive(self):
        """A session that reads what is typed, and lives on after an error."""
        load = f'path = prepend("{self.prefix}/share/Macaulay2/", path); needsPackage "PBW";'
        return self.launch("-q", "--no-prompts", "-e", load)

    def launch(self, *arguments):
        environment = {name: value for name, value in os.environ.items() if name != "LD_LIBRARY_PATH"}
        return subprocess.Popen(
            [PROGRAM, "--silent", "--no-debug", "--no-readline", *arguments],
            cwd=self.home,
            env={**environment, "HOME": str(self.home), "PBW_M2": PROGRAM},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )

    def finish(self, session, typed=""):
        """The output of a session that must succeed."""
        try:
            output, _ = session.communicate(typed, timeout=600)
        finally:
            session.kill()
        assert session.returncode == 0, output
        return output

    def run(self, code, prelude=True):
        return self.finish(self.start(code, prelude))


@pytest.fixture
def m2(prefix, tmp_path):
    return Macaulay2(prefix, tmp_path)

"""The commands of earlier releases, against which the engine is held."""

import os
import subprocess
from pathlib import Path

from . import ROOT

COMMITS = {"1.1": "55c3934b04a2909c694164aab3f84fce8247afe1", "1.0": "b28d03db138d87f20d14ec91412acaa9fd065f55"}
LATEST = "1.1"


def build(number: str) -> Path:
    """Builds the command from its commit, unless that is done, and gives its path."""
    folder = ROOT / f"build/release-{number}"
    command = folder / "target/release/pbw"
    if command.exists():
        return command
    folder.mkdir(parents=True, exist_ok=True)
    try:
        sources = subprocess.check_output(["git", "archive", COMMITS[number]], cwd=ROOT)
        subprocess.run(["tar", "-x"], input=sources, cwd=folder, check=True)
        environment = {**os.environ, "CARGO_TARGET_DIR": str(folder / "target")}
        subprocess.run(
            ["cargo", "build", "--release", "--locked", "--bin=pbw"], cwd=folder, env=environment, check=True
        )
    except subprocess.CalledProcessError as error:
        raise ValueError(f"release {number} cannot be built here, so pass its command as --release: {error}") from error
    return command

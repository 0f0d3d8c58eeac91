"""The command of release 1.0, against which the engine is held."""

import os
import subprocess
from pathlib import Path

from . import ROOT

COMMIT = "b28d03db138d87f20d14ec91412acaa9fd065f55"


def build() -> Path:
    """Builds the command from its commit, unless that is done, and gives its path."""
    folder = ROOT / "build/release-1.0"
    command = folder / "target/release/pbw"
    if command.exists():
        return command
    folder.mkdir(parents=True, exist_ok=True)
    try:
        sources = subprocess.check_output(["git", "archive", COMMIT], cwd=ROOT)
        subprocess.run(["tar", "-x"], input=sources, cwd=folder, check=True)
        environment = {**os.environ, "CARGO_TARGET_DIR": str(folder / "target")}
        subprocess.run(
            ["cargo", "build", "--release", "--locked", "--bin=pbw"], cwd=folder, env=environment, check=True
        )
    except subprocess.CalledProcessError as error:
        raise ValueError(f"release 1.0 cannot be built here, so pass its command as --release: {error}") from error
    return command

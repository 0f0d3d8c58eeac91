"""Fixtures shared by all tests that drive an installed libpbw."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parent


@pytest.fixture(scope="session")
def prefix(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The prefix that PBW_PREFIX names, or else a fresh installation of this checkout with its host bindings."""
    if given := os.environ.get("PBW_PREFIX"):
        return Path(given).resolve()
    build, installed = tmp_path_factory.mktemp("build"), tmp_path_factory.mktemp("prefix")
    environment = {"CARGO_TARGET_DIR": str(ROOT / "target"), **os.environ}
    for arguments in (
        ["-S", ROOT, "-B", build, "-DCMAKE_INSTALL_LIBDIR=lib", "-DPBW_SINGULAR=ON", "-DPBW_MACAULAY2=ON"],
        ["--build", build],
        ["--install", build, "--prefix", installed],
    ):
        subprocess.run(["cmake", *arguments], env=environment, check=True)
    return installed

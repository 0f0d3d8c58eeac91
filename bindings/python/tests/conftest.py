"""The package of this checkout, on the library of the installation under test."""

import importlib
import subprocess
import sys
from pathlib import Path

import pytest

SOURCES = Path(__file__).parents[1]


@pytest.fixture(scope="module")
def pbw(prefix):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PBW_PREFIX", str(prefix))
        patch.setenv("PYTHONPATH", str(SOURCES))
        patch.syspath_prepend(SOURCES)
        yield importlib.import_module("pbw")


@pytest.fixture(scope="module")
def ours(pbw):
    return importlib.import_module("pbw.sage")


@pytest.fixture(scope="module")
def problem_file():
    return lambda name: SOURCES.parents[1] / "problems" / "paper" / f"{name}.toml"


@pytest.fixture(scope="module")
def problem(pbw, problem_file):
    return lambda name: pbw.Problem.read(problem_file(name))


@pytest.fixture
def weyl(pbw):
    return pbw.Algebra.weyl("x y")


@pytest.fixture
def sl2(pbw):
    brackets = {("e", "f"): {"h": 1}, ("h", "e"): {"e": 2}, ("h", "f"): {"f": -2}}
    return pbw.Algebra.universal_enveloping("e f h", brackets)


@pytest.fixture
def python(pbw, tmp_path):
    """Runs a script in an interpreter of its own, and gives what it printed."""

    def run(source, *arguments, launcher=(sys.executable,)):
        (tmp_path / "script.py").write_text(source)
        command = [*launcher, "script.py", *arguments]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=600, check=False)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run

"""The installed command, run in a scratch directory."""

import os
import subprocess

import pytest


@pytest.fixture(autouse=True)
def scratch(prefix, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(prefix / "bin"), prepend=os.pathsep)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def pbw():
    """Runs the command, and requires an exit status."""

    def run(*arguments, status=0, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8", **options}
        result = subprocess.run(["pbw", *arguments], timeout=120, check=False, **options)
        assert result.returncode == status, result.stderr
        return result

    return run


@pytest.fixture
def problem(tmp_path):
    """Writes a problem file with these keys, by default over the second Weyl algebra, and returns its name."""

    def write(generators, name="problem.toml", **keys):
        weyl = {"variables": ["x", "y", "Dx", "Dy"], "relations": ["[Dx,x] = 1", "[Dy,y] = 1"]}
        keys = {**weyl, **keys, "generators": generators}
        (tmp_path / name).write_text("".join(f"{key} = {value!r}\n" for key, value in keys.items()), "utf-8")
        return name

    return write

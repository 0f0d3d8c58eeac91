"""`pip install` from a built wheel and from a git URL, with the checkout gone by the time a basis is computed."""

import shutil
import sys
import zipfile

from test_installing import BASIS, PROBLEM, copy_checkout, run

PIP = sys.executable, "-m", "pip", "--disable-pip-version-check"
OFFLINE = "--no-index", "--no-deps", "--no-build-isolation"
MAIN_JOB = "import pbw; print(*pbw.Problem.read('problem.toml').solve(), sep='\\n')"


def install_and_run(requirement, checkout, folder):
    python = folder / "venv/bin/python"
    run(sys.executable, "-m", "venv", "--without-pip", folder / "venv")
    run(*PIP, "install", *OFFLINE, "--ignore-installed", "--prefix", folder / "venv", requirement)
    shutil.rmtree(checkout)
    (folder / "problem.toml").write_text(PROBLEM)
    assert run(folder / "venv/bin/pbw", "gb", "problem.toml", cwd=folder) == BASIS
    return run(python, "-I", "-c", MAIN_JOB, cwd=folder, PBW_PREFIX="")


def test_wheel(tmp_path):
    checkout = copy_checkout(tmp_path)
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, checkout)
    assert run("git", "status", "--porcelain", cwd=checkout) == ""
    [wheel] = tmp_path.glob("pbw-*-py3-none-*.whl")
    assert not wheel.name.endswith("any.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert {"pbw/lib/libpbw.so.1", "pbw/py.typed", "pbw/sage/__init__.py"} <= set(archive.namelist())
    assert install_and_run(wheel, checkout, tmp_path) == BASIS


def test_git_url(tmp_path):
    checkout = copy_checkout(tmp_path)
    assert install_and_run(f"git+{checkout.as_uri()}", checkout, tmp_path) == BASIS

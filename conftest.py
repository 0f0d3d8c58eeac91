"""Fixtures shared by all tests that drive an installed libpbw."""

import contextlib
import functools
import json
import os
import shlex
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).parent
WARNINGS = ("-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Werror")
# Valgrind runs one thread at a time, and only a fair schedule lets the calling thread see the clock.
VALGRIND = (
    "valgrind",
    "--quiet",
    "--error-exitcode=99",
    "--fair-sched=yes",
    "--leak-check=full",
    "--errors-for-leak-kinds=definite,indirect",
    "--show-leak-kinds=definite,indirect",
)
# The arguments with which cargo builds the library for each memory checker. Valgrind gets that of `cargo test`: without
# optimisation it takes too long, and a release build tests an enum's payload before it knows the variant, which looks
# like a jump on unwritten bytes.
CHECKED_BUILDS = {
    "valgrind": "build --locked --lib",
    "asan": "rustc --locked --lib --crate-type=cdylib --profile=sanitized --no-default-features --features=capi",
}


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    """The tests of installing take longest, so with several processes they must not come last."""
    items.sort(key=lambda item: item.path.name != "test_installing.py")


@pytest.fixture(autouse=True)
def without_sage_singular(monkeypatch: pytest.MonkeyPatch) -> None:
    """Importing Sage sets this variable, which would send the system's Singular to the files of Sage's own copy."""
    monkeypatch.delenv("SINGULAR_BIN_DIR", raising=False)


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


@functools.cache
def checked_library(mode: str) -> Path:
    """The folder with this checkout's shared library, as built for the mode "asan" or "valgrind"."""
    command = ["cargo", *CHECKED_BUILDS[mode].split(), "--message-format=json-render-diagnostics"]
    environment = dict(os.environ)
    if mode == "asan":
        command += ["--", "-Zsanitizer=address"]
        environment["RUSTC_BOOTSTRAP"] = "1"  # The stable compiler has the sanitizer, but hides its flag.
    messages = map(json.loads, subprocess.check_output(command, cwd=ROOT, env=environment).splitlines())
    files = (Path(name) for message in messages for name in message.get("filenames", []))
    [library] = (file for file in files if file.name == "libpbw.so")
    with contextlib.suppress(FileExistsError):
        library.with_name("libpbw.so.1").symlink_to(library.name)
    return library.parent


@dataclass(frozen=True)
class Program:
    """A C or C++ program, built against the installed package with warnings as errors."""

    path: Path
    wrapper: tuple[str, ...]

    def run(self, *arguments: str | Path) -> str:
        """The standard output of a run that must succeed."""
        command = [*self.wrapper, self.path, *arguments]
        done = subprocess.run(command, capture_output=True, text=True, timeout=600, check=False)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout


@pytest.fixture
def build_program(prefix: Path, tmp_path: Path) -> Callable[..., Program]:
    """Compiles a source file with the flags of pbw.pc, in the mode "shared", "static", "asan" or "valgrind"."""

    def pkg_config(*flags: str) -> list[str]:
        path = next(prefix.glob("**/pkgconfig/pbw.pc"))
        return shlex.split(subprocess.check_output(["pkg-config", *flags, path], text=True))

    def build(source: Path, mode: str = "shared", flags: Sequence[str] = (), compiler: str = "") -> Program:
        default, standard = ("c++", "-std=c++17") if source.suffix == ".cpp" else ("cc", "-std=c99")
        [libdir] = pkg_config("--variable=libdir")
        libraries = [*pkg_config("--libs"), f"-Wl,-rpath,{libdir}"]
        wrapper: tuple[str, ...] = ()
        if mode in CHECKED_BUILDS:
            libraries = [f"-L{checked_library(mode)}", "-lpbw"]
            wrapper = ("env", f"LD_LIBRARY_PATH={checked_library(mode)}", "PBW_NO_FREE_LISTS=1")
        elif mode == "static":
            libraries = [f"{libdir}/libpbw.a" if flag == "-lpbw" else flag for flag in pkg_config("--libs", "--static")]
        sanitize = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"] if mode == "asan" else []
        path = tmp_path / f"{source.stem}-{mode}"
        command = [compiler or default, standard, *WARNINGS, *sanitize, *pkg_config("--cflags"), str(source)]
        subprocess.run([*command, *flags, *libraries, "-o", path], check=True)
        return Program(path, wrapper + VALGRIND if mode == "valgrind" else wrapper)

    return build

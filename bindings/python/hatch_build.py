"""Builds the library with cargo, and puts it into the wheel with its header."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def build_library(root: Path) -> Path:
    """The shared library. Cargo's own variables, such as CARGO_TARGET_DIR, apply."""
    cargo_home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
    cargo = shutil.which("cargo") or shutil.which("cargo", path=cargo_home / "bin")
    if cargo is None:
        raise RuntimeError("cargo was not found: building pbw from source needs Rust")
    command = [cargo, "rustc", "--locked", "--lib", "--crate-type=cdylib", "--no-default-features", "--features=capi"]
    command += ["--release", "--message-format=json-render-diagnostics"]
    messages = map(json.loads, subprocess.check_output(command, cwd=root, text=True).splitlines())
    artefacts = [m for m in messages if m["reason"] == "compiler-artifact" and m["target"]["name"] == "pbw"]
    return Path(artefacts[-1]["filenames"][0])


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    """The package reaches the library through ctypes, so one wheel serves every Python 3 of a platform."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if os.name != "posix":
            raise RuntimeError("libpbw needs a POSIX system; on Windows, install it under WSL")
        if version == "editable":  # The sources then find an installation through PBW_PREFIX.
            return
        root, major = Path(self.root), self.metadata.version.split(".")[0]
        soname = f"libpbw.{major}.dylib" if sys.platform == "darwin" else f"libpbw.so.{major}"
        build_data["force_include"][str(build_library(root))] = f"pbw/lib/{soname}"
        build_data["force_include"][str(root / "include" / "pbw.h")] = "pbw/include/pbw.h"
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")

"""Puts the library, its header and the command into the wheel.

They are built with cargo, unless PBW_PREBUILT_DIR names a folder that has them. PBW_WHEEL_PLATFORM then gives the
wheel's platform tag, if they were built for another than this machine's.
"""

import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def build(root: Path) -> Path:
    """The folder with the shared library and the command. Cargo's own variables, such as CARGO_TARGET_DIR, apply."""
    cargo_home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
    cargo = shutil.which("cargo") or shutil.which("cargo", path=cargo_home / "bin")
    if cargo is None:
        raise RuntimeError("cargo was not found: building pbw from source needs Rust")
    command = [cargo, "build", "--locked", "--release", "--message-format=json-render-diagnostics"]
    messages = map(json.loads, subprocess.check_output(command, cwd=root, text=True).splitlines())
    programs = [message["executable"] for message in messages if message.get("executable")]
    return Path(programs[-1]).parent


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    """The package reaches the library through ctypes, so one wheel serves every Python 3 of a platform."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if os.name != "posix":
            raise RuntimeError("libpbw needs a POSIX system; on Windows, install it under WSL")
        if version == "editable":  # The sources then find an installation through PBW_PREFIX.
            return
        root = Path(self.root)
        major = self.metadata.version.split(".")[0]
        folder = Path(os.environ.get("PBW_PREBUILT_DIR") or build(root)).resolve()
        platform = os.environ.get("PBW_WHEEL_PLATFORM") or sysconfig.get_platform().replace("-", "_").replace(".", "_")
        if platform.startswith("macosx"):
            library = "libpbw.dylib"
            soname = f"libpbw.{major}.dylib"
        else:
            library = "libpbw.so"
            soname = f"libpbw.so.{major}"
        build_data["force_include"][str(folder / library)] = f"pbw/lib/{soname}"
        build_data["force_include"][str(root / "include" / "pbw.h")] = "pbw/include/pbw.h"
        build_data["shared_scripts"][str(folder / "pbw")] = "pbw"
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{platform}"

"""The installed libpbw.a in one program with another static library that is written in Rust."""

import re
import subprocess
from pathlib import Path

import pytest

NEIGHBOUR = Path(__file__).with_name("neighbour")


@pytest.fixture
def archive(prefix):
    [path] = prefix.glob("**/libpbw.a")
    return path


def test_defines_the_functions_of_the_header_and_nothing_else(prefix, archive):
    declared = re.findall(r"^\w[\w ]*[ *](pbw_\w+)\(", (prefix / "include/pbw.h").read_text(), re.MULTILINE)
    listing = subprocess.check_output(["nm", "--extern-only", "--defined-only", archive], text=True)
    assert set(re.findall(r"^[0-9a-f]+ \w (.+)", listing, re.MULTILINE)) == set(declared)


@pytest.mark.parametrize("own_allocator", [True, False])
@pytest.mark.parametrize("ours_first", [True, False])
def test_each_library_keeps_its_allocator(build_program, archive, tmp_path, ours_first, own_allocator):
    other = tmp_path / "libneighbour.a"
    choice = ["--cfg", "own_allocator"] if own_allocator else []
    rustc = ["rustc", "--edition=2024", "--crate-type=staticlib", *choice]
    subprocess.run([*rustc, NEIGHBOUR / "neighbour.rs", "-o", other], check=True)
    # These flags stand before the libraries of pbw.pc.
    program = build_program(NEIGHBOUR / "both.c", "static", [archive, other] if ours_first else [other])
    assert program.run().splitlines() == [
        "caught 1",
        f"counted its own {own_allocator:d}",
        "PBW_OK",
        "PBW_ERROR_OUT_OF_MEMORY",
        "counted ours 0",
    ]

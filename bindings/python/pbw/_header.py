"""Finds the library, and reads its declarations from its own header, so that the two cannot drift apart."""

import ctypes
import os
import re
import sys
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from ._errors import InvalidArgumentError

SONAME = "libpbw.1.dylib" if sys.platform == "darwin" else "libpbw.so.1"


def _find_installation() -> tuple[Path, Path]:
    """A wheel is laid out like an installation prefix. Only a bare checkout of the package needs PBW_PREFIX."""
    prefixes = [Path(__file__).parent]
    if given := os.environ.get("PBW_PREFIX"):
        prefixes.append(Path(given).resolve())
    for prefix in prefixes:
        for library in [*prefix.glob(f"lib*/{SONAME}"), *prefix.glob(f"lib/*/{SONAME}")]:
            return library, prefix / "include" / "pbw.h"
    raise ImportError(
        f"{SONAME} is not under {' or '.join(map(str, prefixes))}: "
        "install this package with pip, or set PBW_PREFIX to an installation of libpbw"
    )


_library_path, _header_path = _find_installation()
library = ctypes.CDLL(str(_library_path))
_text = re.sub(r"/\*.*?\*/", "", _header_path.read_text(encoding="utf-8"), flags=re.DOTALL)
_prototypes = {
    name: (result.strip(), parameters)
    for result, name, parameters in re.findall(r"^(\w[\w *]*?)\bpbw_(\w+)\(([^()]*)\);", _text, flags=re.MULTILINE)
}

ENUMERATIONS = frozenset(re.findall(r"typedef int (\w+);", _text))


class Parameter(NamedTuple):
    """`const pbw_ideal *ideal` has the type "pbw_ideal", one star and the name "ideal"."""

    type: str
    stars: int
    name: str


def prototype(function: str) -> tuple[str, list[Parameter]]:
    """The result type and the parameters of `pbw_<function>`."""
    result, parameters = _prototypes[function]
    return result, [_parameter(declaration) for declaration in parameters.split(",") if declaration != "void"]


def _parameter(declaration: str) -> Parameter:
    words = [word for word in re.findall(r"\w+", declaration) if word != "const"]
    return Parameter(type=words[0], stars=declaration.count("*"), name=words[-1])


@cache
def constants(family: str) -> dict[str, int]:
    """The numbers of a family by name: PBW_SIDE_TWO_SIDED is "two-sided" in the family "side"."""
    found = re.findall(rf"#define PBW_{family.upper()}_(\w+) (\d+)", _text)
    return {name.lower().replace("_", "-"): int(number) for name, number in found}


def _letters(name: str) -> str:
    return re.sub(r"[-_ ]", "", name.lower())


def number_of(family: str, name: str) -> int:
    """The number for a name that a user gave. Hosts differ in case and in how they join words, so neither counts."""
    known = constants(family)
    if isinstance(name, str):
        if name in known:
            return known[name]
        for spelling, number in known.items():
            if _letters(spelling) == _letters(name):
                return number
    raise InvalidArgumentError(f"{family} must be one of {', '.join(map(repr, known))}, not {name!r}")


def usual_spelling(family: str, name: str) -> Any:
    """The library's own name for one that a user gave."""
    return name_of(family, number_of(family, name))


@cache
def name_of(family: str, number: int) -> str:
    """The name for a number that the library gave."""
    return next(name for name, value in constants(family).items() if value == number)

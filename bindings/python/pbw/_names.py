"""Names of variables, as users give them."""

import re
from collections.abc import Iterable
from typing import Any, TypeAlias

Names: TypeAlias = str | Iterable[str]


def names_in(names: Names | Iterable[Any]) -> list[str]:
    """The names in "x y", in "x, y" or in a sequence of names, variables or symbols."""
    if not isinstance(names, str):
        return [str(name) for name in names]
    return re.findall(r"(?:[^\s,(]|\([^)]*\)?)+", names)

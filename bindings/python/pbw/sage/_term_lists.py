"""Lists of elements as the library's term lists.

One string carries a whole ideal in one call, which is what makes tiny calls cheap. Sage prints and reads numbers of any
size quickly, where Python does not.
"""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from .. import Algebra, Element, Vector
from .._native import call
from .._running import compute_briefly

Monomial = tuple[int, ...]
Terms = Iterable[tuple[Iterable[int], Any]]
"""Exponents, each with a coefficient from Sage."""
Printed = list[tuple[Sequence[int], str]]
"""Exponents, each with a coefficient such as "-3/4"."""

# Applied in turn, these make [[[[2,0],"-3/4"]],[]] of {{({2,0},-3/4)},{}}.
_TO_JSON = (("},{", "],["), ("},", '],"'), (")", '"]'), ("(", "["), ("{", "["), ("}", "]"))


def braced(parts: Iterable[str]) -> str:
    """The term list of a vector, from those of its entries."""
    return "{" + ",".join(parts) + "}"


def term_list(terms: Terms) -> str:
    """The term list of an element of the algebra."""
    return braced([f"({braced(map(str, exponents))},{coefficient!s})" for exponents, coefficient in terms])


def read(algebra: Algebra, rank: int, term_lists: Iterable[str]) -> list[Element]:
    """The element, or vector of this rank, for each term list."""
    handles = compute_briefly("list_from_term_lists", algebra._handle, rank, braced(term_lists))
    if algebra.quotient_generators:
        return list(map(algebra._reduced, handles))
    return [(Vector if rank else Element)(algebra, handle) for handle in handles]


def printed(elements: Sequence[Element]) -> list[Any]:
    """A `Printed` for each element, or a list of them for each vector."""
    handle = call("list_new", [element._handle for element in elements], len(elements))
    text = compute_briefly("list_to_term_lists", handle)
    for old, new in _TO_JSON:
        text = text.replace(old, new)
    return list(json.loads(text))

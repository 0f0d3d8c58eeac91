"""Sage's term orders in the library's notation."""

from collections.abc import Iterable
from typing import Any

from sage.rings.polynomial.term_order import TermOrder

from .. import UnsupportedError

_PLAIN = {"lex": "lp", "degrevlex": "dp", "deglex": "Dp"}
_WEIGHTED = {"wdegrevlex": "wp", "wdeglex": "Wp"}

# ExteriorAlgebra's own `groebner_basis` gives two of its three names a meaning other than TermOrder's.
_EXTERIOR_NAMES = {"neglex": "invlex", "deglex": "degneglex"}


def _spelled(kind: str, entries: Iterable[Any]) -> str:
    return f"{kind}({','.join(map(str, entries))})"


def _block(block: Any) -> str:
    name = block.name()
    size = len(block)
    if name in _PLAIN:
        return _spelled(_PLAIN[name], [size])
    if name in _WEIGHTED:
        return _spelled(_WEIGHTED[name], block.weights())
    if name == "matrix":
        return _spelled("M", block.matrix().list())
    if name == "invlex":
        return _spelled("M", (int(row + column == size - 1) for row in range(size) for column in range(size)))
    if name == "degneglex":
        return _spelled("M", [1] * size + [-int(row == column) for row in range(size - 1) for column in range(size)])
    kind = "term order" if block.is_global() else "local term order"
    raise UnsupportedError(f"the {kind} {name} is not supported")


def for_exterior(term_order: Any) -> Any:
    """What an order means in an exterior algebra. A TermOrder keeps its own meaning, unless that is a local order."""
    if isinstance(term_order, TermOrder) and term_order.name() == "neglex":
        term_order = "neglex"
    if isinstance(term_order, str):
        return _EXTERIOR_NAMES.get(term_order, term_order)
    return term_order


def order_text(term_order: Any, size: int) -> str:
    """A TermOrder, or the name of one, for `size` variables."""
    order = TermOrder(term_order, size)
    return ", ".join(map(_block, order.blocks() or [order]))

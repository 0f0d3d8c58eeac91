"""Elements that stay together in one list of the library.

A handle for each element costs more than a tiny basis does. Much that is computed only goes on to the next call, so the
elements are taken out when someone asks for them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ._cached import cached
from ._element import Element, Vector
from ._native import ListHandle, call

if TYPE_CHECKING:
    from ._algebra import Algebra


class ElementList:
    """Elements of one algebra and rank. In a quotient, they must be in normal form."""

    def __init__(self, algebra: Algebra, rank: int, handle: ListHandle) -> None:
        self.algebra, self.rank, self.handle = algebra, rank, handle

    @staticmethod
    def of(algebra: Algebra, rank: int, elements: Sequence[Element]) -> ElementList:
        """The list of these very elements."""
        packed = ElementList(algebra, rank, call("list_new", [each._handle for each in elements], len(elements)))
        packed.elements = tuple(elements)
        return packed

    @cached
    def elements(self) -> tuple[Element, ...]:
        """Each as an object of its own."""
        kind = Vector if self.rank else Element
        return tuple(kind(self.algebra, handle) for handle in self.handle)

    def __iter__(self) -> Iterator[Element]:
        return iter(self.elements)

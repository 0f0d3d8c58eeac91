"""Elements and ideals, from Sage to the library and back."""

from typing import Any

from sage.rings.ideal import Ideal_generic
from sage.rings.integer import Integer

from .. import Algebra, Element, Ideal, MismatchError, Vector
from ._parents import kind_of


class Bridge:
    """A Sage parent with its counterpart `algebra`. Through it, all of `pbw` serves Sage objects.

    `term_order` is a TermOrder or the name of one. By default it is the parent's own; "degrevlex" for a Weyl algebra.
    """

    def __init__(self, parent: Any, term_order: Any = None) -> None:
        self._kind = kind_of(parent, term_order)
        self.parent = parent
        self.algebra: Algebra = self._kind.algebra

    def to_pbw(self, element: Any) -> Element:
        """An element of the parent as one of `algebra`, or a list of them as a vector."""
        if isinstance(element, list | tuple):
            return self.algebra.vector(map(self.to_pbw, element))
        return self._kind.read(self.parent(element), self.algebra)

    def ideal(self, ideal: Any, side: str | None = None) -> Ideal:
        """The ideal of `algebra` with the same generators, and by default the same side."""
        sides: Any = side or (ideal.side() if hasattr(ideal, "side") else "left")
        return self.algebra.ideal(map(self.to_pbw, ideal.gens()), "two-sided" if sides == "twosided" else sides)

    def to_sage(self, element: Element) -> Any:
        """An element of `algebra`, or of what elimination left of it, as one of the parent; a vector as a tuple."""
        if isinstance(element, Vector):
            return tuple(map(self.to_sage, element))
        own, given = self.algebra.variables, element.algebra.variables
        kept = tuple(name for name in own if name in given)
        if kept != given or element.algebra.characteristic != self.algebra.characteristic:
            raise MismatchError(f"the element belongs to no subalgebra of {self.parent}")
        places = [given.index(name) if name in given else None for name in own]
        field, terms = self.parent.base_ring(), {}
        for exponents, _, numerator, denominator in element._terms():
            monomial = exponents if own == given else (0 if place is None else exponents[place] for place in places)
            terms[tuple(monomial)] = field(Integer(numerator) / Integer(denominator))
        return self._kind.build(terms)


def carry_over(ideal: Any, term_order: Any, side: str | None) -> tuple[Bridge, Ideal]:
    """The bridge for the ring of a Sage ideal, and the ideal beyond it."""
    if not isinstance(ideal, Ideal_generic):
        raise TypeError(f"expected an ideal, not {type(ideal).__name__}")
    bridge = Bridge(ideal.ring(), term_order)
    return bridge, bridge.ideal(ideal, side)

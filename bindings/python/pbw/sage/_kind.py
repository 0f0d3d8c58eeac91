"""What the bridge must know of a kind of Sage parent: its algebra in the library, and its elements as terms and back.

Sage's objects are compared with None, and never tested for truth: `TermOrder("lex")` is false, since it has no length.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any

from sage.structure.coerce_dict import MonoDict

from .. import Algebra
from .._cached import cached
from .._lists import ElementList
from ._fields import Coefficients
from ._orders import order_text
from ._term_lists import Monomial, Terms, read, term_list

# For each living parent, its algebras by order. No algebra refers to its parent, which can therefore be collected.
_algebras = MonoDict()


class Kind(ABC):
    """How one parent is read and written. Making one costs next to nothing. `field` defaults to the base ring."""

    def __init__(self, parent: Any, field: Any = None) -> None:
        self.parent = parent
        self.coefficients = Coefficients(parent.base_ring() if field is None else field)

    @cached
    def names(self) -> Sequence[str]:
        """The variables, in the sequence in which they stand in a standard monomial."""
        return list(self.parent.variable_names())

    def default_order(self) -> Any:
        """The term order for a user who names none."""
        return "degrevlex"

    def order(self, term_order: Any) -> str:
        """A term order, or None for the default, in the library's notation."""
        if term_order is None:
            term_order = self.default_order()
        return order_text(term_order, len(self.names))

    @abstractmethod
    def define(self, order: str) -> Algebra:
        """Makes the algebra, which the library checks."""

    @abstractmethod
    def terms(self, element: Any) -> Terms:
        """The exponents and the coefficient of each term."""

    @abstractmethod
    def build(self, terms: dict[Monomial, Any]) -> Any:
        """The element with these terms."""

    def algebra(self, term_order: Any) -> Algebra:
        """The parent's counterpart, which is defined once for each order."""
        if self.parent not in _algebras:
            _algebras[self.parent] = {}
        known: dict[str | None, Algebra] = _algebras[self.parent]
        if term_order is None and None in known:
            return known[None]
        order = self.order(term_order)
        if order not in known:
            known[order] = self.define(order)
        if term_order is None:
            known[None] = known[order]
        return known[order]

    def read(self, elements: Sequence[Any], algebra: Algebra) -> ElementList:
        """The elements of `algebra` with the same terms."""
        if self.coefficients.parameters:
            return ElementList.of(algebra, 0, [algebra._parse(self._text(element)) for element in elements])
        return read(algebra, 0, [term_list(self.terms(element)) for element in elements])

    def _text(self, element: Any) -> str:
        """Term lists have no place for parameters, but the library reads Sage's way to print them."""
        terms = []
        for exponents, coefficient in self.terms(element):
            powers = [f"{name}^{exponent}" for name, exponent in zip(self.names, exponents, strict=True) if exponent]
            terms.append("*".join([f"({coefficient})", *powers]))
        return "+".join(terms) or "0"

    def _with(self, relations: Sequence[str], order: str) -> Algebra:
        return Algebra(self.names, relations, order=order, **self.coefficients.keywords)

    def _with_products(self, products: Mapping[str, Any], order: str) -> Algebra:
        """The algebra in which each word, such as "y*x", has the value of an element of the parent."""
        values = self.read(list(products.values()), self._with([], order))
        return self._with([f"{word} = {value}" for word, value in zip(products, values, strict=True)], order)

    def _by_generators(self, gens: Sequence[Any], order: str) -> Algebra:
        """The G-algebra in which the variables multiply as `gens` do."""
        products = {}
        for (earlier, x), (later, y) in combinations(zip(self.names, gens, strict=True), 2):
            product = y * x
            if product != x * y:
                products[f"{later}*{earlier}"] = product
        return self._with_products(products, order)

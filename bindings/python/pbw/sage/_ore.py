"""Ore algebras: Sage's `OrePolynomialRing`, and the algebras of the package ore_algebra.

Their elements are polynomials in the operators, with coefficients from a base ring on the left. The generators of a
base that is a field become parameters. Those of a polynomial ring become variables, and stand before the operators.
"""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from .. import Algebra
from .._cached import cached
from ._fields import is_polynomial_ring
from ._kind import Kind
from ._term_lists import Monomial, Terms, polynomial_from, terms_of


class _Ore(Kind):
    def __init__(self, parent: Any) -> None:
        self._base = parent.base_ring()
        self._coordinates: tuple[str, ...] = ()
        if is_polynomial_ring(self._base):
            self._coordinates = self._base.variable_names()
            super().__init__(parent, self._base.base_ring())
        else:
            super().__init__(parent)

    @abstractmethod
    def _operator_terms(self, element: Any) -> Terms:
        """The exponents of the operators in each term, with its coefficient in the base ring."""

    @abstractmethod
    def _from_operator_terms(self, terms: dict[Monomial, Any]) -> Any:
        """The inverse of `_operator_terms`."""

    @cached
    def names(self) -> Sequence[str]:
        return [*self._coordinates, *self.parent.variable_names()]

    def order(self, term_order: Any) -> str:
        """By default the degree in the operators comes first, since a derivation may raise that in the coordinates."""
        if term_order is None and self._coordinates:
            weights = ["0"] * len(self._coordinates) + ["1"] * len(self.parent.variable_names())
            return f"a({','.join(weights)}), dp({len(weights)})"
        return super().order(term_order)

    def define(self, order: str) -> Algebra:
        moved = dict(self.coefficients.generators)
        if self._coordinates:
            moved.update(zip(self._coordinates, self._base.gens(), strict=True))
        products = {}
        for operator_name, operator in zip(self.parent.variable_names(), self.parent.gens(), strict=True):
            for name, generator in moved.items():
                factor = self.parent(self._base(generator))
                products[f"{operator_name}*{name}"] = operator * factor
        return self._with_products(products, order)

    def terms(self, element: Any) -> Terms:
        if not self._coordinates:
            return self._operator_terms(element)
        return [
            ((*of_coordinates, *of_operators), coefficient)
            for of_operators, polynomial in self._operator_terms(element)
            for of_coordinates, coefficient in terms_of(polynomial)
        ]

    def build(self, terms: dict[Monomial, Any]) -> Any:
        if not self._coordinates:
            return self._from_operator_terms(terms)
        count = len(self._coordinates)
        gathered: dict[Monomial, dict[Monomial, Any]] = defaultdict(dict)
        for exponents, coefficient in terms.items():
            gathered[exponents[count:]][exponents[:count]] = coefficient
        polynomials = {monomial: polynomial_from(self._base, part) for monomial, part in gathered.items()}
        return self._from_operator_terms(polynomials)


class OreRing(_Ore):
    """An `OrePolynomialRing`, which has one operator."""

    def default_order(self) -> Any:
        return "lex"

    def _operator_terms(self, element: Any) -> Terms:
        return [((degree,), coefficient) for degree, coefficient in enumerate(element.list()) if coefficient != 0]

    def _from_operator_terms(self, terms: dict[Monomial, Any]) -> Any:
        [top] = max(terms, default=(0,))
        return self.parent([terms.get((degree,), 0) for degree in range(top + 1)])


class ForeignOre(_Ore):
    """An `OreAlgebra` of the package ore_algebra. Its operators are kept as commutative polynomials."""

    @staticmethod
    def fits(parent: Any) -> bool:
        """The methods tell, so that the package need not be imported."""
        return all(hasattr(parent, name) for name in ("associated_commutative_algebra", "sigma", "delta"))

    def _operator_terms(self, element: Any) -> Terms:
        return terms_of(element.polynomial())

    def _from_operator_terms(self, terms: dict[Monomial, Any]) -> Any:
        return self.parent(polynomial_from(self.parent.associated_commutative_algebra(), terms))

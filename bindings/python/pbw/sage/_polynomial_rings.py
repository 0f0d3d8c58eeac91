"""Polynomial rings, and the `g_algebra`, whose elements Sage stores in the same way."""

from itertools import compress
from typing import Any

from .. import Algebra
from ._kind import Kind
from ._term_lists import Monomial, Terms, polynomial_from, terms_of


class Multivariate(Kind):
    """A commutative polynomial ring with a term order."""

    def default_order(self) -> Any:
        return self.parent.term_order()

    def define(self, order: str) -> Algebra:
        return self._with([], order)

    def terms(self, element: Any) -> Terms:
        return terms_of(element)

    def build(self, terms: dict[Monomial, Any]) -> Any:
        return polynomial_from(self.parent, terms)


class Univariate(Multivariate):
    """A polynomial ring in one variable, which has no term order."""

    def default_order(self) -> Any:
        return "lex"


class GAlgebra(Multivariate):
    """A `g_algebra`, or a super-commutative algebra."""

    def __init__(self, parent: Any) -> None:
        super().__init__(parent)
        self._gens = parent.gens()
        self._powers: dict[tuple[int, int], Any] = {}

    def define(self, order: str) -> Algebra:
        algebra = self._by_generators(self._gens, order)
        # A super-commutative algebra does not say that it is a quotient.
        squares = [f"{name}^2" for name, x in zip(self.names, self._gens, strict=True) if (x * x).is_zero()]
        return algebra.quotient(squares) if squares else algebra

    def build(self, terms: dict[Monomial, Any]) -> Any:
        """The parent takes no dictionary. Adding in a balanced tree avoids the quadratic time of `sum`."""
        if not terms:
            return self.parent.zero()
        parts = [self._term(monomial, coefficient) for monomial, coefficient in terms.items()]
        while len(parts) > 1:
            sums = [a + b for a, b in zip(parts[::2], parts[1::2], strict=False)]
            if len(parts) % 2:
                sums.append(parts[-1])
            parts = sums
        return parts[0]

    def _term(self, exponents: Monomial, coefficient: Any) -> Any:
        product = None
        for index in compress(range(len(exponents)), exponents):
            factor = self._gens[index] if exponents[index] == 1 else self._power(index, exponents[index])
            product = factor if product is None else product * factor
        if product is None:
            product = self.parent.one()
        return product if coefficient.is_one() else product._lmul_(coefficient)

    def _power(self, index: int, exponent: int) -> Any:
        if (index, exponent) not in self._powers:
            self._powers[index, exponent] = self._gens[index] ** exponent
        return self._powers[index, exponent]

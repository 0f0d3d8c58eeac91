"""For each kind of Sage parent: its algebra in the library, and its elements as terms and back."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import cache
from itertools import combinations
from typing import Any

from sage.algebras.clifford_algebra import ExteriorAlgebra
from sage.algebras.weyl_algebra import DifferentialWeylAlgebra
from sage.data_structures.bitset import FrozenBitset
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.polynomial.multi_polynomial_ring import MPolynomialRing_polydict
from sage.rings.polynomial.plural import NCPolynomialRing_plural
from sage.rings.quotient_ring import QuotientRing_nc
from sage.rings.rational_field import QQ

from .. import Algebra, Element, UnsupportedError
from ._orders import EXTERIOR_NAMES, order_text

Monomial = tuple[int, ...]


def _characteristic(field: Any) -> int:
    if field is QQ or (isinstance(field, FiniteField) and field.degree() == 1):
        return int(field.characteristic())
    raise UnsupportedError(f"coefficients in {field} are not supported: only QQ and GF(p), without parameters")


class Kind(ABC):
    """How one parent is read and written."""

    algebra: Algebra

    def __init__(self, parent: Any) -> None:
        self.parent = parent
        self.characteristic = _characteristic(parent.base_ring())
        self.names = list(parent.variable_names())

    @abstractmethod
    def terms(self, element: Any) -> Iterable[tuple[Monomial, Any]]:
        """The exponents and the coefficient of each term."""

    @abstractmethod
    def build(self, terms: dict[Monomial, Any]) -> Any:
        """The element with these terms."""

    def read(self, element: Any, algebra: Algebra) -> Element:
        """The element of `algebra` with the same terms."""
        if self.characteristic:
            return algebra._from_terms(0, ((monomial, 0, int(c), 1) for monomial, c in self.terms(element)))
        fractions = ((monomial, 0, int(c.numerator()), int(c.denominator())) for monomial, c in self.terms(element))
        return algebra._from_terms(0, fractions)


class _Commutative(Kind):
    def __init__(self, parent: Any, term_order: Any) -> None:
        super().__init__(parent)
        order = order_text(term_order or parent.term_order(), len(self.names))
        self.algebra = Algebra(self.names, order=order, characteristic=self.characteristic)

    def terms(self, element: Any) -> Iterable[tuple[Monomial, Any]]:
        return ((tuple(monomial), coefficient) for monomial, coefficient in element.dict().items())

    def build(self, terms: dict[Monomial, Any]) -> Any:
        return self.parent(terms)


class _GAlgebra(_Commutative):
    def __init__(self, parent: Any, term_order: Any) -> None:
        super().__init__(parent, term_order)
        plain, self._gens = self.algebra, parent.gens()
        products = ((x, y, y * x) for x, y in combinations(self._gens, 2))
        relations = [f"{y}*{x} = {self.read(product, plain)}" for x, y, product in products if product != x * y]
        self.algebra = Algebra(self.names, relations, order=plain.order, characteristic=self.characteristic)
        # A super-commutative algebra has this type too, and does not say that it is a quotient.
        if squares := [f"{x}^2" for x in self._gens if not x * x]:
            self.algebra = self.algebra.quotient(squares)

    def build(self, terms: dict[Monomial, Any]) -> Any:
        """The parent takes no dictionary. Adding in a balanced tree avoids the quadratic time of `sum`."""

        @cache
        def power(index: int, exponent: int) -> Any:
            return self._gens[index] ** exponent

        def term(monomial: Monomial, coefficient: Any) -> Any:
            product = self.parent.one()
            for index, exponent in enumerate(monomial):
                if exponent:
                    product *= power(index, exponent)
            return product._lmul_(coefficient)

        parts = [term(*item) for item in terms.items()] or [self.parent.zero()]
        while len(parts) > 1:
            parts = [a + b for a, b in zip(parts[::2], parts[1::2], strict=False)] + parts[len(parts) & ~1 :]
        return parts[0]


class _Weyl(Kind):
    def __init__(self, parent: Any, term_order: Any) -> None:
        super().__init__(parent)
        self._pairs = pairs = len(self.names) // 2
        order = order_text(term_order or "degrevlex", len(self.names))
        variables, operators = self.names[:pairs], self.names[pairs:]
        self.algebra = Algebra.weyl(variables, operators, order=order, characteristic=self.characteristic)

    def terms(self, element: Any) -> Iterable[tuple[Monomial, Any]]:
        return (((*x, *d), coefficient) for (x, d), coefficient in element.monomial_coefficients().items())

    def build(self, terms: dict[Monomial, Any]) -> Any:
        return self.parent._from_dict({(m[: self._pairs], m[self._pairs :]): c for m, c in terms.items()})


class _Exterior(Kind):
    def __init__(self, parent: Any, term_order: Any) -> None:
        super().__init__(parent)
        if not term_order or isinstance(term_order, str):
            term_order = EXTERIOR_NAMES.get(term_order or "neglex", term_order)
        order = order_text(term_order, len(self.names))
        self.algebra = Algebra.exterior(self.names, order=order, characteristic=self.characteristic)

    def terms(self, element: Any) -> Iterable[tuple[Monomial, Any]]:
        for indices, coefficient in element.monomial_coefficients().items():
            yield tuple(int(index in indices) for index in range(len(self.names))), coefficient

    def build(self, terms: dict[Monomial, Any]) -> Any:
        return self.parent._from_dict({FrozenBitset("".join(map(str, m))): c for m, c in terms.items()})


class _Quotient(Kind):
    def __init__(self, parent: Any, term_order: Any) -> None:
        self._cover = cover = kind_of(parent.cover_ring(), term_order)
        self.parent, self.characteristic, self.names = parent, cover.characteristic, cover.names
        self.algebra = cover.algebra.quotient([cover.read(f, cover.algebra) for f in parent.defining_ideal().gens()])

    def terms(self, element: Any) -> Iterable[tuple[Monomial, Any]]:
        return self._cover.terms(element.lift())

    def build(self, terms: dict[Monomial, Any]) -> Any:
        return self.parent(self._cover.build(terms))


def kind_of(parent: Any, term_order: Any) -> Kind:
    """The reader and writer for `parent`, under `term_order` or else its own order."""
    if isinstance(parent, NCPolynomialRing_plural):
        return _GAlgebra(parent, term_order)
    if isinstance(parent, DifferentialWeylAlgebra):
        return _Weyl(parent, term_order)
    if isinstance(parent, ExteriorAlgebra):
        return _Exterior(parent, term_order)
    if isinstance(parent, MPolynomialRing_libsingular | MPolynomialRing_polydict):
        return _Commutative(parent, term_order)
    if isinstance(parent, QuotientRing_nc):
        return _Quotient(parent, term_order)
    raise UnsupportedError(
        f"{parent} is not supported: only a g_algebra, DifferentialWeylAlgebra, ExteriorAlgebra, "
        "multivariate polynomial ring, or a quotient of one"
    )

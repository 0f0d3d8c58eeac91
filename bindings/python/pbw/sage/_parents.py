"""For each kind of Sage parent: its algebra in the library, and its elements as terms and back.

Sage's objects are compared with None, and never tested for truth: `TermOrder("lex")` is false, since it has no length.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations
from typing import Any

from sage.algebras.clifford_algebra import CliffordAlgebra, ExteriorAlgebra
from sage.algebras.lie_algebras.poincare_birkhoff_witt import PoincareBirkhoffWittBasis
from sage.algebras.weyl_algebra import DifferentialWeylAlgebra
from sage.data_structures.bitset import FrozenBitset
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.infinity import Infinity
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.polynomial.multi_polynomial_ring import MPolynomialRing_polydict
from sage.rings.polynomial.plural import NCPolynomialRing_plural
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.quotient_ring import QuotientRing_nc
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.coerce_dict import MonoDict

from .. import Algebra, Element, UnsupportedError
from ._orders import for_exterior, order_text
from ._term_lists import Monomial, Printed, Terms, read, term_list

# For each living parent, its algebras by order. No algebra refers to its parent, which can therefore be collected.
_algebras = MonoDict()


def _characteristic(field: Any) -> int:
    if field is QQ:
        return 0
    if isinstance(field, FiniteField) and field.degree() == 1:
        return int(field.characteristic())
    raise UnsupportedError(f"coefficients in {field} are not supported: only QQ and GF(p), without parameters")


class Kind(ABC):
    """How one parent is read and written. Making one costs next to nothing."""

    def __init__(self, parent: Any) -> None:
        self.parent, self._field = parent, parent.base_ring()
        self.characteristic = _characteristic(self._field)

    @cached_property
    def names(self) -> Sequence[str]:
        """The variables, in the sequence in which they stand in a standard monomial."""
        return list(self.parent.variable_names())

    def default_order(self) -> Any:
        """The term order for a user who names none."""
        return "degrevlex"

    def order(self, term_order: Any) -> str:
        """A term order, or None for the default, in the library's notation."""
        return order_text(self.default_order() if term_order is None else term_order, len(self.names))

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
        if (order := self.order(term_order)) not in known:
            known[order] = self.define(order)
        if term_order is None:
            known[None] = known[order]
        return known[order]

    def read(self, elements: Sequence[Any], algebra: Algebra) -> list[Element]:
        """The elements of `algebra` with the same terms."""
        return read(algebra, 0, [term_list(self.terms(element)) for element in elements])

    def write(self, terms: Printed) -> Any:
        """The element with the terms that the library printed."""
        number = self._field if self.characteristic else Rational
        return self.build({tuple(exponents): number(coefficient) for exponents, coefficient in terms})

    def _by_products(self, gens: Sequence[Any], order: str) -> Algebra:
        """The G-algebra in which the variables multiply as `gens` do."""
        plain = Algebra(self.names, order=order, characteristic=self.characteristic)
        products = {
            f"{later}*{earlier}": product
            for (earlier, x), (later, y) in combinations(zip(self.names, gens, strict=True), 2)
            if (product := y * x) != x * y
        }
        values = self.read(list(products.values()), plain)
        relations = [f"{word} = {value}" for word, value in zip(products, values, strict=True)]
        return Algebra(self.names, relations, order=order, characteristic=self.characteristic)


class _Commutative(Kind):
    def default_order(self) -> Any:
        return self.parent.term_order()

    def define(self, order: str) -> Algebra:
        return Algebra(self.names, order=order, characteristic=self.characteristic)

    def terms(self, element: Any) -> Terms:
        terms: Terms = element.dict().items()
        return terms

    def build(self, terms: dict[Monomial, Any]) -> Any:
        return self.parent(terms)


class _Univariate(_Commutative):
    def default_order(self) -> Any:
        return "lex"

    def terms(self, element: Any) -> Terms:
        return (((degree,), coefficient) for degree, coefficient in element.dict().items())

    def build(self, terms: dict[Monomial, Any]) -> Any:
        return self.parent({degree: coefficient for (degree,), coefficient in terms.items()})


class _GAlgebra(_Commutative):
    def __init__(self, parent: Any) -> None:
        super().__init__(parent)
        self._one, self._gens = parent.one(), parent.gens()
        self._powers: dict[tuple[int, int], Any] = {}

    def define(self, order: str) -> Algebra:
        algebra = self._by_products(self._gens, order)
        # A super-commutative algebra has this type too, and does not say that it is a quotient.
        squares = [f"{name}^2" for name, x in zip(self.names, self._gens, strict=True) if (x * x).is_zero()]
        return algebra.quotient(squares) if squares else algebra

    def build(self, terms: dict[Monomial, Any]) -> Any:
        """The parent takes no dictionary. Adding in a balanced tree avoids the quadratic time of `sum`."""
        parts = [self._monomial(monomial)._lmul_(coefficient) for monomial, coefficient in terms.items()]
        while len(parts) > 1:
            parts = [a + b for a, b in zip(parts[::2], parts[1::2], strict=False)] + parts[len(parts) & ~1 :]
        return parts[0] if parts else self.parent.zero()

    def _monomial(self, exponents: Monomial) -> Any:
        product = self._one
        for index, exponent in enumerate(exponents):
            if exponent == 1:
                product *= self._gens[index]
            elif exponent > 1:
                if (index, exponent) not in self._powers:
                    self._powers[index, exponent] = self._gens[index] ** exponent
                product *= self._powers[index, exponent]
        return product


class _Weyl(Kind):
    def define(self, order: str) -> Algebra:
        pairs = len(self.names) // 2
        return Algebra.weyl(self.names[:pairs], self.names[pairs:], order=order, characteristic=self.characteristic)

    def terms(self, element: Any) -> Terms:
        return (((*x, *d), coefficient) for (x, d), coefficient in element.monomial_coefficients().items())

    def build(self, terms: dict[Monomial, Any]) -> Any:
        pairs = len(self.names) // 2
        return self.parent._from_dict({(m[:pairs], m[pairs:]): c for m, c in terms.items()})


class _Clifford(Kind):
    def define(self, order: str) -> Algebra:
        form, places = self.parent.quadratic_form(), range(len(self.names))
        number = int if self.characteristic else QQ
        entries = [[number(form[row, column]) for column in places] for row in places]
        return Algebra.clifford(self.names, entries, order=order, characteristic=self.characteristic)

    def terms(self, element: Any) -> Terms:
        for indices, coefficient in element.monomial_coefficients().items():
            yield tuple(int(index in indices) for index in range(len(self.names))), coefficient

    def build(self, terms: dict[Monomial, Any]) -> Any:
        return self.parent._from_dict({FrozenBitset("".join(map(str, m))): c for m, c in terms.items()})


class _Exterior(_Clifford):
    def default_order(self) -> Any:
        return for_exterior("neglex")

    def order(self, term_order: Any) -> str:
        return super().order(for_exterior(term_order))

    def define(self, order: str) -> Algebra:
        return Algebra.exterior(self.names, order=order, characteristic=self.characteristic)


class _Enveloping(Kind):
    """The `pbw_basis()` of a Lie algebra, whose generators have keys of any type in place of names."""

    @cached_property
    def _keys(self) -> list[Any]:
        lie_algebra = self.parent.lie_algebra()
        if lie_algebra.dimension() == Infinity:
            raise UnsupportedError(f"{lie_algebra} is not supported: its dimension is infinite")
        return sorted(self.parent.algebra_generators().keys(), key=self.parent._basis_key)

    @cached_property
    def names(self) -> Sequence[str]:
        if all(isinstance(key, str) and key.isascii() and key.isidentifier() for key in self._keys):
            return self._keys
        return [f"b{place}" for place in range(len(self._keys))]

    def define(self, order: str) -> Algebra:
        return self._by_products([self.parent.algebra_generators()[key] for key in self._keys], order)

    def terms(self, element: Any) -> Terms:
        for monomial, coefficient in element.monomial_coefficients().items():
            exponents = monomial.dict()
            yield tuple(exponents.get(key, 0) for key in self._keys), coefficient

    def build(self, terms: dict[Monomial, Any]) -> Any:
        monoid = self.parent.indices()

        def monomial(exponents: Monomial) -> Any:
            return monoid.prod(monoid.gen(key) ** e for key, e in zip(self._keys, exponents, strict=True) if e)

        return self.parent._from_dict({monomial(exponents): c for exponents, c in terms.items()})


class _Quotient(Kind):
    def __init__(self, parent: Any) -> None:
        self._cover = kind_of(parent.cover_ring())
        super().__init__(parent)

    def order(self, term_order: Any) -> str:
        return self._cover.order(term_order)

    def define(self, order: str) -> Algebra:
        cover = self._cover.define(order)
        return cover.quotient(self._cover.read(self.parent.defining_ideal().gens(), cover))

    def terms(self, element: Any) -> Terms:
        return self._cover.terms(element.lift())

    def build(self, terms: dict[Monomial, Any]) -> Any:
        return self.parent(self._cover.build(terms))


# The first that fits counts: an exterior algebra is a Clifford algebra too.
_KINDS: list[tuple[Any, type[Kind]]] = [
    (NCPolynomialRing_plural, _GAlgebra),
    (DifferentialWeylAlgebra, _Weyl),
    (ExteriorAlgebra, _Exterior),
    (CliffordAlgebra, _Clifford),
    (PoincareBirkhoffWittBasis, _Enveloping),
    (MPolynomialRing_libsingular | MPolynomialRing_polydict, _Commutative),
    (PolynomialRing_commutative, _Univariate),
    (QuotientRing_nc, _Quotient),
]


def kind_of(parent: Any) -> Kind:
    """The reader and writer for `parent`."""
    for parent_type, kind in _KINDS:
        if isinstance(parent, parent_type):
            return kind(parent)
    raise UnsupportedError(
        f"{parent} is not supported: only a g_algebra, DifferentialWeylAlgebra, ExteriorAlgebra, CliffordAlgebra, "
        "the pbw_basis() of a Lie algebra, a polynomial ring, or a quotient of one"
    )

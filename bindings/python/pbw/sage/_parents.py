"""For each kind of Sage parent: its algebra in the library, and its elements as terms and back.

Sage's objects are compared with None, and never tested for truth: `TermOrder("lex")` is false, since it has no length.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations, compress
from typing import Any

from sage.algebras.clifford_algebra import CliffordAlgebra, ExteriorAlgebra
from sage.algebras.lie_algebras.poincare_birkhoff_witt import PoincareBirkhoffWittBasis
from sage.algebras.weyl_algebra import DifferentialWeylAlgebra
from sage.data_structures.bitset import FrozenBitset
from sage.rings.infinity import Infinity
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.polynomial.multi_polynomial_ring import MPolynomialRing_polydict
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.rings.polynomial.plural import NCPolynomialRing_plural
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.quotient_ring import QuotientRing_nc
from sage.structure.coerce_dict import MonoDict

from .. import Algebra, UnsupportedError
from .._lists import ElementList
from ._fields import Coefficients
from ._orders import for_exterior, order_text
from ._term_lists import Monomial, Terms, read, term_list

# For each living parent, its algebras by order. No algebra refers to its parent, which can therefore be collected.
_algebras = MonoDict()


class Kind(ABC):
    """How one parent is read and written. Making one costs next to nothing."""

    def __init__(self, parent: Any) -> None:
        self.parent, self.coefficients = parent, Coefficients(parent.base_ring())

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

    def read(self, elements: Sequence[Any], algebra: Algebra) -> ElementList:
        """The elements of `algebra` with the same terms."""
        if self.coefficients.parameters:
            return ElementList.of(algebra, 0, [algebra(self._text(element)) for element in elements])
        return read(algebra, 0, [term_list(self.terms(element)) for element in elements])

    def _text(self, element: Any) -> str:
        """Term lists have no place for parameters, but the library reads Sage's way to print them."""
        monomials = ((c, zip(self.names, exponents, strict=True)) for exponents, c in self.terms(element))
        return "+".join(f"({c})" + "".join(f"*{x}^{e}" for x, e in powers if e) for c, powers in monomials) or "0"

    def _with(self, relations: Sequence[str], order: str) -> Algebra:
        return Algebra(self.names, relations, order=order, **self.coefficients.keywords)

    def _by_products(self, gens: Sequence[Any], order: str) -> Algebra:
        """The G-algebra in which the variables multiply as `gens` do."""
        plain = self._with([], order)
        products = {
            f"{later}*{earlier}": product
            for (earlier, x), (later, y) in combinations(zip(self.names, gens, strict=True), 2)
            if (product := y * x) != x * y
        }
        values = self.read(list(products.values()), plain)
        relations = [f"{word} = {value}" for word, value in zip(products, values, strict=True)]
        return self._with(relations, order)


class _Commutative(Kind):
    def default_order(self) -> Any:
        return self.parent.term_order()

    def define(self, order: str) -> Algebra:
        return self._with([], order)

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


class _Ore(_Univariate):
    def define(self, order: str) -> Algebra:
        [name], operator = self.names, self.parent.gen()
        parameters = zip(self.coefficients.parameters, self.parent.base_ring().gens(), strict=False)
        return self._with([f"{name}*{x} = {self._text(operator * value)}" for x, value in parameters], order)

    def terms(self, element: Any) -> Terms:
        return (((degree,), coefficient) for degree, coefficient in enumerate(element.list()) if coefficient != 0)

    def build(self, terms: dict[Monomial, Any]) -> Any:
        return self.parent([terms.get((degree,), 0) for degree in range(max(terms, default=(0,))[0] + 1)])


class _GAlgebra(_Commutative):
    def __init__(self, parent: Any) -> None:
        super().__init__(parent)
        self._gens = parent.gens()
        self._powers: dict[tuple[int, int], Any] = {}

    def define(self, order: str) -> Algebra:
        algebra = self._by_products(self._gens, order)
        # A super-commutative algebra has this type too, and does not say that it is a quotient.
        squares = [f"{name}^2" for name, x in zip(self.names, self._gens, strict=True) if (x * x).is_zero()]
        return algebra.quotient(squares) if squares else algebra

    def build(self, terms: dict[Monomial, Any]) -> Any:
        """The parent takes no dictionary. Adding in a balanced tree avoids the quadratic time of `sum`."""
        parts = [self._term(monomial, coefficient) for monomial, coefficient in terms.items()]
        while len(parts) > 1:
            parts = [a + b for a, b in zip(parts[::2], parts[1::2], strict=False)] + parts[len(parts) & ~1 :]
        return parts[0] if parts else self.parent.zero()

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


class _Weyl(Kind):
    def define(self, order: str) -> Algebra:
        pairs = len(self.names) // 2
        partners = zip(self.names[:pairs], self.names[pairs:], strict=True)
        return self._with([f"{d}*{x} = {x}*{d} + 1" for x, d in partners], order)

    def terms(self, element: Any) -> Terms:
        return (((*x, *d), coefficient) for (x, d), coefficient in element.monomial_coefficients().items())

    def build(self, terms: dict[Monomial, Any]) -> Any:
        pairs = len(self.names) // 2
        return self.parent._from_dict({(m[:pairs], m[pairs:]): c for m, c in terms.items()})


class _Clifford(Kind):
    def define(self, order: str) -> Algebra:
        form, names = self.parent.quadratic_form(), list(enumerate(self.names))
        relations = [f"{y}*{x} + {x}*{y} = {form[i, j]}" for (i, x), (j, y) in combinations(names, 2)]
        return self._with(relations, order).quotient([f"{x}^2 - ({form[i, i]})" for i, x in names])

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
    (OrePolynomialRing, _Ore),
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
        "OrePolynomialRing, the pbw_basis() of a Lie algebra, a polynomial ring, or a quotient of one"
    )

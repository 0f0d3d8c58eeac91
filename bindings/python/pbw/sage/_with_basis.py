"""Sage's algebras with a basis: Weyl, Clifford, exterior and enveloping algebras."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from sage.data_structures.bitset import FrozenBitset
from sage.rings.infinity import Infinity

from .. import Algebra, UnsupportedError
from .._cached import cached
from ._kind import Kind
from ._orders import for_exterior
from ._term_lists import Monomial, Terms


class Weyl(Kind):
    """A `DifferentialWeylAlgebra`. It keeps the exponents of the coordinates apart from those of the derivations."""

    def define(self, order: str) -> Algebra:
        pairs = len(self.names) // 2
        partners = zip(self.names[:pairs], self.names[pairs:], strict=True)
        return self._with([f"{d}*{x} = {x}*{d} + 1" for x, d in partners], order)

    def terms(self, element: Any) -> Terms:
        return (((*x, *d), coefficient) for (x, d), coefficient in element.monomial_coefficients().items())

    def build(self, terms: dict[Monomial, Any]) -> Any:
        pairs = len(self.names) // 2
        parted = {(monomial[:pairs], monomial[pairs:]): coefficient for monomial, coefficient in terms.items()}
        return self.parent._from_dict(parted)


class Clifford(Kind):
    """A `CliffordAlgebra`. A monomial is the set of the places of its variables."""

    def define(self, order: str) -> Algebra:
        form = self.parent.quadratic_form()
        names = list(enumerate(self.names))
        relations = [f"{y}*{x} + {x}*{y} = {form[i, j]}" for (i, x), (j, y) in combinations(names, 2)]
        return self._with(relations, order).quotient([f"{x}^2 - ({form[i, i]})" for i, x in names])

    def terms(self, element: Any) -> Terms:
        for indices, coefficient in element.monomial_coefficients().items():
            yield tuple(int(index in indices) for index in range(len(self.names))), coefficient

    def build(self, terms: dict[Monomial, Any]) -> Any:
        by_set = {FrozenBitset("".join(map(str, monomial))): coefficient for monomial, coefficient in terms.items()}
        return self.parent._from_dict(by_set)


class Exterior(Clifford):
    """An `ExteriorAlgebra`, which has its own names for the orders."""

    def default_order(self) -> Any:
        return for_exterior("neglex")

    def order(self, term_order: Any) -> str:
        return super().order(for_exterior(term_order))


class Enveloping(Kind):
    """The `pbw_basis()` of a Lie algebra, whose generators have keys of any type in place of names."""

    @cached
    def _keys(self) -> list[Any]:
        lie_algebra = self.parent.lie_algebra()
        if lie_algebra.dimension() == Infinity:
            raise UnsupportedError(f"{lie_algebra} is not supported: its dimension is infinite")
        return sorted(self.parent.algebra_generators().keys(), key=self.parent._basis_key)

    @cached
    def names(self) -> Sequence[str]:
        if all(isinstance(key, str) and key.isascii() and key.isidentifier() for key in self._keys):
            return self._keys
        return [f"b{place}" for place in range(len(self._keys))]

    def define(self, order: str) -> Algebra:
        return self._by_generators([self.parent.algebra_generators()[key] for key in self._keys], order)

    def terms(self, element: Any) -> Terms:
        for monomial, coefficient in element.monomial_coefficients().items():
            exponents = monomial.dict()
            yield tuple(exponents.get(key, 0) for key in self._keys), coefficient

    def build(self, terms: dict[Monomial, Any]) -> Any:
        monoid = self.parent.indices()

        def monomial(exponents: Monomial) -> Any:
            powers = zip(self._keys, exponents, strict=True)
            return monoid.prod(monoid.gen(key) ** exponent for key, exponent in powers if exponent)

        return self.parent._from_dict({monomial(exponents): coefficient for exponents, coefficient in terms.items()})

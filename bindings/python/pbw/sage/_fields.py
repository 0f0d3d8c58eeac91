"""Sage's fields, and their elements on the way to and from the library."""

from collections.abc import Callable
from itertools import groupby
from typing import Any

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from .. import UnsupportedError
from .._lists import ElementList
from ._term_lists import Monomial, Printed, printed


class Coefficients:
    """A field of Sage. `keywords` define it to `pbw.Algebra`."""

    def __init__(self, field: Any) -> None:
        self.field = field
        self.parameters: tuple[str, ...] = ()
        self.keywords: dict[str, Any] = {"characteristic": int(field.characteristic())}
        if _is_prime_field(field):
            return
        if isinstance(field, NumberField) and field.is_absolute():
            self.keywords["modulus"] = str(field.polynomial().change_variable_name(field.variable_name()))
        elif not isinstance(field, FractionField_generic) or not _is_prime_field(field.ring().base_ring(), ZZ):
            supported = "only QQ, GF(p), the fraction fields of polynomial rings over those, and absolute number fields"
            raise UnsupportedError(f"coefficients in {field} are not supported: {supported}")
        self.keywords["parameters"] = self.parameters = field.variable_names()

    def terms(self, elements: ElementList) -> list[Any]:
        """For each element its coefficients in the field by their monomials; for a vector, such a table an entry."""
        rank = elements.rank
        if not self.parameters:
            number = self.field if self.keywords["characteristic"] else Rational
            return _for_entries(lambda terms: {tuple(e): number(text) for e, text in terms}, rank, printed(elements))
        fractions = [element.to_fractions() for element in elements]
        halves = (ElementList.of(elements.algebra.flattened, rank, [f[half] for f in fractions]) for half in (0, 1))
        above, below = (_for_entries(self._gathered, rank, printed(half)) for half in halves)
        if rank:
            return [list(map(_divided, *vectors)) for vectors in zip(above, below, strict=True)]
        return list(map(_divided, above, below))

    def _gathered(self, terms: Printed) -> dict[Monomial, Any]:
        """The terms of an element of the flattened algebra, with the parameters moved into the coefficients."""
        width, prime_field = len(self.parameters), self.field.prime_subfield()
        ring = PolynomialRing(prime_field, width, self.parameters)
        convert = (lambda f: f(self.field.gen())) if "modulus" in self.keywords else self.field.ring()
        return {
            tuple(monomial): self.field(convert(ring({tuple(e[-width:]): prime_field(text) for e, text in alike})))
            for monomial, alike in groupby(terms, lambda term: term[0][:-width])
        }


def _for_entries(function: Callable[[Printed], Any], rank: int, lists: list[Any]) -> list[Any]:
    return [list(map(function, entries)) for entries in lists] if rank else list(map(function, lists))


def _divided(numerators: dict[Monomial, Any], denominators: dict[Monomial, Any]) -> dict[Monomial, Any]:
    return {monomial: above / denominators[monomial] for monomial, above in numerators.items()}


def _is_prime_field(field: Any, *others: Any) -> bool:
    return any(field is own for own in (QQ, *others)) or (isinstance(field, FiniteField) and field.degree() == 1)

"""Tells the kind of a Sage parent. A quotient has the kind of the ring above it."""

from typing import Any

from sage.algebras.clifford_algebra import CliffordAlgebra, ExteriorAlgebra
from sage.algebras.lie_algebras.poincare_birkhoff_witt import PoincareBirkhoffWittBasis
from sage.algebras.weyl_algebra import DifferentialWeylAlgebra
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.polynomial.multi_polynomial_ring import MPolynomialRing_polydict
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.rings.polynomial.plural import NCPolynomialRing_plural
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.quotient_ring import QuotientRing_nc

from .. import Algebra, UnsupportedError
from ._kind import Kind
from ._ore import ForeignOre, OreRing
from ._polynomial_rings import GAlgebra, Multivariate, Univariate
from ._term_lists import Monomial, Terms
from ._with_basis import Clifford, Enveloping, Exterior, Weyl


class _Quotient(Kind):
    def __init__(self, parent: Any) -> None:
        self._cover = kind_of(parent.cover_ring())
        super().__init__(parent, self._cover.coefficients.field)
        self.names = self._cover.names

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
    (NCPolynomialRing_plural, GAlgebra),
    (DifferentialWeylAlgebra, Weyl),
    (OrePolynomialRing, OreRing),
    (ExteriorAlgebra, Exterior),
    (CliffordAlgebra, Clifford),
    (PoincareBirkhoffWittBasis, Enveloping),
    (MPolynomialRing_libsingular | MPolynomialRing_polydict, Multivariate),
    (PolynomialRing_commutative, Univariate),
    (QuotientRing_nc, _Quotient),
]


def kind_of(parent: Any) -> Kind:
    """The reader and writer for `parent`."""
    for parent_type, kind in _KINDS:
        if isinstance(parent, parent_type):
            return kind(parent)
    if ForeignOre.fits(parent):
        return ForeignOre(parent)
    raise UnsupportedError(
        f"{parent} is not supported: only a g_algebra, DifferentialWeylAlgebra, ExteriorAlgebra, CliffordAlgebra, "
        "OrePolynomialRing, OreAlgebra, the pbw_basis() of a Lie algebra, a polynomial ring, or a quotient of one"
    )

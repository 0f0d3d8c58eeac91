"""Gröbner bases and b-functions for SageMath's own objects.

Each function takes the options of `pbw.Options`. `term_order` is a TermOrder or its name, and defaults to the
parent's. `side` is "left", "right" or "twosided", and defaults to the ideal's.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from sage.algebras.free_algebra import FreeAlgebra
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import get_coercion_model

import pbw

from ._bridge import Bridge, carry_over, kept_basis

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from .._dmodules import Method

__all__ = [
    "Bridge", "annihilator", "b_function", "bernstein_sato", "eliminate", "groebner_basis", "normal_forms", "syzygies",
]  # fmt: skip


def groebner_basis(
    ideal: Any, term_order: Any = None, side: str | None = None, **options: Unpack[pbw.Options]
) -> list[Any]:
    """The reduced Gröbner basis: monic elements of the ideal's ring, by rising leading monomial."""
    bridge, ours = carry_over(ideal, term_order, side)
    return bridge._all_to_sage(ours.groebner_basis(**options))


def eliminate(
    ideal: Any,
    variables: Iterable[Any],
    term_order: Any = None,
    side: str | None = None,
    **options: Unpack[pbw.Options],
) -> list[Any]:
    """The basis of the intersection with the subalgebra of the other variables, as elements of the ideal's ring."""
    bridge, ours = carry_over(ideal, term_order, side)
    return bridge._all_to_sage(ours.eliminate(bridge._names(variables), **options))


def syzygies(
    ideal: Any, term_order: Any = None, side: str | None = None, **options: Unpack[pbw.Options]
) -> list[tuple[Any, ...]]:
    """A basis of the tuples a with `sum(a[i]*g[i]) = 0`, or `sum(g[i]*a[i]) = 0` for a right ideal."""
    bridge, ours = carry_over(ideal, term_order, side)
    return bridge._all_to_sage(ours.syzygies(**options))


def normal_forms(
    elements: Iterable[Any], ideal: Any, term_order: Any = None, side: str | None = None, **options: Unpack[pbw.Options]
) -> list[Any]:
    """The normal form of each element modulo the ideal. It is zero just for the members.

    The basis is computed once, and kept for as long as the ideal lives.
    """
    bridge, basis = kept_basis(ideal, term_order, side, options)
    forms = basis.normal_forms(map(bridge.to_pbw, elements), **options)
    return bridge._all_to_sage(forms)


def _polynomials(given: Any) -> list[pbw.Element]:
    polynomials = list(given) if isinstance(given, list | tuple) else [given]
    if not polynomials or not all(isinstance(f, Polynomial | MPolynomial) for f in polynomials):
        raise TypeError("expected elements of a polynomial ring; for a symbolic expression f, pass f.polynomial(QQ)")
    common = get_coercion_model().common_parent(*polynomials)
    if common.base_ring() not in (ZZ, QQ):
        raise pbw.UnsupportedError(f"coefficients in {common.base_ring()} are not supported here: only ZZ and QQ")
    bridge = Bridge(PolynomialRing(QQ, common.ngens(), common.variable_names()))
    return [bridge.to_pbw(common(f)) for f in polynomials]


def b_function(
    polynomial: Any, *, reduced: bool = False, method: Method = "automatic", **options: Unpack[pbw.Options]
) -> Any:
    """The global b-function b in QQ[s], or b/(s + 1) if `reduced`."""
    [ours] = _polynomials([polynomial])
    b = pbw.b_function(ours, reduced=reduced, method=method, **options)
    return PolynomialRing(QQ, "s")({degree: QQ(coefficient) for (degree,), coefficient in b.terms().items()})


def annihilator(polynomials: Any, **options: Unpack[pbw.Options]) -> Any:
    """The annihilator of f^s, or of f1^s1 .. fr^sr for a list: a left ideal of a new g_algebra on x, y, Dx, Dy, s."""
    ours = _polynomials(polynomials)
    basis, pairs = pbw.annihilator(ours, **options), len(ours[0].algebra.variables)
    free = FreeAlgebra(QQ, len(basis.algebra.variables), basis.algebra.variables)
    gens = free.gens()
    weyl = free.g_algebra({d * x: x * d + 1 for x, d in zip(gens[:pairs], gens[pairs : 2 * pairs], strict=True)})
    return weyl.ideal(Bridge(weyl)._all_to_sage(basis), side="left")


def bernstein_sato(polynomials: Any, **options: Unpack[pbw.Options]) -> Any:
    """The Bernstein-Sato ideal of a list of polynomials, in QQ[s1, s2, ..]."""
    basis = pbw.bernstein_sato(_polynomials(polynomials), **options)
    ring = PolynomialRing(QQ, len(basis.algebra.variables), basis.algebra.variables)
    return ring.ideal(Bridge(ring)._all_to_sage(basis))

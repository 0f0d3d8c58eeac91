"""Gröbner bases and b-functions for SageMath's own objects.

Each function takes the options of `pbw.Options`. `term_order` is a TermOrder or its name, and defaults to the
parent's. `side` is "left", "right" or "twosided", and defaults to the ideal's.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from sage.algebras.free_algebra import FreeAlgebra
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import get_coercion_model

import pbw

from ._bridge import Bridge, carry_over, kept_basis

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from .._dmodules import Method

__all__ = [
    "Bridge", "annihilator", "b_function", "bernstein_sato", "colon", "divide", "eliminate", "groebner_basis", "kernel",
    "normal_forms", "syzygies", "transformation",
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


def kernel(
    ideal: Any, rows: int | None = None, term_order: Any = None, side: str | None = None, **options: Unpack[pbw.Options]
) -> list[tuple[Any, ...]]:
    """Tuples that generate the `syzygies`, or their first `rows` entries. They need be no basis."""
    bridge, ours = carry_over(ideal, term_order, side)
    return bridge._all_to_sage(ours.kernel(rows, **options).generators)


def transformation(
    ideal: Any, term_order: Any = None, side: str | None = None, **options: Unpack[pbw.Options]
) -> tuple[list[Any], list[tuple[Any, ...]]]:
    """The reduced basis, and for each of its elements a tuple that combines the generators to it."""
    bridge, ours = carry_over(ideal, term_order, side)
    result = ours.transformation(**options)
    return bridge._all_to_sage(result.basis), bridge._all_to_sage(result.cofactors)


def divide(
    elements: Iterable[Any], ideal: Any, term_order: Any = None, side: str | None = None, **options: Unpack[pbw.Options]
) -> tuple[list[tuple[Any, ...]], list[Any]]:
    """For each element a tuple of quotients by the generators, and then for each its remainder, the normal form."""
    bridge, ours = carry_over(ideal, term_order, side)
    result = ours.divide(map(bridge.to_pbw, elements), **options)
    return bridge._all_to_sage(result.quotients), bridge._all_to_sage(result.remainders)


def colon(
    ideal: Any, f: Any, term_order: Any = None, side: str | None = None, **options: Unpack[pbw.Options]
) -> list[Any]:
    """The basis of the ideal of all a with `a*f` in the ideal, or with `f*a` for a right one."""
    bridge, ours = carry_over(ideal, term_order, side)
    return bridge._all_to_sage(ours.colon(bridge.to_pbw(f), **options))


def normal_forms(
    elements: Iterable[Any], ideal: Any, term_order: Any = None, side: str | None = None, **options: Unpack[pbw.Options]
) -> list[Any]:
    """The normal form of each element modulo the ideal. It is zero just for the members.

    The basis is computed once, and kept for as long as the ideal lives.
    """
    bridge, basis = kept_basis(ideal, term_order, side, options)
    forms = basis.normal_forms(map(bridge.to_pbw, elements), **options)
    return bridge._all_to_sage(forms)


def _polynomials(given: Any) -> tuple[Any, list[pbw.Element]]:
    """The field of some polynomials, and their counterparts."""
    polynomials = list(given) if isinstance(given, list | tuple) else [given]
    if not polynomials or not all(isinstance(f, Polynomial | MPolynomial) for f in polynomials):
        raise TypeError("expected elements of a polynomial ring; for a symbolic expression f, pass f.polynomial(QQ)")
    common = get_coercion_model().common_parent(*polynomials)
    if common.characteristic() != 0:
        raise pbw.UnsupportedError(f"coefficients in {common.base_ring()} are not supported here: only characteristic 0")
    field = common.base_ring().fraction_field()
    bridge = Bridge(PolynomialRing(field, common.ngens(), common.variable_names()))
    return field, [bridge.to_pbw(common(f)) for f in polynomials]


def b_function(
    polynomial: Any, *, reduced: bool = False, method: Method = "automatic", **options: Unpack[pbw.Options]
) -> Any:
    """The global b-function b in K[s], or b/(s + 1) if `reduced`."""
    field, [ours] = _polynomials([polynomial])
    b = pbw.b_function(ours, reduced=reduced, method=method, **options)
    return Bridge(PolynomialRing(field, b.algebra.variables[0])).to_sage(b)


def annihilator(polynomials: Any, **options: Unpack[pbw.Options]) -> Any:
    """The annihilator of f^s, or of f1^s1 .. fr^sr for a list: a left ideal of a new g_algebra on x, y, Dx, Dy, s."""
    field, ours = _polynomials(polynomials)
    basis, pairs = pbw.annihilator(ours, **options), len(ours[0].algebra.variables)
    free = FreeAlgebra(field, len(basis.algebra.variables), basis.algebra.variables)
    gens = free.gens()
    weyl = free.g_algebra({d * x: x * d + 1 for x, d in zip(gens[:pairs], gens[pairs : 2 * pairs], strict=True)})
    return weyl.ideal(Bridge(weyl)._all_to_sage(basis), side="left")


def bernstein_sato(polynomials: Any, **options: Unpack[pbw.Options]) -> Any:
    """The Bernstein-Sato ideal of a list of polynomials, in K[s1, s2, ..]."""
    field, ours = _polynomials(polynomials)
    basis = pbw.bernstein_sato(ours, **options)
    ring = PolynomialRing(field, len(basis.algebra.variables), basis.algebra.variables)
    return ring.ideal(Bridge(ring)._all_to_sage(basis))

"""Gröbner bases and b-functions for SageMath's own objects.

Each function takes the options of `pbw.Options`. `term_order` is a TermOrder or its name, and defaults to the
parent's. `side` is "left", "right" or "twosided", and defaults to the ideal's.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from sage.algebras.free_algebra import FreeAlgebra
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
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
    "Bridge", "annihilator", "annihilator_of_power", "b_function", "bernstein_sato", "characteristic_ideal", "colon",
    "divide", "eliminate", "gkz", "groebner_basis", "holonomic_rank", "ideal_b_function", "integration", "kernel",
    "normal_forms", "resolution", "restriction", "syzygies", "transformation", "weight_b_function", "weyl_closure",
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


def resolution(
    ideal: Any, length: int, side: str | None = None, **options: Unpack[pbw.Options]
) -> list[list[tuple[Any, ...]]]:
    """For each of the first maps of a free resolution of the quotient, its images. For graded input it is minimal."""
    bridge, ours = carry_over(ideal, None, side)
    return list(map(bridge._all_to_sage, ours.resolution(length, **options).maps))


def holonomic_rank(ideal: Any, **options: Unpack[pbw.Options]) -> Any:
    """The dimension of the quotient by a left ideal of a Weyl or Ore algebra over the rational functions."""
    rank = carry_over(ideal, None, "left")[1].holonomic_rank(**options)
    return ZZ(rank) if isinstance(rank, int) else Infinity


def characteristic_ideal(ideal: Any, **options: Unpack[pbw.Options]) -> Any:
    """The ideal of the principal symbols of a left ideal of a Weyl algebra, in a polynomial ring with its names."""
    bridge, ours = carry_over(ideal, None, "left")
    field = bridge._kind.coefficients.field
    ring = PolynomialRing(field, len(ours.algebra.variables), ours.algebra.variables)
    return ring.ideal(Bridge(ring)._all_to_sage(ours.characteristic_ideal(**options)))


def weyl_closure(ideal: Any, **options: Unpack[pbw.Options]) -> list[Any]:
    """The basis of the Weyl closure of a left ideal of finite rank."""
    bridge, ours = carry_over(ideal, None, "left")
    return bridge._all_to_sage(ours.weyl_closure(**options))


def restriction(ideal: Any, along: Any, *, module: bool = False, **options: Unpack[pbw.Options]) -> list[Any]:
    """The basis of a left ideal's restriction to zero in these coordinates, or the whole `module`'s relations."""
    bridge, ours = carry_over(ideal, None, "left")
    return bridge._all_to_sage(ours.restriction(bridge._names(along), module=module, **options))


def integration(ideal: Any, along: Any, *, module: bool = False, **options: Unpack[pbw.Options]) -> list[Any]:
    """As `restriction`, for the integral over these coordinates."""
    bridge, ours = carry_over(ideal, None, "left")
    return bridge._all_to_sage(ours.integration(bridge._names(along), module=module, **options))


def gkz(weyl: Any, matrix: Any, beta: Iterable[Any], **options: Unpack[pbw.Options]) -> Any:
    """The GKZ system as a left ideal of a Weyl algebra, which has a pair for each column of the integer matrix."""
    bridge = Bridge(weyl)
    system = bridge.algebra.gkz([list(row) for row in matrix], map(bridge.to_pbw, beta), **options)
    return weyl.ideal(bridge._all_to_sage(system.generators), side="left")


def _polynomials(given: Any) -> tuple[Any, list[pbw.Element]]:
    """The field of some polynomials, and their counterparts."""
    polynomials = list(given) if isinstance(given, list | tuple) else [given]
    if not polynomials or not all(isinstance(f, Polynomial | MPolynomial) for f in polynomials):
        raise TypeError("expected elements of a polynomial ring; for a symbolic expression f, pass f.polynomial(QQ)")
    common = get_coercion_model().common_parent(*polynomials)
    if common.characteristic() != 0:
        raise pbw.UnsupportedError(
            f"coefficients in {common.base_ring()} are not supported here: only characteristic 0"
        )
    field = common.base_ring().fraction_field()
    bridge = Bridge(PolynomialRing(field, common.ngens(), common.variable_names()))
    return field, [bridge.to_pbw(common(f)) for f in polynomials]


def _in_one_variable(field: Any, b: pbw.Element) -> Any:
    return Bridge(PolynomialRing(field, b.algebra.variables[0])).to_sage(b)


def b_function(
    polynomial: Any,
    *,
    reduced: bool = False,
    method: Method = "automatic",
    at: Iterable[Any] | None = None,
    **options: Unpack[pbw.Options],
) -> Any:
    """The global b-function b in K[s], or b/(s + 1) if `reduced`, or the local one `at` a point."""
    field, [ours] = _polynomials([polynomial])
    point = None if at is None else list(map(str, at))
    return _in_one_variable(field, pbw.b_function(ours, reduced=reduced, method=method, at=point, **options))


def ideal_b_function(polynomials: Any, **options: Unpack[pbw.Options]) -> Any:
    """The b-function of an ideal of polynomials, or of a list of its generators."""
    field, ours = _polynomials(polynomials if isinstance(polynomials, list | tuple) else list(polynomials.gens()))
    return _in_one_variable(field, pbw.ideal_b_function(ours, **options))


def weight_b_function(ideal: Any, weights: Iterable[int], **options: Unpack[pbw.Options]) -> Any:
    """The b-function of a left ideal of a Weyl algebra, for a weight on each coordinate."""
    bridge, ours = carry_over(ideal, None, "left")
    return _in_one_variable(bridge._kind.coefficients.field, ours.b_function(list(map(int, weights)), **options))


def _operators(field: Any, basis: pbw.Basis, pairs: int) -> Any:
    """The left ideal of a new g_algebra that starts with so many variables and then their derivations."""
    free = FreeAlgebra(field, len(basis.algebra.variables), basis.algebra.variables)
    gens = free.gens()
    weyl = free.g_algebra({d * x: x * d + 1 for x, d in zip(gens[:pairs], gens[pairs : 2 * pairs], strict=True)})
    return weyl.ideal(Bridge(weyl)._all_to_sage(basis), side="left")


def annihilator(polynomials: Any, **options: Unpack[pbw.Options]) -> Any:
    """The annihilator of f^s, or of f1^s1 .. fr^sr for a list: a left ideal of a new g_algebra on x, y, Dx, Dy, s."""
    field, ours = _polynomials(polynomials)
    return _operators(field, pbw.annihilator(ours, **options), len(ours[0].algebra.variables))


def annihilator_of_power(f: Any, exponent: Any, numerator: Any = 1, **options: Unpack[pbw.Options]) -> Any:
    """The annihilator of `numerator * f^exponent` for a rational exponent, in a new g_algebra on x, y, Dx, Dy."""
    field, [base, factor] = _polynomials([f, f**0 * numerator])
    return _operators(
        field, pbw.annihilator_of_power(base, str(exponent), factor, **options), len(base.algebra.variables)
    )


def bernstein_sato(polynomials: Any, **options: Unpack[pbw.Options]) -> Any:
    """The Bernstein-Sato ideal of a list of polynomials, in K[s1, s2, ..]."""
    field, ours = _polynomials(polynomials)
    basis = pbw.bernstein_sato(ours, **options)
    ring = PolynomialRing(field, len(basis.algebra.variables), basis.algebra.variables)
    return ring.ideal(Bridge(ring)._all_to_sage(basis))

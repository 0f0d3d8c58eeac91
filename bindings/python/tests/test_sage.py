"""The binding for SageMath, against Sage's own routines."""

import importlib
import random

import pytest
from passagemath_singular import GF, QQ, ZZ, PolynomialRing, TermOrder, matrix
from sage.algebras.clifford_algebra import CliffordAlgebra, ExteriorAlgebra
from sage.algebras.free_algebra import FreeAlgebra
from sage.algebras.weyl_algebra import DifferentialWeylAlgebra
from sage.quadratic_forms.quadratic_form import QuadraticForm
from sage.rings.polynomial.plural import SCA

BIG = QQ(10**40 + 1) / 3**50
ORDERS = {
    "degrevlex": "degrevlex",
    "deglex": "deglex",
    "lex": "lex",
    "invlex": "invlex",
    "degneglex": "degneglex",
    "wdegrevlex": TermOrder("wdegrevlex", (3, 2, 1)),
    "wdeglex": TermOrder("wdeglex", (3, 1, 2)),
    "blocks": TermOrder("degrevlex", 2) + TermOrder("lex", 1),
    "matrix": TermOrder(matrix([[1, 2, 2], [0, 0, -1], [1, 0, 0]])),
}
# The relations, and generators of a left ideal that is neither zero nor everything.
ALGEBRAS = {
    "weyl": (
        lambda x, d, s: {d * x: x * d + 1},
        lambda x, d, s, c: [x**2 * d - c * s * x + x, d**2 * x * s + c * d, s**3 * x * d],
    ),
    "skew": (
        lambda x, y, z: {y * x: 2 * x * y, z * x: -x * z, z * y: y * z * 5 / 3},
        lambda x, y, z, c: [x**2 + c * y * z - z**2, x * y - c * z**2 + y**2, x * z**2 + y**3],
    ),
    "sl2": (
        lambda e, h, f: {h * e: e * h + 2 * e, f * e: e * f - h, f * h: h * f + 2 * f},
        lambda e, h, f, c: [e**3, (f + c * e) ** 3 * e**2, h**3 - 4 * h, f**3],
    ),
}


@pytest.fixture(scope="module")
def ours(pbw):
    return importlib.import_module("pbw.sage")


def g_algebra(name, order="degrevlex", field=QQ):
    free = FreeAlgebra(field, 3, "u,v,w")
    return free.g_algebra(ALGEBRAS[name][0](*free.gens()), order=order)


def reduced(elements):
    """Sage's bases are not monic, and need not have reduced tails."""
    elements = sorted(filter(None, elements), key=lambda f: f.lm())
    ideal = elements[0].parent().ideal(elements)
    return [~f.lc() * (f.lt() + (f - f.lt()).reduce(ideal)) for f in elements]


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("name", ALGEBRAS)
def test_g_algebra(ours, name, order):
    algebra = g_algebra(name, ORDERS[order])
    ideal = algebra.ideal(ALGEBRAS[name][1](*algebra.gens(), BIG))
    basis = ours.groebner_basis(ideal)
    assert basis == reduced(ideal.std().gens()) != [1]
    assert all(f.parent() is algebra for f in basis)


@pytest.mark.parametrize("field", [QQ, GF(7), GF(32003)])
@pytest.mark.parametrize("name", ["skew", "sl2"])
def test_two_sided_ideals_and_prime_fields(ours, name, field):
    algebra = g_algebra(name, field=field)
    ideal = algebra.ideal(ALGEBRAS[name][1](*algebra.gens(), field(BIG)), side="twosided")
    assert ours.groebner_basis(ideal, threads=ZZ(1), verify="certified") == reduced(ideal.twostd().gens())


def test_operations_around_a_basis(ours):
    algebra = g_algebra("sl2")
    e, h, f = algebra.gens()
    ideal = algebra.ideal([e**2, f**2, h**2 - 1])
    elements = [BIG * e * f * h + f, h * e**2]
    assert ours.normal_forms(elements, ideal) == [g.reduce(ideal.std()) for g in elements]
    assert ours.eliminate(ideal, [e, f]) == [h**2 - 1]
    for side, product in [("left", lambda a, g: a * g), ("right", lambda a, g: g * a)]:
        rows = ours.syzygies(ideal, side=side)
        assert rows and all(any(row) and sum(map(product, row, ideal.gens())) == 0 for row in rows)


def test_quotients(ours):
    algebra = g_algebra("skew")
    x, y, z = algebra.gens()
    factored_out = algebra.ideal([x**2, z**3], side="twosided")
    quotient, generator = algebra.quotient(factored_out), x * y + BIG * y * z + z**2
    above = reduced(algebra.ideal([generator, *factored_out.twostd().gens()]).std().gens())
    expected = [quotient(g) for g in above if g.lm().reduce(factored_out.twostd())]
    assert ours.groebner_basis(quotient.ideal([generator], side="left")) == expected

    super_commutative = SCA(QQ, ["a", "b", "c"], [0, 1])
    a, b, c = super_commutative.gens()
    assert ours.groebner_basis(super_commutative.ideal([a * c + BIG * b], side="left")) == [a * c + BIG * b, a * b]


@pytest.mark.parametrize("order", ["degrevlex", "lex"])
def test_weyl_algebra_against_the_same_g_algebra(ours, order):
    def generators(x, y, dx, dy):
        return [3 * x * dx + 2 * y * dy + BIG, 3 * y**2 * dx - BIG * x * dy]

    weyl, free = DifferentialWeylAlgebra(PolynomialRing(QQ, "x,y")), FreeAlgebra(QQ, 4, "x,y,dx,dy")
    x, y, dx, dy = free.gens()
    twin = free.g_algebra({dx * x: x * dx + 1, dy * y: y * dy + 1}, order=order)
    basis = ours.groebner_basis(weyl.ideal(generators(*weyl.gens()), side="left"), order)
    expected = reduced(twin.ideal(generators(*twin.gens())).std().gens())
    x, y, dx, dy = weyl.gens()
    assert basis == [sum(c * x**i * y**j * dx**k * dy**m for (i, j, k, m), c in g.dict().items()) for g in expected]
    assert len(basis) > 2 and all(f.parent() is weyl for f in basis)
    assert ours.groebner_basis(weyl.ideal([dx])) == [1]
    assert ours.normal_forms([x * dx], weyl.ideal([dx], side="right")) == [-1]


@pytest.mark.parametrize("side", ["left", "right", "twosided"])
@pytest.mark.parametrize("order", [None, "neglex", "degrevlex", "deglex"])
def test_exterior_algebra(ours, order, side):
    algebra = ExteriorAlgebra(QQ, list("abcde"))
    a, b, c, d, e = algebra.gens()
    ideal = algebra.ideal([a * d + BIG * b * c + e, a * b * e - 3 * c * d], side=side)
    basis = ours.groebner_basis(ideal, order)
    assert all(f.parent() is algebra for f in basis)
    if side == "twosided" or order in (None, "neglex"):
        assert set(basis) == set(ideal.groebner_basis(term_order=order))
        return

    # For one side and a degree order, Sage 10.8 leaves c*d out of its basis. So linear algebra decides.
    def span(generators):
        products = {m * g if side == "left" else g * m for m in algebra.basis() for g in generators}
        return matrix([f.to_vector() for f in products]).row_space()

    bridge = ours.Bridge(algebra, order)
    leads = [bridge.to_sage(bridge.to_pbw(f).leading_monomial()) for f in basis]
    assert span(basis) == span(ideal.gens()) and span(leads).dimension() == span(basis).dimension()


def test_commutative_ring_and_trivial_ideals(ours):
    ring = PolynomialRing(QQ, "x,y,z", order="lex")
    x, y, z = ring.gens()
    ideal = ring.ideal([x**2 + BIG * y, y * z - x, z**2 - 7])
    assert ours.groebner_basis(ideal) == sorted(ideal.groebner_basis())
    assert [ours.groebner_basis(g_algebra("weyl").ideal(generators)) for generators in ([], [0], [3])] == [[], [], [1]]


def test_round_trip_of_many_terms_and_huge_coefficients(ours):
    draw, bridge = random.Random(2), ours.Bridge(g_algebra("skew"))
    terms = {tuple(draw.randrange(50) for _ in range(3)): BIG * draw.randrange(1, 99) for _ in range(1001)}
    terms[0, 0, 0] = -(BIG**200)
    element = bridge.to_sage(bridge.algebra(terms))
    assert {tuple(monomial): c for monomial, c in element.dict().items()} == terms
    assert bridge.to_pbw(element) == bridge.algebra(terms)


def test_d_modules(ours):
    x, y = PolynomialRing(ZZ, "x,y").gens()
    b = ours.b_function(x**2 + y**3)
    assert sorted(b.roots()) == [(QQ(-7) / 6, 1), (-1, 1), (QQ(-5) / 6, 1)]
    assert ours.b_function(PolynomialRing(QQ, "t").gen() ** 2, reduced=True) == b.parent().gen() + QQ(1) / 2
    ideal = ours.annihilator(x**2 + y**3)
    u, v, du, dv, s = ideal.ring().gens()
    assert list(ideal.gens()) == reduced(
        ideal.ring().ideal([3 * u * du + 2 * v * dv - 6 * s, 3 * v**2 * du - 2 * u * dv]).std().gens()
    )
    ideal = ours.bernstein_sato([x, y])
    s1, s2 = ideal.ring().gens()
    assert ideal == ideal.ring().ideal((s1 + 1) * (s2 + 1))


def test_what_is_not_supported_is_named(ours):
    for ring, words in [
        (PolynomialRing(QQ, "x,y", order="negdegrevlex"), "local term order negdegrevlex"),
        (PolynomialRing(QQ, "x,y", order="lex(1),neglex(1)"), "local term order neglex"),
        (PolynomialRing(ZZ, "x,y"), "Integer Ring"),
        (PolynomialRing(GF(9), "x,y"), "size 3"),
        (PolynomialRing(PolynomialRing(QQ, "t").fraction_field(), "x,y"), "parameters"),
        (CliffordAlgebra(QuadraticForm(QQ, 2, [1, 0, 1])), "Clifford"),
    ]:
        with pytest.raises(NotImplementedError, match=words):
            ours.groebner_basis(ring.ideal([ring.gen(0)]))
    with pytest.raises(NotImplementedError, match="size 5"):
        ours.b_function(PolynomialRing(GF(5), "x,y").gen(0))
    with pytest.raises(TypeError, match="ideal"):
        ours.groebner_basis([1])


INTERRUPTED = """
import os, signal, threading
from passagemath_singular import QQ, PolynomialRing
from cysignals.alarm import alarm
from sage.parallel.decorate import parallel
from pbw.sage import b_function

x, y, z = PolynomialRing(QQ, "x,y,z").gens()
expected = b_function(x**2 + y**3)

def stopped_by(how):
    try:
        alarm(0.5) if how == "alarm" else threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
        b_function((x + y + z + 1) ** 7 * x * y + x**23 + y**19 * z + z**29 * x)
    except KeyboardInterrupt:
        return b_function(x**2 + y**3) == expected

ways = ["alarm", "ctrl-c"]
print([*map(stopped_by, ways), *(result for _, result in parallel(ncpus=2)(stopped_by)(ways))])
"""


def test_ctrl_c_and_alarm_here_and_under_parallel(python):
    assert python(INTERRUPTED) == "[True, True, True, True]\n"

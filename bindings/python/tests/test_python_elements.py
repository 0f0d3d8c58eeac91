"""Algebras and their elements."""

import pickle
import random
import warnings
from fractions import Fraction

import pytest


def test_arithmetic_follows_the_relations(weyl):
    x, y, Dx, Dy = weyl.gens()
    assert (Dx * x - x * Dx, Dy * x - x * Dy) == (1, 0)
    assert Dx**2 * x**2 == weyl("x^2*Dx^2 + 4*x*Dx + 2")
    assert repr(1 - (x + y) / 3 + Fraction(1, 2) * -Dy * 4) == "-1/3*x - 1/3*y - 2*Dy + 1"
    assert x**0 == 1 and x and not x - x


def test_coefficients_of_any_size_survive_arrays_and_text(weyl):
    draw = random.Random(1)
    sizes = [1, 63, 64, 65, 128, 129, 20_000]
    terms = {
        (i, 0, 2, 65535): Fraction((-1) ** i * 2**bits, draw.getrandbits(bits) | 1) for i, bits in enumerate(sizes)
    }
    element = weyl(terms)
    assert element.terms() == terms
    assert weyl(str(element)) == element
    assert element.leading_coefficient() == terms[6, 0, 2, 65535]
    assert element.leading_monomial() == weyl("x^6*Dx^2*Dy^65535")
    assert element.latex().count("frac") == str(element).count("/")


def test_long_arithmetic_is_finished_on_a_thread(weyl):
    x, y, Dx, Dy = weyl.gens()
    f = x + y + Dx + Dy
    assert f**14 == f**6 * f**8


def test_equal_values_hash_alike(pbw, weyl):
    twin = pbw.Algebra("x, y, Dx, Dy", ["Dx*x = x*Dx + 1", "[Dy, y] = 1"])
    assert len({weyl, twin, weyl.with_order("lp")}) == 2
    assert len({weyl("x + 1"), twin("1 + x"), weyl("1/2"), Fraction(1, 2), weyl(0), 0}) == 3
    assert weyl("x") != pbw.Algebra("x")("x") and weyl("x") != "x"


def test_prime_field(pbw):
    x, Dx = pbw.Algebra.weyl("x", characteristic=3).gens()
    assert Dx**3 * x == x * Dx**3
    assert (x / 2).terms() == {(1, 0): 2}
    assert x != Fraction(1, 3)
    with pytest.raises(pbw.Error, match="3"):
        x / 3


def test_ready_made_algebras(pbw, sl2):
    s, t = pbw.Algebra.shift("s", "t").gens()
    assert t * s == (s - 1) * t
    big = Fraction(10**5000, 3)
    a, b, c = pbw.Algebra.quasi_commutative("a b c", [[0, 2, 3], [0, 0, big], [0, 0, 0]]).gens()
    assert (b * a, c * a, c * b) == (2 * a * b, 3 * a * c, big * b * c)
    e, f, h = sl2.gens()
    casimir = 4 * e * f + h**2 - 2 * h
    assert all(casimir * g == g * casimir for g in (e, f, h)) and e * f - f * e == h


def test_elements_of_a_quotient_are_reduced(pbw, sl2):
    exterior = pbw.Algebra.exterior("a b")
    a, b = exterior.gens()
    assert repr((a + b) ** 2) == repr(exterior("a^2")) == repr(exterior({(0, 2): 1})) == "0"
    assert (1 + a) ** 100_000 == 1 + 100_000 * a
    assert a * exterior([a, b]) == exterior([0, a * b])
    i, j = pbw.Algebra.clifford("i j", [[-1, 0], [0, -1]]).gens()
    assert i**2 == j**2 == (i * j) ** 2 == -1
    assert sl2.quotient(["e^2", "f^2", "h^2 - 1"])("e*h") == sl2.quotient(["e^2", "f^2", "h^2 - 1"])("-e")


def test_constructions(pbw, weyl, sl2):
    f = weyl("x*Dx^2 + y")
    g = weyl("x^2 + Dy")
    assert (f * g).opposite() == g.opposite() * f.opposite()
    assert f.opposite().opposite() == f
    weights = sl2.filtration_weights()
    assert weights[0] + weights[1] > weights[2] > 0
    padded = f.homogenize([1, 1, 1, 1])
    assert padded == weyl.rees([1, 1, 1, 1])("x*Dx^2 + y*h^2") and padded.dehomogenize(weyl) == f
    assert weyl.tensor(sl2).variables == weyl.variables + sl2.variables
    assert sl2.enveloping()("e*f_op - f_op*e") == 0


def test_vectors(weyl):
    x, _, Dx, _ = weyl.gens()
    v = weyl([x, 0, "1/2"])
    assert list(Dx * v) == [x * Dx + 1, 0, Dx / 2] and (v * Dx)[0] == x * Dx
    assert sum([v, v]) == 2 * v and -v + v == 0 and len(v) == v.rank == 3
    assert v.terms() == {(1, 0, 0, 0, 0): 1, (0, 0, 0, 0, 2): Fraction(1, 2)}
    assert v.leading_monomial() == weyl("[x, 0, 0]")


def test_repr_and_latex(pbw, weyl):
    for algebra in weyl, pbw.Algebra.exterior("a(1) a(2)", characteristic=7), weyl.opposite():
        assert eval(repr(algebra), {"Algebra": pbw.Algebra}) == algebra
    assert weyl("x^12*Dx - 3/4*y")._repr_latex_() == r"$x^{12} \partial_{x} - \frac{3}{4} y$"
    assert (
        pbw.Algebra("x1 x12 alpha y(2) Dz")("x12*x1*alpha*y(2)*Dz").latex() == r"x_{1} x_{12} \alpha y_{2} \mathit{Dz}"
    )
    assert pbw.Algebra.weyl("x")._repr_latex_() == (
        r"$\mathbb{Q}\langle x, \partial_{x} \mid \partial_{x} x = x \partial_{x} + 1 \rangle$"
    )
    ideal = weyl.ideal(["y", "2*Dx"])
    assert r"y \\ 2 \partial_{x}" in ideal._repr_latex_()
    assert r"\partial_{x} \\ y" in ideal.groebner_basis()._repr_latex_()


@pytest.mark.parametrize(
    ("code", "error", "words"),
    [
        ("W('x + z')", "pbw.ParseError", "unknown variable z"),
        ("W('x\\0 + 1')", "pbw.InvalidArgumentError", "NUL"),
        ("W(0.5)", "TypeError", "float"),
        ("x * 0.5", "TypeError", "float"),
        ("x / 0", "ZeroDivisionError", "zero"),
        ("x ^ 2", "TypeError", r"\*\*"),
        ("x ** -1", "ValueError", "negative"),
        ("x ** (2**32 + 1)", "ValueError", "exponent"),
        ("(x ** 65536) ** 65536", "pbw.LimitError", "4294967295"),
        ("W({(1, 2): 1})", "ValueError", "4 exponents"),
        ("W({(-1, 0, 0, 0): 1})", "ValueError", "exponents"),
        ("x + pbw.Algebra('x')('x')", "pbw.MismatchError", "algebra"),
        ("W([x, 1]) + W([x])", "pbw.MismatchError", ""),
        ("W.ideal('x')", "TypeError", "list"),
        ("W.ideal([x], side='up')", "ValueError", "'two-sided'"),
        ("W.ideal([x]).intersect(W)", "TypeError", "pbw_ideal"),
        ("W.ideal([x]).groebner_basis(treads=1)", "TypeError", "treads"),
        ("W.ideal([x]).groebner_basis(threads=-1)", "ValueError", "threads"),
        ("W.ideal([x]).groebner_basis(verify='all')", "ValueError", "'certified'"),
        ("W.ideal([x]).groebner_basis(timeout=-1)", "ValueError", "time limit"),
        ("pbw.Algebra('x y', order='ds')", "pbw.Error", "local"),
        ("pbw.Algebra('x', characteristic=4)", "pbw.Error", "4"),
        ("pbw.Algebra('x', characteristic=2**64 + 7)", "ValueError", "characteristic"),
        ("pbw.Algebra('x D', 'D*x = x*D + x^3')", "pbw.InvalidRelationError", r"x\^3"),
        ("pbw.Algebra.weyl('x y', 'D')", "ValueError", "1 operators"),
        ("pbw.Algebra.clifford('a b', [[1]])", "ValueError", "2 rows"),
    ],
)
def test_bad_input_names_its_cause(pbw, weyl, code, error, words):
    with pytest.raises(eval(error), match=words or None):
        eval(code, {"pbw": pbw, "W": weyl, "x": weyl("x")})


@pytest.mark.parametrize(
    ("code", "error", "words"),
    [
        ("x / x", "ParseError", "division by a number"),
        ("1 / x", "ParseError", "division by a number"),
        ("x / W([1])", "ParseError", "division by a number"),
        ("x / W(0)", "InvalidArgumentError", "zero"),
        ("x / W.opposite()(2)", "MismatchError", "another algebra"),
    ],
)
def test_bad_divisor_raises_the_errors_of_both_releases(pbw, weyl, code, error, words):
    with pytest.raises(TypeError, match=words) as caught:
        eval(code, {"W": weyl, "x": weyl("x")})
    assert isinstance(pickle.loads(pickle.dumps(caught.value)), getattr(pbw, error))


def test_division_warns_just_where_the_sides_differ(pbw):
    algebra = pbw.Algebra.rational_weyl("x", "a")
    x, a, Dx = map(algebra, ["x", "a", "Dx"])
    bessel = x * Dx**2 + Dx + x
    for dividend in bessel, algebra([1, bessel]):
        with pytest.warns(pbw.InputWarning, match=r"f \* \(1/c\).*\(1/c\) \* f.*monic") as caught:
            assert dividend / bessel.leading_coefficient() * x == dividend
        assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert bessel.monic() == (1 / x) * bessel == algebra("Dx^2 + (1/x)*Dx + 1") != bessel * (1 / x)
        assert a * (bessel / a) == 2 * (bessel / algebra(2)) == bessel
        assert (x + a) / x == 1 + a / x


def test_monic_in_every_field(pbw, weyl):
    assert weyl("2/3*x*Dx - 4").monic() == weyl("x*Dx - 6")
    assert weyl(["2*x", 1]).monic() == weyl(["x", "1/2"])
    modular = pbw.Algebra("x", characteristic=7)
    assert modular("3*x + 1").monic() == modular("3*x + 1") / modular(3) == modular("x + 5")
    gaussian = pbw.Algebra("x", parameters="i", modulus="i^2 + 1")
    assert gaussian("(1 + i)*x + 2").monic() == gaussian("x + 1 - i")
    quantum = pbw.Algebra.quantum_sl(2)
    assert quantum("(q + 1)*E - q").monic() == quantum("E - q/(q + 1)")
    with pytest.raises(pbw.InvalidArgumentError, match="zero"):
        weyl(0).monic()


def test_a_parse_error_says_where(pbw, weyl):
    with pytest.raises(pbw.ParseError) as caught:
        weyl("x +\n y * )")
    assert (caught.value.line, caught.value.column) == (2, 6)


def test_every_status_has_an_exception(pbw):
    statuses = {f"PBW_ERROR_{name.upper().replace('-', '_')}" for name in pbw._header.constants("error")}
    assert statuses - pbw._errors.BY_STATUS.keys() == {"PBW_ERROR_INCOMPLETE"}


@pytest.mark.filterwarnings("error::pbw.InputWarning")
def test_text_that_was_perhaps_meant_otherwise_gets_a_warning(pbw, weyl, tmp_path):
    x, y, _, _ = weyl.gens()
    (tmp_path / "problem.toml").write_text('variables = ["x", "y"]\ngenerators = ["x/2y"]')
    for read, expected, place in [
        (lambda: weyl("x/2y"), x * y / 2, "line 1"),
        (lambda: weyl.ideal(["x^1/2"]).generators, (x / 2,), "line 1"),
        (lambda: pbw.Algebra("x y", "y*x = x*y + x^1/2").relations, ("y*x = x*y + 1/2*x",), "line 1"),
        (lambda: repr(pbw.b_function("x/2y", verify="exact").factor()), "(s + 1)^2", "line 1"),
        (lambda: repr(pbw.Problem.read(tmp_path / "problem.toml").ideal.generators), "(1/2*x*y,)", "toml: line 2"),
    ]:
        with pytest.warns(pbw.InputWarning, match=place) as caught:
            assert read() == expected
        assert [warning.filename for warning in caught] == [__file__]
    assert weyl("1/2*x*y") == x * y / 2


@pytest.mark.filterwarnings("error::pbw.InputWarning")
def test_division_in_text_warns_just_where_the_sides_differ(pbw):
    relations = ["Dx*x = x*Dx + 1", "Dy*y = y*Dy + 1", "Q*z = q*z*Q"]
    algebra = pbw.Algebra("Dx Dy Q", relations, parameters="x y q z")
    for text, meaning in [("Dx/x", "1/x*Dx - 1/x^2"), ("Q/z", "1/(q*z)*Q")]:
        with pytest.warns(pbw.InputWarning, match="divides from the right") as caught:
            assert str(algebra(text)) == meaning
        assert [warning.filename for warning in caught] == [__file__]
    assert algebra("(Dx + Dy)/(x - y) + Q/q") == algebra("1/(x - y)*(Dx + Dy) + 1/q*Q")


def test_latex_is_read_back(weyl):
    element = weyl("-3/4*x^12*Dx*Dy^2 + y - 1/2")
    assert weyl(element.latex()) == element

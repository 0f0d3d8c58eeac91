"""Normal forms, and the algebras and bases that the module keeps from call to call."""

import pytest

WEYL = """
    ring r = 0, (x, y, Dx, Dy), dp; def W = weyl(); setring W;
    ideal I = 3*x*Dx + 2*y*Dy + 6, 3*y^2*Dx + number(10)^30 / 7*x*Dy; poly p = (x + Dx + y*Dy)^4;
"""


def test_an_algebra_is_made_once_for_a_ring_and_its_copies(singular, spy):
    script = """
        def G = pbwStd(I); G = pbwIntersect(I, x); module S = pbwSyz(I);
        setring r; ideal G = pbwStd(x); setring W; G = pbwRightstd(I);
        ring renamed = 0, (a, b, c, d), dp; def V = weyl(); setring V; ideal G = pbwStd(a);
    """
    assert singular.lines(WEYL + script, preload=spy).count("algebra") == 2


@pytest.mark.parametrize(
    "declaration",
    [
        "ring r = prime(3*k + 20), (x, y, z), dp; def A = commutative();",
        "ring r = 0, (x, y, z), wp(k, 7, 3); def A = commutative();",
        "ring r = 0, (x, y, z), dp; def A = nc_algebra(k, 0);",
        "ring r = 0, (x, y, z), dp; matrix D[3][3]; D[1,2] = number(2)^80 / (2*k + 1); def A = nc_algebra(1, D);",
        "ring r = 0, (x, y, z), dp; matrix D[3][3]; D[1, 2 + k mod 2] = 1; def A = nc_algebra(1, D);",
        "ring r = 0, (x, y, z), lp; matrix D[3][3]; D[1,2] = z^(k mod 3); def A = nc_algebra(1, D);",
        "ring r = 0, (x, y, z), dp; qring A = std(z^2 - k*y);",
    ],
)
def test_a_ring_is_not_taken_for_a_killed_one(singular, declaration):
    """The loop makes more rings than the module keeps, and then comes back to the first."""
    script = f"""
        proc once(int k)
        {{
          {declaration} setring A;
          ideal I = 3*x*y + 50*z^2, x*z - 11*y; ours(pbwStd(I)); theirs(I);
        }}
        for (int k = 0; k < 72; k++) {{ once(k mod 70 + 1); }}
    """
    assert len(singular.agreed(script)) >= 72


@pytest.mark.parametrize("field", [0, 32003])
@pytest.mark.parametrize(
    "setup",
    [
        "ideal I = x*z + 2*y*w - 5, z^2 - 7*w; poly f = (x + z + 1/3)^4;",
        "ideal I = x*z + 2*y*w - 5, z^2 - 7*w; ideal f = z^3*x, 0, I[1], 4;",
        "module I = [x, 3*y], [z, 1]; vector f = [x^2*z, z*w + 1];",
        "module I = [x, 3*y], [z, 1]; module f = [x^2*z, z*w + 1], 0, [z];",
        "setring r; qring Q = std(x*y - z^2); ideal I = x^2 - w; poly f = (x + y + z)^3;",
    ],
)
def test_normal_forms_agree_with_reduce(singular, field, setup):
    script = f"""
        ring r = {field}, (x, y, z, w), dp; def A = weyl(); setring A; {setup} option(redTail);
        proc describe(def g) {{ typeof(g) + " " + string(g); }}
        describe(reduce(f, std(I))); describe(pbwReduce(f, I)); describe(pbwReduce(f, pbwStd(I)));
    """
    expected, *found = singular.lines(script)
    assert found == [expected] * 2


def test_normal_forms_follow_the_side(singular):
    script = """
        ring r = 0, (x, d), dp; def W = weyl(); setring W; ideal G = pbwStd(x);
        pbwReduce(x*d, G); pbwReduce(x*d, G, "side", "right"); pbwReduce(d, G, "side", "two-sided"); pbwReduce(2, G);
    """
    assert singular.lines(script) == ["-1", "0", "0", "2"]


@pytest.mark.parametrize(
    ("calls", "bases"),
    [
        ("for (int i = 1; i <= 5; i++) { p = pbwReduce(x*p, I); }", 1),
        ("ideal G = pbwStd(I); p = pbwReduce(p, G); list L = G; p = pbwReduce(x*p, L[1]);", 1),
        ("for (int i = 1; i <= 5; i++) { p = pbwReduce(p, I) + pbwReduce(p, x); }", 2),
        ('ideal G = pbwStd(I, "verify", "modular"); p = pbwReduce(p, G); p = pbwReduce(p, G, "verify", "modular");', 2),
        ('p = pbwReduce(p, I); p = pbwReduce(p, I, "verify", "certified");', 2),
    ],
)
def test_a_basis_is_computed_again_only_for_a_higher_level(singular, doubting_spy, calls, bases):
    assert singular.lines(WEYL + calls, preload=doubting_spy).count("basis") == bases


def test_a_basis_is_not_taken_for_one_that_was_changed_or_lies_in_another_ring(singular):
    script = """
        ring r = 0, (x, d), dp; number n = number(2)^70; ideal G = pbwStd(x - n);
        pbwReduce(x*d, G) == n*d; G[1] = x - n - 1; pbwReduce(x*d, G) == (n + 1)*d;
        def W = weyl(); setring W; number n = fetch(r, n); ideal G = fetch(r, G); pbwReduce(x*d, G) == (n + 1)*d - 1;
    """
    assert singular.lines(script) == ["1"] * 3


def test_sparse_vectors_of_a_large_rank_cross_unchanged(singular):
    script = """
        ring r = 0, (x, y), dp; module M = x*freemodule(20000); M[7] = M[7] + y*gen(19999);
        module N = Pbw_module::roundTrip(M); nrows(N); string(N) == string(M);
    """
    assert singular.lines(script) == ["20000", "1"]


def test_arguments_may_be_entries_and_stay_as_they_were(singular):
    script = """
        ring r = 0, (x, y), dp; ideal I = 2*x, 3*y; list L = 5, I;
        string(pbwStd(I[2])); string(pbwStd(L[2])); string(pbwStd(L[2][1])); string(pbwIntersect(I[1..2])); string(L);
    """
    assert singular.lines(script) == ["y", "y,x", "x", "xy", "5,2x,3y"]

"""Orderings that only ring(list), opposite() or Singular's libraries make."""

import pytest

DENSE = """
    ideal m = maxideal(1) + 1; m = m*m*m; poly p; for (int i = 1; i <= ncols(m); i++) { p = p + m[i]; }
    ours(pbwStd(p)); theirs(ideal(p));
    module V = p*gen(1) + p*gen(2); ours(pbwStd(V)); theirs(V);
    ideal I = var(1)*var(3) + 2*var(2)*var(4) - 5, var(3)^2 - 7*var(4); ours(pbwStd(I)); theirs(I);
    module M = [var(1), 3*var(2)], [var(3), 1], [0, var(4)*var(1)]; ours(pbwStd(M)); theirs(M);
"""


@pytest.mark.parametrize(
    "blocks",
    [
        'list("Ip", 1:4), list("C", 0)',
        'list("c", 0), list("dp", 1:1), list("Ip", 1:3)',
        'list("Ip", 1:2), list("Ip", 1:2), list("c", 0)',
        'list("c", 0), list("dp", 1:4), list("C", 0)',
        'list("C", 0), list("rp", 1:4), list("c", 0)',
    ],
)
def test_orderings_from_a_list(singular, blocks):
    if "Ip" in blocks and singular.version < (4, 4):
        pytest.skip("Ip is new in Singular 4.4")
    script = f"""
        ring r = 0, (x, y, z, w), dp; list L = ringlist(r); L[3] = list({blocks});
        def R = ring(L); setring R; def A = weyl(); setring A;
    """
    assert len(singular.agreed(script + DENSE)) > 5


@pytest.mark.parametrize(
    ("order", "times"),
    [("dp", 2), ("dp", 3), ("dp", 4), ("c,dp", 2), ("wp(1,2,2,1),c", 2), ("a(1,0,2,1),dp", 2), ("Dp", 2), ("lp", 2)],
)
def test_repeated_opposites(singular, order, times):
    script = f"ring r = 0, (x, y, z, w), ({order}); def A0 = weyl(); setring A0;"
    script += "".join(f"def A{count + 1} = opposite(A{count}); setring A{count + 1};" for count in range(times))
    assert len(singular.agreed(script + DENSE)) > 5


def test_enveloping_algebra_of_a_double_opposite(singular):
    script = """
        ring r = 0, (x, d), dp; def W = weyl(); setring W; def O = opposite(W); setring O;
        def P = opposite(O); setring P; def E = envelope(P); setring E;
    """
    assert len(singular.agreed(script + DENSE)) > 5


def test_ext_of_a_right_module(singular):
    """ncExt_R computes in the opposite of its basering, which here is an opposite itself."""
    script = """
        option(noredefine); LIB "nchomolog.lib";
        ring r = 0, (x, d), dp; def W = weyl(); setring W; def O = opposite(W); setring O;
        matrix M[1][1] = var(1)*var(2) - 3; module E = ncExt_R(1, M);
        def P = opposite(O); setring P; module E = oppose(O, E);
        ours(pbwStd(E)); theirs(E); module F = E, var(1)*E[1]; ours(pbwSyz(F)); theirs(syz(F));
    """
    assert len(singular.agreed(script)) > 1

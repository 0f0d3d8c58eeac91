"""Parameters, kernels, resolutions and systems, each beside Singular's own routine."""

import pytest

WEYL = "ring r = 0, (x, y, Dx, Dy), dp; def W = weyl(); setring W;"
CUSP = f"{WEYL} ideal I = 3*x*Dx + 2*y*Dy + 6, 3*y^2*Dx + 2*x*Dy;"
SAME = "proc same(def A, def B) { return(size(NF(A, std(B))) + size(NF(B, std(A))) == 0); }"


def holds(singular, setup, *claims):
    script = "\n".join([SAME, setup, *(f"({claim}) == 1;" for claim in claims)])
    assert singular.lines(script) == ["1"] * len(claims)


@pytest.mark.parametrize("field", ["(0, q, a)", "(32003, q, a)", "(0, q)"])
def test_bases_with_parameters(singular, field):
    constant = "minpoly = q^2 + q + 1; number a = 3;" if field == "(0, q)" else ""
    script = f"""ring r = {field}, (x, y), dp; {constant} poly c = a; def A = nc_algebra(q, 0); setring A;
        poly c = imap(r, c); ideal I = (q - 1)*x^2 - c*y, (c + 2)*y^2 - x*y/q; ours(pbwStd(I)); theirs(I);"""
    assert len(singular.agreed(script)) > 1


def test_kernels_and_division(singular):
    holds(
        singular,
        f"{CUSP} ideal J = x*Dy, y^2*Dx^2; list T = pbwLiftstd(I); list Q = pbwDivision(J, I);",
        "same(pbwKernel(I + J), syz(I + J))",
        "same(pbwModulo(J, I), modulo(J, I))",
        "same(pbwQuotient(I, x), ideal(modulo(ideal(x), I)))",
        "transpose(T[2]) * transpose(matrix(I)) == transpose(matrix(T[1]))",
        "transpose(Q[1]) * transpose(matrix(I)) + transpose(matrix(Q[2])) == transpose(matrix(J))",
    )


def test_resolutions(singular):
    holds(
        singular,
        """LIB "nctools.lib"; ring r = 0, (a, b, c, d), dp; def E = superCommutative(); setring E;
        ideal I = a*b + c*d; list R = pbwRes(I, 3);""",
        "pbwBetti(I, 3) == intvec(1, 1, 5, 16)",
        "same(R[2], syz(R[1])) && same(R[3], syz(R[2]))",
    )


def test_systems(singular):
    holds(
        singular,
        f"""LIB "dmodloc.lib"; {CUSP} ideal K = x*Dx - 3, Dy; intmat A[1][2] = 1, 2;
        def R = restrictionIdeal(I, intvec(0, 1)); def S = integralIdeal(I, intvec(0, 1));""",
        "pbwHolonomicRank(I) == holonomicRank(I) && pbwHolonomicRank(Dx) == -1",
        "same(pbwWeylClosure(K), WeylClosure(K))",
        "same(pbwRestriction(I, y), imap(R, resIdeal))",
        "same(pbwIntegration(I, y), imap(S, intIdeal))",
        "same(pbwRestrictionModule(ideal(Dx, Dy^2), y), module([Dx, 0], [0, Dx]))",
        "same(pbwIntegrationModule(ideal(Dx, y^2), y), module([Dx, 0], [0, Dx]))",
        "same(pbwGKZ(A, ideal(1/3)), ideal(Dx^2 - Dy, x*Dx + 2*y*Dy - 1/3))",
        "pbwBfctModule(module([x*Dx - 1, 0], [0, Dx]), intvec(1, 0), intvec(0, 5))[1][1] == 5",
    )


def test_results_in_new_rings(singular):
    script = f"""{CUSP} def C = pbwCharIdeal(I); def M = pbwConnection(ideal(x*Dx^2 - 1, Dy));
        setring C; string(CI[1]); string(Dx*x - x*Dx); setring M; string(B); string(A[1]);
        ring p = 0, (x, y), dp; string(pbwBfctLocal((x^2 - y^3)*(y - 1), ideal(1, 1))); string(pbwBfctVar(ideal(x, y)));
        def N = pbwAnnfs(x, 1/2, y); setring N; string(LD);"""
    assert singular.lines(script) == [
        *("x*Dx+2/3*y*Dy", "0", "1,Dx", "0,1,1/(x),0"),
        *("-1,2", "-2,1", "Dy^2,y*Dy-1,x*Dx-1/2"),
    ]

for K in {frac(QQ[a, b]), frac(ZZ[a, b]), frac((ZZ/32003)[a, b])} do (
    (p, q) := toSequence gens K;
    W := K[x, y, Dx, Dy, WeylAlgebra => {x => Dx, y => Dy}];
    m := matrix {{x*Dx + y*Dy - p/(q + 1), x*Dy - q*y*Dx}};
    expect(K, entries gens pbwGB fresh m == applyTable(entries gens gb fresh m, f -> (leadCoefficient f)^-1 * f));
    n := matrix {{x - p, Dx, y}, {q*Dy, 0, 1}};
    expect((K, "kernel"), n * pbwKernel n == 0 and image pbwKernel n == image syz fresh n))

K = toField(QQ[w]/(w^2 + w + 1))
R = K[x, y]/(x^3 - w*y)
expect("number field", ideal gens pbwGB ideal(x*y - w, y^2 - x) == ideal(x*y - w, y^2 - x))
expect("coefficients", gens pbwGB ideal(w*x - 1) == gens gb ideal(x - w^2))

K = frac(QQ[t])
R = K[x, y]
b = pbwBFunction(x^2 + t*y^3)
s = (ring b)_0
expect("family", b == (s + 1) * (s + 5/6) * (s + 7/6))
expect("elimination", pbwEliminate(x, ideal(x - t*y, x^2 - 1)) == ideal(t^2*y^2 - 1))

-- Kummer's equation.
W = frac(QQ[a, c])[x, Dx, WeylAlgebra => {x => Dx}]
I = ideal(x*Dx^2 + (c - x)*Dx - a)
expect("rank", pbwHolonomicRank I == 2 and pbwHolonomicRank ideal 0_W === infinity)
(standard, matrices) = pbwConnection I
expect("monomials", standard == {1, Dx})
use ring first matrices
expect("matrix", entries first matrices == {{0, 1}, {a/x, (x - c)/x}})

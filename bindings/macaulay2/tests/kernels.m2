W = QQ[x, y, Dx, Dy, WeylAlgebra => {x => Dx, y => Dy}]
E = (ZZ/101)[a, b, c, d, SkewCommutative => true]
for m in {matrix {{x*Dx + 2, y*Dy - x, Dx*Dy}}, matrix {{x, Dy, 0}, {Dx, y, x*y}}, matrix {{a*b, c + d, a*d}}} do (
    K := pbwKernel fresh m;
    expect("kernel", m * K == 0 and image K == image syz fresh m);
    expect("proved", (pbwReport())#"guarantee" == "proved");
    expect("rows", image fresh pbwKernel(fresh m, SyzygyRows => 1) == image fresh (syz fresh m)^{0});
    f := map(target m, , table(numRows m, 2, (i, j) -> randomPolynomial(ring m, 3, 4)));
    (q, r) := pbwQuotientRemainder(f, fresh m);
    expect("division", entries(m * q + r) == entries f and entries r == entries(f % gb fresh m)))
expect("no rows", numRows pbwKernel(vars W, SyzygyRows => 0) == 0)
expect("quotient", pbwQuotient(ideal(Dx, Dy), x) == ideal(x*Dx - 1, Dx^2, Dy))
expect("quotient of a module", pbwQuotient(image matrix {{Dx, 0}, {0, x}}, x)
    == image matrix {{x*Dx - 1, Dx^2, 0}, {0, 0, 1}})
expect("relations", fails(() -> pbwQuotient(cokernel vars W, x)))
R = QQ[u, v]
for M in {image matrix {{u^2, v}, {u*v, 0}}, subquotient(matrix {{u^2*v}}, matrix {{v^3, u^4}}), R^2}
do expect(M, pbwQuotient(M, u) == M : u)

needsPackage "Dmodules"
W = QQ[x, y, Dx, Dy, WeylAlgebra => {x => Dx, y => Dy}]
I = ideal(3*x*Dx + 2*y*Dy + 6, 3*y^2*Dx + 2*x*Dy)
expect("rank", pbwHolonomicRank I == 1 and pbwHolonomicRank ideal Dx === infinity)
expect("rank of a module", pbwHolonomicRank matrix {{Dx^2, Dy, 0, 0}, {0, 0, Dx, Dy}} == 3)
C = pbwCharacteristicIdeal I
expect("characteristic", C == substitute(charIdeal I, vars ring C) and isCommutative ring C)
expect("closure", pbwWeylClosure ideal(x*Dx - 3, Dy) == ideal(x*Dx - 3, Dy, Dx^4))
expect("restriction", pbwRestriction(I, {y}) == substitute(DrestrictionIdeal(I, {0, 1}), W))
expect("integration", pbwIntegration(I, {y}) == substitute(DintegrationIdeal(I, {0, 1}), W))
expect("restriction module", entries pbwRestrictionModule(ideal(Dx, Dy^2), {y}) == {{Dx, 0}, {0, Dx}})
expect("integration module", entries pbwIntegrationModule(ideal(Dx, y^2), {y}) == {{Dx, 0}, {0, Dx}})
expect("gkz", pbwGKZ(matrix {{1, 2}}, {1/3}, W) == ideal(Dx^2 - Dy, x*Dx + 2*y*Dy - 1/3))
expect("power", pbwAnnihilator(x^2 - y^3, -1, x) == RatAnn(x, x^2 - y^3))

use W
same' = (b, c) -> listForm b == listForm c
expect("local", toString pbwBFunction((x^2 - y^3)*(y - 1), {1, 1}) == "s^2+2*s+1")
expect("ideal", toString pbwBFunction {x, y} == "s+2")
m = matrix {{x*Dx - 1, 0, Dy, 0}, {0, Dx, 0, Dy}}
expect("module", same'(pbwBFunction(m, {1, 0}, {0, 5}), bFunction(cokernel m, {1, 0}, {0, 5})))

-- A module stands for its presentation.
M = cokernel m
expect("b-function of a module", pbwBFunction(M, {1, 0}, {0, 5}) == pbwBFunction(m, {1, 0}, {0, 5}))
use W
for N in {M, W^1/I, W^2, W^0, subquotient(matrix {{Dx}}, matrix {{Dx^3, Dy}})} do (
    expect((N, "rank"), pbwHolonomicRank N === holonomicRank N);
    C := pbwCharacteristicIdeal N;
    expect((N, "characteristic"), C == if N == 0 then 1 else substitute(charIdeal N, vars ring C)))
use W
expect("restriction of a module", entries pbwRestrictionModule(W^1/ideal(Dx, Dy^2), {y}) == {{Dx, 0}, {0, Dx}})
expect("integral of a module", entries pbwIntegrationModule(W^1/ideal(Dx, y^2), {y}) == {{Dx, 0}, {0, Dx}})
expect("no rows", pbwHolonomicRank map(W^0, W^2, 0) == 0 and numRows pbwWeylClosure map(W^0, W^2, 0) == 0)

R = QQ[u, v]
expect("power in a new ring", toString pbwAnnihilator(u, 1/2) == "ideal(dv,u*du-1/2)")

E = QQ[a, b, c, d, SkewCommutative => true]
maps = pbwResolution(ideal(a*b + c*d), 3)
expect("ranks", numColumns \ maps == {1, 5, 16})
expect("exact", all(2, i -> image fresh maps#(i + 1) == image syz fresh maps#i) and all(maps, isHomogeneous))
expect("resolution of a module", numColumns \ pbwResolution(module ideal(a*b + c*d), 2) == {5, 16})
expect("zero module", numRows \ pbwResolution(ideal 1_E, 2) == {0, 0})

-- Rings over rings, against gb and syz in the same ring.

inTower = (label, R, rows) -> (
    m := matrix rows toSequence gens(R, CoefficientRing => ultimate(coefficientRing, R));
    compare(label, m);
    expect((label, "ring"), ring gens pbwGB m === R and ring pbwSyz m === R))
ofFour = (x, y, a, b) -> {{x*y + 2/3*a*b + a, a*x - b*y}}
vectorsOfFour = (x, y, a, b) -> {{x, a, 0}, {b*y, 0, y}, {0, x*b, a}}

over = (K, settings) ->
    K(monoid new Array from join({Variables => 2, VariableBaseName => vars(#K.baseRings)}, settings))
weyl = {WeylAlgebra => {0 => 1}}
skew = {SkewCommutative => true}

for K in {QQ, ZZ/101} do (
    for kinds in {({}, {}), ({}, weyl), (weyl, {}), (weyl, weyl), (skew, {}), ({}, skew)} do (
        R := over(over(K, kinds#0), kinds#1);
        inTower((K, kinds), R, (x, y, a, b) -> {{x*y + 2/3*a*b, a*x^2 + b*x}});
        inTower((K, kinds, "module"), R, (x, y, a, b) -> {{x, a}, {b*y, 0}, {0, x*b}}));
    E := over(K, skew);
    inTower((K, "exterior"), over(E, skew), ofFour);
    inTower((K, "exterior module"), over(E, skew), vectorsOfFour);
    inTower((K, "over an exterior quotient"), over(E / (E_0 * E_1), skew), vectorsOfFour);
    A := over(K, {});
    A = A / (A_0^2 - 5*A_1^3);
    inTower((K, "Weyl over a quotient"), over(A, weyl), (x, y, a, b) -> {{x*y*a + b, a*x^2}});
    R := over(A, {});
    R = R / (R_0^2 - A_0 * R_1);
    inTower((K, "two quotients"), R, ofFour);
    inTower((K, "two quotients, module"), R, vectorsOfFour))

-- Each level brings its order, but only the top one its position. Weights reach past the end of their level.
orders = {Lex, {Position => Down}, {GRevLex => {3, 1}}, {Weights => {1, 2, 3}}, {Weights => {0, 1}, Position => Down}}
for lower in orders do for upper in orders do (
    R := over(over(QQ, {MonomialOrder => lower}), {MonomialOrder => upper});
    variables := toSequence gens(R, CoefficientRing => QQ);
    agrees((lower, upper), matrix ofFour variables);
    agrees((lower, upper), matrix vectorsOfFour variables))

-- In three levels Macaulay2 may let the lowest variables commute. The basis is that for the product which it uses.
for kind in {weyl, skew} do for middle in {kind, {}} do (
    R := over(over(over(QQ, kind), middle), {});
    (x, y, p, q, a, b) := toSequence gens(R, CoefficientRing => QQ);
    agrees((kind, middle), matrix {{x*a + p, y*b}}))

-- Levels may share their names, or have no variables.
R = QQ[x, y][x]
agrees("one name twice", matrix {{R_0^2 - R_1, R_0*R_2 - 1}})
R = QQ[x, y][]
agrees("no variables on top", matrix {{R_0^2 - R_1, R_0*R_1 - 1}})
R = QQ[h][x, D, WeylAlgebra => {x => D}]
I = ideal(x*D - h, x^2)
expect("eliminate the top", pbwEliminate({x, D}, I) == ideal((h + 1)*(h + 2)*1_R))
expect("eliminate the bottom", pbwEliminate(h, ideal(x - h, h^2 - 2)) == ideal(x^2 - 2))
expect("ring", ring pbwEliminate(h, I) === R)

R = QQ[y][x]
b = pbwBFunction(x^2 + y^3)
expect("names", toString gens ring pbwAnnihilator(x^2 + y^3) == "{x, y, dx, dy, s}")
R = QQ[y, Dy, WeylAlgebra => {y => Dy}][x, Dx, WeylAlgebra => {x => Dx}]
expect("b-function", pbwBFunction(x^2 + y^3) == b and b == product({1, 5/6, 7/6}, root -> (ring b)_0 + root))
expect("weights", pbwBFunction(ideal(x*Dx - 1, y*Dy - 5), {0, 1}) == (ring b)_0 - 5)

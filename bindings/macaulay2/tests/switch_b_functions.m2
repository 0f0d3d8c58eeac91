-- Calls the routines for b-functions with the switch off and on, on random input with random options.
-- PBW_TEST_SEED and PBW_SWITCH_ROUNDS choose other and more cases.
load(testsDirectory | "both_ways.m2")
needsPackage "Dmodules"

-- Each call gets a new ring, to show what it leaves there.
weylRings = {
    () -> QQ(monoid [x, y, Dx, Dy, WeylAlgebra => {x => Dx, y => Dy}]),
    () -> QQ(monoid [x, y, Dx, Dy, WeylAlgebra => {x => Dx, y => Dy}, Weights => {0, 0, 1, 1}]),
    () -> QQ(monoid [x, y, Dy, Dx, WeylAlgebra => {y => Dy, x => Dx}]),
    () -> QQ(monoid [y, x, Dx, Dy, WeylAlgebra => {y => Dy, x => Dx}])}
anyRings = append(weylRings, () -> QQ(monoid [x, y]))

viewOf = (b, R) -> (
    S := ring b;
    {"terms" => listForm b, "ring" => (class S, coefficientRing S, toString gens S, degrees S),
        "is the user's s" => baseName S_0 === getSymbol "s",
        "pairs" => if R.?dpairInds then R.dpairInds})

strategyAmong = names -> new OptionTable from (
    if draw 12 == 0 then {Strategy => pick {misspelt, "IntRing", Schreyer}}
    else pick prepend({}, apply(names, name -> {Strategy => name})))

-- Some versions of the package return null for the last two, by mistake.
forPolynomials = {IntRing, TryGeneric, NonGeneric, GeneralBernsteinSato, ReducedB, ViaAnnFs}
if globalBFunction((anyRings#0())_0, Strategy => ReducedB) === null then forPolynomials = drop(forPolynomials, -2)

P = QQ(monoid [x, y])
W = weylRings#0()
for i to rounds 30 - 1 do (
    newRing' := pick anyRings;
    f := if draw 10 == 0 then pick {0_P, 3_P} else pick {1, -2/3} * P_0^(1 + draw 3) + smallPolynomial(P, 1, 3);
    o := strategyAmong forPolynomials;
    bothWays("globalBFunction", (i, describe newRing'(), f, o), () -> (
        R := newRing'();
        viewOf(underTest(() -> globalBFunction(substitute(f, R), o)), R)));

    newRing' = pick weylRings;
    euler := pick {1, 2} * W_0 * W_2 + pick {0, 1, 3} * W_1 * W_3 - pick {0, 1, -1/3};
    system := pick {{euler, W_2^(1 + draw 2) - W_3}, {euler, W_3^2 - W_1}, {euler, smallPolynomial(W, 2, 2)}, {euler}};
    weights := if draw 10 == 0 then pick {{0, 0}, {1}, {1/2, 1}, {2 : 1}} else {pick {1, 2, -1}, pick {0, 1, 3}};
    o = strategyAmong {IntRing, TryGeneric, NonGeneric};
    bothWays("bFunction", (i, describe newRing'(), system, weights, o), () -> (
        R := newRing'();
        viewOf(underTest(() -> bFunction(substitute(ideal system, R), weights, o)), R))))

-- Rings in which the packages refuse these calls, or which the switch leaves to them.
K = frac(QQ(monoid [a]))
unusualRings = {
    () -> QQ(monoid [x, Dx, a, WeylAlgebra => {x => Dx}]),
    () -> QQ(monoid [x, Dx, h, WeylAlgebra => {x => Dx, h}]),
    () -> (ZZ/101)(monoid [x, Dx, WeylAlgebra => {x => Dx}]),
    () -> K(monoid [x, Dx, WeylAlgebra => {x => Dx}]),
    () -> QQ(monoid [x, y, SkewCommutative => true]),
    () -> QQ(monoid [x, y])}
for newRing' in unusualRings do (
    bothWays("unusual", ("globalBFunction", describe newRing'()), () -> (
        R := newRing'();
        viewOf(underTest(() -> globalBFunction(R_0)), R)));
    bothWays("unusual", ("bFunction", describe newRing'()), () -> (
        R := newRing'();
        viewOf(underTest(() -> bFunction(ideal(R_0 * R_1 - 2), {1})), R))))

-- The b-function is 1 where the initial ideal is the whole ring.
for strategy in {IntRing, TryGeneric, NonGeneric} do bothWays("bFunction", ("unit", strategy), () -> (
    R := weylRings#0();
    viewOf(underTest(() -> bFunction(ideal(R_0 - 1, R_3), {1, 0}, Strategy => strategy)), R)))
expectMostServed {"globalBFunction", "bFunction"}

-- The connection matrices of a Weyl ideal, over the rational functions of its coordinates.

-- For a Weyl algebra W over polynomial rings, such as QQ[k][x, Dx], the map into frac(QQ[k])[x, Dx]. Else null.
-- The constants are the variables of all levels below the lowest that has a Weyl pair.
constantsIntoField := oncePerRing(W -> (
    checkRing W;
    if weylPairs W == {} or any(levels W, L -> instance(L, QuotientRing)) then return null;
    lastPaired := max flatten weylPairs W;
    constantLevels := select(levels W, L -> firstPlace(W, L) > lastPaired);
    count := if #constantLevels == 0 then flatCount W else firstPlace(W, first constantLevels);
    if count == flatCount W then return null;
    if modulusOf groundField W =!= null
    then error "PBW: constants beside a number field are not supported";
    K := frac((primeField groundField W)(monoid [join(drop(flatSymbols W, count), parameterSymbols W)]));
    V := K(monoid [take(flatSymbols W, count),
        WeylAlgebra => apply(weylPairs W, pair -> pair#0 => pair#1),
        MonomialOrder => apply(orderRows flatMonoid W, row -> Weights => take(row, count))]);
    map(V, W, join(gens V, apply(gens K, c -> promote(c, V))), DegreeMap => d -> {0})))

-- The matrix m over its own ring, or over that with the constants in the field.
withConstantsInField = m -> (
    inclusion := constantsIntoField ring m;
    if inclusion === null then m else inclusion m)

-- The field of the parameters and then the coordinates of the Weyl algebra W.
functionField := oncePerRing(W -> frac((primeField groundField W)(monoid [
    join(parameterSymbols W, (flatSymbols W)_(first \ weylPairs W))])))

derivationPlaces := W -> sort(last \ weylPairs W)

derivationRing := oncePerRing(W -> (functionField W)(monoid [(flatSymbols W)_(derivationPlaces W)]))

-- The package ConnectionMatrices has a field of its own for W, and takes matrices over no other. Null without it.
fieldOfHost := W -> (
    fieldFor := exportedBy({"ConnectionMatrices"}, "baseFractionField");
    if fieldFor =!= null and all(drop(levels W, 1), isCommutative) then fieldFor W)

pbwConnection = method(TypicalValue => Sequence, Options => jobOptions)
pbwConnection Ideal := o -> I -> (
    W := ring I;
    m := withConstantsInField generators I;
    (monomials, rows) := withIdeal(m, o, (J, settings) -> (
        rational := call("pbw_ideal_over_fractions", J, settings);
        (standard, coordinates, guarantee) := call("pbw_ideal_connection", rational, noHandle, settings);
        noteGuarantee guarantee;
        apply((standard, coordinates), elements -> contentsOfList(elements, true, settings))));
    K := functionField ring m;
    D := derivationRing ring m;
    derivations := (gens(W, CoefficientRing => groundField W))_(derivationPlaces W);
    standard := apply(flatten entries matrixFromContents(D^1, allPlaces D, monomials),
        monomial -> product(derivations, first exponents monomial, (d, e) -> d^e));
    r := #standard;
    F := fieldOfHost W;
    if F === null then F = K;
    if r == 0 then return (standard, apply(derivations, d -> map(F^0, F^0, 0)));
    intoF := if F === K then identity else map(F, K);
    allRows := applyTable(transpose entries matrixFromContents(D^r, allPlaces D, rows), c -> intoF coefficient(1_D, c));
    (standard, apply(pack(r, allRows), few -> map(F^r, F^r, few))))

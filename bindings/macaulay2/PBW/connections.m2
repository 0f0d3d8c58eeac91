-- The connection matrices of a Weyl ideal, over the rational functions of its coordinates.

-- The field of the parameters and then the coordinates of the Weyl algebra W.
functionField := oncePerRing(W -> frac((primeField groundField W)(monoid [
    join(parameterSymbols W, (flatSymbols W)_(first \ weylPairs W))])))

derivationPlaces := W -> sort(last \ weylPairs W)

derivationRing := oncePerRing(W -> (functionField W)(monoid [(flatSymbols W)_(derivationPlaces W)]))

-- Gives body(J, settings), for the handle of the ideal that I spans in the rational Weyl algebra.
withRationalIdeal := (I, o, body) -> withIdeal(generators I, o, (J, settings) ->
    body(call("pbw_ideal_over_fractions", J, settings), settings))

pbwConnection = method(TypicalValue => Sequence, Options => jobOptions)
pbwConnection Ideal := o -> I -> (
    W := ring I;
    (monomials, rows) := withRationalIdeal(I, o, (J, settings) -> (
        (standard, coordinates, guarantee) := call("pbw_ideal_connection", J, noHandle, settings);
        noteGuarantee guarantee;
        apply((standard, coordinates), elements -> contentsOfList(elements, true, settings))));
    (K, D) := (functionField W, derivationRing W);
    derivations := (gens(W, CoefficientRing => groundField W))_(derivationPlaces W);
    standard := apply(flatten entries matrixFromContents(D^1, allPlaces D, monomials),
        m -> product(derivations, first exponents m, (d, e) -> d^e));
    r := #standard;
    if r == 0 then return (standard, apply(derivations, d -> map(K^0, K^0, 0)));
    allRows := applyTable(transpose entries matrixFromContents(D^r, allPlaces D, rows), c -> coefficient(1_D, c));
    (standard, apply(pack(r, allRows), few -> matrix(K, few))))

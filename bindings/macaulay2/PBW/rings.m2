-- Reading a ring of Macaulay2 as an algebra of the library, or refusing it.

polynomialRingAbove = R -> if instance(R, QuotientRing) then polynomialRingAbove ambient R else R

skewIndices := P -> if P.?SkewCommutative then P.SkewCommutative else {}

isPrimeField := K -> K === QQ or isFinitePrimeField K or instance(K, GaloisField) and K.order == char K

-- Fails, naming the cause, unless P is a polynomial ring with a field and an order that the library has.
checkPolynomialRing = P -> (
    if not instance(P, PolynomialRing) or (options P).Constants
    then error("PBW: expected a polynomial ring or a quotient of one, but got ", toString P,
        " of type ", toString class P);
    K := coefficientRing P;
    if instance(K, FractionField) or instance(polynomialRingAbove K, PolynomialRing) and not isField K
    then error("PBW: parameters are not supported: the coefficient ring is ", toString K, ", not QQ or ZZ/p");
    if not isPrimeField K then error("PBW: the coefficient ring ", toString K, " is not supported; use QQ or ZZ/p");
    if numgens P == 0 then error "PBW: the ring has no variables";
    if (options P).Inverses then error "PBW: inverses of variables are not supported";
    -- Macaulay2 makes such a ring, but then finds a*b*b to be other than zero.
    if skewIndices P != sort skewIndices P
    then error "PBW: SkewCommutative must list its variables in the sequence of the ring";
    for x in gens P do if leadMonomial(x + 1) != x
    then error("PBW: local orders are not supported: ", toString x, " is below 1"))

block := (name, numbers) -> concatenate(name, "(", between(",", toString \ numbers), ")")

orderText := P -> (
    items := toList (options P).MonomialOrder;
    -- If there are several positions, Macaulay2 obeys the last.
    lastPosition := position(items, item -> item#0 === Position, Reverse => true);
    remaining := numgens P;
    demark(",", for i to #items - 1 list (
        (kind, data) := toSequence items#i;
        if kind === Weights then data = take(data, remaining);
        if kind === MonomialSize or data === 0 or data === {} or kind === Position and i != lastPosition then continue;
        if kind === GRevLex then remaining = remaining - #data;
        if kind === Lex or kind === RevLex then remaining = remaining - data;
        if kind === Position then (if data === Up then "C" else "c")
        else if kind === Weights then block("a", data)
        else if kind === GRevLex then (if all(data, w -> w == 1) then block("dp", {#data}) else block("wp", data))
        else if kind === Lex then block("lp", {data})
        else if kind === RevLex then block("M", flatten entries(-id_(ZZ^data)))
        else error("PBW: the monomial order ", toString kind, " is not supported"))))

-- The indices {x, Dx} of the Weyl pairs, by rising x.
weylPairs = P -> sort for pair in (options P).WeylAlgebra list (
    if instance(pair, List) then apply(pair, v -> index P_v) else continue)

productText := places -> demark("*", libraryName \ places)

relationTexts := P -> (
    homogenizer := select((options P).WeylAlgebra, entry -> not instance(entry, List));
    commutator := if #homogenizer == 0 then "1" else libraryName index P_(first homogenizer) | "^2";
    join(
        apply(weylPairs P, pair -> productText reverse pair | " = " | productText pair | " + " | commutator),
        apply(subsets(skewIndices P, 2), pair -> productText reverse pair | " = -" | productText pair)))

-- Term lists for the generators of the two-sided ideal that R factors out of a G-algebra.
quotientText := R -> (
    P := polynomialRingAbove R;
    given := if R === P then {} else first entries presentation R;
    -- Macaulay2 divides by any left ideal, but only a two-sided one leaves a ring.
    if not isCommutative P then for f in given do for x in gens P do if promote(f * x, R) != 0
    then error("PBW: the ring is a quotient by an ideal that is not two-sided: it lacks (",
        toString f, ")*", toString x);
    -- The squares are zero in P, so no polynomial of P stands for them.
    squares := apply(skewIndices P, i -> {(apply(numgens P, j -> if i == j then 2 else 0), 1)});
    toString join(squares, listForm \ given))

-- A function that makes the library's algebra for R, given the handle of the options.
algebraMaker = R -> (
    P := polynomialRingAbove R;
    checkPolynomialRing P;
    names := apply(numgens P, libraryName);
    (ordering, rules, factoredOut) := (orderText P, relationTexts P, quotientText R);
    settings -> (
        A := algebraNew(char P, stringArray names, #names, ordering, stringArray rules, #rules, settings);
        if factoredOut == "{}" then A else algebraQuotient(A, listFromTermLists(A, 0, factoredOut, settings))))

-- Polynomials to and from the library's terms, such as "({2,0},1),({0,1},-3/4)".
-- One string crosses each way, since a foreign array costs more per entry than a term costs as text.
-- The polynomials here are those of the engine, whose *powers* are pairs (index of a variable, exponent).

importFrom_Core {"rawFromNumber", "rawMakeMonomial", "rawPairs", "rawPromote", "rawTerm"}

-- The parser of Macaulay2 recurses along a list, and the collector slows with every live object.
termsAtOnce := 200

-- The function from a coefficient and its powers to the text of that term of R.
termPrinter = oncePerRing(R -> (
    K := groundField R;
    coefficientText := if instance(K, GaloisField) then c -> toString promote(c, K) else toString;
    zeros := demark(",", flatCount R : "0");
    (c, powers) -> (
        -- The exponents are written over those of 1, so the variables that do not occur take no steps.
        done := 0;
        written := apply(powers, (i, e) -> (
            skipped := substring(done, 2 * i - done, zeros);
            done = 2 * i + 1;
            (skipped, toString e)));
        concatenate("({", written, substring(done, zeros), "},", coefficientText c, ")"))))

polynomialText = (R, f) -> (
    termText := termPrinter R;
    (scalars, monomials) := rawPairs(raw groundField R, f);
    demark(",", apply(scalars, monomials, (c, m) -> termText(c, rawSparseListFormMonomial m))))

-- Adding from left to right would copy the growing sum for each term.
balancedSum := summands -> (
    while #summands > 8 do summands = apply(pack(8, summands), few -> plus toSequence few);
    plus toSequence summands)

-- The sum of any number of elements of the engine's ring P.
sumIn = (P, summands) -> if #summands == 0 then rawFromNumber(P, 0) else balancedSum toList summands

-- The element f of a level of R, in the flat ring of R and not reduced.
flatPolynomial = (R, f) -> (
    P := engineRing R;
    shift := firstPlace(R, ring f);
    (scalars, monomials) := rawPairs(raw groundField R, raw f);
    shifted := m -> rawMakeMonomial apply(toList rawSparseListFormMonomial m, (i, e) -> (i + shift, e));
    sumIn(P, apply(scalars, monomials, (c, m) -> rawTerm(P, c, shifted m))))

-- The function from a list of terms (exponents, coefficient) to their sum in R. Exponent i is for variable places#i.
termAdder = (R, places) -> (
    K := raw groundField R;
    P := engineRing R;
    whole := raw R;
    top := #places - 1;
    term := (exponents, c) -> rawTerm(P, rawFromNumber(K, c),
        rawMakeMonomial for i to top list if exponents#i === 0 then continue else (places#i, exponents#i));
    summands -> (
        f := sumIn(P, apply(summands, term));
        if P === whole then f else rawPromote(whole, f)))

-- Whether `value` may read the text in one piece.
isShort = text -> #text < 10 * termsAtOnce

-- The pattern for as many terms as `value` may read at once.
runOfTerms := concatenate("\\([^)]*+\\)(?:,\\([^)]*+\\)){0,", toString(termsAtOnce - 1), "}")

-- The sum of the terms in `text`, by a function of termAdder.
sumOfText = (addUp, text) -> (
    sumOf := written -> addUp value concatenate("{", written, "}");
    if isShort text then sumOf text
    else balancedSum apply(select(runOfTerms, text), sumOf))

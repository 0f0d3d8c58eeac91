-- Polynomials to and from the library's term lists, such as "{{({2,0},1),({0,1},-3/4)},{}}".
-- One string crosses each way, since a foreign array costs more per entry than a term costs as text.

-- The parser of Macaulay2 recurses along a list, and the collector slows with every live object.
termsAtOnce := 200

braced := texts -> concatenate("{", between(",", texts), "}")

polynomialsToText = polynomials -> braced apply(polynomials, f -> braced apply(listForm f, toString))

-- The library's rank for the columns of m. A matrix of one row is an ideal.
libraryRank = m -> if numRows m == 1 then 0 else numRows m

columnsToText = m -> (
    if numRows m == 1 then polynomialsToText first entries m
    else braced apply(transpose entries m, polynomialsToText))

-- Adding from left to right would copy the growing sum for each term.
balancedSum := summands -> (
    while #summands > 1 do summands = apply(pack(2, summands), pair -> if #pair == 2 then pair#0 + pair#1 else pair#0);
    first summands)

-- The polynomial of P whose terms occur in `text`. Exponent i belongs to the variable of P with index places#i.
polynomialFromText := (P, places, text) -> (
    (K, engineRing) := (coefficientRing P, raw P);
    term := (powers, c) -> rawTerm(engineRing, raw promote(c, K),
        rawMakeMonomial for i to #powers - 1 list if powers#i == 0 then continue else (places#i, powers#i));
    chunks := pack(termsAtOnce, select("\\([^)]*\\)", text));
    if #chunks == 0 then 0_P
    else new P from balancedSum apply(chunks, chunk -> balancedSum apply(value braced chunk, term)))

-- The matrix into the free module F, of positive rank, whose columns `text` lists. `places` is as above.
matrixFromText = (F, places, text) -> (
    R := ring F;
    if text == "{}" then return map(F, R^0, 0);
    -- A polynomial ends after its last term, or is an empty list other than that of a term's exponents.
    pieces := drop(separate("(?<=\\))\\}|(?<!\\()\\{\\}", text), -1);
    P := polynomialRingAbove R;
    polynomials := apply(pieces, piece -> promote(polynomialFromText(P, places, piece), R));
    map(F, , transpose pack(numgens F, polynomials)))

allPlaces = R -> toList(0 ..< numgens R)

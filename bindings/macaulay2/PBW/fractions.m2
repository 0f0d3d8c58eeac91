-- Columns whose coefficients may have parameters.
--
-- The library takes and gives such an element as two polynomials in the variables and the parameters together. For the
-- terms n/d * m, one is the sum of the n*m, and the other that of the d*m.

parameterSymbols = R -> if hasParameters R then (parameterRing groundField R).generatorSymbols else {}

primeField = K -> if char K == 0 then QQ else ZZ/(char K)

jointRing := memoize((k, count) -> k(monoid [Variables => count]))

-- The numerator and the denominator of c, in the polynomial ring on the parameters.
halves := c -> (
    P := parameterRing ring c;
    if instance(ring c, FractionField) then (numerator c, denominator c) else (lift(c, P), 1_P))

-- One of the two polynomials in T for the engine's polynomial f of R: `half` is 0 for the numerators, or 1.
joined := (R, T, f, half) -> (
    (K, count) := (groundField R, flatCount R);
    (scalars, monomials) := rawPairs(raw K, f);
    0_T + sum flatten toList apply(scalars, monomials, (c, m) -> (
        monomial := product(toList rawSparseListFormMonomial m, (i, e) -> T_i^e);
        apply(listForm (halves promote(c, K))#half, (exponents, k) ->
            k * T_(toList(count : 0) | exponents) * monomial))))

-- The handle of a list of A. Each of `columns` lists the engine's polynomials for one of its elements.
listOfColumns = (R, A, columns, settings) -> (
    T := jointRing(primeField groundField R, flatCount R + #parameterSymbols R);
    flat := call("pbw_algebra_flattened", A);
    (numerators, denominators) := apply((0, 1), half -> (
        m := transpose matrix(T, applyTable(columns, f -> joined(R, T, f, half)));
        call("pbw_list_from_term_lists", flat, libraryRank m, columnsToText m, settings)));
    call("pbw_list_from_fractions", A, numerators, denominators, settings))

-- The handle of the list of the columns of m, in the algebra A of its ring.
listOfMatrix = (A, m, settings) -> (
    if hasParameters ring m and numColumns m > 0
    then listOfColumns(ring m, A, applyTable(transpose entries m, raw), settings)
    else call("pbw_list_from_term_lists", A, libraryRank m, columnsToText m, settings))

-- The *contents* of a list: its term lists, or with parameters the pair of those of its two halves.
contentsOfList = (elements, withParameters, settings) -> (
    if withParameters
    then apply(call("pbw_list_to_fractions", elements, settings), half -> call("pbw_list_to_term_lists", half, settings))
    else call("pbw_list_to_term_lists", elements, settings))

-- The table from the exponents of the first `count` variables of f to the element of K that goes with them.
coefficientTable := (K, count, f) -> (
    P := parameterRing K;
    grouped := partition(term -> take(term#0, count), listForm f);
    applyValues(grouped, few -> promote(sum(few, (exponents, k) ->
        substitute(k, coefficientRing P) * P_(drop(exponents, count))), K)))

-- As matrixFromText, for any contents.
matrixFromContents = (F, places, contents) -> (
    if instance(contents, String) then return matrixFromText(F, places, contents);
    if contents#0 == "{}" then return map(F, (ring F)^0, 0);
    (R, count) := (ring F, #places);
    K := groundField R;
    T := jointRing(primeField K, count + #parameterSymbols R);
    (numerators, denominators) := apply(contents, text -> entries matrixFromText(T^(numgens F), allPlaces T, text));
    variables := (gens(R, CoefficientRing => K))_places;
    entry := (numerator, denominator) -> (
        below := coefficientTable(K, count, denominator);
        0_R + sum(pairs coefficientTable(K, count, numerator), (exponents, above) ->
            promote(above * (below#exponents)^-1, R) * product(variables, exponents, (x, e) -> x^e)));
    map(F, , apply(numerators, denominators, (upper, lower) -> apply(upper, lower, entry))))

-- The handle of the field of R.
fieldOf = (R, settings) -> (
    names := apply(#parameterSymbols R, i -> libraryName(flatCount R + i));
    f := modulusOf groundField R;
    modulus := if f === null then ""
        else demark(" + ", apply(listForm f, (e, k) -> concatenate("(", toString k, ")*", names#0, "^", toString e#0)));
    call("pbw_field_new", char groundField R, stringArray names, #names, modulus, settings))

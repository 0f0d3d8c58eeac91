-- Matrices to and from the library's term lists, such as "{{({2,0},1),({0,1},-3/4)},{}}" for a matrix of one row.
--
-- The *skeleton* is the text of the zero matrix of the same shape: "{{},{}}" here, and "{{{},{}},{{},{}}}" for two
-- rows. The terms of an entry stand at a known offset in it. So the zeros of a large matrix are copied in bulk, and the
-- steps of the interpreter follow the terms.

importFrom_Core {"rawFreeModule", "rawMatrix1", "rawMatrixEntry", "rawRingMapEval", "rawSparseMatrix1"}

-- The library's rank for the columns of m. A matrix of one row is an ideal.
libraryRank = m -> if numRows m == 1 then 0 else numRows m

-- For the library's rank: the offset in the skeleton of the terms of entry (0, 0), and the steps to the next row and
-- to the next column.
layout := rank -> if rank == 0 then (2, 3, 3) else (3, 3, 3 * rank + 2)

skeleton := (rows, columns) -> (
    column := concatenate("{", demark(",", rows : "{}"), "}");
    concatenate("{", demark(",", columns : column), "}"))

-- Macaulay2 cannot list the entries that are not zero. But it can multiply by (1, t, t^2, ..) for a new variable t,
-- which turns each column into one polynomial whose terms tell their rows. The variable t comes last, and weighs most.
markedRing := memoize((K, count) ->
    K(monoid [Variables => count + 1, MonomialOrder => {Weights => append(toList(count : 0), 1), Lex => count + 1}]))

intoMarkedRing := oncePerRing(R -> (
    S := markedRing(groundField R, flatCount R);
    map(S, R, drop(gens S, -1), DegreeMap => d -> {0})))

markedColumns := m -> (
    inclusion := intoMarkedRing ring m;
    S := raw target inclusion;
    rows := numRows m;
    t := raw last gens target inclusion;
    marks := rawSparseMatrix1(rawFreeModule(S, 1), rows, rows : 0, 0 ..< rows, apply(0 ..< rows, i -> t^i), 0);
    marks * rawRingMapEval(raw inclusion, rawFreeModule(S, rows), raw m))

-- The pair (row, text) for each term of a marked column, by rising row. Commas stand between the terms of one row.
termsOfColumn := (R, column) -> (
    termText := termPrinter R;
    mark := flatCount R;
    (scalars, monomials) := rawPairs(raw groundField R, column);
    previous := null;
    reverse apply(scalars, monomials, (c, m) -> (
        powers := rawSparseListFormMonomial m;
        row := if #powers > 0 and powers#-1#0 == mark then powers#-1#1 else 0;
        text := (termText(c, if row == 0 then powers else drop(powers, -1)), if row === previous then ",");
        previous = row;
        (row, text))))

columnsToText = m -> (
    R := ring m;
    rows := numRows m;
    columns := numColumns m;
    if rows == 1 then return concatenate("{",
        between(",", apply(columns, j -> ("{", polynomialText(R, rawMatrixEntry(raw m, 0, j)), "}"))), "}");
    marked := markedColumns m;
    emptyText := skeleton(rows, columns);
    (origin, down, across) := layout rows;
    done := 0;
    written := apply(columns, j -> apply(termsOfColumn(R, rawMatrixEntry(marked, 0, j)), (i, text) -> (
        offset := origin + i * down + j * across;
        stretch := substring(done, offset - done, emptyText);
        done = offset;
        (stretch, text))));
    concatenate(written, substring(done, emptyText)))

-- The engine's matrix into F for a short text, zeros and all.
denseMatrix := (F, rank, addUp, text) -> (
    columns := value text;
    byRows := if rank == 0 then columns else flatten transpose columns;
    rawMatrix1(raw F, #columns, apply(toSequence byRows, addUp), 0))

sparseMatrix := (F, rank, addUp, text) -> (
    (origin, down, across) := layout rank;
    -- Each piece but the last is a stretch of the skeleton, and then the terms of an entry without their last bracket.
    pieces := separate("\\)(?=\\})", text);
    filled := toSequence drop(pieces, -1);
    starts := apply(filled, piece -> (regex("\\(", piece))#0#0);
    offset := -origin;
    offsets := toSequence for start in starts list (
        offset = offset + start;
        offset);
    rawSparseMatrix1(raw F, (origin + offset + #last pieces) // across,
        apply(offsets, k -> k % across // down),
        apply(offsets, k -> k // across),
        apply(filled, starts, (piece, start) -> sumOfText(addUp, substring(start, piece) | ")")), 0))

-- The matrix into the free module F, of positive rank, whose columns `text` lists. Exponent i of a term is that of the
-- variable places#i.
matrixFromText = (F, places, text) -> (
    if text == "{}" then return map(F, (ring F)^0, 0);
    -- One row may come as polynomials, or as vectors of length 1.
    rank := if substring(0, 3, text) == "{{{" then numgens F else 0;
    map(F, , (if isShort text then denseMatrix else sparseMatrix)(F, rank, termAdder(ring F, places), text)))

-- Calls gb, and what rests on it, with the switch off and on, on random input with random options.
-- PBW_TEST_SEED and PBW_SWITCH_ROUNDS choose other and more cases.
load(testsDirectory | "both_ways.m2")

weyl = (K, order) -> K(monoid [x, y, Dx, Dy, WeylAlgebra => {x => Dx, y => Dy}, MonomialOrder => order])
exterior = K -> K(monoid [a, b, c, d, SkewCommutative => true])
quotientOf = E -> E / (E_0 * E_1 - E_2 * E_3)
rings = {
    weyl(QQ, GRevLex), weyl(QQ, {Weights => {0, 0, 1, 1}, Position => Down}), weyl(ZZ/101, {Position => Up, GRevLex}),
    QQ(monoid [x, Dx, WeylAlgebra => {x => Dx}, MonomialOrder => Lex]),
    QQ(monoid [x, Dx, WeylAlgebra => {x => Dx}, Degrees => {1, -1}]),
    QQ(monoid [x, Dx, h, WeylAlgebra => {x => Dx, h}]),
    (QQ(monoid [e]))(monoid [x, Dx, WeylAlgebra => {x => Dx}]),
    (frac(QQ(monoid [p])))(monoid [x, Dx, WeylAlgebra => {x => Dx}]),
    exterior QQ, exterior(ZZ/3), quotientOf exterior QQ, exterior toField(QQ[w]/(w^2 - 5)),
    QQ(monoid [a, b, u, SkewCommutative => {0, 1}, Degrees => {{1, 0}, {1, 1}, {0, 1}}])}

randomMatrix = R -> (
    rows := pick {1, 1, 2};
    columns := rows + 1 + draw 2;
    sparse := matrix(R, table(rows, columns, (i, j) -> if draw 4 == 0 then 0 else smallPolynomial(R, 3 - rows, 2)));
    F := R^(apply(rows, i -> apply(degreeLength R, k -> draw 2)));
    if draw 5 == 0 and #R.baseRings == 2 and not isSkewCommutative R
    then F = source schreyerOrder matrix {apply(rows, i -> pick gens R)};
    pick {map(F, , entries sparse), map(F, R^columns, entries sparse), map(F, , entries leadTerm sparse)})

-- Each option is left out half of the time, or more often if it keeps a call from the library.
randomOptions = (m, isForSyz) -> (
    usual := {
        SyzygyRows => pick {0, 1, 2, numColumns m, 9, infinity},
        Strategy => pick {LongPolynomial, Sort, {LongPolynomial, UseSyzygies}},
        MaxReductionCount => pick {1, 100}};
    rare := {Strategy => misspelt, SyzygyRows => "all", MaxReductionCount => 1/2, Algorithm => misspelt, PairLimit => 2,
        BasisElementLimit => 2, SyzygyLimit => 1, StopBeforeComputation => true};
    -- Macaulay2 can abort if it gets both GBDegrees and Hilbert.
    if isForSyz then rare = append(rare, GBDegrees => toList(numgens ring m : 2)) else (
        if isHomogeneous m and isSkewCommutative ring m and degreeLength ring m == 1
        then usual = append(usual, Hilbert => poincare cokernel fresh m);
        usual = join(usual, {Syzygies => true, ChangeMatrix => true});
        rare = join(rare,
            {Hilbert => 1_(ring m), ChangeMatrix => 1, Syzygies => 1, StopWithMinimalGenerators => true}));
    new OptionTable from join(select(usual, option -> draw 2 == 0), select(rare, option -> draw 60 == 0)))

shape = m -> (class m, source m, target m, degree m, isHomogeneous m)
reducedBasis = m -> entries gens gb(fresh m, hostOnly)

-- Syzygies and quotients are not unique. These tell what is: the module, and that an equation holds.
moduleOf = K -> (class K, target K, reducedBasis K)
quotientOn = (m, f, q) -> (
    known := toList(0 ..< numRows q);
    difference := map(target m, , entries f) - map(target m, , entries(m_known * map(source m_known, , q)));
    (class q, target q, numColumns q, difference % gb(fresh submatrix'(m, known), hostOnly) == 0))

-- The engine scales a basis together with its change matrix, which is not unique.
upToScale = (G, B) -> if numRows getChangeMatrix G == 0 then B else (shape B, apply(numColumns B, j -> monic B_{j}))
monic = column -> (
    scalar := sum flatten entries leadTerm column;
    while not isField ring scalar do scalar = leadCoefficient scalar;
    entries(scalar^-1 * column))

-- All that a caller can ask of the basis. G was computed for m, and f is any matrix with that target.
viewOfBasis = (G, m, f) -> (
    B := gens G;
    inside := f - f % G;
    {"class" => class G, "ring" => ring G, "target" => target G, "matrix" => unbag G.matrix === m,
        "options" => (G#"stopping options", G#"computation options"),
        "keys" => set select(keys G, key -> not match("^PBW ", toString key)),
        "status" => first separate(";", status G),
        "basis" => upToScale(G, B), "leading terms" => upToScale(G, leadTerm G), "remainder" => f % G,
        "comparison" => if GroebnerBasis#?(symbol ==, GroebnerBasis, GroebnerBasis) then G == gb(fresh m, hostOnly),
        -- Of syzygies that were not asked for, the engine gives those that it came across.
        "syzygies" => if G#"computation options".Syzygies then moduleOf syz G else target syz G,
        "minimal generators" => (moduleOf mingens G, if isHomogeneous m then shape mingens G),
        "change matrix" => quotientOn(m, B, getChangeMatrix G),
        "quotient" => quotientOn(m, inside, inside // G),
        "division" => quotientOn(m, inside, first quotientRemainder(inside, G)),
        "basis is as before" => gens G === B})

stored = m -> set select(keys m.cache, key -> instance(key, GroebnerBasisOptions))

servedRings = set {}
for i to rounds 156 - 1 do (
    R := rings#(i % #rings);
    given := randomMatrix R;
    f := map(target given, , table(numRows given, 2, (i, j) -> smallPolynomial(R, 2, 3)));
    label := (i, describe R, given);
    o := randomOptions(given, false);
    bothWays("gb", (label, o), () -> (
        m := fresh given;
        G := underTest(() -> gb(m, o));
        join(viewOfBasis(G, m, f), {"stored" => stored m, "same again" => gb(m, o) === G,
            "later plain call" => (gens gb m, shape getChangeMatrix gb m)})));
    if isServed then servedRings = servedRings + set {R};
    o = randomOptions(given, true);
    routine := pick {"syz", "modulo", "//", "gb of a module"};
    bothWays(routine, (label, o), () -> (
        m := fresh given;
        if routine == "syz" then (
            K := underTest(() -> syz(m, o));
            {"module" => moduleOf K, "stored" => stored m, "shape" => if isHomogeneous m then shape K})
        else if routine == "modulo" then {"module" => moduleOf underTest(() -> modulo(m_{0}, submatrix'(m, {0})))}
        else if routine == "//" then (
            inside := f - f % m;
            {"quotient" => quotientOn(m, inside, underTest(() -> inside // m)), "stored" => stored m})
        else (
            M := subquotient(m_{0}, submatrix'(m, {0}));
            G := underTest(() -> gb(M, ChangeMatrix => true));
            {"basis" => upToScale(G, gens G), "change matrix" => quotientOn(m, gens G, getChangeMatrix G),
                "cache" => set keys M.cache}))))
expect("each ring was served", servedRings === set rings)
expectMostServed {"gb", "syz", "modulo", "//", "gb of a module"}

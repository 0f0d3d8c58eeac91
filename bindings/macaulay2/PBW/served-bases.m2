-- The switch's method for gb Matrix.
--
-- Macaulay2's own method checks the options and sets up the GroebnerBasis, so its errors and attributes are the usual
-- ones. Unless the engine finishes in a short trial, the library's result then takes the place of its computation.

importFrom_Core {"RawComputation"}

-- Options of gb that are hints, or that the replacement obeys. Any other asks for a partial or special computation.
harmless := set {ChangeMatrix, Hilbert, MaxReductionCount, Strategy, Syzygies, SyzygyRows}
plainOptions := select(pairs options gb, pair -> not member(first pair, harmless))

isPlainCall := (m, o) -> (
    all(plainOptions, (name, default) -> o#name === default)
    and instance(o.ChangeMatrix, Boolean)
    and (o.SyzygyRows === infinity or instance(o.SyzygyRows, ZZ) and o.SyzygyRows >= 0)
    and isFreeModule source m and isFreeModule target m and ring source m === ring m
    and numRows m > 0 and numColumns m > 0)

hasSupportedTarget := m -> (
    isSupportedRing ring m and (not hasSchreyerOrder target m or hasPlainSchreyerOrder target m))

-- The GroebnerBasis that `original`, Macaulay2's method, makes for this call, before any work and not yet stored.
setUp := (original, m, o) -> (
    G := (original(o ++ {StopBeforeComputation => true})) m;
    -- Even after an interrupt, no later call may find an unfinished trial and resume it.
    remove(m.cache, cacheKey o);
    G#"stopping options" = G#"stopping options" ++ {StopBeforeComputation => false};
    G)

-- Asked for syzygies or for the change matrix, the engine finds both. To the library the other one can cost far more,
-- and it is seldom read. So under these keys a basis holds a function that gives, on first use, a *twin* which has it.
-- The basis itself must stay as it is, since the engine scales each element together with its change matrix.
changeTwin := "PBW twin with the change matrix"
syzygyTwin := "PBW twin with the syzygies"

twinOrSelf := (G, key) -> if G#?key then G#key() else G

-- The function for a twin. If the library refuses it, Macaulay2 computes the call gb(m, o) itself, with syzygies and
-- the change matrix. It gets a copy of m, which has no stored basis.
lazyTwin := (original, m, o, byLibrary) -> memoize(() -> (
    twin := unlessRefused byLibrary;
    if twin =!= null then twin else (original o) map(target m, source m, raw m)))

-- Puts the library's result for the call gb(m, o) into G, and gives G.
fillIn := (original, G, m, o, ours) -> (
    rows := toList(0 ..< min(numColumns m, (cacheKey o).SyzygyRows));
    F := source m_rows;
    declare := (B, change, withSyzygies) -> forceGB(B,
        ChangeMatrix => if change === null then map(F, source B, 0) else map(F, , change^rows),
        SyzygyMatrix => if withSyzygies then pbwKernel(m, ours, SyzygyRows => #rows) else map(F, (ring m)^0, 0));
    (B, change) := basisAndChange(m, #rows > 0 and o.ChangeMatrix, ours);
    G.RawComputation = raw declare(B, change, #rows > 0 and o.Syzygies);
    G#givenMatrix = raw m;
    if #rows > 0 and not o.ChangeMatrix
    then G#changeTwin = lazyTwin(original, m, o, () -> declare append(basisAndChange(m, true, ours), false));
    if #rows > 0 and not o.Syzygies
    then G#syzygyTwin = lazyTwin(original, m, o, () -> declare(B, null, true));
    G)

replaceGB := () -> (
    original := lookup(gb, Matrix);
    gb Matrix := GroebnerBasis => o -> m -> (
        ours := switchState#"options";
        if ours === null or isCommutative ring m or m.cache#?(cacheKey o) then return (original o) m;
        if isPlainCall(m, o) then (
            G := setUp(original, m, o);
            if finishesInTrial(G, m, o, switchState#"pairs") then (
                countCall "Macaulay2";
                return m.cache#(cacheKey o) = G);
            if hasSupportedTarget m and unlessRefused(() -> fillIn(original, G, m, o, ours)) =!= null then (
                countCall "libpbw";
                return m.cache#(cacheKey o) = G));
        countCall "Macaulay2";
        (original o) m))

-- These are all the methods that read what a twin may have to give.
replaceReaders := () -> (
    originalSyz := lookup(syz, GroebnerBasis);
    originalChange := lookup(getChangeMatrix, GroebnerBasis);
    originalQuotient := lookup(quotient, Matrix, GroebnerBasis);
    originalDivision := lookup(quotientRemainder, Matrix, GroebnerBasis);
    syz GroebnerBasis := o -> G -> (originalSyz o) twinOrSelf(G, syzygyTwin);
    getChangeMatrix GroebnerBasis := G -> if G#?changeTwin then generators G // G else originalChange G;
    quotient(Matrix, GroebnerBasis) := o -> (f, G) -> (originalQuotient o)(f, twinOrSelf(G, changeTwin));
    quotientRemainder(Matrix, GroebnerBasis) := (f, G) -> originalDivision(f, twinOrSelf(G, changeTwin)))

serveBases = memoize(() -> (
    replaceGB();
    replaceReaders()))

-- The switch that sends Macaulay2's own noncommutative work to the library.
--
-- It replaces the method gb Matrix, on which syz, modulo, resolutions and the packages for D-modules rest, and those
-- packages' methods for b-functions. Each replacement calls the original unless the switch is on and the call suits us.
-- A call of gb that Macaulay2 finishes in a short trial stays there.

switch := new MutableHashTable from {"options" => null, "pairs" => 0, "libpbw" => 0, "Macaulay2" => 0}

count := side -> switch#side = switch#side + 1

isSupported := oncePerRing(R -> null =!= unlessRefused(() -> withIdeal(matrix {{0_R}}, jobOptions, (I, settings) -> 1)))

-- Options of gb that are hints, or that the replacement obeys. Any other asks for a partial or special computation.
harmless := set {Algorithm, ChangeMatrix, Hilbert, MaxReductionCount, Strategy, Syzygies, SyzygyRows}
plainOptions := select(pairs options gb, pair -> not member(first pair, harmless))

isPlainCall := (m, o) -> (
    all(plainOptions, (name, default) -> o#name === default)
    and isFreeModule source m and isFreeModule target m and ring source m === ring m
    and numRows m > 0 and numColumns m > 0
    and (o.SyzygyRows === infinity or o.Syzygies and not o.ChangeMatrix))

hasSupportedTarget := m -> isSupported ring m and (not hasSchreyerOrder target m or hasPlainSchreyerOrder target m)

-- Whether gb has, or has begun, the computation for this very call.
isCached := (m, o) -> m.cache#?(cacheKey o)

-- As gb with Syzygies => true.
basisWithSyzygies := (m, o, ours) -> (
    hasChange := o.SyzygyRows === infinity;
    G := pbwGB(m, ours, ChangeMatrix => hasChange);
    K := pbwKernel(m, ours, SyzygyRows => o.SyzygyRows);
    B := map(target m, , raw generators G);
    change := if hasChange then getChangeMatrix G else map(target K, source B, 0);
    declareSyzygies(m, B, change, K, o))

serveBases := memoize(() -> (
    own := lookup(gb, Matrix);
    gb Matrix := GroebnerBasis => o -> m -> (
        ours := switch#"options";
        if ours === null or isCommutative ring m or isCached(m, o) then return (own o) m;
        if not isPlainCall(m, o) then (count "Macaulay2"; return (own o) m);
        if (G := tryInMacaulay2(own, m, o, switch#"pairs")) =!= null then (count "Macaulay2"; return G);
        if not hasSupportedTarget m then (count "Macaulay2"; return (own o) m);
        count "libpbw";
        if o.Syzygies then basisWithSyzygies(m, o, ours) else pbwGB(m, ours, ChangeMatrix => o.ChangeMatrix))))

-- The packages give each b-function a ring of its own.
inNewRing := b -> substitute(b, vars QQ(monoid [getSymbol "s"]))

replaced := new MutableHashTable

-- Replaces the method of the function `name` for these `types` in each loaded package that exports it.
replaceMethod := (name, types, serve) -> for package in loadedPackages do (
    if not package.Dictionary#?name then continue;
    key := prepend(value package.Dictionary#name, types);
    own := if instance(first key, Function) then lookup key;
    if own === null or replaced#?own then continue;
    replacement := o -> arguments -> (
        ours := switch#"options";
        if ours === null then return (own o) arguments;
        -- The packages have answers and messages of their own where there is no b-function.
        b := if coefficientRing ring first sequence arguments === QQ then unlessRefused(() -> serve(arguments, ours));
        if b === null then (count "Macaulay2"; (own o) arguments) else (count "libpbw"; inNewRing b));
    replaced#replacement = true;
    installMethod append(key, replacement))

serveBFunctions := () -> (
    replaceMethod("globalBFunction", 1 : RingElement, (f, ours) -> pbwBFunction(f, ours));
    replaceMethod("bFunction", (Ideal, List), (arguments, ours) -> pbwBFunction(arguments#0, arguments#1, ours)))

watchPackages := memoize(() -> (
    own := lookup(loadPackage, String);
    loadPackage String := o -> name -> first((own o) name, serveBFunctions())))

pbwAccelerate = method(Options => jobOptions ++ {PairLimit => null})
pbwAccelerate Boolean := o -> isOn -> (
    withHandles({}, () -> makeSettings o);
    switch#"pairs" = trialPairs o;
    switch#"options" = if isOn then sharedOptionsOf o;
    if not isOn then return;
    switch#"libpbw" = switch#"Macaulay2" = 0;
    serveBases();
    watchPackages();
    serveBFunctions())
installMethod(pbwAccelerate, o -> () -> hashTable apply({"libpbw", "Macaulay2"}, side -> side => switch#side))

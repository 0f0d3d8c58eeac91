-- The switch's methods for globalBFunction and bFunction, which belong to the packages for D-modules.

withoutDenominators := b -> b * lcm apply(listForm b, (exponent, c) -> denominator c)

-- The Strategy decides how a package scales its result. For each that it accepts, the function from the monic b.
scalingsForIdeals := hashTable {"IntRing" => identity, "TryGeneric" => identity, "NonGeneric" => identity}
scalingsForPolynomials := merge(scalingsForIdeals, hashTable {
    "GeneralBernsteinSato" => identity, "ReducedB" => withoutDenominators, "ViaAnnFs" => withoutDenominators}, last)

-- The scaling for a Strategy, or null if that is not one of the package's symbols in `scalings`.
scalingFor := (package, scalings, strategy) -> for name in keys scalings do
    if package.Dictionary#?name and package.Dictionary#name === strategy then return scalings#name

-- The packages give each b-function a ring of its own, whose variable is not the user's s.
inNewRing := b -> substitute(b, vars QQ(monoid [local s]))

-- The packages have answers and messages of their own for whatever these two leave null, such as a constant, or an
-- ideal that has no b-function.
ofPolynomial := (f, ours) -> (
    if not passes(() -> polynomialRow {f}) or #indices f == 0 then return null;
    unlessRefused(() -> pbwBFunction(f, ours)))

ofIdeal := (arguments, ours) -> (
    (I, w) := arguments;
    if not passes(() -> checkedWeights w) or splice w =!= w then return null;
    unlessRefused(() -> pbwBFunction(I, w, ours)))

-- The packages leave the lists of a Weyl algebra's pairs in it, and their callers may count on that.
notePairs := R -> (
    createPairs := exportedBy({"WeylAlgebras", "Dmodules"}, "createDpairs");
    if createPairs =!= null and weylPairs R != {} then createPairs R)

isOverRationals := R -> instance(R, PolynomialRing) and coefficientRing R === QQ and isSupportedRing R

replacements := new MutableHashTable

-- Replaces the method of the function `name` for these `types` in each loaded package that exports it.
replaceMethod := (name, types, scalings, serve) -> scan(loadedPackages, package -> (
    if not package.Dictionary#?name then return;
    key := prepend(value package.Dictionary#name, types);
    original := if instance(first key, Function) then lookup key;
    if original === null or replacements#?original then return;
    replacement := o -> arguments -> (
        ours := switchState#"options";
        if ours === null then return (original o) arguments;
        R := ring first sequence arguments;
        scale := scalingFor(package, scalings, o.Strategy);
        b := if scale =!= null and isOverRationals R then serve(arguments, ours);
        if b === null then (
            countCall "Macaulay2";
            return (original o) arguments);
        countCall "libpbw";
        notePairs R;
        scale inNewRing b);
    replacements#replacement = true;
    installMethod append(key, replacement)))

replaceInLoadedPackages := () -> (
    replaceMethod("globalBFunction", 1 : RingElement, scalingsForPolynomials, ofPolynomial);
    replaceMethod("bFunction", (Ideal, List), scalingsForIdeals, ofIdeal))

watchPackages := memoize(() -> (
    original := lookup(loadPackage, String);
    loadPackage String := o -> name -> (
        package := (original o) name;
        replaceInLoadedPackages();
        package)))

serveBFunctions = () -> (
    watchPackages();
    replaceInLoadedPackages())

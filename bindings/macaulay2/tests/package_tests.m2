-- Runs up to `most` tests of each installed package for D-modules, with the switch on. Some of them write files
-- into the current folder, so the session must start in a temporary one.
-- Each comes before those that import it, so that none is loaded twice.
names = select({"WeylAlgebras", "HolonomicSystems", "BernsteinSato", "Dmodules"}, isInstalled)
codes = flatten for name in names list (
    inputs := (loadPackage(name, LoadDocumentation => true))#"test inputs";
    for i to min(most, #inputs) - 1 list (name, i, inputs#i#"code"))

-- Without a trial, even the smallest call exercises the library.
switchOn = "pbwAccelerate(true, PairLimit => 0)"

-- A test that imports the private symbols of its package does not work under `capture`, and needs a process of its own.
needsPrivateSymbols = text -> match("\\b(importFrom|debug )", text)
passesAlone = (name, text) -> (
    start := concatenate("path = ", toExternalString path, "; needsPackage ", format name, "; needsPackage \"PBW\"\n");
    "alone.m2" << start << switchOn << endl << text << endl << close;
    run(format getenv "PBW_M2" | " --script alone.m2") == 0)

value switchOn
for entry in codes do (
    (name, i, text) := entry;
    if needsPrivateSymbols text then expect((name, i), passesAlone(name, text)) else (
        (failed, output) := capture(text, UserMode => false, PackageExports => names);
        expect((name, i, output), not failed)))
expect("served", (pbwAccelerate())#"libpbw" > 0)

-- Runs up to `most` tests of each installed package for D-modules, with the switch on.
isInstalled = name -> any(path, directory -> fileExists(directory | name | ".m2"))
-- Each comes before those that import it, so that none is loaded twice.
names = select({"WeylAlgebras", "HolonomicSystems", "BernsteinSato", "Dmodules"}, isInstalled)
codes = flatten for name in names list (
    inputs := (loadPackage(name, LoadDocumentation => true))#"test inputs";
    for i to min(most, #inputs) - 1 list (name, i, inputs#i#"code"))

-- A test that imports the private symbols of its package does not work under `capture`, and needs a process of its own.
passesAlone = (name, text) -> (
    start := concatenate("path = ", toExternalString path, "; needsPackage ", format name, "; needsPackage \"PBW\"\n");
    "alone.m2" << start << "pbwAccelerate true\n" << text << endl << close;
    run(format program | " --script alone.m2") == 0)

pbwAccelerate true
for entry in codes do (
    (name, i, text) := entry;
    (failed, output) := capture(text, UserMode => false, PackageExports => names);
    expect((name, i, output), not failed or passesAlone(name, text)))
expect("served", (pbwAccelerate())#"libpbw" > 0)

-- Runs up to `most` tests of each installed package for D-modules, with the switch on.
isInstalled = name -> any(path, directory -> fileExists(directory | name | ".m2"))
names = select({"Dmodules", "WeylAlgebras", "BernsteinSato", "HolonomicSystems"}, isInstalled)
codes = flatten for name in names list (
    inputs := (loadPackage(name, LoadDocumentation => true, Reload => true))#"test inputs";
    for i to min(most, #inputs) - 1 list (name, i, inputs#i#"code"))
pbwAccelerate true
for entry in codes do (
    (name, i, text) := entry;
    (failed, output) := capture(text, UserMode => false, PackageExports => names);
    expect((name, i, output), not failed))
expect("served", (pbwAccelerate())#"libpbw" > 0)

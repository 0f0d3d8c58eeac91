-- Other packages, which PBW works with where they are loaded, but never loads: some redefine methods as they load.

-- The value of `name` in the first of these packages that is loaded and exports it, and else null.
exportedBy = (packageNames, name) -> for packageName in packageNames do (
    if not PackageDictionary#?packageName then continue;
    package := value PackageDictionary#packageName;
    if instance(package, Package) and package.Dictionary#?name then return value package.Dictionary#name)

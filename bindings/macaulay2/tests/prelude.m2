-- Loaded before each test.
needsPackage "PBW"
setRandomSeed 1
testsDirectory = currentFileDirectory

expect = (label, condition) -> if not condition then error("failed: ", toString label)

fails = f -> try (f(); false) else true

isInstalled = name -> any(path, directory -> fileExists(directory | name | ".m2"))

-- The same matrix with nothing cached, so that Macaulay2 has to compute.
fresh = m -> map(target m, source m, entries m)

randomTerm = (R, top) -> (
    bound := if char R == 0 then 10^25 else char R;
    c := (random bound - bound // 2) / (if char R == 0 then 1 + random bound else 1);
    variables := gens(R, CoefficientRing => ultimate(coefficientRing, R));
    c_R * product(1 + random top, i -> variables#(random(#variables))))
randomPolynomial = (R, count, top) -> sum(count, i -> randomTerm(R, top))

-- Compares the basis and a remainder with those of Macaulay2.
agrees = (label, m) -> (
    G := pbwGB fresh m;
    H := gb fresh m;
    expect(label, entries gens G == entries gens H);
    v := map(target m, , apply(numRows m, i -> {randomPolynomial(ring m, 3, 4)}));
    expect(label, v % G == v % H);
    G)

-- Compares the basis, the syzygies and the change matrix with those of Macaulay2.
compare = (label, m) -> (
    G := agrees(label, m);
    expect((label, "is proper"), id_(target m) % G != 0);
    syzygies := pbwSyz fresh m;
    expect((label, "syzygies"), m * syzygies == 0 and image syzygies == image syz fresh m);
    given := fresh m;
    G = pbwGB(given, ChangeMatrix => true);
    expect((label, "change matrix"), entries(m * getChangeMatrix G) == entries gens G);
    expect((label, "division"), gb(given, ChangeMatrix => true) === G and given * (gens G // given) == gens G))

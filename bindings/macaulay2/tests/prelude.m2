-- Loaded before each test.
needsPackage "PBW"
setRandomSeed 1

expect = (label, condition) -> if not condition then error("failed: ", toString label)

-- The same matrix with nothing cached, so that Macaulay2 has to compute.
fresh = m -> map(target m, source m, entries m)

randomTerm = (R, top) -> (
    bound := if char R == 0 then 10^25 else char R;
    c := (random bound - bound // 2) / (if char R == 0 then 1 + random bound else 1);
    c_R * product(1 + random top, i -> R_(random numgens R)))
randomElement = (R, count, top) -> sum(count, i -> randomTerm(R, top))

-- Compares the basis and a remainder with those of Macaulay2.
agrees = (label, m) -> (
    (G, H) := (pbwGB fresh m, gb fresh m);
    expect(label, entries gens G == entries gens H);
    v := map(target m, , apply(numRows m, i -> {randomElement(ring m, 3, 4)}));
    expect(label, v % G == v % H);
    G)

-- Which calls the switch leaves to Macaulay2 as too small.
W = QQ[x, y, Dx, Dy, WeylAlgebra => {x => Dx, y => Dy}]
small = matrix {{x*Dx + 2, y*Dy - x, Dx*Dy}}
E = QQ[e_0 .. e_7, SkewCommutative => true]
large = random(E^1, E^{4 : -2})
counts = () -> ((pbwAccelerate())#"libpbw", (pbwAccelerate())#"Macaulay2")
stored = m -> select(values m.cache, G -> instance(G, GroebnerBasis))

-- The counts for two calls of gb, which must agree with Macaulay2 and leave just their result with the matrix.
route = (m, o) -> (
    expected := gens gb fresh m;
    pbwAccelerate(true, new OptionTable from o);
    G := gb(given := fresh m);
    expect((o, "stored"), gb given === G and stored given === {G} and entries gens G == entries expected);
    pbwAccelerate false;
    counts())

expect("small", route(small, {}) == (0, 1) and route(small, {Threads => 1}) == (0, 1))
expect("large", route(large, {}) == (1, 0))
expect("chosen", route(small, {PairLimit => 4}) == (1, 0) and route(large, {PairLimit => 10^6}) == (0, 1))
for limit in {TimeLimit => 100, MemoryLimit => 1000, Checkpoint => "saved"}
do expect(limit, route(small, {limit}) == (1, 0))
expect("refused", (try (pbwAccelerate(true, PairLimit => -1); false) else true))

-- A trial keeps the syzygies and the change matrix that were asked for.
(syzygies, basisOfSmall) = (syz fresh small, gens gb fresh small)
pbwAccelerate true
expect("syzygies", syz fresh small == syzygies)
expect("change matrix", entries(small * getChangeMatrix gb(fresh small, ChangeMatrix => true)) == entries basisOfSmall)
expect("both stayed", first counts() == 0)

-- Macaulay2 starts anew in a ring that the library does not take.
Z = ZZ[z, Dz, WeylAlgebra => {z => Dz}]
pbwAccelerate false
expect("integers", route(matrix {{2*z*Dz + 1, 3*z^2}}, {PairLimit => 2}) == (0, 1))

-- The clock ends a trial whose pairs are many or slow. Macaulay2 alone needs far longer for this basis.
use W
pbwAccelerate(true, PairLimit => 10^6)
G = gb ideal(x^3*Dy^2 + 7*y^2*Dx^3 + 3*x*y - 5, y^3*Dx^2 + 11*x^2*Dy^3 + 2*Dx*Dy + 13*x)
expect("clock", counts() == (1, 0))

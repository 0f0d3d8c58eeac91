-- What Macaulay2 does with a stored basis, and the edges of the input.
R = QQ[x, y, z]
polynomials = {x^2 - y*z, x*y - 10^30/7*z^2, x^3 - x*y*z}
(I, J) = (ideal polynomials, ideal polynomials)
G = pbwGB I
expect("stored", class G === GroebnerBasis and gb I === G and gb gens I === G and gb(R^1/I) =!= null)
expect("more than minimal", numColumns gens G > 2)
expect("mingens", mingens I == mingens J and mingens G == mingens gb J and numgens trim I == 2)
expect("invariants", (dim I, degree I, hilbertSeries I) === (dim J, degree J, hilbertSeries J))
expect("resolution", betti res I == betti res J and betti res prune comodule I == betti res prune comodule J)
expect("leading terms", leadTerm I == leadTerm J)
expect("division", gens I * (gens G // gens I) == gens G and image syz gens I == image syz gens J)
expect("no change matrix is claimed", numRows getChangeMatrix G == 0)
expect("quotient ring", (Q = R/I; x^2 == y*z))
use R

M = subquotient(matrix {{x, y}, {z, x}}, matrix {{x^2}, {y^2}})
G = pbwGB M
expect("subquotient", gb M === G and gens G == gens gb(fresh gens M | fresh relations M))
N = image fresh gens M
expect("image", pbwGB N === gb N)

for m in {map(R^1, R^0, 0), map(R^0, R^0, 0), map(R^0, R^2, 0), map(R^2, R^0, 0), map(R^2, R^3, 0), matrix {{0, x, x}},
    matrix {{x, x + 1}}, id_(R^3), matrix {{0}, {x}}, matrix {{x^65535}}} do (
    G := pbwGB(fresh m, ChangeMatrix => true);
    expect(m, target gens G === target m and entries gens G == entries gens gb fresh m);
    expect(m, entries(m * getChangeMatrix G) == entries gens G);
    expect(m, image pbwSyz m == ker fresh m))
expect("zero ring", gens pbwGB ideal(0_(R/ideal 1_R)) == 0)
use R

I = ideal(x - z^2, y - 1/3*z^3)
expect("eliminate", pbwEliminate(z, I) == eliminate(z, I) and pbwEliminate({x, x}, I) == eliminate(x, I))
expect("eliminate none", pbwEliminate({}, I) == I)
expect("eliminate all", pbwEliminate(gens R, I) == 0 and pbwEliminate(gens R, ideal(x, x + 1)) == 1)

-- A long polynomial is read in many pieces.
f = (x + 2*y + 1/3*z + 1)^30
expect("many terms", size f > 5000 and gens pbwGB ideal f == gens gb ideal f)

I = ideal polynomials
for level in {"modular", "exact", "certified"} do for n in {1, 3} do (
    expect(level, gens pbwGB(I, Verify => level, Threads => n, Seed => 2^64 - n) == gens gb J);
    expect(level, (pbwReport())#"guarantee" == "proved" or level == "modular"))
pbwGB(ideal(x^2 - y - 1, x*y^2 - z + y), Verify => "certified")
expect("certified", (pbwReport())#"guarantee" == "proved")
use(QQ[x, y, z, u, v, w])
-- With a checkpoint, even a small problem goes through the modular loop.
pbwGB(ideal(x^3 - 7*y*u - w, x*y^2 - z*v + y), Checkpoint => "primes")
expect("primes", (pbwReport())#"primes used" > 0)

-- The collector may run between any two calls of the library.
W = QQ[vars(0 .. 19), WeylAlgebra => apply(10, i -> i => 10 + i)]
for i to 199 do (
    if i % 50 == 0 then collectGarbage();
    expect("repeated", gens pbwGB ideal(W_(i % 10), W_(10 + i % 10)) == 1))

debug PBW
expect("handles are released", held === null)
L = QQ(monoid [Variables => 2, MonomialOrder => Lex])
try pbwGB ideal(L_0 - L_1^(2^30), L_0^5)
expect("handles are released after an error", held === null and pbwReport() === null)

-- Annihilators and b-functions, against the package Dmodules.
needsPackage "Dmodules"
into = (S, f) -> (map(S, ring f, gens S)) f

W = QQ[x, y, Dx, Dy, WeylAlgebra => {x => Dx, y => Dy}]
for f in {x^2 + y^3, x*y*(x + y), 10^25/3*x^3 - y^4, x^2*(y + 1), x} do (
    b := pbwBFunction f;
    theirs := into(ring b, globalBFunction f);
    expect(f, b == theirs // leadCoefficient theirs);
    expect(f, pbwBFunction(f, Reduced => true) * ((ring b)_0 + 1) == b);
    for route in {"elimination", "annihilator", "initial ideal", "initial-ideal", "initial_ideal", "InitialIdeal"}
    do expect(route, pbwBFunction(f, Strategy => route) == b);
    I := pbwAnnihilator f;
    expect(f, toString gens ring I == "{x, y, Dx, Dy, s}");
    expect(f, gens gb I == gens gb into(ring I, AnnFs f));
    use W)
expect("roots", sort bFunctionRoots pbwBFunction(x^2 + y^3) == {-7/6, -1, -5/6})
use W
expect("constant", pbwBFunction 5_W == 1)

I = ideal(x*Dx + 2*y*Dy - 1/3, Dx^2 - Dy)
for w in {{1, 0}, {0, 1}, {1, 3}, {-1, 2}} do (
    b := pbwBFunction(I, w);
    theirs := into(ring b, bFunction(I, w));
    expect(w, b == theirs // leadCoefficient theirs))
use W

-- The Bernstein-Sato ideal by its definition.
F = {x, x^2 + y}
I = pbwAnnihilator F
B = pbwBernsteinSatoIdeal F
S = newRing(ring I, MonomialOrder => Eliminate 4)
definition = ideal selectInSubring(1, gens gb(into(S, I) + ideal(S_0 * (S_0^2 + S_1))))
expect("Bernstein-Sato", definition == (map(S, ring B, {S_4, S_5})) B and B != 0 and B != 1)

-- Pairs in any arrangement give the same ring of operators.
V = QQ[p, Dp, q, Dq, WeylAlgebra => {q => Dq, p => Dp}]
I = pbwAnnihilator(p^2 + q^3)
expect("arrangement", toString gens ring I == "{p, q, Dp, Dq, s}" and I == into(ring I, pbwAnnihilator(W_0^2 + W_1^3)))
expect("nothing is assigned", ring p === V)
expect("one ring", ring pbwAnnihilator p === ring I)
expect("weights", pbwBFunction(ideal(p*Dp - 1, q*Dq - 5), {1, 0}) == (ring pbwBFunction p)_0 - 1)

-- New names avoid those of the ring, and the words of the language.
R = QQ[s, t, dt, o, u_1]
I = pbwAnnihilator(s*t)
expect("names", toString gens ring I == "{s, t, dt, o, u_1, ds, dt', ddt, do', du_1, s'}")
expect("collision", pbwBFunction(s*t) == ((ring pbwBFunction s)_0 + 1)^2)

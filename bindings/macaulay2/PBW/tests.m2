TEST /// -- a Weyl algebra, and later commands
W = QQ[x, y, Dx, Dy, WeylAlgebra => {x => Dx, y => Dy}]
operators = {2*x*Dx + 3*y*Dy + 10^30/7, 3*x^2*Dy + 2*y*Dx}
I = ideal operators
G = pbwGB I
assert(class G === GroebnerBasis and gb I === G)
assert(gens G == gens gb ideal operators)
assert((x + Dx + Dy)^4 % G == (x + Dx + Dy)^4 % ideal operators)
///

TEST /// -- a homogenized Weyl algebra
W = QQ[x, Dx, h, WeylAlgebra => {x => Dx, h}]
assert(gens pbwGB ideal(x, Dx) == matrix {{Dx, x, h^2}})
///

TEST /// -- a module over an exterior algebra
E = ZZ/101[a, b, c, SkewCommutative => true]
rows = {{a, b + c}, {b, 5*c}}
assert(gens pbwGB matrix rows == gens gb matrix rows)
assert(image pbwSyz matrix rows == ker matrix rows)
///

TEST /// -- elimination
R = QQ[t, x, y]
assert(pbwEliminate(t, ideal(x - t^2, y - t^3)) == ideal(x^3 - y^2))
///

TEST /// -- the cusp
R = QQ[x, y]
f = x^2 + y^3
b = pbwBFunction f
use ring b
assert(b == (s + 1)*(s + 5/6)*(s + 7/6))
I = pbwAnnihilator f
use ring I
assert(I == ideal(3*x*dx + 2*y*dy - 6*s, 3*y^2*dx - 2*x*dy))
///

TEST /// -- normal crossings
R = QQ[x, y]
B = pbwBernsteinSatoIdeal {x, y}
assert(B == ideal product(gens ring B, s -> s + 1))
///

TEST /// -- a local order is refused
R = QQ[x, MonomialOrder => {Weights => {-1}}, Global => false]
assert(try (pbwGB ideal(x - x^2); false) else true)
///

// Prints what c-examples/first.c prints.
#include <iostream>
#include <pbw.hpp>

int main() {
    const pbw::Algebra weyl = pbw::Algebra::weyl(0, {"x", "y"}, {"Dx", "Dy"});
    const pbw::Ideal ideal = pbw::Ideal::parse(weyl, {"3*x*Dx + 2*y*Dy + 6", "3*y^2*Dx + 2*x*Dy"});
    for (const pbw::Element &element : ideal.groebner()) std::cout << element << '\n';
}

/* The Bernstein-Sato polynomial of the Reiffen curve f = x^5 + y^6 + x*y^5, from a Gröbner basis of Ann(f^s) + <f>.
 * The order eliminates all variables but s, so the first element of the basis is that polynomial.
 * roots.c takes the short way, from f alone. */
#include "check.h"

static const char *variables[] = {"x", "y", "Dx", "Dy", "s"};
static const char *relations[] = {"Dx*x = x*Dx + 1", "Dy*y = y*Dy + 1"};
static const char *generators[] = {
    "5*x*y^4*Dx + 6*y^5*Dx - y^5*Dy - 5*x^4*Dy",
    "5*x^2*Dx + 6*x*y*Dx + 4*x*y*Dy + 5*y^2*Dy - 25*x*s - 30*y*s",
    "5*x*y^3*Dx + y^4*Dx + 4*y^4*Dy + 36*x^3*Dx - x^3*Dy + 30*x^2*y*Dy - 25*y^3*s - 180*x^2*s",
    "125*x^3*y*Dx^2 + 25*x^2*y^2*Dx^2 + 200*x^2*y^2*Dx*Dy + 20*x*y^3*Dx*Dy + 80*x*y^3*Dy^2 + 1296*x^3*Dx^2"
    " - 972*x^3*Dx*Dy + 1080*x^2*y*Dx*Dy + x^3*Dy^2 - 780*x^2*y*Dy^2 - 625*x^2*y*Dx*s + 150*x^2*y*Dx"
    " + 625*x*y^2*Dx*s + 5*x*y^2*Dx - 4*y^3*Dx - 500*x*y^2*Dy*s + 100*x*y^2*Dy + 625*y^3*Dy*s - 16*y^3*Dy"
    " - 12960*x^2*Dx*s - 216*x^2*Dx + 4860*x^2*Dy*s - 774*x^2*Dy - 5400*x*y*Dy*s - 1260*x*y*Dy - 125*x*y*s"
    " - 3750*y^2*s^2 + 100*y^2*s + 32400*x*s^2 + 7560*x*s",
    "625*x^2*y*Dx^2*s + 275*x^2*y*Dx^2 + 125*x*y^2*Dx^2*s + 35*x*y^2*Dx^2 - 4*y^3*Dx^2 + 1000*x*y^2*Dx*Dy*s"
    " + 440*x*y^2*Dx*Dy + 100*y^3*Dx*Dy*s + 28*y^3*Dx*Dy + 400*y^3*Dy^2*s + 176*y^3*Dy^2 + 6480*x^2*Dx^2*s"
    " + 3024*x^2*Dx^2 - 4860*x^2*Dx*Dy*s - 2148*x^2*Dx*Dy + 5400*x*y*Dx*Dy*s + 2520*x*y*Dx*Dy + 5*x^2*Dy^2*s"
    " - x^2*Dy^2 - 3900*x*y*Dy^2*s - 1720*x*y*Dy^2 - 6250*x*y*Dx*s^2 - 2000*x*y*Dx*s + 330*x*y*Dx - 625*y^2*Dx*s^2"
    " - 50*y^2*Dx*s + 35*y^2*Dx - 5000*y^2*Dy*s^2 - 1700*y^2*Dy*s + 220*y^2*Dy - 64800*x*Dx*s^2 - 31320*x*Dx*s"
    " - 504*x*Dx + 24300*x*Dy*s^2 + 6870*x*Dy*s - 1706*x*Dy - 27000*y*Dy*s^2 - 18900*y*Dy*s - 2940*y*Dy"
    " + 15625*y*s^3 + 6250*y*s^2 - 275*y*s + 162000*s^3 + 113400*s^2 + 17640*s",
    "x*y^5 + y^6 + x^5",
};

int main(void) {
    pbw_algebra *algebra;
    pbw_ideal *ideal;
    pbw_basis *basis;
    check(pbw_algebra_new(0, variables, COUNT(variables), "dp(4), dp(1)", relations, COUNT(relations), NULL, &algebra));
    check(pbw_ideal_parse(algebra, PBW_SIDE_LEFT, 0, generators, COUNT(generators), NULL, &ideal));
    check(pbw_ideal_groebner(ideal, NULL, &basis));

    size_t len;
    pbw_guarantee guarantee;
    char *known;
    check(pbw_basis_len(basis, &len));
    check(pbw_basis_guarantee(basis, &guarantee));
    check(pbw_guarantee_to_text(guarantee, &known));
    printf("%zu elements (%s)\n", len, known);

    pbw_element *b;
    pbw_roots *roots;
    char *factored;
    check(pbw_basis_get(basis, 0, &b));
    check(pbw_element_rational_roots(b, NULL, &roots));
    check(pbw_roots_to_text(roots, &factored));
    printf("b(s) = %s\n", factored);

    pbw_string_free(factored);
    pbw_roots_free(roots);
    pbw_element_free(b);
    pbw_string_free(known);
    pbw_basis_free(basis);
    pbw_ideal_free(ideal);
    pbw_algebra_free(algebra);
    return 0;
}

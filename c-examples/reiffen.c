/* The Bernstein-Sato polynomial of the Reiffen curve f = x^p + y^q + x*y^(q-1), from a Gröbner basis of Ann(f^s) + <f>.
 * The order eliminates all variables but s, so the first element of the basis is that polynomial.
 * Usage: reiffen [P Q]; the default is 5 6. roots.c takes a far shorter way. */
#include "check.h"

/* The operators in x, y, Dx, Dy and s that annihilate f^s. */
static pbw_basis *annihilator(const char *f) {
    const char *variables[] = {"x", "y"};
    pbw_algebra *plane;
    pbw_list *polynomials;
    pbw_job *job;
    pbw_basis *operators;
    check(pbw_algebra_commutative(0, variables, COUNT(variables), &plane));
    check(pbw_list_parse(plane, &f, 1, NULL, &polynomials));
    check(pbw_job_annihilator(polynomials, &job));
    check(pbw_job_run(job, NULL, &operators));
    pbw_job_free(job);
    pbw_list_free(polynomials);
    pbw_algebra_free(plane);
    return operators;
}

/* The left ideal that `operators` and f generate, under an order in which s is the smallest by far. */
static pbw_ideal *ideal_to_eliminate(const pbw_basis *operators, char *f) {
    const char *variables[] = {"x", "y", "Dx", "Dy", "s"};
    const char *relations[] = {"Dx*x = x*Dx + 1", "Dy*y = y*Dy + 1"};
    pbw_algebra *algebra;
    check(pbw_algebra_new(0, variables, COUNT(variables), "dp(4), dp(1)", relations, COUNT(relations), NULL, &algebra));

    size_t len;
    check(pbw_basis_len(operators, &len));
    char *generators[len + 1];
    for (size_t i = 0; i < len; i++) {
        pbw_element *element;
        check(pbw_basis_get(operators, i, &element));
        check(pbw_element_to_text(element, NULL, &generators[i]));
        pbw_element_free(element);
    }
    generators[len] = f;

    pbw_ideal *ideal;
    check(pbw_ideal_parse(algebra, PBW_SIDE_LEFT, 0, (const char *const *)generators, len + 1, NULL, &ideal));
    for (size_t i = 0; i < len; i++) pbw_string_free(generators[i]);
    pbw_algebra_free(algebra);
    return ideal;
}

static void print_result(const pbw_basis *basis) {
    size_t len;
    pbw_guarantee guarantee;
    char *known;
    check(pbw_basis_len(basis, &len));
    check(pbw_basis_guarantee(basis, &guarantee));
    check(pbw_guarantee_to_text(guarantee, &known));
    printf("%zu elements (%s)\n", len, known);
    pbw_string_free(known);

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
}

int main(int argc, char **argv) {
    long p = argc == 3 ? atol(argv[1]) : 5, q = argc == 3 ? atol(argv[2]) : 6;
    if ((argc != 1 && argc != 3) || p < 2 || q <= p) {
        fputs("usage: reiffen [P Q], with 1 < P < Q\n", stderr);
        return EXIT_FAILURE;
    }
    char f[80];
    snprintf(f, sizeof f, "x^%ld + y^%ld + x*y^%ld", p, q, q - 1);

    pbw_basis *operators = annihilator(f), *basis;
    pbw_ideal *ideal = ideal_to_eliminate(operators, f);
    check(pbw_ideal_groebner(ideal, NULL, &basis));
    print_result(basis);

    pbw_basis_free(basis);
    pbw_ideal_free(ideal);
    pbw_basis_free(operators);
    return 0;
}

/* From a polynomial to the roots of its b-function.
 * Usage: roots [POLYNOMIAL VARIABLE...], as in: roots "x^2 - y^3" x y */
#include "check.h"

int main(int argc, const char **argv) {
    const char *reiffen[] = {argv[0], "x^4 + y^5 + x*y^4", "x", "y"};
    if (argc < 2) {
        argc = COUNT(reiffen);
        argv = reiffen;
    }

    pbw_algebra *ring;
    pbw_element *f;
    check(pbw_algebra_commutative(0, argv + 2, (size_t)argc - 2, &ring));
    check(pbw_element_parse(ring, argv[1], NULL, &f));

    /* The result of this job is a basis with one element, the monic b-function. */
    pbw_job *job;
    pbw_basis *basis;
    pbw_element *b;
    check(pbw_job_b_function(f, PBW_METHOD_AUTOMATIC, 0, &job));
    check(pbw_job_run(job, NULL, &basis));
    check(pbw_basis_get(basis, 0, &b));

    pbw_roots *roots;
    size_t len;
    check(pbw_element_rational_roots(b, NULL, &roots));
    check(pbw_roots_len(roots, &len));
    for (size_t i = 0; i < len; i++) {
        char *root;
        size_t multiplicity;
        check(pbw_roots_value(roots, i, &root));
        check(pbw_roots_multiplicity(roots, i, &multiplicity));
        printf("%s with multiplicity %zu\n", root, multiplicity);
        pbw_string_free(root);
    }

    pbw_roots_free(roots);
    pbw_element_free(b);
    pbw_basis_free(basis);
    pbw_job_free(job);
    pbw_element_free(f);
    pbw_algebra_free(ring);
    return 0;
}

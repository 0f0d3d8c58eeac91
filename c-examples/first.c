/* The reduced Gröbner basis of a left ideal of the Weyl algebra in x and y. */
#include <pbw.h>
#include <stdio.h>

int main(void) {
    const char *variables[] = {"x", "y", "Dx", "Dy"};
    const char *relations[] = {"Dx*x = x*Dx + 1", "Dy*y = y*Dy + 1"};
    const char *generators[] = {"3*x*Dx + 2*y*Dy + 6", "3*y^2*Dx + 2*x*Dy"};
    pbw_algebra *weyl = NULL;
    pbw_ideal *ideal = NULL;
    pbw_basis *basis = NULL;
    char *text = NULL;

    /* Characteristic 0 is Q, rank 0 is an ideal, and NULL stands for the default options. */
    int failed = pbw_algebra_new(0, variables, 4, "dp", relations, 2, NULL, &weyl) ||
                 pbw_ideal_parse(weyl, PBW_SIDE_LEFT, 0, generators, 2, NULL, &ideal) ||
                 pbw_ideal_groebner(ideal, NULL, &basis) ||
                 pbw_basis_to_text(basis, NULL, &text);
    if (failed) {
        fprintf(stderr, "%s\n", pbw_error_message());
    } else {
        fputs(text, stdout);
    }

    pbw_string_free(text);
    pbw_basis_free(basis);
    pbw_ideal_free(ideal);
    pbw_algebra_free(weyl);
    return failed;
}

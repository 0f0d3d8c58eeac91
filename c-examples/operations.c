/* Sides, modules, quotients and elimination, and the operations around a basis. */
#include "check.h"

/* Each of the show functions releases what it prints. */
static void show(const char *title, pbw_list *list) {
    char *text;
    check(pbw_list_to_text(list, NULL, &text));
    printf("# %s\n%s", title, text);
    pbw_string_free(text);
    pbw_list_free(list);
}

static void show_result(const char *title, pbw_job *job) {
    pbw_basis *basis;
    pbw_list *elements;
    check(pbw_job_run(job, NULL, &basis));
    check(pbw_basis_elements(basis, &elements));
    show(title, elements);
    pbw_basis_free(basis);
    pbw_job_free(job);
}

static void show_basis(const char *title, pbw_ideal *ideal) {
    pbw_job *job;
    check(pbw_job_groebner(ideal, &job));
    show_result(title, job);
    pbw_ideal_free(ideal);
}

static pbw_ideal *span(const pbw_algebra *algebra, pbw_side side, size_t rank, const char *first, const char *second) {
    const char *generators[] = {first, second};
    pbw_ideal *ideal;
    check(pbw_ideal_parse(algebra, side, rank, generators, COUNT(generators), NULL, &ideal));
    return ideal;
}

static void in_the_weyl_algebra(void) {
    const char *x = "x", *d = "D";
    pbw_algebra *weyl;
    check(pbw_algebra_weyl(0, &x, &d, 1, &weyl));
    show_basis("left ideal", span(weyl, PBW_SIDE_LEFT, 0, "D^2", "x*D - 1"));
    show_basis("right ideal", span(weyl, PBW_SIDE_RIGHT, 0, "D^2", "x*D - 1"));
    show_basis("module", span(weyl, PBW_SIDE_LEFT, 2, "[D, 1]", "[x*D, 0]"));

    pbw_ideal *ideal = span(weyl, PBW_SIDE_LEFT, 0, "D^2", "x*D - 1");
    pbw_ideal *other = span(weyl, PBW_SIDE_LEFT, 0, "D", "0");
    pbw_job *job;
    check(pbw_job_syzygies(ideal, &job));
    show_result("syzygies", job);
    check(pbw_job_intersect(ideal, other, &job));
    show_result("intersection", job);

    const char *member = "x^2*D - x", *stranger = "D*x^2";
    pbw_basis *basis;
    pbw_list *elements, *results;
    check(pbw_list_parse(weyl, &member, 1, NULL, &elements));
    check(pbw_ideal_lift(ideal, elements, NULL, &results));
    show("cofactors of x^2*D - x", results);
    pbw_list_free(elements);
    check(pbw_ideal_groebner(ideal, NULL, &basis));
    check(pbw_list_parse(weyl, &stranger, 1, NULL, &elements));
    check(pbw_basis_normal_forms(basis, elements, NULL, &results));
    show("normal form of D*x^2", results);

    int64_t dimension;
    check(pbw_basis_dimension(basis, NULL, &dimension));
    printf("# Gelfand-Kirillov dimension\n%d\n", (int)dimension);

    pbw_list_free(elements);
    pbw_basis_free(basis);
    pbw_ideal_free(other);
    pbw_ideal_free(ideal);
    pbw_algebra_free(weyl);
}

static void in_the_enveloping_algebra_of_sl2(void) {
    /* [e, f] = h, [h, e] = 2e and [h, f] = -2f */
    const char *variables[] = {"e", "f", "h"};
    const size_t indices[] = {0, 1, 2, 2, 0, 0, 2, 1, 1};
    const char *constants[] = {"1", "2", "-2"};
    pbw_algebra *sl2;
    check(pbw_algebra_universal_enveloping(0, variables, 3, indices, constants, 3, NULL, &sl2));

    pbw_ideal *ideal = span(sl2, PBW_SIDE_TWO_SIDED, 0, "e^2", "h^2 - 1");
    pbw_job *job;
    pbw_basis *basis;
    pbw_list *monomials;
    check(pbw_job_eliminate(ideal, variables, 2, &job));
    show_result("elimination of e and f", job);
    check(pbw_ideal_groebner(ideal, NULL, &basis));
    check(pbw_basis_standard_monomials(basis, NULL, &monomials));
    show("monomial basis of the quotient", monomials);
    show_basis("two-sided ideal", ideal);

    pbw_basis_free(basis);
    pbw_algebra_free(sl2);
}

static void in_an_exterior_algebra(void) {
    const char *variables[] = {"a", "b", "c"};
    pbw_algebra *exterior;
    check(pbw_algebra_exterior(7, variables, COUNT(variables), &exterior));

    pbw_ideal *ideal = span(exterior, PBW_SIDE_LEFT, 0, "a*b + b*c", "a*c");
    pbw_basis *basis;
    pbw_series *series;
    char *text;
    check(pbw_ideal_groebner(ideal, NULL, &basis));
    check(pbw_basis_hilbert_series(basis, NULL, 0, NULL, 0, NULL, &series));
    check(pbw_series_to_text(series, &text));
    printf("# Hilbert series\n%s\n", text);
    show_basis("ideal of a quotient over GF(7)", ideal);

    pbw_string_free(text);
    pbw_series_free(series);
    pbw_basis_free(basis);
    pbw_algebra_free(exterior);
}

int main(void) {
    in_the_weyl_algebra();
    in_the_enveloping_algebra_of_sl2();
    in_an_exterior_algebra();
    return 0;
}

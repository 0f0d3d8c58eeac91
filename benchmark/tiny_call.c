/* Prints the microseconds that a host pays for the basis of a tiny ideal, from generators as text to the basis as text,
 * under the default options. It is the median of CALLS calls.
 * Build: cc -O2 benchmark/tiny_call.c $(pkg-config --cflags --libs pbw) */
#define _POSIX_C_SOURCE 200809L

#include "../c-examples/check.h"

#include <time.h>

enum { CALLS = 1001 };

static double microseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

static double time_call(const pbw_algebra *weyl) {
    const char *generators[] = {"3*x*Dx + 2*y*Dy + 6", "3*y^2*Dx + 2*x*Dy"};
    pbw_ideal *ideal;
    pbw_basis *basis;
    char *text;
    double start = microseconds();
    check(pbw_ideal_parse(weyl, PBW_SIDE_LEFT, 0, generators, COUNT(generators), NULL, &ideal));
    check(pbw_ideal_groebner(ideal, NULL, &basis));
    check(pbw_basis_to_text(basis, NULL, &text));
    pbw_string_free(text);
    pbw_basis_free(basis);
    pbw_ideal_free(ideal);
    return microseconds() - start;
}

static int compare(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

int main(void) {
    const char *variables[] = {"x", "y"}, *operators[] = {"Dx", "Dy"};
    pbw_algebra *weyl;
    double times[CALLS];
    check(pbw_algebra_weyl(0, variables, operators, COUNT(variables), &weyl));
    for (size_t i = 0; i < CALLS; i++) times[i] = time_call(weyl);
    qsort(times, CALLS, sizeof *times, compare);
    printf("%.1f\n", times[CALLS / 2]);
    pbw_algebra_free(weyl);
    return 0;
}

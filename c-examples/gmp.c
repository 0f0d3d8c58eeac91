/* Big coefficients, in and out through flat arrays that GMP writes and reads directly.
 * The ideal is the annihilator of exp(q*x*y) for q = -3^100 / 2^150. */
#include "check.h"

#include <gmp.h>

enum { VARIABLES = 4 };
static const char *names[VARIABLES] = {"x", "y", "Dx", "Dy"};

/* Makes room for one more than `count`, since calloc may answer a request for nothing with NULL. */
static void *allocate(size_t count, size_t size) {
    void *block = calloc(count + 1, size);
    if (!block) abort();
    return block;
}

static pbw_element *from_gmp(const pbw_algebra *algebra, size_t terms, const uint32_t *exponents, mpq_t *coefficients) {
    size_t room = 0, used = 0;
    for (size_t t = 0; t < terms; t++) {
        room += (mpz_sizeinbase(mpq_numref(coefficients[t]), 2) + 63) / 64;
        room += (mpz_sizeinbase(mpq_denref(coefficients[t]), 2) + 63) / 64;
    }
    int8_t *signs = allocate(terms, sizeof *signs);
    size_t *lengths = allocate(2 * terms, sizeof *lengths);
    uint64_t *words = allocate(room, sizeof *words);
    for (size_t t = 0; t < terms; t++) {
        signs[t] = (int8_t)mpq_sgn(coefficients[t]);
        mpz_export(words + used, &lengths[2 * t], -1, sizeof *words, 0, 0, mpq_numref(coefficients[t]));
        used += lengths[2 * t];
        mpz_export(words + used, &lengths[2 * t + 1], -1, sizeof *words, 0, 0, mpq_denref(coefficients[t]));
        used += lengths[2 * t + 1];
    }

    pbw_element *element;
    check(pbw_element_from_arrays(algebra, 0, terms, used, exponents, NULL, signs, lengths, words, NULL, &element));
    free(words);
    free(lengths);
    free(signs);
    return element;
}

static void print_with_gmp(const pbw_element *element) {
    size_t terms, word_count;
    check(pbw_element_size(element, &terms, &word_count));
    uint32_t *exponents = allocate(terms * VARIABLES, sizeof *exponents);
    int8_t *signs = allocate(terms, sizeof *signs);
    size_t *lengths = allocate(2 * terms, sizeof *lengths);
    uint64_t *words = allocate(word_count, sizeof *words);
    check(pbw_element_to_arrays(element, terms, word_count, exponents, NULL, signs, lengths, words));

    mpq_t coefficient;
    mpq_init(coefficient);
    const uint64_t *next = words;
    for (size_t t = 0; t < terms; t++) {
        mpz_import(mpq_numref(coefficient), lengths[2 * t], -1, sizeof *words, 0, 0, next);
        next += lengths[2 * t];
        mpz_import(mpq_denref(coefficient), lengths[2 * t + 1], -1, sizeof *words, 0, 0, next);
        next += lengths[2 * t + 1];
        if (signs[t] < 0) mpq_neg(coefficient, coefficient);

        gmp_printf("%s(%Qd)", t ? " + " : "", coefficient);
        for (size_t v = 0; v < VARIABLES; v++) {
            unsigned exponent = exponents[t * VARIABLES + v];
            if (exponent) printf("*%s^%u", names[v], exponent);
        }
    }
    putchar('\n');

    mpq_clear(coefficient);
    free(words);
    free(lengths);
    free(signs);
    free(exponents);
}

int main(void) {
    pbw_algebra *weyl;
    check(pbw_algebra_weyl(0, names, names + 2, 2, &weyl));

    /* Dx - q*y and Dy - q*x */
    const uint32_t exponents[2][2 * VARIABLES] = {{0, 0, 1, 0, 0, 1, 0, 0}, {0, 0, 0, 1, 1, 0, 0, 0}};
    mpq_t coefficients[2];
    mpq_inits(coefficients[0], coefficients[1], NULL);
    mpq_set_ui(coefficients[0], 1, 1);
    mpz_ui_pow_ui(mpq_numref(coefficients[1]), 3, 100);
    mpz_ui_pow_ui(mpq_denref(coefficients[1]), 2, 150);
    pbw_element *first = from_gmp(weyl, 2, exponents[0], coefficients);
    pbw_element *second = from_gmp(weyl, 2, exponents[1], coefficients);
    mpq_clears(coefficients[0], coefficients[1], NULL);

    const pbw_element *elements[] = {first, second};
    pbw_list *generators;
    pbw_ideal *ideal;
    pbw_basis *basis;
    size_t len;
    check(pbw_list_new(elements, COUNT(elements), &generators));
    check(pbw_ideal_new(weyl, PBW_SIDE_LEFT, 0, generators, &ideal));
    check(pbw_ideal_groebner(ideal, NULL, &basis));
    check(pbw_basis_len(basis, &len));
    for (size_t i = 0; i < len; i++) {
        pbw_element *element;
        check(pbw_basis_get(basis, i, &element));
        print_with_gmp(element);
        pbw_element_free(element);
    }

    pbw_basis_free(basis);
    pbw_ideal_free(ideal);
    pbw_list_free(generators);
    pbw_element_free(second);
    pbw_element_free(first);
    pbw_algebra_free(weyl);
    return 0;
}

/* A client of release 1.0, compiled against the frozen header. It calls every function and checks what comes out. */
#include "pbw-1.0.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void expect(int holds, int line, const char *got) {
    if (holds) return;
    fprintf(stderr, "client.c:%d: got \"%s\"; the last error is \"%s\"\n", line, got, pbw_error_message());
    exit(EXIT_FAILURE);
}

#define EXPECT(condition) expect(condition, __LINE__, "false")
#define FAILS(status, call) \
    do { pbw_status got = call; expect(got == status, __LINE__, pbw_status_name(got)); } while (0)
#define OK(call) FAILS(PBW_OK, call)

/* Each of these calls a function with its output appended. MAKE declares a handle that ends with the block. */
#define GIVES(type, expected, function, ...) \
    do { type x; OK(function(__VA_ARGS__, &x)); EXPECT(x == expected); } while (0)
#define SAYS(expected, function, ...) \
    do { \
        char *said; \
        OK(function(__VA_ARGS__, &said)); \
        expect(!strcmp(said, expected), __LINE__, said); \
        pbw_string_free(said); \
    } while (0)
#define MAKE(type, name, function, ...) \
    __attribute__((cleanup(release_##type))) pbw_##type *name; \
    OK(function(__VA_ARGS__, &name))
#define LISTS(expected, function, ...) \
    do { MAKE(list, listed, function, __VA_ARGS__); SAYS(expected, pbw_list_to_text, listed, NULL); } while (0)
#define YIELDS(expected, function, ...) \
    do { MAKE(element, made, function, __VA_ARGS__); SAYS(expected, pbw_element_to_text, made, NULL); } while (0)
#define RELATES(expected, function, ...) \
    do { MAKE(algebra, made, function, __VA_ARGS__); SAYS(expected, pbw_algebra_relations, made); } while (0)
#define COMPUTES(expected, function, ...) \
    do { \
        MAKE(job, described, function, __VA_ARGS__); \
        MAKE(basis, computed, pbw_job_run, described, NULL); \
        SAYS(expected, pbw_basis_to_text, computed, NULL); \
    } while (0)

/* An array and its length, as two arguments. */
#define ARRAY(type, ...) (type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__}) / sizeof(type)
#define TEXTS(...) ARRAY(const char *, __VA_ARGS__)
#define WEIGHTS(...) ARRAY(int64_t, __VA_ARGS__)

#define RELEASE(type) static inline void release_##type(pbw_##type **handle) { pbw_##type##_free(*handle); }
RELEASE(algebra) RELEASE(basis) RELEASE(bytes) RELEASE(element) RELEASE(ideal) RELEASE(integers) RELEASE(job)
RELEASE(lifter) RELEASE(list) RELEASE(problem) RELEASE(roots) RELEASE(series) RELEASE(tasks) RELEASE(worker)

static size_t length(const pbw_integers *integers) {
    const int64_t *data;
    size_t len;
    OK(pbw_integers_data(integers, &data, &len));
    return len;
}

static int holds(const pbw_integers *integers, const int64_t *expected, size_t count) {
    const int64_t *data;
    size_t len;
    OK(pbw_integers_data(integers, &data, &len));
    return len == count && !memcmp(data, expected, count * sizeof *data);
}

static void algebras(const pbw_algebra *weyl) {
    GIVES(uint64_t, 0, pbw_algebra_characteristic, weyl);
    GIVES(size_t, 2, pbw_algebra_variable_count, weyl);
    SAYS("D", pbw_algebra_variable, weyl, 1);
    MAKE(algebra, ready, pbw_algebra_weyl, 0, (const char *[]){"x"}, TEXTS("D"));
    GIVES(int, 1, pbw_algebra_equal, weyl, ready);
    MAKE(algebra, lex, pbw_algebra_with_order, weyl, "lex");
    SAYS("lp(2)", pbw_algebra_order, lex);
    GIVES(int, 0, pbw_algebra_equal, weyl, lex);

    RELATES("t*s = s*t - t\n", pbw_algebra_shift, 0, (const char *[]){"s"}, TEXTS("t"));
    RELATES("b*a = 2*a*b\nc*a = -3/4*a*c\nc*b = 5*b*c\n", pbw_algebra_quasi_commutative, 0, TEXTS("a", "b", "c"),
            TEXTS("2", "-3/4", "5"), NULL);
    RELATES("b*a = a*b - 1/2*c\n", pbw_algebra_universal_enveloping, 0, TEXTS("a", "b", "c"), (size_t[]){0, 1, 2},
            TEXTS("1/2"), NULL);
    RELATES("b*a = -a*b\n", pbw_algebra_exterior, 0, TEXTS("a", "b"));
    MAKE(algebra, clifford, pbw_algebra_clifford, 0, TEXTS("a", "b", "c"), TEXTS("1", "2", "3", "4", "5", "6"), NULL);
    SAYS("b*a = -a*b + 2\nc*a = -a*c + 3\nc*b = -b*c + 5\n", pbw_algebra_relations, clifford);
    LISTS("a^2 - 1\nb^2 - 4\nc^2 - 6\n", pbw_algebra_quotient_generators, clifford);

    MAKE(algebra, line, pbw_algebra_commutative, 0, TEXTS("s"));
    MAKE(algebra, product, pbw_algebra_tensor, weyl, line);
    SAYS("s", pbw_algebra_variable, product, 2);
    MAKE(list, square, pbw_list_parse, line, TEXTS("s^2"), NULL);
    MAKE(algebra, dual, pbw_algebra_quotient, line, square);
    LISTS("s^2\n", pbw_algebra_quotient_generators, dual);
    RELATES("x*D = D*x + 1\n", pbw_algebra_opposite, weyl);
    RELATES("D*x = x*D + 1\nx_op*D_op = D_op*x_op + 1\n", pbw_algebra_enveloping, weyl);
    RELATES("D*x = x*D + h^3\n", pbw_algebra_rees, weyl, WEIGHTS(1, 2));
    MAKE(integers, weights, pbw_algebra_filtration_weights, weyl, NULL);
    EXPECT(holds(weights, WEIGHTS(1, 1)));
}

static void elements(const pbw_algebra *weyl) {
    MAKE(element, a, pbw_element_parse, weyl, "D + 1", NULL);
    MAKE(element, b, pbw_element_parse, weyl, "x", NULL);
    YIELDS("x + D + 1", pbw_element_add, a, b);
    YIELDS("-x + D + 1", pbw_element_sub, a, b);
    YIELDS("x*D + x + 1", pbw_element_mul, a, b, NULL);
    YIELDS("D^2 + 2*D + 1", pbw_element_pow, a, 2, NULL);
    YIELDS("D + 1", pbw_element_opposite, a);
    GIVES(int, 0, pbw_element_is_zero, a);
    GIVES(int, 0, pbw_element_equal, a, b);
    MAKE(algebra, home, pbw_element_algebra, a);
    GIVES(int, 1, pbw_algebra_equal, home, weyl);
    MAKE(element, padded, pbw_element_homogenize, a, WEIGHTS(1, 2));
    SAYS("D + h^2", pbw_element_to_text, padded, NULL);
    YIELDS("D + 1", pbw_element_dehomogenize, padded, weyl);

    MAKE(list, pair, pbw_list_new, ARRAY(const pbw_element *, a, b));
    GIVES(size_t, 2, pbw_list_len, pair);
    YIELDS("x", pbw_list_get, pair, 1);
    SAYS("{{({0,1},1),({0,0},1)},{({1,0},1)}}", pbw_list_to_term_lists, pair, NULL);
    LISTS("[0, -3/4*x*D^2]\n", pbw_list_from_term_lists, weyl, 2, "{{{}, {({1, 2}, -6/8)}}}", NULL);

    MAKE(element, vector, pbw_element_parse, weyl, "[3, -(2^64 + 5)/11*x*D^2]", NULL);
    GIVES(size_t, 2, pbw_element_rank, vector);
    size_t terms, word_count, lengths[4];
    uint32_t exponents[4], components[2];
    int8_t signs[2];
    uint64_t words[5];
    OK(pbw_element_size(vector, &terms, &word_count));
    EXPECT(terms == 2 && word_count == 5);
    FAILS(PBW_ERROR_INVALID_ARGUMENT,
          pbw_element_to_arrays(vector, 2, 4, exponents, components, signs, lengths, words));
    OK(pbw_element_to_arrays(vector, 2, 5, exponents, components, signs, lengths, words));
    EXPECT(!memcmp(exponents, (uint32_t[]){1, 2, 0, 0}, sizeof exponents));
    EXPECT(components[0] == 1 && components[1] == 0 && signs[0] == -1 && signs[1] == 1);
    EXPECT(!memcmp(lengths, (size_t[]){2, 1, 1, 1}, sizeof lengths));
    EXPECT(!memcmp(words, (uint64_t[]){5, 1, 11, 3, 1}, sizeof words));
    MAKE(element, back, pbw_element_from_arrays, weyl, 2, 2, 5, exponents, components, signs, lengths, words, NULL);
    GIVES(int, 1, pbw_element_equal, back, vector);
}

/* The ideal of the operators that annihilate x. */
static void ideals(const pbw_algebra *weyl) {
    MAKE(list, generators, pbw_list_parse, weyl, TEXTS("x*D - 1", "D^2"), NULL);
    MAKE(ideal, ideal, pbw_ideal_new, weyl, PBW_SIDE_LEFT, 0, generators);
    MAKE(ideal, module, pbw_ideal_parse, weyl, PBW_SIDE_RIGHT, 2, TEXTS("[D, 1]"), NULL);
    GIVES(pbw_side, PBW_SIDE_RIGHT, pbw_ideal_side, module);
    GIVES(size_t, 2, pbw_ideal_rank, module);
    LISTS("x*D - 1\nD^2\n", pbw_ideal_generators, ideal);
    MAKE(algebra, acting, pbw_ideal_algebra, ideal);
    GIVES(int, 1, pbw_algebra_equal, acting, weyl);
    GIVES(int, 1, pbw_ideal_is_groebner, ideal, NULL);
    GIVES(int, 1, pbw_ideal_is_holonomic, ideal, NULL);
    GIVES(int, 0, pbw_ideal_is_holonomic, module, NULL);
    MAKE(integers, no_grading, pbw_ideal_grading, ideal, NULL);
    EXPECT(length(no_grading) == 0);

    MAKE(list, member, pbw_list_parse, weyl, TEXTS("x^2*D - x"), NULL);
    MAKE(element, euler, pbw_element_parse, weyl, "D*x", NULL);
    LISTS("[x, 0]\n", pbw_ideal_lift, ideal, member, NULL);
    COMPUTES("D^2\nx*D - 1\n", pbw_job_groebner, ideal);
    COMPUTES("D^2\nx*D - 1\n", pbw_job_intersect, ideal, ideal);
    COMPUTES("D^2\n", pbw_job_eliminate, ideal, TEXTS("x"));
    COMPUTES("[-D, x]\n", pbw_job_syzygies, ideal);
    COMPUTES("s - 2\n", pbw_job_minimal_polynomial, ideal, euler, 10);
    COMPUTES("D^2\nx*D - 1\n", pbw_job_initial_ideal, ideal, WEIGHTS(1));
    COMPUTES("s - 3\n", pbw_job_weight_b_function, ideal, WEIGHTS(3));

    MAKE(basis, basis, pbw_ideal_groebner, ideal, NULL);
    MAKE(list, stranger, pbw_list_parse, weyl, TEXTS("D*x^2"), NULL);
    GIVES(size_t, 2, pbw_basis_len, basis);
    GIVES(size_t, 0, pbw_basis_rank, basis);
    GIVES(pbw_side, PBW_SIDE_LEFT, pbw_basis_side, basis);
    GIVES(int, 0, pbw_basis_contains, basis, euler, NULL);
    GIVES(int64_t, 1, pbw_basis_dimension, basis, NULL);
    SAYS("infinity", pbw_basis_vector_space_dimension, basis, NULL);
    YIELDS("x*D - 1", pbw_basis_get, basis, 1);
    LISTS("D^2\nx*D - 1\n", pbw_basis_elements, basis);
    LISTS("D^2\nx*D\n", pbw_basis_leading_monomials, basis);
    LISTS("3*x\n", pbw_basis_normal_forms, basis, stranger, NULL);
    MAKE(ideal, again, pbw_basis_ideal, basis);
    LISTS("D^2\nx*D - 1\n", pbw_ideal_generators, again);
    pbw_list *none;
    FAILS(PBW_ERROR_NO_SOLUTION, pbw_ideal_lift(ideal, stranger, NULL, &none));
}

static void graded_problem(const char *directory) {
    const char *file = "variables = ['z', 'x', 'y']\neliminate = ['z']\ngenerators = ['z - x', 'z^2 - 3*y^2', 'y^3']";
    MAKE(problem, problem, pbw_problem_parse, (const uint8_t *)file, strlen(file), NULL);
    SAYS("z\n", pbw_problem_eliminate, problem);
    COMPUTES("x^2 - 3*y^2\ny^3\n", pbw_problem_job, problem);
    MAKE(ideal, ideal, pbw_problem_ideal, problem);
    MAKE(integers, grading, pbw_ideal_grading, ideal, NULL);
    EXPECT(holds(grading, WEIGHTS(1, 1, 1)));

    /* With a checkpoint even a small problem goes through the modular loop, whose report is read below. */
    pbw_options *options;
    OK(pbw_options_new(&options));
    OK(pbw_options_set_checkpoint(options, directory));
    MAKE(basis, basis, pbw_ideal_groebner, ideal, options);
    pbw_options_free(options);
    MAKE(algebra, algebra, pbw_basis_algebra, basis);
    SAYS("z", pbw_algebra_variable, algebra, 0);
    SAYS("6", pbw_basis_vector_space_dimension, basis, NULL);
    LISTS("1\ny\nx\ny^2\nx*y\nx*y^2\n", pbw_basis_standard_monomials, basis, NULL);
    MAKE(series, series, pbw_basis_hilbert_series, basis, WEIGHTS(2, 2, 2), NULL, 0, NULL);
    SAYS("(1 - t^2 - t^4 + t^8 + t^10 - t^12)/(1 - t^2)^3", pbw_series_to_text, series);
    GIVES(size_t, 6, pbw_series_len, series);
    GIVES(int64_t, 12, pbw_series_degree, series, 5);
    SAYS("-1", pbw_series_coefficient, series, 5);
    MAKE(integers, weights, pbw_series_weights, series);
    EXPECT(holds(weights, WEIGHTS(2, 2, 2)));

    GIVES(pbw_guarantee, PBW_GUARANTEE_PROVED, pbw_basis_guarantee, basis);
    MAKE(integers, proof, pbw_basis_grading, basis);
    EXPECT(holds(proof, WEIGHTS(1, 1, 1)));
    MAKE(integers, used, pbw_basis_primes_used, basis);
    MAKE(integers, rejected, pbw_basis_primes_rejected, basis);
    EXPECT(length(used) > 0 && length(rejected) == 0);
    GIVES(size_t, 0, pbw_basis_warning_count, basis);
    char *warning;
    FAILS(PBW_ERROR_INVALID_ARGUMENT, pbw_basis_warning(basis, 0, &warning));
    size_t images, tests;
    OK(pbw_basis_reused(basis, &images, &tests));
    EXPECT(images == 0 && tests == 0);
    double seconds;
    OK(pbw_basis_seconds(basis, PBW_STAGE_LEARN, &seconds));
    EXPECT(seconds > 0);
    double work, span;
    OK(pbw_basis_work(basis, &work, &span));
    EXPECT(work >= span && span >= 0);
    SAYS("final tests", pbw_stage_to_text, PBW_STAGE_FINAL_TESTS);
    SAYS("proved", pbw_guarantee_to_text, PBW_GUARANTEE_PROVED);
}

static void d_modules(void) {
    SAYS("x\ny\n", pbw_variables_in, TEXTS("y^2", "x*y + 1"));
    MAKE(algebra, ring, pbw_algebra_commutative, 0, TEXTS("x"));
    MAKE(list, square, pbw_list_parse, ring, TEXTS("x^2"), NULL);
    MAKE(element, f, pbw_list_get, square, 0);
    COMPUTES("x*Dx - 2*s\n", pbw_job_annihilator, square);
    COMPUTES("s^2 + 3/2*s + 1/2\n", pbw_job_bernstein_sato, square);
    for (pbw_method method = PBW_METHOD_AUTOMATIC; method <= PBW_METHOD_INITIAL_IDEAL; method++) {
        COMPUTES("s + 1/2\n", pbw_job_b_function, f, method, 1);
    }

    MAKE(element, g, pbw_element_parse, ring, "(x + 5/6)*(x + 1)^2*(x^2 - 2)", NULL);
    MAKE(roots, roots, pbw_element_rational_roots, g, NULL);
    GIVES(size_t, 2, pbw_roots_len, roots);
    SAYS("-5/6", pbw_roots_value, roots, 0);
    GIVES(size_t, 2, pbw_roots_multiplicity, roots, 1);
    YIELDS("x^2 - 2", pbw_roots_cofactor, roots);
    SAYS("(x + 5/6)*(x + 1)^2*(x^2 - 2)", pbw_roots_to_text, roots);
}

struct watch {
    const pbw_options *options;
    int calls;
};

static void compare_with_polling(void *data, pbw_stage stage, uint64_t done, uint64_t total) {
    struct watch *watch = data;
    uint64_t polled_done, polled_total;
    GIVES(pbw_stage, stage, pbw_options_stage, watch->options);
    OK(pbw_options_progress(watch->options, &polled_done, &polled_total));
    EXPECT(polled_done == done && polled_total == total);
    if (++watch->calls >= 2 && stage != PBW_STAGE_SETUP) pbw_options_cancel(watch->options);
}

static void options_and_errors(const char *directory) {
    MAKE(algebra, ring, pbw_algebra_commutative, 0, TEXTS("w", "x", "y", "z"));
    MAKE(element, f, pbw_element_parse, ring, "(x^7 + y^7)*(w^3 + z^3)*(x + z)", NULL);
    MAKE(job, endless, pbw_job_b_function, f, PBW_METHOD_AUTOMATIC, 0);
    MAKE(ideal, ideal, pbw_ideal_parse, ring, PBW_SIDE_LEFT, 0, TEXTS("x^2 - y", "x*y - 7^40"), NULL);
    pbw_options *options;
    pbw_basis *none = NULL;
    OK(pbw_options_new(&options));
    OK(pbw_options_set_threads(options, 2));
    OK(pbw_options_set_seed(options, 7));
    OK(pbw_options_set_catch_interrupt(options, 1));

    struct watch watch = {options, 0};
    OK(pbw_options_set_progress(options, compare_with_polling, &watch));
    FAILS(PBW_ERROR_CANCELLED, pbw_job_run(endless, options, &none));
    OK(pbw_options_set_progress(options, NULL, NULL));
    FAILS(PBW_ERROR_CANCELLED, pbw_job_run(endless, options, &none));
    pbw_options_reset(options);
    GIVES(pbw_stage, PBW_STAGE_SETUP, pbw_options_stage, options);
    OK(pbw_options_set_timeout(options, 0.05));
    FAILS(PBW_ERROR_TIMEOUT, pbw_job_run(endless, options, &none));
    OK(pbw_options_set_timeout(options, 0));
    OK(pbw_options_set_max_memory(options, 1 << 20));
    FAILS(PBW_ERROR_OUT_OF_MEMORY, pbw_job_run(endless, options, &none));
    OK(pbw_options_set_max_memory(options, 0));
    EXPECT(none == NULL);

    OK(pbw_options_set_verify(options, PBW_VERIFY_MODULAR));
    OK(pbw_options_set_checkpoint(options, directory));
    MAKE(basis, first, pbw_ideal_groebner, ideal, options);
    MAKE(basis, second, pbw_ideal_groebner, ideal, options);
    GIVES(pbw_guarantee, PBW_GUARANTEE_PROBABLE, pbw_basis_guarantee, first);
    size_t images, tests;
    OK(pbw_basis_reused(second, &images, &tests));
    EXPECT(images > 0 && tests == 0);
    pbw_options_free(options);

    pbw_element *unread;
    FAILS(PBW_ERROR_SYNTAX, pbw_element_parse(ring, "x +\n  y * q", NULL, &unread));
    EXPECT(pbw_error_line() == 2 && pbw_error_column() == 7 && strstr(pbw_error_message(), "q"));
}

/* Carries out a task and feeds its result, along with every kind of bytes that must change nothing. */
static void deliver(pbw_worker *worker, const uint8_t *task, size_t len, pbw_lifter *lifter, pbw_lifter *stranger) {
    const uint8_t *data;
    pbw_bytes *none;
    FAILS(PBW_ERROR_CORRUPT, pbw_worker_run(worker, task, len - 1, &none));
    MAKE(bytes, result, pbw_worker_run, worker, task, len);
    OK(pbw_bytes_data(result, &data, &len));
    FAILS(PBW_ERROR_CORRUPT, pbw_lifter_feed(lifter, data, len / 2));
    FAILS(PBW_ERROR_WRONG_PROBLEM, pbw_lifter_feed(stranger, data, len));
    OK(pbw_lifter_feed(lifter, data, len));
    FAILS(PBW_ERROR_DUPLICATE, pbw_lifter_feed(lifter, data, len));
}

static void split_steps(const pbw_algebra *weyl) {
    MAKE(ideal, ideal, pbw_ideal_parse, weyl, PBW_SIDE_LEFT, 0, TEXTS("3^30*x*D - 2^70"), NULL);
    MAKE(job, job, pbw_job_groebner, ideal);
    MAKE(job, other_job, pbw_job_syzygies, ideal);
    MAKE(lifter, lifter, pbw_lifter_new, job, NULL);
    MAKE(lifter, stranger, pbw_lifter_new, other_job, NULL);
    MAKE(worker, worker, pbw_worker_new, NULL);
    pbw_basis *none;
    FAILS(PBW_ERROR_INCOMPLETE, pbw_lifter_result(lifter, &none));

    const uint8_t *data;
    size_t count, len;
    MAKE(bytes, chosen, pbw_lifter_image_task, lifter, ARRAY(uint32_t, 32003, 65521));
    OK(pbw_bytes_data(chosen, &data, &len));
    deliver(worker, data, len, lifter, stranger);
    do {
        MAKE(tasks, tasks, pbw_lifter_tasks, lifter, 3);
        OK(pbw_tasks_len(tasks, &count));
        for (size_t index = count; index-- > 0;) {
            OK(pbw_tasks_data(tasks, index, &data, &len));
            deliver(worker, data, len, lifter, stranger);
        }
    } while (count > 0);
    MAKE(basis, basis, pbw_lifter_result, lifter);
    SAYS("x*D - 1180591620717411303424/205891132094649\n", pbw_basis_to_text, basis, NULL);
}

static void handles_outlive_their_makers(void) {
    pbw_algebra *weyl;
    pbw_ideal *ideal;
    pbw_basis *basis;
    OK(pbw_algebra_new(7, TEXTS("x", "D"), "dp", TEXTS("D*x = x*D + 1"), NULL, &weyl));
    OK(pbw_ideal_parse(weyl, PBW_SIDE_TWO_SIDED, 0, TEXTS("2*x^7 + 1"), NULL, &ideal));
    pbw_algebra_free(weyl);
    MAKE(job, job, pbw_job_groebner, ideal);
    pbw_ideal_free(ideal);
    OK(pbw_job_run(job, NULL, &basis));
    MAKE(element, element, pbw_basis_get, basis, 0);
    pbw_basis_free(basis);
    SAYS("x^7 + 4", pbw_element_to_text, element, NULL);
}

int main(int argc, char **argv) {
    EXPECT(argc == 2 && !strncmp(pbw_version(), "1.", 2));
    MAKE(algebra, weyl, pbw_algebra_new, 0, TEXTS("x", "D"), "dp", TEXTS("D*x = x*D + 1"), NULL);
    algebras(weyl);
    elements(weyl);
    ideals(weyl);
    graded_problem(argv[1]);
    d_modules();
    options_and_errors(argv[1]);
    split_steps(weyl);
    handles_outlive_their_makers();
    puts("passed");
    return 0;
}

#include "host.h"

void fail(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: %s does not hold; last error: %s\n", file, line, condition, pbw_error_message());
    _Exit(EXIT_FAILURE);
}

pbw_options *new_options(void) {
    pbw_options *options;
    OK(pbw_options_new(&options));
    OK(pbw_options_set_threads(options, 2));
    return options;
}

pbw_algebra *weyl(void) {
    const char *variables[] = {"x", "y", "Dx", "Dy"}, *relations[] = {"Dx*x = x*Dx + 1", "Dy*y = y*Dy + 1"};
    pbw_algebra *algebra;
    OK(pbw_algebra_new(0, variables, COUNT(variables), "dp", relations, COUNT(relations), NULL, &algebra));
    return algebra;
}

/* The sum of `count` products, each of `length` variables that follow each other in a circle of n. */
static char *circular_sum(int n, int length, int count) {
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    for (int first = 0; first < count; first++) {
        fputs("+1", stream);
        for (int i = 0; i < n; i++)
            if ((i - first + n) % n < length) fprintf(stream, "*x%d", i);
    }
    if (length == n) fprintf(stream, "-x%d^%d", n, n);
    fclose(stream);
    return text;
}

pbw_ideal *cyclic(int n, const char *factor) {
    char *variables[ENDLESS + 1], *relations[ENDLESS * ENDLESS], *generators[ENDLESS];
    size_t count = (size_t)n, relation_count = 0;
    REQUIRE(n <= ENDLESS);
    for (int j = 0; j <= n; j++) REQUIRE(asprintf(&variables[j], "x%d", j) > 0);
    for (int j = 0; j < n; j++) {
        generators[j] = circular_sum(n, j + 1, j + 1 == n ? 1 : n);
        for (int i = 0; i < j; i++)
            REQUIRE(asprintf(&relations[relation_count++], "x%d*x%d = %s*x%d*x%d", j, i, factor, i, j) > 0);
    }

    pbw_algebra *algebra;
    pbw_ideal *ideal;
    OK(pbw_algebra_new(0, (const char **)variables, count + 1, "dp", (const char **)relations, relation_count, NULL,
                       &algebra));
    OK(pbw_ideal_parse(algebra, PBW_SIDE_LEFT, 0, (const char **)generators, count, NULL, &ideal));
    pbw_algebra_free(algebra);
    for (int i = 0; i <= n; i++) free(variables[i]);
    for (int i = 0; i < n; i++) free(generators[i]);
    for (size_t i = 0; i < relation_count; i++) free(relations[i]);
    return ideal;
}

pbw_status basis_text(const pbw_ideal *ideal, const pbw_options *options, char **text_out) {
    pbw_basis *basis = NULL;
    pbw_status status = pbw_ideal_groebner(ideal, options, &basis);
    REQUIRE((status == PBW_OK) == (basis != NULL));
    if (status == PBW_OK) status = pbw_basis_to_text(basis, options, text_out);
    pbw_basis_free(basis);
    return status;
}

solved solve(pbw_ideal *ideal) {
    solved problem = {ideal, NULL};
    pbw_options *options = new_options();
    OK(basis_text(ideal, options, &problem.text));
    REQUIRE(strchr(problem.text, '\n') != NULL);
    pbw_options_free(options);
    return problem;
}

void solved_free(solved problem) {
    pbw_ideal_free(problem.ideal);
    pbw_string_free(problem.text);
}

pbw_status solve_again(solved problem, const pbw_options *options) {
    char *text = NULL;
    pbw_status status = basis_text(problem.ideal, options, &text);
    REQUIRE(status != PBW_OK || strcmp(text, problem.text) == 0);
    pbw_string_free(text);
    return status;
}

pbw_status run_endless(const pbw_options *options) {
    pbw_ideal *ideal = cyclic(ENDLESS, "2");
    char *text;
    pbw_status status = basis_text(ideal, options, &text);
    pbw_ideal_free(ideal);
    return status;
}

size_t process_figure(const char *name) {
    char line[256];
    size_t length = strlen(name), figure = 0;
    FILE *status = fopen("/proc/self/status", "r");
    REQUIRE(status != NULL);
    while (fgets(line, sizeof line, status))
        if (strncmp(line, name, length) == 0 && line[length] == ':')
            figure = strtoull(line + length + 1, NULL, 10) * (strstr(line, "kB") ? 1024 : 1);
    fclose(status);
    REQUIRE(figure > 0);
    return figure;
}

int main(int count, char **words) {
    const scenario *chosen = scenarios;
    REQUIRE(count == 2);
    while (chosen->name && strcmp(chosen->name, words[1]) != 0) chosen++;
    REQUIRE(chosen->run != NULL);
    chosen->run();
    return EXIT_SUCCESS;
}

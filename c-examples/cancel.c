/* Errors, progress and cancelling. After each failure the handles still work. */
#include "check.h"

#include <inttypes.h>

struct observer {
    const pbw_options *options;
    int patience;
};

/* Another thread or a signal handler could call pbw_options_cancel() just as well. */
static void on_progress(void *data, pbw_stage stage, uint64_t done, uint64_t total) {
    struct observer *observer = data;
    char *name;
    check(pbw_stage_to_text(stage, &name));
    fprintf(stderr, "%s: %" PRIu64 " of %" PRIu64 "\n", name, done, total);
    pbw_string_free(name);
    if (--observer->patience == 0) pbw_options_cancel(observer->options);
}

/* Prints the b-function of `text`, or why there is none. An output stays NULL if its call fails or is not reached. */
static void attempt(const pbw_algebra *ring, const char *text, const pbw_options *options) {
    pbw_element *f = NULL;
    pbw_job *job = NULL;
    pbw_basis *basis = NULL;
    char *b = NULL;
    pbw_status status = pbw_element_parse(ring, text, options, &f);
    if (status == PBW_OK) status = pbw_job_b_function(f, PBW_METHOD_AUTOMATIC, 0, &job);
    if (status == PBW_OK) status = pbw_job_run(job, options, &basis);
    if (status == PBW_OK) status = pbw_basis_to_text(basis, options, &b);

    if (status == PBW_OK) {
        fputs(b, stdout);
    } else {
        printf("%s: %s\n", pbw_status_name(status), pbw_error_message());
        if (pbw_error_line() == 1) printf("  %s\n  %*s\n", text, (int)pbw_error_column(), "^");
    }
    pbw_string_free(b);
    pbw_basis_free(basis);
    pbw_job_free(job);
    pbw_element_free(f);
}

int main(void) {
    const char *variables[] = {"w", "x", "y", "z"};
    const char *hard = "(x^7 + y^7)*(w^3 + z^3)*(x + z)";
    pbw_algebra *ring;
    pbw_options *options;
    check(pbw_algebra_commutative(0, variables, COUNT(variables), &ring));
    check(pbw_options_new(&options));
    check(pbw_options_set_threads(options, 2));

    attempt(ring, "x^2 + )", options);

    struct observer observer = {options, 3};
    check(pbw_options_set_progress(options, on_progress, &observer));
    attempt(ring, hard, options);
    check(pbw_options_set_progress(options, NULL, NULL));
    pbw_options_reset(options);

    check(pbw_options_set_timeout(options, 0.2));
    attempt(ring, hard, options);
    check(pbw_options_set_timeout(options, 0));

    attempt(ring, "x*y", options);

    pbw_options_free(options);
    pbw_algebra_free(ring);
    return 0;
}

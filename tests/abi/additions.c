/* What client.c, which keeps to the header of release 1.0, does not try. */
#include <pbw.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

static int show_warnings(void) {
    const char *file = "variables = ['x']\ngenerators = ['x^1/2']";
    pbw_problem *problem = NULL;
    char *none = NULL, *in_text = NULL, *in_file = NULL;
    int failed = pbw_warnings_in(NULL, &none) != PBW_ERROR_INVALID_ARGUMENT ||
                 pbw_problem_warnings(NULL, &none) != PBW_ERROR_INVALID_ARGUMENT ||
                 pbw_warnings_in("x/2*y", &none) || pbw_warnings_in("x/2y", &in_text) ||
                 pbw_problem_parse((const uint8_t *)file, strlen(file), NULL, &problem) ||
                 pbw_problem_warnings(problem, &in_file);
    if (!failed) printf("%s%s%s", none, in_text, in_file);
    pbw_string_free(none);
    pbw_string_free(in_text);
    pbw_string_free(in_file);
    pbw_problem_free(problem);
    return failed;
}

/* Interrupts the process, and cancels the call at its third report of progress. */
static void interrupt(void *options, pbw_stage stage, uint64_t done, uint64_t total) {
    static int calls = 0;
    (void)stage, (void)done, (void)total;
    raise(SIGINT);
    if (++calls == 3) pbw_options_cancel(options);
}

static int show_end_under_ignored_interrupt(void) {
    const char *file = "variables = ['x', 'y', 'z']\ngenerators = ['(x + y + z + 1)^250']";
    pbw_options *options = NULL;
    pbw_problem *problem = NULL;
    int failed = signal(SIGINT, SIG_IGN) == SIG_ERR || pbw_options_new(&options) ||
                 pbw_options_set_catch_interrupt(options, 1) || pbw_options_set_progress(options, interrupt, options) ||
                 pbw_problem_parse((const uint8_t *)file, strlen(file), options, &problem) != PBW_ERROR_CANCELLED;
    puts(pbw_error_message());
    pbw_problem_free(problem);
    pbw_options_free(options);
    return failed || signal(SIGINT, SIG_DFL) != SIG_IGN;
}

int main(int count, char **arguments) {
    if (count != 2) return 1;
    return strcmp(arguments[1], "warnings") == 0 ? show_warnings() : show_end_under_ignored_interrupt();
}

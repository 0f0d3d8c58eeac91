/* The functions that are newer than the header of release 1.0, to which client.c keeps. */
#include <pbw.h>
#include <stdio.h>
#include <string.h>

int main(void) {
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

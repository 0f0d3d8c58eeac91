/* Stands between the module and libpbw, and prints a line for each call of these functions. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pbw.h>
#include <stdio.h>

#define REAL(function) (__extension__(__typeof__(&function)) dlsym(RTLD_NEXT, #function))

pbw_status pbw_algebra_over(const pbw_field *field, const char *const *variables, size_t variable_count,
                            const char *order, const char *const *relations, size_t relation_count,
                            const pbw_options *options, pbw_algebra **algebra_out) {
    puts("algebra");
    return REAL(pbw_algebra_over)(field, variables, variable_count, order, relations, relation_count, options,
                                  algebra_out);
}

pbw_status pbw_job_groebner(const pbw_ideal *ideal, pbw_job **job_out) {
    puts("basis");
    return REAL(pbw_job_groebner)(ideal, job_out);
}

pbw_status pbw_ideal_kernel(const pbw_ideal *ideal, size_t rows, const pbw_options *options, pbw_list **kernel_out,
                            pbw_guarantee *guarantee_out) {
    puts("kernel");
    return REAL(pbw_ideal_kernel)(ideal, rows, options, kernel_out, guarantee_out);
}

pbw_status pbw_job_b_function(const pbw_element *polynomial, pbw_method method, int reduced, pbw_job **job_out) {
    printf("method %d\n", method);
    return REAL(pbw_job_b_function)(polynomial, method, reduced, job_out);
}

pbw_status pbw_options_set_verify(pbw_options *options, pbw_verify level) {
    printf("level %d\n", level);
    return REAL(pbw_options_set_verify)(options, level);
}

#ifdef DOUBT
pbw_status pbw_basis_guarantee(const pbw_basis *basis, pbw_guarantee *guarantee_out) {
    (void)basis;
    *guarantee_out = PBW_GUARANTEE_CONTAINING;
    return PBW_OK;
}
#endif

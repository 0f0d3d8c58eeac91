/* What the hosts in this folder share. Each is a list of scenarios, of which the command line names one. */
#ifndef HOST_H
#define HOST_H

#include <pbw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define MIB ((size_t)1 << 20)

#define REQUIRE(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))
#define OK(call) REQUIRE((call) == PBW_OK)

/* Sizes for cyclic(): one that needs the workers for a moment, and one that no test can wait for. */
enum { BRIEF = 6, ENDLESS = 13 };

typedef struct {
    const char *name;
    void (*run)(void);
} scenario;

#define SCENARIO(function) {#function, function}

/* Each host defines this list, and ends it with a null entry. */
extern const scenario scenarios[];

_Noreturn void fail(const char *file, int line, const char *condition);

/* Options for two threads. */
pbw_options *new_options(void);

/* The Weyl algebra on x, y, Dx, Dy. */
pbw_algebra *weyl(void);

/* The homogenized cyclic n-roots ideal, in variables with xj*xi = factor*xi*xj. */
pbw_ideal *cyclic(int n, const char *factor);

/* Computes and prints the basis. The text is written on PBW_OK only. */
pbw_status basis_text(const pbw_ideal *ideal, const pbw_options *options, char **text_out);

/* An ideal with the text of its basis, as computed before anything was done to the library. */
typedef struct {
    pbw_ideal *ideal;
    char *text;
} solved;

solved solve(pbw_ideal *ideal);
void solved_free(solved problem);

/* Computes the basis again, and gives the status. On PBW_OK the basis must be the same. */
pbw_status solve_again(solved problem, const pbw_options *options);

/* Starts on an endless problem, and gives the status with which that was stopped. */
pbw_status run_endless(const pbw_options *options);

/* A number from /proc/self/status, such as "Threads" or "VmRSS". Sizes are in bytes. */
size_t process_figure(const char *name);

#endif

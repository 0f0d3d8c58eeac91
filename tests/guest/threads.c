/* The host's threads: many at once, with small stacks, or with none left for the library. */
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>

#include "host.h"

enum { CALLERS = 8, SMALL_STACK = 256 << 10 };

static atomic_int thread_quota = INT_MAX, running, refused;

typedef struct {
    void *(*function)(void *), *argument;
} start;

static void *run_counted(void *data) {
    start thread = *(start *)data;
    free(data);
    void *result = thread.function(thread.argument);
    running--;
    return result;
}

/* Stands in for the system's function, also for the library: `ulimit -u` does not bind root. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*function)(void *), void *argument) {
    if (running >= thread_quota) {
        refused++;
        return EAGAIN;
    }
    __typeof__(pthread_create) *create;
    *(void **)&create = dlsym(RTLD_NEXT, "pthread_create");
    start *data = malloc(sizeof *data);
    *data = (start){function, argument};
    running++;
    return create(thread, attributes, run_counted, data);
}

static void on_small_stacks(int count, void *(*function)(void *), void *argument) {
    pthread_t threads[CALLERS];
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    REQUIRE(pthread_attr_setstacksize(&attributes, SMALL_STACK) == 0);
    for (int i = 0; i < count; i++) REQUIRE(pthread_create(&threads[i], &attributes, function, argument) == 0);
    for (int i = 0; i < count; i++) pthread_join(threads[i], NULL);
    pthread_attr_destroy(&attributes);
}

static void *call_in_every_way(void *data) {
    const solved *shared = data;
    solved own = {cyclic(BRIEF, "2"), shared->text};
    pbw_options *options = new_options(), *stopped = new_options();
    OK(pbw_options_set_timeout(stopped, 0.01));
    for (uint64_t seed = 0; seed < 3; seed++) {
        OK(pbw_options_set_seed(options, seed));
        OK(solve_again(*shared, options));
        REQUIRE(run_endless(stopped) == PBW_ERROR_TIMEOUT);
        OK(solve_again(own, NULL));
        REQUIRE(strstr(pbw_error_message(), "time limit"));
    }
    pbw_options_free(options);
    pbw_options_free(stopped);
    pbw_ideal_free(own.ideal);
    return NULL;
}

static void many_callers(void) {
    solved shared = solve(cyclic(BRIEF, "2"));
    on_small_stacks(CALLERS, call_in_every_way, &shared);
    REQUIRE(running == 0);
    solved_free(shared);
}

static void *compute_until_cancelled(void *options) {
    REQUIRE(run_endless(options) == PBW_ERROR_CANCELLED);
    return NULL;
}

static void cancel_from_another_thread(void) {
    pbw_options *options = new_options();
    pthread_t caller;
    REQUIRE(pthread_create(&caller, NULL, compute_until_cancelled, options) == 0);
    for (pbw_stage stage = PBW_STAGE_SETUP; stage != PBW_STAGE_LEARN; sched_yield())
        OK(pbw_options_stage(options, &stage));
    pbw_options_cancel(options);
    pthread_join(caller, NULL);
    REQUIRE(running == 0);
    pbw_options_free(options);
}

static void cancel_with_all_threads_running(void *options, pbw_stage stage, uint64_t done, uint64_t total) {
    (void)done, (void)total;
    if (stage != PBW_STAGE_LEARN || running != thread_quota) return;
    pbw_options_cancel(options);
}

static void threads_are_refused(void) {
    solved brief = solve(cyclic(BRIEF, "2"));
    pbw_options *options = new_options();
    OK(pbw_options_set_threads(options, 4));
    for (thread_quota = 3; thread_quota >= 0; thread_quota--) {
        refused = 0;
        OK(pbw_options_set_progress(options, cancel_with_all_threads_running, options));
        REQUIRE(run_endless(options) == PBW_ERROR_CANCELLED);
        REQUIRE(refused > 0 && running == 0);
        pbw_options_reset(options);
        OK(pbw_options_set_progress(options, NULL, NULL));
        OK(solve_again(brief, options));
    }
    pbw_options_free(options);
    solved_free(brief);
}

static pbw_status parse_status(const pbw_algebra *algebra, const char *text) {
    pbw_element *element = NULL;
    pbw_status status = pbw_element_parse(algebra, text, NULL, &element);
    pbw_element_free(element);
    return status;
}

static pbw_status parse_nested(const pbw_algebra *algebra, size_t depth) {
    char *text = calloc(2 * depth + 2, 1);
    memset(text, '(', depth);
    text[depth] = 'x';
    memset(text + depth + 1, ')', depth);
    pbw_status status = parse_status(algebra, text);
    free(text);
    return status;
}

static void *do_deep_work(void *data) {
    pbw_algebra *algebra = weyl(), *sl2;
    REQUIRE(parse_status(algebra, "x^99999999999") == PBW_ERROR_LIMIT);
    REQUIRE(parse_status(algebra, "(x+y+Dx+Dy)^60000") == PBW_ERROR_LIMIT);
    REQUIRE(parse_status(algebra, "2^2^2^2^2^2") == PBW_ERROR_LIMIT);
    REQUIRE(parse_nested(algebra, 100000) == PBW_ERROR_LIMIT);
    OK(parse_nested(algebra, 10000));
    pbw_ideal *module;
    REQUIRE(pbw_ideal_parse(algebra, PBW_SIDE_LEFT, 1000000000, NULL, 0, NULL, &module) == PBW_ERROR_LIMIT);

    /* With no closed formula, a product of powers rests on a long chain of smaller ones. */
    const char *variables[] = {"e", "f", "h"}, *relations[] = {"f*e = e*f - h", "h*e = e*h + 2*e", "h*f = f*h - 2*f"};
    OK(pbw_algebra_new(32003, variables, COUNT(variables), "dp", relations, COUNT(relations), NULL, &sl2));
    OK(parse_status(sl2, "f^20000*e + f*e^20000"));

    pbw_options *options = new_options();
    OK(pbw_options_set_verify(options, PBW_VERIFY_CERTIFIED));
    OK(solve_again(*(solved *)data, options));
    pbw_options_free(options);
    pbw_algebra_free(sl2);
    pbw_algebra_free(algebra);
    return NULL;
}

/* The library gets no thread of its own, so all its work runs on the small stack. */
static void small_stack(void) {
    solved problem = solve(cyclic(BRIEF, "3^20"));
    thread_quota = 1;
    on_small_stacks(1, do_deep_work, &problem);
    REQUIRE(refused > 0);
    solved_free(problem);
}

const scenario scenarios[] = {
    SCENARIO(many_callers),
    SCENARIO(cancel_from_another_thread),
    SCENARIO(threads_are_refused),
    SCENARIO(small_stack),
    {0},
};

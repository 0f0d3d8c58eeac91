/* Forks and signals, between calls and in the middle of them. */
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

#include "host.h"

static solved brief;
static pbw_options *catching;
static atomic_int host_interrupts, callers_inside, enough;

static void host_handler(int signal) {
    (void)signal;
    host_interrupts++;
}

static void set_up(pbw_progress_callback callback) {
    signal(SIGINT, host_handler);
    brief.ideal = cyclic(BRIEF, "2");
    catching = new_options();
    OK(pbw_options_set_catch_interrupt(catching, 1));
    OK(pbw_options_set_progress(catching, callback, NULL));
}

static void require_host_handler(void) {
    int before = host_interrupts;
    raise(SIGINT);
    REQUIRE(host_interrupts == before + 1);
}

static void interrupt(void *data, pbw_stage stage, uint64_t done, uint64_t total) {
    (void)data, (void)done, (void)total;
    if (stage == PBW_STAGE_LEARN) kill(getpid(), SIGINT);
}

/* The host has its handler, Ctrl-C stops a call without reaching that handler, and the next call works. */
static void require_working_library(void) {
    pbw_options *options = new_options();
    OK(pbw_options_set_catch_interrupt(options, 1));
    OK(pbw_options_set_progress(options, interrupt, NULL));
    require_host_handler();
    int before = host_interrupts;
    REQUIRE(run_endless(options) == PBW_ERROR_CANCELLED && strstr(pbw_error_message(), "interrupted"));
    REQUIRE(host_interrupts == before);
    require_host_handler();
    OK(pbw_options_set_progress(options, NULL, NULL));
    OK(solve_again(brief, options));
    pbw_options_free(options);
}

static void wait_for_success(pid_t child) {
    int status;
    REQUIRE(child > 0 && waitpid(child, &status, 0) == child && status == 0);
}

static void require_working_child(void) {
    pid_t child = fork();
    if (child == 0) {
        require_working_library();
        _exit(EXIT_SUCCESS);
    }
    wait_for_success(child);
}

static void fork_between_calls(void) {
    set_up(NULL);
    brief = solve(brief.ideal);
    require_working_child();
    require_working_library();
    require_working_child();
}

static void fork_before_the_first_call(void) {
    pid_t child = fork();
    if (child == 0) fork_between_calls();
    else wait_for_success(child);
}

static void *keep_calling(void *problem) {
    while (!enough) OK(solve_again(*(solved *)problem, catching));
    return NULL;
}

/* One thread is nearly always computing on the shared handle, and one is often exchanging the signal handler. */
static void fork_beside_running_calls(void) {
    set_up(NULL);
    brief = solve(brief.ideal);
    solved tiny = solve(cyclic(2, "2"));
    pthread_t callers[2];
    REQUIRE(pthread_create(&callers[0], NULL, keep_calling, &brief) == 0);
    REQUIRE(pthread_create(&callers[1], NULL, keep_calling, &tiny) == 0);
    for (int i = 0; i < 15; i++) require_working_child();
    enough = 1;
    for (size_t i = 0; i < COUNT(callers); i++) pthread_join(callers[i], NULL);
    require_host_handler();
    solved_free(tiny);
}

static pid_t forked = -1;

static void fork_and_return(void *data, pbw_stage stage, uint64_t done, uint64_t total) {
    (void)data, (void)done, (void)total;
    if (stage != PBW_STAGE_LEARN || forked >= 0 || process_figure("Threads") == 1) return;
    require_working_child();
    if ((forked = fork()) != 0) pbw_options_cancel(catching);
}

static void fork_inside_a_callback(void) {
    set_up(fork_and_return);
    brief = solve(brief.ideal);
    REQUIRE(run_endless(catching) == PBW_ERROR_CANCELLED);
    REQUIRE(strstr(pbw_error_message(), forked == 0 ? "parent process" : "cancelled"));
    require_working_library();
    if (forked == 0) _exit(EXIT_SUCCESS);
    wait_for_success(forked);
}

static void count_caller(void *data, pbw_stage stage, uint64_t done, uint64_t total) {
    static _Thread_local int counted;
    (void)data, (void)stage, (void)done, (void)total;
    if (!counted++) callers_inside++;
}

static void *compute_until_interrupted(void *unused) {
    REQUIRE(run_endless(catching) == PBW_ERROR_CANCELLED);
    return unused;
}

/* A call that begins and ends meanwhile must not take the handler away from the others. */
static void one_interrupt_stops_all_calls(void) {
    set_up(count_caller);
    brief = solve(brief.ideal);
    pthread_t callers[3];
    for (size_t i = 0; i < COUNT(callers); i++)
        REQUIRE(pthread_create(&callers[i], NULL, compute_until_interrupted, NULL) == 0);
    while (callers_inside < (int)COUNT(callers)) usleep(1000);
    OK(solve_again(brief, catching));
    kill(getpid(), SIGINT);
    for (size_t i = 0; i < COUNT(callers); i++) pthread_join(callers[i], NULL);
    REQUIRE(host_interrupts == 0);
    require_working_library();
}

static void interrupt_then_cancel(void *data, pbw_stage stage, uint64_t done, uint64_t total) {
    interrupt(data, stage, done, total);
    if (stage == PBW_STAGE_LEARN) pbw_options_cancel(catching);
}

static void interrupt_is_left_to_the_host(void) {
    set_up(interrupt_then_cancel);
    OK(pbw_options_set_catch_interrupt(catching, 0));
    REQUIRE(run_endless(catching) == PBW_ERROR_CANCELLED && strstr(pbw_error_message(), "cancelled"));
    REQUIRE(host_interrupts > 0);

    signal(SIGINT, SIG_IGN);
    pbw_options_reset(catching);
    OK(pbw_options_set_catch_interrupt(catching, 1));
    REQUIRE(run_endless(catching) == PBW_ERROR_CANCELLED && strstr(pbw_error_message(), "cancelled"));
    REQUIRE(signal(SIGINT, SIG_DFL) == SIG_IGN);
}

const scenario scenarios[] = {
    SCENARIO(fork_before_the_first_call),
    SCENARIO(fork_between_calls),
    SCENARIO(fork_beside_running_calls),
    SCENARIO(fork_inside_a_callback),
    SCENARIO(one_interrupt_stops_all_calls),
    SCENARIO(interrupt_is_left_to_the_host),
    {0},
};

/* Limits and cancellation stop every kind of work, give its memory back, and leave the handles usable. */
#include <malloc.h>
#include <sys/resource.h>

#include "host.h"

/* Within the stated limits on size, but far beyond the time and memory that these tests allow. */
#define LARGE_BASE "(x + y + Dx + Dy + 1)^28"

static size_t heap_in_use(void) {
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

/* Every kind of long call ends with `expected`, and then holds nothing. */
static void stop_every_kind_of_call(const pbw_options *options, pbw_status expected) {
    solved brief = solve(cyclic(BRIEF, "2"));
    pbw_algebra *algebra = weyl();
    pbw_element *base, *curve, *result = NULL;
    pbw_job *job;
    pbw_basis *basis = NULL;
    pbw_algebra *plane;
    OK(pbw_element_parse(algebra, LARGE_BASE, NULL, &base));
    OK(pbw_algebra_new(0, (const char *[]){"x", "y"}, 2, "dp", NULL, 0, NULL, &plane));
    OK(pbw_element_parse(plane, "x^17 + y^18 + x*y^17 + x^9*y^9", NULL, &curve));
    OK(pbw_job_b_function(curve, PBW_METHOD_AUTOMATIC, 0, &job));
    size_t before = heap_in_use();

    REQUIRE(pbw_element_parse(algebra, LARGE_BASE "*" LARGE_BASE, options, &result) == expected);
    REQUIRE(pbw_element_mul(base, base, options, &result) == expected);
    REQUIRE(pbw_element_pow(base, 2, options, &result) == expected);
    REQUIRE(pbw_job_run(job, options, &basis) == expected);
    REQUIRE(run_endless(options) == expected);
    REQUIRE(result == NULL && basis == NULL);
    REQUIRE(heap_in_use() < before + MIB / 2);

    OK(pbw_element_sub(base, base, &result));
    OK(solve_again(brief, NULL));
    pbw_element_free(result);
    pbw_job_free(job);
    pbw_element_free(curve);
    pbw_element_free(base);
    pbw_algebra_free(plane);
    pbw_algebra_free(algebra);
    solved_free(brief);
}

static void time_limit(void) {
    pbw_options *options = new_options();
    OK(pbw_options_set_timeout(options, 0.05));
    stop_every_kind_of_call(options, PBW_ERROR_TIMEOUT);
    pbw_options_free(options);
}

static void memory_limit(void) {
    pbw_options *options = new_options();
    OK(pbw_options_set_max_memory(options, 2 * MIB));
    stop_every_kind_of_call(options, PBW_ERROR_OUT_OF_MEMORY);
    pbw_options_free(options);
}

/* Rising limits are met at ever later points of the computation, until one is enough. */
static void memory_limit_at_any_point(void) {
    solved problem = solve(cyclic(BRIEF, "1234567"));
    pbw_options *options = new_options();
    size_t limit = 1;
    for (pbw_status status;; limit += limit / 8 + MIB / 16) {
        OK(pbw_options_set_max_memory(options, limit));
        if ((status = solve_again(problem, options)) == PBW_OK) break;
        REQUIRE(status == PBW_ERROR_OUT_OF_MEMORY && strstr(pbw_error_message(), "memory limit"));
    }
    REQUIRE(limit > 1);
    pbw_options_free(options);
    solved_free(problem);
}

typedef struct {
    pbw_options *options;
    pbw_stage stage;
} ambush;

static void cancel_in_stage(void *data, pbw_stage stage, uint64_t done, uint64_t total) {
    const ambush *wanted = data;
    REQUIRE(total == 0 || done <= total);
    if (stage == wanted->stage) pbw_options_cancel(wanted->options);
}

/* A stage must last until a callback to be seen, so the coefficients grow until each has been. The prime test never
 * lasts that long; the crate's own tests stop it. */
static void cancel_in_each_stage(void) {
    const pbw_stage stages[] = {PBW_STAGE_SETUP, PBW_STAGE_LEARN, PBW_STAGE_REPLAY, PBW_STAGE_LIFT,
                                PBW_STAGE_FINAL_TESTS};
    solved brief = solve(cyclic(BRIEF, "2"));
    ambush wanted = {new_options(), PBW_STAGE_SETUP};
    OK(pbw_options_set_progress(wanted.options, cancel_in_stage, &wanted));
    for (size_t i = 0; i < COUNT(stages); i++) {
        wanted.stage = stages[i];
        OK(pbw_options_set_verify(wanted.options,
                                  wanted.stage == PBW_STAGE_FINAL_TESTS ? PBW_VERIFY_EXACT : PBW_VERIFY_MODULAR));
        pbw_status status = PBW_OK;
        for (int bits = 1; status == PBW_OK; bits += bits / 2 + 1) {
            char factor[32];
            snprintf(factor, sizeof factor, "2^%d", bits);
            pbw_ideal *ideal = cyclic(wanted.stage <= PBW_STAGE_LEARN ? ENDLESS : BRIEF + 1, factor);
            pbw_basis *basis = NULL;
            status = pbw_ideal_groebner(ideal, wanted.options, &basis);
            pbw_options_reset(wanted.options);
            pbw_basis_free(basis);
            pbw_ideal_free(ideal);
        }
        REQUIRE(status == PBW_ERROR_CANCELLED);
        OK(solve_again(brief, NULL));
    }
    pbw_options_free(wanted.options);
    solved_free(brief);
}

/* Short enough for Valgrind. */
static void stop_in_each_way(void) {
    solved small = solve(cyclic(4, "3^40"));
    ambush wanted = {new_options(), PBW_STAGE_LEARN};
    OK(pbw_options_set_max_memory(wanted.options, MIB));
    REQUIRE(run_endless(wanted.options) == PBW_ERROR_OUT_OF_MEMORY);
    OK(pbw_options_set_max_memory(wanted.options, 0));
    OK(pbw_options_set_timeout(wanted.options, 0.2));
    REQUIRE(run_endless(wanted.options) == PBW_ERROR_TIMEOUT);
    OK(pbw_options_set_timeout(wanted.options, 0));
    OK(solve_again(small, wanted.options));
    OK(pbw_options_set_progress(wanted.options, cancel_in_stage, &wanted));
    REQUIRE(run_endless(wanted.options) == PBW_ERROR_CANCELLED);
    pbw_options_free(wanted.options);
    solved_free(small);
}

/* A write past `ulimit -f` raises a signal that would end this process. */
static void checkpoint_meets_the_limit_on_file_size(void) {
    solved brief = solve(cyclic(BRIEF, "2"));
    pbw_options *options = new_options();
    pbw_job *job;
    pbw_lifter *lifter;
    pbw_worker *worker;
    pbw_bytes *task, *result;
    const uint8_t *data;
    size_t len;
    OK(pbw_options_set_checkpoint(options, "checkpoint"));
    REQUIRE(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, 1000}) == 0);
    REQUIRE(solve_again(brief, options) == PBW_ERROR_IO && strstr(pbw_error_message(), "too large"));

    /* A lifter writes on the calling thread, where signals are not blocked. */
    OK(pbw_job_groebner(brief.ideal, &job));
    OK(pbw_lifter_new(job, options, &lifter));
    OK(pbw_worker_new(NULL, &worker));
    OK(pbw_lifter_image_task(lifter, (uint32_t[]){32003}, 1, &task));
    OK(pbw_bytes_data(task, &data, &len));
    OK(pbw_worker_run(worker, data, len, &result));
    OK(pbw_bytes_data(result, &data, &len));
    REQUIRE(pbw_lifter_feed(lifter, data, len) == PBW_ERROR_IO);
    pbw_bytes_free(result);
    pbw_bytes_free(task);
    pbw_worker_free(worker);
    pbw_lifter_free(lifter);
    pbw_job_free(job);
    pbw_options_free(options);
    solved_free(brief);
}

/* As under `ulimit -v`, with room for no worker, and then for some. */
static void address_space_runs_out(void) {
    solved brief = solve(cyclic(BRIEF, "2"));
    pbw_options *options = new_options();
    struct rlimit limit;
    REQUIRE(getrlimit(RLIMIT_AS, &limit) == 0);
    const size_t rooms[] = {30 * MIB, 60 * MIB, 120 * MIB, 300 * MIB, 500 * MIB}, used = process_figure("VmSize");
    for (size_t i = 0; i < COUNT(rooms); i++) {
        limit.rlim_cur = used + rooms[i];
        REQUIRE(setrlimit(RLIMIT_AS, &limit) == 0);
        REQUIRE(run_endless(options) == PBW_ERROR_OUT_OF_MEMORY);
        OK(solve_again(brief, options));
    }
    pbw_options_free(options);
    solved_free(brief);
}

/* Of each hundred calls, one starts workers and is stopped, and one starts them and ends. */
static void many_calls_do_not_grow_the_process(void) {
    solved tiny = solve(cyclic(3, "2")), brief = solve(cyclic(BRIEF, "2"));
    pbw_algebra *algebra = weyl();
    pbw_options *options = new_options(), *hurried = new_options();
    OK(pbw_options_set_catch_interrupt(options, 1));
    OK(pbw_options_set_timeout(hurried, 0.003));
    size_t heap = 0, resident = 0;
    for (int call = -1000; call < 10000; call++) {
        pbw_element *element;
        if (call == 0) heap = heap_in_use(), resident = process_figure("VmRSS");
        OK(solve_again(call % 100 == 0 ? brief : tiny, options));
        REQUIRE(pbw_element_parse(algebra, "x + z", options, &element) == PBW_ERROR_SYNTAX);
        if (call % 100 == 50) REQUIRE(run_endless(hurried) == PBW_ERROR_TIMEOUT);
    }
    /* The smallest block, lost in each call, would come to 320,000 bytes. */
    REQUIRE(heap_in_use() < heap + 200000);
    REQUIRE(process_figure("VmRSS") < resident + 32 * MIB);
    pbw_options_free(options);
    pbw_options_free(hurried);
    pbw_algebra_free(algebra);
    solved_free(tiny);
    solved_free(brief);
}

const scenario scenarios[] = {
    SCENARIO(time_limit),
    SCENARIO(memory_limit),
    SCENARIO(memory_limit_at_any_point),
    SCENARIO(cancel_in_each_stage),
    SCENARIO(stop_in_each_way),
    SCENARIO(checkpoint_meets_the_limit_on_file_size),
    SCENARIO(address_space_runs_out),
    SCENARIO(many_calls_do_not_grow_the_process),
    {0},
};

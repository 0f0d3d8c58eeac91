/* Spreads the primes and the final tests of a problem file over MPI processes, and prints the basis.
 * Usage: mpiexec -n 4 mpi FILE [CHECKPOINT_DIRECTORY]
 * Process 0 holds the lifter. In each round it sends at most one task to each of the others, and takes one itself. */
#include "check.h"

#include <limits.h>
#include <mpi.h>

enum { TAG_BYTES, TAG_STOP };

static void require(int holds, const char *complaint) {
    if (holds) return;
    fprintf(stderr, "%s\n", complaint);
    MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
}

static void send_bytes(int receiver, const uint8_t *data, size_t len) {
    require(len <= INT_MAX, "a message is too long for MPI_Send");
    MPI_Send(data, (int)len, MPI_BYTE, receiver, TAG_BYTES, MPI_COMM_WORLD);
}

/* The next message of `sender`, to release with free(); or NULL if it says to stop. */
static uint8_t *receive_bytes(int sender, size_t *len) {
    MPI_Status status;
    int count;
    MPI_Probe(sender, MPI_ANY_TAG, MPI_COMM_WORLD, &status);
    MPI_Get_count(&status, MPI_BYTE, &count);
    *len = (size_t)count;
    uint8_t *data = status.MPI_TAG == TAG_STOP ? NULL : malloc(*len);
    require(data || status.MPI_TAG == TAG_STOP, "out of memory");
    MPI_Recv(data, count, MPI_BYTE, sender, status.MPI_TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return data;
}

/* A task holds all that a worker needs to know, so only process 0 reads the file. */
static void serve(pbw_worker *worker) {
    size_t len;
    for (uint8_t *task; (task = receive_bytes(0, &len)); free(task)) {
        pbw_bytes *result;
        const uint8_t *data;
        check(pbw_worker_run(worker, task, len, &result));
        check(pbw_bytes_data(result, &data, &len));
        send_bytes(0, data, len);
        pbw_bytes_free(result);
    }
}

/* Returns 0 once the lifter has no tasks left. */
static int run_round(pbw_lifter *lifter, pbw_worker *worker, int processes) {
    pbw_tasks *tasks;
    const uint8_t *data;
    size_t count, len;
    check(pbw_lifter_tasks(lifter, (size_t)processes, &tasks));
    check(pbw_tasks_len(tasks, &count));
    for (size_t i = 1; i < count; i++) {
        check(pbw_tasks_data(tasks, i, &data, &len));
        send_bytes((int)i, data, len);
    }
    if (count > 0) {
        pbw_bytes *result;
        check(pbw_tasks_data(tasks, 0, &data, &len));
        check(pbw_worker_run(worker, data, len, &result));
        check(pbw_bytes_data(result, &data, &len));
        check(pbw_lifter_feed(lifter, data, len));
        pbw_bytes_free(result);
    }
    for (size_t i = 1; i < count; i++) {
        uint8_t *result = receive_bytes((int)i, &len);
        check(pbw_lifter_feed(lifter, result, len));
        free(result);
    }
    pbw_tasks_free(tasks);
    return count > 0;
}

static pbw_job *read_job(const char *path) {
    FILE *file = fopen(path, "rb");
    require(file && fseek(file, 0, SEEK_END) == 0 && ftell(file) > 0, "cannot read the problem file");
    size_t len = (size_t)ftell(file);
    uint8_t *data = malloc(len);
    rewind(file);
    require(data && fread(data, 1, len, file) == len, "cannot read the problem file");
    fclose(file);

    pbw_problem *problem;
    pbw_job *job;
    check(pbw_problem_parse(data, len, NULL, &problem));
    check(pbw_problem_job(problem, &job));
    pbw_problem_free(problem);
    free(data);
    return job;
}

static void coordinate(const char *path, const pbw_options *options, pbw_worker *worker, int processes) {
    pbw_job *job = read_job(path);
    pbw_lifter *lifter;
    check(pbw_lifter_new(job, options, &lifter));
    while (run_round(lifter, worker, processes)) continue;
    for (int i = 1; i < processes; i++) MPI_Send(NULL, 0, MPI_BYTE, i, TAG_STOP, MPI_COMM_WORLD);

    pbw_basis *basis;
    char *text;
    check(pbw_lifter_result(lifter, &basis));
    check(pbw_basis_to_text(basis, options, &text));
    fputs(text, stdout);
    pbw_string_free(text);
    pbw_basis_free(basis);
    pbw_lifter_free(lifter);
    pbw_job_free(job);
}

int main(int argc, char **argv) {
    /* The library starts threads, but they never call MPI. */
    int provided, rank, processes;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &processes);
    require(argc == 2 || argc == 3, "usage: mpi FILE [CHECKPOINT_DIRECTORY]");

    pbw_options *options;
    pbw_worker *worker;
    check(pbw_options_new(&options));
    check(pbw_options_set_threads(options, 1));
    check(pbw_worker_new(options, &worker));
    if (rank == 0) {
        check(pbw_options_set_checkpoint(options, argv[2]));
        coordinate(argv[1], options, worker, processes);
    } else {
        serve(worker);
    }

    pbw_worker_free(worker);
    pbw_options_free(options);
    MPI_Finalize();
    return 0;
}

/* `run` settles its defaults, refuses what cannot work, and only then derives: one seed here, or a
 * gallery. The result and its trace appear together, once both are whole. */
#include "cli/run.h"

#include "cli/frames.h"
#include "cli/gallery.h"
#include "cli/trace.h"
#include "derive/results.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Below 2^32, so that it is easy to type again. */
static uint32_t fresh_seed(void)
{
    uint32_t seed = 0;
    const int device = open("/dev/urandom", O_RDONLY | O_CLOEXEC);
    if (device < 0 || read(device, &seed, sizeof seed) != (ssize_t)sizeof seed)
        seed = (uint32_t)(uint64_t)(bcsg_clock() * 1e9) ^ (uint32_t)getpid() << 16;
    if (device >= 0)
        close(device);
    return seed;
}

static unsigned thread_count(const bcsg_request *request)
{
    if (request->jobs.given)
        return (unsigned)request->jobs.value;
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores < 1 ? 1 : cores > BCSG_MOST_JOBS ? BCSG_MOST_JOBS : (unsigned)cores;
}

static bool settle_defaults(const bcsg_grammar *grammar, bcsg_request *request,
                            bcsg_outcome *outcome)
{
    if (!request->seed.given && !request->seeds.given)
        request->seed.value = fresh_seed();
    if (request->format == BCSG_FORMAT_DEFAULT)
        request->format = bcsg_has_text(grammar) ? BCSG_FORMAT_TEXT : BCSG_FORMAT_SVG;
    return request->format != BCSG_FORMAT_TEXT || bcsg_has_text(grammar) ||
           bcsg_cli_fail(outcome, BCSG_EXIT_USAGE,
                         "a %s grammar has no text form: use svg, png, pdf or json",
                         bcsg_space_name(grammar));
}

static bool stage_trace(bcsg_worker *worker, bcsg_status ending, bcsg_file *file,
                        bcsg_outcome *outcome)
{
    const bcsg_request *request = worker->job->request;
    if (!request->trace)
        return true;
    if (!bcsg_job_open_file(worker->job, file, request->trace, request->seed.value, outcome))
        return false;
    bcsg_writer writer;
    bcsg_writer_open(&writer, bcsg_file_write, file);
    const bool is_json =
        bcsg_has_extension(request->trace, "jsonl") || bcsg_has_extension(request->trace, "json");
    const bool written = (is_json ? bcsg_put_trace_json : bcsg_put_trace_table)(
        worker, bcsg_status_name(ending), &writer, outcome);
    bcsg_writer_close(&writer);
    return bcsg_file_close(file, outcome) && written;
}

/* The way to a dead end is the trace that one most wants to see. */
static void trace_dead_end(bcsg_worker *worker, bcsg_outcome *outcome)
{
    bcsg_file trace = {0};
    bcsg_outcome tracing = {0};
    if (stage_trace(worker, BCSG_BLOCKED, &trace, &tracing))
        bcsg_file_commit(&trace, &tracing);
    bcsg_file_discard(&trace);
    if (tracing.message)
        bcsg_cli_explain(outcome, "\n  no trace was written: %s", tracing.message);
    free(tracing.message);
}

static void run_one_seed(bcsg_worker *worker, bcsg_outcome *outcome)
{
    bcsg_job *job = worker->job;
    const bool derived = bcsg_worker_derive(worker, job->request->seed.value, outcome);
    job->watch.is_writing = true;
    if (!derived) {
        if (outcome->status == BCSG_EXIT_NO_RESULT)
            trace_dead_end(worker, outcome);
        return;
    }
    bcsg_file trace = {0}, result = {0};
    if (stage_trace(worker, bcsg_state(worker->generator), &trace, outcome) &&
        (job->request->frames.given
             ? bcsg_stage_frames(worker, &result, outcome)
             : bcsg_worker_stage(worker, &result, job->request->seed.value, outcome)) &&
        bcsg_watch_allows(&job->watch, outcome)) {
        bcsg_watch_stop(&job->watch);
        if (bcsg_file_commit(&trace, outcome))
            bcsg_file_commit(&result, outcome);
    }
    bcsg_file_discard(&trace);
    bcsg_file_discard(&result);
}

static void run_job(bcsg_job *job, bcsg_outcome *outcome)
{
    const bcsg_request *request = job->request;
    bcsg_worker worker = {.job = job};
    /* Equipping checks the names on the command line, before any thread starts. */
    if (bcsg_worker_equip(&worker, outcome) && bcsg_watch_start(&job->watch, outcome)) {
        if (!request->seed.given && !request->seeds.given && !request->quiet)
            fprintf(stderr, "%s: seed %" PRIu64 "\n", job->watch.program, request->seed.value);
        if (request->seeds.given)
            bcsg_write_gallery(job, outcome);
        else
            run_one_seed(&worker, outcome);
        bcsg_watch_stop(&job->watch);
        bcsg_stats_add(&job->stats, &worker.stats);
    }
    bcsg_worker_dismiss(&worker);
    /* How far other threads had got when a gallery failed is a matter of chance. */
    if (request->stats && job->stats.derivations > 0 && !job->is_abandoned)
        bcsg_stats_print(&job->stats, job->grammar, bcsg_clock() - job->watch.started);
}

void bcsg_perform_run(const bcsg_grammar *grammar, const char *program, bcsg_request *request,
                      bcsg_outcome *outcome)
{
    const bcsg_given_range seeds = request->seeds;
    bcsg_job job = {.grammar = grammar,
                    .request = request,
                    .threads = thread_count(request),
                    .watch = {.program = program,
                              .timeout = request->timeout.value,
                              .may_show = !request->quiet,
                              .seed_count = seeds.given ? seeds.last - seeds.first + 1 : 0}};
    if (!bcsg_stats_open(&job.stats, grammar))
        bcsg_cli_fail_for_memory(outcome);
    else if (settle_defaults(grammar, request, outcome) &&
             bcsg_check_destinations(request, outcome) &&
             (!request->apply || bcsg_read_script(grammar, request->apply, &job.script, outcome)))
        run_job(&job, outcome);
    free(job.script.moves);
    free(job.stats.firings);
}

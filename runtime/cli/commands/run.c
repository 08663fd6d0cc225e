/* `run`: one seed here, or a gallery. The result and its trace appear together, once both are
 * whole. */
#include "cli/commands/commands.h"
#include "cli/commands/uniform.h"
#include "cli/run/frames.h"
#include "cli/run/gallery.h"
#include "cli/system/decode.h"
#include "cli/trace/replay.h"
#include "cli/trace/trace.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { LARGEST_TRACE_MIB = 1024 };

static bool replay_file(bcsg_worker *worker, const char *operand, bcsg_outcome *outcome)
{
    char *text = bcsg_read_text_file(operand, LARGEST_TRACE_MIB, outcome);
    const bool replayed = text && bcsg_replay(worker, text, bcsg_input_name(operand), outcome);
    free(text);
    bcsg_stats_count(&worker->stats, worker->generator);
    worker->stats.derivations += replayed;
    return replayed;
}

/* The way to a dead end is the trace that one most wants to see. */
static void trace_dead_end(bcsg_worker *worker, bcsg_outcome *outcome)
{
    bcsg_file trace = {0};
    bcsg_outcome tracing = {0};
    if (bcsg_stage_trace(worker, BCSG_BLOCKED, &trace, &tracing))
        bcsg_file_commit(&trace, &tracing);
    bcsg_file_discard(&trace);
    if (tracing.message)
        bcsg_cli_explain(outcome, "\n  no trace was written: %s", tracing.message);
    free(tracing.message);
}

static void run_one_seed(bcsg_worker *worker, bcsg_outcome *outcome)
{
    bcsg_job *job = worker->job;
    const bool derived = job->request->replay
                             ? replay_file(worker, job->request->replay, outcome)
                             : bcsg_worker_derive(worker, job->request->seed.value, outcome);
    job->timer.is_writing = true;
    if (!derived) {
        if (outcome->status == BCSG_EXIT_NO_RESULT)
            trace_dead_end(worker, outcome);
        return;
    }
    if (!job->request->quiet && bcsg_is_cut_to_one_branch(worker->generator, job->request))
        bcsg_timer_note(&job->timer,
                        "--steps cut a tree that grows depth first, so this is one branch of it",
                        "\n  --depth N or --min-size S cuts all branches alike; add --select "
                        "leftmost if one is meant");
    bcsg_file trace = {0}, result = {0};
    if (bcsg_stage_trace(worker, bcsg_state(worker->generator), &trace, outcome) &&
        (job->request->frames.given
             ? bcsg_stage_frames(worker, &result, outcome)
             : bcsg_worker_stage(worker, &result, bcsg_seed(worker->generator), outcome)) &&
        bcsg_timer_allows(&job->timer, outcome)) {
        bcsg_timer_stop(&job->timer);
        if (bcsg_file_commit(&trace, outcome))
            bcsg_file_commit(&result, outcome);
    }
    bcsg_file_discard(&trace);
    bcsg_file_discard(&result);
}

static void run_seeds(bcsg_worker *worker, bcsg_outcome *outcome)
{
    if (worker->job->request->seeds.given)
        bcsg_write_gallery(worker->job, outcome);
    else
        run_one_seed(worker, outcome);
}

void bcsg_perform_run(bcsg_worker *worker, bcsg_outcome *outcome)
{
    const bcsg_request *request = worker->job->request;
    if (!request->seed.given && !request->seeds.given && !request->replay && !request->quiet)
        fprintf(stderr, "%s: seed %" PRIu64 "\n", worker->job->timer.program, request->seed.value);
    if (request->uniform)
        bcsg_run_uniformly(worker, run_seeds, outcome);
    else
        run_seeds(worker, outcome);
}

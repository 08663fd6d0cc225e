/* Runs a command's search of all derivations, and turns its failures into outcomes. */
#include "cli/commands/inquiry.h"

#include "cli/trace/trace.h"

#include <inttypes.h>
#include <stdio.h>

bcsg_inquiry bcsg_inquiry_for(bcsg_worker *worker, bcsg_question question)
{
    const bcsg_request *request = worker->job->request;
    return (bcsg_inquiry){worker,
                          {.space = worker->job->study,
                           .question = question,
                           .bound = request->steps.given ? request->steps.value : BCSG_UNLIMITED,
                           .only_counts = request->count},
                          {request->length.given ? request->length.first : 0,
                           request->length.given ? request->length.last : BCSG_UNLIMITED}};
}

bool bcsg_start_inquiry(bcsg_inquiry *asked, bcsg_outcome *outcome)
{
    bcsg_generator *g = asked->worker->generator;
    return bcsg_worker_judge(asked->worker, bcsg_check_for_study(g), outcome) &&
           bcsg_worker_judge(asked->worker,
                             bcsg_start_study(g, asked->exploration.bound,
                                              asked->exploration.question == BCSG_ASK_DEAD_END),
                             outcome);
}

bool bcsg_bound_inquiry(bcsg_inquiry *asked, bcsg_outcome *outcome)
{
    if (asked->exploration.bound != BCSG_UNLIMITED)
        return true;
    asked->exploration.bound = bcsg_steps_searched(asked);
    return bcsg_start_inquiry(asked, outcome);
}

bool bcsg_pursue_inquiry(bcsg_inquiry *asked, bcsg_outcome *outcome)
{
    bcsg_exploration *e = &asked->exploration;
    bcsg_generator *g = asked->worker->generator;
    const bool is_by_length = asked->worker->job->request->length.given;
    if (is_by_length && !bcsg_bound_inquiry(asked, outcome))
        return false;
    const bcsg_status status =
        is_by_length ? bcsg_explore_by_length(g, e, asked->lengths) : bcsg_explore(g, e);
    if (asked->worker->job->request->stats) {
        const double seconds = bcsg_clock() - asked->worker->job->timer.started;
        bcsg_timer_hide_progress(&asked->worker->job->timer, fileno(stderr));
        fprintf(stderr, "configurations: %zu\nsteps: %" PRIu64 "\nsearching: %f s\n",
                e->parents.count, e->firings, seconds);
    }
    return bcsg_worker_judge(asked->worker, status, outcome);
}

bool bcsg_is_sound_finding(bcsg_inquiry *asked, bcsg_status status, bcsg_outcome *outcome)
{
    return status == BCSG_BLOCKED || bcsg_worker_judge(asked->worker, status, outcome);
}

bool bcsg_show_derivation(bcsg_inquiry *asked, bcsg_outcome *outcome)
{
    bcsg_exploration *e = &asked->exploration;
    const bcsg_status status = bcsg_derive_finding(e, e->findings.items[0]);
    bcsg_file trace = {0};
    const bool shown = bcsg_is_sound_finding(asked, status, outcome) &&
                       bcsg_stage_trace(asked->worker, status, &trace, outcome) &&
                       bcsg_file_commit(&trace, outcome);
    bcsg_file_discard(&trace);
    return shown;
}

uint64_t bcsg_steps_searched(const bcsg_inquiry *asked)
{
    const uint64_t bound = asked->exploration.bound;
    return bound != BCSG_UNLIMITED ? bound : asked->worker->generator->stops.steps;
}

/* Goes through a finished derivation again, for traces and frames. A run records nothing, which
 * keeps it fast and keeps failed attempts out of a trace. Since a seed gives one derivation, its
 * steps are found again by rewinding and stepping. */
#include "cli/trace/retrace.h"

#include "derive/results.h"
#include "derive/stepping.h"

#include <stdlib.h>
#include <string.h>

size_t bcsg_counter_count(const bcsg_grammar *grammar)
{
    size_t count = 0;
    while (bcsg_counter_name(grammar, count))
        count++;
    return count;
}

/* A dead end is part of the story here, and no failure. */
static bool is_sound(bcsg_worker *worker, bcsg_status status, bcsg_outcome *outcome)
{
    return (status == BCSG_BLOCKED || bcsg_worker_judge(worker, status, outcome)) &&
           bcsg_timer_allows(&worker->job->timer, outcome);
}

bool bcsg_begin_retracing(bcsg_retracing *retracing, bcsg_worker *worker, bcsg_outcome *outcome)
{
    *retracing = (bcsg_retracing){.worker = worker,
                                  .steps = bcsg_steps(worker->generator),
                                  .was_stopped = bcsg_state(worker->generator) == BCSG_STOPPED};
    return is_sound(worker, bcsg_rewind(worker->generator), outcome);
}

bool bcsg_retrace_to(bcsg_retracing *retracing, uint64_t steps, bcsg_outcome *outcome)
{
    bcsg_worker *worker = retracing->worker;
    for (uint64_t done = bcsg_steps(worker->generator); done < steps; done++)
        if (!is_sound(worker, bcsg_step(worker->generator), outcome))
            return false;
    if (steps == retracing->steps && retracing->was_stopped)
        bcsg_halt(worker->generator);
    return true;
}

bool bcsg_retrace(bcsg_worker *worker, bcsg_step_visitor *visit, void *context,
                  bcsg_outcome *outcome)
{
    bcsg_generator *generator = worker->generator;
    const size_t counters = bcsg_counter_count(worker->job->grammar);
    int64_t *before = calloc(counters + 1, sizeof *before);
    if (!before)
        return bcsg_cli_fail_for_memory(outcome);
    bcsg_retracing retracing;
    bool going = bcsg_begin_retracing(&retracing, worker, outcome) &&
                 bcsg_retrace_to(&retracing, 0, outcome);
    for (uint64_t number = 1; going && number <= retracing.steps; number++) {
        if (counters > 0)
            memcpy(before, bcsg_bag(generator), counters * sizeof *before);
        going = bcsg_retrace_to(&retracing, number, outcome) &&
                visit(context, &(bcsg_traced_step){number, bcsg_last_firing(generator), before,
                                                   bcsg_bag(generator)});
    }
    free(before);
    return going;
}

/* Going through a finished derivation again, one step at a time. */
#ifndef BCSG_CLI_TRACE_RETRACE_H
#define BCSG_CLI_TRACE_RETRACE_H

#include "cli/worker/worker.h"

typedef struct bcsg_retracing {
    bcsg_worker *worker;
    uint64_t steps; /* of the whole derivation */
    bool was_stopped;
} bcsg_retracing;

/* Takes the worker's generator back to the start of its latest attempt. */
bool bcsg_begin_retracing(bcsg_retracing *retracing, bcsg_worker *worker, bcsg_outcome *outcome);
/* Goes on until that many steps are done. After the last, the generator is as it was at first. */
bool bcsg_retrace_to(bcsg_retracing *retracing, uint64_t steps, bcsg_outcome *outcome);

typedef struct bcsg_traced_step {
    uint64_t number; /* from 1 */
    const bcsg_firing *firing;
    const int64_t *before, *after;
} bcsg_traced_step;

/* False ends the retracing, and is the visitor's to explain. */
typedef bool bcsg_step_visitor(void *context, const bcsg_traced_step *step);

size_t bcsg_counter_count(const bcsg_grammar *grammar);
/* Visits every step. */
bool bcsg_retrace(bcsg_worker *worker, bcsg_step_visitor *visit, void *context,
                  bcsg_outcome *outcome);

#endif

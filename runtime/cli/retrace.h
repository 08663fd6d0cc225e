/* Going through a finished derivation again, one step at a time. */
#ifndef BCSG_CLI_RETRACE_H
#define BCSG_CLI_RETRACE_H

#include "cli/worker.h"

typedef struct bcsg_traced_step {
    uint64_t number; /* from 1 */
    const bcsg_firing *firing;
    const int64_t *before, *after;
} bcsg_traced_step;

/* False ends the retracing, and is the visitor's to explain. */
typedef bool bcsg_step_visitor(void *context, const bcsg_traced_step *step);

size_t bcsg_counter_count(const bcsg_grammar *grammar);
/* Repeats the worker's latest attempt, and leaves the generator at its end again. */
bool bcsg_retrace(bcsg_worker *worker, bcsg_step_visitor *visit, void *context,
                  bcsg_outcome *outcome);

#endif

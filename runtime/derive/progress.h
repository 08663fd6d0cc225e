/* Reporting progress, and the guard on a space's search for sites. */
#ifndef BCSG_DERIVE_PROGRESS_H
#define BCSG_DERIVE_PROGRESS_H

#include "derive/results.h"

enum { BCSG_STEPS_BETWEEN_PROGRESS = 4096 };

/* Tells the caller how far it is, and fails where the caller has cancelled. */
void bcsg_report_progress(bcsg_generator *g, bool has_begun);

void bcsg_reset_search_guard(bcsg_generator *g);
void bcsg_check_search_guard(bcsg_generator *g);

/* For a space whose search for sites has no bound: one more try, of which two count as a step
 * towards a step limit of their own. False after a failure. */
static inline bool bcsg_may_keep_searching(bcsg_generator *g)
{
    if (BCSG_RARELY(--g->tries_left == 0))
        bcsg_check_search_guard(g);
    return g->state == BCSG_OK;
}

#endif

/* Progress reports, and the guard that ends a search for sites which has run away. */
#include "derive/progress.h"

#include <inttypes.h>

enum { TRIES_IN_STEP = 2, SEARCH_EARNED_BY_STEP = 1000 };

void bcsg_report_progress(bcsg_generator *g, bool has_begun)
{
    const bcsg_settings *settings = &g->settings;
    if (BCSG_EXCHANGE(&g->is_cancelled, 0) ||
        (has_begun && settings->progress &&
         !settings->progress(settings->progress_context, bcsg_total_steps(g))))
        bcsg_fail(g, BCSG_CANCELLED, "cancelled after %" PRIu64 " steps", bcsg_total_steps(g));
}

void bcsg_reset_search_guard(bcsg_generator *g)
{
    g->search_steps = 0;
    g->tries_left = TRIES_IN_STEP * BCSG_STEPS_BETWEEN_PROGRESS;
}

void bcsg_check_search_guard(bcsg_generator *g)
{
    g->tries_left = TRIES_IN_STEP * BCSG_STEPS_BETWEEN_PROGRESS;
    g->search_steps += BCSG_STEPS_BETWEEN_PROGRESS;
    /* A small step limit is about steps, and a `stop` says that the steps up to it are meant. */
    const uint64_t limit = g->settings.max_steps > BCSG_DEFAULT_MAX_STEPS ? g->settings.max_steps
                                                                          : BCSG_DEFAULT_MAX_STEPS;
    const bool has_stop =
        g->stops.steps != BCSG_UNLIMITED || g->stops.depth != BCSG_UNLIMITED || g->stops.size > 0;
    const uint64_t earned = has_stop ? SEARCH_EARNED_BY_STEP * g->steps : 0;
    if (g->search_steps >= limit && g->search_steps - limit >= earned)
        bcsg_fail(g, BCSG_LIMIT,
                  "the step limit of %" PRIu64 " was reached in looking for sites, after %" PRIu64
                  " steps",
                  limit, g->steps);
    else
        bcsg_report_progress(g, true);
}

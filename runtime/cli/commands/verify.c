/* `verify`: looks for a dead end. */
#include "cli/commands/commands.h"
#include "cli/commands/inquiry.h"

#include <inttypes.h>
#include <stdio.h>

void bcsg_perform_verify(bcsg_worker *worker, bcsg_outcome *outcome)
{
    bcsg_inquiry asked = bcsg_inquiry_for(worker, BCSG_ASK_DEAD_END);
    const bcsg_exploration *e = &asked.exploration;
    const bool is_answered =
        bcsg_start_inquiry(&asked, outcome) && bcsg_pursue_inquiry(&asked, outcome);
    bcsg_timer_hide_progress(&worker->job->timer, fileno(stdout));
    if (is_answered && e->findings.count > 0) {
        if (bcsg_show_derivation(&asked, outcome))
            bcsg_worker_judge(worker, BCSG_BLOCKED, outcome);
    } else if (is_answered && !worker->job->request->quiet) {
        if (e->was_cut)
            printf("no derivation of %" PRIu64 " steps or fewer is blocked\n",
                   bcsg_steps_searched(&asked));
        else
            puts("no derivation of any length is blocked");
        if (!e->has_ending)
            puts(e->was_cut
                     ? "but none of them has ended yet"
                     : "but no derivation can end: each goes round a cycle of rules for ever");
    }
    bcsg_release_exploration(&asked.exploration);
}

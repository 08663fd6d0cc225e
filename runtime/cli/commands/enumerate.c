/* `enumerate`: lists or counts the forms of a language. */
#include "cli/commands/commands.h"
#include "cli/commands/inquiry.h"
#include "cli/run/series.h"

#include <stdio.h>

static bool show_finding(void *context, size_t nth, bcsg_picture *picture, bcsg_outcome *outcome)
{
    bcsg_inquiry *asked = context;
    bcsg_exploration *e = &asked->exploration;
    /* The picture of a sequence may show how it came about. */
    const bcsg_status status = picture && e->space->is_sequence
                                   ? bcsg_derive_finding(e, e->findings.items[nth])
                                   : bcsg_load_finding(e, e->findings.items[nth]);
    return bcsg_is_sound_finding(asked, status, outcome) &&
           (!picture || bcsg_worker_picture(asked->worker, picture, outcome));
}

void bcsg_perform_enumerate(bcsg_worker *worker, bcsg_outcome *outcome)
{
    const bcsg_request *request = worker->job->request;
    bcsg_inquiry asked =
        bcsg_inquiry_for(worker, request->forms ? BCSG_ASK_FORMS : BCSG_ASK_LANGUAGE);
    worker->generator->settings.shows_variables = request->forms;
    if (bcsg_start_inquiry(&asked, outcome) && bcsg_pursue_inquiry(&asked, outcome)) {
        const size_t count = asked.exploration.findings.count;
        bcsg_timer_hide_progress(&worker->job->timer, fileno(request->count ? stdout : stderr));
        if (request->count)
            printf("%zu\n", count);
        else
            bcsg_write_series(worker, &(bcsg_series){count, show_finding, &asked, true, 0},
                              outcome);
        if (count == 0 && !request->count && !request->quiet)
            fprintf(stderr,
                    "%s: no complete form was found; --forms lists the unfinished ones too\n",
                    worker->job->timer.program);
    }
    bcsg_release_exploration(&asked.exploration);
}

/* `enumerate`: lists or counts the forms of a language. */
#include "cli/commands/commands.h"
#include "cli/commands/count.h"
#include "cli/run/series.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct form_stream {
    bcsg_inquiry *asked;
    bcsg_file file;
    bcsg_outcome *outcome;
} form_stream;

static bool show_finding(void *context, size_t nth, bcsg_picture *picture, bcsg_outcome *outcome)
{
    bcsg_inquiry *asked = context;
    bcsg_exploration *e = &asked->exploration;
    /* The picture of a sequence may show how it came about, and JSON shows the bag. */
    const bool needs_history = picture
                                   ? e->space->is_sequence
                                   : e->store.spans && e->store.packer.g->grammar->counter_count;
    const bcsg_status status = needs_history ? bcsg_derive_finding(e, e->findings.items[nth])
                                             : bcsg_load_finding(e, e->findings.items[nth]);
    return bcsg_is_sound_finding(asked, status, outcome) &&
           (!picture || bcsg_worker_picture(asked->worker, picture, outcome));
}

static bool write_finding(void *context)
{
    form_stream *stream = context;
    bcsg_worker *worker = stream->asked->worker;
    const bool is_first = stream->asked->exploration.findings.count == 1;
    if (is_first && !stream->file.temporary)
        bcsg_timer_hide_progress(&worker->job->timer, stream->file.descriptor);
    return bcsg_timer_allows(&worker->job->timer, stream->outcome) &&
           (is_first || !bcsg_job_parts_results(worker->job) ||
            bcsg_file_write(&stream->file, "\n", 1)) &&
           bcsg_worker_write(worker, bcsg_file_write, &stream->file, stream->outcome);
}

static bool list_as_found(bcsg_inquiry *asked, bcsg_outcome *outcome)
{
    const bcsg_request *request = asked->worker->job->request;
    form_stream stream = {.asked = asked, .outcome = outcome};
    asked->exploration.visit = write_finding;
    asked->exploration.visit_context = &stream;
    /* Not bcsg_job_open_file, which would hide the progress of a search that finds nothing. */
    char *name = bcsg_numbered_name(request->output, 1);
    bool listed = (name || bcsg_cli_fail_for_memory(outcome)) &&
                  bcsg_file_open(&stream.file, name, BCSG_DATA_MODE, outcome) &&
                  bcsg_pursue_inquiry(asked, outcome);
    listed =
        bcsg_file_close(&stream.file, outcome) && listed && bcsg_file_commit(&stream.file, outcome);
    bcsg_file_discard(&stream.file);
    free(name);
    asked->exploration.visit = NULL;
    asked->exploration.visit_context = NULL;
    return listed;
}

/* A sheet is laid out for its number of forms, and no numbered file may appear if a guard is met.
 */
static bool list_when_all_are_found(bcsg_inquiry *asked, bcsg_outcome *outcome)
{
    if (!bcsg_pursue_inquiry(asked, outcome))
        return false;
    bcsg_timer_hide_progress(&asked->worker->job->timer, fileno(stderr));
    const bcsg_series series = {asked->exploration.findings.count, show_finding, asked, true, 0};
    bcsg_write_series(asked->worker, &series, outcome);
    return true;
}

static void list_forms(bcsg_inquiry *asked, bcsg_outcome *outcome)
{
    bcsg_job *job = asked->worker->job;
    const bcsg_request *request = job->request;
    const bool is_stream = request->format != BCSG_FORMAT_NONE &&
                           !bcsg_format_is_picture(request->format) &&
                           !bcsg_is_numbered(request->output);
    if (!(is_stream ? list_as_found : list_when_all_are_found)(asked, outcome) ||
        asked->exploration.findings.count > 0 || request->quiet)
        return;
    bcsg_timer_hide_progress(&job->timer, fileno(stderr));
    fprintf(stderr, "%s: no %sform%s was found%s\n", job->timer.program,
            request->forms ? "" : "complete ", request->length.given ? " of that length" : "",
            request->forms ? "" : "; --forms lists the unfinished ones too");
}

void bcsg_perform_enumerate(bcsg_worker *worker, bcsg_outcome *outcome)
{
    const bcsg_request *request = worker->job->request;
    bcsg_inquiry asked =
        bcsg_inquiry_for(worker, request->forms ? BCSG_ASK_FORMS : BCSG_ASK_LANGUAGE);
    worker->generator->settings.shows_variables = request->forms;
    if (bcsg_start_inquiry(&asked, outcome))
        (request->count ? bcsg_count_forms : list_forms)(&asked, outcome);
    bcsg_release_exploration(&asked.exploration);
}

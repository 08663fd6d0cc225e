/* matches and rules, which look at the start form and at the rules, and derive nothing. */
#include "cli/commands/commands.h"
#include "cli/run/series.h"
#include "derive/step.h"
#include "output/json.h"
#include "study/cards.h"
#include "study/explore.h"

#include <stdlib.h>

enum { CARD_PIXELS = 500 };

typedef struct overview {
    bcsg_worker *worker;
    bcsg_card card;
} overview;

/* `counts` are for each rule's sites, and after those for each one's choices. */
static void count_matches(bcsg_generator *g, uint64_t *counts)
{
    const bcsg_grammar *grammar = g->grammar;
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));) {
        const bcsg_group *group = &grammar->groups[site->group];
        for (uint32_t i = 0; i < group->option_count;
             i += grammar->rules[group->options[i].rule].option_count)
            counts[group->options[i].rule] +=
                bcsg_is_site_of(g, site, &grammar->rules[group->options[i].rule]);
        for (uint32_t i = bcsg_list_choices(g, site) ? 0 : group->option_count;
             i < group->option_count; i++)
            counts[grammar->rule_count + group->options[i].rule] += bcsg_is_listed_choice(g, i);
    }
}

static bool print_matches(bcsg_worker *worker, bcsg_outcome *outcome)
{
    const bcsg_grammar *grammar = worker->job->grammar;
    const size_t length = 2 * (size_t)grammar->rule_count;
    uint64_t *counts = calloc(2 * length + 1, sizeof *counts);
    bcsg_file file = {0};
    if (!counts || !bcsg_job_open_file(worker->job, &file, "-", 0, outcome)) {
        free(counts);
        return bcsg_cli_fail_for_memory(outcome);
    }
    worker->generator->lists_idle = true;
    count_matches(worker->generator, counts);
    worker->generator->lists_idle = false;
    count_matches(worker->generator, counts + length);
    bcsg_writer writer;
    bcsg_writer_open(&writer, bcsg_file_write, &file);
    for (uint32_t i = 0; i < grammar->rule_count; i++) {
        bcsg_put(&writer, "{\"rule\":");
        bcsg_put_json_string(&writer, grammar->rules[i].name);
        bcsg_put(&writer, ",\"sites\":");
        bcsg_put_unsigned(&writer, counts[i]);
        bcsg_put(&writer, ",\"choices\":");
        const uint64_t *choices = &counts[grammar->rule_count + i];
        bcsg_put_unsigned(&writer, *choices);
        if (*choices > choices[length]) {
            bcsg_put(&writer, ",\"idle\":");
            bcsg_put_unsigned(&writer, *choices - choices[length]);
        }
        bcsg_put(&writer, "}\n");
    }
    bcsg_writer_close(&writer);
    free(counts);
    return bcsg_file_commit(&file, outcome);
}

static void write_marked_form(bcsg_worker *worker, bcsg_outcome *outcome)
{
    bcsg_job *job = worker->job;
    bcsg_marking marking = {.g = worker->generator, .space = job->study};
    bcsg_picture picture;
    bcsg_file file = {0};
    if (bcsg_worker_judge(worker, bcsg_mark_sites(&marking, &picture), outcome) &&
        bcsg_job_open_file(job, &file, job->request->output, 1, outcome)) {
        const bool painted =
            bcsg_job_paint(job, &picture, job->request->size, 1, &worker->generator->memory,
                           bcsg_file_write, &file, outcome);
        if (bcsg_file_close(&file, outcome) && painted)
            bcsg_file_commit(&file, outcome);
    }
    bcsg_file_discard(&file);
}

void bcsg_perform_matches(bcsg_worker *worker, bcsg_outcome *outcome)
{
    const bcsg_request *request = worker->job->request;
    const bool draws = bcsg_format_is_picture(request->format);
    bcsg_set_seed(worker->generator, request->seed.value);
    if (bcsg_worker_judge(worker, bcsg_start_study(worker->generator, BCSG_UNLIMITED, false),
                          outcome) &&
        ((draws && bcsg_is_standard_output(request->output)) || print_matches(worker, outcome)) &&
        draws)
        write_marked_form(worker, outcome);
}

static bool show_card(void *context, size_t nth, bcsg_picture *picture, bcsg_outcome *outcome)
{
    overview *self = context;
    bcsg_worker *worker = self->worker;
    return bcsg_worker_judge(
        worker, bcsg_make_card(worker->generator, worker->job->study, nth, &self->card, picture),
        outcome);
}

void bcsg_perform_rules(bcsg_worker *worker, bcsg_outcome *outcome)
{
    overview self = {.worker = worker};
    if (bcsg_worker_judge(worker, bcsg_start_study(worker->generator, BCSG_UNLIMITED, false),
                          outcome))
        bcsg_write_series(
            worker,
            &(bcsg_series){worker->job->grammar->rule_count, show_card, &self, false, CARD_PIXELS},
            outcome);
    bcsg_release_card(worker->generator, &self.card);
}

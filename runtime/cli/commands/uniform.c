/* Draws forms of a language, each as likely as any other: by a path through the table of counts, or
 * from a list of them all. Either way the form is then derived step by step, and so has a trace. */
#include "cli/commands/uniform.h"

#include "cli/commands/inquiry.h"
#include "cli/count/count_table.h"
#include "derive/stepping.h"
#include "study/count/language_graph.h"

#include <stdlib.h>

typedef struct uniform_source {
    bcsg_inquiry asked;
    bcsg_count_table table;
    pthread_mutex_t lock; /* of the list, which derives a finding on the generator that made it */
} uniform_source;

static uint64_t random_of_seed(const bcsg_generator *g)
{
    return bcsg_scramble(g->settings.seed + BCSG_RANDOM_STRIDE);
}

static bcsg_status draw_from_table(bcsg_generator *g, void *context)
{
    const uniform_source *source = context;
    bcsg_start_study(g, source->asked.exploration.bound, false);
    uint64_t random = random_of_seed(g);
    bcsg_path path = {0};
    if (g->state == BCSG_OK &&
        bcsg_draw_path(g, &source->table.counts, source->table.total, &random, &path))
        bcsg_derive_path(g, &source->table.graph, &path);
    bcsg_release(&g->memory, path.edges.items);
    return g->state;
}

static void copy_derivation(bcsg_generator *g, bcsg_generator *lister)
{
    if (bcsg_has_failed(lister))
        g->state = bcsg_complain(g, lister->state, "%s", bcsg_message(lister));
    for (size_t i = 0; i < lister->history.count && g->state == BCSG_OK; i++)
        bcsg_make_move(g, lister->history.items[i].move);
}

static bcsg_status draw_from_list(bcsg_generator *g, void *context)
{
    uniform_source *source = context;
    bcsg_exploration *e = &source->asked.exploration;
    bcsg_generator *lister = source->asked.worker->generator;
    uint64_t random = random_of_seed(g);
    const bcsg_finding drawn =
        e->findings.items[bcsg_random_below(&random, (uint32_t)e->findings.count)];
    if (g == lister)
        return bcsg_derive_finding(e, drawn);
    if (bcsg_start_study(g, e->bound, false) != BCSG_OK)
        return g->state;
    pthread_mutex_lock(&source->lock);
    lister->state = bcsg_derive_finding(e, drawn);
    copy_derivation(g, lister);
    pthread_mutex_unlock(&source->lock);
    return g->state;
}

static void run_from_source(uniform_source *source, bcsg_performer *run, bcsg_outcome *outcome)
{
    bcsg_inquiry *asked = &source->asked;
    bcsg_job *job = asked->worker->job;
    const bool must_list = source->table.graph.obstacle != NULL;
    if (must_list && !(bcsg_start_inquiry(asked, outcome) && bcsg_pursue_inquiry(asked, outcome)))
        return;
    if (must_list ? asked->exploration.findings.count == 0 : mpz_sgn(source->table.total) == 0) {
        bcsg_cli_fail(outcome, BCSG_EXIT_NO_RESULT, "there is no complete form%s%s",
                      job->request->length.given ? " of that length" : "",
                      asked->exploration.bound != BCSG_UNLIMITED ? " within that many steps" : "");
        if (job->request->length.given)
            bcsg_cli_explain(outcome, "\n  `enumerate --count --table --length A..B` shows which "
                                      "lengths have some");
        return;
    }
    job->derive_seed = must_list ? draw_from_list : draw_from_table;
    job->derive_context = source;
    run(asked->worker, outcome);
    job->derive_seed = NULL;
    job->derive_context = NULL;
}

void bcsg_run_uniformly(bcsg_worker *worker, bcsg_performer *run, bcsg_outcome *outcome)
{
    uniform_source source = {.asked = bcsg_inquiry_for(worker, BCSG_ASK_LANGUAGE),
                             .lock = PTHREAD_MUTEX_INITIALIZER};
    bcsg_inquiry *asked = &source.asked;
    asked->exploration.only_counts = true;
    if (!bcsg_start_inquiry(asked, outcome) || !bcsg_bound_inquiry(asked, outcome))
        return;
    source.table.graph.lengths = asked->lengths;
    source.table.graph.bound = asked->exploration.bound;
    source.table.counts.keeps_all = true;
    if (bcsg_make_count_table(worker, &source.table, outcome))
        run_from_source(&source, run, outcome);
    bcsg_release_count_table(worker, &source.table);
    bcsg_release_exploration(&asked->exploration);
    pthread_mutex_destroy(&source.lock);
}

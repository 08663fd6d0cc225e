/* Makes a table of counts, and says what became of it. */
#include "cli/count/count_table.h"

#include "study/count/language_graph.h"

#include <inttypes.h>
#include <stdlib.h>

static int compare_endings(const void *first, const void *second)
{
    const bcsg_ending *a = first, *b = second;
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return (a->state > b->state) - (a->state < b->state);
}

static void print_method(bcsg_job *job, const bcsg_state_graph *graph)
{
    bcsg_timer_hide_progress(&job->timer, fileno(stderr));
    if (graph->obstacle)
        fprintf(stderr, "method: listing: %s\n", graph->obstacle);
    else if (graph->reason)
        fprintf(stderr,
                "method: %s: %s\nconfigurations: %zu\nsteps: %" PRIu64 "\nsearching: %f s\n",
                graph->turns ? "derivation trees" : "automaton", graph->reason,
                graph->last_edges.count, graph->firings, bcsg_clock() - job->timer.started);
}

static void say_table_size(bcsg_generator *g, const bcsg_count_table *table, bool is_whole)
{
    const size_t states = table->graph.last_edges.count;
    const bool is_measured = table->counts.size > g->memory.limit;
    const uint64_t size = is_measured ? table->counts.size : g->memory.used;
    const int shift = size >= 10 << 20 ? 20 : 10;
    bcsg_say(g, "\n  the table of counts %s %zu states%s %" PRIu64 " %s",
             is_whole ? "has" : "had got to", states,
             is_measured ? ", and would take"
             : is_whole  ? ", and takes more than"
                         : ", in",
             size >> shift, shift == 20 ? "MiB" : "KiB");
}

bool bcsg_make_count_table(bcsg_worker *worker, bcsg_count_table *table, bcsg_outcome *outcome)
{
    bcsg_generator *g = worker->generator;
    bcsg_state_graph *graph = &table->graph;
    mpz_init(table->total);
    table->counts.graph = graph;
    const bool is_whole = bcsg_build_language_graph(g, graph) == BCSG_OK;
    if (is_whole && !graph->obstacle) {
        if (graph->endings.count > 1)
            qsort(graph->endings.items, graph->endings.count, sizeof(bcsg_ending), compare_endings);
        bcsg_count_paths(g, &table->counts);
    }
    if (worker->job->request->stats)
        print_method(worker->job, graph);
    if (g->state == BCSG_LIMIT || g->state == BCSG_NO_MEMORY)
        say_table_size(g, table, is_whole);
    if (!bcsg_worker_judge(worker, g->state, outcome))
        return false;
    if (table->counts.is_endless)
        return bcsg_cli_fail(outcome, BCSG_EXIT_LIMIT,
                             "the language has endlessly many forms\n"
                             "  --length N or --steps N takes some of them");
    for (size_t i = 0; i < graph->endings.count; i++)
        bcsg_add_paths(table->total, &table->counts, i);
    return true;
}

void bcsg_release_count_table(bcsg_worker *worker, bcsg_count_table *table)
{
    bcsg_release_path_counts(worker->generator, &table->counts);
    bcsg_release_graph(worker->generator, &table->graph);
    mpz_clear(table->total);
}

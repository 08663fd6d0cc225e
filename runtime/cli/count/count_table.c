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

static void say_size(bcsg_generator *g, uint64_t bytes)
{
    static const char *const units[] = {"bytes", "KiB", "MiB", "GiB", "TiB"};
    size_t unit = 0;
    for (; unit < 4 && bytes >= 10 << 10; unit++)
        bytes >>= 10;
    bcsg_say(g, "%" PRIu64 " %s", bytes, units[unit]);
}

/* The generator's own message counts the steps of a derivation, and there is none. */
static void say_table_size(bcsg_generator *g, const bcsg_count_table *table)
{
    const size_t states = table->graph.last_edges.count;
    bcsg_complain(g, BCSG_LIMIT, "the table of counts does not fit the memory limit of ");
    say_size(g, g->memory.limit);
    if (table->graph.forecast.size > 0) {
        bcsg_say(g, "\n  to judge by its first %zu states, it would take at least ", states);
        say_size(g, table->graph.forecast.size);
    } else if (table->counts.size > g->memory.limit) {
        bcsg_say(g, "\n  it has %zu states, and would take ", states);
        say_size(g, table->counts.size);
    } else {
        bcsg_say(g, "\n  it had filled that with %zu states", states);
    }
}

bool bcsg_make_count_table(bcsg_worker *worker, bcsg_count_table *table, bcsg_outcome *outcome)
{
    bcsg_generator *g = worker->generator;
    bcsg_state_graph *graph = &table->graph;
    mpz_init(table->total);
    table->counts.graph = graph;
    if (bcsg_build_language_graph(g, graph) == BCSG_OK && !graph->obstacle) {
        if (graph->endings.count > 1)
            qsort(graph->endings.items, graph->endings.count, sizeof(bcsg_ending), compare_endings);
        bcsg_count_paths(g, &table->counts);
    }
    if (worker->job->request->stats)
        print_method(worker->job, graph);
    if (g->state == BCSG_LIMIT && g->memory.refusal == BCSG_LIMIT)
        say_table_size(g, table);
    else if (g->state == BCSG_LIMIT)
        bcsg_say(g, "\n  the table of counts had got to %zu states", graph->last_edges.count);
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

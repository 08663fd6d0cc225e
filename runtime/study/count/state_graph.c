/* Keeps a graph's states, and the edges into each. */
#include "study/count/state_graph.h"

#include <inttypes.h>

enum { GRAPH_FIRINGS_BETWEEN_PROGRESS = 4096 };

bool bcsg_add_edge(bcsg_generator *g, bcsg_state_graph *graph, bcsg_edge edge,
                   const bcsg_packer *key)
{
    if (graph->edges.count == BCSG_NONE)
        bcsg_fail(g, BCSG_LIMIT, "there are more than 2^32 ways between states");
    if (g->state != BCSG_OK || !BCSG_MAKE_ROOM(g, graph->last_edges, 1) ||
        !BCSG_MAKE_ROOM(g, graph->edges, 1))
        return false;
    const uint32_t state = bcsg_number_key(g, &graph->states, key->bytes.items, key->bytes.count);
    if (state == BCSG_NONE)
        return false;
    if (state == graph->last_edges.count)
        graph->last_edges.items[graph->last_edges.count++] = BCSG_NONE;
    if (edge.from == BCSG_NONE)
        return true;
    edge.next = graph->last_edges.items[state];
    graph->last_edges.items[state] = (uint32_t)graph->edges.count;
    graph->edges.items[graph->edges.count++] = edge;
    return true;
}

void bcsg_add_ending(bcsg_generator *g, bcsg_state_graph *graph, bcsg_ending ending)
{
    if (ending.length >= graph->lengths.least && BCSG_MAKE_ROOM(g, graph->endings, 1))
        graph->endings.items[graph->endings.count++] = ending;
}

bool bcsg_add_firings(bcsg_generator *g, bcsg_state_graph *graph, uint64_t count)
{
    const bcsg_settings *settings = &g->settings;
    const bool is_time =
        graph->firings % GRAPH_FIRINGS_BETWEEN_PROGRESS + count >= GRAPH_FIRINGS_BETWEEN_PROGRESS;
    graph->firings += count;
    if (graph->firings > settings->max_steps)
        bcsg_fail(g, BCSG_LIMIT, "the step limit of %" PRIu64 " was reached", settings->max_steps);
    else if (is_time && settings->progress &&
             !settings->progress(settings->progress_context, graph->firings))
        bcsg_fail(g, BCSG_CANCELLED, "cancelled after %" PRIu64 " steps", graph->firings);
    return g->state == BCSG_OK;
}

bcsg_unpacker bcsg_key_of_state(const bcsg_state_graph *graph, uint32_t state)
{
    size_t size;
    const uint8_t *key = bcsg_key_at(&graph->states, state, &size);
    return (bcsg_unpacker){key, key + size, false};
}

void bcsg_release_graph(bcsg_generator *g, bcsg_state_graph *graph)
{
    bcsg_release(&g->memory, graph->start.items);
    bcsg_release(&g->memory, graph->start_yields);
    bcsg_release(&g->memory, graph->yields);
    bcsg_release_bag_order(g, &graph->order);
    bcsg_release(&g->memory, graph->turns);
    bcsg_release_keys(&g->memory, &graph->states);
    bcsg_release(&g->memory, graph->last_edges.items);
    bcsg_release(&g->memory, graph->edges.items);
    bcsg_release(&g->memory, graph->endings.items);
    *graph = (bcsg_state_graph){
        .lengths = graph->lengths, .bound = graph->bound, .obstacle = graph->obstacle};
}

/* The subset construction. A state is the set of all residuals that a beginning of a form can
 * have, and each edge from it reads another item. So a form is one path however many derivations it
 * has. Unless a condition could tell, a state is moved to the origin, and so merges with its like.
 *
 * An edge's label is the place, among the ready residuals, of the first that has its item. */
#include "study/count/automaton.h"

#include "study/count/residuals.h"

/* Where the residuals that read one item end. */
static size_t end_of_readers(const bcsg_residuals *r, size_t first)
{
    size_t end = first + 1;
    while (end < r->ready.count &&
           memcmp(r->ready.items[first].numbers, r->ready.items[end].numbers,
                  BCSG_ITEM_SIZE * sizeof(int64_t)) == 0)
        end++;
    return end;
}

/* The place that is the origin of the state after that item. */
static const int64_t *next_origin(const bcsg_residuals *r, size_t first, size_t end)
{
    static const int64_t unmoved[2] = {0, 0};
    for (size_t i = first; i < end && !r->graph->has_conditions; i++)
        if (r->ready.items[i].item_count > 1)
            return r->ready.items[i].numbers + BCSG_ITEM_SIZE;
    return unmoved;
}

static void pack_residual(const bcsg_state_graph *graph, bcsg_packer *key, bcsg_residual packed,
                          uint64_t steps, const int64_t origin[2])
{
    enum { MOST_PACKED_BYTES = 10 };
    if (!BCSG_MAKE_ROOM(key->g, key->bytes, (packed.size + 2) * MOST_PACKED_BYTES))
        return;
    uint8_t *out = key->bytes.items + key->bytes.count;
    out = bcsg_pack_at(bcsg_pack_at(out, steps), packed.item_count);
    const int64_t *next = packed.numbers;
    for (size_t i = 0; i < packed.item_count; i++, next += BCSG_ITEM_SIZE) {
        for (size_t axis = 0; graph->is_grid && axis < 2; axis++)
            out = bcsg_pack_at(out, bcsg_fold_sign(next[axis] - origin[axis]));
        out = bcsg_pack_at(out, bcsg_fold_sign(next[BCSG_ITEM_LABEL]));
        if (graph->needs_depths || next[BCSG_ITEM_LABEL] == BCSG_REST_OF_START)
            out = bcsg_pack_at(out, (uint64_t)next[BCSG_ITEM_DEPTH]);
    }
    for (; next < packed.numbers + packed.size; next++)
        out = bcsg_pack_at(out, bcsg_fold_sign(*next));
    key->bytes.count = (size_t)(out - key->bytes.items);
}

static void unpack_residual(bcsg_residuals *r, bcsg_unpacker *key)
{
    const uint64_t steps = bcsg_unpack(key);
    const size_t item_count = (size_t)bcsg_unpack(key);
    const size_t size = item_count * BCSG_ITEM_SIZE + r->g->grammar->counter_count + 1;
    r->draft.count = 0;
    if (!BCSG_MAKE_ROOM(r->g, r->draft, size))
        return;
    int64_t *next = r->draft.items;
    for (size_t i = 0; i < item_count; i++, next += BCSG_ITEM_SIZE) {
        for (size_t axis = 0; axis < 2; axis++)
            next[axis] = r->graph->is_grid ? bcsg_unpack_signed(key) : 0;
        next[BCSG_ITEM_LABEL] = bcsg_unpack_signed(key);
        const bool has_depth =
            r->graph->needs_depths || next[BCSG_ITEM_LABEL] == BCSG_REST_OF_START;
        next[BCSG_ITEM_DEPTH] = has_depth ? (int64_t)bcsg_unpack(key) : 0;
    }
    for (; next < r->draft.items + size; next++)
        *next = bcsg_unpack_signed(key);
    r->draft.count = size;
    bcsg_add_draft(r, (bcsg_residual_origin){BCSG_NONE, BCSG_NONE, steps});
}

/* The state's own residuals get the first numbers, in their order. */
static bool close_state(bcsg_residuals *r, uint32_t state)
{
    bcsg_unpacker key = bcsg_key_of_state(r->graph, state);
    bcsg_clear_residuals(r, bcsg_unpack(&key));
    while (key.next < key.end && r->g->state == BCSG_OK)
        unpack_residual(r, &key);
    return bcsg_close_residuals(r);
}

static void add_reading_edges(bcsg_residuals *r, bcsg_state_graph *graph, uint32_t state,
                              bcsg_packer *key)
{
    for (size_t first = 0, end; first < r->ready.count; first = end) {
        end = end_of_readers(r, first);
        const int64_t *origin = next_origin(r, first, end);
        key->bytes.count = 0;
        bcsg_pack(key, r->length + bcsg_tracks_length(graph));
        for (size_t i = first; i < end; i++) {
            bcsg_residual rest = r->ready.items[i];
            rest.numbers += BCSG_ITEM_SIZE;
            rest.size -= BCSG_ITEM_SIZE;
            rest.item_count--;
            pack_residual(graph, key, rest, r->origins.items[rest.number].steps, origin);
        }
        if (!bcsg_add_edge(r->g, graph, (bcsg_edge){.from = state, .label = (uint32_t)first}, key))
            return;
    }
}

static void add_first_state(bcsg_residuals *r, bcsg_state_graph *graph, bcsg_packer *key)
{
    bcsg_generator *g = r->g;
    const size_t item_count = graph->start.count > 0;
    const size_t size = item_count * BCSG_ITEM_SIZE + g->grammar->counter_count + 1;
    if (!BCSG_MAKE_ROOM(g, r->draft, size))
        return;
    int64_t *numbers = memset(r->draft.items, 0, size * sizeof *numbers);
    int64_t *bag = numbers + item_count * BCSG_ITEM_SIZE;
    for (uint32_t i = 0; i < g->grammar->counter_count; i++)
        bag[i] = g->bag[i];
    if (item_count > 0) {
        bcsg_place_of_cell(&graph->sweep, graph->start.items, numbers);
        numbers[BCSG_ITEM_LABEL] = BCSG_REST_OF_START;
    } else if (!bcsg_bag_ends_well(g, &graph->order, bag)) {
        return;
    }
    bcsg_pack(key, 0);
    pack_residual(graph, key, (bcsg_residual){numbers, item_count, size, 0}, 0,
                  (const int64_t[]){0, 0});
    bcsg_add_edge(g, graph, (bcsg_edge){.from = BCSG_NONE}, key);
}

void bcsg_build_automaton(bcsg_generator *g, bcsg_state_graph *graph)
{
    bcsg_residuals r = {.g = g, .graph = graph};
    bcsg_packer key = {.g = g};
    add_first_state(&r, graph, &key);
    for (uint32_t state = 0; state < graph->last_edges.count && close_state(&r, state) &&
                             bcsg_add_firings(g, graph, r.firings);
         state++) {
        const bcsg_residual first = bcsg_residual_at(&r, 0);
        bcsg_update_forecast(g, &graph->forecast, graph->last_edges.count, r.length,
                             first.numbers + first.item_count * BCSG_ITEM_SIZE);
        if (r.finished != BCSG_NONE)
            bcsg_add_ending(g, graph, (bcsg_ending){r.length, state});
        add_reading_edges(&r, graph, state, &key);
    }
    graph->obstacle = r.obstacle;
    bcsg_release_residuals(&r);
    bcsg_release(&g->memory, key.bytes.items);
}

/* Adds the steps that led to a residual from one of its state's own, and returns that one. Their
 * x and y hold places, from `origin`. */
static uint32_t trace_residual(const bcsg_residuals *r, uint32_t number, const int64_t origin[2],
                               bcsg_path_steps *steps)
{
    for (bcsg_residual_origin came; (came = r->origins.items[number]).parent != BCSG_NONE;) {
        number = came.parent;
        if (came.option == BCSG_NONE || !BCSG_MAKE_ROOM(r->g, *steps, 1))
            continue;
        const int64_t *site = bcsg_first_open_item(r, bcsg_residual_at(r, number));
        steps->items[steps->count++] =
            (bcsg_path_step){r->g->grammar->labels[site[BCSG_ITEM_LABEL]].group, came.option,
                             origin[0] + site[0], origin[1] + site[1]};
    }
    return number;
}

/* Backwards, since only the end tells which residual of each state leads there. */
void bcsg_follow_automaton_path(bcsg_generator *g, const bcsg_state_graph *graph,
                                const bcsg_path *path, bcsg_path_steps *steps)
{
    bcsg_residuals r = {.g = g, .graph = graph};
    int64_t origin[2] = {0, 0};
    uint32_t wanted =
        close_state(&r, path->end) ? trace_residual(&r, r.finished, origin, steps) : 0;
    for (size_t i = 0; i < path->edges.count; i++) {
        const bcsg_edge *edge = &graph->edges.items[path->edges.items[i]];
        if (!close_state(&r, edge->from))
            break;
        const int64_t *shift = next_origin(&r, edge->label, end_of_readers(&r, edge->label));
        origin[0] -= shift[0];
        origin[1] -= shift[1];
        wanted = trace_residual(&r, r.ready.items[edge->label + wanted].number, origin, steps);
    }
    for (size_t i = 0; i < steps->count; i++) {
        bcsg_path_step *step = &steps->items[i];
        bcsg_cell_of_place(&graph->sweep,
                           (const int64_t[]){step->x - origin[0], step->y - origin[1]}, &step->x,
                           &step->y);
    }
    bcsg_release_residuals(&r);
}

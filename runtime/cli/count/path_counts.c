/* A state's count is the sum of those of the states before it. Paths are numbered by the same sums,
 * so one random number picks one: the recursive method. GMP would end the process for want of
 * memory, so the table's numbers are ours, and it only adds them. */
#include "cli/count/path_counts.h"

#include <inttypes.h>
#include <math.h>

enum { STATES_BETWEEN_PROGRESS = 1024, BYTES_BESIDE_A_NUMBER = 32 };

typedef enum visit_mark { UNSEEN, OPEN, DONE } visit_mark;

typedef struct open_state {
    uint32_t state, edge;
} open_state;

/* The states that lead to an ending, each after those that lead to it. */
typedef struct state_order {
    BCSG_ARRAY(uint32_t) states;
    uint32_t *uses; /* of each state's count: by edges to those states, and as an ending */
    uint8_t *marks;
    BCSG_ARRAY(open_state) stack;
} state_order;

static bool visit_state(bcsg_generator *g, bcsg_path_counts *counts, state_order *order,
                        uint32_t state)
{
    order->uses[state]++;
    counts->is_endless = order->marks[state] == OPEN;
    if (order->marks[state] != UNSEEN)
        return !counts->is_endless;
    if (!BCSG_MAKE_ROOM(g, order->stack, 1))
        return false;
    order->marks[state] = OPEN;
    order->stack.items[order->stack.count++] =
        (open_state){state, counts->graph->last_edges.items[state]};
    return true;
}

/* Depth first, against the edges. False after a failure, or at a cycle. */
static bool order_states(bcsg_generator *g, bcsg_path_counts *counts, state_order *order)
{
    const bcsg_state_graph *graph = counts->graph;
    bool going = true;
    for (size_t i = 0; going && i < graph->endings.count; i++) {
        going = visit_state(g, counts, order, graph->endings.items[i].state);
        while (going && order->stack.count > 0) {
            open_state *top = &order->stack.items[order->stack.count - 1];
            if (top->edge == BCSG_NONE) {
                order->marks[top->state] = DONE;
                order->states.items[order->states.count++] = top->state;
                order->stack.count--;
            } else {
                const bcsg_edge *edge = &graph->edges.items[top->edge];
                top->edge = edge->next;
                going = visit_state(g, counts, order, edge->from);
            }
        }
    }
    return going;
}

/* From the counts' logarithms, so that a table which cannot fit is refused before it is begun. */
static void measure_table(bcsg_generator *g, bcsg_path_counts *counts, const state_order *order)
{
    const bcsg_state_graph *graph = counts->graph;
    counts->size = g->memory.used;
    double *bits = bcsg_allocate(&g->memory, graph->last_edges.count, sizeof *bits);
    for (size_t i = 0; bits && i < order->states.count; i++) {
        const uint32_t state = order->states.items[i];
        double sum = state == 0 ? 0 : -HUGE_VAL;
        for (uint32_t edge = graph->last_edges.items[state]; edge != BCSG_NONE;
             edge = graph->edges.items[edge].next) {
            const double added = bits[graph->edges.items[edge].from];
            sum = sum < 0 ? added : fmax(sum, added) + log2(1 + exp2(-fabs(sum - added)));
        }
        bits[state] = sum;
        counts->size +=
            ((uint64_t)sum / GMP_NUMB_BITS + 1) * sizeof(mp_limb_t) + BYTES_BESIDE_A_NUMBER;
    }
    if (bits && counts->size > g->memory.limit)
        g->memory.refusal = BCSG_LIMIT;
    if (!bits || counts->size > g->memory.limit)
        bcsg_fail_for_memory(g);
    bcsg_release(&g->memory, bits);
}

static void sum_into_state(bcsg_generator *g, bcsg_path_counts *counts, uint32_t *uses,
                           uint32_t state)
{
    const bcsg_state_graph *graph = counts->graph;
    const bcsg_edge *edges = graph->edges.items;
    mp_limb_t size = 0;
    for (uint32_t edge = graph->last_edges.items[state]; edge != BCSG_NONE; edge = edges[edge].next)
        if (counts->numbers[edges[edge].from][0] > size)
            size = counts->numbers[edges[edge].from][0];
    /* One more limb holds the carries of all edges. */
    mp_limb_t *sum = counts->numbers[state] = bcsg_allocate(&g->memory, ++size + 1, sizeof *sum);
    if (!sum) {
        bcsg_fail_for_memory(g);
        return;
    }
    sum[1] = state == 0;
    for (uint32_t edge = graph->last_edges.items[state]; edge != BCSG_NONE;
         edge = edges[edge].next) {
        mp_limb_t **added = &counts->numbers[edges[edge].from];
        mpn_add(sum + 1, sum + 1, (mp_size_t)size, *added + 1, (mp_size_t)(*added)[0]);
        if (--uses[edges[edge].from] == 0 && !counts->keeps_all) {
            bcsg_release(&g->memory, *added);
            *added = NULL;
        }
    }
    sum[0] = size - (sum[size] == 0);
}

static void sum_in_order(bcsg_generator *g, bcsg_path_counts *counts, const state_order *order)
{
    const bcsg_settings *settings = &g->settings;
    for (size_t i = 0; i < order->states.count && g->state == BCSG_OK; i++) {
        sum_into_state(g, counts, order->uses, order->states.items[i]);
        if (i % STATES_BETWEEN_PROGRESS == 0 && settings->progress &&
            !settings->progress(settings->progress_context, counts->graph->firings + i))
            bcsg_fail(g, BCSG_CANCELLED, "cancelled after %zu counts", i);
    }
}

void bcsg_count_paths(bcsg_generator *g, bcsg_path_counts *counts)
{
    const size_t count = counts->graph->last_edges.count;
    state_order order = {.uses = bcsg_allocate(&g->memory, count, sizeof *order.uses),
                         .marks = bcsg_allocate(&g->memory, count, sizeof *order.marks)};
    counts->numbers = bcsg_allocate(&g->memory, count, sizeof *counts->numbers);
    counts->is_endless = counts->graph->is_endless;
    if (!order.uses || !order.marks || !counts->numbers) {
        bcsg_fail_for_memory(g);
    } else if (BCSG_MAKE_ROOM(g, order.states, count) && order_states(g, counts, &order)) {
        if (counts->keeps_all)
            measure_table(g, counts, &order);
        sum_in_order(g, counts, &order);
    }
    bcsg_release(&g->memory, order.states.items);
    bcsg_release(&g->memory, order.uses);
    bcsg_release(&g->memory, order.marks);
    bcsg_release(&g->memory, order.stack.items);
}

void bcsg_release_path_counts(bcsg_generator *g, bcsg_path_counts *counts)
{
    for (size_t i = 0; counts->numbers && i < counts->graph->last_edges.count; i++)
        bcsg_release(&g->memory, counts->numbers[i]);
    bcsg_release(&g->memory, counts->numbers);
    counts->numbers = NULL;
}

static mpz_srcptr paths_to(const bcsg_path_counts *counts, uint32_t state, mpz_t view)
{
    return mpz_roinit_n(view, counts->numbers[state] + 1, (mp_size_t)counts->numbers[state][0]);
}

void bcsg_add_paths(mpz_t sum, const bcsg_path_counts *counts, size_t nth)
{
    mpz_t view;
    mpz_add(sum, sum, paths_to(counts, counts->graph->endings.items[nth].state, view));
}

/* From the project's own random numbers, so that a seed does not depend on GMP's version. */
static void draw_below(mpz_t drawn, const mpz_t limit, uint64_t *random)
{
    const size_t bits = mpz_sizeinbase(limit, 2);
    do {
        mpz_set_ui(drawn, 0);
        for (size_t have = 0; have < bits; have += 32) {
            mpz_mul_2exp(drawn, drawn, 32);
            mpz_add_ui(drawn, drawn, (unsigned long)(bcsg_random_bits(random) >> 32));
        }
        mpz_fdiv_r_2exp(drawn, drawn, bits);
    } while (mpz_cmp(drawn, limit) >= 0);
}

/* Whether the path of that number goes through the state. If not, passes over those that do. */
static bool goes_through(const bcsg_path_counts *counts, uint32_t state, mpz_t number)
{
    mpz_t view;
    const mpz_srcptr paths = paths_to(counts, state, view);
    if (mpz_cmp(number, paths) < 0)
        return true;
    mpz_sub(number, number, paths);
    return false;
}

bool bcsg_draw_path(bcsg_generator *g, const bcsg_path_counts *counts, const mpz_t total,
                    uint64_t *random, bcsg_path *path)
{
    const bcsg_state_graph *graph = counts->graph;
    mpz_t number;
    mpz_init(number);
    draw_below(number, total, random);
    const bcsg_ending *ending = graph->endings.items;
    while (!goes_through(counts, ending->state, number))
        ending++;
    uint32_t state = path->end = ending->state;
    while (state != 0 && BCSG_MAKE_ROOM(g, path->edges, 1)) {
        uint32_t edge = graph->last_edges.items[state];
        while (!goes_through(counts, graph->edges.items[edge].from, number))
            edge = graph->edges.items[edge].next;
        path->edges.items[path->edges.count++] = edge;
        state = graph->edges.items[edge].from;
    }
    mpz_clear(number);
    return state == 0;
}

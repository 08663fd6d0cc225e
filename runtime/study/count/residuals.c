/* Rewrites residuals. In a grid, two variables that meet become one, or do not, by the order of
 * the steps; and here there is one order. So where they may meet, this gives up. */
#include "study/count/residuals.h"

#include "spaces/grid/form.h"

#include <stdlib.h>

/* Of the residuals of one beginning, which rules that write nothing may make endless. */
enum { MOST_RESIDUAL_BYTES = 8 << 20, RESIDUALS_SHARE = 16 };

static size_t bag_size_of(const bcsg_residuals *r)
{
    return (size_t)r->g->grammar->counter_count + 1;
}

bcsg_residual bcsg_residual_at(const bcsg_residuals *r, uint32_t number)
{
    size_t bytes;
    const int64_t *numbers = bcsg_key_at(&r->set, number, &bytes);
    const size_t size = bytes / sizeof *numbers;
    return (bcsg_residual){numbers, (size - bag_size_of(r)) / BCSG_ITEM_SIZE, size, number};
}

static bool is_open_item(const bcsg_residuals *r, const int64_t *item)
{
    const int64_t label = item[BCSG_ITEM_LABEL];
    return label == BCSG_REST_OF_START || r->g->grammar->labels[label].is_variable;
}

const int64_t *bcsg_first_open_item(const bcsg_residuals *r, bcsg_residual residual)
{
    for (size_t i = 0; i < residual.item_count; i++)
        if (is_open_item(r, residual.numbers + i * BCSG_ITEM_SIZE))
            return residual.numbers + i * BCSG_ITEM_SIZE;
    return NULL;
}

/* Whether its first item can be read before `open` is rewritten. */
static bool is_ready(const bcsg_residuals *r, bcsg_residual residual, const int64_t *open)
{
    if (!open || !r->graph->is_grid)
        return open != residual.numbers;
    const int64_t *behind = r->graph->sweep.behind;
    return bcsg_compare_places(residual.numbers,
                               (const int64_t[]){open[0] + behind[0], open[1] + behind[1]}) < 0;
}

void bcsg_clear_residuals(bcsg_residuals *r, uint64_t length)
{
    bcsg_clear_keys(&r->g->memory, &r->set);
    r->length = length;
    r->origins.count = r->queue.count = r->ready.count = r->draft.count = 0;
    r->finished = BCSG_NONE;
    r->firings = 0;
}

void bcsg_add_draft(bcsg_residuals *r, bcsg_residual_origin origin)
{
    bcsg_generator *g = r->g;
    if (g->state != BCSG_OK || !BCSG_MAKE_ROOM(g, r->origins, 1) || !BCSG_MAKE_ROOM(g, r->queue, 1))
        return;
    const uint32_t number =
        bcsg_number_key(g, &r->set, r->draft.items, r->draft.count * sizeof *r->draft.items);
    if (number == r->origins.count)
        r->origins.count++;
    else if (number == BCSG_NONE || r->origins.items[number].steps <= origin.steps)
        return;
    r->origins.items[number] = origin;
    r->queue.items[r->queue.count++] = number;
}

/* Of a draft that has its bag. */
static bool draft_may_finish(const bcsg_residuals *r, uint64_t steps)
{
    const bcsg_state_graph *graph = r->graph;
    const int64_t *bag = r->draft.items + r->draft.count - bag_size_of(r);
    uint64_t length = r->length, open = 0;
    for (const int64_t *item = r->draft.items; item < bag; item += BCSG_ITEM_SIZE) {
        if (!is_open_item(r, item)) {
            length = bcsg_add_yields(length, 1);
            continue;
        }
        const int64_t label = item[BCSG_ITEM_LABEL];
        const uint64_t yield = label == BCSG_REST_OF_START
                                   ? graph->start_yields[item[BCSG_ITEM_DEPTH]]
                                   : graph->yields[r->g->grammar->labels[label].group];
        if (!graph->is_grid || yield == BCSG_NO_YIELD)
            length = bcsg_add_yields(length, yield);
        steps += !graph->is_grid && label != BCSG_REST_OF_START;
        open++;
    }
    return length != BCSG_NO_YIELD && length <= graph->lengths.most && steps <= graph->bound &&
           (open > 0 || bcsg_bag_ends_well(r->g, &graph->order, bag));
}

/* The draft becomes the residual less `open`. False after a failure. */
static bool begin_draft(bcsg_residuals *r, bcsg_residual residual, const int64_t *open,
                        size_t added)
{
    r->draft.count = 0;
    if (!BCSG_MAKE_ROOM(r->g, r->draft, residual.size + added * BCSG_ITEM_SIZE))
        return false;
    const size_t before = (size_t)(open - residual.numbers);
    r->draft.count = residual.size - BCSG_ITEM_SIZE;
    memcpy(r->draft.items, residual.numbers, before * sizeof *open);
    memcpy(r->draft.items + before, open + BCSG_ITEM_SIZE,
           (r->draft.count - before) * sizeof *open);
    return true;
}

static bool may_meet(const bcsg_residuals *r, const int64_t *one, const int64_t *other)
{
    const int64_t a = one[BCSG_ITEM_LABEL], b = other[BCSG_ITEM_LABEL];
    return a != BCSG_REST_OF_START && b != BCSG_REST_OF_START && is_open_item(r, one) &&
           is_open_item(r, other) && (a == b || r->graph->sweep.has_stationary);
}

/* Where a cell goes among the draft's, or NULL if it is there already. */
static int64_t *slot_in_grid(bcsg_residuals *r, const int64_t *item)
{
    int64_t *slot = r->draft.items;
    const int64_t *end = slot + r->draft.count - bag_size_of(r);
    for (int64_t *other = slot; other < end; other += BCSG_ITEM_SIZE) {
        const int order = bcsg_compare_places(other, item);
        if (order > 0)
            break;
        if (order == 0 && may_meet(r, item, other))
            r->obstacle = "two variables may meet in one cell";
        if (order == 0 && other[BCSG_ITEM_LABEL] == item[BCSG_ITEM_LABEL])
            return NULL;
        if (order < 0 || other[BCSG_ITEM_LABEL] < item[BCSG_ITEM_LABEL])
            slot = other + BCSG_ITEM_SIZE;
    }
    return slot;
}

/* In a word it goes first. There must be room. */
static void put_in_draft(bcsg_residuals *r, const int64_t item[BCSG_ITEM_SIZE])
{
    int64_t *slot = r->graph->is_grid ? slot_in_grid(r, item) : r->draft.items;
    if (!slot)
        return;
    memmove(slot + BCSG_ITEM_SIZE, slot,
            (r->draft.count - (size_t)(slot - r->draft.items)) * sizeof *slot);
    memcpy(slot, item, BCSG_ITEM_SIZE * sizeof *slot);
    r->draft.count += BCSG_ITEM_SIZE;
}

static void take_from_start(bcsg_residuals *r, bcsg_residual residual, const int64_t *rest)
{
    const bcsg_state_graph *graph = r->graph;
    const size_t nth = (size_t)rest[BCSG_ITEM_DEPTH];
    const bcsg_written *taken = &graph->start.items[nth];
    if (!begin_draft(r, residual, rest, 2))
        return;
    if (nth + 1 < graph->start.count) {
        int64_t here[2], next[2];
        bcsg_place_of_cell(&graph->sweep, taken, here);
        bcsg_place_of_cell(&graph->sweep, taken + 1, next);
        put_in_draft(r, (const int64_t[]){rest[0] + next[0] - here[0], rest[1] + next[1] - here[1],
                                          BCSG_REST_OF_START, (int64_t)nth + 1});
    }
    put_in_draft(r, (const int64_t[]){rest[0], rest[1], taken->label, 0});
    const uint64_t steps = r->origins.items[residual.number].steps;
    if (draft_may_finish(r, steps))
        bcsg_add_draft(r, (bcsg_residual_origin){residual.number, BCSG_NONE, steps});
}

static void write_in_draft(bcsg_residuals *r, const bcsg_production *written, const int64_t *site)
{
    for (uint32_t i = written->count; i-- > 0;) {
        const bcsg_written *cell = &written->items[i];
        const bool has_depth =
            r->graph->needs_depths && r->g->grammar->labels[cell->label].is_variable;
        int64_t offset[2];
        bcsg_place_of_cell(&r->graph->sweep, cell, offset);
        put_in_draft(r, (const int64_t[]){site[0] + offset[0], site[1] + offset[1], cell->label,
                                          has_depth ? site[BCSG_ITEM_DEPTH] + 1 : 0});
    }
}

/* Where there are conditions, places are absolute. No condition looks at another cell. */
static const uint64_t *fits_for_item(bcsg_residuals *r, const int64_t *item, uint32_t group)
{
    int64_t x = 0, y = 0;
    if (r->graph->has_conditions)
        bcsg_cell_of_place(&r->graph->sweep, item, &x, &y);
    if (!bcsg_is_on_grid(x, y))
        r->obstacle = "a cell may leave the grid";
    const bcsg_grid_site site = {
        {.depth = (uint32_t)item[BCSG_ITEM_DEPTH], .group = group}, (int32_t)x, (int32_t)y};
    return bcsg_fits_at(r->g, &site.site);
}

static void rewrite_residual(bcsg_residuals *r, uint32_t number, size_t at)
{
    const bcsg_grammar *grammar = r->g->grammar;
    int64_t site[BCSG_ITEM_SIZE];
    memcpy(site, bcsg_residual_at(r, number).numbers + at, sizeof site);
    const uint32_t group = grammar->labels[site[BCSG_ITEM_LABEL]].group;
    const uint64_t steps = r->origins.items[number].steps + (r->graph->bound != BCSG_UNLIMITED);
    if ((uint64_t)site[BCSG_ITEM_DEPTH] >= r->g->stops.depth || steps > r->graph->bound)
        return;
    const uint64_t *fits = fits_for_item(r, site, group);
    for (uint32_t i = 0; i < grammar->groups[group].option_count; i++) {
        const bcsg_production *written = &grammar->productions[group][i];
        const bcsg_residual residual = bcsg_residual_at(r, number);
        if (!(fits[i / 64] >> i % 64 & 1) ||
            !begin_draft(r, residual, residual.numbers + at, written->count))
            continue;
        const bcsg_bag_step step =
            bcsg_step_bag(r->g, &r->graph->order, grammar->groups[group].options[i].rule,
                          r->draft.items + r->draft.count - bag_size_of(r));
        if (step == BCSG_BAG_OVERFLOWS)
            r->obstacle = "a counter may overflow";
        if (step != BCSG_BAG_ALLOWS)
            continue;
        r->firings++;
        write_in_draft(r, written, site);
        if (draft_may_finish(r, steps))
            bcsg_add_draft(r, (bcsg_residual_origin){number, i, steps});
    }
}

static int compare_numbers_in_turn(const int64_t *a, const int64_t *b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a[i] != b[i])
            return a[i] < b[i] ? -1 : 1;
    return 0;
}

static int compare_ready(const void *first, const void *second)
{
    const bcsg_residual *a = first, *b = second;
    const int order = compare_numbers_in_turn(a->numbers, b->numbers, BCSG_ITEM_SIZE);
    if (order != 0 || a->size != b->size)
        return order != 0 ? order : a->size < b->size ? -1 : 1;
    return compare_numbers_in_turn(a->numbers, b->numbers, a->size);
}

static void list_ready(bcsg_residuals *r)
{
    if (!BCSG_MAKE_ROOM(r->g, r->ready, r->origins.count))
        return;
    for (uint32_t number = 0; number < r->origins.count; number++) {
        const bcsg_residual residual = bcsg_residual_at(r, number);
        if (residual.item_count == 0)
            r->finished = number;
        else if (is_ready(r, residual, bcsg_first_open_item(r, residual)))
            r->ready.items[r->ready.count++] = residual;
    }
    if (r->ready.count > 1)
        qsort(r->ready.items, r->ready.count, sizeof *r->ready.items, compare_ready);
}

bool bcsg_close_residuals(bcsg_residuals *r)
{
    for (size_t i = 0; i < r->queue.count && r->g->state == BCSG_OK && !r->obstacle; i++) {
        const bcsg_residual residual = bcsg_residual_at(r, r->queue.items[i]);
        const int64_t *open = bcsg_first_open_item(r, residual);
        if (!open || is_ready(r, residual, open))
            continue;
        if (open[BCSG_ITEM_LABEL] == BCSG_REST_OF_START)
            take_from_start(r, residual, open);
        else
            rewrite_residual(r, residual.number, (size_t)(open - residual.numbers));
        if (r->set.bytes.count > MOST_RESIDUAL_BYTES ||
            r->set.bytes.count > r->g->memory.limit / RESIDUALS_SHARE)
            r->obstacle = "one beginning of a form can go on in too many ways";
    }
    if (r->g->state == BCSG_OK && !r->obstacle)
        list_ready(r);
    return r->g->state == BCSG_OK && !r->obstacle;
}

void bcsg_release_residuals(bcsg_residuals *r)
{
    bcsg_memory *memory = &r->g->memory;
    bcsg_release_keys(&r->g->memory, &r->set);
    bcsg_release(memory, r->origins.items);
    bcsg_release(memory, r->queue.items);
    bcsg_release(memory, r->draft.items);
    bcsg_release(memory, r->ready.items);
}

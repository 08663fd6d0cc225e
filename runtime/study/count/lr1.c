/* Builds the canonical LR(1) automaton of a word grammar, only to see that it has no conflict. Sets
 * of terminals are bits by label, with one more for the end of the word. */
#include "study/count/unambiguous.h"

/* In words of those sets. Beyond these the proof is given up. */
enum { MOST_LR_WORK = 60000000, MOST_LR_TABLE = 1 << 20 };

/* A right-hand side with a dot in it. The next item has the dot one further on. */
typedef struct lr_item {
    uint32_t next;   /* the label after the dot, or BCSG_NONE */
    uint32_t group;  /* on the left; for the start form, the number of groups */
    bool is_first;   /* the dot is at the beginning */
    bool may_vanish; /* all that is after the dot */
} lr_item;

typedef struct lr_builder {
    bcsg_generator *g;
    BCSG_ARRAY(lr_item) items;
    size_t words;                  /* in a set */
    uint64_t *firsts, *lookaheads; /* a set for each item */
    uint64_t *group_sets;          /* one for each group, and one more */
    bcsg_key_set states;           /* kernels: of each item, its number and its lookaheads */
    BCSG_ARRAY(uint32_t) members;  /* the items of the state at hand */
    BCSG_ARRAY(uint64_t) kernel;
    uint64_t work;
} lr_builder;

static uint64_t *nth_set(const lr_builder *b, uint64_t *sets, size_t nth)
{
    return sets + nth * b->words;
}

/* Returns whether that added anything. */
static bool unite_sets(lr_builder *b, uint64_t *set, const uint64_t *added)
{
    uint64_t news = 0;
    for (size_t i = 0; i < b->words; i++) {
        news |= added[i] & ~set[i];
        set[i] |= added[i];
    }
    b->work += b->words;
    return news != 0;
}

static bool is_empty_set(const lr_builder *b, const uint64_t *set)
{
    for (size_t i = 0; i < b->words; i++)
        if (set[i])
            return false;
    return true;
}

/* The group of the variable after the dot, or BCSG_NONE. */
static uint32_t awaited_group(const lr_builder *b, size_t item)
{
    const uint32_t next = b->items.items[item].next;
    const bcsg_label *labels = b->g->grammar->labels;
    return next != BCSG_NONE && labels[next].is_variable ? labels[next].group : BCSG_NONE;
}

static void add_lr_items(lr_builder *b, const uint64_t *yields, uint32_t group,
                         const bcsg_written *written, size_t count)
{
    if (!BCSG_MAKE_ROOM(b->g, b->items, count + 1) || !b->items.items)
        return;
    const size_t first = b->items.count;
    lr_item *items = b->items.items + first;
    b->items.count += count + 1;
    items[count] = (lr_item){BCSG_NONE, group, count == 0, true};
    for (size_t i = count; i-- > 0;) {
        items[i] = (lr_item){written[i].label, group, i == 0, false};
        const uint32_t awaited = awaited_group(b, first + i);
        items[i].may_vanish = items[i + 1].may_vanish && awaited != BCSG_NONE && !yields[awaited];
    }
}

static void list_lr_items(lr_builder *b, const bcsg_state_graph *graph)
{
    const bcsg_grammar *grammar = b->g->grammar;
    add_lr_items(b, graph->yields, grammar->group_count, graph->start.items, graph->start.count);
    for (uint32_t group = 0; group < grammar->group_count; group++) {
        for (uint32_t i = 0; i < grammar->groups[group].option_count; i++) {
            const bcsg_production *written = &grammar->productions[group][i];
            if (bcsg_yield_of(grammar, graph->yields, written) != BCSG_NO_YIELD)
                add_lr_items(b, graph->yields, group, written->items, written->count);
        }
    }
}

static void find_firsts(lr_builder *b, const uint64_t *yields)
{
    for (bool has_changed = true; has_changed && b->work < MOST_LR_WORK;) {
        has_changed = false;
        for (size_t i = b->items.count; i-- > 0;) {
            const lr_item *item = &b->items.items[i];
            const uint32_t awaited = awaited_group(b, i);
            uint64_t *first = nth_set(b, b->firsts, i);
            if (awaited != BCSG_NONE)
                unite_sets(b, first, nth_set(b, b->group_sets, awaited));
            else if (item->next != BCSG_NONE)
                first[item->next / 64] |= UINT64_C(1) << item->next % 64;
            if (awaited != BCSG_NONE && yields[awaited] == 0)
                unite_sets(b, first, nth_set(b, b->firsts, i + 1));
            if (item->is_first)
                has_changed |= unite_sets(b, nth_set(b, b->group_sets, item->group), first);
        }
    }
}

static void load_kernel(lr_builder *b, uint32_t state)
{
    memset(b->lookaheads, 0, b->items.count * b->words * sizeof *b->lookaheads);
    memset(b->group_sets, 0, (b->g->grammar->group_count + 1) * b->words * sizeof *b->group_sets);
    size_t size;
    const uint64_t *kernel = bcsg_key_at(&b->states, state, &size);
    for (size_t at = 0; at < size / sizeof *kernel; at += 1 + b->words)
        unite_sets(b, nth_set(b, b->lookaheads, (size_t)kernel[at]), kernel + at + 1);
}

/* An item is in the state if it has a lookahead. */
static void close_kernel(lr_builder *b)
{
    for (bool has_changed = true; has_changed && b->work < MOST_LR_WORK;) {
        has_changed = false;
        b->members.count = 0;
        b->work += b->items.count * b->words;
        for (uint32_t i = 0; i < b->items.count; i++) {
            uint64_t *lookaheads = nth_set(b, b->lookaheads, i);
            if (b->items.items[i].is_first)
                unite_sets(b, lookaheads, nth_set(b, b->group_sets, b->items.items[i].group));
            if (is_empty_set(b, lookaheads))
                continue;
            b->members.items[b->members.count++] = i;
            if (awaited_group(b, i) == BCSG_NONE)
                continue;
            uint64_t *followers = nth_set(b, b->group_sets, awaited_group(b, i));
            has_changed |= unite_sets(b, followers, nth_set(b, b->firsts, i + 1));
            if (b->items.items[i + 1].may_vanish)
                has_changed |= unite_sets(b, followers, lookaheads);
        }
    }
}

static bool has_conflict(lr_builder *b)
{
    uint64_t *taken = b->group_sets;
    memset(taken, 0, b->words * sizeof *taken);
    for (size_t i = 0; i < b->members.count; i++) {
        const uint32_t item = b->members.items[i];
        if (b->items.items[item].next != BCSG_NONE && awaited_group(b, item) == BCSG_NONE)
            unite_sets(b, taken, nth_set(b, b->firsts, item));
    }
    for (size_t i = 0; i < b->members.count; i++) {
        if (b->items.items[b->members.items[i]].next != BCSG_NONE)
            continue;
        const uint64_t *lookaheads = nth_set(b, b->lookaheads, b->members.items[i]);
        for (size_t k = 0; k < b->words; k++)
            if (taken[k] & lookaheads[k])
                return true;
        unite_sets(b, taken, lookaheads);
    }
    return false;
}

static void add_to_kernel(lr_builder *b, uint32_t item, const uint64_t *lookaheads)
{
    b->kernel.items[b->kernel.count++] = item;
    memcpy(b->kernel.items + b->kernel.count, lookaheads, b->words * sizeof *lookaheads);
    b->kernel.count += b->words;
    b->work += 8 * b->words;
}

static void keep_kernel(lr_builder *b)
{
    if (b->kernel.count > 0)
        bcsg_number_key(b->g, &b->states, b->kernel.items, b->kernel.count * sizeof(uint64_t));
    b->kernel.count = 0;
}

/* Each round takes the members with one label after the dot off the list. */
static void add_successor_kernels(lr_builder *b)
{
    while (b->members.count > 0 && b->work < MOST_LR_WORK) {
        const uint32_t next = b->items.items[b->members.items[0]].next;
        size_t left = 0;
        for (size_t i = 0; i < b->members.count; i++) {
            const uint32_t item = b->members.items[i];
            if (b->items.items[item].next != next)
                b->members.items[left++] = item;
            else if (next != BCSG_NONE)
                add_to_kernel(b, item + 1, nth_set(b, b->lookaheads, item));
        }
        b->work += b->members.count;
        b->members.count = left;
        keep_kernel(b);
    }
}

static bool is_free_of_conflicts(lr_builder *b, const uint64_t *yields)
{
    const uint32_t end = b->g->grammar->label_count;
    find_firsts(b, yields);
    b->lookaheads[end / 64] = UINT64_C(1) << end % 64;
    add_to_kernel(b, 0, b->lookaheads);
    keep_kernel(b);
    for (uint32_t state = 0; state < b->states.ends.count && b->work < MOST_LR_WORK; state++) {
        load_kernel(b, state);
        close_kernel(b);
        if (b->g->state != BCSG_OK || has_conflict(b))
            return false;
        add_successor_kernels(b);
    }
    return b->work < MOST_LR_WORK && b->g->state == BCSG_OK;
}

static bool make_room_for_sets(lr_builder *b)
{
    bcsg_generator *g = b->g;
    const size_t count = b->items.count, size = b->words * sizeof(uint64_t);
    if (g->state != BCSG_OK || count > MOST_LR_TABLE / b->words)
        return false;
    b->firsts = bcsg_allocate(&g->memory, count, size);
    b->lookaheads = bcsg_allocate(&g->memory, count, size);
    b->group_sets = bcsg_allocate(&g->memory, g->grammar->group_count + 1, size);
    if (!b->firsts || !b->lookaheads || !b->group_sets)
        bcsg_fail_for_memory(g);
    return g->state == BCSG_OK && BCSG_MAKE_ROOM(g, b->members, count) &&
           BCSG_MAKE_ROOM(g, b->kernel, count * (1 + b->words));
}

bool bcsg_is_lr1(bcsg_generator *g, const bcsg_state_graph *graph)
{
    lr_builder b = {.g = g, .words = g->grammar->label_count / 64 + 1};
    list_lr_items(&b, graph);
    const bool is_lr1 = make_room_for_sets(&b) && is_free_of_conflicts(&b, graph->yields);
    bcsg_release(&g->memory, b.items.items);
    bcsg_release(&g->memory, b.firsts);
    bcsg_release(&g->memory, b.lookaheads);
    bcsg_release(&g->memory, b.group_sets);
    bcsg_release(&g->memory, b.members.items);
    bcsg_release(&g->memory, b.kernel.items);
    bcsg_release_keys(&g->memory, &b.states);
    return is_lr1;
}

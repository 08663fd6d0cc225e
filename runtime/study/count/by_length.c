/* Lists forms by length. Configurations wait in a heap, by the least length that they can lead to
 * and then by steps, and those that must grow too long are dropped.
 *
 * Variables that can vanish would pile up for ever under that bound, as by S -> S S | ε. So the
 * search decides of each, as soon as it is written, whether to erase it at once or to keep it, and
 * one that is kept counts as an item. The store's tag says how far those decisions have got. */
#include "study/count/by_length.h"

#include "derive/step.h"
#include "study/count/bag_order.h"

#include <inttypes.h>

/* The tag counts only erasable variables, from the left. From the FIRST on, so many are DOOMED, and
 * so many after them UNDECIDED. */
enum { FIRST, DOOMED, UNDECIDED };

typedef struct waiting {
    uint64_t length;
    bcsg_finding at;
    bool is_form; /* it waits to be listed, and not to be rewritten */
} waiting;

typedef struct length_search {
    bcsg_generator *g;
    bcsg_exploration *e;
    bcsg_lengths lengths;
    uint64_t *yields;  /* NULL where rules may take items away */
    uint32_t *erasing; /* NULL outside a sequence */
    bool *lasts;       /* NULL outside a grid */
    BCSG_ARRAY(waiting) heap;
    BCSG_ARRAY(uint32_t) steps; /* the fewest that are known to give each configuration */
    BCSG_ARRAY(int64_t) bags;   /* and the bag that they give, which the store may have merged */
    size_t bag_size;
} length_search;

static bool count_item(void *context, const bcsg_item *item)
{
    (void)item;
    ++*(uint64_t *)context;
    return true;
}

uint64_t bcsg_form_length(bcsg_generator *g)
{
    uint64_t length = 0;
    const bcsg_status status = bcsg_each_item(g, count_item, &length);
    if (status != BCSG_OK)
        g->state = status;
    return length;
}

static bool waits_less(const waiting *a, const waiting *b)
{
    if (a->length != b->length)
        return a->length < b->length;
    if (a->at.steps != b->at.steps)
        return a->at.steps < b->at.steps;
    return a->at.configuration < b->at.configuration;
}

static void push_waiting(length_search *s, waiting added)
{
    if (!BCSG_RESERVE(&s->g->memory, s->heap, 1)) {
        s->g->state = bcsg_complain_of_memory(s->g, &s->g->memory);
        return;
    }
    size_t at = s->heap.count++;
    for (; at > 0 && waits_less(&added, &s->heap.items[(at - 1) / 2]); at = (at - 1) / 2)
        s->heap.items[at] = s->heap.items[(at - 1) / 2];
    s->heap.items[at] = added;
}

static waiting pop_waiting(length_search *s)
{
    waiting *heap = s->heap.items;
    const waiting first = heap[0], last = heap[--s->heap.count];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < s->heap.count; at = child) {
        child += child + 1 < s->heap.count && waits_less(&heap[child + 1], &heap[child]);
        if (!waits_less(&heap[child], &last))
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
}

static bool is_erasable(const length_search *s, const bcsg_site *site)
{
    return s->erasing && s->erasing[site->group] != BCSG_NONE;
}

static uint64_t least_yield_at(const length_search *s, const bcsg_site *site)
{
    const uint64_t yield = s->yields[site->group];
    const bool is_sequence = s->e->space->is_sequence;
    if (s->e->question == BCSG_ASK_FORMS)
        return is_sequence && (yield > 0 || is_erasable(s, site));
    /* In a grid, what it writes may be there already. */
    return is_sequence || yield == BCSG_NO_YIELD ? yield + is_erasable(s, site) : 0;
}

typedef struct cell_tally {
    const length_search *s;
    uint64_t count;
    double latest[2]; /* the cell that was last counted */
} cell_tally;

/* A cell's terminals come before its variables. */
static bool tally_lasting_item(void *context, const bcsg_item *item)
{
    cell_tally *tally = context;
    const bool is_counted =
        tally->count > 0 && tally->latest[0] == item->at[0] && tally->latest[1] == item->at[1];
    if (item->is_variable &&
        (is_counted || !tally->s->lasts[tally->s->g->grammar->labels[item->label_index].group]))
        return true;
    *tally = (cell_tally){tally->s, tally->count + 1, {item->at[0], item->at[1]}};
    return true;
}

/* The terminals, and in a grid also the other cells that can never be empty again. */
static uint64_t lasting_length(const length_search *s)
{
    if (!s->lasts)
        return bcsg_form_length(s->g) - s->g->site_count;
    cell_tally tally = {.s = s};
    const bcsg_status status = bcsg_each_item(s->g, tally_lasting_item, &tally);
    if (status != BCSG_OK)
        s->g->state = status;
    return tally.count;
}

static uint64_t least_length(const length_search *s)
{
    if (!s->yields)
        return 0;
    const uint32_t *tag = s->e->store.tag;
    uint64_t length = lasting_length(s);
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(s->g, site));)
        length = bcsg_add_yields(length, least_yield_at(s, site));
    return length == BCSG_NO_YIELD ? length : length - tag[DOOMED] - tag[UNDECIDED];
}

static void set_tag(length_search *s, uint32_t first, uint32_t doomed, uint32_t undecided)
{
    const uint32_t tag[BCSG_TAG_SIZE] = {doomed + undecided > 0 ? first : 0, doomed, undecided};
    memcpy(s->e->store.tag, tag, sizeof tag);
    memcpy(s->e->cycles.tag, tag, sizeof tag);
}

/* Of the generator's configuration, if this is the shortest way to it so far; else BCSG_NONE. */
static uint32_t improved_configuration(length_search *s, uint32_t parent)
{
    bcsg_generator *g = s->g;
    const uint32_t known = bcsg_find_in_store(&s->e->store);
    if (known < s->steps.count)
        return g->steps < s->steps.items[known] ? known : BCSG_NONE;
    if (g->state != BCSG_OK || !BCSG_MAKE_ROOM(g, s->steps, 1) ||
        !BCSG_MAKE_ROOM(g, s->bags, s->bag_size) || !bcsg_keep_configuration(g, s->e, parent))
        return BCSG_NONE;
    s->bags.count += s->bag_size;
    return (uint32_t)s->steps.count++;
}

static void offer_by_length(length_search *s, uint32_t parent)
{
    bcsg_generator *g = s->g;
    const uint64_t length = least_length(s);
    if (g->state != BCSG_OK || length == BCSG_NO_YIELD || length > s->lengths.most ||
        !bcsg_may_be_accepted(g, s->e))
        return;
    const uint32_t number = improved_configuration(s, parent);
    if (number == BCSG_NONE)
        return;
    s->e->parents.items[number] = parent;
    s->steps.items[number] = (uint32_t)g->steps;
    for (size_t i = 0; i < s->bag_size; i++)
        s->bags.items[number * s->bag_size + i] = g->bag[i];
    push_waiting(s, (waiting){length, {number, (uint32_t)g->steps}, false});
}

static void load_with_bag(length_search *s, bcsg_finding at)
{
    bcsg_load_from_store(&s->e->store, at.configuration, at.steps);
    for (size_t i = 0; i < s->bag_size; i++)
        s->g->bag[i] = s->bags.items[at.configuration * s->bag_size + i];
}

/* The sites of a loaded sequence are numbered from the left. */
static uint32_t erasables_before(const length_search *s, uint32_t id)
{
    uint32_t count = 0;
    for (uint32_t i = 0; s->erasing && i < id; i++)
        count += is_erasable(s, bcsg_site_at(s->g, i));
    return count;
}

static uint32_t new_erasables(const length_search *s)
{
    uint32_t count = 0;
    for (const bcsg_site *site = NULL; s->erasing && (site = bcsg_next_site(s->g, site));)
        count += site->born == s->g->steps && is_erasable(s, site);
    return count;
}

static void decide_on_erasure(length_search *s, bcsg_finding at)
{
    const uint32_t *tag = s->e->store.tag;
    const uint32_t first = tag[FIRST], doomed = tag[DOOMED], undecided = tag[UNDECIDED];
    if (doomed == 0) {
        set_tag(s, first + 1, 0, undecided - 1);
        offer_by_length(s, s->e->parents.items[at.configuration]);
    }
    const bcsg_site *site = NULL;
    for (uint32_t passed = 0; passed <= first; passed += is_erasable(s, site))
        site = bcsg_next_site(s->g, site);
    if (at.steps == s->e->bound ||
        !bcsg_try_move(s->g, s->e, (bcsg_move){site->id, s->erasing[site->group]}))
        return;
    set_tag(s, first, doomed - (doomed > 0) + new_erasables(s), undecided - (doomed == 0));
    offer_by_length(s, at.configuration);
}

static void try_all_moves(length_search *s, bcsg_finding at)
{
    bcsg_exploration *e = s->e;
    bcsg_list_moves(s->g, e);
    for (size_t i = 0; i < e->moves.count && s->g->state == BCSG_OK; i++) {
        if (i > 0)
            load_with_bag(s, at);
        const uint32_t first =
            s->g->state == BCSG_OK ? erasables_before(s, e->moves.items[i].site) : 0;
        if (!bcsg_try_move(s->g, e, e->moves.items[i]))
            return;
        set_tag(s, first, 0, new_erasables(s));
        offer_by_length(s, at.configuration);
    }
}

static void expand_by_length(length_search *s, bcsg_finding at)
{
    bcsg_generator *g = s->g;
    bcsg_exploration *e = s->e;
    if (e->question == BCSG_ASK_FORMS || g->state == BCSG_COMPLETE) {
        const uint64_t length = bcsg_form_length(g);
        if (length >= s->lengths.least && length <= s->lengths.most)
            push_waiting(s, (waiting){length, at, true});
    }
    if (g->state != BCSG_OK)
        return;
    e->was_cut |= at.steps == e->bound;
    bcsg_recall_tag(&e->store, at.configuration);
    if (e->store.tag[DOOMED] + e->store.tag[UNDECIDED] > 0)
        decide_on_erasure(s, at);
    else if (at.steps < e->bound)
        try_all_moves(s, at);
}

static void search_by_length(length_search *s)
{
    bcsg_generator *g = s->g;
    bcsg_exploration *e = s->e;
    set_tag(s, 0, 0, new_erasables(s));
    offer_by_length(s, BCSG_NONE);
    waiting next = {0};
    while (s->heap.count > 0 && !bcsg_has_failed(g)) {
        next = pop_waiting(s);
        if (next.at.steps > s->steps.items[next.at.configuration])
            continue;
        load_with_bag(s, next.at);
        bcsg_judge(g);
        if (bcsg_has_failed(g))
            break;
        if (!next.is_form)
            expand_by_length(s, next.at);
        else if (bcsg_find_in_store(&e->forms) == BCSG_NONE && bcsg_keep_in_store(&e->forms))
            bcsg_add_finding(g, e, next.at);
    }
    if (!bcsg_has_failed(g) || g->state == BCSG_INVALID)
        return;
    bcsg_say(g, "\n  the search had met %zu configurations", e->parents.count);
    if (s->yields)
        bcsg_say(g, ", and had yet to finish the forms of length %" PRIu64, next.length);
    else
        bcsg_say(g, "; in this space a form can shrink, so no length ends a search");
}

/* Where the bag cannot tell the order of the steps, only late rules need every turn tried. */
static void free_more_groups(bcsg_generator *g, bool *is_free)
{
    bcsg_bag_order order = {0};
    if (bcsg_find_bag_order(g, &order) && order.is_free) {
        for (uint32_t group = 0; group < g->grammar->group_count; group++)
            is_free[group] = true;
        for (uint32_t rule = 0; rule < g->grammar->rule_count; rule++)
            is_free[g->grammar->rules[rule].group] &= order.late_bits[rule] == 0;
    }
    bcsg_release_bag_order(g, &order);
}

bcsg_status bcsg_explore_by_length(bcsg_generator *g, bcsg_exploration *exploration,
                                   bcsg_lengths lengths)
{
    length_search s = {.g = g, .e = exploration, .lengths = lengths};
    s.bag_size = exploration->only_counts ? 0 : g->grammar->counter_count;
    bcsg_open_exploration(g, exploration, true);
    if (g->grammar->productions)
        s.yields = bcsg_least_yields(g);
    if (s.yields && exploration->space->is_sequence)
        s.erasing = bcsg_erasing_options(g, s.yields);
    else if (s.yields)
        s.lasts = bcsg_lasting_groups(g);
    if (s.yields && exploration->is_free)
        free_more_groups(g, exploration->is_free);
    exploration->store.with_tag = exploration->cycles.with_tag = s.erasing != NULL;
    if (g->state == BCSG_OK)
        search_by_length(&s);
    bcsg_release(&g->memory, s.yields);
    bcsg_release(&g->memory, s.erasing);
    bcsg_release(&g->memory, s.lasts);
    bcsg_release(&g->memory, s.heap.items);
    bcsg_release(&g->memory, s.steps.items);
    bcsg_release(&g->memory, s.bags.items);
    return bcsg_has_failed(g) ? g->state : BCSG_OK;
}

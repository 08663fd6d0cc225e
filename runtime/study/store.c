/* Configurations lie end to end in one array, each as the length of its key, the key, and, where
 * that is lossy, the exact packing. */
#include "study/store.h"

#include "derive/step.h"

typedef uint32_t key_length;

bcsg_store bcsg_open_store(bcsg_generator *g, const bcsg_study_space *space, bcsg_likeness likeness)
{
    const bool forms_only = likeness == BCSG_SAME_LOOK;
    const bool needs_depths = g->grammar->uses_depth || g->stops.depth != BCSG_UNLIMITED;
    return (bcsg_store){.space = space,
                        .packer = {.g = g, .with_depths = needs_depths && !forms_only},
                        .likeness = likeness,
                        .with_bag = !forms_only,
                        .with_steps = !forms_only && g->stops.steps != BCSG_UNLIMITED};
}

static void widen_spans(const bcsg_generator *g, bcsg_counter_span *spans, const bcsg_bound *bounds,
                        uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        bcsg_counter_span *span = &spans[bounds[i].counter];
        const int64_t limit = bcsg_amount_of(g, bounds[i].amount);
        if (limit == INT64_MIN || limit == INT64_MAX)
            continue;
        span->low = limit <= span->low ? limit - 1 : span->low;
        span->high = limit >= span->high ? limit + 1 : span->high;
    }
}

/* A counter that only rises is spent once it is above all its bounds, and the other way round. */
bcsg_counter_span *bcsg_counter_spans(bcsg_generator *g)
{
    const bcsg_grammar *grammar = g->grammar;
    bcsg_counter_span *spans =
        grammar->reads_counters ? NULL
                                : bcsg_allocate(&g->memory, grammar->counter_count, sizeof *spans);
    if (!spans)
        return NULL;
    widen_spans(g, spans, grammar->accept, grammar->accept_count);
    for (uint32_t i = 0; i < grammar->rule_count; i++)
        widen_spans(g, spans, grammar->rules[i].bounds, grammar->rules[i].bound_count);
    for (uint32_t i = 0; i < grammar->rule_count; i++) {
        for (uint32_t k = 0; k < grammar->rules[i].change_count; k++) {
            const bcsg_change *change = &grammar->rules[i].changes[k];
            bcsg_counter_span *span = &spans[change->counter];
            const int64_t amount = bcsg_amount_of(g, change->amount);
            const bool is_tested = span->low != 0 || span->high != 0;
            span->high = is_tested && amount < 0 ? INT64_MAX : span->high;
            span->low = is_tested && amount > 0 ? INT64_MIN : span->low;
        }
    }
    return spans;
}

void bcsg_merge_spent_counters(bcsg_store *store)
{
    store->spans = bcsg_counter_spans(store->packer.g);
}

void bcsg_release_store(bcsg_store *store)
{
    bcsg_memory *memory = &store->packer.g->memory;
    bcsg_release(memory, store->packer.bytes.items);
    bcsg_release(memory, store->offsets.items);
    bcsg_release(memory, store->index.slots);
    bcsg_release(memory, store->spans);
}

static void pack_configuration(bcsg_store *store, bcsg_likeness likeness)
{
    bcsg_packer *packer = &store->packer;
    bcsg_generator *g = packer->g;
    packer->likeness = likeness;
    for (size_t i = 0; store->with_tag && i < BCSG_TAG_SIZE; i++)
        bcsg_pack(packer, store->tag[i]);
    if (store->with_steps)
        bcsg_pack(packer, g->steps);
    for (uint32_t i = 0; store->with_bag && i < g->grammar->counter_count; i++) {
        int64_t value = g->bag[i];
        if (store->spans) {
            value = value < store->spans[i].low ? store->spans[i].low : value;
            value = value > store->spans[i].high ? store->spans[i].high : value;
        }
        bcsg_pack_signed(packer, value);
    }
    store->space->save(g, packer);
}

bool bcsg_take_in_hand(bcsg_store *store)
{
    bcsg_packer *packer = &store->packer;
    bcsg_generator *g = packer->g;
    /* The packer reports through a derivation that is under way. */
    const bcsg_status state = g->state;
    g->state = BCSG_OK;
    packer->bytes.count = store->end;
    packer->is_lossy = false;
    if (BCSG_MAKE_ROOM(g, packer->bytes, sizeof(key_length)))
        packer->bytes.count += sizeof(key_length);
    pack_configuration(store, store->likeness);
    const size_t size = packer->bytes.count - store->end;
    if (size > UINT32_MAX)
        bcsg_fail(g, BCSG_LIMIT, "a form is too large to study");
    if (g->state != BCSG_OK)
        return false;
    g->state = state;
    uint8_t *key = packer->bytes.items + store->end;
    memcpy(key, &(key_length){(key_length)size}, sizeof(key_length));
    store->hash = bcsg_hash_bytes(key, size);
    bcsg_index_prefetch(&store->index, store->hash);
    return true;
}

uint32_t bcsg_find_at_hand(const bcsg_store *store)
{
    const bcsg_packer *packer = &store->packer;
    const uint8_t *key = packer->bytes.items + store->end;
    const size_t size = packer->bytes.count - store->end;
    bcsg_search search = bcsg_index_search(&store->index, store->hash);
    for (uint32_t found; (found = bcsg_next_candidate(&search)) != BCSG_NONE;)
        if (memcmp(packer->bytes.items + store->offsets.items[found], key, size) == 0)
            return found;
    return BCSG_NONE;
}

uint32_t bcsg_find_in_store(bcsg_store *store)
{
    return bcsg_take_in_hand(store) ? bcsg_find_at_hand(store) : BCSG_NONE;
}

bool bcsg_keep_in_store(bcsg_store *store)
{
    bcsg_generator *g = store->packer.g;
    const bcsg_status state = g->state;
    if (!bcsg_succeeded(state) && state != BCSG_BLOCKED)
        return false;
    g->state = BCSG_OK;
    if (store->packer.is_lossy && store->likeness < BCSG_NEARLY_SAME)
        pack_configuration(store, BCSG_SAME_NUMBERS);
    if (store->offsets.count == BCSG_NONE / 2)
        bcsg_fail(g, BCSG_LIMIT, "there are more than 2^31 configurations");
    if (g->state != BCSG_OK || !BCSG_MAKE_ROOM(g, store->offsets, 1))
        return false;
    if (!bcsg_index_add(&g->memory, &store->index, store->hash, (uint32_t)store->offsets.count)) {
        bcsg_fail_for_memory(g);
        return false;
    }
    store->offsets.items[store->offsets.count++] = store->end;
    store->end = store->packer.bytes.count;
    g->state = state;
    return true;
}

void bcsg_clear_form(bcsg_generator *g)
{
    g->state = BCSG_OK;
    g->owes_explanation = false;
    g->turns = 0;
    bcsg_clear_sites(g);
    g->grammar->space->clear(g);
}

void bcsg_load_from_store(const bcsg_store *store, uint32_t number, uint64_t steps)
{
    bcsg_generator *g = store->packer.g;
    const uint8_t *bytes = store->packer.bytes.items, *start = bytes + store->offsets.items[number];
    const uint8_t *end =
        bytes + (number + 1 < store->offsets.count ? store->offsets.items[number + 1] : store->end);
    key_length size;
    memcpy(&size, start, sizeof size);
    bcsg_unpacker unpacker = {start + size < end ? start + size : start + sizeof size, end,
                              store->packer.with_depths};
    for (size_t i = 0; store->with_tag && i < BCSG_TAG_SIZE; i++)
        bcsg_unpack(&unpacker);
    if (store->with_steps)
        bcsg_unpack(&unpacker);
    for (uint32_t i = 0; i < g->grammar->counter_count; i++)
        g->bag[i] = bcsg_unpack_signed(&unpacker);
    g->steps = steps;
    bcsg_clear_form(g);
    store->space->load(g, &unpacker);
    bcsg_bag_replaced(g);
    bcsg_settle(g);
}

void bcsg_recall_tag(bcsg_store *store, uint32_t number)
{
    bcsg_unpacker key = {.next = store->packer.bytes.items + store->offsets.items[number] +
                                 sizeof(key_length)};
    for (size_t i = 0; store->with_tag && i < BCSG_TAG_SIZE; i++)
        store->tag[i] = (uint32_t)bcsg_unpack(&key);
}

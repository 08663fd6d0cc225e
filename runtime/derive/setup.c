/* Making a generator, and its settings. The arrays whose sizes the grammar fixes are allocated
 * here, once; the form and the buckets grow as a derivation needs them. */
#include "derive/setup.h"

#include "derive/sites.h"

#include <string.h>

/* Hands out the fixed arrays from one block. With no block yet, it only adds up their sizes. */
typedef struct array_cutter {
    char *block;
    size_t used;
} array_cutter;

static void *cut_array(array_cutter *cutter, size_t count, size_t size)
{
    void *array = cutter->block ? cutter->block + cutter->used : NULL;
    cutter->used += (count * size + 7) / 8 * 8;
    return array;
}

static size_t cut_fixed_arrays(bcsg_generator *g, array_cutter cutter)
{
    const bcsg_grammar *grammar = g->grammar;
    size_t words = 0, widest = 1;
    for (uint32_t i = 0; i < grammar->group_count; i++) {
        const size_t width = bcsg_group_words(&grammar->groups[i]);
        words += width;
        widest = width > widest ? width : widest;
    }
    g->bag = cut_array(&cutter, grammar->counter_count, sizeof *g->bag);
    g->is_open = cut_array(&cutter, grammar->rule_count, sizeof *g->is_open);
    g->open = cut_array(&cutter, words, sizeof *g->open);
    g->wholes = cut_array(&cutter, grammar->whole_count, sizeof *g->wholes);
    g->firings = cut_array(&cutter, grammar->rule_count, sizeof *g->firings);
    g->groups = cut_array(&cutter, grammar->group_count, sizeof *g->groups);
    g->params = cut_array(&cutter, grammar->param_count, sizeof *g->params);
    g->weights = cut_array(&cutter, grammar->rule_count, sizeof *g->weights);
    g->fits = cut_array(&cutter, widest, sizeof *g->fits);
    g->choices = cut_array(&cutter, widest, sizeof *g->choices);
    g->weight_sums.choices = cut_array(&cutter, widest, sizeof *g->weight_sums.choices);
    g->weight_sums.options = cut_array(&cutter, 64 * widest, sizeof *g->weight_sums.options);
    g->weight_sums.sums = cut_array(&cutter, 64 * widest, sizeof *g->weight_sums.sums);
    g->settings.params = cut_array(&cutter, grammar->param_count, sizeof(double));
    g->settings.is_param_set = cut_array(&cutter, grammar->param_count, sizeof(bool));
    g->settings.restylings = cut_array(&cutter, grammar->label_count, sizeof(bcsg_restyling));
    return cutter.used;
}

bcsg_generator *bcsg_create(const bcsg_grammar *grammar, const bcsg_allocator *allocator)
{
    if (strcmp(grammar->release, BCSG_VERSION) != 0 ||
        (allocator && allocator->size < sizeof *allocator))
        return NULL;
    bcsg_memory memory = bcsg_memory_from(allocator);
    const size_t own_size = (grammar->space->generator_size + 7) / 8 * 8;
    bcsg_generator sizing = {.grammar = grammar};
    const size_t size = cut_fixed_arrays(&sizing, (array_cutter){NULL, own_size});
    bcsg_generator *g = bcsg_allocate(&memory, 1, size);
    if (!g)
        return NULL;
    g->grammar = grammar;
    cut_fixed_arrays(g, (array_cutter){(char *)g, own_size});
    g->memory = memory;
    g->memory.limit = UINT64_C(1) << 30;
    g->site_size = grammar->space->site_size(grammar);
    g->settings.attempts = 1000;
    g->settings.max_steps = BCSG_DEFAULT_MAX_STEPS;
    g->settings.selector = grammar->selector;
    g->settings.source_name = grammar->file;
    for (uint32_t i = 0; i < grammar->group_count; i++)
        g->groups[i].first_bucket = BCSG_NONE;
    bcsg_clear_sites(g);
    grammar->space->clear(g);
    g->state = bcsg_complain(g, BCSG_INVALID, "no derivation has been started");
    return g;
}

bcsg_generator *bcsg_create_replica(const bcsg_generator *g, bcsg_memory *memory)
{
    const bcsg_grammar *grammar = g->grammar;
    bcsg_generator *replica = bcsg_create(grammar, &memory->allocator);
    if (!replica) {
        memory->refusal = BCSG_NO_MEMORY;
        return NULL;
    }
    replica->memory.limit = memory->limit > memory->used ? memory->limit - memory->used : 0;
    memcpy(replica->params, g->params, grammar->param_count * sizeof *g->params);
    memcpy(replica->weights, g->weights, grammar->rule_count * sizeof *g->weights);
    memcpy(replica->wholes, g->wholes, grammar->whole_count * sizeof *g->wholes);
    replica->is_prepared = true;
    replica->weight_sums.group = BCSG_NONE;
    replica->settings = g->settings;
    replica->settings.progress = NULL;
    replica->settings.max_steps = BCSG_UNLIMITED;
    replica->canvas = g->canvas;
    replica->stops = g->stops;
    replica->fading_size = g->fading_size;
    replica->selector = g->selector;
    replica->seed = g->seed;
    replica->attempt = g->attempt;
    return replica;
}

void bcsg_destroy(bcsg_generator *generator)
{
    if (!generator)
        return;
    generator->grammar->space->release(generator);
    if (generator->plan)
        generator->release_plan(generator->plan);
    bcsg_memory memory = generator->memory;
    for (size_t i = 0; i < generator->buckets_made; i++)
        bcsg_release(&memory, generator->buckets.items[i].members.items);
    void *const blocks[] = {generator->thresholds.items,
                            generator->site_bytes.items,
                            generator->unsettled.items,
                            generator->buckets.items,
                            generator->bucket_fits.items,
                            generator->bucket_index.slots,
                            generator->tally.items,
                            generator->ranked.items,
                            generator->history.items,
                            generator->offers.items,
                            (void *)generator->offered.items,
                            generator->site_index.slots,
                            generator};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        bcsg_release(&memory, blocks[i]);
}

void bcsg_set_seed(bcsg_generator *generator, uint64_t seed)
{
    generator->settings.seed = seed;
}

bcsg_status bcsg_set_param_at(bcsg_generator *generator, size_t param, double value)
{
    if (param >= generator->grammar->param_count)
        return bcsg_complain(generator, BCSG_INVALID, "there is no param number %zu", param);
    const bcsg_param *named = &generator->grammar->params[param];
    if (named->is_colour ? !(value >= 0 && value <= UINT32_MAX) : isnan(value))
        return bcsg_complain(generator, BCSG_INVALID, "param %s must be a %s", named->name,
                             named->is_colour ? "colour" : "number");
    generator->settings.params[param] = value;
    generator->settings.is_param_set[param] = true;
    generator->settings.has_new_params = true;
    return BCSG_OK;
}

bcsg_status bcsg_set_param(bcsg_generator *generator, const char *name, double value)
{
    for (uint32_t i = 0; i < generator->grammar->param_count; i++)
        if (strcmp(generator->grammar->params[i].name, name) == 0)
            return bcsg_set_param_at(generator, i, value);
    return bcsg_complain(generator, BCSG_INVALID, "the grammar has no param %s", name);
}

bcsg_status bcsg_set_selector(bcsg_generator *generator, bcsg_selector selector)
{
    const bcsg_space *space = generator->grammar->space;
    const char *name = bcsg_selector_name(selector);
    if (!name || !(space->selectors >> selector & 1))
        return bcsg_complain(generator, BCSG_INVALID, "the %s space has no selector %s",
                             space->name, name ? name : "of that number");
    generator->settings.selector = selector;
    return BCSG_OK;
}

void bcsg_set_stop_steps(bcsg_generator *generator, uint64_t steps)
{
    generator->settings.stops.steps = steps;
    generator->settings.has_stop_steps = true;
}

void bcsg_set_stop_depth(bcsg_generator *generator, uint64_t depth)
{
    generator->settings.stops.depth = depth;
    generator->settings.has_stop_depth = true;
}

bcsg_status bcsg_set_stop_size(bcsg_generator *generator, double size)
{
    const bcsg_space *space = generator->grammar->space;
    if (!space->size_of)
        return bcsg_complain(generator, BCSG_INVALID,
                             "sites in the %s space have no size to stop at", space->name);
    if (!(size >= 0))
        return bcsg_complain(generator, BCSG_INVALID, "a size to stop at must be 0 or more");
    generator->settings.stops.size = size;
    generator->settings.has_stop_size = true;
    return BCSG_OK;
}

void bcsg_set_attempts(bcsg_generator *generator, uint64_t attempts)
{
    generator->settings.attempts = attempts;
}

void bcsg_set_max_steps(bcsg_generator *generator, uint64_t steps)
{
    generator->settings.max_steps = steps;
}

void bcsg_set_max_memory(bcsg_generator *generator, uint64_t bytes)
{
    generator->memory.limit = bytes;
}

void bcsg_set_progress(bcsg_generator *generator, bcsg_progress *progress, void *context)
{
    generator->settings.progress = progress;
    generator->settings.progress_context = context;
}

void bcsg_cancel(bcsg_generator *generator)
{
    (void)BCSG_EXCHANGE(&generator->is_cancelled, 1);
}

void bcsg_set_source_name(bcsg_generator *generator, const char *name)
{
    generator->settings.source_name = name;
}

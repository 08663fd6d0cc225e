/* Least yields and shortest erasures, each as a fixed point over the table of productions. */
#include "study/count/yields.h"

uint64_t bcsg_yield_of(const bcsg_grammar *grammar, const uint64_t *yields,
                       const bcsg_production *written)
{
    uint64_t sum = 0;
    for (uint32_t i = 0; written->is_fixed && i < written->count; i++) {
        const bcsg_label *label = &grammar->labels[written->items[i].label];
        sum = bcsg_add_yields(sum, label->is_variable ? yields[label->group] : 1);
    }
    return sum;
}

/* Lowers each group's sum to that of its least option. With `best`, the sums are steps, and only
 * the empty options of groups that have an entry there count; that entry becomes the least one. */
static void lower_sums(const bcsg_grammar *grammar, uint64_t *sums, const uint64_t *yields,
                       uint32_t *best)
{
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t group = grammar->group_count; group-- > 0;) {
            for (uint32_t i = 0; i < grammar->groups[group].option_count; i++) {
                const bcsg_production *written = &grammar->productions[group][i];
                if (best && (best[group] == BCSG_NONE || bcsg_yield_of(grammar, yields, written)))
                    continue;
                const uint64_t sum = bcsg_add_yields(bcsg_yield_of(grammar, sums, written), !!best);
                if (sum >= sums[group])
                    continue;
                sums[group] = sum;
                has_changed = true;
                if (best)
                    best[group] = i;
            }
        }
    }
}

static uint64_t *endless_sums(bcsg_generator *g)
{
    uint64_t *sums = bcsg_allocate(&g->memory, g->grammar->group_count, sizeof *sums);
    if (!sums)
        bcsg_fail_for_memory(g);
    for (uint32_t group = 0; sums && group < g->grammar->group_count; group++)
        sums[group] = BCSG_NO_YIELD;
    return sums;
}

uint64_t *bcsg_least_yields(bcsg_generator *g)
{
    uint64_t *yields = endless_sums(g);
    if (yields)
        lower_sums(g->grammar, yields, NULL, NULL);
    return yields;
}

static bool bounds_counter(const bcsg_bound *bounds, uint32_t count, uint32_t counter)
{
    for (uint32_t i = 0; i < count; i++)
        if (bounds[i].counter == counter)
            return true;
    return false;
}

static bool is_counter_tested(const bcsg_grammar *grammar, uint32_t counter)
{
    for (uint32_t i = 0; i < grammar->rule_count; i++)
        if (bounds_counter(grammar->rules[i].bounds, grammar->rules[i].bound_count, counter))
            return true;
    return grammar->reads_counters ||
           bounds_counter(grammar->accept, grammar->accept_count, counter);
}

static bool erases_freely(const bcsg_grammar *grammar, const uint32_t *erasing, uint32_t group,
                          uint32_t option)
{
    const bcsg_production *written = &grammar->productions[group][option];
    const bcsg_rule *rule = &grammar->rules[grammar->groups[group].options[option].rule];
    if (!written->is_fixed || written->is_conditional || rule->bound_count > 0)
        return false;
    for (uint32_t i = 0; i < written->count; i++)
        if (erasing[grammar->labels[written->items[i].label].group] == BCSG_NONE)
            return false;
    for (uint32_t i = 0; i < rule->change_count; i++)
        if (is_counter_tested(grammar, rule->changes[i].counter))
            return false;
    return true;
}

static void drop_bound_erasures(const bcsg_grammar *grammar, const uint64_t *yields,
                                uint32_t *erasing)
{
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t group = 0; group < grammar->group_count; group++) {
            const uint32_t count = grammar->groups[group].option_count;
            for (uint32_t i = 0; i < count && erasing[group] != BCSG_NONE; i++) {
                if (bcsg_yield_of(grammar, yields, &grammar->productions[group][i]) == 0 &&
                    !erases_freely(grammar, erasing, group, i)) {
                    erasing[group] = BCSG_NONE;
                    has_changed = true;
                }
            }
        }
    }
}

uint32_t *bcsg_erasing_options(bcsg_generator *g, const uint64_t *yields)
{
    const bcsg_grammar *grammar = g->grammar;
    uint64_t *steps = endless_sums(g);
    uint32_t *erasing =
        steps ? bcsg_allocate(&g->memory, grammar->group_count, sizeof *erasing) : NULL;
    if (erasing) {
        const bool has_stop = g->stops.depth != BCSG_UNLIMITED || g->stops.size > 0;
        for (uint32_t group = 0; group < grammar->group_count; group++)
            erasing[group] = yields[group] == 0 && !has_stop ? 0 : BCSG_NONE;
        drop_bound_erasures(grammar, yields, erasing);
        lower_sums(grammar, steps, yields, erasing);
    } else {
        bcsg_fail_for_memory(g);
    }
    bcsg_release(&g->memory, steps);
    return erasing;
}

static bool fills_own_cell(const bcsg_grammar *grammar, const bool *lasts,
                           const bcsg_production *written)
{
    for (uint32_t i = 0; i < written->count; i++) {
        const bcsg_label *label = &grammar->labels[written->items[i].label];
        if (written->items[i].x == 0 && written->items[i].y == 0 &&
            (!label->is_variable || lasts[label->group]))
            return true;
    }
    return false;
}

bool *bcsg_lasting_groups(bcsg_generator *g)
{
    const bcsg_grammar *grammar = g->grammar;
    bool *lasts = bcsg_allocate(&g->memory, grammar->group_count, sizeof *lasts);
    if (!lasts)
        bcsg_fail_for_memory(g);
    for (uint32_t group = 0; lasts && group < grammar->group_count; group++)
        lasts[group] = true;
    for (bool has_changed = lasts != NULL; has_changed;) {
        has_changed = false;
        for (uint32_t group = 0; group < grammar->group_count; group++) {
            for (uint32_t i = 0; i < grammar->groups[group].option_count && lasts[group]; i++) {
                lasts[group] = fills_own_cell(grammar, lasts, &grammar->productions[group][i]);
                has_changed |= !lasts[group];
            }
        }
    }
    return lasts;
}

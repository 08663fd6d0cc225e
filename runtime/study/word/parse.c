/* Earley's recogniser, stepping over a variable that can vanish as soon as it is predicted. It
 * gives a proof where a search would not end, as with S -> S S | ε. */
#include "study/word/parse.h"

enum { MOST_PARSING_WORK = 200000000, ENDLESS_YIELD = 1 << 30 };

/* The start form counts as the right-hand side of one more rule. */
typedef struct earley_item {
    uint32_t rule, dot, origin;
} earley_item;

typedef struct earley_chart {
    bcsg_generator *g;
    bcsg_phrase start;
    BCSG_ARRAY(earley_item) items;
    bcsg_index latest; /* the items of the last set */
    size_t *firsts;    /* of each set */
    size_t work;
} earley_chart;

static const bcsg_phrase *phrase_of_rule(const earley_chart *chart, uint32_t rule)
{
    const bcsg_grammar *grammar = chart->g->grammar;
    return rule < grammar->rule_count ? &((const bcsg_word_plan *)grammar->plan)->rights[rule]
                                      : &chart->start;
}

static uint32_t label_after_dot(const earley_chart *chart, earley_item item)
{
    const bcsg_phrase *phrase = phrase_of_rule(chart, item.rule);
    return item.dot < phrase->length ? phrase->labels[item.dot] : BCSG_NONE;
}

static void add_earley_item(earley_chart *chart, earley_item item)
{
    const uint32_t hash = bcsg_hash_bytes(&item, sizeof item);
    bcsg_search search = bcsg_index_search(&chart->latest, hash);
    for (uint32_t found; (found = bcsg_next_candidate(&search)) != BCSG_NONE;) {
        const earley_item *other = &chart->items.items[found];
        if (other->rule == item.rule && other->dot == item.dot && other->origin == item.origin)
            return;
    }
    chart->work += 16;
    if (BCSG_RESERVE(&chart->g->memory, chart->items, 1) &&
        bcsg_index_add(&chart->g->memory, &chart->latest, hash, (uint32_t)chart->items.count))
        chart->items.items[chart->items.count++] = item;
    else
        chart->work = MOST_PARSING_WORK;
}

/* Adds to the last set those items of an earlier one that were waiting for `label`. */
static void advance_over(earley_chart *chart, size_t set, uint32_t label)
{
    for (size_t i = chart->firsts[set]; i < chart->firsts[set + 1]; i++, chart->work++) {
        const earley_item item = chart->items.items[i];
        if (label_after_dot(chart, item) == label)
            add_earley_item(chart, (earley_item){item.rule, item.dot + 1, item.origin});
    }
}

static void close_earley_set(earley_chart *chart, uint32_t set, const uint32_t *least_yields)
{
    const bcsg_grammar *grammar = chart->g->grammar;
    for (size_t i = chart->firsts[set]; i < chart->items.count && chart->work < MOST_PARSING_WORK;
         i++) {
        const earley_item item = chart->items.items[i];
        const uint32_t next = label_after_dot(chart, item);
        if (next == BCSG_NONE && item.origin < set && item.rule < grammar->rule_count)
            advance_over(chart, item.origin, grammar->rules[item.rule].label);
        if (next == BCSG_NONE || !grammar->labels[next].is_variable)
            continue;
        const bcsg_group *group = &grammar->groups[grammar->labels[next].group];
        for (uint32_t k = 0; k < group->option_count; k++, chart->work++)
            add_earley_item(chart, (earley_item){group->options[k].rule, 0, set});
        if (least_yields[next] == 0)
            add_earley_item(chart, (earley_item){item.rule, item.dot + 1, item.origin});
    }
}

static bool recognises(earley_chart *chart, const bcsg_target *target)
{
    const uint32_t whole = chart->g->grammar->rule_count;
    add_earley_item(chart, (earley_item){whole, 0, 0});
    close_earley_set(chart, 0, target->least_yields);
    for (uint32_t set = 1; set <= target->items.count && chart->work < MOST_PARSING_WORK; set++) {
        chart->firsts[set] = chart->items.count;
        chart->work += chart->latest.capacity / 16;
        bcsg_index_clear(&chart->latest);
        advance_over(chart, set - 1, target->items.items[set - 1].label);
        close_earley_set(chart, set, target->least_yields);
    }
    if (chart->work >= MOST_PARSING_WORK)
        return true;
    for (size_t i = chart->firsts[target->items.count]; i < chart->items.count; i++)
        if (chart->items.items[i].rule == whole && chart->items.items[i].dot == chart->start.length)
            return true;
    return false;
}

static void find_least_yields(const earley_chart *chart, uint32_t *yields)
{
    const bcsg_grammar *grammar = chart->g->grammar;
    for (uint32_t i = 0; i < grammar->label_count; i++)
        yields[i] = grammar->labels[i].is_variable ? ENDLESS_YIELD : 1;
    for (bool is_falling = true; is_falling;) {
        is_falling = false;
        for (uint32_t rule = grammar->rule_count; rule-- > 0;) {
            const bcsg_phrase *right = phrase_of_rule(chart, rule);
            uint64_t sum = 0;
            for (uint32_t i = 0; i < right->length; i++)
                sum += yields[right->labels[i]];
            if (sum < yields[grammar->rules[rule].label]) {
                yields[grammar->rules[rule].label] = (uint32_t)sum;
                is_falling = true;
            }
        }
    }
}

static void find_writers(const earley_chart *chart, bool *may_write)
{
    const bcsg_grammar *grammar = chart->g->grammar;
    for (uint32_t i = 0; i < grammar->label_count; i++)
        may_write[i] = !grammar->labels[i].is_variable;
    for (bool is_spreading = true; is_spreading;) {
        is_spreading = false;
        for (uint32_t rule = grammar->rule_count; rule-- > 0;) {
            const bcsg_phrase *right = phrase_of_rule(chart, rule);
            bool *left = &may_write[grammar->rules[rule].label];
            for (uint32_t i = 0; i < right->length && !*left; i++)
                if (may_write[right->labels[i]])
                    *left = is_spreading = true;
        }
    }
}

bool bcsg_word_may_derive(bcsg_generator *g, bcsg_target *target)
{
    const bcsg_word *word = (const bcsg_word *)g;
    uint32_t *start = bcsg_allocate(&g->memory, word->root_count, sizeof *start);
    earley_chart chart = {.g = g, .start = {start, word->root_count}};
    chart.firsts = bcsg_allocate(&g->memory, target->items.count + 2, sizeof *chart.firsts);
    bcsg_release(&g->memory, target->least_yields);
    bcsg_release(&g->memory, target->may_write);
    target->least_yields = bcsg_allocate(&g->memory, g->grammar->label_count, sizeof(uint32_t));
    target->may_write = bcsg_allocate(&g->memory, g->grammar->label_count, sizeof(bool));
    bool may_derive = false;
    if (start && chart.firsts && target->least_yields && target->may_write) {
        for (uint32_t i = 0; i < word->root_count; i++)
            start[i] = word->tree.items[i].label;
        find_least_yields(&chart, target->least_yields);
        find_writers(&chart, target->may_write);
        may_derive = recognises(&chart, target);
    } else {
        bcsg_fail_for_memory(g);
    }
    bcsg_release(&g->memory, start);
    bcsg_release(&g->memory, chart.firsts);
    bcsg_release(&g->memory, chart.items.items);
    bcsg_release(&g->memory, chart.latest.slots);
    return may_derive;
}

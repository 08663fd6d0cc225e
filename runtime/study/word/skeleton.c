/* Makes a word grammar's skeleton. Each fact about its labels is found by going through the rules
 * until nothing changes. */
#include "study/word/skeleton.h"

enum { ENDLESS_YIELD = 1 << 30 };

static const bcsg_phrase *right_side_of(const bcsg_grammar *grammar, uint32_t rule)
{
    return &((const bcsg_word_plan *)grammar->plan)->rights[rule];
}

static bool lower_yields(const bcsg_grammar *grammar, bcsg_target *target, uint32_t rule)
{
    const bcsg_phrase *right = right_side_of(grammar, rule);
    const uint32_t left = grammar->rules[rule].label;
    uint64_t sum = 0;
    bool writes = false;
    for (uint32_t i = 0; i < right->length; i++) {
        sum += target->least_yields[right->labels[i]];
        writes |= target->may_write[right->labels[i]];
    }
    const bool is_news = sum < target->least_yields[left] || (writes && !target->may_write[left]);
    target->may_write[left] |= writes;
    if (sum < target->least_yields[left])
        target->least_yields[left] = (uint32_t)sum;
    return is_news;
}

bool bcsg_measure_labels(bcsg_generator *g, bcsg_target *target)
{
    const bcsg_grammar *grammar = g->grammar;
    if (!target->least_yields)
        target->least_yields = bcsg_allocate(&g->memory, grammar->label_count, sizeof(uint32_t));
    if (!target->may_write)
        target->may_write = bcsg_allocate(&g->memory, grammar->label_count, sizeof(bool));
    if (!target->least_yields || !target->may_write)
        return false;
    for (uint32_t i = 0; i < grammar->label_count; i++) {
        target->may_write[i] = !grammar->labels[i].is_variable || target->may_be_unfinished;
        target->least_yields[i] = target->may_write[i] ? 1 : ENDLESS_YIELD;
    }
    for (bool is_changing = true; is_changing;) {
        is_changing = false;
        for (uint32_t rule = grammar->rule_count; rule-- > 0;)
            is_changing |= lower_yields(grammar, target, rule);
    }
    return true;
}

bool bcsg_fits_at_depth(bcsg_generator *g, const bcsg_rule *rule, uint32_t depth)
{
    const bcsg_sequence_site place = {.site = {.depth = depth, .group = rule->group}};
    return depth < g->stops.depth &&
           (bcsg_fits_at(g, &place.site)[rule->first_option / 64] >> rule->first_option % 64 & 1);
}

static bool lay_out_rule(bcsg_skeleton *s, uint32_t rule)
{
    const bcsg_grammar *grammar = s->g->grammar;
    const bcsg_word *word = (const bcsg_word *)s->g;
    const bcsg_phrase *right = rule < grammar->rule_count ? right_side_of(grammar, rule) : NULL;
    const uint32_t length = right ? right->length : word->root_count;
    if (!BCSG_RESERVE(&s->g->memory, s->dots, (size_t)length + 1))
        return false;
    s->is_usable[rule] =
        !right || s->reads_depths || bcsg_fits_at_depth(s->g, &grammar->rules[rule], 0);
    for (uint32_t i = 0; i < length; i++) {
        const uint32_t label = right ? right->labels[i] : word->tree.items[i].label;
        s->dots.items[s->dots.count++] = (bcsg_dot){label, rule};
        s->is_usable[rule] &= s->target->least_yields[label] < ENDLESS_YIELD;
    }
    s->dots.items[s->dots.count++] = (bcsg_dot){BCSG_NONE, rule};
    s->first_dots[rule + 1] = (uint32_t)s->dots.count;
    return true;
}

static bool widen_bits(uint64_t *bits, uint64_t more)
{
    const bool is_news = (more & ~*bits) != 0;
    *bits |= more;
    return is_news;
}

/* The textbook's FIRST and FOLLOW, from the end of the rule to its start. */
static bool spread_lookahead(bcsg_skeleton *s, uint64_t *firsts, uint32_t rule)
{
    const uint32_t left = bcsg_left_label(s->g->grammar, rule);
    uint64_t rest = 0, after = s->followers[left];
    bool is_news = false;
    for (uint32_t dot = s->first_dots[rule + 1] - 1; dot-- > s->first_dots[rule];) {
        const uint32_t label = s->dots.items[dot].next;
        is_news |= widen_bits(&s->followers[label], rest | after);
        if (s->target->least_yields[label] > 0)
            rest = after = 0;
        rest |= firsts[label];
    }
    return widen_bits(&firsts[left], rest) || is_news;
}

static bool find_followers(bcsg_skeleton *s)
{
    const bcsg_grammar *grammar = s->g->grammar;
    uint64_t *firsts = bcsg_allocate(&s->g->memory, grammar->label_count + 1, sizeof *firsts);
    if (!firsts)
        return false;
    for (uint32_t i = 0; i < grammar->label_count; i++)
        if (!grammar->labels[i].is_variable || s->target->may_be_unfinished)
            firsts[i] = bcsg_lookahead_bit(i);
    s->followers[grammar->label_count] = bcsg_lookahead_bit(BCSG_NONE);
    for (bool is_changing = true; is_changing;) {
        is_changing = false;
        for (uint32_t rule = 0; rule <= grammar->rule_count; rule++) {
            is_changing |= spread_lookahead(s, firsts, rule);
            is_changing |= spread_lookahead(s, firsts, grammar->rule_count - rule);
        }
    }
    bcsg_release(&s->g->memory, firsts);
    return true;
}

static void find_bag_uses(bcsg_skeleton *s)
{
    const bcsg_grammar *grammar = s->g->grammar;
    for (uint32_t i = 0; i < grammar->rule_count; i++) {
        const bcsg_rule *rule = &grammar->rules[i];
        bcsg_bag_use *own = &s->own_uses[rule->label];
        for (uint32_t k = 0; s->is_usable[i] && k < rule->bound_count; k++)
            own->tested |= UINT64_C(1) << rule->bounds[k].counter % 64;
        for (uint32_t k = 0; s->is_usable[i] && k < rule->change_count; k++)
            own->changed |= UINT64_C(1) << rule->changes[k].counter % 64;
        s->all_uses[rule->label] = *own;
    }
    for (bool is_changing = true; is_changing;) {
        is_changing = false;
        for (size_t i = s->dots.count; i-- > 0;) {
            const bcsg_dot dot = s->dots.items[i];
            if (dot.next == BCSG_NONE || !s->is_usable[dot.rule])
                continue;
            bcsg_bag_use *left = &s->all_uses[bcsg_left_label(grammar, dot.rule)];
            is_changing |= widen_bits(&left->tested, s->all_uses[dot.next].tested);
            is_changing |= widen_bits(&left->changed, s->all_uses[dot.next].changed);
        }
    }
}

bool bcsg_make_skeleton(bcsg_skeleton *skeleton, bcsg_generator *g, bcsg_target *target)
{
    const size_t rules = g->grammar->rule_count + 1, labels = g->grammar->label_count + 1;
    *skeleton =
        (bcsg_skeleton){.g = g,
                        .target = target,
                        .first_dots = bcsg_allocate(&g->memory, rules + 1, sizeof(uint32_t)),
                        .is_usable = bcsg_allocate(&g->memory, rules, sizeof(bool)),
                        .followers = bcsg_allocate(&g->memory, labels, sizeof(uint64_t)),
                        .own_uses = bcsg_allocate(&g->memory, labels, sizeof(bcsg_bag_use)),
                        .all_uses = bcsg_allocate(&g->memory, labels, sizeof(bcsg_bag_use)),
                        .reads_depths = g->grammar->uses_depth || g->stops.depth != BCSG_UNLIMITED};
    if (!skeleton->first_dots || !skeleton->is_usable || !skeleton->followers ||
        !skeleton->own_uses || !skeleton->all_uses || !bcsg_measure_labels(g, target))
        return false;
    for (uint32_t rule = 0; rule < rules; rule++)
        if (!lay_out_rule(skeleton, rule))
            return false;
    find_bag_uses(skeleton);
    return find_followers(skeleton);
}

void bcsg_release_skeleton(bcsg_skeleton *skeleton)
{
    bcsg_memory *memory = &skeleton->g->memory;
    bcsg_release(memory, skeleton->dots.items);
    bcsg_release(memory, skeleton->first_dots);
    bcsg_release(memory, skeleton->is_usable);
    bcsg_release(memory, skeleton->followers);
    bcsg_release(memory, skeleton->own_uses);
    bcsg_release(memory, skeleton->all_uses);
}

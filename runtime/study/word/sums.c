/* Finds between which values each counter must end, and adds up the changes of those that must. */
#include "study/word/sums.h"

#include "derive/values.h"

typedef struct value_range {
    int64_t low, high;
} value_range;

/* It may be wider than the bounds allow, at the ends of int64_t. */
static value_range range_within(const bcsg_generator *g, const bcsg_bound *bounds, uint32_t count,
                                uint32_t counter)
{
    value_range range = {INT64_MIN, INT64_MAX};
    for (uint32_t i = 0; i < count; i++) {
        const bcsg_relation relation = bounds[i].relation;
        int64_t amount = bcsg_amount_of(g, bounds[i].amount);
        if (bounds[i].counter != counter || amount == INT64_MIN || amount == INT64_MAX)
            continue;
        amount += (relation == BCSG_ABOVE) - (relation == BCSG_BELOW);
        if (relation >= BCSG_EXACTLY && amount > range.low)
            range.low = amount;
        if (relation <= BCSG_EXACTLY && amount < range.high)
            range.high = amount;
    }
    return range;
}

/* False where it overflows. */
static bool find_change(const bcsg_generator *g, const bcsg_rule *rule, uint32_t counter,
                        int64_t *change)
{
    *change = 0;
    for (uint32_t i = 0; i < rule->change_count; i++)
        if (rule->changes[i].counter == counter &&
            !bcsg_add_exactly(change, bcsg_amount_of(g, rule->changes[i].amount)))
            return false;
    return true;
}

/* An end that is no bound stays none, and one that overflows becomes none. */
static value_range moved_range(value_range range, int64_t change)
{
    if (range.low != INT64_MIN && !bcsg_add_exactly(&range.low, change))
        range.low = INT64_MIN;
    if (range.high != INT64_MAX && !bcsg_add_exactly(&range.high, change))
        range.high = INT64_MAX;
    return range;
}

/* A counter is never higher than at the start, or than a rule that raises it can leave it. */
static bool is_worth_summing(const bcsg_skeleton *skeleton, bcsg_summed_counter *summed)
{
    const bcsg_generator *g = skeleton->g;
    const bcsg_grammar *grammar = g->grammar;
    const int64_t start = g->bag[summed->counter];
    value_range reach = {start, start};
    for (uint32_t i = 0; i < grammar->rule_count; i++) {
        const bcsg_rule *rule = &grammar->rules[i];
        int64_t change;
        if (!find_change(g, rule, summed->counter, &change))
            return false;
        if (change == 0 || !skeleton->is_usable[i])
            continue;
        const value_range after =
            moved_range(range_within(g, rule->bounds, rule->bound_count, summed->counter), change);
        summed->rises |= change > 0;
        summed->falls |= change < 0;
        reach.high = change > 0 && after.high > reach.high ? after.high : reach.high;
        reach.low = change < 0 && after.low < reach.low ? after.low : reach.low;
    }
    const uint32_t accepting = skeleton->target->may_be_unfinished ? 0 : grammar->accept_count;
    value_range last = range_within(g, grammar->accept, accepting, summed->counter);
    last.low = reach.low > last.low ? reach.low : last.low;
    last.high = reach.high < last.high ? reach.high : last.high;
    if (start == INT64_MIN)
        return false;
    last = moved_range(last, -start);
    summed->low = last.low;
    summed->high = last.high;
    return last.low > 0 || last.high < 0 || (summed->falls && last.low != INT64_MIN) ||
           (summed->rises && last.high != INT64_MAX);
}

static bool number_rule_sums(bcsg_sums *sums, bcsg_generator *g)
{
    const size_t width = sums->counters.count;
    sums->scratch = bcsg_allocate(&g->memory, width, sizeof *sums->scratch);
    sums->of_rules = bcsg_allocate(&g->memory, g->grammar->rule_count + 1, sizeof *sums->of_rules);
    if (!sums->scratch || !sums->of_rules ||
        bcsg_number_tuple(&g->memory, &sums->tuples, sums->scratch, width) == BCSG_NONE)
        return false;
    for (uint32_t rule = 0; rule < g->grammar->rule_count; rule++) {
        for (size_t i = 0; i < width; i++)
            find_change(g, &g->grammar->rules[rule], sums->counters.items[i].counter,
                        &sums->scratch[i]);
        sums->of_rules[rule] = bcsg_number_tuple(&g->memory, &sums->tuples, sums->scratch, width);
        if (sums->of_rules[rule] == BCSG_NONE)
            return false;
    }
    return true;
}

bool bcsg_open_sums(bcsg_sums *sums, const bcsg_skeleton *skeleton)
{
    bcsg_generator *g = skeleton->g;
    *sums = (bcsg_sums){0};
    if (!BCSG_RESERVE(&g->memory, sums->counters, g->grammar->counter_count))
        return false;
    for (uint32_t counter = 0; counter < g->grammar->counter_count; counter++) {
        bcsg_summed_counter summed = {.counter = counter};
        if (is_worth_summing(skeleton, &summed))
            sums->counters.items[sums->counters.count++] = summed;
    }
    return sums->counters.count > 0 && number_rule_sums(sums, g);
}

void bcsg_release_sums(bcsg_memory *memory, bcsg_sums *sums)
{
    bcsg_release(memory, sums->counters.items);
    bcsg_release(memory, sums->of_rules);
    bcsg_release(memory, sums->scratch);
    bcsg_release_keys(memory, &sums->tuples);
}

/* A counter that moves one way cannot come back from beyond its range, and where that has no far
 * end, all values within it are alike. */
static bool settle_one_way_sum(const bcsg_summed_counter *summed, int64_t *sum)
{
    if (!summed->falls && summed->high == INT64_MAX && summed->low >= 0 && *sum > summed->low)
        *sum = summed->low;
    if (!summed->rises && summed->low == INT64_MIN && summed->high <= 0 && *sum < summed->high)
        *sum = summed->high;
    return (summed->falls || *sum <= summed->high) && (summed->rises || *sum >= summed->low);
}

uint32_t bcsg_add_sums(bcsg_sums *sums, bcsg_agenda *agenda, uint32_t a, uint32_t b)
{
    if (a == 0 || b == 0)
        return a + b;
    const int64_t *first = bcsg_tuple_at(&sums->tuples, a), *more = bcsg_tuple_at(&sums->tuples, b);
    for (size_t i = 0; i < sums->counters.count; i++) {
        sums->scratch[i] = first[i];
        if (!bcsg_agenda_needs(agenda, bcsg_add_exactly(&sums->scratch[i], more[i])) ||
            !settle_one_way_sum(&sums->counters.items[i], &sums->scratch[i]))
            return BCSG_NONE;
    }
    const uint32_t sum =
        bcsg_number_tuple(&agenda->g->memory, &sums->tuples, sums->scratch, sums->counters.count);
    bcsg_agenda_needs(agenda, sum != BCSG_NONE);
    return sum;
}

bool bcsg_is_final_sum(const bcsg_sums *sums, uint32_t sum)
{
    const int64_t *changes = bcsg_tuple_at(&sums->tuples, sum);
    for (size_t i = 0; i < sums->counters.count; i++)
        if (changes[i] < sums->counters.items[i].low || changes[i] > sums->counters.items[i].high)
            return false;
    return true;
}

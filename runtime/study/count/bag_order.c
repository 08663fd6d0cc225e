/* The order of steps cannot matter to a counter that no rule tests, nor to one that moves one way
 * only and whose bounds are caps: bounds that hold all along if its last value is one that it can
 * end with. */
#include "study/count/bag_order.h"

#include "derive/values.h"

enum { MOST_LATE_RULES = 62 };

/* Sums of numbers up to this are safe. */
static const int64_t largest_amount = INT64_C(1) << 40;

static bool holds_for(int64_t value, bcsg_relation relation, int64_t amount)
{
    if (value == amount)
        return relation != BCSG_BELOW && relation != BCSG_ABOVE;
    return value < amount ? relation < BCSG_EXACTLY : relation > BCSG_EXACTLY;
}

static bool all_hold_for(const bcsg_generator *g, const bcsg_bound *bounds, uint32_t count,
                         const int64_t *bag)
{
    for (uint32_t i = 0; i < count; i++)
        if (!holds_for(bag[bounds[i].counter], bounds[i].relation,
                       bcsg_amount_of(g, bounds[i].amount)))
            return false;
    return true;
}

/* The values that the bounds allow, times `sign`. Infinity is INT64_MAX or its negation. */
static bcsg_counter_span allowed_values(const bcsg_generator *g, const bcsg_bound *bounds,
                                        uint32_t count, uint32_t counter, int sign)
{
    bcsg_counter_span span = {-INT64_MAX, INT64_MAX};
    for (uint32_t i = 0; i < count; i++) {
        if (bounds[i].counter != counter)
            continue;
        const bcsg_relation relation = bounds[i].relation;
        const int64_t given = bcsg_amount_of(g, bounds[i].amount);
        const int64_t amount = given == INT64_MIN ? -INT64_MAX : given;
        const bool is_finite = amount != INT64_MAX && amount != -INT64_MAX;
        const int64_t high = amount - (is_finite && relation == BCSG_BELOW);
        const int64_t low = amount + (is_finite && relation == BCSG_ABOVE);
        span.high = relation <= BCSG_EXACTLY && high < span.high ? high : span.high;
        span.low = relation >= BCSG_EXACTLY && low > span.low ? low : span.low;
    }
    return sign < 0 ? (bcsg_counter_span){-span.high, -span.low} : span;
}

typedef struct counter_course {
    uint32_t counter;
    bool rises, falls, is_huge;
} counter_course;

static counter_course course_of(const bcsg_generator *g, uint32_t counter)
{
    counter_course course = {.counter = counter, .is_huge = g->bag[counter] == INT64_MIN};
    for (uint32_t i = 0; i < g->grammar->rule_count; i++) {
        const bcsg_rule *rule = &g->grammar->rules[i];
        for (uint32_t k = 0; k < rule->change_count; k++) {
            const int64_t amount = rule->changes[k].counter == counter
                                       ? bcsg_amount_of(g, rule->changes[k].amount)
                                       : 0;
            course.rises |= amount > 0;
            course.falls |= amount < 0;
            course.is_huge |= amount > largest_amount || amount < -largest_amount;
        }
    }
    return course;
}

/* How far the rule moves a counter that moves one way. */
static int64_t stride_of(const bcsg_generator *g, const bcsg_rule *rule, uint32_t counter, int sign)
{
    int64_t sum = 0;
    for (uint32_t k = 0; k < rule->change_count; k++)
        if (rule->changes[k].counter == counter)
            sum += sign * bcsg_amount_of(g, rule->changes[k].amount);
    return sum;
}

/* The furthest that the counter can be just after the rule. */
static int64_t reach_of(const bcsg_generator *g, const bcsg_rule *rule, uint32_t counter, int sign)
{
    const int64_t cap = allowed_values(g, rule->bounds, rule->bound_count, counter, sign).high;
    const int64_t stride = stride_of(g, rule, counter, sign);
    return cap > INT64_MAX - stride ? INT64_MAX : cap + stride;
}

static int64_t furthest_end(const bcsg_generator *g, uint32_t counter, int sign)
{
    const bcsg_grammar *grammar = g->grammar;
    int64_t furthest = sign * g->bag[counter];
    for (uint32_t i = 0; i < grammar->rule_count; i++) {
        const int64_t reach = reach_of(g, &grammar->rules[i], counter, sign);
        if (reach > furthest && stride_of(g, &grammar->rules[i], counter, sign) > 0)
            furthest = reach;
    }
    const int64_t accepted =
        allowed_values(g, grammar->accept, grammar->accept_count, counter, sign).high;
    return accepted < furthest ? accepted : furthest;
}

static bool writes_no_variable(const bcsg_grammar *grammar, const bcsg_rule *rule)
{
    for (uint32_t i = 0; i < rule->option_count; i++) {
        const bcsg_production *written = &grammar->productions[rule->group][rule->first_option + i];
        for (uint32_t k = 0; k < written->count; k++)
            if (grammar->labels[written->items[k].label].is_variable)
                return false;
    }
    return true;
}

/* Marks the rules that must be late for it to be so. */
static bool is_free_of_order(const bcsg_generator *g, counter_course course, uint64_t *late_bits)
{
    if (course.is_huge || (!course.rises && !course.falls))
        return !course.is_huge;
    const int sign = course.rises ? 1 : -1;
    const bool turns = course.rises && course.falls;
    const int64_t furthest = turns ? INT64_MAX : furthest_end(g, course.counter, sign);
    for (uint32_t i = 0; i < g->grammar->rule_count; i++) {
        const bcsg_rule *rule = &g->grammar->rules[i];
        const bcsg_counter_span allowed =
            allowed_values(g, rule->bounds, rule->bound_count, course.counter, sign);
        if (turns ? allowed.low != -INT64_MAX || allowed.high != INT64_MAX
                  : reach_of(g, rule, course.counter, sign) < furthest)
            return false;
        if (allowed.low <= sign * g->bag[course.counter])
            continue;
        if (rule->change_count > 0 || !writes_no_variable(g->grammar, rule))
            return false;
        late_bits[i] = 1;
    }
    return true;
}

static void number_late_rules(const bcsg_grammar *grammar, bcsg_bag_order *order)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < grammar->rule_count; i++)
        count += order->late_bits[i] != 0;
    order->is_free &= count <= MOST_LATE_RULES;
    const bool has_use = order->is_free && !grammar->has_sole_site;
    for (uint32_t i = 0; i < grammar->rule_count; i++)
        order->late_bits[i] = has_use && order->late_bits[i] ? UINT64_C(1) << --count : 0;
}

bcsg_counter_span *bcsg_hopeful_values(bcsg_generator *g)
{
    const bcsg_grammar *grammar = g->grammar;
    bcsg_counter_span *spans = bcsg_allocate(&g->memory, grammar->counter_count, sizeof *spans);
    for (uint32_t i = 0; spans && i < grammar->counter_count; i++) {
        const counter_course course = course_of(g, i);
        const bcsg_counter_span accepted =
            allowed_values(g, grammar->accept, grammar->accept_count, i, 1);
        spans[i].low = course.rises || accepted.low == -INT64_MAX ? INT64_MIN : accepted.low;
        spans[i].high = course.falls || accepted.high == -INT64_MAX ? INT64_MAX : accepted.high;
    }
    return spans;
}

bool bcsg_find_bag_order(bcsg_generator *g, bcsg_bag_order *order)
{
    const bcsg_grammar *grammar = g->grammar;
    order->spans = bcsg_counter_spans(g);
    order->late_bits = bcsg_allocate(&g->memory, grammar->rule_count, sizeof *order->late_bits);
    order->hopeful = bcsg_hopeful_values(g);
    if (!order->spans || !order->late_bits || !order->hopeful) {
        bcsg_fail_for_memory(g);
        return false;
    }
    order->is_free = true;
    for (uint32_t i = 0; i < grammar->counter_count && order->is_free; i++)
        order->is_free = is_free_of_order(g, course_of(g, i), order->late_bits);
    number_late_rules(grammar, order);
    return true;
}

void bcsg_release_bag_order(bcsg_generator *g, bcsg_bag_order *order)
{
    bcsg_release(&g->memory, order->late_bits);
    bcsg_release(&g->memory, order->spans);
    bcsg_release(&g->memory, order->hopeful);
}

int64_t bcsg_nearest_end(const bcsg_generator *g, uint32_t counter)
{
    const bcsg_grammar *grammar = g->grammar;
    const counter_course course = course_of(g, counter);
    if (course.is_huge || course.rises == course.falls)
        return g->bag[counter];
    const int sign = course.rises ? 1 : -1;
    int64_t nearest = INT64_MAX;
    for (uint32_t i = 0; i < grammar->rule_count; i++) {
        const bcsg_rule *rule = &grammar->rules[i];
        const int64_t low = allowed_values(g, rule->bounds, rule->bound_count, counter, sign).low;
        nearest = low < nearest && writes_no_variable(grammar, rule) ? low : nearest;
    }
    const int64_t accepted =
        allowed_values(g, grammar->accept, grammar->accept_count, counter, sign).low;
    nearest = accepted > nearest ? accepted : nearest;
    return nearest > sign * g->bag[counter] ? sign * nearest : g->bag[counter];
}

bcsg_bag_step bcsg_step_bag(const bcsg_generator *g, const bcsg_bag_order *order, uint32_t rule,
                            int64_t *bag)
{
    const bcsg_rule *fired = &g->grammar->rules[rule];
    bag[g->grammar->counter_count] |= (int64_t)order->late_bits[rule];
    if (!order->late_bits[rule] && !all_hold_for(g, fired->bounds, fired->bound_count, bag))
        return BCSG_BAG_REFUSES;
    for (uint32_t i = 0; i < fired->change_count; i++) {
        const uint32_t counter = fired->changes[i].counter;
        const int64_t change = bcsg_amount_of(g, fired->changes[i].amount), before = bag[counter];
        if (change > 0 ? before > INT64_MAX - change : before < INT64_MIN - change)
            return BCSG_BAG_OVERFLOWS;
        const int64_t value = before + change;
        if (value < order->hopeful[counter].low || value > order->hopeful[counter].high)
            return BCSG_BAG_REFUSES;
        const bcsg_counter_span span = order->spans[counter];
        bag[counter] = value < span.low ? span.low : value > span.high ? span.high : value;
    }
    return BCSG_BAG_ALLOWS;
}

bool bcsg_bag_ends_well(const bcsg_generator *g, const bcsg_bag_order *order, const int64_t *bag)
{
    const bcsg_grammar *grammar = g->grammar;
    const uint64_t waiting = (uint64_t)bag[grammar->counter_count];
    for (uint32_t i = 0; waiting && i < grammar->rule_count; i++)
        if ((waiting & order->late_bits[i]) &&
            !all_hold_for(g, grammar->rules[i].bounds, grammar->rules[i].bound_count, bag))
            return false;
    return all_hold_for(g, grammar->accept, grammar->accept_count, bag);
}

/* Explanations read the grammar's tables of bounds, not its guards, since they must name the bound
 * that was missed. Long lists are cut short. */
#include "derive/explain.h"

#include "derive/bag.h"
#include "derive/sites.h"

#include <inttypes.h>

enum { MOST_VARIABLES_EXPLAINED = 8, MOST_RULES_EXPLAINED = 12 };

/* Returns whether any bound is missed. */
static bool say_missed_bounds(bcsg_generator *g, const bcsg_bound *bounds, uint32_t count)
{
    bool any = false;
    for (uint32_t i = 0; i < count; i++) {
        const bcsg_bound *bound = &bounds[i];
        if (bcsg_bound_holds(g, bound))
            continue;
        const char *counter = g->grammar->counters[bound->counter];
        bcsg_say(g, "%s needs %s %s %" PRId64 ", but %s is %" PRId64, any ? "; and" : "", counter,
                 bcsg_relation_sign(bound->relation), bcsg_amount_of(g, bound->amount), counter,
                 g->bag[bound->counter]);
        any = true;
    }
    return any;
}

static void say_why_not(bcsg_generator *g, const bcsg_rule *rule)
{
    if (say_missed_bounds(g, rule->bounds, rule->bound_count))
        return;
    bool has_site = false, has_free_site = false;
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));) {
        const bool is_own = bcsg_is_site_of(g, site, rule);
        has_site |= is_own;
        has_free_site |= is_own && !bcsg_is_left_alone(g, site);
    }
    if (has_free_site)
        bcsg_say(g, " is within its bounds, but its `if` or `avoid`%s rules out every site",
                 g->hooks.filter_fits ? ", or the filter," : "");
    else if (has_site)
        bcsg_say(g, " has only sites that a `stop` leaves alone");
    else if (rule->label != BCSG_NONE && !g->grammar->space->has_variables &&
             !g->grammar->space->occurs)
        bcsg_say(g, " needs the variable %s, and the form has none",
                 g->grammar->labels[rule->label].name);
    else
        bcsg_say(g, " has no site: its left-hand side is not in the form");
}

static void say_rule(bcsg_generator *g, const bcsg_rule *rule)
{
    bcsg_say(g, "rule %s (%s:%" PRIu32 ":%" PRIu32 ")", rule->name, g->settings.source_name,
             rule->line, rule->column);
    say_why_not(g, rule);
}

void bcsg_explain_refusal(bcsg_generator *g, uint32_t rule)
{
    bcsg_complain(g, BCSG_INVALID, "rule %s cannot fire at step %" PRIu64 ":\n  ",
                  g->grammar->rules[rule].name, g->steps + 1);
    say_rule(g, &g->grammar->rules[rule]);
}

typedef struct leftover {
    size_t label;
    uint64_t count;
    double at[3];
    size_t dimensions;
} leftover;

typedef struct leftovers {
    leftover variables[MOST_VARIABLES_EXPLAINED];
    size_t count;
    bool has_more;
} leftovers;

static bool note_leftover(void *context, const bcsg_item *item)
{
    leftovers *left = context;
    if (!item->is_variable)
        return true;
    size_t i = 0;
    while (i < left->count && left->variables[i].label != item->label_index)
        i++;
    if (i == MOST_VARIABLES_EXPLAINED) {
        left->has_more = true;
        return true;
    }
    leftover *variable = &left->variables[i];
    if (i == left->count) {
        left->count++;
        *variable = (leftover){.label = item->label_index, .dimensions = item->dimensions};
        for (size_t k = 0; k < item->dimensions; k++)
            variable->at[k] = item->at[k];
    }
    variable->count++;
    return true;
}

static void say_leftover(bcsg_generator *g, const leftover *variable)
{
    const bcsg_grammar *grammar = g->grammar;
    bcsg_say(g, "\n  variable %s is left", grammar->labels[variable->label].name);
    for (size_t k = 0; k < variable->dimensions; k++) {
        char number[BCSG_NUMBER_SIZE];
        bcsg_say(g, "%s%s%s", k ? "," : " at (", bcsg_format_number(number, variable->at[k]),
                 k + 1 == variable->dimensions ? ")" : "");
    }
    if (variable->count > 1)
        bcsg_say(g, ", and %" PRIu64 " more of it", variable->count - 1);
    uint32_t rules = 0;
    for (uint32_t i = 0; i < grammar->rule_count; i++) {
        if (grammar->rules[i].label == variable->label && rules++ < MOST_RULES_EXPLAINED) {
            bcsg_say(g, "\n    ");
            say_rule(g, &grammar->rules[i]);
        }
    }
    if (rules == 0)
        bcsg_say(g, ", and has no rule");
    else if (rules > MOST_RULES_EXPLAINED)
        bcsg_say(g, "\n    and %" PRIu32 " more rules", rules - MOST_RULES_EXPLAINED);
}

void bcsg_explain_dead_end(bcsg_generator *g)
{
    leftovers left = {.count = 0};
    if (!bcsg_has_choice(g))
        (void)bcsg_each_item(g, note_leftover, &left);
    bcsg_complain(g, BCSG_BLOCKED, "blocked: ");
    if (g->attempt > 0)
        bcsg_say(g, "%" PRIu64 " attempts met dead ends, the last", g->attempt + 1);
    else
        bcsg_say(g, "the derivation met a dead end");
    bcsg_say(g, " after %" PRIu64 " step%s", g->steps, g->steps == 1 ? "" : "s");
    if (!bcsg_accepts(g)) {
        bcsg_say(g, "\n  `accept`");
        say_missed_bounds(g, g->grammar->accept, g->grammar->accept_count);
    }
    for (size_t i = 0; i < left.count; i++)
        say_leftover(g, &left.variables[i]);
    if (left.has_more)
        bcsg_say(g, "\n  and more variables are left");
}

const char *bcsg_message(bcsg_generator *generator)
{
    if (generator->owes_explanation)
        bcsg_explain_dead_end(generator);
    return generator->message;
}

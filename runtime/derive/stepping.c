/* One step at a time: drawn, or chosen by the caller. Chosen steps are kept in a history, and drawn
 * ones follow from the seed, so any derivation can be gone through again. That is also how it is
 * undone. */
#include "derive/stepping.h"
#include "derive/explain.h"
#include "derive/step.h"

#include <inttypes.h>
#include <string.h>

bcsg_firing bcsg_describe_choice(const bcsg_generator *g, const bcsg_site *site, uint32_t option,
                                 double numbers[BCSG_SITE_NUMBERS])
{
    const uint32_t rule = g->grammar->groups[site->group].options[option].rule;
    bcsg_firing choice = {.rule = rule,
                          .orientation = option - g->grammar->rules[rule].first_option,
                          .site = numbers,
                          .site_length = g->grammar->space->locate(g, site, numbers),
                          .site_step = site->born,
                          .depth = site->depth};
    if (g->grammar->sight)
        g->grammar->sight(g, site, &choice);
    return choice;
}

static bcsg_status fire_and_describe(bcsg_generator *g, bcsg_site *site, uint32_t option)
{
    g->firing = bcsg_describe_choice(g, site, option, g->firing_site);
    g->has_firing = true;
    g->fired = (bcsg_move){site->id, option};
    bcsg_fire_option(g, site, option);
    return bcsg_judge(g);
}

static bcsg_status repeat_move(bcsg_generator *g, bcsg_move move)
{
    bcsg_site *site = bcsg_site_at(g, move.site);
    if (g->grammar->space->focus)
        g->grammar->space->focus(g, site);
    return fire_and_describe(g, site, move.option);
}

bool bcsg_remember_move(bcsg_generator *g, bcsg_move move)
{
    g->history.count = g->history_next;
    if (!BCSG_MAKE_ROOM(g, g->history, 1))
        return false;
    g->history.items[g->history.count++] = (bcsg_chosen_step){g->steps, move};
    g->history_next++;
    return true;
}

bcsg_status bcsg_make_move(bcsg_generator *g, bcsg_move move)
{
    return bcsg_remember_move(g, move) ? repeat_move(g, move) : g->state;
}

bcsg_status bcsg_step(bcsg_generator *generator)
{
    bcsg_generator *g = generator;
    if (g->state != BCSG_OK)
        return g->state;
    if (g->history_next < g->history.count && g->history.items[g->history_next].step == g->steps)
        return repeat_move(g, g->history.items[g->history_next++].move);
    uint32_t option;
    bcsg_site *site = bcsg_draw_step(g, &option);
    return site ? fire_and_describe(g, site, option) : g->state;
}

bcsg_status bcsg_go_to(bcsg_generator *generator, uint64_t steps)
{
    bcsg_status state = steps < generator->steps ? bcsg_rewind(generator) : generator->state;
    while (state == BCSG_OK && generator->steps < steps)
        state = bcsg_step(generator);
    return state;
}

void bcsg_go_back(bcsg_generator *g, uint64_t steps)
{
    const uint64_t site_random = g->site_random;
    bcsg_rewind(g);
    bcsg_go_to(g, steps);
    g->site_random = site_random;
}

bcsg_status bcsg_undo(bcsg_generator *generator)
{
    if (generator->steps == 0)
        return bcsg_complain(generator, BCSG_INVALID, "there is no step to undo");
    const bcsg_status state = bcsg_go_to(generator, generator->steps - 1);
    generator->history.count = generator->history_next;
    return state;
}

/* The first of the rule's options that is a choice at the site, or the one that is `wanted`. */
static uint32_t choice_of_rule(bcsg_generator *g, const bcsg_site *site, const bcsg_rule *rule,
                               size_t wanted)
{
    if (site->group != rule->group || !bcsg_list_choices(g, site))
        return BCSG_NONE;
    for (uint32_t i = 0; i < rule->option_count; i++)
        if ((wanted == SIZE_MAX || wanted == i) && bcsg_is_listed_choice(g, rule->first_option + i))
            return rule->first_option + i;
    return BCSG_NONE;
}

static bool may_be_asked_for(bcsg_generator *g, size_t rule, bcsg_status *refusal)
{
    *refusal = g->state;
    if (rule >= g->grammar->rule_count)
        *refusal = bcsg_complain(g, BCSG_INVALID, "there is no rule number %zu", rule);
    return bcsg_succeeded(*refusal) || *refusal == BCSG_BLOCKED;
}

static bcsg_status fire_as_asked(bcsg_generator *g, size_t rule, const bcsg_site *site,
                                 uint32_t option)
{
    if (option == BCSG_NONE) {
        bcsg_explain_refusal(g, (uint32_t)rule);
        return BCSG_INVALID;
    }
    if (g->state != BCSG_OK)
        return bcsg_complain(g, BCSG_INVALID,
                             "rule %s cannot fire: `stop steps` ended it all at step %" PRIu64,
                             g->grammar->rules[rule].name, g->steps);
    return bcsg_make_move(g, (bcsg_move){site->id, option});
}

bcsg_status bcsg_apply(bcsg_generator *generator, size_t rule)
{
    bcsg_generator *g = generator;
    bcsg_status refusal;
    if (!may_be_asked_for(g, rule, &refusal))
        return refusal;
    const bcsg_site *oldest = NULL;
    uint32_t option = BCSG_NONE;
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));) {
        if (oldest && !bcsg_is_older(site, oldest))
            continue;
        const uint32_t choice = choice_of_rule(g, site, &g->grammar->rules[rule], SIZE_MAX);
        if (choice != BCSG_NONE) {
            oldest = site;
            option = choice;
        }
    }
    return fire_as_asked(g, rule, oldest, option);
}

bcsg_status bcsg_fire(bcsg_generator *generator, const bcsg_firing *choice)
{
    bcsg_generator *g = generator;
    bcsg_status refusal;
    if (!may_be_asked_for(g, choice->rule, &refusal))
        return refusal;
    const bcsg_rule *rule = &g->grammar->rules[choice->rule];
    const bcsg_site *site = bcsg_find_site(g, rule->group, choice->site, choice->site_length);
    if (g->state == BCSG_LIMIT || g->state == BCSG_NO_MEMORY)
        return g->state;
    if (!site)
        return bcsg_complain(g, BCSG_INVALID,
                             "rule %s cannot fire at step %" PRIu64
                             ": it has no site at that place",
                             rule->name, g->steps + 1);
    const size_t wanted = choice->orientation;
    if (wanted >= rule->option_count)
        return bcsg_complain(g, BCSG_INVALID, "rule %s has no orientation %zu", rule->name, wanted);
    return fire_as_asked(g, choice->rule, site, choice_of_rule(g, site, rule, wanted));
}

bcsg_status bcsg_each_choice(bcsg_generator *generator, bcsg_choice_visitor *visit, void *context)
{
    bcsg_generator *g = generator;
    for (const bcsg_site *site = NULL; g->state == BCSG_OK && (site = bcsg_next_site(g, site));) {
        const uint32_t count = g->grammar->groups[site->group].option_count;
        for (uint32_t option = bcsg_list_choices(g, site) ? 0 : count; option < count; option++) {
            if (!bcsg_is_listed_choice(g, option))
                continue;
            double numbers[BCSG_SITE_NUMBERS];
            const bcsg_firing choice = bcsg_describe_choice(g, site, option, numbers);
            if (!visit(context, &choice))
                return BCSG_CANCELLED;
        }
    }
    return BCSG_OK;
}

bcsg_status bcsg_halt(bcsg_generator *generator)
{
    if (generator->state == BCSG_OK ||
        (generator->state == BCSG_BLOCKED && bcsg_has_variables(generator))) {
        generator->state = BCSG_STOPPED;
        bcsg_clear_message(generator);
    }
    return generator->state;
}

/* Lists the moves of a steered step with their chances, and draws one. Sites in one bucket have the
 * same chances, so one of them is offered for all. */
#include "steer/draw_move.h"

#include "derive/step.h"

void bcsg_give_drawer_plan(bcsg_move_drawer *drawer, const bcsg_steering_plan *plan)
{
    drawer->plan = plan;
    drawer->state.chain = drawer->next.chain = &plan->chain;
    drawer->state.g = drawer->next.g = drawer->g;
    drawer->state.memory = drawer->next.memory = &drawer->g->memory;
}

bool bcsg_drawer_knows_state(bcsg_move_drawer *drawer)
{
    return bcsg_read_state(&drawer->state) &&
           bcsg_look_up_chance(&drawer->plan->table, &drawer->state);
}

static bool has_refuted_moves(const bcsg_move_drawer *drawer)
{
    return drawer->refuted.count > 0 &&
           drawer->refuted.items[drawer->refuted.count - 1].step == drawer->g->steps;
}

/* Leaves them in the generator's `choices`. */
static uint32_t count_unrefuted_choices(bcsg_move_drawer *drawer, const bcsg_site *site)
{
    bcsg_generator *g = drawer->g;
    if (!bcsg_list_choices(g, site))
        return 0;
    for (size_t i = drawer->refuted.count; i-- > 0 && drawer->refuted.items[i].step == g->steps;) {
        const bcsg_move move = drawer->refuted.items[i].move;
        if (move.site == site->id)
            g->choices[move.option / 64] &= ~(UINT64_C(1) << move.option % 64);
    }
    uint32_t count = 0;
    for (uint32_t option = 0; option < g->grammar->groups[site->group].option_count; option++)
        count += bcsg_is_listed_choice(g, option);
    return count;
}

/* False where the rule is sure to lead nowhere. */
static bool find_chance_after(bcsg_move_drawer *drawer, const bcsg_site *site,
                              const bcsg_rule *rule, bcsg_chance *chance)
{
    const bcsg_steering_plan *plan = drawer->plan;
    if (!bcsg_step_state(&drawer->next, &drawer->state, bcsg_run_of_site(&drawer->state, site),
                         rule))
        return false;
    const bcsg_chance *found = bcsg_look_up_chance(&plan->table, &drawer->next);
    *chance = found ? *found : (bcsg_chance){0, 0};
    if (chance->digits > 0 ||
        (!plan->chain.is_sound && !bcsg_production_of(drawer->g->grammar, rule)->is_fixed))
        return true;
    return !(found && bcsg_plan_is_conclusive(plan)) && !bcsg_state_overshoots(&drawer->next);
}

static void offer_site(bcsg_move_drawer *drawer, const bcsg_site *site, uint32_t like_sites)
{
    bcsg_generator *g = drawer->g;
    const bcsg_group *group = &g->grammar->groups[site->group];
    const uint32_t count = count_unrefuted_choices(drawer, site);
    if (count == 0 || !BCSG_MAKE_ROOM(g, drawer->offers, count))
        return;
    if (count > 1 && group->weigh)
        group->weigh(g, site, g->choices);
    double total = 0;
    for (uint32_t option = 0; option < group->option_count; option++)
        total += bcsg_is_listed_choice(g, option) ? g->weights[group->options[option].rule] : 0;
    uint32_t rule = BCSG_NONE;
    bcsg_chance chance = {0, 0};
    bool is_possible = false;
    for (uint32_t option = 0; option < group->option_count; option++) {
        if (!bcsg_is_listed_choice(g, option))
            continue;
        if (rule != group->options[option].rule) {
            rule = group->options[option].rule;
            is_possible = find_chance_after(drawer, site, &g->grammar->rules[rule], &chance);
        }
        const double share = bcsg_usable_probability(count > 1 ? g->weights[rule] / total : 1);
        if (is_possible)
            drawer->offers.items[drawer->offers.count++] =
                (bcsg_steered_offer){{site->id, option}, like_sites * share, chance};
    }
}

static void offer_each_site(bcsg_move_drawer *drawer)
{
    bcsg_generator *g = drawer->g;
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));)
        if (bcsg_list_choices(g, site) && bcsg_may_select(g, site))
            offer_site(drawer, site, 1);
}

static const bcsg_site *any_site_in_bucket(bcsg_generator *g, const bcsg_bucket *bucket)
{
    return bcsg_site_at(
        g, g->selector != BCSG_SELECT_RANDOM
               ? bucket->root
               : bucket->members
                     .items[bcsg_random_below(&g->site_random, (uint32_t)bucket->members.count)]);
}

static const bcsg_site *any_site_in_run(bcsg_move_drawer *drawer, uint32_t run)
{
    bcsg_generator *g = drawer->g;
    if (!drawer->plan->chain.with_depths)
        return any_site_in_bucket(
            g, &g->buckets.items[g->groups[drawer->state.runs.items[run].group].first_bucket]);
    const bcsg_site *site = bcsg_next_site(g, NULL);
    while (bcsg_run_of_site(&drawer->state, site) != run)
        site = bcsg_next_site(g, site);
    return site;
}

static void offer_selected_sites(bcsg_move_drawer *drawer)
{
    bcsg_generator *g = drawer->g;
    const uint32_t first_going = bcsg_first_going_run(&drawer->state);
    if (first_going != BCSG_NONE) {
        offer_site(drawer, any_site_in_run(drawer, first_going), 1);
    } else if (!g->files_sites || g->selector != BCSG_SELECT_RANDOM) {
        const bcsg_site *site = bcsg_select_site(g);
        if (site)
            offer_site(drawer, site, 1);
    } else if (!drawer->plan->chain.with_depths) {
        for (size_t i = 0; i < g->buckets.count; i++) {
            const bcsg_bucket *bucket = &g->buckets.items[i];
            if (bucket->is_live && bucket->members.count > 0)
                offer_site(drawer, any_site_in_bucket(g, bucket), (uint32_t)bucket->members.count);
        }
    }
}

/* Where the table knows of no way on, the probabilities stay as the grammar has them. */
static void weigh_offers_by_chance(bcsg_move_drawer *drawer)
{
    bcsg_steered_offer *offers = drawer->offers.items;
    bcsg_chance total = {0, 0};
    for (size_t i = 0; i < drawer->offers.count; i++) {
        for (unsigned k = 0; k < drawer->greed; k++)
            offers[i].chance = bcsg_scale_chance(
                (bcsg_chance){offers[i].chance.digits, 2 * offers[i].chance.shift},
                offers[i].chance.digits);
        offers[i].chance = bcsg_scale_chance(offers[i].chance, offers[i].probability);
        total = bcsg_add_chances(total, offers[i].chance);
    }
    for (size_t i = 0; total.digits > 0 && i < drawer->offers.count; i++)
        offers[i].probability = bcsg_chance_value(bcsg_divide_chances(offers[i].chance, total));
}

static bcsg_move pick_offer(bcsg_move_drawer *drawer)
{
    const bcsg_steered_offer *offers = drawer->offers.items;
    double total = 0;
    size_t last = 0;
    for (size_t i = 0; i < drawer->offers.count; i++) {
        total += offers[i].probability;
        last = offers[i].probability > 0 ? i : last;
    }
    /* Not from the stream of choices, which a replay must find as it was. */
    double left = bcsg_random_fraction(&drawer->g->site_random) * total;
    size_t picked = 0;
    for (; picked < last && left >= offers[picked].probability; picked++)
        left -= offers[picked].probability;
    return offers[picked].move;
}

bool bcsg_draw_steered_move(bcsg_move_drawer *drawer, bcsg_move *move)
{
    drawer->offers.count = 0;
    if (bcsg_read_state(&drawer->state)) {
        if (!has_refuted_moves(drawer))
            offer_selected_sites(drawer);
        if (drawer->offers.count == 0)
            offer_each_site(drawer);
    }
    if (drawer->state.lacks_memory || drawer->next.lacks_memory)
        bcsg_fail_for_memory(drawer->g);
    if (drawer->g->state != BCSG_OK || drawer->offers.count == 0)
        return false;
    weigh_offers_by_chance(drawer);
    *move = pick_offer(drawer);
    return true;
}

void bcsg_release_drawer(bcsg_move_drawer *drawer)
{
    bcsg_release_state(&drawer->state);
    bcsg_release_state(&drawer->next);
    bcsg_release(&drawer->g->memory, drawer->refuted.items);
    bcsg_release(&drawer->g->memory, drawer->offers.items);
}

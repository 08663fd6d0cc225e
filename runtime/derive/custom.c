/* The caller's own filter and selector. A filter is one more condition on what fits at a site. A
 * selector is shown every choice, and what it picks goes into the history, like a step fired by
 * hand. */
#include "derive/sites.h"
#include "derive/stepping.h"

static void filter_fits(bcsg_generator *g, const bcsg_site *site)
{
    for (uint32_t option = 0; option < g->grammar->groups[site->group].option_count; option++) {
        const uint64_t bit = UINT64_C(1) << option % 64;
        if (!(g->fits[option / 64] & bit))
            continue;
        double numbers[BCSG_SITE_NUMBERS];
        const bcsg_firing choice = bcsg_describe_choice(g, site, option, numbers);
        if (!g->hooks.filter(g->hooks.filter_context, &choice))
            g->fits[option / 64] &= ~bit;
    }
}

void bcsg_set_filter(bcsg_generator *generator, bcsg_filter *filter, void *context)
{
    generator->settings.hooks.filter = filter;
    generator->settings.hooks.filter_context = context;
    generator->settings.hooks.filter_fits = filter ? filter_fits : NULL;
}

static bool gather_offers(bcsg_generator *g)
{
    g->offers.count = g->offered.count = 0;
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));) {
        const uint32_t count = g->grammar->groups[site->group].option_count;
        for (uint32_t option = bcsg_list_choices(g, site) ? 0 : count; option < count; option++) {
            if (!bcsg_is_listed_choice(g, option))
                continue;
            if (!BCSG_MAKE_ROOM(g, g->offers, 1))
                return false;
            bcsg_offer *offer = &g->offers.items[g->offers.count++];
            offer->choice = bcsg_describe_choice(g, site, option, offer->numbers);
            offer->move = (bcsg_move){site->id, option};
        }
    }
    if (!BCSG_MAKE_ROOM(g, g->offered, g->offers.count))
        return false;
    for (size_t i = 0; i < g->offers.count; i++) {
        g->offers.items[i].choice.site = g->offers.items[i].numbers;
        g->offered.items[i] = &g->offers.items[i].choice;
    }
    return g->offers.count > 0;
}

static bcsg_site *ask_for_step(bcsg_generator *g, uint32_t *option)
{
    if (!gather_offers(g))
        return NULL;
    const size_t picked =
        g->hooks.picker(g->hooks.picker_context, g->offered.items, g->offers.count);
    if (picked >= g->offers.count) {
        bcsg_fail(g, BCSG_CANCELLED, "cancelled by the selector");
        return NULL;
    }
    const bcsg_move move = g->offers.items[picked].move;
    if (!bcsg_remember_move(g, move))
        return NULL;
    g->has_drawn = true; /* another attempt may go otherwise */
    *option = move.option;
    bcsg_site *site = bcsg_site_at(g, move.site);
    if (g->grammar->space->focus)
        g->grammar->space->focus(g, site);
    return site;
}

void bcsg_set_custom_selector(bcsg_generator *generator, bcsg_custom_selector *select,
                              void *context)
{
    generator->settings.hooks.picker = select;
    generator->settings.hooks.picker_context = context;
    generator->settings.hooks.ask_for_step = select ? ask_for_step : NULL;
}

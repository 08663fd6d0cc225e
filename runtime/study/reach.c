/* Searches breadth first for a form that need not be complete. Unlike a search for an ending, it
 * tries the variables in every order, since the form may lie on the way of only one. */
#include "study/reach.h"

static void offer_reached_form(bcsg_generator *g, bcsg_exploration *e, uint32_t parent)
{
    if ((e->space->may_become && !e->space->may_become(g, e->target)) || bcsg_has_failed(g) ||
        bcsg_find_in_store(&e->store) != BCSG_NONE || bcsg_has_failed(g))
        return;
    if (g->steps > e->bound)
        e->was_cut = true;
    else
        bcsg_keep_configuration(g, e, parent);
}

static void expand_reached_form(bcsg_generator *g, bcsg_exploration *e, bcsg_finding at)
{
    bcsg_list_moves(g, e);
    for (size_t i = 0; i < e->moves.count && g->state == BCSG_OK; i++) {
        if (i > 0)
            bcsg_load_from_store(&e->store, at.configuration, at.steps);
        if (bcsg_try_move(g, e, e->moves.items[i]))
            offer_reached_form(g, e, at.configuration);
    }
}

bcsg_status bcsg_reach_target(bcsg_generator *g, bcsg_exploration *e)
{
    bcsg_open_exploration(g, e, true);
    if (!*e->target->objection && (!e->space->may_derive || e->space->may_derive(g, e->target)))
        offer_reached_form(g, e, BCSG_NONE);
    bcsg_finding at = {0, 0};
    for (size_t level_end = 1; at.configuration < e->parents.count && !bcsg_has_failed(g);
         at.configuration++) {
        if (at.configuration == level_end) {
            level_end = e->parents.count;
            at.steps++;
        }
        if (e->most_configurations && e->parents.count > e->most_configurations) {
            e->was_cut = true;
            break;
        }
        bcsg_load_finding(e, at);
        if (!bcsg_has_failed(g) &&
            (e->target->cells ? e->space->spells(g, e->target)
                              : bcsg_has_target_items(g, e->target, e->space->is_sequence))) {
            bcsg_add_finding(g, e, at);
            break;
        }
        e->was_cut |= g->steps >= g->stops.steps && g->state != BCSG_COMPLETE;
        if (g->state == BCSG_OK)
            expand_reached_form(g, e, at);
    }
    return bcsg_has_failed(g) ? g->state : BCSG_OK;
}

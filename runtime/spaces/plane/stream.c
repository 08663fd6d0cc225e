/* With no bag, a variable that has no choice now never will. So under `leftmost` all that lies
 * before the first variable with a choice is final, and can be handed on and forgotten: the ring
 * holds only what is still to come. The first pass measures the form, and each later look at it
 * derives it again, in a replica of the generator. */
#include "derive/derivation.h"
#include "derive/setup.h"
#include "spaces/plane/parts.h"

/* Enough to explain a dead end by. */
enum { MOST_WITNESSES = 24 };

typedef struct plane_witnesses {
    bool has_choice, has_left_alone;
    uint32_t blocked_groups[MOST_WITNESSES], blocked_count;
} plane_witnesses;

static bool is_new_witness(plane_witnesses *seen, bcsg_generator *g, const bcsg_site *site,
                           bool has_choice)
{
    if (has_choice || bcsg_is_left_alone(g, site)) {
        bool *known = has_choice ? &seen->has_choice : &seen->has_left_alone;
        const bool is_new = !*known;
        *known = true;
        return is_new;
    }
    for (uint32_t i = 0; i < seen->blocked_count; i++)
        if (seen->blocked_groups[i] == site->group)
            return false;
    if (seen->blocked_count == MOST_WITNESSES)
        return false;
    seen->blocked_groups[seen->blocked_count++] = site->group;
    return true;
}

static bcsg_seen_symbol symbol_as_seen(const bcsg_generator *g, const bcsg_symbol *symbol)
{
    const bcsg_plane_kind *kind = &((const bcsg_plane *)g)->kinds[symbol->link.kind];
    return (bcsg_seen_symbol){kind, &symbol->pose,
                              kind->constants ? kind->constants : bcsg_held_arguments(symbol),
                              symbol->seed, symbol->link.depth};
}

void bcsg_plane_hand_on(bcsg_generator *g, const bcsg_seen_symbol *symbol)
{
    bcsg_plane *plane = (bcsg_plane *)g;
    if (!plane->visit)
        bcsg_plane_measure_symbol(&plane->measure, g, symbol);
    else if (g->state == BCSG_OK && !plane->visit(plane->visit_context, g, symbol))
        bcsg_fail(g, BCSG_CANCELLED, "cancelled");
}

/* A few of the variables that are left stay on as sites, from which the engine judges the end. */
void bcsg_plane_stream(bcsg_generator *g)
{
    const bcsg_plane_plan *plan = g->grammar->plan;
    bcsg_sequence *sequence = (bcsg_sequence *)g;
    plane_witnesses witnesses = {.blocked_count = 0};
    bcsg_sequence_site here = {.site = {.bucket = BCSG_NONE}};
    while (g->state == BCSG_OK && (here.node = bcsg_first_node(sequence)) != 0) {
        const bcsg_seen_symbol symbol = symbol_as_seen(g, bcsg_symbol_at(g, here.node));
        const uint32_t group = here.site.group = symbol.kind->group;
        here.site.depth = symbol.depth;
        const bool has_choice = group != BCSG_NONE && bcsg_list_choices(g, &here.site);
        if (has_choice && (g->steps < g->pause_at || bcsg_resume(g))) {
            bcsg_reseed_choices(g, symbol.seed);
            g->grammar->groups[group].options[bcsg_choose(g, &here.site)].fire(g, &here.site);
            if (plan->expand)
                plan->expand(g);
            continue;
        }
        bcsg_plane_hand_on(g, &symbol);
        if (group != BCSG_NONE && is_new_witness(&witnesses, g, &here.site, has_choice)) {
            bcsg_sequence_unlink(sequence, here.node);
            bcsg_sequence_add_site(sequence, here.node, group);
        } else {
            bcsg_sequence_cut(sequence, here.node);
        }
    }
}

static bcsg_status walk_in_replica(const bcsg_generator *g, bcsg_memory *memory,
                                   bcsg_symbol_visitor *visit, void *context)
{
    bcsg_generator *replica = bcsg_create_replica(g, memory);
    if (!replica)
        return memory->refusal;
    ((bcsg_plane *)replica)->visit = visit;
    ((bcsg_plane *)replica)->visit_context = context;
    replica->stops.steps = g->steps;
    bcsg_status status = bcsg_make_attempt(replica);
    if (status == BCSG_LIMIT || status == BCSG_NO_MEMORY)
        memory->refusal = status;
    else if (status != BCSG_CANCELLED)
        status = BCSG_OK;
    bcsg_destroy(replica);
    return status;
}

bcsg_status bcsg_plane_walk(const bcsg_generator *g, bcsg_memory *memory,
                            bcsg_symbol_visitor *visit, void *context)
{
    if (g->is_streamed)
        return walk_in_replica(g, memory, visit, context);
    for (uint32_t node = bcsg_first_node((const bcsg_sequence *)g); node != 0;) {
        const bcsg_symbol *symbol = bcsg_symbol_at(g, node);
        const bcsg_seen_symbol seen = symbol_as_seen(g, symbol);
        if (!visit(context, g, &seen))
            return BCSG_CANCELLED;
        node = symbol->link.next;
    }
    return BCSG_OK;
}

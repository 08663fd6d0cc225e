/* The plane space, as generated rules use it: a sequence of symbols, each in a pose.
 *
 * Every symbol has a seed of its own, made from its parent's and its place among its siblings, and
 * its choice and its `rand`s come from that. So a deeper `stop` adds detail to the same picture. */
#ifndef BCSG_SPACES_PLANE_PLANE_H
#define BCSG_SPACES_PLANE_PLANE_H

#include "spaces/plane/parts.h"

extern const bcsg_space bcsg_plane_space;

/* In a streamed form: whether the first symbol is a variable that may be rewritten now. If so,
 * `here` becomes its site, and is focused on. */
static inline bool bcsg_plane_next(bcsg_generator *g, bcsg_sequence_site *here)
{
    const bcsg_plane *plane = (const bcsg_plane *)g;
    here->node = bcsg_link_at(&plane->sequence, 0)->next;
    if (here->node == 0 || g->steps >= g->pause_at)
        return false;
    const bcsg_symbol *symbol = bcsg_symbol_at(g, here->node);
    here->site.group = plane->kinds[symbol->link.kind].group;
    here->site.depth = symbol->link.depth;
    if (here->site.group == BCSG_NONE || here->site.depth >= g->stops.depth ||
        (plane->stops_by_size && bcsg_is_left_alone(g, &here->site)))
        return false;
    bcsg_reseed_choices(g, symbol->seed);
    return true;
}

/* Removes a variable. What is put next takes its place. */
static BCSG_INLINE void bcsg_plane_take(bcsg_generator *g, bcsg_site *site)
{
    bcsg_plane *plane = (bcsg_plane *)g;
    const uint64_t seed = bcsg_symbol_of(g, site)->seed;
    /* Apart from the numbers for the choice, so that a rule fired by name draws the same ones. */
    bcsg_reseed_choices(g, seed ^ UINT64_C(0x5555555555555555));
    if (g->fading_size > 0)
        plane->parent_size = g->grammar->space->size_of(g, site);
    plane->child_seed = ~seed;
    plane->child_depth = bcsg_depth_below(site);
    bcsg_sequence_cut(&plane->sequence, bcsg_node_of(site));
    if (!g->is_streamed)
        bcsg_remove_site(g, site);
}

/* Fails the derivation, for a frame or an argument that is no finite number. */
void bcsg_plane_refuse(bcsg_generator *g, uint32_t kind, bcsg_matrix frame,
                       const bcsg_place *place);

/* Writes a symbol, with the `count` arguments that it holds. `group` is that of its kind. */
static BCSG_INLINE void bcsg_plane_put_inline(bcsg_generator *g, uint32_t kind, uint32_t group,
                                              const bcsg_pose *pose, const double *arguments,
                                              uint32_t count, const bcsg_place *place)
{
    bcsg_plane *plane = (bcsg_plane *)g;
    const uint64_t seed = bcsg_random_bits(&plane->child_seed);
    bool is_sound = bcsg_frame_is_finite(&pose->frame);
    for (uint32_t i = 0; i < count; i++)
        is_sound &= !isnan(arguments[i]);
    if (BCSG_RARELY(!is_sound)) {
        bcsg_plane_refuse(g, kind, pose->frame, place);
    } else if (group == BCSG_NONE && g->is_streamed && plane->sequence.cursor == 0) {
        const bcsg_plane_kind *written = &plane->kinds[kind];
        if (!plane->visit && written->reach > 0 && (pose->style.stroke & 255) == 0 &&
            bcsg_holds_frame(&plane->measure.extent.box, &pose->frame, written->reach))
            return;
        const bcsg_pose copy = *pose; /* so that the rule's own can stay in registers */
        bcsg_plane_hand_on(g, &(bcsg_seen_symbol){written, &copy,
                                                  count ? arguments : written->constants, seed,
                                                  plane->child_depth});
    } else {
        bcsg_symbol *symbol =
            (bcsg_symbol *)bcsg_sequence_insert(&plane->sequence, kind, plane->child_depth);
        if (!symbol)
            return;
        symbol->seed = seed;
        symbol->parent_size = plane->parent_size;
        symbol->pose = *pose;
        for (uint32_t i = 0; i < count; i++)
            ((double *)(symbol + 1))[i] = arguments[i];
        if (group != BCSG_NONE && !g->is_streamed)
            bcsg_sequence_add_site(&plane->sequence, plane->sequence.cursor, group);
    }
}

/* The same as a call, which keeps a large grammar quick to compile. */
void bcsg_plane_put(bcsg_generator *g, uint32_t kind, uint32_t group, const bcsg_pose *pose,
                    const double *arguments, uint32_t count, const bcsg_place *place);

#endif

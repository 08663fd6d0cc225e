/* The plane space, as generated rules use it: a sequence of symbols, each in a pose.
 *
 * Every symbol has a seed of its own, made from its parent's and its place among its siblings, and
 * its choice and its `rand`s come from that. So a deeper `stop` adds detail to the same picture. */
#ifndef BCSG_SPACES_PLANE_PLANE_H
#define BCSG_SPACES_PLANE_PLANE_H

#include "drawing/extent.h"
#include "spaces/sequence.h"

/* A label, or one of the primitives that rules write. */
typedef struct bcsg_plane_kind {
    uint32_t label, group;
    bcsg_draw *draw; /* or NULL */
    uint32_t argument_count;
    const double *constants; /* the arguments; NULL where each symbol holds its own */
} bcsg_plane_kind;

typedef struct bcsg_plane_plan {
    const bcsg_plane_kind *kinds;
    uint32_t most_arguments; /* that a symbol holds */
} bcsg_plane_plan;

/* Its arguments follow it in memory. */
typedef struct bcsg_symbol {
    bcsg_link link;
    uint64_t seed;
    bcsg_pose pose;
} bcsg_symbol;

/* False ends the walk. */
typedef bool bcsg_symbol_visitor(void *context, const bcsg_generator *g, const bcsg_symbol *symbol);

/* The bounds of a form, or why it cannot be drawn. */
typedef struct bcsg_plane_measure {
    bcsg_extent extent;
    uint32_t faulty_label;
    uint64_t restyle_count; /* of the settings that it was taken with */
    /* Of the symbols that have faded: see fading.c. */
    bcsg_box faded;
    double largest_faded;
} bcsg_plane_measure;

typedef struct bcsg_plane {
    bcsg_sequence sequence;
    const bcsg_plane_kind *kinds;
    uint64_t child_seed;
    uint32_t child_depth;

    /* Where the form is streamed: who gets each symbol as it is finished, and what is known of the
     * form once it has gone by. */
    bcsg_symbol_visitor *visit;
    void *visit_context;
    bcsg_plane_measure measure;
} bcsg_plane;

extern const bcsg_space bcsg_plane_space;

static inline const bcsg_symbol *bcsg_symbol_at(const bcsg_generator *g, uint32_t node)
{
    return (const bcsg_symbol *)bcsg_link_at((const bcsg_sequence *)g, node);
}

static inline const bcsg_symbol *bcsg_symbol_of(const bcsg_generator *g, const bcsg_site *site)
{
    return bcsg_symbol_at(g, bcsg_node_of(site));
}

static inline const double *bcsg_held_arguments(const bcsg_symbol *symbol)
{
    return (const double *)(symbol + 1);
}

/* Removes a variable. What is put next takes its place. */
static inline void bcsg_plane_take(bcsg_generator *g, bcsg_site *site)
{
    bcsg_plane *plane = (bcsg_plane *)g;
    const uint64_t seed = bcsg_symbol_of(g, site)->seed;
    /* Apart from the numbers for the choice, so that a rule fired by name draws the same ones. */
    bcsg_reseed_choices(g, seed ^ UINT64_C(0x5555555555555555));
    plane->child_seed = ~seed;
    plane->child_depth = bcsg_depth_below(site);
    bcsg_sequence_cut(&plane->sequence, bcsg_node_of(site));
    if (!g->is_streamed)
        bcsg_remove_site(g, site);
}

/* `arguments` are those that the symbol holds, or NULL. */
void bcsg_plane_put(bcsg_generator *g, uint32_t kind, const bcsg_pose *pose,
                    const double *arguments, const bcsg_place *place);

#endif

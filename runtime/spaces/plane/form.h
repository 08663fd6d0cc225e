/* How a plane is stored: its symbols, and what is known of their extent. */
#ifndef BCSG_SPACES_PLANE_FORM_H
#define BCSG_SPACES_PLANE_FORM_H

#include "drawing/extent.h"
#include "spaces/sequence.h"

/* A label, or one of the primitives that rules write. */
typedef struct bcsg_plane_kind {
    uint32_t label, group;
    bcsg_draw *draw; /* or NULL */
    uint32_t argument_count;
    const double *constants; /* the arguments; NULL where each symbol holds its own */
    double
        reach; /* of what it paints from its frame's origin, in x or y; 0 where that is unknown */
    const bcsg_outline *path; /* of a `path`, or NULL */
} bcsg_plane_kind;

typedef struct bcsg_plane_plan {
    const bcsg_plane_kind *kinds;
    uint32_t most_arguments; /* that a symbol holds */
    /* A small grammar's own loop for a streamed form, or NULL. It returns at anything out of the
     * way. */
    void (*expand)(bcsg_generator *g);
} bcsg_plane_plan;

/* Its arguments follow it in memory. */
typedef struct bcsg_symbol {
    bcsg_link link;
    uint64_t seed;
    bcsg_pose pose;
    double parent_size; /* kept only where sites fade */
} bcsg_symbol;

/* A symbol as a walk over the form sees it. */
typedef struct bcsg_seen_symbol {
    const bcsg_plane_kind *kind;
    const bcsg_pose *pose;
    const double *arguments;
    uint64_t seed;
    uint32_t depth;
} bcsg_seen_symbol;

/* False ends the walk. */
typedef bool bcsg_symbol_visitor(void *context, const bcsg_generator *g,
                                 const bcsg_seen_symbol *symbol);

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
    double parent_size;
    uint32_t child_depth;
    bool stops_by_size;

    /* Where the form is streamed: who gets each symbol as it is finished, and what is known of the
     * form once it has gone by. */
    bcsg_symbol_visitor *visit; /* NULL where it is only measured */
    void *visit_context;
    bcsg_plane_measure measure;
} bcsg_plane;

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

#endif

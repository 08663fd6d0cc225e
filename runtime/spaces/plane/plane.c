/* Writing symbols to a plane, and what the engine asks of its sites. */
#include "spaces/plane/plane.h"

#include <inttypes.h>

void bcsg_plane_refuse(bcsg_generator *g, uint32_t kind, bcsg_matrix frame, const bcsg_place *place)
{
    if (g->state != BCSG_OK)
        return;
    const char *name = g->grammar->labels[((bcsg_plane *)g)->kinds[kind].label].name;
    const bool overflows = isinf(frame.a) || isinf(frame.b) || isinf(frame.c) || isinf(frame.d) ||
                           isinf(frame.e) || isinf(frame.f) ||
                           isinf(frame.a + frame.b + frame.c + frame.d + frame.e + frame.f);
    if (overflows) {
        bcsg_fail_at(g, place, "overflow: the frame of %s became infinite at step %" PRIu64, name,
                     g->steps);
        g->state = BCSG_LIMIT;
    } else {
        bcsg_fail_at(g, place, "%s of %s is not a number at step %" PRIu64,
                     bcsg_frame_is_finite(&frame) ? "an argument" : "the frame", name, g->steps);
    }
}

void bcsg_plane_put(bcsg_generator *g, uint32_t kind, uint32_t group, const bcsg_pose *pose,
                    const double *arguments, uint32_t count, const bcsg_place *place)
{
    bcsg_plane_put_inline(g, kind, group, pose, arguments, count, place);
}

static void clear_plane(bcsg_generator *g)
{
    bcsg_plane *plane = (bcsg_plane *)g;
    const bcsg_plane_plan *plan = g->grammar->plan;
    bcsg_sequence_clear(&plane->sequence,
                        sizeof(bcsg_symbol) + plan->most_arguments * sizeof(double));
    plane->kinds = plan->kinds;
    plane->child_seed = ~g->choice_random;
    plane->child_depth = 0;
    plane->parent_size = 0;
    plane->stops_by_size = g->stops.size > 0 || g->fading_size > 0;
    plane->measure = bcsg_plane_empty_measure(g);
}

static double size_of_plane_site(const bcsg_generator *g, const bcsg_site *site)
{
    return bcsg_frame_size(&bcsg_symbol_of(g, site)->pose.frame);
}

static bool plane_site_has_shrunk(const bcsg_generator *g, const bcsg_site *site)
{
    const double size = size_of_plane_site(g, site);
    return size == 0 || size < bcsg_symbol_of(g, site)->parent_size * (1 - 1e-9);
}

static void focus_on_plane_site(bcsg_generator *g, const bcsg_site *site)
{
    bcsg_reseed_choices(g, bcsg_symbol_of(g, site)->seed);
}

const bcsg_space bcsg_plane_space = {
    .name = "plane",
    .generator_size = sizeof(bcsg_plane),
    .selectors = ~(1U << BCSG_SELECT_DEGREE),
    .site_size = bcsg_sequence_site_size,
    .clear = clear_plane,
    .release = bcsg_sequence_release,
    .size_of = size_of_plane_site,
    .precedes = bcsg_sequence_precedes,
    .focus = focus_on_plane_site,
    .locate = bcsg_sequence_locate,
    .stream = bcsg_plane_stream,
    .find_fading_size = bcsg_plane_find_fading_size,
    .has_shrunk = plane_site_has_shrunk,
    .each_item = bcsg_plane_each_item,
};

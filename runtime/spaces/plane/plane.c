/* Writing symbols to a plane, and what the engine asks of its sites. */
#include "spaces/plane/parts.h"

#include <inttypes.h>

static void refuse_symbol(bcsg_generator *g, const bcsg_plane_kind *kind, const bcsg_matrix *frame,
                          const bcsg_place *place)
{
    if (g->state != BCSG_OK)
        return;
    const char *name = g->grammar->labels[kind->label].name;
    const bool overflows = isinf(frame->a) || isinf(frame->b) || isinf(frame->c) ||
                           isinf(frame->d) || isinf(frame->e) || isinf(frame->f) ||
                           isinf(frame->a + frame->b + frame->c + frame->d + frame->e + frame->f);
    if (overflows) {
        bcsg_fail_at(g, place, "overflow: the frame of %s became infinite at step %" PRIu64, name,
                     g->steps);
        g->state = BCSG_LIMIT;
    } else {
        bcsg_fail_at(g, place, "%s of %s is not a number at step %" PRIu64,
                     bcsg_frame_is_finite(frame) ? "an argument" : "the frame", name, g->steps);
    }
}

void bcsg_plane_put(bcsg_generator *g, uint32_t kind, const bcsg_pose *pose,
                    const double *arguments, const bcsg_place *place)
{
    bcsg_plane *plane = (bcsg_plane *)g;
    const bcsg_plane_kind *written = &plane->kinds[kind];
    bcsg_symbol *symbol =
        (bcsg_symbol *)bcsg_sequence_insert(&plane->sequence, kind, plane->child_depth);
    if (!symbol)
        return;
    symbol->seed = bcsg_random_bits(&plane->child_seed);
    symbol->pose = *pose;
    bool is_sound = bcsg_frame_is_finite(&pose->frame);
    double *held = (double *)(symbol + 1);
    for (uint32_t i = 0; arguments && i < written->argument_count; i++) {
        held[i] = arguments[i];
        is_sound &= !isnan(arguments[i]);
    }
    if (BCSG_RARELY(!is_sound))
        refuse_symbol(g, written, &pose->frame, place);
    if (written->group != BCSG_NONE && !g->is_streamed)
        bcsg_sequence_add_site(&plane->sequence, plane->sequence.cursor, written->group);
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
}

static double size_of_plane_site(const bcsg_generator *g, const bcsg_site *site)
{
    return bcsg_frame_size(&bcsg_symbol_of(g, site)->pose.frame);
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
    .each_item = bcsg_plane_each_item,
    .picture = bcsg_plane_picture,
};

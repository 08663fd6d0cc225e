/* Studying a plane. A condition can tell any two numbers apart, so configurations are compared to
 * the last bit, and only finished forms to about ten digits. */
#include "spaces/plane/plane.h"
#include "study/space.h"

enum { LOOK_BITS = 32, ROUNDING_BITS = 40 };

static void pack_frame(bcsg_packer *packer, const bcsg_matrix *m, int bits)
{
    const double frame[] = {m->a, m->b, m->c, m->d, m->e, m->f};
    const double size = fabs(m->a) + fabs(m->b) + fabs(m->c) + fabs(m->d);
    const double grain = bits ? bcsg_grain_for(size, bits) : 0;
    if (bits)
        bcsg_pack_signed(packer, ilogb(grain));
    for (size_t i = 0; i < 6; i++)
        bcsg_pack_real(packer, frame[i], grain);
}

/* One grain for them all, so that the cosine of a right angle is 0 beside a radius. */
static void pack_finished_arguments(bcsg_packer *packer, const double *arguments, uint32_t count)
{
    double largest = 0;
    for (uint32_t i = 0; i < count; i++)
        largest = bcsg_max(largest, fabs(arguments[i]));
    const double grain = bcsg_grain_for(largest, LOOK_BITS);
    bcsg_pack_signed(packer, ilogb(grain));
    for (uint32_t i = 0; i < count; i++)
        bcsg_pack_real(packer, arguments[i], grain);
}

static void pack_finished_symbol(bcsg_packer *packer, const bcsg_seen_symbol *symbol)
{
    bcsg_pack(packer, 2 * (uint64_t)symbol->kind->label + 1);
    bcsg_pack(packer, symbol->kind->argument_count);
    bcsg_pack(packer, (uintptr_t)symbol->kind->path);
    pack_frame(packer, &symbol->pose->frame, LOOK_BITS);
    bcsg_pack_style(packer, &symbol->pose->style, symbol->kind->group == BCSG_NONE);
    pack_finished_arguments(packer, symbol->arguments, symbol->kind->argument_count);
}

static bool pack_symbol(void *context, const bcsg_generator *g, const bcsg_seen_symbol *symbol)
{
    bcsg_packer *packer = context;
    const bcsg_plane_kind *kind = symbol->kind;
    const bcsg_likeness likeness = packer->likeness;
    const bool is_terminal = kind->group == BCSG_NONE;
    packer->is_lossy = likeness > BCSG_SAME_FUTURE;
    if (likeness == BCSG_SAME_CHOICES && is_terminal)
        return true;
    if (likeness == BCSG_SAME_LOOK || (likeness == BCSG_NEARLY_SAME && is_terminal)) {
        pack_finished_symbol(packer, symbol);
        return true;
    }
    bcsg_pack(packer, 2 * (uint64_t)(kind - ((const bcsg_plane *)g)->kinds));
    bcsg_pack(packer, packer->with_depths && !is_terminal ? symbol->depth : 0);
    if (likeness != BCSG_SAME_CHOICES || bcsg_reads_frames(g))
        pack_frame(packer, &symbol->pose->frame, likeness == BCSG_NEARLY_SAME ? ROUNDING_BITS : 0);
    if (likeness != BCSG_SAME_CHOICES)
        bcsg_pack_style(packer, &symbol->pose->style, false);
    for (uint32_t i = 0; i < kind->argument_count; i++)
        bcsg_pack_real(packer, symbol->arguments[i], 0);
    return true;
}

static void save_plane(bcsg_generator *g, bcsg_packer *packer)
{
    bcsg_plane_walk(g, &g->memory, pack_symbol, packer);
}

static void put_for_study(bcsg_generator *g, uint32_t kind, const bcsg_pose *pose,
                          bcsg_unpacker *arguments)
{
    bcsg_plane *plane = (bcsg_plane *)g;
    const bcsg_plane_kind *written = &plane->kinds[kind];
    bcsg_plane_put(g, kind, written->group, pose, NULL, 0, &(bcsg_place){0, 0, NULL});
    for (uint32_t i = 0; i < written->argument_count; i++) {
        const double argument = arguments ? bcsg_unpack_real(arguments) : 1;
        if (g->state == BCSG_OK && !written->constants)
            ((double *)((bcsg_symbol *)bcsg_link_at(&plane->sequence, plane->sequence.cursor) +
                        1))[i] = argument;
    }
}

static void load_plane(bcsg_generator *g, bcsg_unpacker *unpacker)
{
    ((bcsg_plane *)g)->child_seed = g->seed;
    while (unpacker->next < unpacker->end) {
        const uint32_t kind = (uint32_t)(bcsg_unpack(unpacker) / 2);
        ((bcsg_plane *)g)->child_depth = (uint32_t)bcsg_unpack(unpacker);
        double frame[6];
        for (size_t i = 0; i < 6; i++)
            frame[i] = bcsg_unpack_real(unpacker);
        const bcsg_pose pose = {{frame[0], frame[1], frame[2], frame[3], frame[4], frame[5]},
                                bcsg_unpack_style(unpacker)};
        put_for_study(g, kind, &pose, unpacker);
    }
}

typedef struct plane_match {
    const bcsg_target *target;
    size_t at;
    bool may_skip; /* a variable has come */
} plane_match;

/* Terminals must come in the target's order, and those before the first variable in its very place.
 */
static bool match_plane_item(void *context, const bcsg_item *item)
{
    plane_match *match = context;
    match->may_skip |= item->is_variable;
    if (item->is_variable)
        return true;
    while (match->at < match->target->items.count) {
        if (bcsg_is_target_item(match->target, match->at++, item))
            return true;
        if (!match->may_skip)
            break;
    }
    return false;
}

static bool plane_may_become(bcsg_generator *g, const bcsg_target *target)
{
    plane_match match = {target, 0, false};
    return bcsg_plane_each_item(g, match_plane_item, &match) == BCSG_OK;
}

/* Its arguments are all 1. */
static bcsg_site *write_plane_left(bcsg_generator *g, const bcsg_rule *rule)
{
    put_for_study(g, rule->label, &g->canvas.pose, NULL);
    return bcsg_next_site(g, NULL);
}

static void mark_plane_site(const bcsg_generator *g, const bcsg_site *site, bcsg_painter *painter,
                            const bcsg_ink *ink)
{
    painter->shape(painter, &bcsg_square_outline, &bcsg_symbol_of(g, site)->pose.frame, ink);
}

const bcsg_study_space bcsg_plane_study = {
    .is_sequence = true,
    .may_drift = true,
    .save = save_plane,
    .load = load_plane,
    .may_become = plane_may_become,
    .write_left = write_plane_left,
    .mark = mark_plane_site,
};

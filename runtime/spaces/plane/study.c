/* Studying a plane. Two symbols are alike if they agree to about seven digits of their frames. */
#include "spaces/plane/plane.h"
#include "study/space.h"

static bool pack_symbol(void *context, const bcsg_generator *g, const bcsg_seen_symbol *symbol)
{
    bcsg_packer *packer = context;
    const bcsg_plane_kind *kind = symbol->kind;
    const bcsg_matrix *m = &symbol->pose->frame;
    const double grain = bcsg_grain_for(fabs(m->a) + fabs(m->b) + fabs(m->c) + fabs(m->d));
    const double frame[] = {m->a, m->b, m->c, m->d, m->e, m->f};
    const size_t number = (size_t)(kind - ((const bcsg_plane *)g)->kinds);
    /* A primitive is the same whether its arguments were constants or came out so. */
    const bool goes_by_label = !packer->is_exact && kind->argument_count > 0;
    bcsg_pack(packer, goes_by_label ? kind->label : number);
    bcsg_pack(packer, kind->argument_count);
    bcsg_pack(packer, packer->with_depths && (kind->group != BCSG_NONE || packer->is_exact)
                          ? symbol->depth
                          : 0);
    bcsg_pack_signed(packer, ilogb(grain));
    for (size_t i = 0; i < 6; i++)
        bcsg_pack_real(packer, frame[i], grain);
    bcsg_pack_style(packer, &symbol->pose->style, kind->group == BCSG_NONE);
    for (uint32_t i = 0; i < kind->argument_count; i++)
        bcsg_pack_real(packer, symbol->arguments[i], bcsg_grain_for(1e-3));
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
        const uint32_t kind = (uint32_t)bcsg_unpack(unpacker);
        bcsg_unpack(unpacker);
        ((bcsg_plane *)g)->child_depth = (uint32_t)bcsg_unpack(unpacker);
        bcsg_unpack(unpacker);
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
    .save = save_plane,
    .load = load_plane,
    .may_become = plane_may_become,
    .write_left = write_plane_left,
    .mark = mark_plane_site,
};

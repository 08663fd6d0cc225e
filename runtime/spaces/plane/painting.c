/* Paints one symbol of a plane, and measures it by painting it. */
#include "spaces/plane/parts.h"

#include <string.h>

static BCSG_OUT_OF_LINE void paint_bare_variable(bcsg_painter *painter, const bcsg_generator *g,
                                                 const bcsg_seen_symbol *symbol)
{
    /* Its unit square, with a tick at the origin that shows which way it lies. */
    static const uint8_t verbs[] = {BCSG_MOVE,  BCSG_LINE, BCSG_LINE, BCSG_LINE,
                                    BCSG_CLOSE, BCSG_MOVE, BCSG_LINE};
    static const double points[] = {0, 0, 1, 0, 1, 1, 0, 1, 0, 0.12, 0.24, 0};
    const bcsg_matrix *m = &symbol->pose->frame;
    const uint32_t pen = (bcsg_pen_for(bcsg_background_of(g)) & ~255U) | 0xa0;
    const char *name = g->grammar->labels[symbol->kind->label].name;
    painter->shape(painter, &(bcsg_outline){BCSG_ANY_PATH, 7, 6, verbs, points}, m,
                   &(bcsg_ink){.stroke = pen, .width = BCSG_HAIRLINE});
    painter->caption(
        painter,
        &(bcsg_caption){name, m->e + (m->a + m->c) / 2, m->f + (m->b + m->d) / 2,
                        bcsg_frame_size(m) * bcsg_min(0.35, 1.3 / (double)strlen(name)), pen});
}

bool bcsg_plane_paint_symbol(void *context, const bcsg_generator *g, const bcsg_seen_symbol *symbol)
{
    const bcsg_plane_kind *kind = symbol->kind;
    bcsg_brush brush = {.painter = context,
                        .params = g->params,
                        .arguments = symbol->arguments,
                        .pose = symbol->pose,
                        .depth = symbol->depth,
                        .random = symbol->seed + 1,
                        .restyling = g->settings.restylings[kind->label]};
    if (kind->draw)
        kind->draw(&brush, symbol->pose);
    else if (brush.restyling.has_shape || brush.restyling.has_fill)
        bcsg_paint_outline(&brush, symbol->pose, &bcsg_square_outline);
    else if (g->settings.shows_variables)
        paint_bare_variable(brush.painter, g, symbol);
    return brush.painter->status == BCSG_OK;
}

bcsg_plane_measure bcsg_plane_empty_measure(const bcsg_generator *g)
{
    return (bcsg_plane_measure){.extent = bcsg_empty_extent(),
                                .restyle_count = g->settings.restyle_count,
                                .faded = BCSG_EMPTY_BOX};
}

static void measure_faded_symbol(bcsg_plane_measure *measure, const bcsg_generator *g,
                                 const bcsg_matrix *frame)
{
    const double size = bcsg_frame_size(frame);
    if (!(size < g->fading_size))
        return;
    measure->largest_faded = bcsg_max(measure->largest_faded, size);
    bcsg_box_include(&measure->faded, frame->e, frame->f);
    bcsg_box_include(&measure->faded, frame->e + size, frame->f + size);
}

bool bcsg_plane_measure_symbol(void *context, const bcsg_generator *g,
                               const bcsg_seen_symbol *symbol)
{
    bcsg_plane_measure *measure = context;
    const bcsg_plane_kind *kind = symbol->kind;
    if (kind->group != BCSG_NONE && g->grammar->groups[kind->group].is_endless)
        measure_faded_symbol(measure, g, &symbol->pose->frame);
    if (measure->extent.painter.status == BCSG_OK &&
        !bcsg_plane_paint_symbol(&measure->extent.painter, g, symbol))
        measure->faulty_label = kind->label;
    return true;
}

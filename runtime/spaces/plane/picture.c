/* A plane's form as a picture and as items. Both are walks over its symbols, first to last. */
#include "spaces/plane/parts.h"

enum { COSTLY_STEPS = 5000 };

bcsg_status bcsg_plane_take_measure(bcsg_generator *g, bcsg_plane_measure *measure)
{
    *measure = ((const bcsg_plane *)g)->measure;
    if (!g->is_streamed || measure->restyle_count != g->settings.restyle_count) {
        *measure = bcsg_plane_empty_measure(g);
        if (bcsg_plane_walk(g, &g->memory, bcsg_plane_measure_symbol, measure) != BCSG_OK)
            return bcsg_complain_of_memory(g, &g->memory);
    }
    const bcsg_painter *painter = &measure->extent.painter;
    const bcsg_status fault = painter->status;
    if (painter->fault)
        return bcsg_complain(g, BCSG_INVALID, "%s:%u:%u: error: %s", g->settings.source_name,
                             (unsigned)painter->fault_place->line,
                             (unsigned)painter->fault_place->column, painter->fault);
    return fault == BCSG_OK ? fault : bcsg_complain_of_drawing(g, fault, measure->faulty_label);
}

static bcsg_status paint_plane(const bcsg_picture *picture, bcsg_painter *painter,
                               bcsg_memory *memory)
{
    const bcsg_status status =
        bcsg_plane_walk(picture->source, memory, bcsg_plane_paint_symbol, painter);
    return painter->status != BCSG_OK ? painter->status : status;
}

bcsg_status bcsg_plane_picture(bcsg_generator *g, bcsg_picture *picture)
{
    bcsg_plane_measure measure;
    const bcsg_status status = bcsg_plane_take_measure(g, &measure);
    if (status != BCSG_OK)
        return status;
    picture->paint = paint_plane;
    picture->source = g;
    picture->is_derived_anew =
        g->is_streamed && g->steps > COSTLY_STEPS && !g->settings.shows_variables;
    picture->bounds = measure.extent.box;
    return BCSG_OK;
}

typedef struct plane_item_walk {
    bcsg_visitor *visit;
    void *context;
} plane_item_walk;

static bool visit_as_item(void *context, const bcsg_generator *g, const bcsg_seen_symbol *symbol)
{
    const plane_item_walk *walk = context;
    const bcsg_plane_kind *kind = symbol->kind;
    const bcsg_matrix *m = &symbol->pose->frame;
    const double matrix[] = {m->a, m->b, m->c, m->d, m->e, m->f};
    const uint32_t fill = bcsg_rgba_of(symbol->pose->style.fill);
    const bcsg_style *style = &symbol->pose->style;
    const double width = style->width;
    bcsg_item item = {.label = g->grammar->labels[kind->label].name,
                      .label_index = kind->label,
                      .is_variable = kind->group != BCSG_NONE,
                      .matrix = matrix,
                      .arguments = kind->argument_count ? symbol->arguments : NULL,
                      .argument_count = kind->argument_count,
                      .fill = &fill,
                      .stroke = style->stroke != BCSG_UNSET_STROKE ? &style->stroke : NULL,
                      .width = width >= 0 ? &width : NULL};
    if (kind->path && kind->path->point_count > 0) {
        item.points = kind->path->points;
        item.point_count = kind->path->point_count;
        item.verbs = kind->path->verbs;
        item.verb_count = kind->path->verb_count;
    }
    return walk->visit(walk->context, &item);
}

bcsg_status bcsg_plane_each_item(bcsg_generator *g, bcsg_visitor *visit, void *context)
{
    plane_item_walk walk = {visit, context};
    const bcsg_status status = bcsg_plane_walk(g, &g->memory, visit_as_item, &walk);
    return status == BCSG_OK || status == BCSG_CANCELLED ? status
                                                         : bcsg_complain_of_memory(g, &g->memory);
}

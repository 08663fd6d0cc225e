/* A grid is painted in two layers. A cell's ground is the plain full squares that its labels start
 * with; grounds are blended to one colour a cell and merged into outlines. All other shapes go on
 * top, label by label, so that a shape may reach into the next cell and not be painted over. */
#include "drawing/extent.h"
#include "spaces/grid/listing.h"
#include "spaces/grid/outlines.h"

#include <stdlib.h>

/* A painter that parts one cell's shapes into ground and detail. */
typedef struct ground_filter {
    bcsg_painter painter;
    bcsg_painter *target; /* for the detail; NULL to drop it */
    bcsg_matrix cell;
    uint32_t ground;
    bool has_detail;
} ground_filter;

/* A cell of the listing that has more than ground. */
typedef struct detailed_cell {
    uint32_t label;
    bool covers_detail; /* an earlier label of its cell has detail, so none of this one is ground */
    size_t index;
} detailed_cell;

static uint32_t blend_over(uint32_t below, uint32_t above)
{
    const double upper = (above & 255) / 255.0, lower = (below & 255) / 255.0 * (1 - upper);
    if (lower == 0)
        return above;
    uint32_t blend = (uint32_t)((upper + lower) * 255 + 0.5);
    for (int shift = 8; shift < 32; shift += 8) {
        const double sum = (above >> shift & 255) * upper + (below >> shift & 255) * lower;
        blend |= (uint32_t)(sum / (upper + lower) + 0.5) << shift;
    }
    return blend;
}

static bool fills_cell(const bcsg_matrix *m, const bcsg_matrix *cell)
{
    const bool is_upright = fabs(m->a) == 1 && fabs(m->d) == 1 && m->b == 0 && m->c == 0;
    const bool is_turned = fabs(m->b) == 1 && fabs(m->c) == 1 && m->a == 0 && m->d == 0;
    return (is_upright || is_turned) && m->e + (m->a + m->c) / 2 == cell->e + 0.5 &&
           m->f + (m->b + m->d) / 2 == cell->f + 0.5;
}

static void filter_shape(bcsg_painter *painter, const bcsg_outline *outline,
                         const bcsg_matrix *matrix, const bcsg_ink *ink)
{
    ground_filter *filter = (ground_filter *)painter;
    if (!filter->has_detail && outline == &bcsg_square_outline && (ink->stroke & 255) == 0 &&
        fills_cell(matrix, &filter->cell)) {
        filter->ground = blend_over(filter->ground, ink->fill);
        return;
    }
    filter->has_detail = true;
    if (filter->target)
        filter->target->shape(filter->target, outline, matrix, ink);
}

static void paint_lettered_cell(const bcsg_generator *g, const char *name, ground_filter *filter)
{
    const uint32_t pen = bcsg_pen_for(bcsg_background_of(g));
    const bool is_dark = pen >> 31;
    const bcsg_matrix inset = bcsg_compose(filter->cell, bcsg_boxing(0.06, 0.06, 0.94, 0.94));
    const bcsg_ink ink = {.fill = is_dark ? 0x000000c0 : 0xffffffd0, .stroke = pen, .width = 0.04};
    filter_shape(&filter->painter, &bcsg_square_outline, &inset, &ink);
    size_t letters = 0;
    for (const char *next = name; *next; next++)
        letters += (*next & 0xc0) != 0x80;
    const bcsg_caption caption = {name, filter->cell.e + 0.5, filter->cell.f + 0.5,
                                  bcsg_min(0.6, 1.2 / (double)letters), pen};
    if (filter->target)
        filter->target->caption(filter->target, &caption);
}

static void paint_cell(const bcsg_generator *g, bcsg_cell cell, ground_filter *filter)
{
    const bcsg_label *label = &g->grammar->labels[cell.label];
    bcsg_pose pose;
    bcsg_brush brush = bcsg_brush_for_cell(g, cell, &filter->painter, &pose);
    filter->cell = pose.frame;
    if (label->draw)
        label->draw(&brush, &pose);
    else if (!label->is_variable || brush.restyling.has_shape || brush.restyling.has_fill)
        bcsg_paint_outline(&brush, &pose, &bcsg_square_outline);
    else
        paint_lettered_cell(g, label->name, filter);
}

typedef struct grid_layers {
    BCSG_ARRAY(bcsg_cell_run) runs;
    BCSG_ARRAY(detailed_cell) details;
} grid_layers;

static void add_ground(grid_layers *layers, bcsg_cell cell, uint32_t colour)
{
    if (layers->runs.count > 0) {
        bcsg_cell_run *last = &layers->runs.items[layers->runs.count - 1];
        if (last->colour == colour && last->y == cell.y && last->x1 + INT64_C(1) == cell.x) {
            last->x1 = cell.x;
            return;
        }
    }
    layers->runs.items[layers->runs.count++] = (bcsg_cell_run){colour, cell.y, cell.x, cell.x};
}

static bool part_into_layers(const bcsg_grid *grid, grid_layers *layers, bcsg_memory *memory)
{
    const bcsg_cell *cells = grid->listing.items;
    ground_filter filter = {.painter = {.shape = filter_shape}};
    for (size_t i = 0; i < grid->listing.count; i++) {
        if (!BCSG_RESERVE(memory, layers->runs, 1) || !BCSG_RESERVE(memory, layers->details, 1))
            return false;
        const bool covers_detail = filter.has_detail;
        paint_cell(&grid->generator, cells[i], &filter);
        if (filter.has_detail)
            layers->details.items[layers->details.count++] =
                (detailed_cell){cells[i].label, covers_detail, i};
        if (i + 1 < grid->listing.count && bcsg_same_cell(&cells[i], &cells[i + 1]))
            continue;
        if (filter.ground & 255)
            add_ground(layers, cells[i], filter.ground);
        filter.ground = 0;
        filter.has_detail = false;
    }
    return true;
}

static int compare_details(const void *first, const void *second)
{
    const detailed_cell *a = first, *b = second;
    if (a->label != b->label)
        return a->label < b->label ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

static bcsg_status paint_grid(const bcsg_picture *picture, bcsg_painter *painter,
                              bcsg_memory *memory)
{
    const bcsg_grid *grid = picture->source;
    grid_layers layers = {.runs = {NULL, 0, 0}};
    bcsg_status status =
        part_into_layers(grid, &layers, memory)
            ? bcsg_paint_runs(layers.runs.items, layers.runs.count, painter, memory)
            : memory->refusal;
    if (layers.details.count > 0)
        qsort(layers.details.items, layers.details.count, sizeof(detailed_cell), compare_details);
    for (size_t i = 0; i < layers.details.count && status == BCSG_OK; i++) {
        const detailed_cell *detail = &layers.details.items[i];
        ground_filter filter = {.painter = {.shape = filter_shape},
                                .target = painter,
                                .has_detail = detail->covers_detail};
        paint_cell(&grid->generator, grid->listing.items[detail->index], &filter);
        status = painter->status;
    }
    bcsg_release(memory, layers.runs.items);
    bcsg_release(memory, layers.details.items);
    return status;
}

bcsg_status bcsg_grid_picture(bcsg_generator *g, bcsg_picture *picture)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    const bcsg_status status = bcsg_grid_list(grid);
    if (status != BCSG_OK)
        return status;
    bcsg_extent extent = bcsg_empty_extent();
    for (size_t i = 0; i < grid->listing.count; i++) {
        const bcsg_cell cell = grid->listing.items[i];
        bcsg_box_include(&extent.box, cell.x, cell.y);
        bcsg_box_include(&extent.box, cell.x + 1.0, cell.y + 1.0);
        ground_filter filter = {.painter = {.shape = filter_shape}, .target = &extent.painter};
        if (g->grammar->labels[cell.label].draw || (g->canvas.pose.style.stroke & 255))
            paint_cell(g, cell, &filter);
        const bcsg_status fault =
            filter.painter.status ? filter.painter.status : extent.painter.status;
        if (filter.painter.fault)
            return bcsg_complain(g, BCSG_INVALID, "%s:%u:%u: error: %s", g->settings.source_name,
                                 (unsigned)filter.painter.fault_place->line,
                                 (unsigned)filter.painter.fault_place->column,
                                 filter.painter.fault);
        if (fault != BCSG_OK)
            return bcsg_complain_of_drawing(g, fault, cell.label);
    }
    picture->paint = paint_grid;
    picture->source = grid;
    picture->bounds = extent.box;
    picture->on_lattice = true;
    return BCSG_OK;
}

/* A form of lines as a picture and as items: faces in the order they were drawn, then lines, curves
 * and markers. */
#include "spaces/lines/picture.h"

#include "spaces/lines/patches.h"
#include "spaces/lines/segments.h"

/* Of the picture's longer side: how wide a marker with no `draw` is. */
static const double marker_share = 1.0 / 70;

typedef struct lines_painting {
    const bcsg_lines *lines;
    bcsg_painter *painter;
    bcsg_memory *memory;
    BCSG_ARRAY(uint8_t) verbs;
    uint32_t faulty_label;
} lines_painting;

/* Widths are in the picture's units, so that a rule's scale does not change them. */
static bcsg_ink ink_of_line(const bcsg_generator *g, uint32_t label, uint32_t stroke, float width)
{
    const bcsg_restyling *restyling = &g->settings.restylings[label];
    stroke = stroke == BCSG_UNSET_STROKE ? bcsg_pen_for(bcsg_background_of(g)) : stroke;
    return (bcsg_ink){.stroke = restyling->has_fill ? restyling->fill : stroke, .width = width};
}

static bool paint_segment(void *context, const bcsg_lines *lines, const bcsg_segment *segment)
{
    static const uint8_t verbs[] = {BCSG_MOVE, BCSG_LINE};
    const bcsg_generator *g = &lines->generator;
    bcsg_painter *painter = context;
    bcsg_point ends[2];
    double at = segment->node.key;
    for (const bcsg_line_stretch *run; (run = bcsg_next_run(lines, segment, false, &at, ends));) {
        const double points[] = {ends[0].x, ends[0].y, ends[1].x, ends[1].y};
        const bcsg_ink ink =
            ink_of_line(g, bcsg_lines_plan_of(g)->line_label, run->stroke, run->width);
        painter->shape(painter, &(bcsg_outline){BCSG_ANY_PATH, 2, 2, verbs, points}, &BCSG_IDENTITY,
                       &ink);
    }
    return painter->status == BCSG_OK;
}

static void paint_face(lines_painting *painting, const bcsg_patch *face)
{
    const uint32_t count = face->part.point_count;
    if (!BCSG_RESERVE(painting->memory, painting->verbs, (size_t)count + 1)) {
        painting->painter->status = painting->memory->refusal;
        return;
    }
    for (uint32_t i = 0; i <= count; i++)
        painting->verbs.items[i] = i == 0 ? BCSG_MOVE : i < count ? BCSG_LINE : BCSG_CLOSE;
    const bcsg_restyling *restyling =
        &painting->lines->generator.settings.restylings[face->part.label];
    const bcsg_outline outline = {BCSG_ANY_PATH, count + 1, count, painting->verbs.items,
                                  &face->part.points->x};
    const bcsg_ink ink = {.fill = restyling->has_fill ? restyling->fill
                                                      : bcsg_rgba_of(face->style.fill)};
    painting->painter->shape(painting->painter, &outline, &BCSG_IDENTITY, &ink);
}

static void paint_curve(const lines_painting *painting, const bcsg_patch *curve)
{
    bcsg_outline outline = *curve->part.outline;
    outline.kind = BCSG_ANY_PATH;
    outline.points = &curve->part.points->x;
    bcsg_ink ink = ink_of_line(&painting->lines->generator, curve->part.label, curve->style.stroke,
                               curve->style.width);
    const uint32_t fill = bcsg_rgba_of(curve->style.fill);
    ink.fill = fill == bcsg_rgba_of(painting->lines->first_pose.style.fill) ? 0 : fill;
    painting->painter->shape(painting->painter, &outline, &BCSG_IDENTITY, &ink);
}

static void paint_marker(const lines_painting *painting, const bcsg_patch *marker)
{
    const bcsg_generator *g = &painting->lines->generator;
    const bcsg_label *label = &g->grammar->labels[marker->part.label];
    const bcsg_point at = marker->part.points[0], across = bcsg_minus(marker->part.points[1], at),
                     up = bcsg_minus(marker->part.points[2], at);
    const double width = painting->lines->marker_width;
    bcsg_pose pose = {{across.x, across.y, up.x, up.y, at.x, at.y}, marker->style};
    if (!label->draw) {
        const bcsg_colour own = bcsg_colour_from(
            label->is_variable ? 0xe8590cff : bcsg_label_colour(marker->part.label));
        const bool is_plain = bcsg_rgba_of(marker->style.fill) ==
                              bcsg_rgba_of(painting->lines->first_pose.style.fill);
        pose = (bcsg_pose){{width, 0, 0, width, at.x - width / 2, at.y - width / 2},
                           {is_plain ? own : marker->style.fill, 0, 0}};
    }
    bcsg_brush brush = {.painter = painting->painter,
                        .params = g->params,
                        .pose = &pose,
                        .depth = marker->age.depth,
                        .random = bcsg_scramble(g->seed) + (uint64_t)marker->node.key,
                        .restyling = g->settings.restylings[marker->part.label]};
    if (label->draw)
        label->draw(&brush, &pose);
    else
        bcsg_paint_outline(&brush, &pose, &bcsg_circle_outline);
}

static void paint_patches(lines_painting *painting, bcsg_part_kind kind)
{
    const bcsg_lines *lines = painting->lines;
    for (uint32_t id = BCSG_NONE;
         painting->painter->status == BCSG_OK &&
         (id = bcsg_next_in_set(&lines->patches, lines->first_patch, id)) != BCSG_NONE;) {
        const bcsg_patch *patch = bcsg_patch_at(lines, id);
        if (patch->part.kind != kind)
            continue;
        painting->faulty_label = patch->part.label;
        if (kind == BCSG_PART_FACE)
            paint_face(painting, patch);
        else if (kind == BCSG_PART_CURVE)
            paint_curve(painting, patch);
        else
            paint_marker(painting, patch);
    }
}

static bcsg_status paint_all_lines(lines_painting *painting)
{
    paint_patches(painting, BCSG_PART_FACE);
    bcsg_release(painting->memory, painting->verbs.items);
    if (painting->painter->status == BCSG_OK)
        bcsg_each_segment(painting->lines, paint_segment, painting->painter);
    paint_patches(painting, BCSG_PART_CURVE);
    paint_patches(painting, BCSG_PART_MARKER);
    return painting->painter->status;
}

static bcsg_status paint_lines(const bcsg_picture *picture, bcsg_painter *painter,
                               bcsg_memory *memory)
{
    return paint_all_lines(
        &(lines_painting){.lines = picture->source, .painter = painter, .memory = memory});
}

bcsg_status bcsg_lines_picture(bcsg_generator *g, bcsg_picture *picture)
{
    bcsg_lines *lines = (bcsg_lines *)g;
    const bcsg_box box = g->canvas.has_view ? g->canvas.view : bcsg_box_of_lines(lines);
    const double side = bcsg_max(box.x1 - box.x0, box.y1 - box.y0);
    lines->marker_width =
        marker_share * (g->settings.shows_variables ? 3 : 1) * (side > 0 ? side : 1);
    bcsg_extent extent = bcsg_empty_extent();
    lines_painting painting = {.lines = lines, .painter = &extent.painter, .memory = &g->memory};
    const bcsg_status status = paint_all_lines(&painting);
    if (status == BCSG_NO_MEMORY ||
        (status == BCSG_LIMIT && painting.faulty_label == bcsg_lines_plan_of(g)->face_label))
        return bcsg_complain_of_memory(g, &g->memory);
    if (status != BCSG_OK)
        return bcsg_complain_of_drawing(g, status, painting.faulty_label);
    picture->paint = paint_lines;
    picture->source = lines;
    picture->bounds = extent.box;
    return BCSG_OK;
}

bcsg_box bcsg_box_of_lines(const bcsg_lines *lines)
{
    const bcsg_box_tree *const kinds[] = {&lines->segment_boxes, &lines->patch_boxes[0],
                                          &lines->patch_boxes[1]};
    bcsg_box box = BCSG_EMPTY_BOX;
    for (size_t i = 0; i < 3; i++)
        if (kinds[i]->root != BCSG_NONE)
            bcsg_box_merge(&box, &kinds[i]->nodes.items[kinds[i]->root].box);
    return box;
}

/* ---- Items ---- */

/* What an item points to. */
typedef struct bcsg_listed_run {
    bcsg_point ends[2];
    uint32_t stroke;
    double width;
} listed_run;

typedef struct lines_listing {
    bcsg_lines *lines;
    bcsg_visitor *visit;
    void *context;
    bool lacks_memory;
} lines_listing;

void bcsg_order_corners(const bcsg_part *face, size_t *first, size_t *stride)
{
    const bcsg_point *points = face->points;
    const size_t count = face->point_count;
    double area = 0;
    *first = 0;
    for (size_t i = 0; i < count; i++) {
        area += bcsg_cross(bcsg_minus(points[i], points[0]),
                           bcsg_minus(points[(i + 1) % count], points[0]));
        *first =
            bcsg_dot(bcsg_minus(points[i], points[*first]), BCSG_ODD_DIRECTION) < 0 ? i : *first;
    }
    *stride = area < 0 ? count - 1 : 1;
}

static bcsg_item item_with_label(const bcsg_generator *g, uint32_t label)
{
    return (bcsg_item){.label = g->grammar->labels[label].name,
                       .label_index = label,
                       .is_variable = g->grammar->labels[label].is_variable};
}

static void give_item_pen(bcsg_item *item, const uint32_t *stroke, const double *width)
{
    item->stroke = *stroke != BCSG_UNSET_STROKE ? stroke : NULL;
    item->width = *width >= 0 ? width : NULL;
}

static bool gather_runs(bcsg_lines *lines, const bcsg_segment *segment)
{
    bcsg_memory *memory = &lines->generator.memory;
    bcsg_point ends[2];
    double at = segment->node.key;
    lines->listed_runs.count = 0;
    for (const bcsg_line_stretch *run; (run = bcsg_next_run(lines, segment, false, &at, ends));) {
        if (!BCSG_RESERVE(memory, lines->listed_runs, 1))
            return false;
        lines->listed_runs.items[lines->listed_runs.count++] =
            (listed_run){{ends[0], ends[1]}, run->stroke, run->width};
    }
    return lines->listed_runs.count < 2 ||
           BCSG_RESERVE(memory, lines->run_items, lines->listed_runs.count);
}

static bool list_segment(void *context, const bcsg_lines *lines, const bcsg_segment *segment)
{
    lines_listing *listing = context;
    listing->lacks_memory = !gather_runs(listing->lines, segment);
    if (listing->lacks_memory)
        return false;
    bcsg_item item =
        item_with_label(&lines->generator, bcsg_lines_plan_of(&lines->generator)->line_label);
    item.points = &segment->ends->x;
    item.point_count = 2;
    const listed_run *runs = lines->listed_runs.items;
    if (lines->listed_runs.count == 1) {
        give_item_pen(&item, &runs->stroke, &runs->width);
    } else if (lines->listed_runs.count > 1) {
        bcsg_item *parts = lines->run_items.items;
        for (size_t i = 0; i < lines->listed_runs.count; i++) {
            parts[i] = item;
            parts[i].points = &runs[i].ends->x;
            give_item_pen(&parts[i], &runs[i].stroke, &runs[i].width);
        }
        item.runs = parts;
        item.run_count = lines->listed_runs.count;
    }
    return listing->visit(listing->context, &item);
}

static bcsg_status list_patch(bcsg_generator *g, lines_listing *listing, const bcsg_patch *patch)
{
    bcsg_lines *lines = (bcsg_lines *)g;
    const bcsg_part *part = &patch->part;
    const uint32_t fill = bcsg_rgba_of(patch->style.fill);
    bcsg_item item = item_with_label(g, part->label);
    const double width = patch->style.width;
    const bool is_drawn_marker =
        part->kind == BCSG_PART_MARKER && g->grammar->labels[part->label].draw;
    bcsg_point axes[2];
    if (fill != bcsg_rgba_of(lines->first_pose.style.fill))
        item.fill = &fill;
    if (is_drawn_marker || part->kind == BCSG_PART_CURVE)
        give_item_pen(&item, &patch->style.stroke, &width);
    if (is_drawn_marker) {
        axes[0] = bcsg_minus(part->points[1], part->points[0]);
        axes[1] = bcsg_minus(part->points[2], part->points[0]);
        item.axes = &axes->x;
    }
    if (part->outline) {
        item.verbs = part->outline->verbs;
        item.verb_count = part->outline->verb_count;
    }
    if (part->kind == BCSG_PART_MARKER) {
        item.at = &part->points->x;
        item.dimensions = 2;
    } else {
        item.points = &part->points->x;
        item.point_count = part->point_count;
    }
    if (part->kind == BCSG_PART_FACE) {
        if (!BCSG_RESERVE(&g->memory, lines->scratch_points, part->point_count))
            return bcsg_complain_of_memory(g, &g->memory);
        size_t first, stride;
        bcsg_order_corners(part, &first, &stride);
        for (size_t i = 0; i < part->point_count; i++)
            lines->scratch_points.items[i] = part->points[(first + i * stride) % part->point_count];
        item.points = &lines->scratch_points.items->x;
        item.fill = patch->style.width == BCSG_ANY_FILL ? NULL : &fill;
    }
    return listing->visit(listing->context, &item) ? BCSG_OK : BCSG_CANCELLED;
}

bcsg_status bcsg_lines_each_item(bcsg_generator *g, bcsg_visitor *visit, void *context)
{
    const bcsg_lines *lines = (const bcsg_lines *)g;
    static const bcsg_part_kind kinds[] = {BCSG_PART_FACE, BCSG_PART_LINE, BCSG_PART_CURVE,
                                           BCSG_PART_MARKER};
    lines_listing listing = {.lines = (bcsg_lines *)g, .visit = visit, .context = context};
    bcsg_status status = BCSG_OK;
    for (size_t i = 0; i < 4 && status == BCSG_OK; i++) {
        if (kinds[i] == BCSG_PART_LINE && !bcsg_each_segment(lines, list_segment, &listing))
            status = listing.lacks_memory ? bcsg_complain_of_memory(g, &g->memory) : BCSG_CANCELLED;
        for (uint32_t id = BCSG_NONE;
             status == BCSG_OK && kinds[i] != BCSG_PART_LINE &&
             (id = bcsg_next_in_set(&lines->patches, lines->first_patch, id)) != BCSG_NONE;)
            if (bcsg_patch_at(lines, id)->part.kind == kinds[i])
                status = list_patch(g, &listing, bcsg_patch_at(lines, id));
    }
    return status;
}

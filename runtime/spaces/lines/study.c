/* Studying lines. Each run of a line and each patch is packed by itself, and for a key those
 * records are sorted, since a form is a set. */
#include "spaces/lines/patches.h"
#include "spaces/lines/picture.h"
#include "spaces/lines/segments.h"
#include "study/space.h"

#include <stdlib.h>

typedef struct packed_part {
    size_t start, length;
    const uint8_t *bytes;
} packed_part;

typedef struct lines_packing {
    bcsg_packer *packer;
    double grain;
    BCSG_ARRAY(packed_part) parts;
} lines_packing;

static bool find_shortest(void *context, const bcsg_lines *lines, const bcsg_segment *segment)
{
    (void)lines;
    double *shortest = context;
    *shortest = bcsg_min(*shortest, segment->end - segment->node.key);
    return true;
}

/* Below the space's tolerance at the smallest part, so that places with one key are one place. */
static double grain_of_lines(const bcsg_lines *lines)
{
    const bcsg_box box = bcsg_box_of_lines(lines);
    if (box.x0 > box.x1)
        return 1;
    double smallest = INFINITY;
    bcsg_each_segment(lines, find_shortest, &smallest);
    for (uint32_t id = BCSG_NONE;
         (id = bcsg_next_in_set(&lines->patches, lines->first_patch, id)) != BCSG_NONE;) {
        const bcsg_box own = bcsg_box_of_part(&bcsg_patch_at(lines, id)->part);
        smallest = bcsg_box_span(&own) > 0 ? bcsg_min(smallest, bcsg_box_span(&own)) : smallest;
    }
    const double magnitude = fabs(box.x0) + fabs(box.y0) + fabs(box.x1) + fabs(box.y1);
    return bcsg_grain_for(bcsg_tolerance(isinf(smallest) ? magnitude * 1e-2 : smallest, magnitude),
                          2);
}

static void pack_lines_part(lines_packing *packing, const bcsg_part *part, const bcsg_style *style,
                            uint32_t depth)
{
    bcsg_packer *packer = packing->packer;
    const size_t start = packer->bytes.count;
    const size_t count = part->kind == BCSG_PART_MARKER && packer->likeness != BCSG_SAME_NUMBERS &&
                                 !packer->g->grammar->labels[part->label].draw
                             ? 1
                             : part->point_count;
    size_t first = 0, stride = 1;
    if (part->kind == BCSG_PART_FACE)
        bcsg_order_corners(part, &first, &stride);
    bcsg_pack(packer, part->kind);
    bcsg_pack(packer, part->label);
    bcsg_pack(packer, packer->likeness == BCSG_SAME_NUMBERS ? (uintptr_t)part->outline
                      : part->outline
                          ? bcsg_hash_bytes(part->outline->verbs, part->outline->verb_count)
                          : 0);
    bcsg_pack(packer, packer->with_depths ? depth : 0);
    bcsg_pack(packer, count);
    for (size_t i = 0; i < count; i++) {
        bcsg_pack_real(packer, part->points[(first + i * stride) % count].x, packing->grain);
        bcsg_pack_real(packer, part->points[(first + i * stride) % count].y, packing->grain);
    }
    /* New faces inherit the style of an old one. */
    bcsg_pack_style(packer, style, packer->likeness == BCSG_SAME_LOOK);
    if (BCSG_MAKE_ROOM(packer->g, packing->parts, 1))
        packing->parts.items[packing->parts.count++] =
            (packed_part){start, packer->bytes.count - start, NULL};
}

static bool pack_segment(void *context, const bcsg_lines *lines, const bcsg_segment *segment)
{
    lines_packing *packing = context;
    bcsg_point ends[2];
    double at = segment->node.key;
    for (const bcsg_line_stretch *run;
         (run = bcsg_next_run(lines, segment, packing->packer->with_depths, &at, ends));)
        pack_lines_part(packing, &(bcsg_part){BCSG_PART_LINE, 0, ends, 2, NULL},
                        &(bcsg_style){.stroke = run->stroke, .width = run->width}, run->age.depth);
    return true;
}

static int compare_packed_parts(const void *first, const void *second)
{
    const packed_part *a = first, *b = second;
    return a->length != b->length ? (a->length < b->length ? -1 : 1)
                                  : memcmp(a->bytes, b->bytes, a->length);
}

static void sort_packed_parts(lines_packing *packing)
{
    bcsg_packer *packer = packing->packer;
    packed_part *parts = packing->parts.items;
    const size_t start = parts[0].start, length = packer->bytes.count - start;
    if (!BCSG_MAKE_ROOM(packer->g, packer->bytes, length))
        return;
    uint8_t *out = packer->bytes.items + start;
    memcpy(out + length, out, length);
    for (size_t i = 0; i < packing->parts.count; i++)
        parts[i].bytes = packer->bytes.items + parts[i].start + length;
    qsort(parts, packing->parts.count, sizeof *parts, compare_packed_parts);
    for (size_t i = 0; i < packing->parts.count; out += parts[i++].length)
        memcpy(out, parts[i].bytes, parts[i].length);
}

static void save_lines(bcsg_generator *g, bcsg_packer *packer)
{
    const bcsg_lines *lines = (const bcsg_lines *)g;
    lines_packing packing = {.packer = packer};
    if (packer->likeness != BCSG_SAME_NUMBERS) {
        packing.grain = grain_of_lines(lines);
        bcsg_pack_signed(packer, ilogb(packing.grain));
    }
    packer->is_lossy = true;
    bcsg_pack(packer, 0); /* so that even an empty form has an exact packing */
    bcsg_each_segment(lines, pack_segment, &packing);
    for (uint32_t id = BCSG_NONE;
         (id = bcsg_next_in_set(&lines->patches, lines->first_patch, id)) != BCSG_NONE;) {
        const bcsg_patch *patch = bcsg_patch_at(lines, id);
        pack_lines_part(&packing, &patch->part, &patch->style, patch->age.depth);
    }
    if (packer->likeness != BCSG_SAME_NUMBERS && packing.parts.count > 1 && g->state == BCSG_OK)
        sort_packed_parts(&packing);
    bcsg_release(&g->memory, packing.parts.items);
}

static void load_lines(bcsg_generator *g, bcsg_unpacker *unpacker)
{
    BCSG_ARRAY(bcsg_point) points = {NULL, 0, 0};
    for (bcsg_unpack(unpacker); unpacker->next < unpacker->end;) {
        bcsg_part part = {.kind = (bcsg_part_kind)bcsg_unpack(unpacker)};
        part.label = (uint32_t)bcsg_unpack(unpacker);
        part.outline = (const bcsg_outline *)(uintptr_t)bcsg_unpack(unpacker);
        ((bcsg_lines *)g)->depth = (uint32_t)bcsg_unpack(unpacker);
        part.point_count = (uint32_t)bcsg_unpack(unpacker);
        if (!BCSG_MAKE_ROOM(g, points, part.point_count))
            break;
        for (uint32_t i = 0; i < part.point_count; i++) {
            points.items[i].x = bcsg_unpack_real(unpacker);
            points.items[i].y = bcsg_unpack_real(unpacker);
        }
        part.points = points.items;
        bcsg_lines_put(g, &(bcsg_pose){BCSG_IDENTITY, bcsg_unpack_style(unpacker)}, &part);
    }
    bcsg_release(&g->memory, points.items);
}

static bool put_lines_item(bcsg_generator *g, const bcsg_item *item)
{
    const bcsg_lines_plan *plan = bcsg_lines_plan_of(g);
    const uint32_t label = (uint32_t)item->label_index, count = (uint32_t)item->point_count;
    const bcsg_point *points = (const bcsg_point *)item->points;
    bcsg_pose pose = *bcsg_lines_first_pose(g);
    for (size_t i = 0; i < item->run_count; i++) {
        bcsg_item run = item->runs[i];
        run.label_index = plan->line_label;
        put_lines_item(g, &run);
    }
    pose.style.stroke = item->stroke ? *item->stroke : BCSG_UNSET_STROKE;
    pose.style.width = (float)(item->width ? *item->width : BCSG_HAIRLINE);
    if (item->fill)
        bcsg_style_fill(&pose, *item->fill);
    else if (label == plan->face_label)
        pose.style.width = BCSG_ANY_FILL;
    if (item->dimensions == 2 && !points) {
        const bcsg_point at = {item->at[0], item->at[1]};
        bcsg_lines_put(
            g, &pose,
            &(bcsg_part){BCSG_PART_MARKER, label, (const bcsg_point[]){at, at, at}, 3, NULL});
    } else if (label == plan->line_label && count >= 2) {
        bcsg_lines_put_chain(g, &pose, points, count, false);
    } else if ((label == plan->face_label && count >= 3) ||
               (label == plan->curve_label && count >= 1)) {
        const bcsg_part_kind kind = label == plan->face_label ? BCSG_PART_FACE : BCSG_PART_CURVE;
        bcsg_lines_put(g, &pose, &(bcsg_part){kind, label, points, count, NULL});
    } else {
        return false;
    }
    return true;
}

static bool lies_on_target_line(void *context, const bcsg_lines *lines, const bcsg_segment *segment)
{
    const bcsg_target *target = context;
    for (size_t i = 0; i < target->items.count; i++) {
        const bcsg_target_item *item = &target->items.items[i];
        const double *n = target->numbers.items + item->first;
        if (item->label != bcsg_lines_plan_of(&lines->generator)->line_label || item->count != 4)
            continue;
        const bcsg_point from = {n[0], n[1]}, to = {n[2], n[3]};
        if (bcsg_distance_to_segment(segment->ends[0], from, to) <= 2 * target->tolerance &&
            bcsg_distance_to_segment(segment->ends[1], from, to) <= 2 * target->tolerance)
            return true;
    }
    return false;
}

static bool lines_may_become(bcsg_generator *g, const bcsg_target *target)
{
    return !bcsg_lines_plan_of(g)->keeps_lines ||
           bcsg_each_segment((const bcsg_lines *)g, lies_on_target_line, (void *)target);
}

static bcsg_site *write_lines_left(bcsg_generator *g, const bcsg_rule *rule)
{
    const bcsg_lines_plan *plan = bcsg_lines_plan_of(g);
    const bcsg_figure *figure = &plan->patterns[rule->group].figure;
    bcsg_lines_put_all(g, bcsg_lines_first_pose(g), figure->parts, figure->count);
    bcsg_lines_site *site = (bcsg_lines_site *)bcsg_add_site(g, rule->group, 0);
    if (site)
        site->map = BCSG_IDENTITY;
    return (bcsg_site *)site;
}

static void mark_lines_site(const bcsg_generator *g, const bcsg_site *site, bcsg_painter *painter,
                            const bcsg_ink *ink)
{
    const bcsg_pattern *pattern = bcsg_pattern_of(g, site);
    const bcsg_matrix *map = bcsg_map_of(site);
    const double width = ((const bcsg_lines *)g)->marker_width;
    uint8_t verbs[BCSG_MOST_PATTERN_PARTS + 1];
    const uint32_t count = pattern->hull_count < BCSG_MOST_PATTERN_PARTS ? pattern->hull_count
                                                                         : BCSG_MOST_PATTERN_PARTS;
    for (uint32_t i = 0; i <= count; i++)
        verbs[i] = i == 0 ? BCSG_MOVE : i < count ? BCSG_LINE : BCSG_CLOSE;
    if (count == 1)
        painter->shape(painter, &bcsg_circle_outline,
                       &(bcsg_matrix){2 * width, 0, 0, 2 * width, map->e - width, map->f - width},
                       ink);
    else
        painter->shape(
            painter, &(bcsg_outline){BCSG_ANY_PATH, count + 1, count, verbs, &pattern->corners->x},
            map,
            &(bcsg_ink){.fill = ink->fill,
                        .stroke = ink->stroke,
                        .width = width / 5,
                        .fill_excess = ink->fill_excess,
                        .stroke_excess = ink->stroke_excess});
}

const bcsg_study_space bcsg_lines_study = {
    .save = save_lines,
    .load = load_lines,
    .put_item = put_lines_item,
    .may_become = lines_may_become,
    .write_left = write_lines_left,
    .mark = mark_lines_site,
};

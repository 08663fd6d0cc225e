/* Whether a map puts a pattern in the form, and how old that site is. */
#include "spaces/lines/embedding.h"

/* Errors below this share of the tolerance leave a site smooth. */
static const double smooth_share = 1.0 / 64;

static double thinnest_size(const bcsg_pattern *pattern, const bcsg_matrix *map)
{
    return pattern->diameter * bcsg_frame_area(map) / bcsg_stretch_of(map);
}

static bool is_whole_segment(const bcsg_segment *segment, const bcsg_span *span)
{
    return fabs(segment->node.key - span->from) <= span->tolerance &&
           fabs(segment->end - span->to) <= span->tolerance;
}

bool bcsg_embeds(bcsg_lines *lines, const bcsg_pattern *pattern, const bcsg_matrix *map,
                 bcsg_embedding *embedding)
{
    const bcsg_figure *figure = &pattern->figure;
    const double size = pattern->diameter > 0 ? pattern->diameter * bcsg_stretch_of(map) : 0;
    bcsg_span spans[BCSG_MOST_PATTERN_PARTS];
    bcsg_age age = {0, 0};
    uint64_t hash = 0;
    double shortest = INFINITY;
    size_t span_count = 0;
    bool is_rough = size > 0 && (fabs(map->e) + fabs(map->f)) * BCSG_NOISE >
                                    size * BCSG_TOLERANCE * smooth_share;
    for (uint32_t i = 0; i < figure->count; i++) {
        const bcsg_part *part = &figure->parts[i];
        if (part->kind != BCSG_PART_LINE) {
            const uint32_t id = bcsg_find_patch(lines, map, part, size);
            if (id == BCSG_NONE)
                return false;
            bcsg_count_tries(&lines->generator, 8);
            const bcsg_age own = bcsg_patch_at(lines, id)->age;
            age = (bcsg_age){own.born > age.born ? own.born : age.born,
                             own.depth > age.depth ? own.depth : age.depth};
            hash += bcsg_hash_of_patch(id);
            continue;
        }
        bcsg_count_tries(&lines->generator, span_count == 0 ? 8 * (figure->count - i) : 0);
        const bcsg_span *span = &spans[span_count];
        spans[span_count++] = bcsg_find_span(lines, map, part->points);
        const uint32_t id = bcsg_segment_holding(lines, span);
        const bcsg_segment *segment = id == BCSG_NONE ? NULL : bcsg_segment_at(lines, id);
        if (!segment || (pattern->pins_ends && !is_whole_segment(segment, span)))
            return false;
        is_rough |= fabs(bcsg_key_of(&lines->carriers, span->carrier) -
                         bcsg_cross(span->unit, span->ends[0])) > span->tolerance * smooth_share;
        shortest = bcsg_min(shortest, segment->end - segment->node.key);
        hash += bcsg_scramble(1 + (uint64_t)(pattern->pins_ends ? id : span->carrier));
    }
    /* Three lines through one point hold no triangle, however rounding has left them. */
    const double least =
        4 * bcsg_tolerance(span_count ? shortest : size, 2 * (fabs(map->e) + fabs(map->f)));
    if (pattern->diameter > 0 && !(thinnest_size(pattern, map) > least))
        return false;
    for (size_t i = 0; i < span_count; i++)
        bcsg_age_span(lines, &spans[i], &age);
    *embedding = (bcsg_embedding){age, (uint32_t)hash, is_rough};
    return true;
}

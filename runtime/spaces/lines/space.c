/* The lines space as the engine sees it, which mostly is keeping the sites up to date. After a
 * step, those near what was erased are checked again, those near what was drawn are asked again
 * what fits, and new ones are looked for only around what is new. */
#include "spaces/lines/match.h"
#include "spaces/lines/picture.h"
#include "spaces/lines/site_set.h"

#include <string.h>

enum { MOST_NEARBY = 32 };

static bcsg_box reach_of_site(const bcsg_generator *g, const bcsg_site *site)
{
    const bcsg_box *own = &bcsg_pattern_of(g, site)->reach;
    const bcsg_matrix *map = bcsg_map_of(site);
    const bcsg_point corners[4] = {bcsg_placed(map, (bcsg_point){own->x0, own->y0}),
                                   bcsg_placed(map, (bcsg_point){own->x1, own->y0}),
                                   bcsg_placed(map, (bcsg_point){own->x0, own->y1}),
                                   bcsg_placed(map, (bcsg_point){own->x1, own->y1})};
    const bcsg_box box = bcsg_box_of_points(corners, 4);
    return bcsg_touching(box,
                         4 * bcsg_tolerance(bcsg_box_span(&box) * bcsg_lines_plan_of(g)->leeway,
                                            2 * (fabs(map->e) + fabs(map->f))))
        .box;
}

static bool must_be_alert(const bcsg_generator *g, const bcsg_lines_site *site)
{
    const bcsg_pattern *pattern = bcsg_pattern_of(g, &site->site);
    const uint32_t options = g->grammar->groups[site->site.group].option_count;
    const bool is_spent = options < 64 && site->spent + 1 == UINT64_C(1) << options;
    return pattern->pins_ends ||
           (!is_spent &&
            (pattern->looks_around || site->is_rough || g->selector == BCSG_SELECT_DEGREE) &&
            !bcsg_is_left_alone(g, &site->site));
}

/* Nothing but the loss of one marker or face can change such a site, and its hash leads to it. */
static bool hangs_on_one_patch(const bcsg_generator *g, uint32_t group)
{
    const bcsg_pattern *pattern = &bcsg_lines_plan_of(g)->patterns[group];
    return pattern->figure.count == 1 && pattern->figure.parts->kind != BCSG_PART_LINE &&
           !pattern->looks_around && g->selector != BCSG_SELECT_DEGREE;
}

/* Puts it among the sites that the same changes concern. Where none can, that is nowhere. */
static void box_lines_site(bcsg_lines *lines, bcsg_lines_site *site)
{
    bcsg_generator *g = &lines->generator;
    const bool is_alert = must_be_alert(g, site);
    if ((site->leaf != BCSG_NONE && is_alert == site->is_alert) ||
        hangs_on_one_patch(g, site->site.group))
        return;
    bcsg_remove_box(&lines->site_boxes[site->is_alert], site->leaf);
    site->is_alert = is_alert;
    site->leaf = is_alert || !bcsg_lines_plan_of(g)->keeps_all
                     ? bcsg_add_box(g, &lines->site_boxes[is_alert], reach_of_site(g, &site->site),
                                    site->site.id)
                     : BCSG_NONE;
}

static bool match_whole_segment(void *context, const bcsg_lines *lines, const bcsg_segment *segment)
{
    const bcsg_novelty whole = {BCSG_PART_LINE, segment->carrier, segment->node.key, segment->end,
                                true};
    for (uint32_t group = 0; group < lines->generator.grammar->group_count; group++)
        bcsg_match_novelty(context, group, &whole, true);
    return lines->generator.state == BCSG_OK;
}

static void match_whole_form(bcsg_lines *lines)
{
    for (uint32_t id = BCSG_NONE;
         (id = bcsg_next_in_set(&lines->patches, lines->first_patch, id)) != BCSG_NONE;) {
        const bcsg_novelty whole = {bcsg_patch_at(lines, id)->part.kind, id, 0, 0, true};
        for (uint32_t group = 0; group < lines->generator.grammar->group_count; group++)
            bcsg_match_novelty(lines, group, &whole, true);
    }
    bcsg_each_segment(lines, match_whole_segment, lines);
}

static bool is_still_site(bcsg_lines *lines, bcsg_lines_site *site)
{
    bcsg_generator *g = &lines->generator;
    bcsg_embedding embedding;
    /* One whose parts were erased and drawn again is a new site. */
    if (bcsg_embeds(lines, bcsg_pattern_of(g, &site->site), &site->map, &embedding) &&
        embedding.age.born == site->site.born &&
        hash_in_group(embedding.hash, site->site.group) == site->hash)
        return true;
    bcsg_remove_box(&lines->site_boxes[site->is_alert], site->leaf);
    bcsg_index_remove(&lines->site_index, site->hash, site->site.id);
    bcsg_remove_site(g, &site->site);
    return false;
}

static bool has_erased_one_patch(const bcsg_lines *lines)
{
    return lines->erased_patches.count == 1 && !lines->has_erased_line;
}

static bool may_have_lost_part(const bcsg_lines *lines, const bcsg_lines_site *site)
{
    if (!has_erased_one_patch(lines))
        return true;
    const bcsg_pattern *pattern = bcsg_pattern_of(&lines->generator, &site->site);
    const double tolerance = 100 * bcsg_tolerance(bcsg_scale_at(&lines->generator, &site->site),
                                                  bcsg_magnitude(lines->erased_corners[0]));
    bool has[2] = {false, false};
    for (uint32_t i = 0; i < pattern->corner_count; i++)
        for (size_t k = 0; k < 2; k++)
            has[k] |= bcsg_coincide(bcsg_placed(&site->map, pattern->corners[i]),
                                    lines->erased_corners[k], tolerance);
    return has[0] && has[1];
}

static void review_site(bcsg_lines *lines, bcsg_lines_site *site, bool was_erased)
{
    bcsg_generator *g = &lines->generator;
    const bcsg_pattern *pattern = bcsg_pattern_of(g, &site->site);
    if (((was_erased && may_have_lost_part(lines, site)) || pattern->pins_ends) &&
        !is_still_site(lines, site))
        return;
    site->spent = was_erased ? 0 : site->spent;
    if (site->disturbed_at != g->steps) {
        /* A move may have erased again what the step drew. */
        site->was_clear = lines->has_erased_line ? 0 : site->clear;
        site->clear = 0;
        site->disturbed_at = g->steps;
    }
    box_lines_site(lines, site);
    const bool goes_by_degree = g->selector == BCSG_SELECT_DEGREE && site->site.bucket != BCSG_NONE;
    if (goes_by_degree)
        bcsg_leave_bucket(g, &site->site);
    if (goes_by_degree || ((pattern->looks_around || site->is_rough) && site->is_alert))
        bcsg_wake_site(g, &site->site);
}

static void review_sites_from(bcsg_lines *lines, size_t first, bool was_erased)
{
    bcsg_generator *g = &lines->generator;
    for (size_t i = first, end = lines->found.count; i < end && bcsg_may_keep_searching(g); i++)
        review_site(lines, (bcsg_lines_site *)bcsg_site_at(g, lines->found.items[i]), was_erased);
    lines->found.count = first;
}

static bool any_rule_looks_around(const bcsg_generator *g)
{
    for (uint32_t group = 0; group < g->grammar->group_count; group++)
        if (bcsg_lines_plan_of(g)->patterns[group].looks_around)
            return true;
    return false;
}

static void find_sites_on_patch(bcsg_lines *lines, uint32_t patch, uint32_t group)
{
    bcsg_generator *g = &lines->generator;
    bcsg_search search =
        bcsg_index_search(&lines->site_index, hash_in_group(bcsg_hash_of_patch(patch), group));
    for (uint32_t id; (id = bcsg_next_candidate(&search)) != BCSG_NONE;)
        if (bcsg_site_at(g, id)->group == group && BCSG_MAKE_ROOM(g, lines->found, 1))
            lines->found.items[lines->found.count++] = id;
}

static void review_sites(bcsg_lines *lines)
{
    bcsg_generator *g = &lines->generator;
    const size_t first = lines->found.count;
    for (size_t i = 0; i < lines->erased_patches.count; i++) {
        for (uint32_t group = 0; group < g->grammar->group_count; group++)
            if (hangs_on_one_patch(g, group))
                find_sites_on_patch(lines, lines->erased_patches.items[i], group);
        review_sites_from(lines, first, true);
    }
    if (lines->erased.x0 <= lines->erased.x1) {
        const bcsg_box_query touching = bcsg_touching(lines->erased, 0);
        /* The loss of one face concerns the few sites that hold it, not the many that it touches.
         */
        const bcsg_box_query query = has_erased_one_patch(lines) && !any_rule_looks_around(g)
                                         ? bcsg_holding(lines->erased, 0)
                                         : touching;
        bcsg_find_boxes(g, &lines->site_boxes[0], &query, &lines->found);
        bcsg_find_boxes(g, &lines->site_boxes[1], &touching, &lines->found);
        review_sites_from(lines, first, true);
    }
    if (lines->drawn.x0 <= lines->drawn.x1) {
        const bcsg_box_query touching = bcsg_touching(lines->drawn, 0);
        bcsg_find_boxes(g, &lines->site_boxes[1], &touching, &lines->found);
        review_sites_from(lines, first, false);
    }
}

static bool any_rule_seeks_lines(const bcsg_generator *g)
{
    for (uint32_t group = 0; group < g->grammar->group_count; group++) {
        const bcsg_pattern *pattern = &bcsg_lines_plan_of(g)->patterns[group];
        const bcsg_figure *figure = &pattern->figure;
        if (figure->count > 1 && figure->parts[figure->count - 1].kind == BCSG_PART_LINE)
            return true;
    }
    return false;
}

/* Most searches that follow a small step stay near it, and one walk of the tree serves them all. */
static void gather_nearby(bcsg_lines *lines)
{
    if (lines->novelties.count < 4 || lines->novelties.count > MOST_NEARBY ||
        lines->drawn.x0 > lines->drawn.x1 || !any_rule_seeks_lines(&lines->generator))
        return;
    const bcsg_box_query query = bcsg_touching(lines->drawn, bcsg_box_span(&lines->drawn) / 1024);
    lines->nearby.count = 0;
    bcsg_find_boxes(&lines->generator, &lines->segment_boxes, &query, &lines->nearby);
    if (lines->nearby.count <= MOST_NEARBY)
        lines->nearby_box = query.box;
}

static void settle_lines(bcsg_generator *g)
{
    bcsg_lines *lines = (bcsg_lines *)g;
    if (!lines->has_settled) {
        match_whole_form(lines);
    } else {
        for (size_t i = 0; i < lines->unboxed.count; i++)
            box_lines_site(lines, (bcsg_lines_site *)bcsg_site_at(g, lines->unboxed.items[i]));
        lines->unboxed.count = 0;
        review_sites(lines);
        gather_nearby(lines);
        for (size_t i = 0; i < lines->novelties.count; i++)
            for (uint32_t group = 0; group < g->grammar->group_count && g->state == BCSG_OK;
                 group++)
                bcsg_match_novelty(lines, group, &lines->novelties.items[i], false);
    }
    lines->has_settled = true;
    lines->novelties.count = lines->tried_count = lines->erased_patches.count = 0;
    lines->has_erased_line = false;
    lines->nearby_box = lines->drawn = lines->erased = BCSG_EMPTY_BOX;
}

double bcsg_lines_diameter(const bcsg_generator *g, const bcsg_site *site)
{
    const bcsg_pattern *pattern = bcsg_pattern_of(g, site);
    const bcsg_matrix *map = bcsg_map_of(site);
    if (!(pattern->under & BCSG_UNDER_AFFINE))
        return pattern->diameter * bcsg_frame_size(map);
    double longest = 0;
    for (uint32_t i = 0; i < pattern->hull_count; i++)
        for (uint32_t k = 0; k < i; k++)
            longest =
                bcsg_max(longest, bcsg_length(bcsg_turned(
                                      map, bcsg_minus(pattern->corners[i], pattern->corners[k]))));
    return longest;
}

static double degree_of_site(bcsg_lines *lines, const bcsg_site *site)
{
    bcsg_generator *g = &lines->generator;
    const bcsg_pattern *pattern = bcsg_pattern_of(g, site);
    double degree = 0;
    for (uint32_t i = 0; i < pattern->corner_count; i++) {
        const bcsg_point corner = bcsg_placed(bcsg_map_of(site), pattern->corners[i]);
        const double tolerance =
            4 * bcsg_tolerance(bcsg_lines_diameter(g, site), 2 * bcsg_magnitude(corner));
        const bcsg_box_query query = bcsg_touching(bcsg_box_of_points(&corner, 1), tolerance);
        const size_t first = bcsg_find_boxes(g, &lines->segment_boxes, &query, &lines->found);
        while (lines->found.count > first) {
            const bcsg_segment *segment =
                bcsg_segment_at(lines, lines->found.items[--lines->found.count]);
            const double own =
                bcsg_tolerance(pattern->diameter > 0 ? 0 : segment->end - segment->node.key, 0);
            degree += bcsg_distance_to_segment(corner, segment->ends[0], segment->ends[1]) <=
                      tolerance + own;
        }
    }
    return degree;
}

/* By area; and by diameter where areas agree to a millionth, or are 0. */
static double rank_lines_site(const bcsg_generator *g, const bcsg_site *site)
{
    if (g->selector == BCSG_SELECT_DEGREE)
        return degree_of_site((bcsg_lines *)g, site);
    const double area = bcsg_pattern_of(g, site)->area * bcsg_frame_area(bcsg_map_of(site));
    const double diameter = bcsg_lines_diameter(g, site);
    return area > 0 ? area * (1 - 1e-6 * area / (diameter * diameter)) : diameter * 1e-200;
}

static size_t locate_lines_site(const bcsg_generator *g, const bcsg_site *site,
                                double numbers[BCSG_SITE_NUMBERS])
{
    (void)g;
    const bcsg_matrix *map = bcsg_map_of(site);
    const double entries[] = {map->a, map->b, map->c, map->d, map->e, map->f};
    for (size_t i = 0; i < 6; i++)
        numbers[i] = entries[i];
    return 6;
}

static bool lines_have_variables(const bcsg_generator *g)
{
    return ((const bcsg_lines *)g)->variable_count > 0;
}

static size_t lines_site_size(const bcsg_grammar *grammar)
{
    (void)grammar;
    return sizeof(bcsg_lines_site);
}

static void clear_lines(bcsg_generator *g)
{
    bcsg_lines *lines = (bcsg_lines *)g;
    bcsg_clear_patches(lines);
    bcsg_clear_ordered_sets(&lines->directions, sizeof(bcsg_direction));
    bcsg_clear_ordered_sets(&lines->carriers, sizeof(bcsg_carrier));
    bcsg_clear_ordered_sets(&lines->segments, sizeof(bcsg_segment));
    bcsg_clear_ordered_sets(&lines->stretches, sizeof(bcsg_line_stretch));
    bcsg_clear_ordered_sets(&lines->patches, sizeof(bcsg_patch));
    bcsg_clear_ordered_sets(&lines->factors, sizeof(bcsg_set_node));
    lines->first_direction = lines->first_patch = lines->first_factor = BCSG_NONE;
    bcsg_clear_box_tree(&lines->segment_boxes);
    bcsg_clear_box_tree(&lines->patch_boxes[0]);
    bcsg_clear_box_tree(&lines->patch_boxes[1]);
    bcsg_clear_box_tree(&lines->middles);
    bcsg_clear_box_tree(&lines->site_boxes[0]);
    bcsg_clear_box_tree(&lines->site_boxes[1]);
    bcsg_index_clear(&lines->site_index);
    bcsg_index_clear(&lines->marker_cells);
    lines->leeway = bcsg_lines_plan_of(g)->leeway;
    lines->patches_made = lines->scale = 0;
    lines->variable_count = lines->novelties.count = lines->found.count = 0;
    lines->sites_made = lines->depth = 0;
    lines->tried_count = lines->unboxed.count = 0;
    lines->changes++;
    lines->erasures++;
    lines->nearby_box = BCSG_EMPTY_BOX;
    lines->has_settled = false;
    lines->drawn = lines->erased = BCSG_EMPTY_BOX;
    lines->first_pose = g->canvas.pose;
    if (!g->canvas.has_fill)
        bcsg_style_fill(&lines->first_pose, 0x8fb3c9ff);
    lines->face_style = lines->first_pose.style;
}

static void release_lines(bcsg_generator *g)
{
    bcsg_lines *lines = (bcsg_lines *)g;
    bcsg_release_patches(lines);
    void *const blocks[] = {lines->directions.bytes.items,
                            lines->carriers.bytes.items,
                            lines->segments.bytes.items,
                            lines->stretches.bytes.items,
                            lines->patches.bytes.items,
                            lines->factors.bytes.items,
                            lines->segment_boxes.nodes.items,
                            lines->patch_boxes[0].nodes.items,
                            lines->patch_boxes[1].nodes.items,
                            lines->site_boxes[0].nodes.items,
                            lines->site_boxes[1].nodes.items,
                            lines->unboxed.items,
                            lines->middles.nodes.items,
                            lines->erased_patches.items,
                            lines->latest.items,
                            lines->site_index.slots,
                            lines->marker_cells.slots,
                            lines->novelties.items,
                            lines->nearby.items,
                            lines->lifted.items,
                            lines->scratch_points.items,
                            lines->listed_runs.items,
                            lines->run_items.items,
                            lines->found.items};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        bcsg_release(&g->memory, blocks[i]);
}

const bcsg_space bcsg_lines_space = {
    .name = "lines",
    .generator_size = sizeof(bcsg_lines),
    .selectors = ~(1U << BCSG_SELECT_LEFTMOST),
    .has_random_ties = true,
    .site_size = lines_site_size,
    .clear = clear_lines,
    .release = release_lines,
    .settle = settle_lines,
    .has_variables = lines_have_variables,
    .size_of = bcsg_lines_diameter,
    .rank_of = rank_lines_site,
    .locate = locate_lines_site,
    .each_item = bcsg_lines_each_item,
};

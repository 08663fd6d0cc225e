/* A form of lines, and what the files of this space share.
 *
 * Lines are filed by direction, within that by the endless line that carries them, and within that
 * by place. A direction or a carrier keeps the numbers that it was first given, and whatever is
 * drawn near enough to it takes those on, which is what keeps errors from growing. */
#ifndef BCSG_SPACES_LINES_FORM_H
#define BCSG_SPACES_LINES_FORM_H

#include "spaces/lines/box_tree.h"
#include "spaces/lines/lines.h"
#include "spaces/lines/ordered_sets.h"

typedef struct bcsg_age {
    uint64_t born;
    uint32_t depth;
} bcsg_age;

typedef struct bcsg_direction {
    bcsg_set_node node;
    bcsg_point unit;
    uint32_t carriers;
} bcsg_direction;

/* Its key is its distance to the left of the origin. */
typedef struct bcsg_carrier {
    bcsg_set_node node;
    double finest;    /* the shortest line that has been drawn on it */
    double clearance; /* half the way to the nearest other */
    uint32_t direction, segments, stretches;
    uint32_t finger;               /* the answer to the latest search among its segments, */
    double finger_from, finger_to; /* and the places that would give the same */
} bcsg_carrier;

/* A maximal line, from its key to `end` along its carrier. */
typedef struct bcsg_segment {
    bcsg_set_node node;
    double end;
    bcsg_point ends[2];
    uint32_t carrier, leaf;
} bcsg_segment;

/* The part of a maximal line that one step drew. */
typedef struct bcsg_line_stretch {
    bcsg_set_node node;
    double end;
    bcsg_age age;
    uint32_t stroke;
    float width;
} bcsg_line_stretch;

/* A marker, a face or a curve. Its key counts up, which gives the order of painting. */
typedef struct bcsg_patch {
    bcsg_set_node node;
    bcsg_part part; /* its points are its own, and in the form's coordinates */
    bcsg_style style;
    bcsg_age age;
    uint32_t leaf, middle_leaf;
} bcsg_patch;

/* What has been drawn, or has changed its ends, since the sites were last brought up to date. */
typedef struct bcsg_novelty {
    bcsg_part_kind kind;
    uint32_t id;     /* of a patch, or of a line's carrier */
    double from, to; /* along that */
    bool is_drawn;
} bcsg_novelty;

/* A map that has been checked since the form last changed. */
typedef struct bcsg_tried_map {
    const bcsg_pattern *pattern;
    bcsg_matrix map;
} bcsg_tried_map;

/* Whether a line was all there, at some count of changes: of erasures if so, and else of all. */
typedef struct bcsg_known_line {
    bcsg_point middle, way;
    uint64_t when;
    bool is_drawn;
} bcsg_known_line;

enum { BCSG_KNOWN_LINES = 1024, BCSG_TRIED_MAPS = 8, BCSG_CARRIER_GUESSES = 4096 };

/* What a `move` has taken out of the form, to put it back elsewhere. */
typedef struct bcsg_lifted_part {
    bcsg_part part;
    bcsg_style style;
    size_t first_point;
} bcsg_lifted_part;

typedef struct bcsg_lines {
    bcsg_generator generator;
    bcsg_ordered_sets directions, carriers, segments, stretches, patches, factors;
    uint32_t first_direction, first_patch, first_factor; /* roots */
    double patches_made;
    size_t variable_count;
    bcsg_box_tree segment_boxes, patch_boxes[2]; /* markers have the first of the two */
    bcsg_box_tree middles; /* of faces and curves, whose own boxes may overlap by the thousand */
    bcsg_box_tree site_boxes[2]; /* the alert ones have the second */
    bcsg_index site_index;
    bcsg_index marker_cells; /* tells at once of most places that they have no marker */
    double leeway;           /* the plan's */
    uint32_t sites_made;
    bool has_settled;
    /* Sites get their boxes a step late. By then many are known to need none, and a form that is
     * only looked at never does. */
    bcsg_id_list unboxed;

    BCSG_ARRAY(bcsg_novelty) novelties;
    BCSG_ARRAY(bcsg_segment) latest; /* the maximal lines that the latest step drew on */
    bcsg_tried_map tried[BCSG_TRIED_MAPS];
    size_t tried_count;
    bcsg_box drawn, erased; /* around what this step changed */
    bcsg_id_list erased_patches;
    bcsg_point erased_corners[2]; /* of the last of those */
    bool has_erased_line;
    bcsg_pose first_pose;
    bcsg_style face_style;
    uint32_t depth;      /* of what is drawn next */
    double scale;        /* of the same, which is what tells two markers apart */
    double marker_width; /* in the latest picture */
    uint32_t carrier_guesses[BCSG_CARRIER_GUESSES]; /* checked before they are believed */
    bcsg_known_line known_lines[BCSG_KNOWN_LINES];
    uint64_t changes, erasures;
    bcsg_box nearby_box; /* all segments that touch it are in `nearby` */
    bcsg_id_list nearby;
    bcsg_id_list found; /* a stack of the results of queries */
    BCSG_ARRAY(bcsg_lifted_part) lifted;
    BCSG_ARRAY(bcsg_point) scratch_points;
    BCSG_ARRAY(struct bcsg_listed_run) listed_runs; /* of the line that is being visited */
    BCSG_ARRAY(bcsg_item) run_items;
    void *spare_points[33]; /* the nth is a chain of blocks with room for 2^n */
} bcsg_lines;

static inline const bcsg_lines_plan *bcsg_lines_plan_of(const bcsg_generator *g)
{
    return g->grammar->plan;
}

static inline const bcsg_pattern *bcsg_pattern_of(const bcsg_generator *g, const bcsg_site *site)
{
    return &bcsg_lines_plan_of(g)->patterns[site->group];
}

static inline bcsg_segment *bcsg_segment_at(const bcsg_lines *lines, uint32_t id)
{
    return bcsg_record(&lines->segments, id);
}

static inline bcsg_carrier *bcsg_carrier_at(const bcsg_lines *lines, uint32_t id)
{
    return bcsg_record(&lines->carriers, id);
}

static inline bcsg_patch *bcsg_patch_at(const bcsg_lines *lines, uint32_t id)
{
    return bcsg_record(&lines->patches, id);
}

static inline bcsg_point bcsg_unit_of(const bcsg_lines *lines, uint32_t carrier)
{
    return ((const bcsg_direction *)bcsg_record(&lines->directions,
                                                bcsg_carrier_at(lines, carrier)->direction))
        ->unit;
}

/* The size at hand at a site: that of its rules, which a lone marker has too. */
static inline double bcsg_scale_at(const bcsg_generator *g, const bcsg_site *site)
{
    return bcsg_box_span(&bcsg_pattern_of(g, site)->reach) * bcsg_stretch_of(bcsg_map_of(site)) / 2;
}

/* As a face's width: it was read from a file that gave it no fill. */
#define BCSG_ANY_FILL (-2.0F)

static inline void bcsg_note_novelty(bcsg_lines *lines, bcsg_novelty novelty)
{
    if (lines->has_settled && BCSG_MAKE_ROOM(&lines->generator, lines->novelties, 1))
        lines->novelties.items[lines->novelties.count++] = novelty;
}

#endif

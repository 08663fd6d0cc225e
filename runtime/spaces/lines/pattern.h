/* Figures, and left-hand sides with the plans for finding them: what the compiler hands over. */
#ifndef BCSG_SPACES_LINES_PATTERN_H
#define BCSG_SPACES_LINES_PATTERN_H

#include "spaces/lines/geometry.h"

typedef enum bcsg_part_kind {
    BCSG_PART_MARKER, /* three points: its place, and the ends of its frame's two axes */
    BCSG_PART_FACE,
    BCSG_PART_LINE, /* two points */
    BCSG_PART_CURVE,
    BCSG_PART_MOVE /* two points */
} bcsg_part_kind;

typedef struct bcsg_part {
    bcsg_part_kind kind;
    uint32_t label;
    const bcsg_point *points;
    uint32_t point_count;
    const bcsg_outline *outline; /* for the verbs of a curve */
} bcsg_part;

typedef struct bcsg_figure {
    const bcsg_part *parts;
    uint32_t count;
} bcsg_figure;

enum { BCSG_MOST_PATTERN_PARTS = 200, BCSG_MOST_BINDINGS = 7 };

/* One part of a pattern, to be paired with each part of the form that could be its image. */
typedef struct bcsg_binding {
    uint32_t part;
    uint32_t near;    /* the earlier binding that it lies nearest to */
    double gap;       /* between the two */
    uint32_t touches; /* a bit for each earlier binding with no gap to it */
} bcsg_binding;

/* A point of the pattern whose image follows from the bindings. */
typedef struct bcsg_registration {
    enum { BCSG_AT_MARKER, BCSG_AT_CORNER, BCSG_AT_CROSSING, BCSG_AT_END } kind;
    uint32_t binding, other; /* the other is a second binding, or the number of a corner */
    bcsg_point at;
} bcsg_registration;

/* How to find a pattern from its first binding, which is a part that has just been drawn. */
typedef struct bcsg_match_plan {
    bcsg_binding bindings[BCSG_MOST_BINDINGS];
    uint32_t binding_count;
    bcsg_registration points[3];
    uint32_t point_count;
} bcsg_match_plan;

enum { BCSG_UNDER_ROTATE = 1, BCSG_UNDER_MIRROR = 2, BCSG_UNDER_SCALE = 4, BCSG_UNDER_AFFINE = 8 };

typedef struct bcsg_pattern {
    bcsg_figure figure;
    uint32_t under;
    bool pins_ends;               /* its lines must be whole maximal lines */
    const bcsg_match_plan *plans; /* one for each part that no symmetry takes to an earlier one */
    uint32_t plan_count;
    const bcsg_matrix *symmetries;
    uint32_t symmetry_count;
    const bcsg_point *corners; /* those of its convex hull first */
    uint32_t corner_count, hull_count;
    double diameter, area;
    bcsg_box reach;    /* around all that its rules look at */
    bool looks_around; /* what its rules may do depends on what else is drawn */
} bcsg_pattern;

extern const struct bcsg_space bcsg_lines_space;

#endif

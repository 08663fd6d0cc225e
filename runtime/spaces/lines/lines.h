/* The lines space, as generated rules use it. The compiler hands over each left-hand side as a
 * pattern, centred on the origin, with plans for finding it. A site is the map that puts a pattern
 * in the form. */
#ifndef BCSG_SPACES_LINES_LINES_H
#define BCSG_SPACES_LINES_LINES_H

#include "derive/step.h"
#include "spaces/lines/pattern.h"

/* What a rule does, less what its two sides share, and what it must not do. */
typedef struct bcsg_rewrite {
    bcsg_figure erased, added;
    const bcsg_part *first_face; /* of its left-hand side, or NULL */
    bool is_idle;                /* its sides are the same, styles and all */
    bool repaints;               /* all that it erases are faces that it draws again */
    bool avoids_present, avoids_crossing;
} bcsg_rewrite;

typedef struct bcsg_lines_plan {
    const bcsg_pattern *patterns; /* for each group */
    uint32_t line_label, face_label, curve_label;
    bool keeps_lines; /* no rule erases or moves one */
    bool keeps_all;   /* nor anything else */
    double leeway;    /* sizes at hand count so many times: above 1 where numbers are rounded */
} bcsg_lines_plan;

typedef struct bcsg_lines_site {
    bcsg_site site;
    bcsg_matrix map;
    uint64_t spent; /* of its first 64 options, those that no further drawing can make fit */
    uint32_t leaf, hash;
    /* Of its first 16 options, those found to cross no line since the step that last drew near it,
     * and before that step. */
    uint16_t clear, was_clear;
    uint64_t disturbed_at;
    bool is_alert; /* drawing near it may change it, and not just erasing */
    bool is_rough; /* its errors are near the tolerance, so its map is a poor guide to a firing */
    uint8_t missing[8]; /* by option: the added part to ask about first */
} bcsg_lines_site;

static inline const bcsg_matrix *bcsg_map_of(const bcsg_site *site)
{
    return &((const bcsg_lines_site *)site)->map;
}

double bcsg_lines_diameter(const bcsg_generator *g, const bcsg_site *site);

/* In these, `turn` takes the rule's coordinates to its pattern's. */

/* Whether the rewrite changes something, as it does if it `recolours`, and does nothing that it
 * avoids. */
bool bcsg_lines_fits(const bcsg_generator *g, const bcsg_site *site, uint32_t option,
                     const bcsg_matrix *turn, const bcsg_rewrite *rewrite, bool recolours);
/* For a rewrite that `repaints`: the pose that its faces inherit, and whether the form has one of
 * them with another fill than that of `styled`. */
bcsg_pose bcsg_lines_inherited_pose(const bcsg_generator *g, const bcsg_site *site,
                                    const bcsg_matrix *turn, const bcsg_rewrite *rewrite);
bool bcsg_lines_recolours(const bcsg_generator *g, const bcsg_pose *styled, const bcsg_part *face);
/* Whether all that it adds, or some of it, lies in the box x0, y0, x1, y1. */
bool bcsg_lines_adds_within(const bcsg_site *site, const bcsg_matrix *turn,
                            const bcsg_rewrite *rewrite, const double box[4], bool needs_all);

/* Erases, and returns the pose that the right-hand side is drawn in. */
bcsg_pose bcsg_lines_take(bcsg_generator *g, const bcsg_site *site, const bcsg_matrix *turn,
                          const bcsg_rewrite *rewrite);
/* The same pose, with the style that new faces inherit. */
bcsg_pose bcsg_lines_face_pose(const bcsg_generator *g, const bcsg_pose *pose);
const bcsg_pose *bcsg_lines_first_pose(const bcsg_generator *g);

void bcsg_lines_put(bcsg_generator *g, const bcsg_pose *pose, const bcsg_part *part);
/* Parts with no style of their own. Moves come last, and happen at once. */
void bcsg_lines_put_all(bcsg_generator *g, const bcsg_pose *pose, const bcsg_part *parts,
                        size_t count);
/* For a start that depends on params. */
void bcsg_lines_put_chain(bcsg_generator *g, const bcsg_pose *pose, const bcsg_point *points,
                          size_t count, bool is_closed);

#endif

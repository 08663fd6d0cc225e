/* The markers, faces and curves of a form. */
#ifndef BCSG_SPACES_LINES_PATCHES_H
#define BCSG_SPACES_LINES_PATCHES_H

#include "spaces/lines/form.h"

/* The patch that the part is, placed by `map`, or BCSG_NONE. `size` is that of its figure. */
uint32_t bcsg_find_patch(bcsg_lines *lines, const bcsg_matrix *map, const bcsg_part *part,
                         double size);
void bcsg_draw_patch(bcsg_lines *lines, const bcsg_pose *pose, const bcsg_part *part, double size);
void bcsg_erase_patch(bcsg_lines *lines, uint32_t id);
/* Clearing keeps their memory for the next form; releasing gives it back. */
void bcsg_clear_patches(bcsg_lines *lines);
void bcsg_release_patches(bcsg_lines *lines);

static inline bcsg_box bcsg_box_of_part(const bcsg_part *part)
{
    return bcsg_box_of_points(part->points, part->kind == BCSG_PART_MARKER ? 1 : part->point_count);
}

#endif

/* What the test of a rewrite needs from the firing of one. */
#ifndef BCSG_SPACES_LINES_FIRING_H
#define BCSG_SPACES_LINES_FIRING_H

#include "spaces/lines/form.h"

bool bcsg_has_point_to_move(bcsg_lines *lines, const bcsg_matrix *map, const bcsg_part *move,
                            double size);

#endif

/* What the test of a rewrite needs from the firing of one. */
#ifndef BCSG_SPACES_LINES_FIRING_H
#define BCSG_SPACES_LINES_FIRING_H

#include "spaces/lines/form.h"

/* Whether the moves, made all at once, would leave another form. */
bool bcsg_moves_change_form(bcsg_lines *lines, const bcsg_matrix *map, const bcsg_part *moves,
                            size_t count, double size);
/* Whether a firing at the site would draw or drag something, by the very numbers that it would use.
 */
bool bcsg_firing_adds(bcsg_lines *lines, const bcsg_site *site, const bcsg_matrix *turn,
                      const bcsg_rewrite *rewrite);
/* False also where all that it would erase is too short to tell from a point, or is drawn again. */
bool bcsg_firing_erases(const bcsg_lines *lines, const bcsg_site *site, const bcsg_matrix *map,
                        const bcsg_rewrite *rewrite);
/* That of the first face of its left-hand side. */
bcsg_style bcsg_inherited_style(bcsg_lines *lines, const bcsg_matrix *map,
                                const bcsg_rewrite *rewrite);

#endif

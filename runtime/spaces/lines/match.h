/* Looking for the places where a left-hand side lies. */
#ifndef BCSG_SPACES_LINES_MATCH_H
#define BCSG_SPACES_LINES_MATCH_H

#include "spaces/lines/form.h"

/* Offers every embedding that the novelty has a part in. With `is_whole`, everything is a novelty,
 * and each site is offered just once. */
void bcsg_match_novelty(bcsg_lines *lines, uint32_t group, const bcsg_novelty *novelty,
                        bool is_whole);

#endif

/* The sites that have been found in a form of lines. */
#ifndef BCSG_SPACES_LINES_SITE_SET_H
#define BCSG_SPACES_LINES_SITE_SET_H

#include "spaces/lines/embedding.h"

static inline uint32_t hash_in_group(uint32_t hash, uint32_t group)
{
    return hash + group * 0x9e3779b1U;
}

/* Adds the site, unless it is there already under another of its symmetries. */
void bcsg_offer_site(bcsg_lines *lines, uint32_t group, const bcsg_matrix *map,
                     const bcsg_embedding *embedding);

#endif

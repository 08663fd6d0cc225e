/* Testing whether a left-hand side lies at a given place. */
#ifndef BCSG_SPACES_LINES_EMBEDDING_H
#define BCSG_SPACES_LINES_EMBEDDING_H

#include "spaces/lines/patches.h"
#include "spaces/lines/segments.h"

typedef struct bcsg_embedding {
    bcsg_age age;
    uint32_t hash; /* the same for every map that gives this site */
    bool is_rough;
} bcsg_embedding;

/* A patch's share in that. */
static inline uint32_t bcsg_hash_of_patch(uint32_t id)
{
    return (uint32_t)bcsg_scramble(~(uint64_t)id);
}

bool bcsg_embeds(bcsg_lines *lines, const bcsg_pattern *pattern, const bcsg_matrix *map,
                 bcsg_embedding *embedding);

#endif

/* Turns a parse into a derivation, whose steps the grammar's own code takes and checks. */
#ifndef BCSG_STUDY_WORD_UNFOLDING_H
#define BCSG_STUDY_WORD_UNFOLDING_H

#include "study/word/chart.h"

/* A variable of the generator's form, and the node that says what it is to derive. */
typedef struct bcsg_pending_node {
    uint32_t node, depth, rank;
    uint64_t born;
} bcsg_pending_node;

typedef struct bcsg_unfolding {
    const bcsg_chart *chart;
    bcsg_agenda agenda;
    BCSG_ARRAY(bcsg_pending_node) pending; /* the leftmost is last */
    BCSG_ARRAY(uint32_t) children;
} bcsg_unfolding;

/* Starts the generator again, with the root pending. */
bcsg_unfolding bcsg_begin_unfolding(const bcsg_chart *chart);
/* Rewrites the nth pending node by a rule, or is false where that is no choice. `children` has a
 * node for each variable that the rule writes, the last first, or BCSG_NONE where it is to stay. */
bool bcsg_unfold_node(bcsg_unfolding *unfolding, size_t nth, uint32_t rule,
                      const uint32_t *children, size_t count);
/* Gives each pending node its shortest derivation, always at the leftmost that the bag allows, and
 * releases the unfolding. True where the generator has then derived the target. */
bool bcsg_finish_unfolding(bcsg_unfolding *unfolding, bool has_gone_well);

#endif

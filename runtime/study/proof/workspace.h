/* The memory and the allowance of work of one try at a proof. Giving up is always sound, so a lack
 * of memory, a number too large and a cancellation all come to that. */
#ifndef BCSG_STUDY_PROOF_WORKSPACE_H
#define BCSG_STUDY_PROOF_WORKSPACE_H

#include "derive/generator.h"

/* Starts zeroed but for the first two. Work is counted in operations on numbers, never in time. */
typedef struct bcsg_workspace {
    bcsg_generator *g;
    uint64_t most_work;
    uint64_t work, reported_work;
    bool has_given_up;
    BCSG_ARRAY(void *) blocks;
} bcsg_workspace;

/* Zeroed, and lasts as long as the workspace. NULL after giving up. */
void *bcsg_take_block(bcsg_workspace *w, size_t count, size_t size);
/* False once the workspace has given up. */
bool bcsg_spend(bcsg_workspace *w, uint64_t work);
/* Returns false. */
bool bcsg_give_up(bcsg_workspace *w);
void bcsg_release_workspace(bcsg_workspace *w);

#endif

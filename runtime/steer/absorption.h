/* The chance that a finite Markov chain is absorbed in success, from each of its states. */
#ifndef BCSG_STEER_ABSORPTION_H
#define BCSG_STEER_ABSORPTION_H

#include "base/memory.h"
#include "steer/chance.h"

/* The two absorbing states. */
enum { BCSG_FAILURE_STATE, BCSG_SUCCESS_STATE, BCSG_FIRST_OPEN_STATE };

/* The probabilities of each other state's transitions add up to 1. */
typedef struct bcsg_transitions {
    BCSG_ARRAY(uint32_t) firsts; /* of each state's transitions, and then their number */
    BCSG_ARRAY(uint32_t) targets;
    BCSG_ARRAY(double) probabilities;
} bcsg_transitions;

/* Fills in `chances`, which starts zeroed, and returns false when memory is short. It clears
 * `is_exact` where a cycle was too large to solve; a chance is still 0 only where it truly is. */
bool bcsg_find_absorption(const bcsg_transitions *transitions, bcsg_chance *chances, bool *is_exact,
                          bcsg_memory *memory);

#endif

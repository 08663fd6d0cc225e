/* What the rules of a parse tree add to the bag. That does not depend on the order in which they
 * fire, so a parser can work it out, and refuse a tree whose sum no derivation can end with. */
#ifndef BCSG_STUDY_WORD_SUMS_H
#define BCSG_STUDY_WORD_SUMS_H

#include "study/word/agenda.h"
#include "study/word/skeleton.h"
#include "study/word/tuples.h"

/* A counter whose last value is bounded, by `accept` or by the bounds of the rules that move it. */
typedef struct bcsg_summed_counter {
    uint32_t counter;
    int64_t low, high; /* of the sum of its changes; the ends of int64_t stand for no bound */
    bool rises, falls;
} bcsg_summed_counter;

/* A sum is known by its number, and 0 is that of no change. */
typedef struct bcsg_sums {
    BCSG_ARRAY(bcsg_summed_counter) counters;
    bcsg_tuples tuples;
    uint32_t *of_rules;
    int64_t *scratch;
} bcsg_sums;

/* For a generator at its start. False where no sum could be refused, and where memory is short.
 * They are released in either case. */
bool bcsg_open_sums(bcsg_sums *sums, const bcsg_skeleton *skeleton);
void bcsg_release_sums(bcsg_memory *memory, bcsg_sums *sums);

/* BCSG_NONE where no tree that holds both can be accepted, or after failing the agenda. */
uint32_t bcsg_add_sums(bcsg_sums *sums, bcsg_agenda *agenda, uint32_t a, uint32_t b);
bool bcsg_is_final_sum(const bcsg_sums *sums, uint32_t sum);

#endif
